/** Whether a value of one type may be used where another is wanted. */
import { MAX_RELATION_DEPTH } from '../base/limits';
import type { Place, Withdrawable } from '../diagnostics/allowances';
import { classObject, instance, NONE, UNKNOWN } from '../types/create';
import { typeKey } from '../types/key';
import {
  Holds,
  type ClassObject,
  type Evidence,
  type FunctionType,
  type Instance,
  type Refinement,
  type Type,
  type Union
} from '../types/model';
import {
  argumentOf,
  derivesFrom,
  isClass,
  numericRank,
  stringValue,
  upperBound
} from '../types/queries';
import { asAncestor, tupleShapeOf, unknownFor } from '../types/transform';
import { isLibraryNone, literalsOf, membersOf, resolveAlias } from '../types/unions';
import { currentLibrary, noneFitsAll } from '../types/wellKnown';
import { readAttribute, runtimeInstance } from './attributes';
import { constructorAsFunction } from './constructors';
import { fitsLeniently, leniently, towards } from './leniency';
import { findMember, metaclassOf } from './members';
import { lacksMember, protocolFault } from './protocols';
import {
  allow,
  attempt,
  fitsBothWays,
  Solver,
  type Leniency,
  type Relation,
  type Verdict
} from './relation';
import { functionFits, parametersFit } from './signatures';
import { addLowerBound, addUpperBound } from './solver';
import { shapeFits } from './tuples';
import { asMapping, mismatchedKey, typedDictOf } from './typedDicts';

class Assignability implements Relation {
  guessed = false;
  allowance: Withdrawable | undefined;
  constructor(
    readonly solver: Solver | undefined,
    readonly exact: boolean,
    readonly leniency: Leniency | undefined
  ) {}

  fits(source: Type, target: Type): boolean {
    const { leniency } = this;
    if (source === target) return true;
    if (!leniency) return fits(this, source, target);
    return (
      attempt(this, () => fits(this, source, target)) ||
      fitsLeniently(this, leniency, source, target)
    );
  }

  apart(solver?: Solver): Relation {
    return new Assignability(solver, this.exact, this.leniency);
  }
}

export function newRelation(solver?: Solver, exact = false, leniency?: Leniency): Relation {
  return new Assignability(solver, exact, leniency);
}

/** How a value fits a type that `declarer` declared, in a notebook or a file. */
export function judge(source: Type, target: Type, place: Place, declarer: Evidence): Verdict {
  const relation = newRelation();
  if (relation.fits(source, target)) {
    const { allowance, guessed } = relation;
    if (allowance) return { kind: 'fits by allowance', allowance };
    return { kind: guessed ? 'fits through Any' : 'fits' };
  }
  const { value, allowance } = leniently(place, leniency =>
    newRelation(undefined, false, towards(declarer, leniency)).fits(source, target)
  );
  return value && allowance ? { kind: 'fits by allowance', allowance } : { kind: 'does not fit' };
}

export function isAssignable(source: Type, target: Type): boolean {
  return newRelation().fits(source, target);
}

/** Assignable with every guessed member, and without the help of an unknown part. */
export function isSubtype(source: Type, target: Type): boolean {
  const relation = newRelation(undefined, true);
  return relation.fits(source, target) && !relation.guessed;
}

export function isEquivalent(a: Type, b: Type): boolean {
  return fitsBothWays(newRelation(undefined, true), a, b);
}

/** Comparisons of recursive types that are under way, and so are taken to hold. */
const assumed: string[] = [];

function assuming(source: Type, target: Type, compare: () => boolean): boolean {
  const key = `${typeKey(source)}>${typeKey(target)}`;
  if (assumed.length >= MAX_RELATION_DEPTH || assumed.includes(key)) return true;
  assumed.push(key);
  try {
    return compare();
  } finally {
    assumed.pop();
  }
}

