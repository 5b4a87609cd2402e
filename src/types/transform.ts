/** The one map and the one fold over types, and what is built from them. */
import {
  ANY,
  ANY_PARAMS,
  classObject,
  functionType,
  gradualSignature,
  holdsOf,
  instance,
  intersection,
  parameter,
  parameters,
  paramSpecComponent,
  signature,
  typeVariable,
  UNKNOWN
} from './create';
import { withFacts } from './facts';
import {
  Holds,
  type AliasInfo,
  type AliasReference,
  type ClassInfo,
  type Dynamic,
  type Instance,
  type Parameter,
  type Signature,
  type Substitution,
  type TupleShape,
  type Type,
  type TypeVariable
} from './model';
import {
  concatShapes,
  homogeneousTuple,
  isTupleVariable,
  singleShape,
  tupleOfShape
} from './tuples';
import { alternativesOf, mapUnion, unite } from './unions';

/** Gives a part's replacement, or nothing to have its own parts visited. */
type Rewrite = (type: Type) => Type | undefined;

/** Rebuilds `type`, visiting only the parts that hold something in `mask`. */
export function mapType(type: Type, mask: number, rewrite: Rewrite): Type {
  if (!(type.holds & mask)) return type;
  const replaced = rewrite(type);
  if (replaced) return replaced;
  const map = (part: Type): Type => mapType(part, mask, rewrite);
  switch (type.kind) {
    case 'instance':
      if (type.tuple)
        return withFacts(tupleOfShape(mapShape(type.tuple, map)), type.facts, type.identities);
      return type.args.length ? instance(type.cls, type.args.map(map), type) : type;
    case 'class':
      return mapUnion(map(type.of), of => classObject(of, type.form));
    case 'function':
      return functionType(
        type.signatures.map(sig => mapSignature(sig, map)),
        type
      );
    case 'parameters':
      return parameters(mapSignature(type.signature, map));
    case 'union':
      return unite(
        type.members.map((m, i) => ({ type: map(m), guessed: type.guessed?.[i] ?? false }))
      );
    case 'intersection':
      return intersection(type.parts.map(map));
    case 'alias':
      return aliasReference(type.alias, type.args.map(map));
    default:
      return type;
  }
}

export function mapShape(
  { prefix, variadic, suffix }: TupleShape,
  map: (type: Type) => Type
): TupleShape {
  const shape = {
    prefix: prefix.map(map),
    variadic: variadic && map(variadic),
    suffix: suffix.map(map)
  };
  const spliced =
    isTupleVariable(variadic) && shape.variadic?.kind === 'instance' && shape.variadic.tuple;
  if (!spliced) return shape;
  return concatShapes([
    ...shape.prefix.map(singleShape),
    spliced,
    ...shape.suffix.map(singleShape)
  ]);
}

export function mapSignature(
  sig: Signature,
  map: (type: Type) => Type,
  mapResult = map
): Signature {
  let params: Parameter[] = [];
  for (const param of sig.params) {
    const type = map(param.type);
    if (param.unpacked) params.push(...unpackedParameters(param.name, type));
    else params.push(type === param.type ? param : { ...param, type });
  }
  let { paramSpec, gradual, traits } = sig;
  const tail = paramSpec && map(paramSpec);
  if (tail?.kind === 'variable') paramSpec = tail;
  else if (tail) {
    const rest = tail.kind === 'parameters' ? tail.signature : undefined;
    params = [...params, ...(rest?.params ?? ANY_PARAMS)];
    paramSpec = rest?.paramSpec;
    gradual = rest?.gradual ?? true;
    if (rest?.traits.evidence === 'untyped') traits = { ...traits, evidence: 'untyped' };
  }
  return signature(params, mapResult(sig.returns), {
    paramSpec,
    gradual,
    traits,
    typeParams: sig.typeParams
  });
}

