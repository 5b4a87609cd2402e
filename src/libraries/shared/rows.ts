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