function fits(relation: Relation, source: Type, target: Type): boolean {
  const { solver } = relation;
  if (solver?.solves(target)) return addLowerBound(relation, target, source);
  if (solver?.solves(source)) return addUpperBound(relation, source, target);
  if (target.kind === 'dynamic') {
    solver?.fillUnknown(source, target);
    return true;
  }
  if (source.kind === 'dynamic') {
    solver?.fillUnknown(target, source);
    if (source.reason !== 'placeholder' && !isClass(target, 'builtins.object'))
      relation.guessed = true;
    return true;
  }
  if (source.kind === 'never') return true;
  if (source.kind === 'alias' || target.kind === 'alias') {
    if (typeKey(source) === typeKey(target)) return true;
    return assuming(source, target, () =>
      relation.fits(resolveAlias(source), resolveAlias(target))
    );
  }
  if (source.kind === 'union') return unionFits(relation, source, target);
  if (target.kind === 'union') return fitsUnion(relation, source, target);
  if (source.kind === 'none' && !relation.exact && noneFitsAll()) return true;
  if (target.kind === 'intersection')
    return target.parts.every(part => relation.fits(source, part));
  if (source.kind === 'intersection')
    return source.parts.some(part => attempt(relation, () => relation.fits(part, target)));
  if (source.kind === 'variable') {
    if (target.kind === 'variable' && target.id === source.id) return true;
    if (
      target.kind === 'instance' &&
      target.cls.definition.isProtocol &&
      source.info.category === 'self'
    ) {
      const own = runtimeInstance(source);
      if (own && !derivesFrom(own.cls, target.cls))
        return matchesProtocol(relation, source, target);
    }
    const { constraints } = source.info;
    if (constraints.length)
      return constraints.every(constraint => relation.fits(constraint, target));
    return relation.fits(upperBound(source), target);
  }
  switch (target.kind) {
    case 'instance':
      return fitsInstance(relation, source, target);
    case 'class':
      return fitsClass(relation, source, target);
    case 'function':
      return fitsFunction(relation, source, target);
    case 'parameters':
      return (
        source.kind === 'parameters' &&
        parametersFit(relation, source.signature, target.signature, 'same')
      );
    case 'none':
      return source.kind === 'none' || isClass(source, 'types.NoneType');
    case 'module':
      return source.kind === 'module' && source.module === target.module;
    case 'variable': {
      if (target.info.category === 'self' && hasNoSubclasses(upperBound(target)))
        return relation.fits(source, upperBound(target));
      // Which constraint applies is settled when the body is checked for each of them.
      const own =
        target.info.category === 'self' ? runtimeInstance(target)?.cls.definition : undefined;
      const isExact = target.info.implicit || own?.enumMembers?.size;
      const choices = isExact ? [upperBound(target)] : target.info.constraints;
      return !relation.exact && choices.some(choice => relation.apart().fits(source, choice));
    }
    default:
      return false;
  }
}

function hasNoSubclasses(type: Type): boolean {
  const definition = type.kind === 'instance' ? type.cls.definition : undefined;
  return !!definition && (definition.isFinal || !!definition.enumMembers?.size);
}

function unionFits(relation: Relation, source: Union, target: Type): boolean {
  const { leniency } = relation;
  const guessed = relation.exact ? undefined : source.guessed;
  if (!guessed && !leniency) return source.members.every(member => relation.fits(member, target));
  let any = false;
  for (const [i, member] of source.members.entries()) {
    if (attempt(relation, () => relation.fits(member, target))) any = true;
    else if (!guessed?.[i] && !(isLibraryNone(member) && leniency?.('library-none'))) return false;
  }
  return any;
}

