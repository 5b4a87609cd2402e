/** The dtype that pandas infers for a column of a CSV file or a sheet. */
import type { Cell, StoredType } from '../../../data/formats';
import type { FileColumn } from '../../shared/fileTables';

export interface CellOptions {
  readonly naValues: readonly (string | number)[];
  readonly keepsDefaultNa: boolean;
  readonly thousands?: string;
  readonly decimal?: string;
}

const DEFAULT_NA = [
  ...['', '#N/A', '#N/A N/A', '#NA', '-1.#IND', '-1.#QNAN', '-NaN', '-nan', '1.#IND', '1.#QNAN'],
  ...['<NA>', 'N/A', 'NA', 'NULL', 'NaN', 'None', 'n/a', 'nan', 'null']
];

/** `doubt` is what pandas' versions and engines may read in different ways. */
type Kind = 'missing' | 'integer' | 'real' | 'boolean' | 'text' | 'timestamp' | 'doubt';

const INTEGER = /^[ \t]*[+-]?\d{1,18}[ \t]*$/;
const REAL = /^[ \t]*[+-]?(?:(?:\d{1,18}\.\d*|\.\d+)(?:e[+-]?\d\d?)?|\d{1,18}e[+-]?\d\d?)[ \t]*$/i;
const BOOLEAN = /^(?:True|TRUE|true|False|FALSE|false)$/;
/** Whatever `float` or one of the parsers might still take for a number or a truth value. */
const NUMBER_LIKE =
  /^\s*(?:[+-]?\s*(?:[\p{Nd}_.]+(?:e\s*[+-]?\s*\p{Nd}*)?|inf|infinity|nan)|true|false)\s*$/iu;
const ISO_DATE = /^(?:19|20)\d\d-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)?$/;

export function kindOfText(text: string): Kind {
  if (INTEGER.test(text)) return 'integer';
  if (REAL.test(text)) return 'real';
  if (BOOLEAN.test(text)) return 'boolean';
  // Two points, as in 31.12.2024, make no number.
  return NUMBER_LIKE.test(text) && text.indexOf('.') === text.lastIndexOf('.') ? 'doubt' : 'text';
}

function kindWithMarks(text: string, { thousands, decimal = '.' }: CellOptions): Kind {
  if (thousands === undefined && decimal === '.') return kindOfText(text);
  const plain = (thousands === undefined ? text : text.replaceAll(thousands, '')).replace(
    decimal,
    '.'
  );
  const kind = kindOfText(plain);
  if (kind === 'text') return kind;
  const shape = [...text].map(c => (c === thousands ? 'T' : c === decimal ? 'D' : c)).join('');
  return /^-?\d+(?:T\d+)*(?:D\d+)?$/.test(shape) || BOOLEAN.test(text) ? kind : 'doubt';
}

function kindsIn(cells: readonly Cell[], options: CellOptions): Set<Kind> {
  const { naValues, keepsDefaultNa } = options;
  const missing = new Set([...(keepsDefaultNa ? DEFAULT_NA : []), ...naValues.map(String)]);
  // `na_values=-1` also stands for "-1.0", in some engines.
  const numbers = new Set(naValues.filter(each => each !== '').map(Number));
  const kindOf = (cell: Cell = ''): Kind => {
    if (typeof cell === 'object') return cell.kind === 'date' ? 'timestamp' : 'doubt';
    if (typeof cell === 'boolean') return numbers.size ? 'doubt' : 'boolean';
    if (typeof cell === 'string' && missing.has(cell)) return 'missing';
    const kind = typeof cell === 'string' ? kindWithMarks(cell, options) : kindOfText(String(cell));
    const isNumber = kind === 'integer' || kind === 'real' || kind === 'boolean';
    const isOdd =
      options.thousands !== undefined || options.decimal !== undefined || kind === 'boolean';
    return isNumber && numbers.size && (isOdd || numbers.has(Number(cell))) ? 'doubt' : kind;
  };
  return new Set([...new Set(cells)].map(kindOf));
}

/** Where `isWhole` is false, the cells are only the first of the column. */
export function inferredColumn(
  cells: readonly Cell[],
  isWhole: boolean,
  options: CellOptions
): Omit<FileColumn, 'label'> {
  const kinds = kindsIn(cells, options);
  const isSure = isWhole && !kinds.has('doubt');
  const isMissing = kinds.delete('missing');
  const hasMissing = isMissing || (isSure ? false : undefined);
  // A sheet's numbers stay numbers beside its texts.
  if (kinds.has('text'))
    return {
      type: cells.every(cell => typeof (cell ?? '') === 'string') ? 'text' : undefined,
      hasWords: true,
      onlyWords: (isSure && kinds.size === 1) || undefined,
      hasMissing
    };
  return { type: isSure && cells.length ? typeOfKinds(kinds, isMissing) : undefined, hasMissing };
}

function typeOfKinds(kinds: ReadonlySet<Kind>, hasMissing: boolean): StoredType | undefined {
  if (kinds.has('timestamp')) return kinds.size === 1 ? 'timestamp' : undefined;
  if (kinds.has('boolean')) return kinds.size === 1 && !hasMissing ? 'boolean' : undefined;
  return kinds.has('real') || hasMissing ? 'real' : 'integer';
}

/** Whether `parse_dates` is sure to succeed. Where it fails, the column silently stays text. */
export function areDates(cells: readonly Cell[]): boolean {
  const [first] = cells;
  const shapeOf = (text: string): string => text.replace(/\d/g, '0');
  const isDate = (cell: Cell): boolean =>
    typeof cell === 'string' &&
    ISO_DATE.test(cell) &&
    shapeOf(cell) === shapeOf(String(first)) &&
    new Date(cell.slice(0, 10)).getUTCDate() === Number(cell.slice(8, 10));
  return cells.length > 0 && [...new Set(cells)].every(isDate);
}
