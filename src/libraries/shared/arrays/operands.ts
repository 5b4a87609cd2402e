/** What is known of any value that a library would take for an array: lists, series and frames too. */
import { MAX_ARRAY_NESTING } from '../../../base/limits';
import { itemsIn } from '../../../models/contents';
import type { Value } from '../../../models/value';
import type { Type } from '../../../types/model';
import { derivesFrom } from '../../../types/queries';
import { membersOf } from '../../../types/unions';
import { isWords, joinElements, type Elements } from '../elements';
import { SCHEMA, widthOf, type Schema } from '../schema';
import { seriesOf } from '../series';
import { ARRAY, type ArrayFacts, type Shape } from './array';
import type { Operand } from './misfit';
import { either, sizeOf, type Size } from './sizes';

const NOTHING: ArrayFacts = { shape: undefined, elements: {} };

/** Python's own values have the dtypes that numpy would give them. */
const SCALARS: readonly (readonly [cls: string, elements: Elements])[] = [
  ['builtins.bool', { dtype: 'bool', kind: 'boolean' }],
  ['numpy.bool', { dtype: 'bool', kind: 'boolean' }],
  ['numpy.number', { kind: 'number' }],
  ['builtins.int', { dtype: 'int64', kind: 'number' }],
  ['builtins.float', { dtype: 'float64', kind: 'number' }],
  ['builtins.complex', { dtype: 'complex128', kind: 'number' }],
  ['builtins.str', { kind: 'text' }]
];

function scalarElements(type: Type): Elements | undefined {
  const each = membersOf(type).map(member => {
    if (member.kind !== 'instance') return undefined;
    const [name, elements] = SCALARS.find(([cls]) => derivesFrom(member.cls, cls)) ?? [];
    const isSized = name === 'numpy.number' && /^[a-z]+\d+$/.test(member.cls.name);
    return isSized ? { ...elements, dtype: member.cls.name } : elements;
  });
  return each.length && each.every(part => part !== undefined) ? each.reduce(mixed) : undefined;
}

/** The elements of an array that holds both. */
export function mixed(a: Elements, b: Elements): Elements {
  const dtypes = [a.dtype, b.dtype];
  return {
    ...joinElements(a, b),
    ...(dtypes.includes('int64') && dtypes.includes('float64') && { dtype: 'float64' }),
    ...((a.hasWords ?? b.hasWords) && { hasWords: true }),
    ...((a.hasMissing === true || b.hasMissing === true) && { hasMissing: true })
  };
}

/** Each size that is not known gets a symbol, where the value is one object for certain. */
function withSymbols({ type }: Value, facts: ArrayFacts): ArrayFacts {
  const identities = type.kind === 'instance' ? type.identities : undefined;
  if (!facts.shape?.includes(undefined) || identities?.length !== 1 || identities[0].many)
    return facts;
  return { ...facts, shape: facts.shape.map((size, i) => size ?? `${identities[0].id}:${i}`) };
}

/** A column of anything but plain numbers or truths becomes an array of objects, which may be given anything. */
function asArrayElements({ dtype, kind, hasWords, hasMissing }: Elements): Elements {
  return /^(bool|(int|float)\d+)$/.test(dtype ?? '')
    ? { dtype, kind, hasMissing }
    : { hasWords, hasMissing };
}

function ofFrame(schema: Schema): ArrayFacts {
  const { columns, open, uncertain, length, elements } = schema;
  const each = columns.map(column => asArrayElements(elements?.get(column) ?? {}));
  return {
    shape: [length, widthOf(schema)],
    elements: uncertain ? {} : [...each, ...(open || !each.length ? [{}] : [])].reduce(mixed)
  };
}

export function isSequence({ type }: Value): boolean {
  return type.kind === 'instance' && /^builtins\.(list|tuple|range)$/.test(type.cls.fullName);
}

function ofSequence(value: Value, depth: number): ArrayFacts {
  const { type } = value;
  const items = itemsIn(type);
  if (items?.length === 0) return { shape: [0], elements: {} };
  if (value.isA('builtins.range'))
    return { shape: [items?.length], elements: { dtype: 'int64', kind: 'number' } };
  const types = items?.all ?? (items && items.each.kind !== 'dynamic' ? membersOf(items.each) : []);
  const declared =
    type.kind === 'instance' ? type.args.slice(0, 1).filter(item => scalarElements(item)) : [];
  // A list that is only declared to hold floats may hold whole numbers, and a guess may be empty.
  const isSure = items?.all !== undefined;
  const parts = (types.length ? types : declared)
    .map(item => factsOf(value.part(item), depth + 1))
    .map(part => (isSure ? part : { ...part, elements: { kind: part.elements.kind } }));
  const shapes = parts.flatMap(({ shape }) => (shape ? [shape] : []));
  // Rows of different shapes make no array, or one of objects.
  const isEven = shapes.every(
    shape =>
      shape.length === shapes[0].length &&
      shape.every((size, i) => typeof size !== 'number' || size === either(size, shapes[0][i]))
  );
  if (!parts.length || shapes.length < parts.length || !isEven) return NOTHING;
  const inner = shapes.reduce((a, b) => a.map((size, i) => (size === b[i] ? size : undefined)));
  return {
    shape: [items?.length, ...inner],
    elements: parts.map(({ elements }) => elements).reduce(mixed)
  };
}

function factsOf(value: Value, depth: number): ArrayFacts {
  const [array, schema] = [value.fact(ARRAY), value.fact(SCHEMA)];
  const series = seriesOf(value);
  if (array) return withSymbols(value, array);
  // The length of a series or a frame can change in place, so it gets no symbol.
  if (series) return { shape: [series.length], elements: asArrayElements(series.elements) };
  if (schema) return ofFrame(schema);
  if (isSequence(value)) return depth < MAX_ARRAY_NESTING ? ofSequence(value, depth) : NOTHING;
  const elements = scalarElements(value.type);
  const hasWords = value.text !== undefined && isWords(value.text);
  return elements
    ? { shape: [], elements: hasWords ? { ...elements, hasWords } : elements }
    : NOTHING;
}

export function arrayOf(value: Value): Operand {
  return { value, ...factsOf(value, 0) };
}

export function shapeOf(value: Value | undefined): Shape | undefined {
  return value && factsOf(value, 0).shape;
}

/** `len(value)`, which may be known where the shape is not. */
export function lengthOf(value: Value | undefined): Size {
  return value && isSequence(value) ? itemsIn(value.type)?.length : shapeOf(value)?.[0];
}

export function isInteger({ type }: Value): boolean {
  return membersOf(type).every(
    member =>
      member.kind === 'instance' &&
      member.cls.fullName !== 'builtins.bool' &&
      (derivesFrom(member.cls, 'builtins.int') || derivesFrom(member.cls, 'numpy.integer'))
  );
}

/** The shape that an argument asks for: `3`, `(n, 4)` or `x.shape`. */
export function sizesIn(value: Value | undefined): Shape | undefined {
  return value && (isInteger(value) ? [sizeOf(value)] : value.items?.map(sizeOf));
}

/** The axes that an argument names, if all are known: `1` or `(0, -1)`. */
export function integersIn(value: Value | undefined): readonly number[] | undefined {
  const sizes = sizesIn(value);
  return sizes?.every(size => typeof size === 'number') ? sizes : undefined;
}
