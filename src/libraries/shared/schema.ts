/** The columns of a table, whichever library it belongs to. */
import { MAX_SHOWN_COLUMNS } from '../../base/limits';
import type { SeenValue } from '../../base/observations';
import { keyOfData } from '../../models/model';
import type { Domain } from '../../types/model';
import { elementsOfName, joinElements, someOf, type Elements } from './elements';
import { ifEqual, isSame, joinRows, someRows, type Rows } from './rows';

/** What became of a column that is no longer there. */
export interface Fate {
  /** It ends a message: `it was dropped in cell 4`. */
  readonly story: string;
  /** Its new name, if it has just one. */
  readonly now?: string;
}

export interface Schema extends Rows {
  /** In order. */
  readonly columns: readonly string[];
  /** Set where the table may have further columns, so that no label is wrong. */
  readonly open?: true;
  /** Set where some of the columns are there on some paths only, or their order is not known. */
  readonly uncertain?: true;
  /** Set where some labels are numbers, which `columns` spells as texts. It goes with `uncertain`. */
  readonly numbered?: true;
  /** What each column holds, for those of which something is known. */
  readonly elements?: ReadonlyMap<string, Elements>;
  readonly fates?: ReadonlyMap<string, Fate>;
  /** Absent for a table that the code spells out. */
  readonly origin?: 'file' | 'run';
  /** What may explain any missing column, such as a file's separator. It ends a message. */
  readonly remark?: string;
}

/** A label that occurs twice picks a frame, so that is not forgotten. */
function repeated({ columns }: Schema): string[] {
  return new Set(columns).size < columns.length
    ? columns.filter((label, at) => columns.indexOf(label) < at)
    : [];
}

function joinSchemas(a: Schema, b: Schema): Schema {
  const elements = [...(a.elements ?? [])].flatMap(([label, own]) => {
    const other = b.elements?.get(label);
    return other ? [[label, joinElements(own, other)] as const] : [];
  });
  return {
    columns: [
      ...new Set([...a.columns, ...b.columns]),
      ...new Set([...repeated(a), ...repeated(b)])
    ],
    open: a.open ?? b.open,
    numbered: a.numbered ?? b.numbered,
    uncertain:
      a.uncertain ??
      b.uncertain ??
      (isSame(a.columns, b.columns) && new Set(a.columns).size === a.columns.length
        ? undefined
        : true),
    elements: new Map(elements),
    ...joinRows(a, b),
    fates: ifEqual(a.fates, b.fates),
    origin: ifEqual(a.origin, b.origin),
    remark: ifEqual(a.remark, b.remark)
  };
}

export const SCHEMA: Domain<Schema> = {
  name: 'schema',
  mutable: true,
  join: joinSchemas,
  widen: () => undefined,
  key: keyOfData,
  print: () => undefined,
  tabulate({ columns, open, elements, length, origin }) {
    const shown = columns
      .slice(0, MAX_SHOWN_COLUMNS)
      .map(
        label => [label, elements?.get(label)?.dtype ?? elements?.get(label)?.kind ?? ''] as const
      );
    return columns.length
      ? {
          columns: shown,
          hidden: columns.length - shown.length,
          isOpen: !!open,
          rows: length,
          origin
        }
      : undefined;
  },
  labels: ({ columns }) => columns
};

/** The number of columns, if that is sure. */
export function widthOf({ columns, open, uncertain }: Schema): number | undefined {
  return open || uncertain ? undefined : columns.length;
}

/** Keeps for later messages what became of some labels. */
export function withFates(
  schema: Schema,
  labels: readonly string[],
  fateOf: (label: string) => Fate
): Schema {
  const fates = labels.map(label => [label, fateOf(label)] as const);
  return fates.length ? { ...schema, fates: new Map([...(schema.fates ?? []), ...fates]) } : schema;
}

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
  { columns, dtypes, indexNames = [], doubtful, merged, shape }: SeenValue
): Schema | undefined {
  if (!columns) return undefined;
  if (doubtful)
    return known && !known.open
      ? undefined
      : { columns, open: true, uncertain: true, origin: 'run' };
  const isSingle = new Set(columns).size === columns.length;
  const elements = new Map(
    isSingle ? columns.map((label, at) => [label, elementsOfName(dtypes?.[at])]) : []
  );
  const seen: Schema = {
    columns,
    elements,
    indexNames,
    uncertain: merged || undefined,
    length: shape?.[0],
    origin: 'run'
  };
  if (!known || (known.open && known.columns.every(label => columns.includes(label)))) return seen;
  if (known.uncertain && !known.open && columns.every(label => known.columns.includes(label)))
    return seen;
  const both = joinSchemas(known, seen);
  return known.open
    ? { ...both, open: undefined, origin: 'run' }
    : both.columns.length > known.columns.length
      ? both
      : undefined;
}

export function elementsIn(schema: Schema, label: string): Elements {
  return schema.elements?.get(label) ?? {};
}

export function mapElements(
  schema: Schema,
  change: (elements: Elements, label: string) => Elements
): Schema {
  return {
    ...schema,
    elements: new Map(
      schema.columns.map(label => [label, change(elementsIn(schema, label), label)])
    )
  };
}

/** With a column that is new, or replaces the one of that label. */
export function withColumn(schema: Schema, label: string, elements: Elements): Schema {
  const added = adding(schema, [label]);
  return { ...added, elements: new Map(added.elements).set(label, elements) };
}

/** With some of the rows, in any order. */
export function filtered(schema: Schema, length?: number): Schema {
  return { ...mapElements(schema, someOf), ...someRows(schema, length) };
}

/** With just these columns, which it has. The others were left out at `place`. */
export function selecting(schema: Schema, columns: readonly string[], place: string): Schema {
  const left = schema.columns.filter(column => !columns.includes(column));
  const kept = mapElements(
    { ...schema, columns, open: undefined, uncertain: schema.numbered },
    elements => elements
  );
  return withFates(kept, left, () => ({ story: `it was left out ${place}` }));
}

/** The first column that cannot be read as numbers. `needsRows` is for a use that raises on an empty table too. */
export function columnOfWords(schema: Schema, needsRows = false): string | undefined {
  return schema.uncertain && !schema.numbered
    ? undefined
    : schema.columns.find(
        label =>
          elementsIn(schema, label).hasWords ?? (needsRows && elementsIn(schema, label).onlyWords)
      );
}
