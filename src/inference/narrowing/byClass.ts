/** Narrowing by `isinstance`, `issubclass`, `callable` and `TypeIs`. */
import { isAssignable, isSubtype, newRelation } from '../../relations/assignability';
import { readAttribute, runtimeInstance } from '../../relations/attributes';
import { Solver } from '../../relations/relation';
import { typedDictOf } from '../../relations/typedDicts';
import {
  classObject,
  functionType,
  genericInstance,
  gradualSignature,
  intersection,
  known,
  UNKNOWN
} from '../../types/create';
import { Holds, type ClassInfo, type Instance, type Type } from '../../types/model';
import { derivesFrom, isClass, numericRank } from '../../types/queries';
import { erasedInstance, unknownFor } from '../../types/transform';
import { mapUnion, membersOf, unionOf } from '../../types/unions';
import type { ClassTest } from '../calls/instanceChecks';
import { narrowMembers } from './byValue';

export function byClass(type: Type, tests: readonly ClassTest[], passes: boolean): Type {
  if (!passes) return narrowMembers(type, member => remainder(member, tests));
  const related = narrowMembers(type, member =>
    unionOf(
      tests.flatMap(test => overlap(member, test.type) ?? []),
      member.kind === 'dynamic' ? 'guessed' : 'declared'
    )
  );
  if (related.kind !== 'never') return related;
  // No member is related to the classes, but a subclass of both may exist.
  return narrowMembers(type, member =>
    unionOf(
      tests.flatMap(test =>
        mayCombine(member, test.type) ? [intersection([test.type, member])] : []
      )
    )
  );
}

/** `float` in an annotation stands for `float | int`, and `complex` for all three. */
function promotions(member: Type): Type[] {
  const rank = numericRank(member);
  return rank === 3
    ? [known('builtins.int')]
    : rank === 4
      ? [known('builtins.float'), known('builtins.int')]
      : [];
}

/** The built-in numbers join these classes at run time, up to this rank; no stub can say so. */
const NUMBER_CLASSES: Readonly<Record<string, number>> = {
  'numbers.Integral': 2,
  'numbers.Rational': 2,
  'numbers.Real': 3,
  'numbers.Complex': 4,
  'numbers.Number': 4
};

/** Whether every value of `member` is an instance of `cls` when the code runs. */
function isInstance(member: Type, cls: Type): boolean {
  if (member.kind === 'intersection') return member.parts.some(part => isInstance(part, cls));
  if (member.kind === 'dynamic' || cls.kind === 'dynamic') return false;
  if (cls.kind === 'instance' && member.kind === 'instance') {
    if (typedDictOf(member) && cls.cls.fullName === 'builtins.dict') return true;
    if (numericRank(member) > 0 && numericRank(member) <= (NUMBER_CLASSES[cls.cls.fullName] ?? 0))
      return true;
    const nominal = derivesFrom(member.cls, cls.cls);
    if (!nominal && (!cls.cls.definition.isProtocol || member.cls.definition.incomplete))
      return false;
    if (
      nominal &&
      cls.args.every(arg => arg.kind === 'dynamic') &&
      !cls.tuple?.prefix.length &&
      cls.literal === undefined
    )
      return true;
  }
  return isAssignable(member, cls);
}

function remainder(member: Type, tests: readonly ClassTest[]): Type | undefined {
  const left = [member, ...promotions(member)].filter(
    part => !tests.some(test => test.exact && isInstance(part, test.type))
  );
  return left[0] === member ? member : left.length ? unionOf(left) : undefined;
}

function overlap(member: Type, cls: Type): Type | undefined {
  if (cls.kind === 'dynamic') return member.kind === 'none' ? undefined : UNKNOWN;
  if (member.kind === 'dynamic') {
    // An unknown value that passes an abstract test is surely more than the abstract class.
    const abstract =
      cls.kind === 'instance' &&
      member.reason !== 'explicit' &&
      (cls.cls.definition.isProtocol || /^(typing|numbers)\./.test(cls.cls.fullName));
    return abstract
      ? intersection([cls, member])
      : isClass(cls, 'builtins.type')
        ? classObject(UNKNOWN, 'subclass')
        : cls;
  }
  if (isInstance(member, cls)) return member;
  if (member.kind === 'intersection')
    return member.parts.every(part => part.kind !== 'instance' || overlap(part, cls))
      ? intersection([cls, member])
      : undefined;
  if (promotions(member).some(part => isInstance(cls, part))) return cls;
  if (cls.kind === 'instance' && member.kind === 'instance') {
    if (member.literal !== undefined) return undefined;
    if (derivesFrom(cls.cls, member.cls) || member.cls.definition.isProtocol)
      return specialised(cls, member);
    return member.cls.definition.incomplete || cls.cls.definition.incomplete
      ? intersection([cls, member])
      : undefined;
  }
  return isAssignable(cls, member) &&
    (member.kind !== 'class' ||
      cls.kind === 'class' ||
      derivesFrom(runtimeInstance(cls)!.cls, 'builtins.type'))
    ? isClass(cls, 'builtins.type')
      ? classObject(UNKNOWN, 'subclass')
      : cls
    : undefined;
}

