/** What a column holds: from Python's values, after a conversion, and where that makes a line raise. */
import { pythonText } from '../../base/pythonText';
import type { Span } from '../../base/span';
import { wordSet } from '../../base/words';
import type { Constant } from '../../models/constant';
import type { CallUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { intType, known, strType, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { unionOf } from '../../types/unions';
import { ARRAY } from '../shared/arrays/array';
import { sameKind } from '../shared/arrays/calls';
import { arrayOf, isSequence } from '../shared/arrays/operands';
import { isWords, someOf, TEXT, TRUTHS, withGaps, type Elements } from '../shared/elements';
import { areAligned, type Rows } from '../shared/rows';
import { elementsIn, type Schema } from '../shared/schema';
import { seriesOf } from '../shared/series';
import { isVersion3 } from './frames';

export const NUMBERS: Elements = { kind: 'number' };

export function numbers(dtype: string | undefined): Elements {
  return { dtype, kind: 'number' };
}

function ofConstants(constants: readonly Constant[], parts: readonly Value[]): Elements {
  const present = constants.filter(constant => constant !== null);
  const hasMissing = present.length < constants.length;
  if (!present.length) return {};
  if (present.every(constant => typeof constant === 'string')) {
    const words = present.map(isWords);
    return {
      kind: 'text',
      hasMissing,
      hasWords: words.includes(true) || undefined,
      onlyWords: !words.includes(false) || undefined
    };
  }
  if (present.every(constant => typeof constant === 'boolean')) return hasMissing ? {} : TRUTHS;
  if (!present.every(constant => typeof constant === 'number')) return {};
  return {
    ...numbers(!hasMissing && parts.every(part => part.isA('builtins.int')) ? 'int64' : 'float64'),
    hasMissing
  };
}

/** The column that a constant, a list or an array makes. */
export function elementsFrom(value: Value): Elements {
  const series = seriesOf(value);
  if (series) return series.elements;
  const parts =
    value.constant !== undefined ? [value] : isSequence(value) ? value.items : undefined;
  const constants = parts?.map(({ constant }) => constant);
  if (parts && constants?.every(constant => constant !== undefined))
    return ofConstants(constants, parts);
  const { shape, elements } = arrayOf(value);
  const isCertain =
    value.fact(ARRAY) !== undefined || (value.isA('builtins.range') && shape?.[0] !== 0);
  return isCertain && (elements.kind === 'number' || elements.kind === 'boolean')
    ? sameKind(elements)
    : {};
}

/** The column that `value` makes in a table with these rows. A series goes by its labels. */
export function elementsAssigned(rows: Rows, value: Value): Elements {
  const series = seriesOf(value);
  if (series && areAligned(rows, series)) return series.elements;
  // Where several levels meet one, no row may match, and what is left has a dtype of its own.
  if (series) return (series.indexNames?.length ?? 0) > 1 ? {} : withGaps(series.elements);
  return rows.length ? elementsFrom(value) : someOf(elementsFrom(value));
}

function dtypeName({ text, type }: Value): string | undefined {
  return (
    text ??
    (type.kind === 'class' && type.form !== 'subclass' && type.of.kind === 'instance'
      ? type.of.cls.name
      : undefined)
  );
}

export function subjectOf(name: string | null | undefined): string {
  return typeof name === 'string' ? `Column ${pythonText(name)}` : 'The series';
}

/** After `astype`. Reports a conversion that is sure to raise, if `span` is given. */
export function converted(
  use: Use,
  from: Elements,
  dtype: Value,
  name: string | null | undefined,
  span?: Span
): Elements {
  const written = dtypeName(dtype) ?? '';
  const isWhole = /^u?int(8|16|32|64)?$/.test(written);
  if (written === 'category') return { kind: 'category' };
  if (written === 'str' || written === 'string')
    return from.kind === 'text' && written === 'str' ? { ...from, hasMissing: undefined } : TEXT;
  if (written === 'bool') return TRUTHS;
  if (written.startsWith('datetime64')) return { kind: 'datetime' };
  if (!isWhole && !/^float(32|64)?$/.test(written)) return {};
  const problem = from.hasWords
    ? 'holds text that is no number'
    : isWhole && from.hasMissing && from.kind === 'number'
      ? 'has missing values'
      : undefined;
  const cure = from.hasWords
    ? 'Clean the text first, or use pd.to_numeric with errors="coerce"'
    : 'Fill them first, or use "Int64"';
  if (problem && span)
    use.report(span, {
      code: 'dtype',
      message: `${subjectOf(name)} ${problem}, so it cannot become ${written}. ${cure}.`,
      raises: 'ValueError'
    });
  const sized = /\d/.test(written) ? written : isWhole ? 'int64' : 'float64';
  return {
    ...numbers(sized),
    hasMissing: isWhole ? false : from.kind === 'number' ? from.hasMissing : undefined
  };
}

/** Before version 3, text is a column of objects, and an empty one of those passes anything. */
export function isCertainlyText(use: Use, { kind, hasWords }: Elements): boolean {
  return kind === 'text' && (hasWords === true || isVersion3(use));
}

export const NEEDING_NUMBERS = wordSet('mean median std var sem skew kurt quantile prod');

/** Reports the first of some columns that is text, and says whether there is none. */
export function checkNumeric(
  call: CallUse,
  schema: Schema,
  name = call.name,
  cure = 'Leave it out, or pass numeric_only=True'
): boolean {
  const isSure = !schema.uncertain || schema.numbered;
  const label = isSure
    ? schema.columns.find(column => isCertainlyText(call, elementsIn(schema, column)))
    : undefined;
  if (label !== undefined) reportText(call, label, name, cure);
  return label === undefined;
}

export function reportText(
  call: CallUse,
  label: string | null | undefined,
  name: string,
  cure = 'Convert it to numbers first'
): void {
  call.report(call.span, {
    code: 'dtype',
    message: `${subjectOf(label)} holds text, so "${name}" fails on it. ${cure}.`
  });
}

export const KIND_NAMES: Readonly<Record<NonNullable<Elements['kind']>, string>> = {
  boolean: 'truth values',
  number: 'numbers',
  text: 'text',
  datetime: 'dates',
  duration: 'durations',
  category: 'categories'
};

/** One element, as a function that is applied to the column gets it. */
export function typeOfElement({ dtype, kind, hasMissing }: Elements): Type {
  if (kind === 'text')
    return hasMissing === false
      ? strType()
      : unionOf([strType(), known('builtins.float')], 'guessed');
  return dtype === 'int64' ? intType() : dtype === 'float64' ? known('builtins.float') : UNKNOWN;
}
