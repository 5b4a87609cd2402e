/** Methods that frames and series share, by what they do to the rows and to each column's elements. */
import { wordSet } from '../../base/words';
import { byName, type CallUse } from '../../models/model';
import { arrayOf, isInteger } from '../shared/arrays/operands';
import { someOf, TRUTHS, type Elements } from '../shared/elements';
import { counting, rowsOf, someRows, type Rows } from '../shared/rows';
import { numbers, NUMBERS } from './dtypes';
import { hasOnly, isVersion3, switchOf } from './frames';

export interface Effect {
  rows(rows: Rows, call: CallUse): Rows;
  elements(elements: Elements, call: CallUse, label?: string): Elements;
}

const sameRows: Effect['rows'] = rowsOf;

const renumbered = (rows: Rows, call: CallUse): Rows => {
  const ignores = switchOf(call, 'ignore_index', false);
  return ignores
    ? counting(rows.length)
    : ignores === false
      ? rows
      : { ...rowsOf({}), length: rows.length };
};

const fewerRows: Effect['rows'] = (rows, call) => renumbered(someRows(rows), call);

const endRows: Effect['rows'] = (rows, call) => {
  const count = call.args.length ? call.argument('n', 0)?.integer : 5;
  const { length } = rows;
  return someRows(
    rows,
    count === undefined || length === undefined
      ? undefined
      : count < 0
        ? Math.max(0, length + count)
        : Math.min(count, length)
  );
};

const unchanged: Effect['elements'] = elements => elements;
const stillNumbers: Effect['elements'] = ({ kind }) => (kind === 'number' ? NUMBERS : {});

const filled: Effect['elements'] = (elements, call, label) => {
  const { dtype, kind, hasWords, hasMissing } = elements;
  const whole = call.argument('value', 0);
  const entries = label === undefined ? undefined : whole?.entries;
  const value = entries ? entries.find(([key]) => key.text === label)?.[1] : whole;
  if (hasMissing === false && kind !== undefined) return elements;
  if (entries?.every(([key]) => key.text !== undefined) && !value) return elements;
  const isComplete =
    value?.constant !== undefined && value.constant !== null && !call.argument('limit')
      ? false
      : undefined;
  const filler = value && arrayOf(value).elements.kind;
  return kind !== undefined && kind === filler
    ? { dtype, kind, hasWords, hasMissing: isComplete }
    : { hasWords };
};

export const EFFECTS = byName<Effect>({
  copy: { rows: sameRows, elements: unchanged },
  'sort_values sort_index': {
    rows: (rows, call) => renumbered(someRows(rows, rows.length), call),
    elements: unchanged
  },
  'head tail': { rows: endRows, elements: someOf },
  'sample nlargest nsmallest query truncate': { rows: fewerRows, elements: someOf },
  drop_duplicates: {
    rows: fewerRows,
    elements: (elements, call) => (call.args.length ? someOf(elements) : elements)
  },
  dropna: {
    rows: fewerRows,
    elements: (elements, call) => ({
      ...someOf(elements),
      ...(hasOnly(call, 'inplace') && { hasMissing: false })
    })
  },
  explode: { rows: fewerRows, elements: () => ({}) },
  'isna isnull notna notnull isin': { rows: sameRows, elements: () => TRUTHS },
  'abs round': {
    rows: sameRows,
    elements: elements => (elements.kind === 'number' ? elements : {})
  },
  'ffill bfill': {
    rows: sameRows,
    // Before version 3, texts that are all missing become numbers.
    elements: ({ dtype, kind, hasWords }, call) =>
      kind === 'text' && !hasWords && !isVersion3(call) ? {} : { dtype, kind, hasWords }
  },
  fillna: { rows: sameRows, elements: filled },
  'cummax cummin cumprod cumsum diff interpolate pct_change rank': {
    rows: sameRows,
    elements: stillNumbers
  },
  'clip convert_dtypes infer_objects mask replace where': { rows: sameRows, elements: () => ({}) },
  shift: {
    rows: (rows, call) => rowsOf(call.argument('freq', 1) ? { length: rows.length } : rows),
    elements: () => ({})
  }
});

/** `shift([1, 2])` makes further columns. */
export function effectOf(call: CallUse): Effect | undefined {
  const periods = call.name === 'shift' ? call.argument('periods', 0) : undefined;
  return periods && !isInteger(periods) ? undefined : EFFECTS.get(call.name);
}

/** Methods that give one value for each column, or for each row. */
export const REDUCING = wordSet(
  'all any count idxmax idxmin kurt max mean median min nunique prod sem skew std sum var'
);

/** What a reduction makes of a column. */
export function reduced(name: string, { dtype, kind }: Elements): Elements {
  if (/^(count|nunique|size)$/.test(name)) return numbers('int64');
  if (kind !== 'number' && kind !== 'boolean') return {};
  if (/^(mean|median|std|var|sem)$/.test(name))
    return numbers(/^(int64|float64|bool)$/.test(dtype ?? '') ? 'float64' : undefined);
  if (name === 'sum')
    return numbers(
      dtype === 'bool' ? 'int64' : /^(int|float)64$/.test(dtype ?? '') ? dtype : undefined
    );
  return /^(min|max|first|last)$/.test(name) && kind === 'number'
    ? numbers(dtype === 'float64' ? dtype : undefined)
    : {};
}
