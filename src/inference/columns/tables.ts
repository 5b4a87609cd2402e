/** Which types are tables of pandas or polars, and what is known of one table. */
import type { Expr } from '../../syntax/ast';
import type { ClassInfo } from '../../types/classes';
import { refined } from '../../types/create';
import type { Instance, Type } from '../../types/model';
import { mapUnion, membersOf } from '../../types/unions';

export interface Layout {
  readonly columns: readonly string[];
  /** The names of a pandas index, or the keys of a grouping; absent where they are not known. */
  readonly indexNames?: readonly string[];
}

export interface Table extends Layout {
  /** The plain type, without the layout. */
  readonly type: Instance;
}

export function isPandasClass(cls: ClassInfo): boolean {
  return cls.fullName.startsWith('pandas.');
}

export function isPandas(type: Type, name: string): boolean {
  return type.kind === 'instance' && type.cls.name === name && isPandasClass(type.cls);
}

export function isFrameOrSeries(type: Type): boolean {
  return isPandas(type, 'DataFrame') || isPandas(type, 'Series');
}

export function mayBeFrameOrSeries(type: Type): boolean {
  return membersOf(type).some(isFrameOrSeries);
}

type TableKind = 'pandas frame' | 'pandas groups' | 'polars frame' | 'polars groups';

const KINDS = new Map<string, TableKind>([
  ['pandas.core.frame.DataFrame', 'pandas frame'],
  ['pandas.core.groupby.generic.DataFrameGroupBy', 'pandas groups'],
  ['polars.dataframe.frame.DataFrame', 'polars frame'],
  ['polars.lazyframe.frame.LazyFrame', 'polars frame'],
  ['polars.dataframe.group_by.GroupBy', 'polars groups'],
  ['polars.lazyframe.group_by.LazyGroupBy', 'polars groups']
]);

/** A subclass has none: it may treat labels in its own way. */
export function tableKind(type: Type): TableKind | undefined {
  return type.kind === 'instance' ? KINDS.get(type.cls.fullName) : undefined;
}

/** `type` with the layout, if it is a table or may be one. */
export function withLayout(type: Type, layout: Layout | undefined): Type {
  const table = layout && membersOf(type).find(tableKind);
  return table?.kind === 'instance'
    ? refined(table, { columns: layout!.columns, indexNames: layout!.indexNames })
    : type;
}

export function hasColumns(type: Type): boolean {
  return type.kind === 'union'
    ? type.members.some(hasColumns)
    : type.kind === 'instance' && type.refinement?.columns !== undefined;
}

export function withoutLayout(type: Type): Type {
  if (!hasColumns(type)) return type;
  return mapUnion(type, member =>
    member.kind === 'instance' && hasColumns(member) ? refined(member, undefined) : member
  );
}

/**
 * A layout describes one object at one moment, so it must not travel with the type into a list, a
 * type variable or a function's result. It is kept beside the expression instead.
 */
const tables = new WeakMap<Expr, Table>();

/** What was known of the table when `expr` was last inferred. */
export function tableAt(expr: Expr): Table | undefined {
  return tables.get(expr);
}

/** Moves the layout from the type to the expression. */
export function detachLayout(expr: Expr, type: Type): Type {
  const plain = withoutLayout(type);
  if (type.kind === 'instance' && plain.kind === 'instance' && plain !== type) {
    const { columns, indexNames } = type.refinement!;
    tables.set(expr, { type: plain, columns: columns!, indexNames });
  } else if (HOLDS_TABLE.has(expr.kind)) tables.delete(expr);
  return plain;
}

const HOLDS_TABLE: ReadonlySet<Expr['kind']> = new Set(['Name', 'Call', 'Subscript']);