function fitsUnion(relation: Relation, source: Type, target: Union): boolean {
  const { solver } = relation;
  const open =
    solver && target.holds & Holds.Variable
      ? target.members.filter(member => solver.mentions(member))
      : [];
  const tryEach = (members: readonly Type[]): boolean =>
    members.some(member => attempt(relation, () => relation.fits(source, member)));
  if (!open.length) {
    if (fitsClosedUnion(relation, source, target)) return true;
  } else {
    // A member that needs no solving is tried first, and a bare variable, which takes anything, last.
    const bare = open.filter(member => member.kind === 'variable');
    const closed = target.members.filter(member => !open.includes(member));
    const vague = closed.filter(member => member.holds & Holds.Dynamic);
    const order = [
      closed.filter(m => !vague.includes(m)),
      open.filter(m => m.kind !== 'variable'),
      bare,
      vague
    ];
    if (order.some(tryEach)) return true;
  }
  if (source.kind === 'variable') {
    const { constraints, bound } = source.info;
    return constraints.length
      ? constraints.every(c => relation.fits(c, target))
      : !!bound && relation.fits(bound, target);
  }
  return literalsOf(source)?.every(member => relation.fits(member, target)) ?? false;
}

/** Prefers a member that fits for certain to one that fits by a guess. */
function fitsClosedUnion(relation: Relation, source: Type, target: Union): boolean {
  const { guessed: before, allowance } = relation;
  let byGuess: Pick<Relation, 'allowance'> | undefined;
  for (const member of target.members) {
    relation.guessed = false;
    relation.allowance = allowance;
    if (!attempt(relation, () => relation.fits(source, member))) continue;
    if (!relation.guessed) return ((relation.guessed = before), true);
    if (!byGuess || byGuess.allowance) byGuess = { allowance: relation.allowance };
  }
  relation.guessed = before || byGuess !== undefined;
  relation.allowance = byGuess?.allowance ?? allowance;
  return byGuess !== undefined;
}

function fitsInstance(relation: Relation, source: Type, target: Instance): boolean {
  const { cls } = target;
  if (cls.fullName === 'builtins.object') return true;
  if (cls.fullName === '_typecheck.numeral' && isClass(source, 'builtins.str'))
    return /\d|inf|nan/i.test(stringValue(source) ?? '0');
  if (cls.fullName === '_typecheck.kin') return isKin(relation, source, argumentOf(target, 0));
  if (cls.fullName === '_typecheck.TypeForm') {
    const denoted = denotedType(source);
    if (denoted) return relation.fits(denoted, argumentOf(target, 0));
  }
  // This is what an `async def` gives, and it promises no more than any coroutine.
  if (cls.fullName === 'types.CoroutineType' && isClass(source, 'typing.Coroutine'))
    return relation.fits(source, asAncestor(target, 'typing.Coroutine')!);
  if (source.kind === 'instance') return instanceFits(relation, source, target);
  if (cls.definition.isProtocol) return matchesProtocol(relation, source, target);
  if (source.kind === 'class') {
    if (source.form === 'exact' && cls.fullName === 'types.GenericAlias') return true;
    const unknownMeta = source.of.kind === 'dynamic' && derivesFrom(cls, 'builtins.type');
    return unknownMeta || relation.fits(metaclassOf(source.of), target);
  }
  if (
    source.kind === 'function' &&
    /^(builtins\.function|types\.(Builtin)?(Function|Method)Type)$/.test(cls.fullName)
  )
    return true;
  const runtime = runtimeInstance(source);
  return runtime !== undefined && instanceFits(relation, runtime, target);
}

function isKin(relation: Relation, source: Type, element: Type): boolean {
  if (attempt(relation, () => relation.fits(source, element))) return true;
  if (source.kind !== 'instance') return false;
  if (isClass(element, 'builtins.dict') && derivesFrom(source.cls, 'typing.Mapping')) return true;
  const isBuiltin = ({ cls }: Pick<Instance, 'cls'>): boolean =>
    cls.fullName.startsWith('builtins.');
  const { mro, incomplete } = source.cls.definition;
  return (
    !isBuiltin(source) &&
    (incomplete || mro.some(base => base.cls.evidence !== 'user' && !isBuiltin(base)))
  );
}

