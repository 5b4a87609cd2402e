/**
 * Arguments that a library takes, though its annotations refuse them. In a notebook, a call that
 * fails is tried again with these allowed, so that they never change which overload fits first.
 */
import { findMember } from '../../relations/members';
import { known, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass, stringValue } from '../../types/queries';
import { mapUnion, membersOf } from '../../types/unions';
import type { Arg } from './outcome';

/** Text of which nothing more is known, so that it may well be one of a parameter's choices. */
function isAnyText(type: Type): boolean {
  return isClass(type, 'builtins.str') && type.literal === undefined;
}

/** Python iterates such a value by index, though it is no `Iterable`. */
function isIteratedByIndex(type: Type): boolean {
  return (
    type.kind === 'instance' &&
    findMember(type.cls, '__getitem__') !== undefined &&
    !findMember(type.cls, '__iter__')
  );
}

export function mayBeAllowed({ type }: Arg): boolean {
  return membersOf(type).some(member => isAnyText(member) || isIteratedByIndex(member));
}

/** The argument as the parameter would accept it, or as it is. */
export function allowed(arg: Arg, wanted: Type): Arg {
  const choices = membersOf(wanted);
  const offersText = choices.some(choice => stringValue(choice) !== undefined);
  const iterates = choices.some(choice => isClass(choice, 'typing.Iterable'));
  if (!(offersText || iterates) || !mayBeAllowed(arg)) return arg;
  const type = mapUnion(arg.type, member => {
    if (offersText && isAnyText(member)) return UNKNOWN;
    return iterates && isIteratedByIndex(member) ? known('typing.Iterable', UNKNOWN) : member;
  });
  return { ...arg, type, expr: undefined };
}
