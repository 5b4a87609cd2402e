/** Frames and series with facts, and the objects through which one is seen: `loc`, `plot`, groups. */
import { keyOfData, type CallUse, type Use } from '../../models/model';
import { Value } from '../../models/value';
import { withoutFacts } from '../../types/create';
import { factOf } from '../../types/facts';
import type { Domain, Type } from '../../types/model';
import type { Elements } from '../shared/elements';
import { labelledRows, rowsOf } from '../shared/rows';
import { elementsIn, SCHEMA, type Schema } from '../shared/schema';
import { SERIES, type SeriesFacts } from '../shared/series';
import { memberOfClass } from './classes';

/** A view sees what happens to its frame after it was made. */
export interface View {
  /** Or a series. */
  readonly frame: Type;
  /** The attribute or method that gave it. */
  readonly through: string;
  /** For groups: the columns that they are by, if that is known. */
  readonly keys?: readonly string[];
  /** For groups: whether the keys become the index of their results. */
  readonly asIndex?: boolean;
  /** For groups: the columns that were picked from them, or the one column. */
  readonly picked?: readonly string[] | string;
}

export const VIEW: Domain<View> = {
  name: 'view of a frame',
  mutable: false,
  join: () => undefined,
  widen: () => undefined,
  key: ({ frame, ...rest }, keyOf) => keyOf(frame) + keyOfData(rest),
  print: () => undefined,
  labels: ({ frame, picked }) =>
    typeof picked === 'string' ? [] : (picked ?? factOf(frame, SCHEMA)?.columns ?? [])
};

/** The frame behind a view that was made in one of these ways. */
export function frameBehind(value: Value, ...through: string[]): Value | undefined {
  const view = value.fact(VIEW);
  return view && through.includes(view.through) ? value.part(view.frame) : undefined;
}

/** Only a frame whose columns have one level gets a schema, so each label gives a series. */
export const ANY_COLUMNS: Schema = { columns: [], open: true };

function ofClass(use: Use, declared: Type, name: string): Type {
  return memberOfClass(declared, name) ?? use.instanceOf(`pandas.${name}`) ?? declared;
}

/** A frame with these columns, or else `declared`. */
export function asFrame(use: Use, declared: Type, schema: Schema | undefined): Type {
  return schema
    ? use.describe(ofClass(use, withoutFacts(declared), 'DataFrame'), SCHEMA, schema)
    : declared;
}

export function asSeries(
  use: Use,
  declared: Type,
  series: SeriesFacts | undefined,
  maker: Use['many'] = use
): Type {
  return series
    ? maker.describe(ofClass(use, withoutFacts(declared), 'Series'), SERIES, series)
    : declared;
}

export function columnOf(frame: Value, schema: Schema, label: string | undefined): SeriesFacts {
  if (label === undefined) return { ...rowsOf(schema), elements: {}, sources: [frame.type] };
  return {
    ...rowsOf(schema),
    name: schema.numbered ? undefined : label,
    elements: elementsIn(schema, label),
    sources: [frame.type]
  };
}

/** A series with a value for each column, such as a row or the sums. */
export function acrossColumns(schema: Schema, elements: Elements = {}): SeriesFacts {
  if (schema.open || schema.numbered) return { elements, rowLabels: { levels: 1 } };
  return { ...labelledRows(schema.columns, schema.uncertain), indexNames: undefined, elements };
}

/** Text has a dtype of its own, positions are no fallback for labels, and old frequencies are gone. */
export function isVersion3({ installed }: Use): boolean {
  return installed.module('pandas')?.member('col') !== undefined;
}

/** Which way a method works: `undefined` where `axis` is not known. */
export function axisOf(call: CallUse, position?: number): 'rows' | 'columns' | undefined {
  const axis = call.argument('axis', position);
  const value = axis?.constant;
  if (!axis || value === 0 || value === 'index' || value === 'rows') return 'rows';
  return value === 1 || value === 'columns' ? 'columns' : undefined;
}

/** A switch's value, or `otherwise` if it is not given. */
export function switchOf(call: CallUse, name: string, otherwise: boolean): boolean | undefined {
  const given = call.argument(name);
  return !given ? otherwise : given.constant === undefined ? undefined : Boolean(given.constant);
}

/** An argument, unless it is `None`. */
export function given(call: CallUse, name: string, position?: number): Value | undefined {
  const value = call.argument(name, position);
  return value?.constant === null ? undefined : value;
}

/** Whether the call has no keyword but these. */
export function hasOnly({ args }: CallUse, keywords: string): boolean {
  return args.every(({ keyword }) => !keyword || keywords.split(' ').includes(keyword.id));
}

/** `**options` may hold `inplace`, except for a method that only shows or writes. */
export function mayBeInPlace(call: CallUse): boolean {
  return (
    switchOf(call, 'inplace', false) !== false ||
    (call.open && !/^(plot|hist|boxplot|to_\w+|__call__)$/.test(call.name))
  );
}
