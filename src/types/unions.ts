/** Unions, and the difference between the members that were declared and those we guessed. */
import { holdsOf, instance, literal, NEVER, withoutFacts } from './create';
import { hasFacts, joinAlike } from './facts';
import { typeKey } from './key';
import { Holds, type Instance, type Type, type Union } from './model';
import { noneFitsAll } from './wellKnown';

export interface Alternative {
  readonly type: Type;
  readonly guessed: boolean;
}

/** The members of a union, or the type alone; references to aliases are looked through. */
export function membersOf(type: Type): readonly Type[] {
  const plain = resolveAlias(type);
  return plain.kind === 'union' ? plain.members : plain.kind === 'never' ? [] : [plain];
}

export function alternativesOf(type: Type, guessed = false): Alternative[] {
  const plain = resolveAlias(type);
  if (plain.kind !== 'union') return plain.kind === 'never' ? [] : [{ type: plain, guessed }];
  return plain.members.map((member, i) => ({ type: member, guessed: plain.guessed?.[i] ?? false }));
}

/** Replaces a reference to a recursive alias, also as a union's member, by what it stands for. */
export function resolveAlias(type: Type): Type {
  if (!(type.holds & Holds.Alias)) return type;
  if (type.kind === 'alias') return resolveAlias(type.expand());
  if (type.kind !== 'union' || !type.members.some(member => member.kind === 'alias')) return type;
  return unionOf(type.members.map(resolveAlias));
}

/** A union of `types`. One that is a union itself keeps its own members' standing. */
export function unionOf(
  types: readonly Type[],
  standing: 'declared' | 'guessed' = 'declared'
): Type {
  if (types.length === 1) return types[0];
  const guessed = standing === 'guessed';
  return unite(types.map(type => ({ type, guessed })));
}

/** The same members, with none of them able to accuse alone. */
export function asGuess(type: Type): Type {
  return type.kind === 'union' ? unionOf(type.members, 'guessed') : type;
}

export function asDeclared(type: Type): Type {
  return type.kind === 'union' && type.guessed ? unionOf(type.members) : type;
}

export function unite(alternatives: readonly Alternative[]): Type {
  if (alternatives.length === 1 && alternatives[0].type.kind !== 'union')
    return alternatives[0].type;
  const found = new Map<string, Alternative>();
  let literals = false;
  const add = (type: Type, guessed: boolean): void => {
    if (type.kind === 'never') return;
    const key = memberKey(type);
    const earlier = found.get(key);
    if (earlier && (hasFacts(type) || hasFacts(earlier.type)))
      found.set(key, { type: joinAlike(earlier.type, type), guessed: guessed && earlier.guessed });
    // Of two that are the same, the one with the better right to accuse is kept.
    else if (!earlier || earlier.guessed || (!guessed && isLibraryNone(earlier.type)))
      found.set(key, { type, guessed });
    literals ||= type.kind === 'instance' && isNarrowerThanClass(type);
  };
  for (const { type, guessed } of alternatives) {
    if (type.kind !== 'union') add(type, guessed);
    else type.members.forEach((member, i) => add(member, type.guessed?.[i] ?? false));
  }
  if (found.size > 1) found.delete('?placeholder');
  const kept = literals && found.size > 1 ? absorbLiterals(found) : [...found.values()];
  if (kept.length <= 1) return kept[0]?.type ?? NEVER;
  const members = kept.map(alternative => alternative.type);
  const guessed = kept.some(a => a.guessed) ? kept.map(a => a.guessed) : undefined;
  return { kind: 'union', holds: holdsOf(members), key: undefined, members, guessed };
}

/** A union has at most one unknown member and one `None`, wherever they came from. */
export function memberKey(type: Type): string {
  if (type.kind === 'none') return 'None';
  return type.kind === 'dynamic' && type.reason !== 'placeholder'
    ? '?'
    : typeKey(withoutFacts(type));
}

export function isLibraryNone(type: Type): boolean {
  return type.kind === 'none' && type.fromLibrary === true;
}

