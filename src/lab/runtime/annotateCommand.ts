import type { JupyterFrontEnd } from '@jupyterlab/application';
import { NotebookPanel } from '@jupyterlab/notebook';

import { expectChanges } from '../editing/changes';
import { actingOn, tell } from '../editing/commands';
import type { IEditorHelp } from '../editing/tokens';
import { type CellPlace, CommandIDs } from '../tokens';

export function addAnnotateCommand(
  { commands, shell }: JupyterFrontEnd,
  help: IEditorHelp,
  isOn: () => boolean
): void {
  const { checker, trans } = help;
  const activeCell = (): CellPlace | undefined => {
    const view = shell.currentWidget;
    const cell = view instanceof NotebookPanel ? view.content.activeCell : null;
    const place = cell && isOn() ? checker.locate(cell.model) : undefined;
    return place?.session.isActive ? place : undefined;
  };

  const annotate = async ({ session, cellId }: CellPlace): Promise<void> => {
    const apply = expectChanges(session, trans);
    const changes = await session.query('annotationsFromRun', { cellId });
    if (!changes) tell(trans.__('Run this cell first: nothing has been seen of it as it is now.'));
    else if (changes.length === 0) tell(trans.__('No variable of this cell can be annotated.'));
    else apply(changes);
  };

  commands.addCommand(CommandIDs.annotateFromRun, {
    label: trans.__('Annotate Variables from the Run'),
    caption: trans.__('Write the types that this cell’s variables had when it ran'),
    ...actingOn(activeCell, annotate, trans)
  });
  help.addToPalette(CommandIDs.annotateFromRun);
}