/** The type that a value spells when it is used as a type expression. */
export function denotedType(value: Type): Type | undefined {
  if (value.kind === 'class') return value.of;
  return value.kind === 'none'
    ? NONE
    : value.kind === 'instance'
      ? value.refinement?.denotes
      : undefined;
}

function instanceFits(relation: Relation, source: Instance, target: Instance): boolean {
  if (target.literal !== undefined) {
    if (source.cls !== target.cls) return false;
    // A literal that was only inferred promises no more than its class.
    return (
      target.fresh ||
      source.literal === target.literal ||
      (source.literal === undefined && literalsOf(source)?.length === 1)
    );
  }
  if (target.refinement?.literalString) {
    return (
      source.cls === target.cls &&
      (source.literal !== undefined || source.refinement?.literalString === true)
    );
  }
  const { definition } = target.cls;
  const sourceDict = typedDictOf(source);
  if (definition.typedDict) {
    if (!sourceDict) return source.cls.definition.incomplete;
    return assuming(
      source,
      target,
      () => mismatchedKey(relation, sourceDict, typedDictOf(target)!) === undefined
    );
  }
  if (sourceDict?.extra && target.args.length)
    return relation.fits(asMapping(relation, sourceDict), target);
  if (target.tuple) {
    const shape = tupleShapeOf(source);
    return shape ? shapeFits(relation, shape, target.tuple) : source.cls.definition.incomplete;
  }
  const ancestor = asAncestor(source, target.cls);
  if (ancestor) {
    // A subclass may set `__hash__` to `None`.
    if (target.cls.fullName === 'typing.Hashable') return matchesProtocol(relation, source, target);
    return argumentsFit(relation, ancestor, target, source.refinement?.accepts);
  }
  if (isPromoted(source, target)) return true;
  if (target.cls.fullName === 'typing.NamedTuple')
    return derivesFrom(source.cls, '_typeshed._type_checker_internals.NamedTupleFallback');
  if (isArrayScalarFor(source, target) && allow(relation, 'array-scalar'))
    return (relation.guessed = true);
  if (definition.isProtocol) return matchesProtocol(relation, source, target);
  if (!source.cls.definition.incomplete) return false;
  relation.solver?.fillUnknown(target, UNKNOWN);
  return (relation.guessed = true);
}

/** An `int` stands in for a `float`, and either for a `complex`. */
function isPromoted(source: Instance, target: Instance): boolean {
  const rank = numericRank(target);
  return (
    rank > 2 &&
    source.cls.definition.mro.some(base => numericRank(base) > 0 && numericRank(base) < rank)
  );
}

/** An overlay says with `_stands_for` that a library's scalars work as one of Python's numbers does. */
function isArrayScalarFor({ cls }: Instance, target: Instance): boolean {
  const rank = numericRank(target);
  const stands =
    rank && cls.evidence !== 'user' && !numericRank(instance(cls))
      ? findMember(cls, '_stands_for')
      : undefined;
  return stands !== undefined && numericRank(stands.member.type) <= rank;
}

function argumentsFit(
  relation: Relation,
  source: Instance,
  target: Instance,
  accepts: Refinement['accepts']
): boolean {
  const { definition } = target.cls;
  return definition.typeParams.every((param, i) => {
    const given = source.args[i] ?? unknownFor(param);
    const wanted = target.args[i] ?? unknownFor(param);
    const variance = definition.variance(i);
    if (variance === 'invariant') {
      // An unannotated collection is as good as one of any wider element that it accepts.
      if (accepts === 'anything' || (accepts && isNumeric(wanted)))
        return relation.fits(given, wanted);
      if (!holdsDefinitions(given)) return invariantFits(relation, given, wanted);
      return (
        relation.fits(given, wanted) &&
        (!isClass(wanted, 'builtins.object') || allow(relation, 'collection-of-functions'))
      );
    }
    // A wider `ParamSpec` is a narrower callable.
    const forward = (variance === 'covariant') !== (param.info.category === 'parameters');
    return forward ? relation.fits(given, wanted) : relation.fits(wanted, given);
  });
}