/** The parameters that `*args: *tuple[...]` stands for, as plain as they can be made. */
export function unpackedParameters(name: string, tuple: Type): Parameter[] {
  if (tuple.kind !== 'instance' || !tuple.tuple) return [parameter(name, UNKNOWN, 'variadic')];
  const { prefix, variadic, suffix } = tuple.tuple;
  const params = prefix.map(type => parameter('', type, 'positional'));
  if (!variadic) return params;
  if (!suffix.length && !isTupleVariable(variadic))
    return [...params, parameter(name, variadic, 'variadic')];
  const rest = tupleOfShape({ prefix: [], variadic, suffix });
  return [...params, { ...parameter(name, rest, 'variadic'), unpacked: true }];
}

/** The direct parts of a type. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'instance':
      if (!type.tuple) return type.args;
      return [
        ...type.tuple.prefix,
        ...(type.tuple.variadic ? [type.tuple.variadic] : []),
        ...type.tuple.suffix
      ];
    case 'class':
      return [type.of];
    case 'function':
      return type.signatures.flatMap(sig => [...parameterTypes(sig), sig.returns]);
    case 'parameters':
      return parameterTypes(type.signature);
    case 'union':
      return type.members;
    case 'intersection':
      return type.parts;
    case 'alias':
      return type.args;
    default:
      return [];
  }
}

export function parameterTypes(sig: Signature): Type[] {
  const types = sig.params.map(param => param.type);
  return sig.paramSpec ? [...types, sig.paramSpec] : types;
}

/** The type variables in `types`, in order of first mention. */
export function variablesIn(
  types: readonly Type[],
  found = new Map<string, TypeVariable>()
): Map<string, TypeVariable> {
  for (const type of types) {
    if (type.kind === 'variable') found.set(type.id, type);
    else if (type.holds & Holds.Variable) variablesIn(partsOf(type), found);
  }
  return found;
}

export function mentionsSelf(types: readonly Type[]): boolean {
  return [...variablesIn(types).values()].some(({ info }) => info.category === 'self');
}

export function depthOf(type: Type): number {
  if (type.kind === 'function') return 1;
  return 1 + partsOf(type).reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0);
}

export function replaceVariables(
  type: Type,
  replace: (variable: TypeVariable) => Type | undefined
): Type {
  return mapType(type, Holds.Variable, part => {
    if (part.kind !== 'variable') return undefined;
    const value = replace(part) ?? part;
    if (!part.component || value === part) return value;
    const spec = value.kind === 'parameters' ? value.signature.paramSpec : value;
    return spec?.kind === 'variable' ? paramSpecComponent(spec, part.component) : UNKNOWN;
  });
}

export function substitute(type: Type, values: Substitution): Type {
  return values.size ? replaceVariables(type, variable => values.get(variable.id)) : type;
}

export function substituteSignature(sig: Signature, values: Substitution): Signature {
  const mapped = mapSignature(sig, type => substitute(type, values));
  return { ...mapped, typeParams: sig.typeParams.filter(variable => !values.has(variable.id)) };
}

export function substitutionOf(
  params: readonly TypeVariable[],
  args: readonly Type[]
): Map<string, Type> {
  const values = new Map<string, Type>();
  params.forEach((param, i) => values.set(param.id, args[i] ?? unknownFor(param)));
  return values;
}

/** A variable as it stands among a class's arguments. */
export function asArgument(variable: TypeVariable): Type {
  if (variable.info.category === 'tuple') return homogeneousTuple(variable);
  if (variable.info.category !== 'parameters') return variable;
  return parameters(signature([], ANY, { paramSpec: variable }));
}

/** The argument that says nothing, in the shape that `variable` takes. */
export function unknownFor(variable: TypeVariable, dynamic: Dynamic = UNKNOWN): Type {
  if (variable.info.category === 'tuple') return homogeneousTuple(dynamic);
  return variable.info.category === 'parameters' ? parameters(gradualSignature(ANY)) : dynamic;
}

/** The default of `variable`, given the values of the variables that it may mention. */
export function defaultFor(
  variable: TypeVariable,
  valueOf: (infoId: string) => Type | undefined
): Type | undefined {
  const fallback = variable.info.default;
  return (
    fallback && replaceVariables(fallback, other => valueOf(other.info.id) ?? unknownFor(other))
  );
}

