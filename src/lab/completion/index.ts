import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICompletionProviderManager } from '@jupyterlab/completer';

import { docstringOf } from '../docstrings/lookUp';
import { IEditorHelp } from '../editing/tokens';
import { TypedCompletions } from './provider';

export const completionPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:completion',
  description: 'Gives the completer the names, members and values that the types allow.',
  autoStart: true,
  requires: [IEditorHelp, ICompletionProviderManager],
  activate: (_, help: IEditorHelp, manager: ICompletionProviderManager) => {
    manager.registerProvider(
      new TypedCompletions(help, (about, session) => docstringOf(about, session, help))
    );
  }
};
