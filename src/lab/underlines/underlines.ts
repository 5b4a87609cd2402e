/** Underlines live in a field of our own: `@codemirror/lint` has room for one source only. */
import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import type { Span } from '../../base/span';
import type { Diagnostic } from '../../diagnostics/results';
import type { ITypeChecker } from '../tokens';

const setUnderlines = StateEffect.define<DecorationSet>();

const field = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) =>
    transaction.effects.find(effect => effect.is(setUnderlines))?.value ??
    marks.map(transaction.changes),
  provide: self => EditorView.decorations.from(self)
});

export function underlines(checker: ITypeChecker, model: CodeEditor.IModel): Extension {
  const follower = ViewPlugin.define(view => {
    let isAlive = true;
    const draw = (): void => {
      const diagnostics = diagnosticsOf(checker, model);
      if (!isAlive || (diagnostics.length === 0 && view.state.field(field).size === 0)) return;
      view.dispatch({ effects: setUnderlines.of(decorate(diagnostics, view.state.doc)) });
    };
    const watch = checker.watch(model, draw);
    // A view takes no transaction while it is being built.
    queueMicrotask(draw);
    return {
      destroy: () => {
        isAlive = false;
        watch.dispose();
      }
    };
  });
  return [field, follower];
}

export function diagnosticsOf(
  checker: ITypeChecker,
  model: CodeEditor.IModel
): readonly Diagnostic[] {
  const cell = checker.locate(model);
  return cell?.session.result(cell.cellId).diagnostics ?? [];
}

/** A span with no character to underline, such as the end of a line, takes the nearest one. */
export function visibleSpan(span: Span, text: Text): Span {
  let start = Math.min(span.start, text.length);
  const end = Math.min(span.end, text.length);
  if (text.sliceString(start, end).replaceAll('\n', '')) return { start, end };
  if (start < text.lineAt(start).to) return { start, end: start + 1 };
  while (start > 0 && start === text.lineAt(start).from) start--;
  const last = [...text.sliceString(Math.max(0, start - 2), start)].pop() ?? '';
  return { start: start - last.length, end: start };
}

function decorate(diagnostics: readonly Diagnostic[], text: Text): DecorationSet {
  const marks = diagnostics.flatMap(diagnostic => {
    const { start, end } = visibleSpan(diagnostic, text);
    const mark = Decoration.mark({
      class: 'jp-typecheck-underline',
      attributes: { 'data-severity': diagnostic.severity, 'data-code': diagnostic.code }
    });
    return start < end ? [mark.range(start, end)] : [];
  });
  return Decoration.set(marks, true);
}
