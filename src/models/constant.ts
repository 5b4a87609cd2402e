/** The one value that a text, a number or a truth value is known to have. */
import { boolType, instance, known, NONE } from '../types/create';
import { factOf, withFacts } from '../types/facts';
import type { Domain, Instance, Type } from '../types/model';

/** `null` is Python's `None`. */
export type Constant = string | number | boolean | null;

/** For a value that was worked out, such as `7 * 24`. One that is written out is a literal type. */
export const CONSTANT: Domain<Exclude<Constant, null>> = {
  name: 'constant',
  mutable: false,
  join: (a, b) => (a === b ? a : undefined),
  widen: value => value,
  key: value => JSON.stringify(value),
  print: () => undefined
};

export function constantOf(type: Type): Constant | undefined {
  if (type.kind === 'none') return null;
  if (type.kind !== 'instance') return undefined;
  const { literal, cls } = type;
  if (literal === undefined) return factOf(type, CONSTANT);
  if (typeof literal === 'bigint')
    return Number.isSafeInteger(Number(literal)) ? Number(literal) : undefined;
  // The literal of `bytes` or of an enum is a text too.
  return typeof literal === 'boolean' || cls.fullName === 'builtins.str' ? literal : undefined;
}

/** `type`, known to be `value`. A value that does not go with the type is left out. */
export function withConstant(type: Type, value: Constant | undefined): Type {
  if (value === undefined || value === null || type.kind !== 'instance') return type;
  return type.literal === undefined && suits(type, value)
    ? withFacts(type, new Map([[CONSTANT, value]]), undefined)
    : type;
}

function suits({ cls }: Instance, value: string | number | boolean): boolean {
  if (typeof value !== 'number')
    return cls.fullName === (typeof value === 'string' ? 'builtins.str' : 'builtins.bool');
  return cls.fullName === 'builtins.int'
    ? Number.isSafeInteger(value)
    : cls.fullName === 'builtins.float' && Number.isFinite(value);
}

/** The type of a value that is known to be `value`. A whole number is taken for an `int`. */
export function typeOfConstant(value: Constant): Type {
  if (value === null) return NONE;
  if (typeof value === 'boolean') return withConstant(boolType(), value);
  const name = typeof value === 'string' ? 'str' : Number.isInteger(value) ? 'int' : 'float';
  return withConstant(known(`builtins.${name}`), value);
}

/** The same value, with a literal type turned into its class and a fact. */
export function literalAsFact(type: Type): Type {
  return type.kind === 'instance' && type.fresh && type.literal !== undefined
    ? withConstant(instance(type.cls), constantOf(type))
    : type;
}
