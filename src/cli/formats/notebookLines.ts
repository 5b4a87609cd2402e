import { storedSources } from '../savedEdits';

/**
 * For each cell of an `.ipynb` file's text, the line of the file on which each line of the cell
 * is stored. Both lists are indexed from 0; the lines of the file count from 1.
 */
export function storedLines(text: string): number[][] {
  return storedSources(text).map(pieces => {
    const lines: number[] = [];
    let atLineStart = true;
    for (const { value, line } of pieces) {
      for (const part of value.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? []) {
        if (atLineStart) lines.push(line + 1);
        atLineStart = /[\r\n]$/.test(part);
      }
    }
    return lines;
  });
}
