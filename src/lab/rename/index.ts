import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { InputDialog } from '@jupyterlab/apputils';

import { tell } from '../editing/commands';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs } from '../tokens';
import { type AskName, renameAt } from './renameAt';

export const renamePlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:rename',
  description: 'Renames a variable, function or class in all the cells that use it.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: (_, help: IEditorHelp) => {
    const { trans } = help;
    const askName: AskName = async ({ oldName, text, refused }) => {
      const { value } = await InputDialog.getText({
        title: trans.__('Rename %1', oldName),
        label: refused ?? trans.__('New name'),
        okLabel: trans.__('Rename'),
        text
      });
      return value ?? undefined;
    };
    help.addCaretCommand(CommandIDs.rename, {
      label: trans.__('Rename Symbol…'),
      feature: 'rename',
      execute: async ({ session, cellId, offset, editor }) => {
        const outcome = await renameAt(session, { cellId, offset }, askName, trans);
        if (outcome) tell(outcome);
        editor.focus();
      }
    });
  }
};
