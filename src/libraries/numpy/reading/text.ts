/** The shape that `loadtxt` and `genfromtxt` give. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { TextOptions } from '../../../data/formats';
import { separatorIn, type Reading } from '../../shared/fileTables';

export interface TextArrayOptions extends TextOptions {
  readonly delimiter: string | undefined;
  readonly comment: string | undefined;
  readonly skipped: number;
  readonly usecols: readonly number[] | undefined;
  readonly maxRows: number | undefined;
  /** Whether a field that is no number raises. */
  readonly needsNumbers: boolean;
}

/** Rows and columns, before those of length one are squeezed out. */
export interface TextArray {
  readonly rows: number | undefined;
  readonly columns: number;
}

const MAY_BE_NUMBER = /^\s*[+-]?(?:[\p{Nd}_.]+(?:e[+-]?\p{Nd}+)?|inf|infinity|nan)\s*$/iu;

export function readTextArray(
  file: ByteFile,
  formats: Formats,
  options: TextArrayOptions
): Reading<TextArray> {
  const { delimiter, comment, skipped, usecols, maxRows, needsNumbers } = options;
  const text = formats.readText(file, options);
  // Other white space than blanks and tabs separates too, and a byte-order mark is part of a field.
  if (!text || !('text' in text) || /[^\S \t\r\n]/.test(text.text)) return undefined;
  // Whether a line of blanks is a row depends on the function.
  const blankLines = text.text
    .split(/[\r\n]/)
    .filter(line => /^[ \t]/.test(line) && !line.split(comment ?? '\n')[0].trim());
  if (delimiter !== undefined && (blankLines.length > 0 || delimiter === ' ')) return undefined;
  const grid = formats.splitRows(text, {
    separator: delimiter,
    comment,
    skipsLine: line => line < skipped
  });
  const rows = grid?.rows.slice(0, maxRows);
  if (!grid || !rows?.length) return undefined;
  const [first] = rows;
  const used = usecols?.map(at => first.at(at)) ?? first;
  if (!used.every(cell => cell !== undefined)) return undefined;
  const odd = needsNumbers ? used.find(cell => !MAY_BE_NUMBER.test(cell)) : undefined;
  if (odd) {
    const other = separatorIn(odd, delimiter);
    const hint = other ? `delimiter=${other}` : `skiprows=${skipped + 1}, usecols= or dtype=`;
    return {
      refusal: `starts with a field that is no number; it may need ${hint}`,
      raises: 'ValueError'
    };
  }
  if (rows.some(({ length }) => length !== first.length)) return undefined;
  const isAll = grid.isWhole || rows.length === maxRows;
  return isAll || rows.length > 1
    ? { rows: isAll ? rows.length : undefined, columns: used.length }
    : undefined;
}
