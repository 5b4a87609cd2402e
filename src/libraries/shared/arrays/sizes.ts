/** The size of one dimension, and the whole numbers that stand for one, such as `len(x)`. */
import { withConstant } from '../../../models/constant';
import type { Maker, OperatorUse } from '../../../models/model';
import type { Value } from '../../../models/value';
import { intType } from '../../../types/create';
import type { Domain, Type } from '../../../types/model';

/**
 * A number, a symbol, or unknown. A symbol stands for one size wherever it occurs, and may end in an
 * offset: if `n` is the length of `x`, then `n#-1` is that of `x[1:]`.
 */
export type Size = number | string | undefined;

function split(symbol: string): readonly [base: string, offset: number] {
  const [, base, offset] = /^(.*?)(?:#(-?\d+))?$/s.exec(symbol)!;
  return [base, Number(offset ?? 0)];
}

export function plus(a: Size, b: Size): Size {
  if (a === undefined || b === undefined) return undefined;
  if (typeof b === 'string') return typeof a === 'number' ? plus(b, a) : undefined;
  if (typeof a === 'number') return a + b;
  const [base, offset] = split(a);
  return offset + b ? `${base}#${offset + b}` : base;
}

/** By how much `a` is larger than `b`, if that is certain. */
export function difference(a: Size, b: Size): number | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a !== 'string' || typeof b !== 'string') return undefined;
  const [[one, x], [other, y]] = [split(a), split(b)];
  return one === other ? x - y : undefined;
}

export function differ(a: Size, b: Size): boolean {
  return Boolean(difference(a, b));
}

/** The more telling of two sizes that have to be equal. */
export function either(a: Size, b: Size): Size {
  return typeof b === 'number' ? b : (a ?? b);
}

export function product(sizes: readonly Size[]): Size {
  if (sizes.includes(0)) return 0;
  const factors = sizes.filter(size => size !== 1);
  if (factors.length === 1) return factors[0];
  if (!factors.every(size => typeof size === 'number')) return undefined;
  const whole = factors.reduce((a, b) => a * b, 1);
  return Number.isSafeInteger(whole) ? whole : undefined;
}

/** Two sizes that differ, in words: "100 against 99". */
export function against(a: Size, b: Size): string {
  return typeof a === 'number'
    ? `${a} against ${b}`
    : `one is always ${Math.abs(difference(a, b) ?? 0)} longer`;
}

/** The symbol that a whole number stands for. */
export const SIZE: Domain<string> = {
  name: 'size',
  mutable: false,
  join: (a, b) => (a === b ? a : undefined),
  widen: symbol => symbol,
  key: symbol => symbol,
  print: () => undefined
};

export function sizeOf(value: Value | undefined): Size {
  return value?.integer ?? value?.fact(SIZE);
}

/** The `int` that `len(x)` or `x.shape[0]` gives. */
export function typeOfSize(maker: Maker, size: Size): Type {
  return typeof size === 'string'
    ? maker.describe(intType(), SIZE, size)
    : withConstant(intType(), size);
}

/** `len(x) - 1` and the like. */
export function operateOnSizes(use: OperatorUse): Type | undefined {
  const { op, left, right } = use;
  if (!right || !(left.fact(SIZE) ?? right.fact(SIZE))) return undefined;
  const [a, b] = [sizeOf(left), sizeOf(right)];
  const less = typeof b === 'number' ? plus(a, -b) : difference(a, b);
  const size = op === '+' ? plus(a, b) : op === '-' ? less : undefined;
  return size === undefined ? undefined : typeOfSize(use, size);
}
