/** What a hover shows, for those who use the keyboard: a box at the cursor, which is read out. */
import { type Extension, Prec, StateEffect, StateField } from '@codemirror/state';
import { closeHoverTooltips, EditorView, keymap, showTooltip } from '@codemirror/view';

import type { Span } from '../../base/span';
import { element } from '../dom';

interface Popup {
  readonly pos: number;
  readonly box: HTMLElement;
}

const setPopup = StateEffect.define<Popup | null>();

const field = StateField.define<Popup | null>({
  create: () => null,
  update: (popup, transaction) => {
    for (const effect of transaction.effects) if (effect.is(setPopup)) return effect.value;
    return transaction.docChanged || transaction.selection ? null : popup;
  },
  provide: self =>
    showTooltip.from(
      self,
      popup => popup && { pos: popup.pos, create: () => ({ dom: element('div', '', popup.box) }) }
    )
});

export const popups: Extension = [
  field,
  Prec.highest(
    keymap.of([
      { key: 'Escape', run: close },
      { key: 'PageDown', run: view => scroll(view, 1) },
      { key: 'PageUp', run: view => scroll(view, -1) }
    ])
  ),
  EditorView.domEventHandlers({ blur: (_, view) => void close(view) })
];

/** The frame of everything that floats over an editor. */
export function floatingBox(className: string, ...content: (Node | string)[]): HTMLElement {
  return element('div', `jp-typecheck-box jp-ThemedContainer ${className}`, ...content);
}

export function showPopup(view: EditorView, box: HTMLElement): void {
  // The box would close as the editor lost the focus.
  box.addEventListener('mousedown', event => event.preventDefault());
  view.focus();
  view.dispatch({
    effects: [closeHoverTooltips, setPopup.of({ pos: view.state.selection.main.head, box })]
  });
  view.dispatch({ effects: EditorView.announce.of(box.innerText) });
}

export function hasPopupIn(view: EditorView, { start, end }: Span): boolean {
  const popup = view.state.field(field);
  return popup !== null && start <= popup.pos && popup.pos <= end;
}

function close(view: EditorView): boolean {
  if (!view.state.field(field)) return false;
  view.dispatch({ effects: setPopup.of(null) });
  return true;
}

function scroll(view: EditorView, direction: 1 | -1): boolean {
  const box = view.state.field(field)?.box;
  box?.scrollBy(0, direction * box.clientHeight * 0.8);
  return box !== undefined;
}
