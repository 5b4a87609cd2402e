import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { InputDialog, Notification } from '@jupyterlab/apputils';

import type { Undo } from '../editing/changes';
import { actingOn, showingFailure, tell } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs } from '../tokens';
import { askAboutDoubts } from './doubtsDialog';
import { renameAt, type RenameQuestions } from './renameAt';

/** Time to look at the cells. Afterwards the notice is still in JupyterLab's list of them. */
const UNDO_NOTICE_MS = 15_000;

export const renamePlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:rename',
  description: 'Renames a variable, function or class in all the cells that use it.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: ({ commands }, help: IEditorHelp) => {
    const { trans } = help;
    const askName: RenameQuestions['askName'] = async ({ oldName, text, refused }) => {
      const { value } = await InputDialog.getText({
        title: trans.__('Rename %1', oldName),
        label: refused ?? trans.__('New name'),
        okLabel: trans.__('Rename'),
        text
      });
      return value ?? undefined;
    };
    let undoLast: Undo | undefined;
    const offerUndo = (message: string, undoEdits: Undo): void => {
      const undo = (): void => {
        undoEdits();
        if (undoLast === undo) undoLast = undefined;
        Notification.dismiss(notice);
      };
      const actions = [{ label: trans.__('Undo'), callback: () => showingFailure(trans, undo) }];
      const notice = Notification.info(message, { autoClose: UNDO_NOTICE_MS, actions });
      undoLast = undo;
    };
    commands.addCommand(CommandIDs.undoRename, {
      label: trans.__('Undo the Last Rename'),
      ...actingOn(
        () => undoLast,
        undo => undo(),
        trans
      )
    });
    help.addToPalette(CommandIDs.undoRename);
    help.addCaretCommand(CommandIDs.rename, {
      label: trans.__('Rename Symbol…'),
      feature: 'rename',
      execute: async ({ session, cellId, offset, editor }) => {
        const askAbout: RenameQuestions['askAbout'] = (doubts, names) =>
          askAboutDoubts(session, doubts, names, trans);
        const outcome = await renameAt(session, { cellId, offset }, { askName, askAbout }, trans);
        if (outcome?.undo) offerUndo(outcome.message, outcome.undo);
        else if (outcome) tell(outcome.message);
        editor.focus();
      }
    });
  }
};
