/**
 * The allowances of last resort. They are offered only to a second try, after a value or a call has
 * failed, so that they never change which overload or which member of a union fits first.
 */
import { allows, type Place, type Withdrawable } from '../diagnostics/allowances';
import { functionType, known, UNKNOWN, LIBRARY_NONE } from '../types/create';
import type { Evidence, Signature, Type } from '../types/model';
import { argumentOf, isClass, stringValue } from '../types/queries';
import { asAncestor } from '../types/transform';
import { mapUnion } from '../types/unions';
import { findMember } from './members';
import type { Leniency, Relation } from './relation';
import { typedDictOf } from './typedDicts';

/** Runs a second try, and tells which allowance it used, if any. */
export function leniently<T>(
  place: Place,
  run: (leniency: Leniency) => T
): { readonly value: T; readonly allowance: Withdrawable | undefined } {
  let allowance: Withdrawable | undefined;
  const value = run(name => {
    if (allows(place, name)) allowance = name;
    return allowance === name;
  });
  return { value, allowance };
}

export function without(leniency: Leniency, ...names: readonly Withdrawable[]): Leniency {
  return name => !names.includes(name) && leniency(name);
}

/** What the user declared is taken at its word, where a library's declaration may be too narrow. */
export function towards(declarer: Evidence, leniency: Leniency): Leniency {
  return declarer === 'user'
    ? without(leniency, 'any-text', 'iteration-by-index', 'plain-dict', 'narrower-list')
    : leniency;
}

export function fitsLeniently(
  relation: Relation,
  leniency: Leniency,
  source: Type,
  target: Type
): boolean {
  if (source.kind !== 'instance') return false;
  if (stringValue(target) !== undefined)
    return isClass(source, 'builtins.str') && source.literal === undefined && leniency('any-text');
  if (typedDictOf(target)) {
    const dict = !typedDictOf(source) && asAncestor(source, 'builtins.dict');
    return (
      !!dict && relation.fits(argumentOf(dict, 0), known('builtins.str')) && leniency('plain-dict')
    );
  }
  if (isClass(source, 'builtins.list') && isClass(target, 'builtins.list'))
    return relation.fits(argumentOf(source, 0), argumentOf(target, 0)) && leniency('narrower-list');
  return (
    isClass(target, 'typing.Iterable') &&
    findMember(source.cls, '__getitem__') !== undefined &&
    !findMember(source.cls, '__iter__') &&
    relation.fits(known('typing.Iterable', UNKNOWN), target) &&
    leniency('iteration-by-index')
  );
}

/** A library's function that is handed on, as in `key=counts.get`, is used where it gives no `None`. */
export function asCallback(type: Type): Type {
  const mayGiveNone = (sig: Signature): boolean =>
    sig.traits.evidence === 'typed' &&
    !sig.traits.inferredResult &&
    sig.returns.kind === 'union' &&
    sig.returns.members.some(member => member.kind === 'none');
  if (type.kind !== 'function' || !type.signatures.some(mayGiveNone)) return type;
  const excuse = (result: Type): Type =>
    mapUnion(result, member => (member.kind === 'none' ? LIBRARY_NONE : member));
  return functionType(
    type.signatures.map(sig => (mayGiveNone(sig) ? { ...sig, returns: excuse(sig.returns) } : sig)),
    type
  );
}