/** Completes a list of arguments with defaults, or else with `dynamic`. */
export function withDefaults(
  params: readonly TypeVariable[],
  given: readonly (Type | undefined)[],
  dynamic: Dynamic = UNKNOWN
): Type[] {
  const args: Type[] = [];
  const valueOf = (id: string): Type | undefined => args[params.findIndex(p => p.info.id === id)];
  params.forEach((param, i) =>
    args.push(given[i] ?? defaultFor(param, valueOf) ?? unknownFor(param, dynamic))
  );
  return args;
}

/** An instance with the given arguments, which for `tuple` is the unbounded one. */
export function instanceWith(cls: ClassInfo, args: readonly Type[]): Instance {
  return cls.fullName === 'builtins.tuple'
    ? homogeneousTuple(args[0] ?? UNKNOWN)
    : instance(cls, args);
}

/** An instance of whose type arguments nothing is known. */
export function erasedInstance(cls: ClassInfo): Instance {
  return instanceWith(
    cls,
    cls.definition.typeParams.map(param => unknownFor(param))
  );
}

export function aliasReference(alias: AliasInfo, args: readonly Type[]): AliasReference {
  let target: Type | undefined;
  const holds = holdsOf(args) | Holds.Alias | (alias.user ? Holds.UserCode : 0);
  const expand = (): Type =>
    (target ??= substitute(alias.target, substitutionOf(alias.typeParams, args)));
  return { kind: 'alias', holds, key: undefined, alias, args, expand };
}

let freshScopes = 0;

/** The signature with new copies of its variables, so that a call cannot confuse them with the caller's. */
export function freshSignature(sig: Signature): Signature {
  if (!sig.typeParams.length) return sig;
  const scope = `#${freshScopes++}`;
  const typeParams = sig.typeParams.map((variable, i) =>
    typeVariable(variable.info, `${scope}.${i}`)
  );
  return { ...substituteSignature(sig, substitutionOf(sig.typeParams, typeParams)), typeParams };
}

/** Turns literals that were written as values into their classes. */
export function widen(type: Type): Type {
  return mapType(type, Holds.FreshLiteral, part =>
    part.kind === 'instance' && part.fresh ? instance(part.cls) : undefined
  );
}

/** The class of a literal, declared or not. */
export function withoutLiteral(type: Type): Type {
  return unite(
    alternativesOf(type).map(({ type: member, guessed }) => {
      const narrow =
        member.kind === 'instance' &&
        (member.literal !== undefined || member.refinement?.literalString);
      return { type: narrow ? instance(member.cls) : member, guessed };
    })
  );
}

/** `type` seen as its ancestor `base`: a `list[int]` as a `Sequence[int]`. */
export function asAncestor(type: Instance, base: ClassInfo | string): Instance | undefined {
  if (type.cls === base || type.cls.fullName === base) return type;
  const { mro, typeParams } = type.cls.definition;
  const ancestor = mro.find(({ cls }) => cls === base || cls.fullName === base);
  if (!ancestor || !(ancestor.holds & Holds.Variable)) return ancestor;
  return substitute(ancestor, substitutionOf(typeParams, type.args)) as Instance;
}

/** The elements of a tuple, or of an instance of a subclass such as a named tuple. */
export function tupleShapeOf(type: Type): TupleShape | undefined {
  if (type.kind === 'variable') return type.info.bound && tupleShapeOf(type.info.bound);
  if (type.kind !== 'instance') return undefined;
  if (type.tuple) return type.tuple;
  const { tupleShape, typeParams } = type.cls.definition;
  if (!tupleShape || !typeParams.length) return tupleShape;
  const values = substitutionOf(typeParams, type.args);
  return mapShape(tupleShape, part => substitute(part, values));
}

/** Makes literals that were written as values count as declared, as `Final` does. */
export function withoutFreshness(type: Type): Type {
  return type.kind === 'instance' && type.fresh
    ? instance(type.cls, [], { literal: type.literal })
    : type;
}

/** What calling a class gives, where its arguments are not known. */
export function instanceMadeBy(type: Type | undefined): Instance | undefined {
  if (type?.kind !== 'class' || type.of.kind !== 'instance') return undefined;
  const isGeneric = type.form === 'bare' || type.of.holds & Holds.Variable;
  return isGeneric ? erasedInstance(type.of.cls) : type.of;
}
