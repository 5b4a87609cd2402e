/** Calling a class. */
import { findingAt } from '../../declarations/home';
import { newRelation } from '../../relations/assignability';
import {
  constructorOf,
  continuesConstruction,
  type Constructor
} from '../../relations/constructors';
import {
  classObject,
  functionType,
  gradualSignature,
  signature,
  UNKNOWN
} from '../../types/create';
import { Holds, type ClassObject, type FunctionType } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind } from '../../types/queries';
import type { Flow } from '../flow/flow';
import { abstractness } from './abstractClasses';
import type { CallSite, Fault, Outcome } from './outcome';
import { callFunction } from './overloads';

const constructors = new WeakMap<ClassObject, Constructor | undefined>();

function stepsOf(type: ClassObject): Constructor | undefined {
  if (type.holds & Holds.UserCode) return constructorOf(newRelation(), type);
  if (!constructors.has(type)) constructors.set(type, constructorOf(newRelation(), type));
  return constructors.get(type);
}

export function instantiate(flow: Flow, type: ClassObject, site: CallSite): Outcome {
  const steps = type.of.kind === 'dynamic' ? undefined : stepsOf(type);
  if (!steps) return { result: type.of.kind === 'dynamic' ? type.of : UNKNOWN, faults: [] };
  const outcome = construct(flow, type, steps, site);
  const cls = type.form === 'subclass' ? undefined : instanceBehind(type.of)?.cls;
  const refusal = cls && abstractness(cls);
  return refusal
    ? {
        ...outcome,
        faults: [() => [findingAt(site.span, refusal.code, refusal.message)], ...outcome.faults]
      }
    : outcome;
}

function construct(flow: Flow, type: ClassObject, steps: Constructor, site: CallSite): Outcome {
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
    step === 'refuses' ? { result: made, faults: [refused] } : callFunction(flow, step, site);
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
      [{ ...sig, typeParams: typeParams ?? [], traits: { evidence: cls?.evidence ?? 'typed' } }],
      like
    )
  );
}
