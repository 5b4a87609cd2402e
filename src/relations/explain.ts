/** Why a type does not fit, in a sentence that teaches. Asked only once a message is certain. */
import type { Instance, Type } from '../types/model';
import { quote } from '../types/print';
import { argumentOf } from '../types/queries';
import { membersOf } from '../types/unions';
import { isAssignable, newRelation } from './assignability';
import { protocolFault } from './protocols';
import { mismatchedKey, typedDictOf } from './typedDicts';

const READ_ONLY_VIEWS: ReadonlyMap<string, string> = new Map([
  ['builtins.list', 'Sequence'],
  ['builtins.dict', 'Mapping'],
  ['builtins.set', 'AbstractSet']
]);

/** The two types for a message, with literals kept where they are what is wrong. */
export function quotePair(source: Type, target: Type): [string, string] {
  const literalWanted = membersOf(target).some(
    member =>
      member.kind === 'instance' &&
      member.literal !== undefined &&
      membersOf(source).some(given => given.kind === 'instance' && given.cls === member.cls)
  );
  return [
    quote(source, literalWanted ? 'keep' : 'widen'),
    quote(target, target.kind === 'variable' ? 'keep' : 'widen')
  ];
}

/** Text to append to a message, or `''` when the two types say it all. */
export function explainMismatch(source: Type, target: Type): string {
  const culprit = membersOf(source).find(member => !isAssignable(member, target));
  const wanted = membersOf(target).filter(member => member.kind !== 'none');
  if (!culprit || wanted.length !== 1 || wanted[0].kind !== 'instance') return '';
  const reason = explainInstance(culprit, wanted[0]);
  return reason ? `. ${reason}` : '';
}

function explainInstance(source: Type, target: Instance): string | undefined {
  const namesake =
    source.kind === 'instance' &&
    source.cls.definition.mro.some(({ cls }) => cls !== target.cls && cls.name === target.cls.name);
  if (namesake)
    return source.cls.evidence === 'user' && source.cls.fullName === target.cls.fullName
      ? `"${target.cls.name}" is defined more than once, and one of these is an earlier definition`
      : `These are two different classes named "${target.cls.name}"`;
  const [given, wanted] = [typedDictOf(source), typedDictOf(target)];
  if (given && wanted) {
    const key = mismatchedKey(newRelation(), given, wanted);
    return key
      ? `Key "${key}" is ${given.items.has(key) ? 'declared differently' : 'missing'}`
      : undefined;
  }
  if (source.kind === 'instance' && source.cls === target.cls) {
    const view = READ_ONLY_VIEWS.get(target.cls.fullName);
    const narrower = source.args.every((arg, i) => isAssignable(arg, argumentOf(target, i)));
    if (view && narrower)
      return `"${target.cls.name}" is invariant; if it is only read, declare it as "${view}"`;
    return undefined;
  }

  const fault =
    target.cls.definition.isProtocol &&
    !target.cls.fullName.startsWith('_typecheck.') &&
    source.kind !== 'none' &&
    protocolFault(newRelation(), source, target);
  if (!fault) return undefined;
  if (fault.problem === 'missing') return `${quote(source)} has no member "${fault.name}"`;
  // For `Iterable[str]` and its kin, the type argument says more than the method does.
  if (fault.problem === 'type' && target.args.length && target.cls.fullName.startsWith('typing.'))
    return undefined;
  if (fault.problem === 'type')
    return `Member "${fault.name}" is ${quote(fault.given)}, but must be ${quote(fault.wanted)}`;
  if (fault.problem === 'read-only')
    return `Member "${fault.name}" is read-only, but must be settable`;
  return `Member "${fault.name}" must be ${fault.problem === 'class variable' ? 'a' : 'an'} ${fault.problem}`;
}
