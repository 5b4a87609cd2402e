/** The rows of a frame or a series: how many there are, and what its index calls them. */

export type Label = string | number;

export interface RowLabels {
  readonly levels?: number;
  /** What every label is, where there is one level. */
  readonly kind?: 'integer' | 'text' | 'datetime';
  /** They count from 0, in order. */
  readonly isRange?: true;
  /** In order. They are written in the code or are names of columns, so a message may show them. */
  readonly known?: readonly Label[];
  /** Set where some of `known` may be gone, repeated or in another place. */
  readonly partly?: true;
}

export interface Rows {
  /** The number of rows. */
  readonly length?: number;
  /** The names of the index's levels; absent where they are not known. */
  readonly indexNames?: readonly string[];
  readonly rowLabels?: RowLabels;
}

export function isSame<T>(a: readonly T[] | undefined, b: readonly T[] | undefined): boolean {
  return a?.length === b?.length && (a ?? []).every((item, i) => item === b![i]);
}

export function ifEqual<T>(a: T, b: T): T | undefined {
  return a === b ? a : undefined;
}

/** Has every part, so that spreading it over a table replaces all that was known of its rows. */
export function rowsOf({ length, indexNames, rowLabels }: Rows): Rows {
  return { length, indexNames, rowLabels };
}

function joinRowLabels(a: RowLabels, b: RowLabels): RowLabels {
  const same = isSame(a.known, b.known);
  const known = same ? a.known : a.known && b.known && [...new Set([...a.known, ...b.known])];
  return {
    levels: ifEqual(a.levels, b.levels),
    kind: ifEqual(a.kind, b.kind),
    isRange: a.isRange && b.isRange,
    known,
    partly: known && (same ? (a.partly ?? b.partly) : true)
  };
}

export function joinRows(a: Rows, b: Rows): Rows {
  return {
    length: ifEqual(a.length, b.length),
    indexNames: isSame(a.indexNames, b.indexNames) ? a.indexNames : undefined,
    rowLabels: a.rowLabels && b.rowLabels && joinRowLabels(a.rowLabels, b.rowLabels)
  };
}

/** Rows that are numbered from 0. */
export function counting(length: number | undefined): Rows {
  return { length, indexNames: [], rowLabels: { levels: 1, kind: 'integer', isRange: true } };
}

/** Rows that are called by these labels. */
export function labelledRows(known: readonly Label[], partly?: true): Rows {
  const kinds = new Set(known.map(label => (typeof label === 'string' ? 'text' : 'integer')));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  return {
    length: partly ? undefined : known.length,
    indexNames: [],
    rowLabels: { levels: 1, kind, known, partly }
  };
}

/** Some of the rows, in any order. */
export function someRows({ indexNames, rowLabels }: Rows, length?: number): Rows {
  const partly = rowLabels?.known && true;
  return {
    length,
    indexNames,
    rowLabels: rowLabels && { ...rowLabels, isRange: undefined, partly }
  };
}

/** Whether both are sure to have the same labels in the same order. */
export function areAligned(a: Rows, b: Rows): boolean {
  const [one, other] = [a.rowLabels, b.rowLabels];
  if (a.length === undefined || a.length !== b.length || !one || !other) return false;
  return one.isRange
    ? other.isRange === true
    : !!one.known && !one.partly && !other.partly && isSame(one.known, other.known);
}
