/** The schema of a frame that has just been read from a file. */
import { pythonText } from '../../base/pythonText';
import type { StoredType } from '../../data/formats';
import type { Elements } from './elements';
import type { FileColumn, FileTable } from './fileTables';
import type { Schema } from './schema';

/** How a library spells a dtype, where all its versions agree. */
export type Spelling = (column: FileColumn) => string | undefined;

const KINDS: Readonly<Record<StoredType, Elements['kind']>> = {
  boolean: 'boolean',
  integer: 'number',
  real: 'number',
  text: 'text',
  category: 'category',
  date: 'datetime',
  timestamp: 'datetime',
  duration: 'duration'
};

/** Such as `int64`, for a column of numbers. */
export function numberType({ type, sized }: FileColumn): string | undefined {
  return type === 'integer'
    ? (sized ?? 'int64')
    : type === 'real'
      ? (sized ?? 'float64')
      : undefined;
}

/** Says what is odd about the file, in place of a list of its columns. */
export function remarkOn({ columns, hint }: FileTable, file: string): string | undefined {
  if (!hint) return undefined;
  const [{ label }] = columns.length ? columns : [{ label: 0 }];
  const isUnsplit = columns.length === 1 && typeof label === 'string' && label.length < 200;
  return `${pythonText(file)} ${isUnsplit ? `has one column, ${pythonText(label)}; it ` : ''}${hint}`;
}

export function schemaOfFile(table: FileTable | undefined, spelling: Spelling): Schema | undefined {
  if (!table) return undefined;
  const columns = table.columns.map(({ label }) => String(label));
  if (new Set(columns).size < columns.length) return undefined;
  const elementsOf = (column: FileColumn): Elements => {
    const { type, hasMissing, hasWords, onlyWords } = column;
    const parts = {
      dtype: spelling(column),
      kind: type && KINDS[type],
      hasWords,
      onlyWords,
      hasMissing
    };
    return Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== undefined));
  };
  const numbered = table.columns.some(({ label }) => typeof label === 'number') || undefined;
  return {
    columns,
    open: table.isOpen || undefined,
    uncertain: table.isUnordered || numbered,
    numbered,
    elements: new Map(table.columns.map((column, at) => [columns[at], elementsOf(column)])),
    length: table.length,
    indexNames: table.indexNames?.map(String),
    origin: 'file',
    remark: remarkOn(table, table.file ?? '')
  };
}
