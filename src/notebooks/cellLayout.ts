/** Converts between offsets in a text file and in its cells. */
import type { CellPosition, TextEdit } from '../base/editorAnswers';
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
  private readonly lines = new Map<string, LinePlace[]>();

  constructor(
    text: string,
    private readonly cells: ReadonlyMap<string, TextCell>
  ) {
    const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    for (const [id, { text, saved }] of cells) {
      if (!saved?.lines.length) continue;
      let next = 0;
      const places = text.split('\n').map(({ length }, at): LinePlace => {
        const savedStart = starts[saved.firstLine - 1 + at];
        const inFile = savedStart + saved.lines[at].length - length;
        return { inCell: (next += length + 1) - length - 1, inFile, savedStart, length };
      });
      this.lines.set(id, places);
    }
  }

  /** Whether the cell's text is in the file. */
  holds(cellId: string): boolean {
    return this.lines.has(cellId);
  }

  /** Nothing outside all cells. */
  inCell(offset: number): CellPosition | undefined {
    for (const [cellId, lines] of this.lines) {
      const line = lines.find(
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
    return this.lines.get(cellId)!.findLast(({ inCell }) => inCell <= offset)!;
  }
}
