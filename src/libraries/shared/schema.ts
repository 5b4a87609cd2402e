/** The columns of a table, whichever library it belongs to. */
import { MAX_SHOWN_COLUMNS } from '../../base/limits';
import { keyOfData } from '../../models/model';
import type { Domain } from '../../types/model';
import { joinElements, type Elements } from './elements';

export interface Schema {
  /** In order. */
  readonly columns: readonly string[];
  /** Set where the table may have further columns, so that no label is wrong. */
  readonly open?: true;
  /** Set where some of the columns are there on some paths only, or their order is not known. */
  readonly uncertain?: true;
  /** What each column holds, for those of which something is known. */
  readonly elements?: ReadonlyMap<string, Elements>;
  /** The number of rows. */
  readonly length?: number;
  /** The names of the index's levels; absent where they are not known. */
  readonly indexNames?: readonly string[];
  /** Absent for a table that the code spells out. */
  readonly origin?: 'file' | 'run';
  /** What may explain any missing column, such as a file's separator. It ends a message. */
  readonly remark?: string;
}

function isSame(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  return a?.length === b?.length && (a ?? []).every((name, i) => name === b![i]);
}

function shared<T>(a: T, b: T): T | undefined {
  return a === b ? a : undefined;
}

function joinSchemas(a: Schema, b: Schema): Schema {
  const elements = [...(a.elements ?? [])].flatMap(([label, own]) => {
    const other = b.elements?.get(label);
    return other ? [[label, joinElements(own, other)] as const] : [];
  });
  return {
    columns: [...new Set([...a.columns, ...b.columns])],
    open: a.open ?? b.open,
    uncertain:
      a.uncertain ??
      b.uncertain ??
      (isSame(a.columns, b.columns) && new Set(a.columns).size === a.columns.length
        ? undefined
        : true),
    elements: new Map(elements),
    length: shared(a.length, b.length),
    indexNames: isSame(a.indexNames, b.indexNames) ? a.indexNames : undefined,
    origin: shared(a.origin, b.origin),
    remark: shared(a.remark, b.remark)
  };
}

export const SCHEMA: Domain<Schema> = {
  name: 'schema',
  mutable: true,
  join: joinSchemas,
  widen: () => undefined,
  key: keyOfData,
  print({ columns }) {
    const shown = columns.slice(0, MAX_SHOWN_COLUMNS).map(column => JSON.stringify(column));
    if (columns.length > shown.length) shown.push(`and ${columns.length - shown.length} more`);
    return `columns: ${shown.join(', ').replace(/(.{60,}?",) /g, '$1\n  ')}`;
  },
  labels: ({ columns }) => columns
};

/** The columns are there afterwards, and nothing is known of what they hold. */
export function adding(schema: Schema, labels: readonly string[]): Schema {
  const added = [...new Set(labels)].filter(label => !schema.columns.includes(label));
  return { ...dropping(schema, labels), columns: [...schema.columns, ...added] };
}

export function dropping(schema: Schema, labels: readonly string[]): Schema {
  return {
    ...schema,
    columns: schema.columns.filter(column => !labels.includes(column)),
    elements:
      schema.elements && new Map([...schema.elements].filter(([label]) => !labels.includes(label)))
  };
}

/** What the kernel saw, together with what was known. Cells may have run out of order, so either counts. */
export function withSeen(
  known: Schema | undefined,
  columns: readonly string[],
  indexNames: readonly string[] = []
): Schema | undefined {
  if (!known) return { columns, indexNames, origin: 'run' };
  const both = joinSchemas(known, { columns, indexNames });
  return both.columns.length > known.columns.length ? both : undefined;
}
