/** The constructors of types, apart from unions and tuples. */
import {
  Holds,
  type ClassInfo,
  type ClassObject,
  type Dynamic,
  type Facts,
  type FunctionType,
  type Identity,
  type Instance,
  type LiteralValue,
  type ModuleInfo,
  type ModuleType,
  type Never,
  type NoneType,
  type Parameter,
  type Parameters,
  type Refinement,
  type Signature,
  type TupleShape,
  type Type,
  type TypeVariable,
  type TypeVarInfo
} from './model';
import { knownClass } from './wellKnown';

function dynamic(reason: Dynamic['reason'], holds = 0): Dynamic {
  return { kind: 'dynamic', holds: Holds.Dynamic | holds, key: undefined, reason };
}

export const ANY = dynamic('explicit');
export const UNKNOWN = dynamic('unknown');
/** The type of something that has been reported already, so that one mistake gives one message. */
export const ERROR = dynamic('error');
export const PLACEHOLDER = dynamic('placeholder', Holds.Placeholder);
export const NEVER: Never = { kind: 'never', holds: 0, key: undefined };
export const NONE: NoneType = { kind: 'none', holds: 0, key: undefined };
export const LIBRARY_NONE: NoneType = { ...NONE, fromLibrary: true };

export function holdsOf(types: readonly Type[]): number {
  let holds = 0;
  for (const type of types) holds |= type.holds;
  return holds;
}

export interface InstanceDetails {
  readonly literal?: LiteralValue;
  readonly fresh?: boolean;
  readonly tuple?: TupleShape;
  readonly refinement?: Refinement;
  readonly facts?: Facts;
  readonly identities?: readonly Identity[];
}

export function instance(
  cls: ClassInfo,
  args: readonly Type[] = [],
  details?: InstanceDetails
): Instance {
  const tuple = details?.tuple;
  const fresh = details?.fresh ?? false;
  let holds = holdsOf(args) | (fresh ? Holds.FreshLiteral : 0);
  if (holds & Holds.Facts) return instance(cls, args.map(withoutFacts), details);
  if (details?.facts || details?.identities) holds |= Holds.Facts;
  if (cls.evidence === 'user') holds |= Holds.UserCode;
  if (details?.refinement?.call) holds |= Holds.UserCode;
  if (tuple) holds |= holdsOf(tuple.prefix) | (tuple.variadic?.holds ?? 0) | holdsOf(tuple.suffix);
  return {
    kind: 'instance',
    holds,
    key: undefined,
    cls,
    args,
    literal: details?.literal,
    fresh,
    tuple,
    refinement: details?.refinement,
    facts: details?.facts,
    identities: details?.identities,
    plain: undefined
  };
}

/** The type alone, which is all that relations and messages are given. */
export function withoutFacts(type: Type): Type {
  if (!(type.holds & Holds.Facts)) return type;
  if (type.kind === 'union') {
    const members = type.members.map(withoutFacts);
    return { ...type, holds: holdsOf(members), key: undefined, members };
  }
  if (type.kind !== 'instance') return type;
  const { cls, args, tuple, literal, fresh, refinement } = type;
  return (type.plain ??= instance(cls, args, {
    tuple: tuple && { ...tuple, prefix: tuple.prefix.map(withoutFacts) },
    literal,
    fresh,
    refinement
  }));
}

export function refined(type: Instance, refinement: Refinement | undefined): Instance {
  return instance(type.cls, type.args, { ...type, refinement });
}

/** An instance of a class of the standard library, named with its module. */
export function known(fullName: string, ...args: Type[]): Instance {
  return instance(knownClass(fullName), args);
}

export const objectType = (): Instance => known('builtins.object');
export const boolType = (): Instance => known('builtins.bool');
export const intType = (): Instance => known('builtins.int');
export const strType = (): Instance => known('builtins.str');

export function literalString(): Instance {
  return refined(strType(), { literalString: true });
}

export function literal(cls: ClassInfo, value: LiteralValue, fresh = false): Instance {
  return instance(cls, [], { literal: value, fresh });
}

