/**
 * Aliasing and mutation, settled once. A type names the objects that a value may be, and the flow's
 * state holds the facts of each object that has changed since it was made. So a change through one
 * name is seen through all.
 *
 * That is sound only while every reference to an object is in sight. Wherever a type is replaced by
 * one that no longer names the object, the object is released: it loses the facts that could change.
 */
import { flatMap } from '../../base/arrays';
import { instance, withoutFacts } from '../../types/create';
import {
  bearersIn,
  hasFacts,
  joinFacts,
  joinInstances,
  mapBearers,
  NO_FACTS,
  partsOfFacts,
  replacing,
  UNTRACKED,
  widenFacts,
  withFacts
} from '../../types/facts';
import type { Domain, Facts, Identity, Instance, Type } from '../../types/model';
import { mapUnion, membersOf } from '../../types/unions';
import type { Flow } from './flow';
import type { FlowState } from './state';

/** `type` as a new value with one more fact. `identify` is asked if the value can change. */
export function newObject<F>(
  type: Type,
  domain: Domain<F>,
  fact: F | undefined,
  identify: () => Omit<Identity, 'born'>
): Type {
  if (type.kind !== 'instance' || fact === undefined) return type;
  const born = replacing(type.facts, domain, fact);
  const changes = [...born.keys()].some(({ mutable }) => mutable);
  return withFacts(type, born, changes ? [{ born, ...identify() }] : undefined);
}

/** As `newObject`, for a value that the code under way makes. */
export function describe<F>(
  { run: { objects } }: Flow,
  type: Type,
  domain: Domain<F>,
  fact: F | undefined,
  many = false
): Type {
  return newObject(type, domain, fact, () => {
    // Counted for each name that is assigned, so that an edit leaves other statements' objects alone.
    const count = (objects.counts.get(objects.subject) ?? 0) + 1;
    objects.counts.set(objects.subject, count);
    const id = `${objects.owner}/${objects.subject}/${count}`;
    objects.made.push(id);
    return { id, many: many || objects.repeating > 0 };
  });
}

export function factsNow(flow: Flow, identity: Identity, state: FlowState = flow.state): Facts {
  if (identity === UNTRACKED) return NO_FACTS;
  const changed = state.objects.get(identity.id)?.facts;
  if (changed || flow.parent) return changed ?? factsNow(flow.parent!, identity);
  const isOwn = identity.id.startsWith(`${flow.run.objects.owner}/`);
  return (isOwn ? undefined : flow.globals.object(identity.id)) ?? identity.born;
}

/** `type` with the facts that its objects have at this point. */
export function current(flow: Flow, type: Type, state = flow.state): Type {
  return mapBearers(type, bearer => {
    const { identities } = bearer;
    if (!identities) return bearer;
    let facts = factsNow(flow, identities[0], state);
    for (let i = 1; i < identities.length; i++)
      facts = joinFacts(facts, factsNow(flow, identities[i], state));
    return facts === (bearer.facts ?? NO_FACTS) ? bearer : withFacts(bearer, facts, identities);
  });
}

function setFacts(flow: Flow, identity: Identity, facts: Facts): void {
  const { objects } = flow.run;
  flow.state.setObject({ identity, facts });
  flow.raising.at(-1)?.push(flow.state.fork());
  if (objects.provisional || flow.parent) objects.unsettled.add(identity);
}

/** Where the value may be one of several objects, each may also have stayed as it was. */
export function change<F>(flow: Flow, type: Type, domain: Domain<F>, fact: F | undefined): void {
  const identities = membersOf(type).flatMap(member =>
    member.kind === 'instance' ? (member.identities ?? [UNTRACKED]) : []
  );
  // What is put into an object that we do not follow is out of sight.
  if (fact !== undefined && (!identities.length || identities.includes(UNTRACKED)))
    for (const part of domain.parts?.(fact) ?? []) release(flow, part);
  for (const identity of identities) {
    if (identity === UNTRACKED) continue;
    const before = factsNow(flow, identity);
    const after = replacing(before, domain, fact);
    const certain = identities.length === 1 && !identity.many;
    setFacts(flow, identity, certain ? after : joinFacts(before, after));
  }
}

function identitiesIn(type: Type): Identity[] {
  return flatMap(bearersIn(type), ({ identities }) => identities);
}

/** The objects that can be reached from these types, but not through one that `stop` holds. */
function reachable(
  flow: Flow,
  types: Type[],
  stop?: ReadonlyMap<string, unknown>
): Map<string, Identity> {
  const found = new Map<string, Identity>();
  for (let type = types.pop(); type; type = types.pop()) {
    for (const identity of identitiesIn(type)) {
      if (found.has(identity.id) || stop?.has(identity.id)) continue;
      found.set(identity.id, identity);
      for (const part of partsOfFacts(factsNow(flow, identity)))
        if (hasFacts(part)) types.push(part);
    }
  }
  return found;
}

function widenObjects(flow: Flow, identities: Iterable<Identity>): void {
  for (const identity of identities) {
    const facts = factsNow(flow, identity);
    const widened = widenFacts(facts);
    if (widened !== facts) setFacts(flow, identity, widened);
  }
}

