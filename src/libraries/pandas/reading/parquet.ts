/** `read_parquet`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { ParquetColumn, StoredType } from '../../../data/formats';
import type { FileColumn, Reading } from '../../shared/fileTables';

/** What pandas notes in a file that it writes. It is from the file, so any part may be otherwise. */
interface Notes {
  readonly index_columns?: readonly (string | { readonly name?: unknown } | null)[];
  readonly column_indexes?: readonly ({ readonly pandas_type?: unknown } | null)[];
  readonly columns?: readonly ({
    readonly field_name?: unknown;
    readonly name?: unknown;
    readonly numpy_type?: unknown;
  } | null)[];
}

function notesIn(text = '{}'): Notes | undefined {
  try {
    const notes = JSON.parse(text) as Notes;
    const lists = [notes.index_columns, notes.column_indexes, notes.columns];
    return lists.every(list => Array.isArray(list ?? [])) ? notes : undefined;
  } catch {
    return undefined;
  }
}

export function readParquet(
  file: ByteFile,
  formats: Formats,
  wanted: readonly string[] | undefined
): Reading {
  const table = formats.readParquet(file);
  const notes = table && notesIn(table.notes.get('pandas'));
  if (!notes) return undefined;
  // Labels that were numbers or tuples are stored as texts, and turned back.
  const levels = notes.column_indexes ?? [];
  if (
    levels.length > 1 ||
    levels.some(level => !/^(unicode|object|string)$/.test(String(level?.pandas_type)))
  )
    return undefined;
  const noted = new Map(notes.columns?.map(each => [each?.field_name, each]));
  const index = notes.index_columns ?? [];
  const columnOf = (column: ParquetColumn): FileColumn => {
    const type = typeOf(column, noted.get(column.name)?.numpy_type);
    return { label: column.name, type, sized: type === column.type ? column.sized : undefined };
  };
  const stored = table.columns.map(columnOf);
  const lacking = wanted?.find(
    name => !name.includes('.') && !stored.some(({ label }) => label === name)
  );
  if (lacking !== undefined) return { argument: 'columns', lacking, present: { columns: stored } };
  const chosen = wanted?.map(name => stored.find(({ label }) => label === name)) ?? stored;
  if (!chosen.every(column => column !== undefined) || new Set(chosen).size < chosen.length)
    return undefined;
  return {
    columns: chosen.filter(({ label }) => !index.includes(String(label))),
    length: chosen.length ? table.length : undefined,
    indexNames: index
      .map(level => (typeof level === 'string' ? noted.get(level) : level)?.name)
      .filter(name => typeof name === 'string' || typeof name === 'number')
  };
}

function typeOf({ type, nulls }: ParquetColumn, noted: unknown): StoredType | undefined {
  // Its own nullable and Arrow dtypes come back as they were.
  if (/^(U?Int|Float|boolean)|\[pyarrow\]/.test(String(noted)) || type === 'date') return undefined;
  if (type !== 'integer' && type !== 'boolean') return type;
  return nulls === 0 ? type : nulls && type === 'integer' ? 'real' : undefined;
}
