/** `read_csv` and `scan_csv`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { Rows, StoredType } from '../../../data/formats';
import { separatorIn, titleRowsIn, type Reading } from '../../shared/fileTables';

export interface CsvOptions {
  readonly separator: string;
  /** Empty for none. */
  readonly quote: string;
  readonly encoding: string;
  readonly hasHeader: boolean;
  readonly skipRows: number;
  readonly newColumns: readonly string[] | undefined;
  readonly nullValues: readonly string[];
  /** How many rows decide the dtypes. */
  readonly inferredFrom: number;
  readonly triesDates: boolean;
}

export function readCsv(file: ByteFile, formats: Formats, options: CsvOptions): Reading {
  const { separator, quote, encoding, hasHeader, skipRows, newColumns, inferredFrom } = options;
  const text = formats.readText(file, { encoding, compression: 'detect' });
  // polars does not end a line at a lone carriage return.
  if (!text || !('text' in text) || /\r(?!\n|$)/.test(text.text)) return undefined;
  const grid = formats.splitRows(text, {
    separator,
    quote: quote || undefined,
    keepsBlankLines: true
  });
  if (!grid || grid.hasStrayQuotes) return undefined;
  const lines = grid.rows.slice(grid.rows.findIndex(({ length }) => length > 0));
  // Its versions differ on whether blank lines count among those that are skipped.
  const hasBlankStart = grid.rows.slice(0, skipRows + 1).some(({ length }) => length === 0);
  if (hasBlankStart && (skipRows > 0 || !hasHeader)) return undefined;
  const rows = lines.slice(skipRows);
  const [first] = rows;
  if (!first?.length || (quote && first.some(name => name.includes(quote)))) return undefined;
  // They also differ on the names that they make up, and on too few `new_columns`.
  const labels = newColumns ?? (hasHeader ? distinctNames(first) : undefined);
  if (labels?.length !== first.length) return undefined;

  const body = hasHeader ? rows.slice(1) : rows;
  const sample = body.slice(0, inferredFrom);
  const isRegular = body.every(({ length }) => length === first.length);
  const isSure = isRegular && (grid.isWhole || sample.length === inferredFrom);
  // An empty field is missing, but in quotes it is a text.
  const mayBeQuoted = quote !== '' && text.text.includes(quote + quote);
  return {
    columns: labels.map((label, at) => {
      const cells = sample.map(row => row[at]).filter(cell => cell !== undefined);
      const type = typeOf(
        cells.filter(cell => cell && !options.nullValues.includes(cell)),
        options
      );
      return {
        label,
        type:
          type === 'text' || (isSure && !(mayBeQuoted && cells.includes(''))) ? type : undefined,
        hasWords: type === 'text' || undefined
      };
    }),
    length: grid.isWhole && isRegular ? body.length : undefined,
    hint: newColumns ? undefined : hintFor(rows, options)
  };
}

function distinctNames(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map(name => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count ? `${name}_duplicated_${count - 1}` : name;
  });
}

function typeOf(cells: readonly string[], { triesDates }: CsvOptions): StoredType | undefined {
  const all = (pattern: RegExp): boolean => cells.every(cell => pattern.test(cell));
  if (!cells.length) return undefined;
  if (all(/^-?\d{1,18}$/)) return 'integer';
  if (all(/^-?\d{1,18}(?:\.\d+)?$/)) return 'real';
  if (all(/^(?:true|false)$/i)) return 'boolean';
  const isText = (cell: string): boolean =>
    triesDates
      ? /^\p{L}+$/u.test(cell)
      : !/^\s*[+-]?\p{Nd}*\.?\p{Nd}*(?:e[+-]?\p{Nd}+)?\s*$/iu.test(cell);
  return cells.some(
    cell => isText(cell) && !/^\s*[+-]?(?:inf|infinity|nan|true|false)\s*$/i.test(cell)
  )
    ? 'text'
    : undefined;
}

function hintFor(rows: Rows['rows'], { separator, skipRows }: CsvOptions): string | undefined {
  const other = rows[0].length === 1 ? separatorIn(rows[0][0], separator) : undefined;
  if (other) return `may need separator=${other}`;
  const title = titleRowsIn(rows);
  return title ? `seems to have a title, and may need skip_rows=${skipRows + title}` : undefined;
}