/** The value goes where we cannot follow it, with all that it holds, except what `kept` still reaches. */
export function release(flow: Flow, type: Type, kept?: Type): void {
  if (!hasFacts(type)) return;
  widenObjects(flow, reachable(flow, [type], kept && reachable(flow, [kept])).values());
}

/** As `release`, for what the value holds. The value itself stays as it is. */
export function releaseParts(flow: Flow, type: Type, kept?: Type): void {
  if (!hasFacts(type)) return;
  const parts = flatMap(membersOf(current(flow, type)), member =>
    member.kind === 'instance'
      ? [...partsOfFacts(member.facts), ...(member.tuple?.prefix ?? [])]
      : []
  );
  const holding = parts.filter(hasFacts);
  if (holding.length)
    widenObjects(flow, reachable(flow, holding, kept && reachable(flow, [kept])).values());
}

function graftedInstance(from: Instance, to: Instance): Instance {
  if (to.literal !== undefined) return to;
  const held = from.tuple?.prefix;
  const tuple =
    to.tuple && held?.length === to.tuple.prefix.length
      ? { ...to.tuple, prefix: to.tuple.prefix.map((item, i) => grafted(held[i], item)) }
      : to.tuple;
  return instance(to.cls, to.args, {
    ...to,
    tuple,
    facts: from.facts,
    identities: from.identities
  });
}

function grafted(from: Type, to: Type): Type {
  if (!hasFacts(from)) return to;
  const sources = membersOf(from).filter(member => member.kind !== 'none');
  const alike = (target: Type): Instance[] =>
    sources.filter(
      (source): source is Instance =>
        source.kind === 'instance' && target.kind === 'instance' && source.cls === target.cls
    );
  // A member that `to` has absorbed into another class would be credited with that one's facts.
  const placed = new Set<Type>(flatMap(membersOf(to), alike));
  const spelt = new Set(membersOf(to).map(({ kind }) => kind));
  if (
    !sources.every(
      source => placed.has(source) || (source.kind !== 'instance' && spelt.has(source.kind))
    )
  )
    return to;
  return mapUnion(to, target => {
    const same = alike(target);
    return same.length && target.kind === 'instance'
      ? graftedInstance(same.reduce(joinInstances), target)
      : target;
  });
}

/** `to` describes the same value as `from`, and gets its facts. What has no place there is released. */
export function carry(flow: Flow, from: Type, to: Type): Type {
  if (!hasFacts(from)) return withoutFacts(to);
  if (withoutFacts(from) === to) return from;
  const result = grafted(from, withoutFacts(to));
  const kept = new Map(identitiesIn(result).map(identity => [identity.id, identity]));
  widenObjects(flow, reachable(flow, [from], kept).values());
  return result;
}

/** As `carry`, after a test. A member that the test has ruled out is not this value, and stays in sight. */
export function carryNarrowed(flow: Flow, from: Type, to: Type): Type {
  if (!hasFacts(from)) return to;
  const isKept = (member: Type): boolean => membersOf(to).some(other => isAlike(member, other));
  const isNew = membersOf(to).some(
    other => !membersOf(from).some(member => isAlike(member, other))
  );
  return carry(
    flow,
    isNew ? from : mapUnion(from, member => (isKept(member) ? member : undefined)),
    to
  );
}

function isAlike(a: Type, b: Type): boolean {
  return a.kind === 'instance' && b.kind === 'instance' ? a.cls === b.cls : a.kind === b.kind;
}

/** The value as code sees it that may run at any later time. */
export function atAnyTime(type: Type): Type {
  return mapBearers(type, bearer => {
    const lasting = [...widenFacts(bearer.facts ?? NO_FACTS)].filter(([domain]) => !domain.mutable);
    return withFacts(bearer, new Map(lasting), undefined);
  });
}

/**
 * Runs code whose state is not kept, as a lambda's is not. The objects that it changes are released
 * by `settle`.
 */
export function provisionally<T>({ run: { objects } }: Flow, work: () => T): T {
  objects.provisional++;
  const result = work();
  objects.provisional--;
  return result;
}

export function settle(flow: Flow): void {
  const { unsettled, provisional } = flow.run.objects;
  if (!unsettled.size || provisional || flow.parent) return;
  releaseObjects(flow, [...unsettled]);
  unsettled.clear();
}

export function changedObjects({ objects: a }: FlowState, { objects: b }: FlowState): Identity[] {
  return a === b ? [] : a.differences(b).map(id => (a.get(id) ?? b.get(id))!.identity);
}

/** Gives `merged` the facts that hold of each object in all of `states`. */
export function mergeObjects(flow: Flow, states: readonly FlowState[], merged: FlowState): void {
  const changed = new Map<string, Identity>();
  for (let i = 1; i < states.length; i++)
    for (const identity of changedObjects(states[i - 1], states[i]))
      changed.set(identity.id, identity);
  for (const identity of changed.values()) {
    const each = new Set(states.map(state => factsNow(flow, identity, state)));
    merged.setObject({ identity, facts: [...each].reduce((a, b) => joinFacts(a, b)) });
  }
}

export function releaseObjects(flow: Flow, identities: readonly Identity[]): void {
  const parts = identities.flatMap(identity => partsOfFacts(factsNow(flow, identity)));
  widenObjects(flow, [...identities, ...reachable(flow, parts).values()]);
}
