import type { Cell } from '@jupyterlab/cells';
import type { INotebookTracker, NotebookPanel } from '@jupyterlab/notebook';

import type { CellResult } from '../diagnostics/results';
import type { ICheckSession, ITypeChecker } from './tokens';

/**
 * Calls `render` for each code cell's widget in every view of every notebook: once when the
 * widget is made, and again whenever its result or its being silenced changes.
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
