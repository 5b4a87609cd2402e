/**
 * Moving the cursor for the user. A jump may have to wait seconds for a check or for its cell to be
 * drawn, and is dropped if the user has gone on with something else by then.
 */
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { FileEditor } from '@jupyterlab/fileeditor';
import { NotebookActions, NotebookPanel } from '@jupyterlab/notebook';

import type { Span } from '../base/span';
import type { ICheckSession } from './tokens';
import { watchUser } from './userInput';

/**
 * Puts the cursor at a place in a view of the session, even in a hidden or distant cell. Tells
 * whether it is there now. A caller that has waited passes the watch that it began before.
 */
export async function goTo(
  view: IDocumentWidget,
  session: ICheckSession,
  cellId: string,
  span: Span,
  hasMovedOn = watchUser()
): Promise<boolean> {
  if (hasMovedOn()) return false;
  if (!(view instanceof NotebookPanel)) return putCursor((view.content as FileEditor).editor, span);

  const notebook = view.content;
  const model = session.cellModel(cellId);
  const cell = notebook.widgets.find(each => each.model === model);
  if (!cell) return false;
  const isDropped = (): boolean => hasMovedOn() || cell.isDisposed;
  // The scroll is rejected when the user scrolls elsewhere first.
  const scroll = () =>
    notebook.scrollToItem(notebook.widgets.indexOf(cell), 'smart').catch(() => undefined);
  const unfold = (): void => {
    if (cell.isHidden) NotebookActions.expandParent(cell, notebook);
  };

  // Only full windowing draws a cell because it is scrolled to. In the other modes the scroll
  // would wait for the cell's turn, and could not be called off.
  if (notebook.notebookConfig.windowingMode === 'full' && !cell.inViewport) {
    unfold();
    await scroll();
  }
  await cell.ready;
  if (isDropped()) return false;

  unfold();
  cell.inputHidden = false;
  notebook.deselectAll();
  // The focus comes first, or the notebook would bring it here by itself at some later time.
  putCursor(cell.editor, span);
  notebook.activeCellIndex = notebook.widgets.indexOf(cell);
  notebook.mode = 'edit';
  await scroll();
  // Scrolling to a long cell may have left the line out of sight.
  return !isDropped() && putCursor(cell.editor, span);
}

function putCursor(editor: CodeEditor.IEditor | null, { start }: Span): boolean {
  const position = editor?.getPositionAt(start);
  if (!editor || !position) return false;
  editor.setCursorPosition(position);
  editor.focus();
  return true;
}
