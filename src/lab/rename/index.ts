import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { InputDialog, Notification } from '@jupyterlab/apputils';

import { actingOn, showingFailure, tell } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs, ITypeChecker } from '../tokens';
import { askAboutDoubts } from './doubtsDialog';
import { OtherFiles } from './otherFiles';
import { renameAt, type RenameQuestions } from './renameAt';

/** Time to look at the cells. Afterwards the notice is still in JupyterLab's list of them. */
const UNDO_NOTICE_MS = 15_000;

type Undo = () => Promise<void>;

export const renamePlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:rename',
  description: 'Renames a variable, function or class in all the cells and files that use it.',
  autoStart: true,
  requires: [IEditorHelp, ITypeChecker],
  activate: ({ commands, serviceManager }, help: IEditorHelp, checker: ITypeChecker) => {
    const { trans } = help;
    const otherFiles = new OtherFiles(serviceManager.contents, () => [...checker.sessions], trans);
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
      const undo = async (): Promise<void> => {
        await undoEdits();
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
        const askAbout: RenameQuestions['askAbout'] = (plan, names) =>
          askAboutDoubts(session, [...checker.sessions], plan, names, trans);
        const outcome = await renameAt(
          session,
          { cellId, offset },
          { askName, askAbout },
          trans,
          otherFiles
        );
        if (outcome?.undo) offerUndo(outcome.message, outcome.undo);
        else if (outcome) tell(outcome.message);
        editor.focus();
      }
    });
  }
};
