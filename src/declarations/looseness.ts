/** An unannotated collection is no promise: this decides what else it takes. */
import { allows, allowsEverywhere } from '../diagnostics/allowances';
import type { Expr } from '../syntax/ast';
import { instance, PLACEHOLDER } from '../types/create';
import { Holds, type Type } from '../types/model';
import { isClass, numericRank } from '../types/queries';
import { partsOf } from '../types/transform';
import { asGuess, membersOf } from '../types/unions';
import type { Home } from './home';
import { isThirdParty } from './typeContext';

const COLLECTIONS = new Set([
  'builtins.list',
  'builtins.set',
  'builtins.dict',
  'collections.defaultdict',
  'collections.deque',
  'collections.OrderedDict',
  'collections.Counter'
]);

/** The type of an unannotated name or attribute that is assigned `value`. */
export function loosen(type: Type, value: Expr | undefined, home: Home): Type {
  // A second name for a declared collection is still bound by the declaration.
  const fresh = value !== undefined && !['Name', 'Attribute', 'Subscript'].includes(value.kind);
  // A `None` that a function's result declares is no placeholder.
  const called = value?.kind === 'Call' || value?.kind === 'Await';
  const loose = fresh ? loosenCollection(type, called) : type;
  const accepts = loose.kind === 'instance' && loose.refinement?.accepts;
  if (accepts === 'numbers' && !allows(home, 'any-number')) return type;
  return accepts === 'kin' && !allows(home, 'kindred-element') ? type : loose;
}

/** A collection as Python has it, for code in which only what raises is wrong. */
export function acceptingAnything(type: Type): Type {
  if (
    type.kind !== 'instance' ||
    !COLLECTIONS.has(type.cls.fullName) ||
    type.refinement?.accepts === 'anything'
  )
    return type;
  const args = type.args.map(arg =>
    arg.kind === 'none' ? PLACEHOLDER : asGuess(acceptingAnything(arg))
  );
  return instance(type.cls, args, { refinement: { accepts: 'anything' } });
}

export function loosenCollection(type: Type, declared = false): Type {
  if (
    type.kind !== 'instance' ||
    !COLLECTIONS.has(type.cls.fullName) ||
    type.refinement?.accepts === 'anything'
  )
    return type;
  const args = type.args.map(arg =>
    arg.kind === 'none' ? PLACEHOLDER : loosenCollection(arg, declared)
  );
  const open = allowsEverywhere('open-collection') && args.some(arg => isOpen(arg, declared));
  const kin = !declared && hasKin(args.at(-1)!);
  const accepts = open ? 'anything' : args.some(holdsNumbers) ? 'numbers' : kin ? 'kin' : undefined;
  return accepts ? instance(type.cls, args, { refinement: { accepts } }) : type;
}

/** A record or a library's object, such as a layer, is seldom followed by others of just its type. */
function hasKin(element: Type): boolean {
  return (
    isClass(element, 'builtins.dict') || (element.kind === 'instance' && isThirdParty(element.cls))
  );
}

/** Empty, mixed or holding `None`. */
function isOpen(element: Type, declared: boolean): boolean {
  if (element.holds & Holds.Placeholder) return true;
  if (element.kind === 'union' && element.members.every(numericRank)) return false;
  if (element.kind === 'union')
    return (
      element.guessed !== undefined ||
      (!declared && element.members.some(member => member.kind === 'none'))
    );
  return (
    element.kind === 'none' ||
    (element.kind === 'instance' &&
      !!element.tuple &&
      partsOf(element).some(part => isOpen(part, declared)))
  );
}

function holdsNumbers(element: Type): boolean {
  return membersOf(element).some(
    member =>
      numericRank(member) > 0 ||
      (member.kind === 'instance' &&
        (member.refinement?.accepts || (member.tuple && partsOf(member).some(holdsNumbers))))
  );
}
