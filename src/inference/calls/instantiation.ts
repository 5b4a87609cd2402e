/** Calling a class. */
import { memoize } from '../../base/lazy';
import { findingAt } from '../../declarations/home';
import { newRelation } from '../../relations/assignability';
import {
  constructorOf,
  continuesConstruction,
  type Constructor
} from '../../relations/constructors';
import { findMember } from '../../relations/members';
import type { ClassDefinition, ClassInfo } from '../../types/classes';
import {
  classObject,
  functionType,
  gradualSignature,
  signature,
  UNKNOWN
} from '../../types/create';
import { Holds, type ClassObject, type FunctionType, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind } from '../../types/queries';
import type { Frame } from '../frame';
import type { CallSite, Fault, Outcome } from './outcome';
import { callFunction } from './overloads';

const constructors = new WeakMap<ClassObject, Constructor | undefined>();

function stepsOf(type: ClassObject): Constructor | undefined {
  if (type.holds & Holds.UserCode) return constructorOf(newRelation(), type);
  if (!constructors.has(type)) constructors.set(type, constructorOf(newRelation(), type));
  return constructors.get(type);
}

export function instantiate(frame: Frame, type: ClassObject, site: CallSite): Outcome {
  const steps = type.of.kind === 'dynamic' ? undefined : stepsOf(type);
  if (!steps) return { result: type.of.kind === 'dynamic' ? type.of : UNKNOWN, faults: [] };
  const outcome = construct(frame, type, steps, site);
  const cls = type.form === 'subclass' ? undefined : instanceBehind(type.of)?.cls;
  const refusal = cls && abstractness(cls);
  return refusal
    ? {
        ...outcome,
        faults: [() => [findingAt(site.span, refusal.code, refusal.message)], ...outcome.faults]
      }
    : outcome;
}

function construct(frame: Frame, type: ClassObject, steps: Constructor, site: CallSite): Outcome {
  const { made, metaCall, create } = steps;
  const cls = instanceBehind(made)?.cls;
  const refused: Fault = () => [
    findingAt(
      site.span,
      'misc',
      `The constructor of ${quote(made)} does not accept these type arguments`
    )
  ];
  const run = (step: FunctionType | 'refuses'): Outcome =>
    step === 'refuses' ? { result: made, faults: [refused] } : callFunction(frame, step, site);
  const ends = (outcome: Outcome): boolean =>
    outcome.faults.length > 0 || !continuesConstruction(outcome.result, made);

  let outcome: Outcome | undefined;
  if (metaCall) {
    outcome = run(metaCall);
    // An enum's members are looked up, not constructed.
    if (ends(outcome) || cls?.definition.enumMembers) return outcome;
  }
  let { initialise } = steps;
  if (create) {
    outcome = run(create);
    if (ends(outcome) || !initialise) return outcome;
    const { result } = outcome;
    const solved =
      type.form === 'bare' &&
      result.kind === 'instance' &&
      result.args.length &&
      !(result.holds & Holds.Dynamic);
    if (solved) initialise = constructorOf(newRelation(), classObject(result, 'exact'))?.initialise;
  }
  if (initialise) return run(initialise);
  if (outcome) return outcome;
  const typeParams = type.form === 'bare' ? cls?.definition.typeParams : [];
  const sig = steps.open ? gradualSignature(made) : signature([], made);
  const like = {
    binds: 'none',
    name: cls?.name ?? 'object',
    fullName: cls?.fullName ?? ''
  } as const;
  return run(
    functionType(
      [{ ...sig, typeParams: typeParams ?? [], facts: { evidence: cls?.evidence ?? 'typed' } }],
      like
    )
  );
}

/** The abstract members that a class itself declares. A protocol's unset variables count. */
const declaredAbstract = (definition: ClassDefinition): readonly string[] =>
  definition.memberNames(false).filter(name => {
    const member = definition.member(name);
    return (
      member?.abstract ||
      (definition.isProtocol &&
        member?.place === 'annotation' &&
        definition.mro[0].cls.evidence === 'user' &&
        !name.startsWith('__'))
    );
  });
const libraryAbstract = memoize(declaredAbstract, () => []);

export function abstractMembers(cls: ClassInfo): string[] {
  const { mro, incomplete } = cls.definition;
  // The stubs of concrete library classes often leave out what they inherit.
  if (incomplete || (cls.evidence !== 'user' && !/^(typing|numbers)\./.test(cls.fullName)))
    return [];
  const concreteBase = (name: string): boolean =>
    mro.some(
      ({ cls: base }) =>
        base.evidence !== 'user' &&
        base !== findMember(cls, name)?.owner &&
        !base.definition.isProtocol &&
        !/^(typing|abc|builtins\.object)/.test(base.fullName) &&
        findMember(base, name)?.owner === findMember(cls, name)?.owner
    );
  const names = mro.flatMap(({ cls: base }) =>
    base.evidence === 'user'
      ? declaredAbstract(base.definition)
      : base.fullName.startsWith('builtins.')
        ? []
        : libraryAbstract(base.definition)
  );
  return [...new Set(names)]
    .filter(name => isUnimplemented(cls, name) && !concreteBase(name))
    .sort();
}

function isUnimplemented(cls: ClassInfo, name: string): boolean {
  for (const { cls: base } of cls.definition.mro) {
    const member = base.definition.member(name);
    if (!member) continue;
    if (member.abstract) return true;
    if (
      !base.definition.isProtocol ||
      member.place !== 'annotation' ||
      base.definition.setsThroughSelf(name)
    )
      return false;
  }
  return true;
}

function abstractness(cls: ClassInfo): { code: 'abstract' | 'misc'; message: string } | undefined {
  if (cls.definition.isProtocol)
    return { code: 'misc', message: `Cannot instantiate protocol class "${cls.name}"` };
  const names = cls.definition.typedDict ? [] : abstractMembers(cls);
  if (!names.length) return undefined;
  const listed = names.map(name => `"${name}"`).join(', ');
  return {
    code: 'abstract',
    message: `Cannot instantiate abstract class "${cls.name}" with abstract attribute${names.length > 1 ? 's' : ''} ${listed}`
  };
}

export function isAbstractClass(type: Type): boolean {
  const cls =
    type.kind === 'class' && type.form !== 'subclass' && type.of.kind === 'instance'
      ? type.of.cls
      : undefined;
  return cls !== undefined && abstractness(cls) !== undefined;
}
