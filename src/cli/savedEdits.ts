/** Turns edits to code into edits to a file as it was saved, which leave all else as it is. */
import { visit } from 'jsonc-parser';
import type { TextEdit } from '../base/editorAnswers';
import { forOwnLineEnds, withEdits } from '../base/edits';
import type { Span } from '../base/span';

/** `cell` counts all cells of an `.ipynb` file from 1, and is absent in a text file. */
export interface CodeEdits {
  readonly cell: number | undefined;
  readonly edits: readonly TextEdit[];
}

/** One JSON string of a cell's source. */
interface Piece extends Span {
  readonly value: string;
  readonly inList: boolean;
}

/** The file is read once, for any number of sets of edits. */
export function editorOfSaved(saved: string): (changes: readonly CodeEdits[]) => TextEdit[] {
  let stored: Piece[][] | undefined;
  let isAscii: boolean | undefined;
  const quote = (text: string): string => {
    isAscii ??= !/[\u0080-\uffff]/.test(saved);
    const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return isAscii
      ? JSON.stringify(text).replace(/[\u0080-\uffff]/g, escape)
      : JSON.stringify(text);
  };
  return changes =>
    [...new Set(changes.map(({ cell }) => cell))].flatMap(cell => {
      const edits = changes.flatMap(change => (change.cell === cell ? change.edits : []));
      if (cell === undefined) return forOwnLineEnds(saved, edits);
      stored ??= storedSources(saved);
      return sourceEdit(saved, stored[cell - 1], edits, quote);
    });
}

function sourceEdit(
  saved: string,
  pieces: readonly Piece[],
  edits: readonly TextEdit[],
  quote: (text: string) => string
): TextEdit {
  const before = pieces.map(({ value }) => value).join('');
  const after = withEdits(before, forOwnLineEnds(before, edits));
  const [{ start, end, inList }] = pieces;
  if (!inList) return { start, end, text: quote(after) };
  const lines = after.split(/(?<=\n)/);
  // The lines at either end that stay are not touched. One piece is always rewritten.
  const most = Math.min(pieces.length, lines.length) - 1;
  let [head, tail] = [0, 0];
  while (head < most && pieces[head].value === lines[head]) head++;
  while (head + tail < most && pieces.at(-1 - tail)!.value === lines.at(-1 - tail)) tail++;
  const spellings = new Map(
    pieces.map(piece => [piece.value, saved.slice(piece.start, piece.end)])
  );
  const separator =
    pieces.length > 1
      ? saved.slice(end, pieces[1].start)
      : `,${saved.slice(saved.lastIndexOf('[', start) + 1, start)}`;
  const text = lines
    .slice(head, lines.length - tail)
    .map(line => spellings.get(line) ?? quote(line))
    .join(separator);
  return { start: pieces[head].start, end: pieces.at(-1 - tail)!.end, text };
}

/** For each cell of an `.ipynb` file's text, the strings that hold its source. */
export function storedSources(text: string): (Piece & { readonly line: number })[][] {
  const cells: (Piece & { line: number })[][] = [];
  const isCell = (path: readonly (string | number)[]): boolean =>
    path.at(-2) === 'cells' && path.length === (path[0] === 'worksheets' ? 4 : 2);
  visit(text, {
    onObjectBegin(_offset, _length, _line, _column, pathOf) {
      const path = pathOf();
      if (isCell(path)) cells.push([]);
      // Outputs and metadata are passed over.
      return isCell(path) || path.length === 0 || (path[0] === 'worksheets' && path.length === 2);
    },
    // Without this, the visitor never comes back from an object that was passed over.
    onObjectEnd: () => undefined,
    onLiteralValue(value: unknown, start, length, line, _column, pathOf) {
      const path = pathOf();
      const key = path.findLast(step => typeof step === 'string');
      if (typeof value !== 'string' || (key !== 'source' && key !== 'input')) return;
      cells.at(-1)?.push({ start, end: start + length, line, value, inList: path.at(-1) !== key });
    }
  });
  return cells;
}
