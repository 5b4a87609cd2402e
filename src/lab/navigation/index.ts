import { EditorView } from '@codemirror/view';
import {
  ILabShell,
  type JupyterFrontEnd,
  type JupyterFrontEndPlugin
} from '@jupyterlab/application';
import { IEditorServices } from '@jupyterlab/codeeditor';

import { tell } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs, ITypeChecker } from '../tokens';
import { watchUser } from '../userInput';
import { Definitions } from './definitions';
import { ReferencesPanel } from './referencesPanel';
import { IDefinitions } from './tokens';

export const navigationPlugin: JupyterFrontEndPlugin<IDefinitions> = {
  id: 'jupyterlab-typecheck:navigation',
  description: 'Goes to definitions and lists references.',
  autoStart: true,
  provides: IDefinitions,
  requires: [IEditorHelp, IEditorServices, ITypeChecker],
  optional: [ILabShell],
  activate: (
    app: JupyterFrontEnd,
    help: IEditorHelp,
    editors: IEditorServices,
    checker: ITypeChecker,
    labShell: ILabShell | null
  ) => {
    const { trans } = help;
    const definitions = new Definitions(app, help, editors, labShell !== null);

    help.addCaretCommand(CommandIDs.goToDefinition, {
      label: trans.__('Go to Definition'),
      feature: 'navigation',
      execute: ({ view, session, cellId, offset }) =>
        definitions.open(view, session, { cellId, offset })
    });

    help.extendEditors('navigation', model =>
      EditorView.domEventHandlers({
        click: (event, { state: { selection } }) => {
          // A drag with Alt selects a rectangle.
          const isAltClick = event.altKey && selection.ranges.length === 1 && selection.main.empty;
          if (isAltClick && help.placeFor('navigation', model))
            void app.commands.execute(CommandIDs.goToDefinition);
        }
      })
    );

    let panel: ReferencesPanel | undefined;
    help.addCaretCommand(CommandIDs.findReferences, {
      label: trans.__('Find References'),
      feature: 'navigation',
      execute: async caret => {
        const { session, cellId, offset } = caret;
        const hasMovedOn = watchUser();
        const found = await session.query('references', { cellId, offset });
        if (!found?.references.length) return tell(trans.__('No references were found.'));
        panel?.dispose();
        panel = new ReferencesPanel(found, caret, app, checker, trans);
        app.shell.add(panel, 'left', { rank: 451 });
        if (hasMovedOn()) tell(trans.__('The references are listed in the side bar.'));
        else app.shell.activateById(panel.id);
      }
    });
    return definitions;
  }
};
