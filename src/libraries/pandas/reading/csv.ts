/** `read_csv` and `read_table`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { Dialect, Rows, TextOptions } from '../../../data/formats';
import {
  separatorIn,
  textOrRefusal,
  titleRowsIn,
  withoutTypes,
  type Reading
} from '../../shared/fileTables';
import { kindOfText } from './cells';
import { layOut, type Layout } from './layout';

export interface CsvOptions extends Layout, TextOptions, Omit<Dialect, 'skipsLine'> {
  readonly skiprows: number | readonly number[];
  /** The engine that is written in Python splits lines in a way of its own. */
  readonly isPython: boolean;
  /** Whether every line is read at once, and one that is too long raises. */
  readonly isStrict: boolean;
}

/** pandas reads a long file in chunks, and does not check the first line of a later one. */
const CELLS_OF_FIRST_CHUNK = 2 ** 19;

export function skipping(skiprows: CsvOptions['skiprows']): (line: number) => boolean {
  const listed = new Set(typeof skiprows === 'number' ? [] : skiprows);
  return line => (typeof skiprows === 'number' ? line < skiprows : listed.has(line));
}

export function readCsv(file: ByteFile, formats: Formats, options: CsvOptions): Reading {
  const { isStrict, header, names, usecols } = options;
  const text = textOrRefusal(file, formats, options);
  // pandas 3 decodes only the cells that it keeps.
  const keepsAll =
    !header &&
    !usecols &&
    !options.skiprows &&
    !options.comment &&
    options.indexCol !== false &&
    !(names && header === 0);
  if (!text || !('text' in text)) return isStrict && keepsAll ? text : undefined;
  if (isQuirky(text.text, options)) return undefined;
  const grid = formats.splitRows(text, { ...options, skipsLine: skipping(options.skiprows) });
  if (!grid) return undefined;
  const { rows } = grid;
  const start = header ?? 0;
  const isRegular =
    !grid.hasStrayQuotes &&
    rows.every(row => row.length === rows[0].length && row.some(cell => cell.trim()));
  if (
    options.isPython &&
    (!isRegular || (!options.separator && text.text.includes(options.quote!)))
  )
    return undefined;
  const hint = names ? undefined : hintFor(rows.slice(start), options);
  const table = layOut(grid, options);
  if (table && 'lacking' in table) return { ...table, present: { ...table.present, hint } };
  if (!table || 'refusal' in table) return table;

  const firstRows = rows.slice(start, header === null ? 1 : start + 2);
  const width = Math.max(names?.length ?? 0, ...firstRows.map(({ length }) => length));
  const long = rows.findIndex((row, at) => at > start && row.length > width);
  if (long < 0 || usecols) return { ...table, hint };
  const isSure =
    isStrict &&
    start === 0 &&
    options.indexCol !== false &&
    (long + 1) * width < CELLS_OF_FIRST_CHUNK;
  if (!isSure) return { ...withoutTypes(table), length: undefined, hint };
  const refusal = `has a row of ${rows[long].length} fields after rows of ${width}`;
  return { refusal: hint ? `${refusal}; it ${hint}` : refusal, raises: 'ValueError' };
}

/** Where pandas' tokenizer has faults of its own, which differ between versions. */
function isQuirky(
  text: string,
  { separator, comment, skiprows, keepsBlankLines }: CsvOptions
): boolean {
  const hasLoneReturn = /\r(?!\n)/.test(text);
  if (
    hasLoneReturn &&
    (/\r(?![\n\p{L}\d"]|$)/u.test(text) || skiprows !== 0 || comment || !separator)
  )
    return true;
  if (
    comment &&
    text.split('\n').some(line => /^[ \t]/.test(line) && line.trimStart().startsWith(comment))
  )
    return true;
  return (
    (!separator && keepsBlankLines === true) ||
    (text.startsWith('\ufeff') && /^.[\ufeff \t]/.test(text))
  );
}

function hintFor(rows: Rows['rows'], { separator, header }: CsvOptions): string | undefined {
  const [first = []] = rows;
  const other = first.length === 1 ? separatorIn(first[0], separator) : undefined;
  if (other && rows[1]?.[0]?.includes(JSON.parse(other)) !== false) return `may need sep=${other}`;
  if (header === null) return undefined;
  const title = titleRowsIn(rows);
  if (title) return `seems to have a title, and may need header=${header + title}`;
  const isData =
    first.some(cell => kindOfText(cell) === 'real') ||
    first.every(cell => kindOfText(cell) === 'integer');
  return isData ? 'seems to have no header, and may need header=None or names=' : undefined;
}
