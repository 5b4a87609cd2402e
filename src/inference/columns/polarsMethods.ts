/** The labels that each method of a polars frame or grouping takes, and the columns that it gives. */
import { partsOfArgument } from '../../binding/tableUses';
import type { Call, Expr, Subscript } from '../../syntax/ast';
import { wordSet } from '../../syntax/tokens';
import type { Type } from '../../types/model';
import type { Flow } from '../flow/flow';
import { adding, argument, checkLabel, dropping, isLabel, renaming } from './labels';
import { columnsMadeBy, columnsReadBy, isPlainName } from './polarsExpressions';
import { tableAt, tableKind, withLayout, type Layout, type Table } from './tables';

const KEEPING = wordSet(
  `bottom_k cache cast clone collect drop_nans drop_nulls explode fill_nan fill_null filter gather_every
   head interpolate lazy limit rechunk remove reverse sample shift slice sort tail to_pandas top_k
   unique`
);

/** Methods whose positional arguments are columns or expressions, with keywords that are so too. */
const TAKING_COLUMNS = new Map<string, readonly string[] | 'all'>(
  Object.entries({
    agg: 'all',
    drop_nulls: ['subset'],
    explode: ['columns'],
    filter: [],
    get_column: ['name'],
    group_by: 'all',
    partition_by: ['by'],
    remove: [],
    select: 'all',
    sort: ['by'],
    unique: ['subset'],
    with_columns: 'all'
  } as const)
);

/** Says whether every column that `expr` reads is there. */
function checkColumns(flow: Flow, table: Table, expr: Expr | undefined): boolean {
  const labels = (expr ? partsOfArgument(expr) : []).flatMap(part =>
    isPlainName(part) ? [part] : columnsReadBy(part)
  );
  return labels.map(label => checkLabel(flow, table, label)).every(Boolean);
}

function checkArguments(flow: Flow, call: Call, name: string, table: Table): boolean {
  const keywords = TAKING_COLUMNS.get(name);
  if (!keywords) return true;
  const results = call.args.map(({ keyword, star, value }) => {
    if (star === '**') return true;
    if (keyword && (name === 'filter' || name === 'remove'))
      return checkLabel(flow, table, keyword);
    // Under a keyword, a list is a value.
    const named =
      keywords === 'all'
        ? partsOfArgument(value)[0] === value
        : keyword && keywords.includes(keyword.id);
    return keyword && !named ? true : checkColumns(flow, table, value);
  });
  return results.every(Boolean);
}

/** The names of the columns that the arguments make, if all of them can be told. */
function outputs(call: Call): string[] | undefined {
  const names = call.args.flatMap(({ keyword, star, value }) => {
    if (keyword) return keyword.id === 'maintain_order' ? [] : [[keyword.id]];
    return star ? [undefined] : partsOfArgument(value).map(columnsMadeBy);
  });
  return names.every(name => name !== undefined) ? names.flat() : undefined;
}

/** Checks a call of a method, and gives the layout of the frame or grouping that it makes. */
export function polarsMethod(
  flow: Flow,
  call: Call,
  name: string,
  table: Table
): Layout | undefined {
  const sound = checkArguments(flow, call, name, table);
  const made = sound && TAKING_COLUMNS.get(name) === 'all' ? outputs(call) : undefined;
  if (tableKind(table.type) === 'polars groups') {
    const keys = table.indexNames;
    return made && keys && { columns: [...keys, ...made], indexNames: [] };
  }
  if (KEEPING.has(name)) return table;
  switch (name) {
    case 'select':
      return made && { columns: made, indexNames: [] };
    case 'with_columns':
      return made && adding(table, made);
    case 'group_by':
      return { columns: table.columns, indexNames: made };
    case 'drop': {
      const labels = call.args.flatMap(arg => (arg.keyword ? [] : partsOfArgument(arg.value)));
      if (!argument(call, 'strict')) for (const label of labels) checkColumns(flow, table, label);
      return labels.every(isPlainName)
        ? dropping(
            table,
            labels.map(({ value }) => value)
          )
        : undefined;
    }
    case 'rename': {
      const mapping = argument(call, 'mapping', 0);
      const strict = mapping?.kind === 'Dict' && !argument(call, 'strict');
      const known = (strict ? mapping.entries : []).map(({ key }) =>
        checkColumns(flow, table, key)
      );
      return known.every(Boolean) ? renaming(table, mapping) : undefined;
    }
    default:
      return undefined;
  }
}

/** Checks the keys of `left.join(right, ...)`. */
export function checkJoin(flow: Flow, call: Call, left: Expr): void {
  const sides = [
    [left, 'left_on'],
    [argument(call, 'other', 0), 'right_on']
  ] as const;
  sides.every(([side, keyword]) => {
    const table = side && tableAt(side);
    return !table || checkColumns(flow, table, argument(call, 'on', 1) ?? argument(call, keyword));
  });
}

/** `frame["a"]`, `frame[["a", "b"]]`, `frame[rows, "a"]` and `frame[1:3]`. */
export function readPolarsItem(flow: Flow, { index }: Subscript, table: Table, type: Type): Type {
  if (index.kind === 'Slice')
    return isLabel(index.lower) || isLabel(index.upper) ? type : withLayout(type, table);
  const keys = partsOfArgument(index).flatMap(partsOfArgument);
  const labels = keys.filter(isPlainName);
  const sound = labels.map(label => checkLabel(flow, table, label)).every(Boolean);
  return sound && index.kind === 'List' && keys.length && labels.length === keys.length
    ? withLayout(type, { columns: labels.map(({ value }) => value), indexNames: [] })
    : type;
}
