/** A table as some library would read it from a file. It holds names, types and sizes, and no values. */
import type { ByteFile } from '../../data/bytes';
import type { Formats } from '../../data/dataFiles';
import type { Json, JsonObject, StoredType, Text, TextOptions } from '../../data/formats';

export type Label = string | number;

export interface FileColumn {
  readonly label: Label;
  readonly type?: StoredType;
  /** Such as `int32`, for numbers that need not have 64 bits. */
  readonly sized?: string;
  readonly hasWords?: true;
  readonly onlyWords?: true;
  readonly hasMissing?: boolean;
}

export interface FileTable {
  readonly columns: readonly FileColumn[];
  /** The part that was not read may bring more columns. */
  readonly isOpen?: boolean;
  /** The columns may come in another order. */
  readonly isUnordered?: boolean;
  readonly length?: number;
  /** The names of the index's levels, where they are known. */
  readonly indexNames?: readonly Label[];
  /** The file's name, without its folder. */
  readonly file?: string;
  /** What is odd about the file and may explain a missing column. It follows the file's name. */
  readonly hint?: string;
}

/** Why the reader raises. */
export interface Refusal {
  readonly refusal: string;
  readonly raises: string;
}

/** An argument names something that the file does not have. */
export interface Lack {
  readonly lacking: Label;
  readonly argument: string;
  readonly present: FileTable;
}

export type Reading<T = FileTable> = T | Refusal | Lack | undefined;

export function withoutTypes(table: FileTable): FileTable {
  return { ...table, columns: table.columns.map(({ label }) => ({ label })) };
}

/** For a reader that decodes the whole file strictly. */
export function textOrRefusal(
  file: ByteFile,
  formats: Formats,
  options: TextOptions
): Reading<Text> {
  const text = formats.readText(file, options);
  if (!text || 'text' in text) return text;
  const refusal = `is not UTF-8; it may need encoding="${text.likely}"`;
  return { refusal, raises: 'UnicodeDecodeError' };
}

const SEPARATORS = [';', '\t', ',', '|'];

/** The separator that would split a lone field, as it is written in Python. */
export function separatorIn(field: string, used: string | undefined): string | undefined {
  const found = SEPARATORS.find(each => each !== used && field.includes(each));
  return found && JSON.stringify(found);
}

/** How far down a title may push the header. */
const TITLE_ROWS = 12;

/** How many rows stand above the first one that fills the table's width with texts. */
export function titleRowsIn(rows: readonly (readonly unknown[])[]): number | undefined {
  const filled = rows
    .slice(0, TITLE_ROWS)
    .map(row => row.filter(cell => cell !== '' && cell !== undefined));
  const width = Math.max(0, ...filled.map(({ length }) => length));
  const at = filled.findIndex(({ length }) => length === width);
  const isHeader = filled[at]?.every(cell => typeof cell === 'string' && /\p{L}/u.test(cell));
  return at > 0 && isHeader && filled[0].length <= width / 2 ? at : undefined;
}

/** The values under each key of some records, in the order in which the keys first occur. */
export function valuesByKey(records: readonly JsonObject[]): Map<string, Json[]> {
  const columns = new Map<string, Json[]>();
  for (const { entries } of records) {
    for (const [key, value] of entries) {
      if (!columns.has(key)) columns.set(key, []);
      if (value.kind !== 'null') columns.get(key)!.push(value);
    }
  }
  return columns;
}

export function areRecords(values: readonly Json[]): values is readonly JsonObject[] {
  return values.length > 0 && values.every(({ kind }) => kind === 'object');
}