function isNumeric(type: Type): boolean {
  return membersOf(type).every(
    member =>
      numericRank(member) > 0 ||
      isClass(member, '_typecheck.number') ||
      (member.kind === 'instance' && member.args.some(isNumeric))
  );
}

/** The type of a `def` or a lambda is always inferred, so a collection of them was never declared so. */
function holdsDefinitions(type: Type): boolean {
  return membersOf(type).some(member => member.kind === 'function' && member.binds !== 'callable');
}

function invariantFits(relation: Relation, given: Type, wanted: Type): boolean {
  // Names that one side gives to its parameters do not make it another signature.
  if (
    given.kind === 'parameters' &&
    wanted.kind === 'parameters' &&
    !relation.solver?.mentions(wanted) &&
    !relation.solver?.mentions(given)
  )
    return (
      relation.fits(given, wanted) &&
      parametersFit(relation, wanted.signature, given.signature, 'loose')
    );
  const vagueTuple = wanted.kind === 'instance' && wanted.tuple?.variadic?.kind === 'dynamic';
  const anyMember =
    wanted.kind === 'union' && membersOf(wanted).some(member => member.kind === 'dynamic');
  // What a second try lets through one way, it cannot let through the other.
  const allowed =
    relation.leniency && !relation.solver?.mentions(wanted) && !isAssignable(given, wanted);
  return vagueTuple || anyMember || allowed || isClass(wanted, '_typecheck.number')
    ? relation.fits(given, wanted)
    : fitsBothWays(relation, given, wanted);
}

const FAILS = 0;
const FITS = 1;
const FITS_BY_GUESS = 2;

function matchesProtocol(relation: Relation, source: Type, protocol: Instance): boolean {
  if (lacksMember(source, protocol)) return false;
  const compare = (inner: Relation): boolean =>
    assuming(source, protocol, () => !protocolFault(inner, source, protocol));
  if (
    (source.holds | protocol.holds) & (Holds.Variable | Holds.UserCode) ||
    source.kind === 'function' ||
    relation.leniency
  ) {
    return attempt(relation, () => compare(relation));
  }
  const cache = currentLibrary().relationCache;
  const key = `${relation.exact}${typeKey(source)}>${typeKey(protocol)}`;
  let answer = cache.get(key);
  if (answer === undefined) {
    const inner = relation.apart();
    answer = !compare(inner) ? FAILS : inner.guessed ? FITS_BY_GUESS : FITS;
    // A success inside another comparison may rest on an assumption that later fails.
    if (answer === FAILS || !(assumed.length || inner.allowance)) cache.set(key, answer);
    else relation.allowance ??= inner.allowance;
  }
  if (answer === FITS_BY_GUESS) relation.guessed = true;
  return answer !== FAILS;
}

function fitsClass(relation: Relation, source: Type, target: ClassObject): boolean {
  if (source.kind === 'class') {
    // `NewType(...)` gives a function-like object, not a class.
    const isNewType =
      source.form === 'bare' && source.of.kind === 'instance' && source.of.cls.definition.isNewType;
    return !isNewType && relation.fits(source.of, target.of);
  }
  if (source.kind !== 'instance') return false;
  if (source.cls.definition.incomplete) return true;
  if (!derivesFrom(source.cls, 'builtins.type')) return false;
  return relation.fits(classObject(UNKNOWN, 'subclass'), target);
}

function fitsFunction(relation: Relation, source: Type, target: FunctionType): boolean {
  if (source.kind === 'function') return functionFits(relation, source, target);
  if (source.kind === 'class')
    return functionFits(relation, constructorAsFunction(relation, source), target);
  // Binding `__call__` may ask the same question of its `self`.
  return assuming(source, target, () => {
    const call = readAttribute(relation, source, '__call__', 'special');
    return call !== undefined && relation.fits(call.type, target);
  });
}
