/** Arithmetic and comparisons on frames and series, and `in`. */
import { withConstant } from '../../models/constant';
import { ITEMS } from '../../models/contents';
import type { OperatorUse } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { ARRAY } from '../shared/arrays/array';
import { arrayOf } from '../shared/arrays/operands';
import { TEXT, withGaps, type Elements } from '../shared/elements';
import { textsOf } from '../shared/labels';
import { areAligned, isSame, rowsOf } from '../shared/rows';
import { SCHEMA } from '../shared/schema';
import { SERIES, seriesOf, type SeriesFacts } from '../shared/series';
import { isPandas, mayBeFrameOrSeries } from './classes';
import { isCertainlyText, KIND_NAMES, numbers, NUMBERS, subjectOf } from './dtypes';
import { asFrame, asSeries, isVersion3 } from './frames';
import { changeSeries } from './stores';

const COMPARES = /^[<>=!]=?$/;

function contains({ op, left, right, type }: OperatorUse): Type | undefined {
  if (!right || left.text === undefined) return undefined;
  const schema = right.fact(SCHEMA);
  const found = schema
    ? schema.columns.includes(left.text)
    : textsOf(right.fact(ITEMS) && right.items)?.includes(left.text);
  if (found === undefined || (schema && (found ? schema.uncertain : schema.open))) return undefined;
  return withConstant(type, found === (op === 'in'));
}

function scalarElements(value: Value): Elements | undefined {
  const { shape, elements } = arrayOf(value);
  if (shape?.length !== 0 || value.fact(ARRAY)) return undefined;
  // What is declared `float` may be whole.
  return value.constant === undefined && elements.dtype === 'float64' && value.isA('builtins.float')
    ? NUMBERS
    : elements;
}

function refuses(
  use: OperatorUse,
  [a, b]: readonly Elements[],
  isSure: readonly boolean[]
): boolean {
  const { op } = use;
  const kinds = [a.kind, b.kind];
  const text = kinds.indexOf('text');
  if (/^[=!]=$/.test(op) || !kinds.includes('number') || !isSure.every(Boolean)) return false;
  if (kinds.includes('datetime')) return /^([<>]=?|[-+*/])$/.test(op);
  return (
    text >= 0 &&
    (/^([<>]=?|[-+]|\/\/?|\*\*)$/.test(op) ||
      (op === '*' &&
        [a, b][1 - text].dtype === 'float64' &&
        [use.left, use.right][1 - text]!.constant !== undefined))
  );
}

function arithmetic(op: string, operands: readonly Elements[]): Elements {
  const kinds = new Set(operands.map(({ kind }) => kind));
  const dtypes = operands.map(({ dtype }) => dtype);
  const [kind] = kinds;
  if (kinds.size > 1) return {};
  if (kind === 'boolean') return /^[&|^~]$/.test(op) ? { kind } : {};
  if (kind === 'text') return op === '+' ? TEXT : {};
  if (kind !== 'number' || /^[&|^~@]$/.test(op)) return {};
  if (!dtypes.every(dtype => dtype === 'int64' || dtype === 'float64')) return NUMBERS;
  return numbers(
    op === '/' || dtypes.includes('float64') ? 'float64' : /^[-+*]$/.test(op) ? 'int64' : undefined
  );
}

function seriesResult(use: OperatorUse): SeriesFacts | undefined {
  const { op, left, right } = use;
  const values = right ? [left, right] : [left];
  const series = values.map(seriesOf);
  const own = series.filter(each => each !== undefined);
  const operands = values.map((value, at) => series[at]?.elements ?? scalarElements(value));
  if (!own.length || op === '@' || !operands.every(each => each !== undefined)) return undefined;
  const isSure = operands.map(
    (elements, at) =>
      !series[at] ||
      (elements.kind === 'text'
        ? isCertainlyText(use, elements)
        : !!series[at].length || isVersion3(use))
  );
  if (right && own.length === 1 && refuses(use, operands, isSure)) {
    const other = operands[series.indexOf(undefined)];
    const message = `${subjectOf(own[0].name)} holds ${KIND_NAMES[own[0].elements.kind!]}, so "${op}" with ${other.kind === 'text' ? 'a text' : 'a number'} fails. Convert it first.`;
    use.report(use.span, { code: 'dtype', message, raises: 'TypeError' });
    return undefined;
  }
  const name = own.every(each => each.name === own[0].name)
    ? own[0].name
    : own.some(each => each.name === undefined)
      ? undefined
      : null;
  const indexNames = own.every(each => isSame(each.indexNames, own[0].indexNames))
    ? own[0].indexNames
    : undefined;
  if (COMPARES.test(op))
    return { ...rowsOf(own[0]), indexNames, name, elements: { kind: 'boolean' } };
  const elements = arithmetic(op, operands);
  if (own.length === 1 || areAligned(own[0], own[1]))
    return { ...rowsOf(own[0]), indexNames, name, elements };
  return { name, elements: elements.kind === 'boolean' ? elements : withGaps(elements) };
}

export function operator(use: OperatorUse): Type | undefined {
  const { op, left, right, type, inPlace } = use;
  if (op === 'in' || op === 'not in') return contains(use);
  if (op.startsWith('is')) return undefined;
  if (inPlace && left.fact(SERIES)) {
    const { name, ...rows } = left.fact(SERIES)!;
    const isByScalar = right && scalarElements(right);
    changeSeries(use, left, {
      ...rowsOf(rows),
      name,
      elements: (isByScalar && seriesResult(use)?.elements) || {}
    });
    return left.type;
  }
  const series = seriesResult(use);
  if (series) return asSeries(use, type, series);
  // Whatever a series is compared with, short of a frame, the result is a mask.
  if (
    COMPARES.test(op) &&
    isPandas(left.type, 'Series') &&
    right &&
    right.type.kind !== 'dynamic' &&
    !mayBeFrameOrSeries(right.type)
  )
    return asSeries(use, type, { ...rowsOf(seriesOf(left) ?? {}), elements: { kind: 'boolean' } });
  const schema = left.fact(SCHEMA);
  return schema && !inPlace && op !== '@' && (!right || scalarElements(right))
    ? asFrame(use, type, { ...schema, elements: undefined })
    : undefined;
}
