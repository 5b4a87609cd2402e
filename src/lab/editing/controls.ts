import type { LabIcon } from '@jupyterlab/ui-components';

import { element } from '../dom';

export function textButton(label: string, onClick: () => void): HTMLButtonElement {
  const button = element('button', 'jp-typecheck-button', label);
  button.type = 'button';
  button.addEventListener('click', onClick);
  // Inside a notebook these keys would otherwise edit the cell or scroll.
  button.addEventListener('keydown', event => {
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.altKey;
    if (isPlain && (event.key === 'Enter' || event.key === ' ')) event.stopPropagation();
  });
  return button;
}

export function iconButton(icon: LabIcon, label: string, onClick: () => void): HTMLButtonElement {
  const button = textButton('', onClick);
  button.append(iconElement(icon));
  button.title = label;
  button.setAttribute('aria-label', label);
  return button;
}

/** Decoration, which a screen reader passes over. */
export function iconElement(icon: LabIcon): HTMLElement {
  const holder = element('span', 'jp-typecheck-icon', icon.element());
  holder.setAttribute('aria-hidden', 'true');
  return holder;
}

/** A click on a button in the node leaves the focus in the editor. */
export function keepFocus(node: HTMLElement): HTMLElement {
  node.addEventListener('mousedown', event => {
    if ((event.target as Element).closest('button')) event.preventDefault();
  });
  return node;
}
