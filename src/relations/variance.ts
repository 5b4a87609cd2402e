/** Works out a type parameter's variance from the places where a class uses it. */
import {
  Holds,
  type ClassInfo,
  type Signature,
  type Type,
  type TypeVariable,
  type Variance
} from '../types/model';
import { isDunder } from '../types/queries';
import { partsOf } from '../types/transform';

/** A set of positions: where values come out, where they go in, or both. */
export const OUT = 1;
export const IN = 2;
const BOTH = OUT | IN;

function flip(position: number): number {
  return position === BOTH ? BOTH : position ^ BOTH;
}

/** The positions in which `variable` occurs in `type`, itself standing in `position`. */
export function positionsIn(
  type: Type,
  variable: TypeVariable,
  position: number,
  within?: ClassInfo
): number {
  if (!(type.holds & Holds.Variable)) return 0;
  const inside = (part: Type, at: number): number => positionsIn(part, variable, at, within);
  const inSignature = (sig: Signature, at: number): number =>
    sig.params.reduce(
      (found, param) => found | inside(param.type, at),
      sig.paramSpec ? inside(sig.paramSpec, at) : 0
    );
  switch (type.kind) {
    case 'variable':
      return type.id === variable.id ? position : 0;
    case 'function':
      return type.signatures.reduce(
        (found, sig) => found | inSignature(sig, flip(position)) | inside(sig.returns, position),
        0
      );
    case 'parameters':
      return inSignature(type.signature, position);
    case 'instance':
      if (type.tuple) break;
      return type.args.reduce((found, arg, i) => {
        // A class that only hands itself on decides nothing about its own variance.
        if (type.cls === within) return found | (position === OUT ? 0 : inside(arg, position));
        const variance = type.cls.definition.variance(i);
        return (
          found |
          inside(
            arg,
            variance === 'invariant' ? BOTH : variance === 'covariant' ? position : flip(position)
          )
        );
      }, 0);
  }
  return partsOf(type).reduce((found, part) => found | inside(part, position), 0);
}

export function inferVariance(cls: ClassInfo, variable: TypeVariable): Variance {
  const { definition } = cls;
  let found = 0;
  const add = (type: Type, position: number): void =>
    void (found |= positionsIn(type, variable, position, cls));
  const addMethod = (type: Type, bound: boolean): void => {
    if (type.kind !== 'function') return add(type, OUT);
    for (const sig of type.signatures) {
      if (!sig.traits.inferredResult) add(sig.returns, OUT);
      if (sig.paramSpec) add(sig.paramSpec, IN);
      for (const param of sig.params.slice(bound && sig.params[0]?.category !== 'variadic' ? 1 : 0))
        add(param.type, IN);
    }
  };
  for (const base of definition.mro.slice(1)) add(base, OUT);
  for (const item of definition.typedDict?.items.values() ?? [])
    add(item.type, item.readOnly ? OUT : BOTH);
  for (const name of definition.typedDict ? [] : definition.memberNames(true)) {
    const member = definition.member(name);
    if (!member || ['__init__', '__new__', '__replace__'].includes(name)) continue;
    const { type } = member;
    const accessors = type.kind === 'instance' && type.refinement?.accessors;
    if (accessors)
      [accessors.getter, accessors.setter].forEach(
        accessor => accessor && addMethod(accessor, true)
      );
    else if (!member.variable) addMethod(type, type.kind === 'function' && type.binds !== 'static');
    else
      add(
        type,
        member.final || member.readOnly || (name.startsWith('_') && !isDunder(name)) ? OUT : BOTH
      );
  }
  return found === BOTH ? 'invariant' : found === IN ? 'contravariant' : 'covariant';
}
