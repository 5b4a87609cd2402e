import type { Cell } from '@jupyterlab/cells';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { FileEditor } from '@jupyterlab/fileeditor';
import { type INotebookTracker, NotebookPanel } from '@jupyterlab/notebook';

import type { Span } from '../base/span';
import type { CellResult } from '../diagnostics/results';
import type { ICheckSession, ITypeChecker } from './tokens';

/**
 * Calls `render` for each code cell's widget in every view of every notebook: once when the
 * widget is made, and again whenever its result changes.
 */
export function renderCells(
  checker: ITypeChecker,
  notebooks: INotebookTracker,
  render: (cell: Cell, result: CellResult, session: ICheckSession) => void
): void {
  const follow = (panel: NotebookPanel): void => {
    const followed = new WeakSet<Cell>();
    const followNewCells = (): void => {
      if (panel.isDisposed) return;
      for (const cell of panel.content.widgets) {
        if (followed.has(cell) || cell.model.type !== 'code') continue;
        followed.add(cell);
        const update = (): void => {
          const place = checker.locate(cell.model);
          if (place) render(cell, place.session.result(place.cellId), place.session);
        };
        const watch = checker.watch(cell.model, update);
        cell.disposed.connect(() => watch.dispose());
        update();
      }
    };
    // The notebook makes its widgets in answer to the same signal.
    panel.context.model.cells.changed.connect(() => queueMicrotask(followNewCells), panel);
    followNewCells();
  };
  notebooks.forEach(follow);
  notebooks.widgetAdded.connect((_, panel) => follow(panel));
}

/** Puts the cursor at a place in a view of the session, even in a hidden or distant cell. */
export async function goTo(
  view: IDocumentWidget,
  session: ICheckSession,
  cellId: string,
  span: Span
): Promise<void> {
  let editor;
  if (view instanceof NotebookPanel) {
    const notebook = view.content;
    const model = session.cellModel(cellId);
    const index = notebook.widgets.findIndex(cell => cell.model === model);
    if (index < 0) return;
    const cell = notebook.widgets[index];
    notebook.deselectAll();
    // Activating a cell opens the headings that hide it.
    notebook.activeCellIndex = index;
    cell.inputHidden = false;
    // The scroll is rejected when the user scrolls elsewhere first.
    await notebook.scrollToItem(index, 'smart').catch(() => undefined);
    await cell.ready;
    notebook.mode = 'edit';
    editor = cell.editor;
  } else {
    editor = (view.content as FileEditor).editor;
  }
  const position = editor?.getPositionAt(span.start);
  if (!editor || !position) return;
  editor.setCursorPosition(position);
  editor.focus();
}
