import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import type { Span } from '../../base/span';
import { wordAt } from '../checker/shownResults';
import type { ITypeChecker } from '../tokens';

/** Tells the session which word is being typed, and when the cursor leaves it. */
export function typingWatcher(checker: ITypeChecker, model: CodeEditor.IModel): Extension {
  let word: Span | undefined;
  return EditorView.updateListener.of(update => {
    if (!update.docChanged && !update.selectionSet && !update.focusChanged) return;
    const cell = checker.locate(model);
    if (!cell) return;
    const cursor = update.state.selection.main.head;
    const isTyped = update.transactions.some(
      each => each.isUserEvent('input.type') || each.isUserEvent('delete')
    );
    if (isTyped) {
      const text = update.state.doc.toString();
      word = wordAt(text, cursor);
      cell.session.setTyping({ cellId: cell.cellId, text, cursor });
    } else if (word) {
      const isInWord = word.start <= cursor && cursor <= word.end;
      if (isInWord && update.view.hasFocus && !update.docChanged) return;
      word = undefined;
      cell.session.setTyping(undefined);
    }
  });
}
