/** What code that makes names and attributes at run time may have supplied, and no more. */
import { nearName } from '../base/nearName';
import { Clue } from '../binding/clues';
import { isThirdParty } from '../declarations/typeContext';
import { allows } from '../diagnostics/allowances';
import { attributeNames } from '../relations/attributes';
import { findMember } from '../relations/members';
import type { ClassInfo, Type } from '../types/model';
import { derivesFrom, instanceBehind, isDunder } from '../types/queries';
import { membersOf } from '../types/unions';
import type { Flow } from './flow/flow';
import { bindingOf } from './flow/references';

/** Whether the top level does what `fact` says, or a function or class that is put to use does. */
export function mayHappen({ home, globals }: Flow, fact: string): boolean {
  if (home.hasClue(fact)) return true;
  if (!home.hasClue(Clue.within('*', fact))) return false;
  return (
    allows(home, 'uncalled-code') ||
    globals
      .allNames()
      .some(name => home.hasClue(Clue.within(name, fact)) && home.hasClue(Clue.uses(name)))
  );
}

/** A computed name is hardly a slip away from one that is written out, unless they are numbered. */
export function mayBeComputed(name: string, written: Iterable<string>): boolean {
  return /\d/.test(name) || !nearName(name, written);
}

/** Whether a subclass may supply what a method of `cls` counts on, as a mixin's do. */
export function maySubclassSupply(
  flow: Flow,
  cls: ClassInfo,
  supplies: (subclass: ClassInfo) => boolean
): boolean {
  const { home, globals, run } = flow;
  if (!home.hasClue(Clue.extendsClass(cls.name))) return false;
  // Only a body that is being checked may look at the classes of later cells.
  if (!run.reporting || !flow.function) return true;
  const subclasses = globals
    .allNames()
    .filter(name => home.hasClue(Clue.hasBases(name)))
    .flatMap(name => {
      const binding = bindingOf(flow, name, -1);
      return binding ? membersOf(binding.type) : [];
    })
    .flatMap(type => (type.kind === 'class' && instanceBehind(type.of)?.cls) || [])
    .filter(other => other !== cls && derivesFrom(other, cls));
  // With none in sight, the subclass is made within a function.
  return !subclasses.length || subclasses.some(sub => sub.definition.incomplete || supplies(sub));
}

/** Whether the value must be of a subclass, of which its library's declaration says nothing. */
export function isOfUnseenSubclass({ home }: Flow, value: Type): boolean {
  return (
    allows(home, 'abstract-result') &&
    value.kind === 'instance' &&
    isThirdParty(value.cls) &&
    attributeNames(value).some(
      name => !isDunder(name) && findMember(value.cls, name)?.member.abstract
    )
  );
}