/** The subclass with the type arguments that `base` implies: a `Sequence[int]` that is a list is a `list[int]`. */
function specialised(subclass: Instance, base: Instance): Type | undefined {
  if (!(subclass.holds & Holds.Dynamic))
    return isAssignable(subclass, base) ||
      (isAssignable(subclass, erasedInstance(base.cls)) && !subclass.tuple)
      ? subclass
      : undefined;
  const solver = new Solver(subclass.cls.definition.typeParams);
  const relation = newRelation(solver);
  const generic = genericInstance(subclass.cls);
  if (relation.fits(generic, base))
    return solver.apply(generic, relation, variable => unknownFor(variable));
  return derivesFrom(subclass.cls, base.cls) ? subclass : undefined;
}

/** The nearest ancestor that fixes an instance's layout; two classes with unrelated ones have no common subclass. */
export function disjointBase(cls: ClassInfo): ClassInfo | undefined {
  return cls.definition.mro.find(
    ({ cls: base }) =>
      base.definition.decorators.includes('typing.disjoint_base') || base.definition.slots?.length
  )?.cls;
}

function mayCombine(member: Type, cls: Type): boolean {
  if (member.kind === 'function' || member.kind === 'class' || member.kind === 'module')
    return cls.kind === 'instance' && !cls.cls.definition.isFinal;
  if (member.kind !== 'instance') return member.kind === 'intersection';
  if (cls.kind !== 'instance') return cls.kind === 'function' && !member.cls.definition.isFinal;
  if (
    member.cls === cls.cls ||
    member.literal !== undefined ||
    member.cls.definition.isFinal ||
    cls.cls.definition.isFinal
  )
    return false;
  const [a, b] = [disjointBase(member.cls), disjointBase(cls.cls)];
  return !a || !b || derivesFrom(a, b) || derivesFrom(b, a);
}

export function bySubclass(type: Type, tests: readonly ClassTest[], passes: boolean): Type {
  return narrowMembers(type, member => {
    const of =
      member.kind === 'class'
        ? member.of
        : isClass(member, 'builtins.type') || member.kind === 'dynamic'
          ? UNKNOWN
          : undefined;
    if (!of) return member;
    const narrowed = byClass(of, tests, passes);
    return narrowed === of ? member : mapUnion(narrowed, part => classObject(part, 'subclass'));
  });
}

export function byCallable(type: Type, callable: boolean): Type {
  return narrowMembers(type, member => {
    if (member.kind === 'dynamic') return member;
    const certain =
      member.kind === 'class' ||
      (readAttribute(newRelation(), member, '__call__', 'special')?.dynamic === undefined &&
        readAttribute(newRelation(), member, '__call__', 'special') !== undefined);
    if (certain) return callable ? member : undefined;
    const open =
      member.kind === 'instance' &&
      (member.cls.fullName === 'builtins.object' ||
        member.cls.definition.incomplete ||
        (type.kind !== 'union' && !member.cls.definition.isFinal));
    return !callable
      ? member
      : open
        ? intersection([functionType([gradualSignature(UNKNOWN)]), member])
        : undefined;
  });
}

/** `TypeIs[T]` works like `isinstance`, but with the type arguments kept. */
export function byTypeIs(type: Type, guarded: Type, passes: boolean): Type {
  const tests = membersOf(guarded).map(member => ({ type: member, exact: true }));
  if (passes && type.kind === 'dynamic') return guarded;
  if (passes) return byClass(type, tests, true);
  return narrowMembers(type, member =>
    member.kind !== 'dynamic' &&
    (isSubtype(member, guarded) || tests.some(test => isInstance(member, test.type)))
      ? undefined
      : member
  );
}
