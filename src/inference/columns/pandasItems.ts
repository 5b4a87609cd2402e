/** Reading and storing the columns of a pandas frame by subscript, `loc` and attribute. */
import { nearName } from '../../base/nearName';
import { rootName } from '../../binding/tableUses';
import { attributeNames } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import type { Attribute, Expr, Subscript } from '../../syntax/ast';
import { ERROR } from '../../types/create';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { report, type Flow } from '../flow/flow';
import { setLayout } from './bindings';
import {
  adding,
  checkLabel,
  checkLabels,
  dropping,
  isLabel,
  labelsOf,
  listedLabels
} from './labels';
import { isPandas, tableAt, tableKind, withLayout, type Layout, type Table } from './tables';

/** With plain labels, one label that occurs once gives one column. */
function oneColumn(table: Table, label: string, type: Type): Type {
  if (table.columns.filter(column => column === label).length > 1) return type;
  return (
    membersOf(type).find(
      member => isPandas(member, 'Series') || isPandas(member, 'SeriesGroupBy')
    ) ?? type
  );
}

function selected(flow: Flow, table: Table, key: Expr, type: Type): Type {
  const grouped = tableKind(table.type) === 'pandas groups';
  checkLabels(flow, table, key, grouped);
  if (isLabel(key)) return oneColumn(table, key.value, type);
  const columns = listedLabels(key);
  // After a typo, the columns that were meant are not known.
  return columns?.every(label => table.columns.includes(label))
    ? withLayout(type, { columns, indexNames: table.indexNames })
    : type;
}

/** `frame[key]` and `groups[key]`. */
export function readItem(
  flow: Flow,
  { index }: Subscript,
  table: Table,
  key: Type,
  type: Type
): Type {
  if (isLabel(index) || index.kind === 'List') return selected(flow, table, index, type);
  return tableKind(table.type) === 'pandas frame' && picksRows(index, key)
    ? withLayout(table.type, table)
    : type;
}

/**
 * A slice or a mask. A series of labels picks columns instead, but only ones that the frame has, so
 * taking it for a mask accuses nobody.
 */
function picksRows(index: Expr, key: Type): boolean {
  if (index.kind === 'Slice' || index.kind === 'Compare') return true;
  if (index.kind === 'Unary') return index.op === '~';
  if (index.kind === 'Binary' && (index.op === '&' || index.op === '|')) return true;
  return (
    membersOf(key).some(member => isPandas(member, 'Series')) &&
    !membersOf(key).some(({ kind }) => kind === 'dynamic')
  );
}

const INDEXERS = new Set(['loc', 'at', 'iloc', 'iat']);

/** The frame of `frame.loc` and its kin. */
export function indexerOf(expr: Expr): { name: string; table: Table } | undefined {
  const table =
    expr.kind === 'Attribute' && INDEXERS.has(expr.attr.id) ? tableAt(expr.value) : undefined;
  return table && tableKind(table.type) === 'pandas frame'
    ? { name: (expr as Attribute).attr.id, table }
    : undefined;
}

function rowsAndColumns(index: Expr): readonly [rows: Expr, columns?: Expr] {
  return index.kind === 'Tuple' && index.items.length === 2
    ? [index.items[0], index.items[1]]
    : [index];
}

/** Under an index of several levels, `loc["a", "b"]` may name a row. */
function namesColumns(rows: Expr, { indexNames }: Layout): boolean {
  const severalRows = ['Slice', 'List', 'Tuple', 'Compare', 'Unary', 'Binary', 'Call'].includes(
    rows.kind
  );
  return indexNames ? indexNames.length < 2 : severalRows;
}

/** `frame.loc[rows, columns]` and its kin. */
export function readIndexed(
  flow: Flow,
  { index }: Subscript,
  name: string,
  table: Table,
  type: Type
): Type {
  const [rows, columns] = rowsAndColumns(index);
  const all = !columns || (columns.kind === 'Slice' && !columns.lower && !columns.upper);
  if (all)
    return isPandas(type, 'DataFrame') && rows.kind !== 'Tuple' ? withLayout(type, table) : type;
  if (name.startsWith('i') || !namesColumns(rows, table)) return type;
  const result = selected(flow, table, columns, type);
  return isLabel(columns) || isPandas(type, 'DataFrame') ? result : type;
}

/** `frame.name` and `groups.name`, where they are not called. */
export function readColumnAttribute(
  flow: Flow,
  { attr }: Attribute,
  table: Table,
  type: Type
): Type {
  if (attr.id.startsWith('_') || findMember(table.type.cls, attr.id)) return type;
  const grouped = tableKind(table.type) === 'pandas groups';
  if (table.columns.includes(attr.id)) return oneColumn(table, attr.id, type);
  const member = nearName(attr.id, table.columns)
    ? undefined
    : nearName(attr.id, attributeNames(table.type));
  if (!member) return checkLabel(flow, table, attr, grouped) ? type : ERROR;
  const message = `The frame has no column or attribute '${attr.id}'; did you mean '${member}'?`;
  if (!flow.raising.length) report(flow, attr, 'unknown-column', message, { suggestion: member });
  return ERROR;
}

/** Follows `target = value`, or `del target`, where the target starts from a frame's name. */
export function storeInFrame(
  flow: Flow,
  target: Attribute | Subscript,
  value: Expr | 'del' | undefined
): void {
  const root = rootName(target);
  const table = root && tableAt(root);
  if (!table) return;
  const layout = tableKind(table.type)?.endsWith('frame')
    ? afterStore(flow, target, value, table)
    : undefined;
  if (layout !== table) setLayout(flow, root, layout);
}

function afterStore(
  flow: Flow,
  target: Attribute | Subscript,
  value: Expr | 'del' | undefined,
  table: Table
): Layout | undefined {
  const holder = target.value;
  if (target.kind === 'Subscript' && holder.kind === 'Name') {
    const labels = listedLabels(target.index);
    if (value === 'del') checkLabels(flow, table, target.index);
    if (labels) return (value === 'del' ? dropping : adding)(table, labels);
    return target.index.kind === 'Slice' || target.index.kind === 'Compare' ? table : undefined;
  }
  if (target.kind === 'Attribute' && holder.kind === 'Name' && target.attr.id === 'columns') {
    const columns = value && value !== 'del' && value.kind !== 'Str' ? labelsOf(value) : undefined;
    return columns && { columns, indexNames: table.indexNames };
  }
  const indexer = indexerOf(holder);
  if (indexer && target.kind === 'Subscript' && (holder as Attribute).value.kind === 'Name') {
    const [rows, columns] = rowsAndColumns(target.index);
    if (indexer.name.startsWith('i') || columns?.kind === 'Slice') return table;
    // A name may stand for a tuple, whose second part would be a new column.
    if (!columns) return rows.kind === 'Name' || rows.kind === 'Tuple' ? undefined : table;
    const labels = listedLabels(columns);
    return labels && adding(table, labels);
  }
  return afterInnerChange(target, table);
}

/** The layout after something inside the frame has been changed, as by `frame.index.name = ...`. */
export function afterInnerChange(path: Attribute | Subscript, table: Table): Layout | undefined {
  let first = path;
  while (first.value.kind === 'Attribute' || first.value.kind === 'Subscript') first = first.value;
  const part = first.kind === 'Attribute' ? first.attr.id : undefined;
  if (part === 'columns' || part === '__dict__') return undefined;
  return part === 'index' ? { columns: table.columns } : table;
}
