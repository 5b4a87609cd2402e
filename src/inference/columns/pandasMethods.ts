/** The labels that each method of a pandas frame or grouping takes, and the columns that it gives. */
import { nearName } from '../../base/nearName';
import { CHANGING_METHODS, isInPlace } from '../../binding/tableUses';
import type { Call, Expr } from '../../syntax/ast';
import { wordSet } from '../../syntax/tokens';
import type { Flow } from '../flow/flow';
import {
  adding,
  argument,
  checkLabel,
  checkLabels,
  dropping,
  isConstant,
  isLabel,
  keysOf,
  listedLabels,
  renaming
} from './labels';
import { tableAt, type Layout, type Table } from './tables';

/** With `axis=1`, some of these drop columns; a list that is too long accuses nobody. */
const KEEPING = wordSet(
  `abs astype bfill clip convert_dtypes copy cummax cummin cumprod cumsum diff drop_duplicates dropna
   explode ffill fillna head infer_objects interpolate isna isnull mask nlargest notna notnull
   nsmallest pct_change query rank replace round sample sort_values tail where`
);

/** A parameter that takes labels: its name, its position, and whether an index's name will do. */
type LabelParameter = readonly [name: string, position: number, orIndex?: boolean];

const LABEL_PARAMETERS = new Map<string, readonly LabelParameter[]>(
  Object.entries({
    boxplot: [
      ['column', 0],
      ['by', 1, true]
    ],
    drop_duplicates: [['subset', 0]],
    dropna: [['subset', -1]],
    duplicated: [['subset', 0]],
    explode: [['column', 0]],
    groupby: [['by', 0, true]],
    hist: [
      ['column', 0],
      ['by', 1, true]
    ],
    join: [['on', 1, true]],
    melt: [
      ['id_vars', 0],
      ['value_vars', 1]
    ],
    nlargest: [['columns', 1]],
    nsmallest: [['columns', 1]],
    pivot: [
      ['columns', -1],
      ['index', -1],
      ['values', -1]
    ],
    pivot_table: [
      ['values', 0],
      ['index', 1, true],
      ['columns', 2, true]
    ],
    pop: [['item', 0]],
    set_index: [['keys', 0]],
    sort_values: [['by', 0, true]],
    value_counts: [['subset', 0, true]]
  } as const)
);

/** Which way a method works: `undefined` where `axis` is computed. */
function axisOf(call: Call): 'rows' | 'columns' | undefined {
  const axis = argument(call, 'axis');
  const value = axis?.kind === 'Int' || axis?.kind === 'Str' ? String(axis.value) : undefined;
  if (!axis || value === '0' || value === 'index' || value === 'rows') return 'rows';
  return value === '1' || value === 'columns' ? 'columns' : undefined;
}

/** Checks a call of a frame's method, and gives the layout of the frame or grouping that it makes. */
export function frameMethod(
  flow: Flow,
  call: Call,
  name: string,
  table: Table
): Layout | undefined {
  if (call.args.some(({ star }) => star)) return undefined;
  const axis = axisOf(call);
  if (axis === 'rows' && !(name === 'groupby' && listsGroupOfEachRow(call, table)))
    for (const [keyword, position, orIndex] of LABEL_PARAMETERS.get(name) ?? [])
      checkLabels(flow, table, argument(call, keyword, position), orIndex);
  if (name === 'astype') checkKeys(flow, table, argument(call, 'dtype', 0));
  if (KEEPING.has(name)) return argument(call, 'ignore_index') ? { columns: table.columns } : table;
  switch (name) {
    case 'sort_index':
      return table;
    case 'assign':
      return adding(
        table,
        call.args.flatMap(({ keyword }) => keyword?.id ?? [])
      );
    case 'drop':
      return drop(flow, call, table);
    case 'rename': {
      const mapping =
        argument(call, 'columns') ?? (axis === 'columns' ? argument(call, 'mapper', 0) : undefined);
      return mapping ? renaming(table, mapping) : axis === 'rows' ? table : undefined;
    }
    case 'groupby':
      return axis === 'rows' ? grouping(call, table) : undefined;
    case 'set_index':
      return setIndex(call, table);
    case 'reset_index':
      return resetIndex(call, table);
    default:
      return undefined;
  }
}

/** `groupby(["x", "x", "y"])` may give the group of each row, if it names no column at all. */
function listsGroupOfEachRow(call: Call, { columns }: Layout): boolean {
  const keys = listedLabels(argument(call, 'by', 0)) ?? [];
  return keys.length > 1 && !keys.some(key => columns.includes(key) || nearName(key, columns));
}

function checkKeys(flow: Flow, table: Table, mapping: Expr | undefined): void {
  if (mapping?.kind !== 'Dict') return;
  for (const { key } of mapping.entries) if (isLabel(key)) checkLabel(flow, table, key);
}

