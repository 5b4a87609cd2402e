/** Whether one callable accepts every call that another does, and returns what it promises. */
import { NONE, parameters, signature } from '../types/create';
import type {
  FunctionType,
  Parameter,
  Signature,
  TupleShape,
  Type,
  TypeVariable
} from '../types/model';
import { isClass, isPositional, isVouchedFor, takesKeyword } from '../types/queries';
import { freshSignature, mapSignature, replaceVariables, unknownFor } from '../types/transform';
import { concatShapes, singleShape } from '../types/tuples';
import { membersOf } from '../types/unions';
import { attempt, Solver, type Relation } from './relation';
import { shapeFits } from './tuples';

/** `loose` lets a positional parameter have another name, as overrides commonly do. */
export type Names = 'same' | 'loose';

export function functionFits(
  relation: Relation,
  source: FunctionType,
  target: FunctionType,
  names?: Names
): boolean {
  return target.signatures.every(wanted => {
    const own = [wanted, source.signatures[0]].every(({ traits }) => traits.evidence === 'user');
    const rule = names ?? (own ? 'same' : 'loose');
    if (source.signatures.length === 1)
      return signatureFits(relation, source.signatures[0], wanted, rule);
    return (
      overloadsFit(relation, source, wanted, rule) || splitFits(relation, source, wanted, rule)
    );
  });
}

/** The first overload that fits decides, unless an unknown parameter would let several fit. */
function overloadsFit(
  relation: Relation,
  source: FunctionType,
  wanted: Signature,
  names: Names
): boolean {
  const { solver } = relation;
  const before = solver?.save();
  const fits = (given: Signature): boolean =>
    attempt(relation, () => signatureFits(relation, given, wanted, names));
  const first = source.signatures.findIndex(fits);
  if (first < 0 || !solver || !solver.mentions(wanted.returns)) return first >= 0;
  const vague =
    wanted.gradual || wanted.params.some(p => solver.apply(p.type, relation).kind === 'dynamic');
  if (!vague) return true;
  const chosen = solver.save();
  const result = solver.apply(wanted.returns, relation);
  const differs = source.signatures.slice(first + 1).some(other => {
    solver.restore(before!);
    return fits(other) && !relation.apart().fits(solver.apply(wanted.returns, relation), result);
  });
  solver.restore(differs ? before! : chosen);
  return true;
}

/** Overloads may share a union parameter between them. */
function splitFits(
  relation: Relation,
  source: FunctionType,
  wanted: Signature,
  names: Names
): boolean {
  const typeOf = (param: Parameter): Type =>
    relation.solver?.apply(param.type, relation) ?? param.type;
  const index = wanted.params.findIndex(param => typeOf(param).kind === 'union');
  if (index < 0) return false;
  return membersOf(typeOf(wanted.params[index])).every(type => {
    const part = {
      ...wanted,
      params: wanted.params.with(index, { ...wanted.params[index], type })
    };
    return overloadsFit(relation, source, part, names);
  });
}

export function signatureFits(
  relation: Relation,
  source: Signature,
  target: Signature,
  names: Names
): boolean {
  const wanted = withSolvedTuples(relation, target);
  const given = source.typeParams.length
    ? specialise(relation, freshSignature(source), wanted, names)
    : source;
  if (!given || !parametersFit(relation, given, wanted, names)) return false;
  // A result that we inferred is a guess, and one that a library does not vouch for is no better.
  const vouched = !given.traits.inferredResult && isVouchedFor(given.traits);
  return (
    relation.fits(given.returns, wanted.returns) || (!vouched && given.returns.kind === 'none')
  );
}

/** Once other arguments have given a `TypeVarTuple` its length, parameters with defaults may be left out. */
function withSolvedTuples(relation: Relation, target: Signature): Signature {
  const { solver } = relation;
  if (!solver || !target.params.some(param => param.unpacked)) return target;
  const solved = (variable: TypeVariable): Type | undefined =>
    variable.info.category === 'tuple' && solver.boundsOf(variable).lower
      ? solver.valueOf(variable, relation)
      : undefined;
  return mapSignature(
    target,
    type => replaceVariables(type, solved),
    type => type
  );
}

/** Solves a generic source's own variables for the use that `target` makes of it. */
function specialise(
  relation: Relation,
  source: Signature,
  target: Signature,
  names: Names
): Signature | undefined {
  const outer = relation.solver;
  if (outer?.solves(target.paramSpec) && !target.params.length) {
    outer.captured.push(...source.typeParams);
    return source;
  }
  const solver = new Solver(source.typeParams);
  const inner = relation.apart(solver);
  const concrete = outer
    ? mapSignature(target, type => outer.apply(type, relation, unknownFor))
    : target;
  if (!parametersFit(inner, source, concrete, names)) return undefined;
  if (!outer?.mentions(target.returns))
    attempt(inner, () => inner.fits(source.returns, concrete.returns));
  return mapSignature(source, type => solver.apply(type, inner, unknownFor));
}

