/** Frames and series that are made from Python's own values and from arrays. */
import { MAX_KNOWN_ITEMS } from '../../base/limits';
import { keyOfData, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import type { Domain, Type } from '../../types/model';
import { ARRAY, printShape } from '../shared/arrays/array';
import { sameKind } from '../shared/arrays/calls';
import { arrayOf, isSequence, lengthOf } from '../shared/arrays/operands';
import { keysIn, labelsIn, textsOf } from '../shared/labels';
import { areAligned, counting, joinRows, labelledRows, rowsOf, type Rows } from '../shared/rows';
import { mapElements, SCHEMA, type Schema } from '../shared/schema';
import { seriesOf, type SeriesFacts } from '../shared/series';
import { isPandas } from './classes';
import { elementsAssigned, elementsFrom, NUMBERS } from './dtypes';
import { given } from './frames';

const isScalar = (value: Value): boolean => value.constant !== undefined;

/** The length of a list or of an array, which is placed by position. */
function plainLength(value: Value): number | undefined {
  const length = isSequence(value) || value.fact(ARRAY) ? lengthOf(value) : undefined;
  return typeof length === 'number' ? length : undefined;
}

/** An `Index` of dates or of texts. */
export const INDEX: Domain<Rows> = {
  name: 'index',
  mutable: true,
  join: joinRows,
  widen: () => undefined,
  key: keyOfData,
  print: () => undefined
};

/** What `index=` makes. */
export function rowsFrom(index: Value): Rows {
  const isList = index.isA('builtins.list');
  const labels = isList
    ? index.items?.map(
        part => part.text ?? (typeof part.constant === 'number' ? part.integer : undefined)
      )
    : undefined;
  if (labels?.length && labels.every(label => label !== undefined)) return labelledRows(labels);
  // A list of lists has the labels of each level.
  const levels = isList
    ? index.items?.map(part => (part.isA('builtins.list') ? plainLength(part) : undefined))
    : undefined;
  if (levels?.length && levels.every(length => length !== undefined))
    return { length: levels[0], indexNames: [], rowLabels: { levels: levels.length } };
  return index.fact(INDEX) ?? {};
}

function reportLengths(
  call: CallUse,
  what: string,
  lengths: readonly (number | undefined)[]
): boolean {
  const [one, other] = new Set(lengths.filter(length => length !== undefined));
  if (other !== undefined)
    call.report(call.span, {
      code: 'shape',
      message: `${what}: ${one} against ${other}`,
      raises: 'ValueError'
    });
  return other !== undefined;
}

function fromColumns(
  call: CallUse,
  entries: NonNullable<Value['entries']>,
  index: Value | undefined
): Schema | undefined {
  const columns = textsOf(entries.map(([key]) => key));
  const values = entries.map(([, value]) => value);
  if (!columns) return undefined;
  const placed = values.filter(value => !isScalar(value));
  const series = placed.map(seriesOf);
  const isPlain = placed.every(value => isSequence(value) || value.fact(ARRAY));
  const stated = index && rowsFrom(index);
  if (
    reportLengths(call, 'The columns and the index must be of one length', [
      ...placed.map(plainLength),
      stated?.length
    ])
  )
    return undefined;
  if (!placed.length && !index && values.length) {
    call.report(call.span, {
      code: 'shape',
      message: 'Single values make no column; put each in a list, or give an index',
      raises: 'ValueError'
    });
    return undefined;
  }
  const shared =
    series.every(each => each && areAligned(each, series[0]!)) && series.length
      ? { ...rowsOf(series[0]!), indexNames: undefined }
      : {};
  const rows =
    stated ??
    (isPlain ? counting(placed.map(plainLength).find(length => length !== undefined)) : shared);
  const elements = values.map((value, at) => [columns[at], elementsAssigned(rows, value)] as const);
  return { columns, ...rows, elements: new Map(elements) };
}

function fromRows(
  call: CallUse,
  data: Value,
  labels: Value | undefined,
  index: Value | undefined
): Schema | undefined {
  const { shape, elements } =
    isSequence(data) || data.fact(ARRAY) ? arrayOf(data) : { shape: undefined, elements: {} };
  const named = labels && labels.text === undefined ? labelsIn(labels) : undefined;
  const records = labels ? undefined : keysIn(data, call);
  const length = plainLength(data);
  const isPlaced =
    shape !== undefined || records !== undefined || (data.items?.every(isSequence) ?? false);
  const rows = index ? rowsFrom(index) : isPlaced ? counting(length) : {};
  const width = shape?.length === 1 ? (length ? 1 : undefined) : shape?.[1];
  if (shape && shape.length > 2 && data.fact(ARRAY))
    return void call.report(data.span, {
      code: 'shape',
      message: `A frame needs two dimensions, and gets shape ${printShape(shape)}`,
      raises: 'ValueError'
    });
  if (
    typeof width === 'number' &&
    reportLengths(call, 'The data must have a column for each label', [width, named?.length])
  )
    return undefined;
  if (
    data.fact(ARRAY) &&
    reportLengths(call, 'The data must have a row for each label', [length, rows.length])
  )
    return undefined;
  const isNumbered = !labels && !records && typeof width === 'number' && width <= MAX_KNOWN_ITEMS;
  const columns =
    named ??
    records ??
    (isNumbered ? Array.from({ length: width }, (_, at) => `${at}`) : undefined);
  const held = data.fact(ARRAY) && elements.kind === 'number' ? sameKind(elements) : {};
  // A series or a dictionary of its own may bring levels of columns.
  return (
    columns &&
    mapElements(
      { columns, ...rows, ...(isNumbered && { numbered: true, uncertain: true }) },
      () => held
    )
  );
}

function constructed(call: CallUse): Schema | undefined {
  const [data, index, labels] = [
    given(call, 'data', 0),
    given(call, 'index', 1),
    given(call, 'columns', 2)
  ];
  const series = seriesOf(data);
  const own =
    data?.fact(SCHEMA) ??
    (typeof series?.name === 'string' ? asOneColumn(series, series.name) : undefined);
  if (own && call.args.length === 1) return own;
  const entries = data?.isA('builtins.dict') && !labels ? data.entries : undefined;
  const named = labels && labels.text === undefined ? labelsIn(labels) : undefined;
  const schema = entries
    ? fromColumns(call, entries, index)
    : data
      ? fromRows(call, data, labels, index)
      : named && { columns: named };
  return schema && given(call, 'dtype', 3) ? { ...schema, elements: undefined } : schema;
}

export function asOneColumn(series: SeriesFacts, label: string): Schema {
  return { columns: [label], ...rowsOf(series), elements: new Map([[label, series.elements]]) };
}

const isClassOf = (value: Value | undefined, name: string): boolean =>
  value?.type.kind === 'class' && isPandas(value.type.of, name);

/** What a call of `DataFrame` or one of its `from_` forms gives. */
export function madeSchema(call: CallUse): Schema | undefined {
  const { callee, receiver, name } = call;
  const converts =
    isClassOf(receiver, 'DataFrame') &&
    /^from_(dict|records)$/.test(name) &&
    call.args.length === 1;
  const keys = converts ? keysIn(call.argument('data', 0), call) : undefined;
  const schema = call.open
    ? undefined
    : isClassOf(callee, 'DataFrame')
      ? constructed(call)
      : keys && { columns: keys };
  // A frame that starts empty takes its columns from whatever is put into it.
  return schema?.columns.length ? schema : undefined;
}

export function madeSeries(call: CallUse): SeriesFacts | undefined {
  const [data, index, name] = [
    given(call, 'data', 0),
    given(call, 'index', 1),
    given(call, 'name', 3)
  ];
  if (!isClassOf(call.callee, 'Series') || call.open || !data) return undefined;
  const keys = data.isA('builtins.dict') ? textsOf(data.entries?.map(([key]) => key)) : undefined;
  const isPlaced = isSequence(data) || data.fact(ARRAY) !== undefined;
  const rows = index
    ? rowsFrom(index)
    : keys?.length
      ? labelledRows(keys)
      : isPlaced
        ? counting(plainLength(data))
        : {};
  if (
    isPlaced &&
    plainLength(data) !== 1 &&
    reportLengths(call, 'The values and the index must be of one length', [
      plainLength(data),
      rows.length
    ])
  )
    return undefined;
  const elements = isPlaced && !given(call, 'dtype', 2) ? elementsFrom(data) : {};
  return { ...rows, name: name ? name.text : isPlaced || keys ? null : undefined, elements };
}

export function madeIndex(call: CallUse): Type | undefined {
  if (call.path !== 'pandas.date_range' || call.open) return undefined;
  const rows = {
    length: given(call, 'inclusive') ? undefined : given(call, 'periods', 2)?.integer,
    rowLabels: { levels: 1, kind: 'datetime' }
  } as const;
  return call.describe(call.type, INDEX, rows);
}

/** `to_datetime(column)` and its kin. */
export function convertedSeries(call: CallUse): SeriesFacts | undefined {
  const series = /^pandas\.to_(datetime|numeric|timedelta)$/.test(call.path)
    ? seriesOf(call.argument('arg', 0))
    : undefined;
  if (!series) return undefined;
  const errors = call.argument('errors', 1);
  const same = { ...rowsOf(series), name: series.name };
  if (
    call.open ||
    (errors && !/^(coerce|raise)$/.test(errors.text ?? '')) ||
    call.argument('dtype_backend')
  )
    return { ...same, elements: {} };
  if (call.name === 'to_timedelta') return { ...same, elements: { kind: 'duration' } };
  // Before version 3, times in several zones stay objects, which have no `dt` either.
  if (call.name === 'to_datetime') return { ...same, elements: { kind: 'datetime' } };
  return {
    ...same,
    elements: series.elements.kind === 'text' || series.elements.kind === 'number' ? NUMBERS : {}
  };
}