function drop(flow: Flow, call: Call, table: Table): Layout | undefined {
  const axis = axisOf(call);
  const labels =
    argument(call, 'columns') ?? (axis === 'columns' ? argument(call, 'labels', 0) : undefined);
  // Old code gives the axis by position.
  if (!labels)
    return axis === 'rows' && argument(call, 'axis', 1) === argument(call, 'axis')
      ? table
      : undefined;
  if (!argument(call, 'errors')) checkLabels(flow, table, labels);
  const dropped = listedLabels(labels);
  return dropped && dropping(table, dropped);
}

/** The keys become the index of what the groups give, unless `as_index` is off. */
function grouping(call: Call, { columns }: Layout): Layout {
  const asIndex = argument(call, 'as_index');
  if (isConstant(asIndex, 'False')) return { columns, indexNames: [] };
  const keys = listedLabels(argument(call, 'by', 0));
  return { columns, indexNames: !asIndex || isConstant(asIndex, 'True') ? keys : undefined };
}

function setIndex(call: Call, table: Table): Layout | undefined {
  const keys = listedLabels(argument(call, 'keys', 0));
  const drops = argument(call, 'drop');
  if (!keys || (drops && !isConstant(drops, 'True') && !isConstant(drops, 'False')))
    return undefined;
  const { columns } = isConstant(drops, 'False') ? table : dropping(table, keys);
  return { columns, indexNames: argument(call, 'append') ? undefined : keys };
}

function resetIndex(call: Call, { columns, indexNames }: Layout): Layout | undefined {
  const others = call.args.filter(
    ({ keyword }) => keyword?.id !== 'drop' && keyword?.id !== 'inplace'
  );
  const drops = argument(call, 'drop');
  if (others.length) return undefined;
  if (isConstant(drops, 'True')) return { columns, indexNames: [] };
  // An index without names gives "index" or "level_0" and so on, by how many levels it has.
  return !drops && indexNames?.length
    ? { columns: [...indexNames, ...columns], indexNames: [] }
    : undefined;
}

/** The layout of the frame itself after one of its methods has run. */
export function afterMethod(call: Call, name: string, table: Table): Layout | undefined {
  if (name === 'insert') {
    const label = argument(call, 'column', 1);
    return isLabel(label) ? adding(table, [label.value]) : undefined;
  }
  if (name === 'pop') {
    const labels = listedLabels(argument(call, 'item', 0));
    return labels && dropping(table, labels);
  }
  if (CHANGING_METHODS.has(name)) return undefined;
  return !isInPlace(call) || (KEEPING.has(name) && !argument(call, 'ignore_index'))
    ? table
    : undefined;
}

/** Checks `left.merge(right, ...)`, or `pd.merge(left, right, ...)` where `left` is not given. */
export function checkMerge(flow: Flow, call: Call, receiver: Expr | undefined): void {
  const shift = receiver ? 0 : 1;
  const left = receiver ?? argument(call, 'left', 0);
  const sides = [
    [left, 'left_on'],
    [argument(call, 'right', shift), 'right_on']
  ] as const;
  const reported = flow.run.findings.length;
  for (const [side, keyword] of sides) {
    const table = side && tableAt(side);
    // A shared key that both frames lack is one mistake.
    if (table && flow.run.findings.length === reported)
      checkLabels(flow, table, argument(call, 'on') ?? argument(call, keyword), true);
  }
}

/** Checks `frame.plot(x=..., y=...)` and `frame.plot.bar(...)`. */
export function checkPlot(flow: Flow, call: Call, table: Table): void {
  for (const keyword of ['x', 'y']) checkLabels(flow, table, argument(call, keyword), true);
}

const REDUCING = wordSet(
  'all any count first last max mean median min nunique prod sem std sum var'
);

/** Checks a call of a grouping's method, and gives the layout of the frame that it makes. */
export function groupsMethod(
  flow: Flow,
  call: Call,
  name: string,
  table: Table
): Layout | undefined {
  const { indexNames } = table;
  const columns =
    name === 'agg' || name === 'aggregate' ? aggregated(flow, call, table) : undefined;
  if (name === 'head' || name === 'tail' || name === 'filter' || name === 'get_group')
    return { columns: table.columns };
  if (!indexNames?.length) return undefined;
  if (columns) return { columns, indexNames };
  if (!REDUCING.has(name)) return undefined;
  // In `groups[["key", "a"]]` the key is aggregated like any column; otherwise it is the index only.
  const receiver = call.func.kind === 'Attribute' ? call.func.value : undefined;
  return receiver?.kind === 'Call' ? dropping(table, indexNames) : table;
}

/** The columns of `agg({"a": "sum"})` and `agg(total=("a", "sum"))`. */
function aggregated(flow: Flow, call: Call, table: Table): string[] | undefined {
  const functions = argument(call, 'func', 0);
  if (functions) {
    checkKeys(flow, table, functions);
    const single =
      functions.kind === 'Dict' && functions.entries.every(({ value }) => isLabel(value));
    return single ? keysOf(functions) : undefined;
  }
  for (const { value } of call.args)
    if (value.kind === 'Tuple' && isLabel(value.items[0])) checkLabel(flow, table, value.items[0]);
  const names = call.args.map(({ keyword }) => keyword?.id);
  return names.every(name => name !== undefined) ? names : undefined;
}
