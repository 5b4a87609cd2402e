/** Makes the edits of a rename, a fix or an annotation. */
import type { IYText, YCodeCell } from '@jupyter/ydoc';
import type { ICellModel } from '@jupyterlab/cells';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { TranslationBundle } from '@jupyterlab/translation';

import type { CellEdits, TextEdit } from '../../base/editorAnswers';
import { inverseEdits } from '../../base/edits';
import { editorText } from '../checker/cellList';
import type { ICheckSession } from '../tokens';

/** Takes back the edits in all their cells, or throws if one of those has changed since. */
export type Undo = () => void;
export type ApplyChanges = (changes: readonly CellEdits[]) => Undo;

/**
 * Call this just before asking for edits. The function that it gives makes all of them or none:
 * it throws if a cell cannot be edited, or is no longer the text that the answer describes.
 */
export function expectChanges(session: ICheckSession, trans: TranslationBundle): ApplyChanges {
  const asked = new Map(session.cellIds.map(id => [id, sourceOf(session, id)]));
  return changes => applyChanges(session, changes, asked, trans);
}

function sourceOf(session: ICheckSession, cellId: string): string | undefined {
  return session.cellModel(cellId)?.sharedModel.getSource();
}

function applyChanges(
  session: ICheckSession,
  changes: readonly CellEdits[],
  expected: ReadonlyMap<string, string | undefined>,
  trans: TranslationBundle
): Undo {
  const byCell = new Map<string, { model: CodeEditor.IModel; edits: TextEdit[] }>();
  for (const { cellId, edits } of changes) {
    const model = session.cellModel(cellId);
    if (!model || sourceOf(session, cellId) !== expected.get(cellId)) {
      throw new Error(trans.__('The text has changed meanwhile, so nothing was edited.'));
    }
    if (session.context.model.readOnly || isLocked(model)) {
      throw new Error(trans.__('Some of the text is read-only, so nothing was edited.'));
    }
    byCell.set(cellId, { model, edits: [...(byCell.get(cellId)?.edits ?? []), ...edits] });
  }
  const inverse: CellEdits[] = [];
  const results = new Map<string, string>();
  for (const [cellId, { model, edits }] of byCell) {
    const text = withPlainLineEnds(model);
    edits.sort((a, b) => a.start - b.start || a.end - b.end);
    inverse.push({ cellId, edits: inverseEdits(text.getSource(), edits) });
    editInOneStep(text, edits);
    results.set(cellId, text.getSource());
  }
  return () => void applyChanges(session, inverse, results, trans);
}

function isLocked(model: CodeEditor.IModel): boolean {
  return (model as Partial<ICellModel>).getMetadata?.('editable') === false;
}

function editInOneStep(text: IYText, inOrder: readonly TextEdit[]): void {
  // From the end, so that each edit leaves the offsets of the rest as they are.
  const backwards = [...inOrder].reverse();
  // Otherwise the step would merge with what is typed just before or after it.
  text.undoManager?.stopCapturing();
  text.transact(() => {
    for (const edit of backwards) text.updateSource(edit.start, edit.end, edit.text);
  });
  text.undoManager?.stopCapturing();
}

/**
 * An editor counts a `\r\n` as one character and its model as two, so any edit would garble what
 * is shown. Such a cell is first replaced by a copy with plain line ends. Files arrive without them.
 */
function withPlainLineEnds(model: CodeEditor.IModel): IYText {
  const cell = model.sharedModel as IYText & Partial<YCodeCell>;
  const { notebook } = cell;
  if (!notebook || !cell.getSource().includes('\r')) return cell;
  const index = notebook.cells.indexOf(cell as YCodeCell);
  const copy = { ...notebook.cells[index].toJSON(), source: editorText(model) };
  notebook.transact(() => {
    notebook.deleteCell(index);
    notebook.insertCell(index, copy);
  });
  return notebook.cells[index];
}
