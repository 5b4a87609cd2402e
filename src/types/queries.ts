/** Small questions about one type. */
import { allowsEverywhere } from '../diagnostics/allowances';
import { known, objectType, strType, UNKNOWN } from './create';
import type { ClassInfo, Evidence, Instance, Parameter, Type, TypeVariable, Union } from './model';
import { homogeneousTuple } from './tuples';
import { unionOf } from './unions';

/** Whether a value that does not fit the annotations of this class, signature or module may be accused. */
export function isVouchedFor({ evidence }: { readonly evidence: Evidence }): boolean {
  return evidence !== 'untyped' || !allowsEverywhere('untyped-package');
}

export function isClass(
  type: Type,
  fullName: string
): type is Instance & { readonly cls: ClassInfo; readonly named: true } {
  return type.kind === 'instance' && type.cls.fullName === fullName;
}

export function derivesFrom(cls: ClassInfo, base: ClassInfo | string): boolean {
  return cls.definition.mro.some(a => a.cls === base || a.cls.fullName === base);
}

/** The text of a `str` literal. */
export function stringValue(type: Type): string | undefined {
  return isClass(type, 'builtins.str') && typeof type.literal === 'string'
    ? type.literal
    : undefined;
}

export function integerValue(type: Type): number | undefined {
  return type.kind === 'instance' && typeof type.literal === 'bigint'
    ? Number(type.literal)
    : undefined;
}

/** The type argument at `index`; a class named before it was defined may lack its arguments. */
export function argumentOf(type: Instance, index: number): Type {
  return type.args[index] ?? UNKNOWN;
}

/** What every value of a type variable is known to be. */
export function upperBound(variable: TypeVariable): Type {
  if (variable.component === 'args') return homogeneousTuple(UNKNOWN);
  if (variable.component === 'kwargs') return known('builtins.dict', strType(), UNKNOWN);
  const { bound, constraints } = variable.info;
  return bound ?? (constraints.length ? unionOf(constraints, 'guessed') : objectType());
}

/** The instance behind `Self` or a bounded variable, or the type itself if it is an instance. */
export function instanceBehind(type: Type): Instance | undefined {
  if (type.kind === 'variable') return type.info.bound && instanceBehind(type.info.bound);
  if (type.kind === 'intersection') return instanceBehind(type.parts[0]);
  return type.kind === 'instance' ? type : undefined;
}

export function isPositional(param: Parameter): boolean {
  return param.category === 'positional' || param.category === 'standard';
}

export function takesKeyword(param: Parameter): boolean {
  return param.category === 'keyword' || param.category === 'standard';
}

export function isDunder(name: string): boolean {
  return name.length > 4 && name.startsWith('__') && name.endsWith('__');
}

/** A name that Python mangles inside a class, so that subclasses do not share it. */
export function isMangled(name: string): boolean {
  return name.startsWith('__') && !name.endsWith('__');
}

const NUMERIC_RANK: ReadonlyMap<string, number> = new Map([
  ['builtins.bool', 1],
  ['builtins.int', 2],
  ['builtins.float', 3],
  ['builtins.complex', 4]
]);

/** The place of a built-in number in the order in which each stands in for the next, or 0. */
export function numericRank(type: Type): number {
  return (type.kind === 'instance' && NUMERIC_RANK.get(type.cls.fullName)) || 0;
}

/** A union's members without the guessed numbers that a wider one stands in for: `int | float` is `float`. */
export function withoutPromoted({ members, guessed }: Union): readonly Type[] {
  const widest = Math.max(...members.map(numericRank));
  return members.filter(
    (member, i) => !guessed?.[i] || numericRank(member) < 2 || numericRank(member) === widest
  );
}
