import type { Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';

/** Readies the editors of checked code for our shortcuts and menu items, and leaves others alone. */
export function commandTarget(isChecked: () => boolean): Extension {
  return [
    // This is worked out at each update, which gaining the focus is too.
    EditorView.editorAttributes.of(() => (isChecked() ? { class: 'jp-typecheck-editor' } : null)),
    ViewPlugin.define(view => {
      const listener = (event: MouseEvent): void => {
        if (isChecked() && event.button === 2 && !event.shiftKey) moveCursorTo(view, event);
      };
      // A notebook cancels the event on its way here, and CodeMirror's handlers then skip it.
      view.contentDOM.addEventListener('contextmenu', listener);
      return { destroy: () => view.contentDOM.removeEventListener('contextmenu', listener) };
    })
  ];
}

/** The menu's commands act at the cursor, which a notebook does not move on a right click. */
function moveCursorTo(view: EditorView, { clientX: x, clientY: y }: MouseEvent): void {
  const anchor = view.posAtCoords({ x, y }, false);
  const isSelected = view.state.selection.ranges.some(
    ({ from, to }) => from <= anchor && anchor <= to
  );
  view.focus();
  view.dispatch(isSelected ? {} : { selection: { anchor } });
}
