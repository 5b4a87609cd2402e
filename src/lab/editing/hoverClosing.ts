/** Hovers give way to the keyboard, whichever editor they are over and wherever the focus is. */
import type { Extension } from '@codemirror/state';
import {
  closeHoverTooltips,
  type EditorView,
  hasHoverTooltips,
  ViewPlugin
} from '@codemirror/view';

import { isModifier } from '../userInput';

export class HoverCloser {
  private readonly hovered = new Set<EditorView>();
  /** Whether a key has been pressed since the pointer last moved. */
  private isTyping = false;

  constructor() {
    // Ahead of JupyterLab's shortcuts, which listen on the document.
    window.addEventListener('keydown', event => this.onKey(event), true);
    window.addEventListener('mousemove', () => (this.isTyping = false), true);
  }

  extension(isChecked: () => boolean): Extension {
    return ViewPlugin.define(view => ({
      update: ({ state }) => {
        if (!hasHoverTooltips(state) || !isChecked()) return void this.hovered.delete(view);
        this.hovered.add(view);
        // This one was on its way when the key came. A view takes no transaction while it updates.
        if (this.isTyping) queueMicrotask(() => this.closeAll());
      },
      destroy: () => this.hovered.delete(view)
    }));
  }

  private onKey(event: KeyboardEvent): void {
    if (isModifier(event) || copiesFromHover(event)) return;
    this.isTyping = true;
    if (event.key === 'Escape' && this.hovered.size > 0) {
      // It would also leave the cell, and the next letters would be commands.
      event.preventDefault();
      event.stopPropagation();
    }
    this.closeAll();
  }

  private closeAll(): void {
    for (const view of this.hovered) view.dispatch({ effects: closeHoverTooltips });
  }
}

function copiesFromHover({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (key !== 'c' || !(ctrlKey || metaKey)) return false;
  return Boolean(getSelection()?.anchorNode?.parentElement?.closest('.cm-tooltip-hover'));
}
