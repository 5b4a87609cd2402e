/** A collapsed heading takes the mark of the worst problem that it hides. */
import type { Cell } from '@jupyterlab/cells';
import type { Notebook } from '@jupyterlab/notebook';
import { MessageLoop } from '@lumino/messaging';

import { markOf, setMark } from './marks';

export class HeadingMarks {
  private isWaiting = false;

  constructor(private readonly notebook: Notebook) {
    // The signal for collapsing comes too early in a notebook whose headings are still being parsed.
    MessageLoop.installMessageHook(notebook, (_, { type }) => {
      if (type === 'child-hidden' || type === 'child-shown') this.update();
      return true;
    });
    notebook.model?.cells.changed.connect(() => this.update(), notebook);
    this.update();
  }

  /** Many changes at once cost one pass over the cells. */
  update(): void {
    if (this.isWaiting) return;
    this.isWaiting = true;
    requestAnimationFrame(() => {
      this.isWaiting = false;
      if (!this.notebook.isDisposed) this.draw();
    });
  }

  private draw(): void {
    let hidden: Cell[] = [];
    for (const cell of [...this.notebook.widgets].reverse()) {
      if (cell.model.type === 'markdown') setMark(cell, cell.isHidden ? [] : hidden.map(markOf));
      if (cell.isHidden) hidden.push(cell);
      else hidden = [];
    }
  }
}
