/**
 * What is known of a value besides its type, such as a frame's columns or a list's items.
 *
 * Facts stand on an instance, on the members of a union and on the positions of a tuple. They never
 * stand on a type argument, which speaks of every value that a container may yet be given: what a
 * container holds now is a fact of the container.
 */
import type { ShownFacts } from '../base/shownFacts';
import { holdsOf, instance, withoutFacts } from './create';
import { typeKey } from './key';
import { Holds, type Domain, type Facts, type Identity, type Instance, type Type } from './model';

export const NO_FACTS: Facts = new Map();

/** Stands for the objects that a value may also be, of which nothing is known. */
export const UNTRACKED: Identity = { id: '?', born: NO_FACTS };

export function hasFacts(type: Type): boolean {
  return (type.holds & Holds.Facts) !== 0;
}

/** The fact as it was when the type was inferred. A model asks its `Value`, which is up to date. */
export function factOf<F>(type: Type, domain: Domain<F>): F | undefined {
  return type.kind === 'instance' ? (type.facts?.get(domain) as F | undefined) : undefined;
}

export function withFacts(
  type: Instance,
  facts: Facts | undefined,
  identities: readonly Identity[] | undefined
): Instance {
  if (facts === type.facts && identities === type.identities) return type;
  const { cls, args, literal, fresh, tuple, refinement } = type;
  const bearer = instance(cls, args, {
    literal,
    fresh,
    tuple,
    refinement,
    facts: facts?.size ? facts : undefined,
    identities
  });
  bearer.plain = withoutFacts(type) as Instance;
  return bearer;
}

export function replacing<F>(facts: Facts | undefined, domain: Domain<F>, fact?: F): Facts {
  const changed = new Map(facts);
  if (fact === undefined) changed.delete(domain);
  else changed.set(domain, fact);
  return changed;
}

function mapFacts(facts: Facts, change: (domain: Domain, fact: unknown) => unknown): Facts {
  let changed = facts;
  facts.forEach((fact, domain) => {
    const next = change(domain, fact);
    if (next !== fact) changed = replacing(changed, domain, next);
  });
  return changed;
}

/** What holds of a value that has either set of facts. */
export function joinFacts(a: Facts = NO_FACTS, b: Facts = NO_FACTS): Facts {
  if (a === b) return a;
  return mapFacts(a, (domain, fact) => {
    const other = b.get(domain);
    return other === undefined || other === fact ? other : domain.join(fact, other);
  });
}

/** What still holds after code that we cannot read has had the value. */
export function widenFacts(facts: Facts): Facts {
  return mapFacts(facts, (domain, fact) => domain.widen(fact));
}

/** The values that can be reached through these facts. */
export function partsOfFacts(facts: Facts = NO_FACTS): Type[] {
  const parts: Type[] = [];
  facts.forEach((fact, domain) => domain.parts?.(fact).forEach(part => parts.push(part)));
  return parts;
}

/** The type of `a`, with what holds of a value that is either `a` or `b`, which has the same class. */
export function joinInstances(a: Instance, b: Instance): Instance {
  if (a === b || !((a.holds | b.holds) & Holds.Facts)) return a;
  const either = [a, b].flatMap(({ identities }) => identities ?? [UNTRACKED]);
  const identities =
    a.identities || b.identities
      ? [...new Map(either.map(identity => [identity.id, identity])).values()]
      : undefined;
  const prefix = a.tuple?.prefix.map((item, i) => joinAlike(item, b.tuple?.prefix[i]));
  const tuple = a.tuple && { ...a.tuple, prefix: prefix! };
  return withFacts(
    instance(a.cls, a.args, { ...a, tuple }),
    joinFacts(a.facts, b.facts),
    identities
  );
}

/** As `joinInstances`, for two types that differ in their facts alone. */
export function joinAlike(a: Type, b: Type | undefined): Type {
  if (a === b) return a;
  if (!b || typeKey(withoutFacts(a)) !== typeKey(withoutFacts(b))) return withoutFacts(a);
  if (a.kind === 'instance' && b.kind === 'instance') return joinInstances(a, b);
  if (a.kind !== 'union' || b.kind !== 'union') return a;
  const members = a.members.map((member, i) => joinAlike(member, b.members[i]));
  return { ...a, holds: holdsOf(members), key: undefined, members };
}

/** Rewrites each instance in `type` that has facts or an identity of its own. */
export function mapBearers(type: Type, change: (bearer: Instance) => Instance): Type {
  if (!hasFacts(type)) return type;
  if (type.kind === 'instance' && !type.tuple) return change(type);
  const map = (parts: readonly Type[]): readonly Type[] => {
    const mapped = parts.map(part => mapBearers(part, change));
    return mapped.every((part, i) => part === parts[i]) ? parts : mapped;
  };
  if (type.kind === 'union') {
    const members = map(type.members);
    return members === type.members
      ? type
      : { ...type, holds: holdsOf(members), key: undefined, members };
  }
  if (type.kind !== 'instance') return type;
  const own = type.facts || type.identities ? change(type) : type;
  const prefix = own.tuple && map(own.tuple.prefix);
  return !prefix || prefix === own.tuple.prefix
    ? own
    : instance(own.cls, own.args, { ...own, tuple: { ...own.tuple, prefix } });
}

/** The instances in `type` that have facts or an identity of their own. */
export function bearersIn(type: Type): Instance[] {
  const found: Instance[] = [];
  mapBearers(type, bearer => (found.push(bearer), bearer));
  return found;
}

export function shownFacts(type: Type): ShownFacts {
  const all = [...((type.kind === 'instance' && type.facts) || [])];
  const facts = all.flatMap(([domain, fact]) => domain.print(fact) ?? []).join(', ');
  const table = all.map(([domain, fact]) => domain.tabulate?.(fact)).find(Boolean);
  return { ...(facts && { facts }), ...(table && { table }) };
}

/** As in `ndarray (3, 4) float64`. A shape says more than the arguments of an array's type do. */
export function printShaped(type: Type): string | undefined {
  const { facts } = shownFacts(type);
  return type.kind === 'instance' && facts?.startsWith('(')
    ? `${type.cls.name} ${facts}`
    : undefined;
}

/** The names under which the value holds things, for completion. */
export function labelsOf(type: Type): string[] {
  return bearersIn(type).flatMap(({ facts }) =>
    [...(facts ?? [])].flatMap(([domain, fact]) => domain.labels?.(fact) ?? [])
  );
}
