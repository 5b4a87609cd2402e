import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import type { Span } from '../../base/span';
import { wordAt } from '../checker/shownResults';
import type { ICheckSession, ITypeChecker } from '../tokens';

/** Tells the session which word is being typed, and when the cursor leaves it. */
export function typingWatcher(checker: ITypeChecker, model: CodeEditor.IModel): Extension {
  let typed: { word: Span; session: ICheckSession } | undefined;
  const finish = (): void => {
    typed?.session.setTyping(undefined);
    typed = undefined;
  };
  const listener = EditorView.updateListener.of(update => {
    if (!update.docChanged && !update.selectionSet && !update.focusChanged) return;
    const cell = checker.locate(model);
    if (!cell || !update.view.hasFocus) return finish();
    const cursor = update.state.selection.main.head;
    const isTyped = update.transactions.some(
      each => each.isUserEvent('input.type') || each.isUserEvent('delete')
    );
    if (isTyped) {
      const text = update.state.doc.toString();
      typed = { word: wordAt(text, cursor), session: cell.session };
      cell.session.setTyping({ cellId: cell.cellId, text, cursor });
    } else if (typed) {
      const isInWord = typed.word.start <= cursor && cursor <= typed.word.end;
      if (!isInWord || update.docChanged) finish();
    }
  });
  // An editor that goes with its cell or its view never reports the loss of the focus.
  return [listener, ViewPlugin.define(() => ({ destroy: finish }))];
}
