import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { EditorExtensionRegistry, IEditorExtensionRegistry } from '@jupyterlab/codemirror';
import { NotebookActions } from '@jupyterlab/notebook';
import { ITranslator } from '@jupyterlab/translation';

import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { relatedLink } from './relatedLink';
import { diagnosticTooltip } from './tooltip';
import { typingWatcher } from './typing';
import { underlines } from './underlines';

export const underlinesPlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:underlines',
  description: 'Underlines problems in cells and Python files, and explains them on hover.',
  autoStart: true,
  requires: [ITypeChecker, IEditorExtensionRegistry],
  optional: [ITranslator],
  activate: (
    app,
    checker: ITypeChecker,
    registry: IEditorExtensionRegistry,
    translator: ITranslator | null
  ) => {
    const trans = translations(translator);
    // Every editor gets the extension, however late it is made: a second view's, or that of a
    // cell which scrolls into sight. It is inert while its model is not being checked.
    registry.addExtension({
      name: 'jupyterlab-typecheck:underlines',
      factory: ({ model }) =>
        EditorExtensionRegistry.createImmutableExtension([
          underlines(checker, model),
          typingWatcher(checker, model),
          diagnosticTooltip(checker, model, place =>
            relatedLink(app, checker.locate(model)!.session, place, trans)
          )
        ])
    });
    // The toolbar's buttons run a cell and leave the cursor in it.
    NotebookActions.executionScheduled.connect((_, { cell }) =>
      checker.locate(cell.model)?.session.setTyping(undefined)
    );
  }
};