function isNarrowerThanClass(type: Instance): boolean {
  return type.literal !== undefined || type.refinement?.literalString === true;
}

/** Drops a literal beside its class, and turns `True | False` into `bool`. */
function absorbLiterals(found: ReadonlyMap<string, Alternative>): Alternative[] {
  const kept = new Map<string, Alternative>();
  const absorbing = new Set<string>();
  for (const [key, alternative] of found) {
    const { type, guessed } = alternative;
    if (type.kind !== 'instance' || !isNarrowerThanClass(type)) kept.set(key, alternative);
    else if (found.has(type.cls.id)) {
      kept.set(type.cls.id, found.get(type.cls.id)!);
      absorbing.add(type.cls.id);
    } else if (typeof type.literal === 'boolean' && hasLiteral(found, type, !type.literal)) {
      kept.set(type.cls.id, { type: instance(type.cls), guessed });
    } else if (!type.fresh || !found.has(typeKey(literal(type.cls, type.literal!))))
      kept.set(key, alternative);
  }
  // A class that takes in a literal is no longer known to be its own one value.
  return [...kept].map(([key, each]) =>
    absorbing.has(key) ? { ...each, type: withoutFacts(each.type) } : each
  );
}

function hasLiteral(
  found: ReadonlyMap<string, Alternative>,
  like: Instance,
  value: boolean
): boolean {
  return [true, false].some(fresh => found.has(typeKey(literal(like.cls, value, fresh))));
}

/** Some of a union's members, which need not be compared with each other again. */
function subsetOf(union: Union, kept: readonly (Type | undefined)[]): Type {
  const members = kept.filter(member => member !== undefined);
  const guessed = union.guessed?.filter((_, at) => kept[at]);
  return {
    ...union,
    members,
    holds: holdsOf(members),
    key: undefined,
    guessed: guessed?.includes(true) ? guessed : undefined
  };
}

/** Changes each member; `undefined` drops it. What comes of a guessed member is guessed. */
export function mapUnion(type: Type, change: (member: Type) => Type | undefined): Type {
  const plain = resolveAlias(type);
  if (plain.kind !== 'union') return plain.kind === 'never' ? plain : (change(plain) ?? NEVER);
  const results = plain.members.map(change);
  if (results.every((result, i) => result === plain.members[i])) return plain;
  const isSubset = results.every(
    (result, i) => !result || (result === plain.members[i] && result.kind !== 'alias')
  );
  return isSubset && results.filter(Boolean).length > 1
    ? subsetOf(plain, results)
    : uniteResults(alternativesOf(plain), results);
}

/** The union of what came of each alternative. */
export function uniteResults(
  from: readonly Alternative[],
  results: readonly (Type | undefined)[]
): Type {
  const kept: Alternative[] = [];
  from.forEach(({ guessed }, i) => results[i] && kept.push({ type: results[i], guessed }));
  if (kept.length === 1) return kept[0].type;
  return unite(
    kept.map(({ type, guessed }) => ({ type: guessed ? asGuess(type) : type, guessed }))
  );
}

/** The rule of evidence: which of the alternatives that failed may be accused. */
export function accusable(
  from: readonly Alternative[],
  failed: (index: number) => boolean
): Type[] {
  const counts = ({ type }: Alternative): boolean => type.kind !== 'none' || !noneFitsAll();
  const failures = from.filter((one, i) => failed(i) && counts(one));
  const all = failures.length === from.length;
  return failures.filter(({ guessed }) => all || !guessed).map(({ type }) => type);
}

/** The literals that `bool` or an enum consists of, if it is one with a fixed set of values. */
export function literalsOf(type: Type): Instance[] | undefined {
  if (type.kind !== 'instance' || type.literal !== undefined) return undefined;
  const { cls } = type;
  if (cls.fullName === 'builtins.bool') return [literal(cls, true), literal(cls, false)];
  const { enumMembers, mro } = cls.definition;
  if (!enumMembers?.size || mro.some(base => base.cls.fullName === 'enum.Flag')) return undefined;
  return [...enumMembers.keys()].map(name => literal(cls, name));
}
