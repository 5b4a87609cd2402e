/** What a user does with the text in an editor. */
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { Locator } from '@playwright/test';

import type { Lab } from './fixtures';

/** The middle of the first character of the last place where an editor has this text. */
async function pointOf(within: Locator, text: string): Promise<{ x: number; y: number }> {
  const content = within.locator('.cm-content').filter({ hasText: text }).first();
  await content.scrollIntoViewIfNeeded();
  return content.evaluate((content, text) => {
    let offset = content.textContent!.lastIndexOf(text);
    const nodes = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
    let node = nodes.nextNode() as Text;
    for (; offset >= node.length; node = nodes.nextNode() as Text) offset -= node.length;
    const range = document.createRange();
    range.setStart(node, offset);
    range.setEnd(node, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width * 0.7, y: y + height / 2 };
  }, text);
}

export async function pointAt(within: Locator, text: string): Promise<void> {
  const { x, y } = await pointOf(within, text);
  await within.page().mouse.move(0, 0);
  await within.page().mouse.move(x, y, { steps: 2 });
}

/** Leaves the cursor after the text's first character. */
export async function clickOn(
  within: Locator,
  text: string,
  button: 'left' | 'right' = 'left'
): Promise<void> {
  const { x, y } = await pointOf(within, text);
  await within.page().mouse.click(x, y, { button });
  // A pointer left there would open a hover at some later moment.
  if (button === 'left') await within.page().mouse.move(0, 0);
}

/** The cells' texts, as they would be saved. */
export function sources(lab: Lab): Promise<string[]> {
  return lab.page.evaluate(() => {
    const panel = window.jupyterapp.shell.currentWidget as NotebookPanel;
    return panel.model!.sharedModel.cells.map(cell => cell.getSource());
  });
}

/** The line that has the cursor, with a `|` there. It is empty unless an editor has the focus. */
export function cursorLine(lab: Lab): Promise<string> {
  return lab.page.evaluate(() => {
    const { focusNode, focusOffset } = getSelection()!;
    const line = (focusNode instanceof Element ? focusNode : focusNode?.parentElement)?.closest(
      '.cm-focused .cm-line'
    );
    if (!line) return '';
    const before = document.createRange();
    before.setStart(line, 0);
    before.setEnd(focusNode!, focusOffset);
    return `${before}|${line.textContent!.slice(String(before).length)}`;
  });
}

export function menuItem(lab: Lab, label: string | RegExp): Locator {
  return lab.page.locator('.lm-Menu-item', { hasText: label }).first();
}