export function parametersFit(
  relation: Relation,
  source: Signature,
  target: Signature,
  names: Names
): boolean {
  const { solver } = relation;
  if (solver?.solves(target.paramSpec)) return capture(relation, source, target, 'target');
  if (solver?.solves(source.paramSpec)) return capture(relation, target, source, 'source');
  if (source.paramSpec?.id !== target.paramSpec?.id) {
    const takesAnything =
      source.gradual ||
      source.params.filter(p => !isPositional(p) && isClass(p.type, 'builtins.object')).length ===
        2;
    if (source.paramSpec ? !target.gradual : !takesAnything) return false;
  }
  if (source.gradual && !target.gradual) relation.guessed = true;
  if ([...source.params, ...target.params].some(param => param.unpacked)) {
    const requiresKeyword = source.params.some(p => p.category === 'keyword' && !p.optional);
    if (target.gradual) return true;
    return (
      !requiresKeyword && shapeFits(relation, positionalShape(target), positionalShape(source))
    );
  }
  return namedParametersFit(relation, source, target, names);
}

function positionalShape(sig: Signature): TupleShape {
  return concatShapes(
    sig.params.flatMap(param => {
      if (isPositional(param)) return [singleShape(param.type)];
      if (param.category !== 'variadic') return [];
      const unpacked = param.unpacked && param.type.kind === 'instance' && param.type.tuple;
      return [unpacked || { prefix: [], variadic: param.type, suffix: [] }];
    })
  );
}

function namedParametersFit(
  relation: Relation,
  source: Signature,
  target: Signature,
  names: Names
): boolean {
  const star = (sig: Signature, category: string): Parameter | undefined =>
    sig.params.find(p => p.category === category);
  const [givenArgs, givenKwargs] = [star(source, 'variadic'), star(source, 'keywords')];
  const [wantedArgs, wantedKwargs] = [star(target, 'variadic'), star(target, 'keywords')];
  const unused = new Set(source.params.filter(p => p !== givenArgs && p !== givenKwargs));
  const accepts = (given: Parameter | undefined, wanted: Parameter): boolean => {
    if (!given) return false;
    const single = unused.delete(given);
    if (single && wanted.optional && !given.optional) return false;
    // An unknown parameter of the target is not a guess about the source.
    const { guessed } = relation;
    const fits = relation.fits(wanted.type, given.type) || !isVouchedFor(source.traits);
    relation.guessed = guessed;
    return fits;
  };
  const byName = (name: string): Parameter | undefined =>
    [...unused].find(param => takesKeyword(param) && param.name === name) ?? givenKwargs;

  const positional = source.params.filter(isPositional);
  for (const [i, wanted] of target.params.filter(isPositional).entries()) {
    const given = positional[i] ?? givenArgs;
    if (!accepts(given, wanted)) return false;
    if (wanted.category !== 'standard' || names === 'loose') continue;
    if (
      given.category === 'standard'
        ? given.name !== wanted.name
        : !accepts(byName(wanted.name), wanted)
    )
      return false;
  }
  for (const wanted of target.params) {
    if (wanted.category === 'keyword' && !accepts(byName(wanted.name), wanted)) return false;
  }
  if (target.gradual) return true;
  if (target.traits.unpacksKeywords && !givenKwargs && !source.traits.unpacksKeywords) return false;
  for (const given of unused) {
    if (!given.optional) return false;
    const filler = (isPositional(given) && wantedArgs) || (takesKeyword(given) && wantedKwargs);
    if (filler && !relation.fits(filler.type, given.type)) return false;
  }
  return (
    (!wantedArgs || accepts(givenArgs, wantedArgs)) &&
    (!wantedKwargs || accepts(givenKwargs, wantedKwargs))
  );
}

/** Matches the parameters before `open`'s `ParamSpec`, and gives it the rest of `concrete`. */
function capture(
  relation: Relation,
  concrete: Signature,
  open: Signature,
  openSide: 'source' | 'target'
): boolean {
  const rest = [...concrete.params];
  for (const { type } of open.params) {
    const next = rest[0];
    if (!next || (!isPositional(next) && next.category !== 'variadic')) return false;
    if (next.category !== 'variadic') rest.shift();
    const fits =
      openSide === 'target' ? relation.fits(type, next.type) : relation.fits(next.type, type);
    if (!fits) return false;
  }
  const solver = relation.solver!;
  const spec = open.paramSpec!;
  if (concrete.paramSpec?.id === spec.id) return !rest.length;
  const value = parameters(signature(rest, NONE, concrete));
  const { lower: earlier } = solver.boundsOf(spec);
  if (earlier?.kind !== 'parameters') return solver.set(spec, { lower: value });
  // With two functions for one `ParamSpec`, it becomes the calls that both accept.
  const plain = relation.apart();
  const loosest = (sig: Signature): boolean => sig.gradual && sig.params.length === 2;
  if (loosest(earlier.signature)) return solver.set(spec, { lower: value });
  if (parametersFit(plain, value.signature, earlier.signature, 'same')) return true;
  return (
    parametersFit(plain, earlier.signature, value.signature, 'same') &&
    solver.set(spec, { lower: value })
  );
}
