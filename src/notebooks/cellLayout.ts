/** Converts between offsets in a text file and in its cells. */
import type { CellPosition, TextEdit } from '../base/editorAnswers';
import { lazy, memoize } from '../base/lazy';
import type { Span } from '../base/span';
import type { TextCell } from './textNotebook';

interface LinePlace {
  readonly inCell: number;
  /** Where the cell's line starts in the file, and where the saved line does. */
  readonly inFile: number;
  readonly savedStart: number;
  readonly length: number;
}

export class CellLayout {
  private readonly lineStarts: () => number[];
  private readonly linesOf = memoize(
    (cell: TextCell) => this.place(cell),
    () => []
  );

  constructor(
    text: string,
    private readonly cells: ReadonlyMap<string, TextCell>
  ) {
    this.lineStarts = lazy(
      () => lineStartsOf(text),
      () => []
    );
  }

  private place({ text, saved }: TextCell): LinePlace[] {
    if (!saved?.lines.length) return [];
    let next = 0;
    return text.split('\n').map(({ length }, at): LinePlace => {
      const savedStart = this.lineStarts()[saved.firstLine - 1 + at];
      const inFile = savedStart + saved.lines[at].length - length;
      return { inCell: (next += length + 1) - length - 1, inFile, savedStart, length };
    });
  }

  /** Whether the cell's text is in the file. */
  holds(cellId: string): boolean {
    return !!this.cells.get(cellId)?.saved?.lines.length;
  }

  /** Nothing outside all cells. */
  inCell(offset: number): CellPosition | undefined {
    for (const [cellId, cell] of this.cells) {
      const line = this.linesOf(cell).find(
        ({ inFile, length }) => inFile <= offset && offset <= inFile + length
      );
      if (line) return { cellId, offset: line.inCell + offset - line.inFile };
    }
    return undefined;
  }

  inFile(cellId: string, offset: number): number {
    const line = this.lineAt(cellId, offset);
    return line.inFile + offset - line.inCell;
  }

  /** The same item with its span counted in the file. */
  moved<T extends Span>(cellId: string, item: T): T {
    return { ...item, start: this.inFile(cellId, item.start), end: this.inFile(cellId, item.end) };
  }

  /** New lines get the cell's indent. Those before a line go before its comment sign too. */
  movedEdit(cellId: string, edit: TextEdit): TextEdit {
    const indent = this.cells.get(cellId)!.indent ?? '';
    const { inCell, savedStart } = this.lineAt(cellId, edit.start);
    if (edit.start === inCell && edit.end === inCell && edit.text.endsWith('\n'))
      return { start: savedStart, end: savedStart, text: edit.text.replace(/^(?=.)/gm, indent) };
    return { ...this.moved(cellId, edit), text: edit.text.replaceAll('\n', `\n${indent}`) };
  }

  private lineAt(cellId: string, offset: number): LinePlace {
    return this.linesOf(this.cells.get(cellId)!).findLast(({ inCell }) => inCell <= offset)!;
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
