/** One type for a value that may have come from several places. */
import { MAX_INFERRED_UNION } from '../base/limits';
import { instance, UNKNOWN } from '../types/create';
import { typeKey } from '../types/key';
import { Holds, type Instance, type Type } from '../types/model';
import { numericRank } from '../types/queries';
import { widen } from '../types/transform';
import { fixedTuple, homogeneousTuple } from '../types/tuples';
import { alternativesOf, literalsOf, memberKey, unite, type Alternative } from '../types/unions';
import { isAssignable, isSubtype } from './assignability';

/** An inferred union. The members of a declared union among `types` stay declared. */
export function join(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  return simplify(types.flatMap(type => alternativesOf(type, true)));
}

/** The union of `all`, without the guesses that add nothing. */
export function simplify(all: readonly Alternative[]): Type {
  const distinct = alternativesOf(
    unite(all),
    all.every(({ guessed }) => guessed)
  );
  const unknown = distinct.find(({ type, guessed }) => guessed && type.kind === 'dynamic');
  // Beside an unknown, a guess can never accuse, and would only mislead.
  if (unknown) return unite(distinct.filter(other => other === unknown || !other.guessed));
  const guesses = distinct.filter(({ guessed }) => guessed).length;
  if (guesses > MAX_INFERRED_UNION) {
    const wide = distinct.some(({ type }) => type.holds & Holds.FreshLiteral);
    return wide
      ? simplify(distinct.map(({ type, guessed }) => ({ type: widen(type), guessed })))
      : UNKNOWN;
  }
  const kept: Alternative[] = [];
  for (const next of distinct) {
    const at = kept.findIndex(
      other => (other.guessed || next.guessed) && merge(other.type, next.type)
    );
    if (at < 0) kept.push(next);
    else
      kept[at] = {
        type: merge(kept[at].type, next.type)!,
        guessed: kept[at].guessed && next.guessed
      };
  }
  return unite(kept);
}

/** The one type that two alternatives amount to, where keeping them apart would tell nothing. */
function merge(a: Type, b: Type): Type | undefined {
  if (a.kind !== 'instance' || b.kind !== 'instance') return undefined;
  if (a.cls !== b.cls) {
    const [low, high] = numericRank(a) < numericRank(b) ? [a, b] : [b, a];
    // The `0` that `sum` gives for no numbers is of no account; any other integer is kept as a guess.
    return numericRank(low) > 1 && low.literal !== undefined && !low.fresh
      ? instance(high.cls)
      : undefined;
  }
  if (a.literal !== undefined || b.literal !== undefined) return undefined;
  if (a.tuple && b.tuple) {
    const { prefix } = b.tuple;
    if (a.tuple.variadic || b.tuple.variadic || a.tuple.prefix.length !== prefix.length)
      return undefined;
    return fixedTuple(a.tuple.prefix.map((item, i) => join([item, prefix[i]])));
  }
  const accepts = [a, b].some(type => type.refinement?.accepts === 'anything')
    ? 'anything'
    : (a.refinement?.accepts ?? b.refinement?.accepts);
  const alike = a.args.every((arg, i) => b.args[i] && typeKey(arg) === typeKey(b.args[i]));
  if (!accepts && !alike && !((a.holds | b.holds) & Holds.Placeholder)) return undefined;
  const args = a.args.map((arg, i) => join([arg, b.args[i] ?? UNKNOWN]));
  return instance(a.cls, args, { refinement: accepts && { accepts } });
}

/**
 * Puts together what narrowing took apart. Each member has the standing of the member of `origin`
 * that it came from, and gives way to that member if it is present too.
 */
export function rejoin(types: readonly Type[], origin: Type): Type {
  const originKey = typeKey(origin);
  if (types.some(type => typeKey(type) === originKey)) return origin;
  const sources = alternativesOf(origin, true);
  const pieces = alternativesOf(unite(types.map(type => ({ type, guessed: true }))), true).map(
    ({ type }) => type
  );
  const present = new Set(pieces.map(memberKey));
  const whole = (source: Type): boolean =>
    (source.kind !== 'dynamic' && present.has(memberKey(source))) ||
    (literalsOf(source)?.every(part => present.has(typeKey(part))) ?? false);
  const placed = pieces.map(piece => {
    let at = sources.findIndex(({ type }) => typeKey(type) === typeKey(piece));
    if (at < 0)
      at = sources.findIndex(({ type }) => piece.kind !== 'dynamic' && isWithin(piece, type));
    const source = sources[at];
    const type = source && whole(source.type) ? source.type : piece;
    return {
      at: at < 0 ? sources.length : at,
      type,
      guessed: !source || (source.guessed && sources.length > 1)
    };
  });
  return simplify(placed.sort((a, b) => a.at - b.at));
}

function isWithin(piece: Type, source: Type): boolean {
  if (piece.holds & Holds.Placeholder || source.holds & Holds.Placeholder) return false;
  const sameClass =
    piece.kind === 'instance' && source.kind === 'instance' && piece.cls === source.cls;
  return sameClass && piece.args.length ? isSubtype(piece, source) : isAssignable(piece, source);
}

/** What the results of several overloads have in common, or unknown if nothing. */
export function sharedPart(types: readonly Type[]): Type {
  const [first] = types;
  if (types.every(type => typeKey(type) === typeKey(first))) return first;
  if (first.kind !== 'instance') return UNKNOWN;
  const instances = types.filter(
    (type): type is Instance => type.kind === 'instance' && type.cls === first.cls
  );
  if (instances.length < types.length) return UNKNOWN;
  if (!first.tuple)
    return instance(
      first.cls,
      first.args.map((_, i) => sharedPart(instances.map(type => type.args[i] ?? UNKNOWN)))
    );
  const { prefix } = first.tuple;
  if (
    instances.some(({ tuple }) => !tuple || tuple.variadic || tuple.prefix.length !== prefix.length)
  ) {
    return homogeneousTuple(UNKNOWN);
  }
  return fixedTuple(
    prefix.map((_, i) => sharedPart(instances.map(({ tuple }) => tuple!.prefix[i])))
  );
}
