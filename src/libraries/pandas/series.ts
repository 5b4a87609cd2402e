/** What the methods of a series give, and those of its accessors `str` and `dt`. */
import { wordSet } from '../../base/words';
import { ITEMS, someItems } from '../../models/contents';
import { byName, type AttributeUse, type CallUse, type Use } from '../../models/model';
import { Value } from '../../models/value';
import { known, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { arrayOf } from '../shared/arrays/operands';
import { numpyArray } from '../shared/arrays/plainArrays';
import { TRUTHS, type Elements } from '../shared/elements';
import { counting, rowsOf } from '../shared/rows';
import type { Schema } from '../shared/schema';
import { filteredSeries, type SeriesFacts } from '../shared/series';
import { asOneColumn } from './construction';
import {
  converted,
  isCertainlyText,
  KIND_NAMES,
  NEEDING_NUMBERS,
  numbers,
  NUMBERS,
  reportText,
  subjectOf,
  typeOfElement
} from './dtypes';
import { effectOf, reduced } from './effects';
import { asFrame, asSeries, given, mayBeInPlace, switchOf, VIEW } from './frames';
import { indexedBy, resetIndex } from './reshaping';
import { changeSeries } from './stores';

export function isPlainValue(type: Type): boolean {
  return membersOf(type).every(
    member =>
      member.kind === 'instance' && /^builtins\.(str|int|float|bool)$/.test(member.cls.fullName)
  );
}

export function asArray(use: Use, table: Value, isConverted = false): Type {
  const { shape, elements } = arrayOf(table);
  return numpyArray(use, shape, isConverted ? {} : elements);
}

const holding = (series: SeriesFacts, elements: Elements): SeriesFacts => ({
  ...rowsOf(series),
  name: series.name,
  elements
});

/** Gives the function each element. A missing one among texts is a `float`. */
function applied(call: CallUse, series: SeriesFacts): SeriesFacts | undefined {
  const helper = call.argument(call.name === 'map' ? 'arg' : 'func', 0);
  const isCode = helper?.type.kind === 'function' && call.args.length === 1 && series.length !== 0;
  const given = (type: Type): Type =>
    call.call(helper!, [{ keyword: undefined, value: helper!.part(type) }]);
  const result = isCode ? given(typeOfElement(series.elements)) : UNKNOWN;
  if (isCode && result !== UNKNOWN && series.elements.kind === 'text' && series.elements.hasMissing)
    given(known('builtins.float'));
  return call.name === 'map' || isPlainValue(result) ? holding(series, {}) : undefined;
}

function valueCounts(call: CallUse, series: SeriesFacts): SeriesFacts | undefined {
  const normalises = switchOf(call, 'normalize', false);
  if (normalises === undefined || call.positional.length || call.argument('bins')) return undefined;
  const { name, elements } = series;
  const rows = indexedBy(asOneColumn(series, ''), ['']);
  const isKnown = elements.kind !== undefined || !call.argument('dropna');
  return {
    ...(isKnown && rows),
    indexNames: name === undefined ? undefined : name === null ? [] : [name],
    name: normalises ? 'proportion' : 'count',
    elements: numbers(normalises ? 'float64' : elements.kind === 'number' ? 'int64' : undefined)
  };
}

const METHODS = byName<(call: CallUse, series: SeriesFacts) => SeriesFacts | undefined>({
  'apply map': applied,
  astype(call, series) {
    const dtype = call.argument('dtype', 0);
    return holding(
      series,
      dtype && !call.argument('errors')
        ? converted(call, series.elements, dtype, series.name, call.span)
        : {}
    );
  },
  'between duplicated': (_, series) => holding(series, TRUTHS),
  drop: (_, series) => filteredSeries(series),
  rename: (call, series) =>
    call.positional[0]?.text === undefined
      ? undefined
      : { ...holding(series, series.elements), name: call.positional[0].text },
  reset_index: (call, series) =>
    switchOf(call, 'drop', false) && !call.argument('level', 0)
      ? { ...holding(series, series.elements), ...counting(series.length) }
      : undefined,
  value_counts: valueCounts
});

function asTable(call: CallUse, series: SeriesFacts): Schema | undefined {
  const named = given(call, 'name', call.name === 'to_frame' ? 0 : undefined);
  const label = named ? named.text : series.name;
  const frame =
    label === undefined
      ? undefined
      : label === null
        ? { ...asOneColumn(series, '0'), numbered: true as const, uncertain: true as const }
        : asOneColumn(series, label);
  return call.name === 'to_frame'
    ? frame
    : frame && switchOf(call, 'drop', false) === false
      ? resetIndex(call, frame)
      : undefined;
}

function scalarResult(call: CallUse, { name, elements, length }: SeriesFacts): Type | undefined {
  if (NEEDING_NUMBERS.has(call.name) && isCertainlyText(call, elements))
    reportText(call, name, call.name);
  const isExtreme =
    /^(min|max)$/.test(call.name) && length && /^(int|float)64$/.test(elements.dtype ?? '');
  const dtype = isExtreme
    ? elements.dtype
    : /^(mean|median|std|var|sum)$/.test(call.name)
      ? reduced(call.name, elements).dtype
      : undefined;
  return dtype && !call.args.length ? call.instanceOf(`numpy.${dtype}`) : undefined;
}

export function seriesMethod(call: CallUse, value: Value, series: SeriesFacts, type: Type): Type {
  const { name } = call;
  const effect = effectOf(call);
  const after = call.open
    ? undefined
    : (METHODS.get(name)?.(call, series) ??
      (effect && {
        name: series.name,
        ...effect.rows(series, call),
        elements: effect.elements(series.elements, call)
      }));
  if (mayBeInPlace(call) || /^(pop|update|__setitem__|__delitem__)$/.test(name)) {
    changeSeries(call, value, switchOf(call, 'inplace', false) ? after : undefined);
    return type;
  }
  if (after) return asSeries(call, type, after);
  if (name === 'to_frame' || name === 'reset_index')
    return asFrame(call, type, asTable(call, series));
  if (name === 'to_numpy') return asArray(call, value, call.args.length > 0);
  if (/^to_?list$/.test(name))
    return call.describe(known('builtins.list', UNKNOWN), ITEMS, someItems(UNKNOWN, series.length));
  return scalarResult(call, series) ?? type;
}

const REFUSED: Readonly<Record<string, RegExp>> = {
  str: /^(number|boolean|duration)$/,
  dt: /^(number|boolean|text)$/,
  cat: /^(number|boolean|text|datetime|duration)$/
};
const CURES: Readonly<Record<string, string>> = {
  str: 'astype(str)',
  dt: 'pd.to_datetime',
  cat: 'astype("category")'
};

export function accessorOf(use: AttributeUse, series: SeriesFacts): Type {
  const { receiver, name, nameSpan, type } = use;
  const { kind, dtype } = series.elements;
  // Dates that were read from a file may be objects, for which `str` is no different.
  if (!kind || !REFUSED[name].test(kind))
    return use.describe(type, VIEW, { frame: receiver.type, through: name });
  const message = `${subjectOf(series.name)} holds ${dtype ?? KIND_NAMES[kind]}, so it has no ".${name}". Convert it with ${CURES[name]} first.`;
  use.report(nameSpan, { code: 'dtype', message, raises: 'AttributeError' });
  return type;
}

const TEXT_GIVING = wordSet(
  'capitalize casefold center ljust lower lstrip pad removeprefix removesuffix replace rjust rstrip slice strip swapcase title upper zfill day_name month_name strftime'
);
const TESTS = /^(contains|startswith|endswith|match|fullmatch|is[a-z]+)$/;
const DATE_PARTS =
  /^(year|month|day|hour|minute|second|quarter|weekday|day_?of_?(week|year)|days|seconds)$/;

/** `series.str.name(…)` and `series.dt.name`. */
export function accessorResult(use: CallUse | AttributeUse, series: SeriesFacts, type: Type): Type {
  const { name } = use;
  const { kind, hasMissing } = series.elements;
  const isPlain = kind === 'text' || kind === 'datetime' || kind === 'duration';
  if (TEXT_GIVING.has(name) && 'args' in use)
    return asSeries(
      use,
      type,
      holding(
        series,
        isPlain ? { kind: 'text', hasMissing: kind === 'text' ? hasMissing : undefined } : {}
      )
    );
  // With a missing value the answer is an object, but it is still meant as a mask.
  if (TESTS.test(name) && 'args' in use)
    return asSeries(
      use,
      type,
      holding(
        series,
        kind === 'text' && (hasMissing === false || use.argument('na')) ? { kind: 'boolean' } : {}
      )
    );
  const isNumber = 'args' in use ? /^(len|count|total_seconds)$/.test(name) : DATE_PARTS.test(name);
  return isNumber ? asSeries(use, type, holding(series, isPlain ? NUMBERS : {})) : type;
}
