/** A class as something to call: its metaclass's `__call__`, its `__new__` and its `__init__`. */
import {
  ANY,
  classObject,
  functionType,
  genericInstance,
  gradualSignature,
  signature
} from '../types/create';
import type { ClassObject, FunctionType, Instance, Signature, Type } from '../types/model';
import { derivesFrom, instanceBehind, isPositional } from '../types/queries';
import { asAncestor, substituteSignature } from '../types/transform';
import { membersOf } from '../types/unions';
import { runtimeInstance } from './attributes';
import {
  bindSignature,
  findMember,
  metaclassOf,
  readThroughInstance,
  specialise,
  type Found
} from './members';
import type { Relation } from './relation';

export interface Constructor {
  /** The instance that is made, with the class's own variables where they are still to solve. */
  readonly made: Type;
  /** Each step's signatures give its result; `refuses` is a step that does not accept the class. */
  readonly metaCall: FunctionType | undefined;
  readonly create: FunctionType | 'refuses' | undefined;
  readonly initialise: FunctionType | 'refuses' | undefined;
  /** An unknown base or decorator may supply steps that cannot be seen. */
  readonly open: boolean;
}

export function constructorOf(relation: Relation, type: ClassObject): Constructor | undefined {
  const known = runtimeInstance(type.of);
  if (!known) return undefined;
  const { cls } = known;
  const receiver = type.form === 'bare' ? genericInstance(cls) : known;
  const made = type.form === 'bare' ? receiver : type.of;
  const classParams = type.form === 'bare' ? cls.definition.typeParams : [];
  let open = cls.definition.incomplete;

  const step = (
    name: string,
    bind: (sig: Signature, found: Found) => Signature | undefined
  ): Constructor['create'] => {
    const found = findMember(cls, name, { inClass: true });
    if (!found || found.owner.fullName === 'builtins.object') return undefined;
    // A base that we cannot see may come before the one that has the method.
    if (cls.definition.incomplete && !found.owner.definition.incomplete) return undefined;
    const method = specialise(found.member.type, found, receiver, made);
    if (method.kind !== 'function') return void (open = true);
    const signatures = method.signatures
      .flatMap(sig => bind(sig, found) ?? [])
      .map(sig => ({ ...sig, typeParams: [...classParams, ...sig.typeParams] }));
    return signatures.length
      ? functionType(signatures, { binds: 'none', name: cls.name, fullName: cls.fullName })
      : 'refuses';
  };
  const create = step('__new__', sig => {
    const bound = classParams.length
      ? withoutFirst(sig)
      : bindSignature(relation, sig, classObject(made, 'subclass'));
    return bound && (isUndeclared(bound) ? returning(bound, made) : bound);
  });
  const initialise = step('__init__', sig => {
    if (classParams.length && !sig.traits.implicitSelf)
      return bindOpenSelf(relation, sig, receiver);
    const bound = bindSignature(relation, sig, made);
    return bound && returning(bound, made);
  });
  return { made, metaCall: metaclassCall(relation, type), create, initialise, open };
}

function isUndeclared({ traits, returns }: Signature): boolean {
  return (
    traits.inferredResult === true || (returns.kind === 'dynamic' && returns.reason !== 'explicit')
  );
}

function returning(sig: Signature, made: Type): Signature {
  return signature(sig.params, made, { ...sig, traits: { ...sig.traits, inferredResult: false } });
}

function withoutFirst(sig: Signature): Signature {
  return sig.params[0] && isPositional(sig.params[0])
    ? { ...sig, params: sig.params.slice(1) }
    : sig;
}

/** An annotated `self` says which arguments the new instance gets: `self: dict[str, V]`. */
function bindOpenSelf(
  relation: Relation,
  sig: Signature,
  receiver: Instance
): Signature | undefined {
  const wanted = sig.params[0]?.type;
  const own = wanted?.kind === 'instance' && asAncestor(receiver, wanted.cls);
  if (!own) return returning(withoutFirst(sig), receiver);
  const values = new Map<string, Type>();
  for (const [i, arg] of own.args.entries()) {
    const given = wanted.args[i] ?? ANY;
    if (arg.kind === 'variable') values.set(arg.id, given);
    else if (given.kind !== 'variable' && !relation.apart().fits(arg, given)) return undefined;
  }
  const made = substituteSignature(signature([], receiver), values).returns;
  return returning(withoutFirst(sig), made);
}

function metaclassCall(relation: Relation, type: ClassObject): FunctionType | undefined {
  const meta = metaclassOf(type.of);
  const found = meta.kind === 'instance' && findMember(meta.cls, '__call__');
  if (!found || found.owner.fullName === 'builtins.type') return undefined;
  const method = readThroughInstance(relation, found, meta, type);
  return method?.kind === 'function' && !method.signatures.every(isUndeclared) ? method : undefined;
}

/** Whether a step's result lets the next step run: Python initialises only an instance of the class. */
export function continuesConstruction(result: Type, made: Type): boolean {
  const cls = runtimeInstance(made)?.cls;
  const members = membersOf(result);
  return (
    members.length > 0 &&
    members.every(member => {
      if (member.kind === 'dynamic') return member.reason !== 'explicit';
      const own = member === made ? cls : instanceBehind(member)?.cls;
      return own !== undefined && cls !== undefined && derivesFrom(own, cls);
    })
  );
}

/** The one function that stands for the class where a callable is wanted. */
export function constructorAsFunction(relation: Relation, type: ClassObject): FunctionType {
  const steps = constructorOf(relation, type);
  if (!steps) return functionType([gradualSignature(type.of)]);
  const { made, metaCall, open } = steps;
  const [create, initialise] = [steps.create, steps.initialise].map(step =>
    step === 'refuses' ? undefined : step
  );
  const decides = (
    step: FunctionType | undefined
  ): step is FunctionType & { readonly decides: true } =>
    step !== undefined && !step.signatures.every(sig => continuesConstruction(sig.returns, made));
  if (decides(metaCall) && !instanceBehind(made)?.cls.definition.enumMembers) return metaCall;
  if (decides(create)) return create;
  const typeParams = type.form === 'bare' ? instanceBehind(made)?.cls.definition.typeParams : [];
  const fallback = open || metaCall ? gradualSignature(made) : signature([], made);
  return (
    (metaCall ? undefined : (initialise ?? create)) ??
    initialise ??
    functionType([{ ...fallback, typeParams: typeParams ?? [] }])
  );
}