/** The literal type of a `str`, an `int` or a `bool`. */
export function literalOf(value: LiteralValue, fresh = false): Instance {
  const name =
    typeof value === 'string'
      ? 'builtins.str'
      : typeof value === 'bigint'
        ? 'builtins.int'
        : 'builtins.bool';
  return literal(knownClass(name), value, fresh);
}

export function classObject(of: Type, form: ClassObject['form']): ClassObject {
  return { kind: 'class', holds: of.holds, key: undefined, of, form };
}

export function moduleType(module: ModuleInfo): ModuleType {
  const holds = module.evidence === 'user' ? Holds.UserCode : 0;
  return { kind: 'module', holds, key: undefined, module };
}

export function intersection(parts: readonly Type[]): Type {
  const flat = parts.flatMap(part => (part.kind === 'intersection' ? part.parts : [part]));
  return { kind: 'intersection', holds: holdsOf(flat), key: undefined, parts: flat };
}

export function typeVariable(info: TypeVarInfo, scope: string): TypeVariable {
  const holds = Holds.Variable | (info.user ? Holds.UserCode : 0);
  return {
    kind: 'variable',
    holds,
    key: undefined,
    info,
    id: `${info.id}@${scope}`,
    component: undefined
  };
}

export function paramSpecComponent(spec: TypeVariable, component: 'args' | 'kwargs'): TypeVariable {
  return { ...spec, key: undefined, component };
}

/** The class with its own type parameters as arguments. */
export function genericInstance(cls: ClassInfo): Instance {
  return cls.definition.mro[0];
}

export function selfId(cls: ClassInfo): string {
  return `Self@${cls.id}`;
}

export function selfVariable(cls: ClassInfo, implicit = false): TypeVariable {
  const info: TypeVarInfo = {
    id: 'Self',
    name: 'Self',
    category: 'self',
    implicit,
    variance: 'invariant',
    user: cls.evidence === 'user',
    constraints: [],
    default: undefined,
    get bound() {
      return genericInstance(cls);
    }
  };
  return typeVariable(info, cls.id);
}

export function parameter(
  name: string,
  type: Type,
  category: Parameter['category'] = 'standard',
  optional = false
): Parameter {
  return { name, category, type, optional };
}

export function signature(
  params: readonly Parameter[],
  returns: Type,
  rest?: Partial<Signature>
): Signature {
  return {
    params,
    returns,
    paramSpec: rest?.paramSpec,
    gradual: rest?.gradual ?? false,
    typeParams: rest?.typeParams ?? [],
    traits: rest?.traits ?? { evidence: 'typed' }
  };
}

/** The parameters that `...` stands for. */
export const ANY_PARAMS: readonly Parameter[] = [
  parameter('args', ANY, 'variadic'),
  parameter('kwargs', ANY, 'keywords')
];

export function gradualSignature(returns: Type): Signature {
  return signature(ANY_PARAMS, returns, { gradual: true });
}

function signatureHolds(sig: Signature): number {
  // An inferred result is not asked for here, because that would run the function's body.
  let holds = sig.traits.inferredResult ? Holds.Variable | Holds.UserCode : sig.returns.holds;
  if (sig.traits.code) holds |= Holds.UserCode;
  for (const param of sig.params) holds |= param.type.holds;
  return holds | (sig.paramSpec?.holds ?? 0);
}

export function functionType(
  signatures: readonly Signature[],
  like: Pick<FunctionType, 'binds' | 'name' | 'fullName'> = {
    binds: 'callable',
    name: '',
    fullName: ''
  }
): FunctionType {
  let holds = 0;
  for (const sig of signatures) holds |= signatureHolds(sig);
  const { binds, name, fullName } = like;
  return { kind: 'function', holds, key: undefined, signatures, binds, name, fullName };
}

export function parameters(sig: Signature): Parameters {
  const bare = signature(sig.params, NONE, {
    ...sig,
    typeParams: [],
    traits: { evidence: sig.traits.evidence }
  });
  return { kind: 'parameters', holds: signatureHolds(bare), key: undefined, signature: bare };
}
