/** The labels that each method of a frame or of groups takes, and the columns that it gives. */
import { nearName } from '../../base/nearName';
import { wordSet } from '../../base/words';
import { byName, type CallUse } from '../../models/model';
import type { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { checkColumn, renaming, textsOf } from '../shared/labels';
import { adding, dropping, SCHEMA, type Schema } from '../shared/schema';
import { asFrame, checkLabels, listedLabels, VIEW } from './frames';

/** With `axis=1`, some of these drop columns. */
const KEEPING = wordSet(
  `abs astype bfill clip convert_dtypes copy cummax cummin cumprod cumsum diff drop_duplicates dropna
   explode ffill fillna head infer_objects interpolate isna isnull mask nlargest notna notnull
   nsmallest pct_change query rank replace round sample sort_index sort_values tail where`
);

/** A parameter that takes labels: its name, its position, and whether an index's name will do. */
type LabelParameter = readonly [name: string, position?: number, orIndex?: boolean];

// prettier-ignore
const LABEL_PARAMETERS = byName<readonly LabelParameter[]>({
  'boxplot hist': [['column', 0], ['by', 1, true]],
  'drop_duplicates duplicated': [['subset', 0]],
  dropna: [['subset']],
  explode: [['column', 0]],
  'groupby sort_values': [['by', 0, true]],
  join: [['on', 1, true]],
  melt: [['id_vars', 0], ['value_vars', 1]],
  'nlargest nsmallest': [['columns', 1]],
  pivot: [['columns'], ['index'], ['values']],
  pivot_table: [['values', 0], ['index', 1, true], ['columns', 2, true]],
  pop: [['item', 0]],
  set_index: [['keys', 0]],
  value_counts: [['subset', 0, true]]
});

/** Which way a method works: `undefined` where `axis` is not known. */
function axisOf(call: CallUse): 'rows' | 'columns' | undefined {
  const axis = call.argument('axis');
  const value = axis?.constant;
  if (!axis || value === 0 || value === 'index' || value === 'rows') return 'rows';
  return value === 1 || value === 'columns' ? 'columns' : undefined;
}

/** A switch's value, or `otherwise` if it is not given. */
function switchOf(call: CallUse, name: string, otherwise: boolean): boolean | undefined {
  const given = call.argument(name);
  return !given ? otherwise : given.constant === undefined ? undefined : Boolean(given.constant);
}

/** `**options` may hold `inplace`, except for a method that only shows or writes. */
export function mayBeInPlace(call: CallUse): boolean {
  return (
    switchOf(call, 'inplace', false) !== false ||
    (call.open && !/^(plot|hist|boxplot|to_\w+|__call__)$/.test(call.name))
  );
}

/** `groupby(["x", "x", "y"])` may give the group of each row, if it names no column at all. */
function listsGroupOfEachRow(call: CallUse, { columns }: Schema): boolean {
  const keys = listedLabels(call.argument('by', 0)) ?? [];
  return keys.length > 1 && !keys.some(key => columns.includes(key) || nearName(key, columns));
}

function checkKeys(call: CallUse, schema: Schema, mapping: Value | undefined): void {
  for (const [key] of mapping?.entries ?? []) checkLabels(call, schema, key);
}

function drop(call: CallUse, schema: Schema): Schema | undefined {
  const axis = axisOf(call);
  const labels =
    call.argument('columns') ?? (axis === 'columns' ? call.argument('labels', 0) : undefined);
  // Old code gives the axis by position.
  if (!labels) return axis === 'rows' && call.positional.length < 2 ? schema : undefined;
  if (!call.argument('errors')) checkLabels(call, schema, labels);
  const dropped = listedLabels(labels);
  return dropped && dropping(schema, dropped);
}

function rename(call: CallUse, schema: Schema): Schema | undefined {
  const axis = axisOf(call);
  const mapping =
    call.argument('columns') ?? (axis === 'columns' ? call.argument('mapper', 0) : undefined);
  return mapping ? renaming(schema, mapping) : axis === 'rows' ? schema : undefined;
}

function setIndex(call: CallUse, schema: Schema): Schema | undefined {
  const keys = listedLabels(call.argument('keys', 0));
  const drops = switchOf(call, 'drop', true);
  if (!keys || drops === undefined) return undefined;
  return {
    ...(drops ? dropping(schema, keys) : schema),
    indexNames: call.argument('append') ? undefined : keys
  };
}

function resetIndex(call: CallUse, schema: Schema): Schema | undefined {
  const { columns, indexNames } = schema;
  if (call.args.some(({ keyword }) => keyword?.id !== 'drop' && keyword?.id !== 'inplace'))
    return undefined;
  const drops = switchOf(call, 'drop', false);
  if (drops) return { ...schema, indexNames: [] };
  // An index without names gives "index" or "level_0" and so on, by how many levels it has.
  return drops === false && indexNames?.length
    ? { ...schema, columns: [...indexNames, ...columns], indexNames: [] }
    : undefined;
}

function keeping(call: CallUse, schema: Schema): Schema {
  const indexNames = call.argument('ignore_index') ? undefined : schema.indexNames;
  return { ...schema, indexNames, uncertain: axisOf(call) === 'rows' ? schema.uncertain : true };
}

type Reshaping = (call: CallUse, schema: Schema) => Schema | undefined;

/** The columns of the frame that each method gives. */
const RESHAPING = byName<Reshaping>({
  assign: (call, schema) =>
    adding(
      schema,
      call.args.flatMap(({ keyword }) => keyword?.id ?? [])
    ),
  drop,
  rename,
  set_index: setIndex,
  reset_index: resetIndex
});

/** The columns of the frame itself, after each method that always works in place. */
export const CHANGING = byName<Reshaping>({
  insert(call, schema) {
    const [at, label] = [call.argument('loc', 0)?.integer, call.argument('column', 1)?.text];
    if (label === undefined) return undefined;
    return at === undefined
      ? { ...adding(schema, [label]), uncertain: true }
      : { ...schema, columns: schema.columns.toSpliced(at, 0, label) };
  },
  pop(call, schema) {
    const labels = listedLabels(call.argument('item', 0));
    return labels && dropping(schema, labels);
  },
  '__setitem__ __delitem__': () => undefined
});

function grouped(call: CallUse, frame: Value, type: Type): Type {
  const asIndex = switchOf(call, 'as_index', true);
  const keys = asIndex ? listedLabels(call.argument('by', 0)) : asIndex === false ? [] : undefined;
  return call.describe(type, VIEW, { frame: frame.type, through: call.name, keys });
}

export function frameMethod(call: CallUse, frame: Value, schema: Schema, type: Type): Type {
  const { name } = call;
  if (call.open) return type;
  const byRows = axisOf(call) === 'rows';
  if (byRows && !(name === 'groupby' && listsGroupOfEachRow(call, schema)))
    for (const [keyword, position, orIndex] of LABEL_PARAMETERS.get(name) ?? [])
      checkLabels(call, schema, call.argument(keyword, position), orIndex);
  if (name === 'astype') checkKeys(call, schema, call.argument('dtype', 0));
  if (byRows && /^(groupby|rolling|resample)$/.test(name)) return grouped(call, frame, type);
  const reshape =
    CHANGING.get(name) ?? RESHAPING.get(name) ?? (KEEPING.has(name) ? keeping : undefined);
  const after = reshape?.(call, schema);
  const inPlace = CHANGING.has(name) || switchOf(call, 'inplace', false);
  if (inPlace) call.change(frame, SCHEMA, after);
  // Some versions give the frame itself back from a change in place.
  return inPlace === false ? asFrame(call, type, after) : type;
}

/** Checks `left.merge(right, …)` and `pd.merge(left, right, …)`. */
export function checkMerge(call: CallUse): void {
  const { receiver } = call;
  const sides = [
    [receiver ?? call.argument('left', 0), 'left_on'],
    [call.argument('right', receiver ? 0 : 1), 'right_on']
  ] as const;
  // A shared key that both frames lack is one mistake.
  sides.every(([side, keyword]) => {
    const schema = side?.fact(SCHEMA);
    return (
      !schema || checkLabels(call, schema, call.argument('on') ?? call.argument(keyword), true)
    );
  });
}

/** Checks `frame.plot(x=…, y=…)` and `frame.plot.bar(…)`. */
export function checkPlot(call: CallUse, schema: Schema): void {
  for (const keyword of ['x', 'y']) checkLabels(call, schema, call.argument(keyword), true);
}

const REDUCING = wordSet(
  'all any count first last max mean median min nunique prod sem std sum var'
);

/** The columns of `agg({"a": "sum"})` and `agg(total=("a", "sum"))`. */
function aggregated(call: CallUse, schema: Schema): string[] | undefined {
  const functions = call.argument('func', 0);
  if (functions) {
    checkKeys(call, schema, functions);
    const { entries } = functions;
    return entries?.every(([, how]) => how.text !== undefined)
      ? textsOf(entries.map(([key]) => key))
      : undefined;
  }
  for (const { value } of call.args) {
    const source = value.isA('builtins.tuple') ? value.items?.[0] : undefined;
    if (source?.text !== undefined) checkColumn(call, schema, source.span, source.text);
  }
  return call.open ? undefined : call.args.map(({ keyword }) => keyword!.id);
}

/** Checks a call of a method of groups, and gives the columns of the frame that it makes. */
export function groupsMethod(call: CallUse, groups: Value, schema: Schema): Schema | undefined {
  const { name } = call;
  const { indexNames } = schema;
  const columns = name === 'agg' || name === 'aggregate' ? aggregated(call, schema) : undefined;
  if (/^(head|tail|filter|get_group)$/.test(name)) return { ...schema, indexNames: undefined };
  if (!indexNames?.length) return undefined;
  if (columns) return { columns, indexNames };
  if (!REDUCING.has(name)) return undefined;
  // In `groups[["key", "a"]]` the key is aggregated like any column; otherwise it is the index only.
  const kept = groups.fact(VIEW)!.picked ? schema : dropping(schema, indexNames);
  return call.args.length ? { ...kept, uncertain: true } : kept;
}
