/** Narrowing by truth, identity, equality and membership. Each function gives the type in one branch. */
import { isAssignable } from '../../relations/assignability';
import { findMember } from '../../relations/members';
import { typedDictOf } from '../../relations/typedDicts';
import { instance, intersection, literalOf, NONE } from '../../types/create';
import type { Instance, Type } from '../../types/model';
import { isClass, upperBound } from '../../types/queries';
import { tupleShapeOf, widen, withoutFreshness } from '../../types/transform';
import { fixedTuple, withLength } from '../../types/tuples';
import { literalsOf, mapUnion, membersOf, unionOf } from '../../types/unions';

/** Narrows each member. A variable's first value is no promise, so a literal that was only inferred is widened. */
export function narrowMembers(type: Type, narrow: (member: Type) => Type | undefined): Type {
  return mapUnion(type, original => {
    const member = original.kind === 'instance' && original.fresh ? widen(original) : original;
    if (member.kind !== 'variable' || member.component) {
      const narrowed = narrow(member);
      return narrowed === member ? original : narrowed;
    }
    const bound = upperBound(member);
    const narrowed = narrowMembers(bound, narrow);
    if (narrowed === bound || narrowed.kind === 'never')
      return narrowed === bound ? member : undefined;
    return mapUnion(narrowed, part => intersection([part, member]));
  });
}

export function byTruth(type: Type, truthy: boolean): Type {
  return narrowMembers(type, member => {
    if (member.kind === 'none') return truthy ? undefined : member;
    if (member.kind === 'intersection')
      return byTruth(member.parts[0], truthy).kind === 'never' ? undefined : member;
    if (member.kind === 'function' || member.kind === 'module' || member.kind === 'class')
      return truthy ? member : undefined;
    if (member.kind !== 'instance') return member;
    if (member.literal !== undefined && !member.cls.definition.enumMembers)
      return Boolean(member.literal) === truthy ? member : undefined;
    if (isClass(member, 'builtins.bool')) return literalOf(truthy, type.kind !== 'union');
    return (truthy ? canBeTrue(member) : canBeFalse(member)) ? member : undefined;
  });
}

function canBeTrue(type: Instance): boolean {
  const shape = type.tuple;
  return !shape || shape.variadic !== undefined || shape.prefix.length > 0;
}

function canBeFalse(type: Instance): boolean {
  const { cls } = type;
  const shape = tupleShapeOf(type);
  if (shape) return !shape.prefix.length && !shape.suffix.length;
  if ([...(typedDictOf(type)?.items.values() ?? [])].some(item => item.required)) return false;
  if (cls.definition.isProtocol || cls.definition.incomplete || cls.fullName === 'builtins.object')
    return true;
  const truth = findMember(cls, '__bool__')?.member.type;
  const result = truth?.kind === 'function' ? truth.signatures[0].returns : undefined;
  if (result?.kind === 'instance' && result.literal === true && !result.fresh) return false;
  return truth !== undefined || findMember(cls, '__len__') !== undefined;
}

/** Whether only one object has this type, so that `is not` rules the type out. */
export function isSingleton(type: Type): boolean {
  if (type.kind !== 'instance') return type.kind === 'none';
  if (type.literal !== undefined)
    return typeof type.literal === 'boolean' || type.cls.definition.enumMembers !== undefined;
  return (
    type.cls.fullName === 'types.EllipsisType' ||
    (type.cls.definition.isFinal && /^[sS]entinel$/.test(type.cls.definition.mro[1]?.cls.name))
  );
}

function isSameValue(a: Type, b: Type): boolean {
  return a.kind === 'instance' && b.kind === 'instance'
    ? a.cls === b.cls && a.literal === b.literal
    : a.kind === b.kind;
}

/** `x is value` and `x == value`, where `value` is a literal, `None` or another single object. */
export function byValue(type: Type, value: Type, equal: boolean, identity: boolean): Type {
  const exact = value.kind === 'instance' && isSingleton(value) ? withoutFreshness(value) : value;
  return narrowMembers(type, function narrow(member): Type | undefined {
    if (member.kind === 'intersection')
      return narrowMembers(member.parts[0], narrow).kind === 'never' ? undefined : member;
    const parts =
      value.kind === 'instance' && member.kind === 'instance' && member.cls === value.cls
        ? literalsOf(member)
        : undefined;
    if (parts) return unionOf(parts.filter(part => isSameValue(part, value) === equal));
    if (isSameValue(member, value)) return equal ? member : undefined;
    if (!equal) return member;
    if (member.kind === 'dynamic') return member;
    if (member.kind === 'none' || (member.kind === 'instance' && member.literal !== undefined))
      return undefined;
    if (
      isAssignable(exact, member) &&
      (identity ||
        value.kind === 'none' ||
        (member.kind === 'instance' && value.kind === 'instance' && member.cls === value.cls))
    ) {
      // The value is known, but a plain `str` should not turn into a literal for the rest of the code.
      return value.kind === 'instance' && !isSingleton(value)
        ? instance(value.cls, [], { literal: value.literal, fresh: true })
        : exact;
    }
    return identity || value.kind === 'none' ? undefined : member;
  });
}

/** `x is other` or `x == other` for any `other`: if it is not `None`, neither is `x`. */
export function byEqualTo(type: Type, other: Type): Type {
  if (isAssignable(NONE, other)) return type;
  return narrowMembers(type, member => (member.kind === 'none' ? undefined : member));
}

/** `x in container`, for a container whose elements are `element`. `closed` says that it holds all of them. */
export function byMembership(type: Type, element: Type, inside: boolean, closed: boolean): Type {
  const values = membersOf(element);
  const allValues =
    values.length > 0 &&
    values.every(
      value => value.kind === 'none' || (value.kind === 'instance' && value.literal !== undefined)
    );
  if (!inside)
    return allValues && closed
      ? values.reduce((rest, value) => byValue(rest, value, false, false), type)
      : type;
  if (!allValues) return byEqualTo(type, element);
  return narrowMembers(type, member =>
    unionOf(
      values.map(value => byValue(member, value, true, false)),
      'guessed'
    )
  );
}

/** `"key" in x`, for a union of `TypedDict`s. */
export function byKey(type: Type, key: string, present: boolean): Type {
  const some = membersOf(type).some(member => typedDictOf(member)?.items.has(key));
  return mapUnion(type, member => {
    const dict = typedDictOf(member);
    const item = dict?.items.get(key);
    if (!dict || !some) return member;
    return (present ? item || (dict.extra && dict.extra.type.kind !== 'never') : !item?.required)
      ? member
      : undefined;
  });
}

/** A comparison of `len(x)` with a number, for tuples. `allows` tells the lengths of this branch. */
export function byLength(
  type: Type,
  allows: (length: number) => boolean,
  exactly: number | undefined
): Type {
  return narrowMembers(type, member => {
    const shape = tupleShapeOf(member);
    if (!shape) return member;
    if (!shape.variadic) return allows(shape.prefix.length) ? member : undefined;
    if (exactly === undefined || exactly > 32 || member.kind !== 'instance' || !member.tuple)
      return member;
    const items = withLength(shape, exactly);
    return items && fixedTuple(items);
  });
}
