import { visit } from 'jsonc-parser';

/**
 * For each cell of an `.ipynb` file's text, the line of the file on which each line of the cell
 * is stored. Both lists are indexed from 0; the lines of the file count from 1.
 */
export function storedLines(text: string): number[][] {
  const cells: number[][] = [];
  let atLineStart = true;
  const isCell = (path: readonly (string | number)[]): boolean =>
    path.at(-2) === 'cells' && path.length === (path[0] === 'worksheets' ? 4 : 2);
  visit(text, {
    onObjectBegin(_offset, _length, _line, _column, pathOf) {
      const path = pathOf();
      if (isCell(path)) {
        cells.push([]);
        atLineStart = true;
      }
      // Outputs and metadata are passed over.
      return isCell(path) || path.length === 0 || (path[0] === 'worksheets' && path.length === 2);
    },
    // Without this, the visitor never comes back from an object that was passed over.
    onObjectEnd: () => undefined,
    onLiteralValue(value: unknown, _offset, _length, line, _column, pathOf) {
      const key = pathOf().findLast(step => typeof step === 'string');
      if (typeof value !== 'string' || (key !== 'source' && key !== 'input')) return;
      for (const piece of value.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []) {
        if (atLineStart) cells.at(-1)?.push(line + 1);
        atLineStart = /[\r\n]$/.test(piece);
      }
    }
  });
  return cells;
}
