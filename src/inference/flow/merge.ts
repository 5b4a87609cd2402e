/** Where paths through the code meet. */
import { allows } from '../../diagnostics/allowances';
import { oneOf } from '../../models/contents';
import { join, rejoin } from '../../relations/join';
import { withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import { typeKey } from '../../types/key';
import type { Type } from '../../types/model';
import { widen } from '../../types/transform';
import { asDeclared } from '../../types/unions';
import type { Flow } from './flow';
import { carry, mergeObjects } from './objects';
import type { Binding, FlowState, Narrowed } from './state';

/** Outside a notebook, an annotated function must be right on every path. */
export function joinsStrictly(flow: Flow): boolean {
  return !allows(flow.home, 'branch-union') && flow.function?.result !== undefined;
}

export function joinPaths(flow: Flow, types: readonly Type[]): Type {
  const joined = join(types);
  return joinsStrictly(flow) && !types.some(type => type.kind === 'union' && type.guessed)
    ? asDeclared(joined)
    : joined;
}

export function mergeStates(flow: Flow, all: readonly FlowState[]): FlowState {
  const possible = all.filter(state => state.reach !== 'dead');
  const live = possible.filter(state => state.reach === 'live');
  const states = live.length ? live : possible;
  if (!states.length) return all[0].fork();
  const merged = states[0].fork();
  if (merged.guards.length)
    merged.guards = merged.guards.filter(guard =>
      states.every(({ guards }) => guards.includes(guard))
    );
  mergeObjects(flow, states, merged);
  // A join that loses sight of an object releases it there.
  const own = flow.state;
  flow.state = merged;
  const changes = changesAlong(states);
  const allChanges = states.length < possible.length ? changesAlong(possible) : changes;
  for (const [name, ofAll] of allChanges) {
    const local = flow.function && flow.scope.symbols.has(name);
    const each = (from: readonly (Binding | undefined)[]): Binding[] =>
      from.flatMap(binding => binding ?? (local ? undefined : flow.outer(name, -1)) ?? []);
    const bindings = each(changes.get(name) ?? [merged.bindings.get(name)]);
    // A name that only impossible code binds still exists, in case the types were wrong.
    const binding = mergeBindings(flow, bindings.length ? bindings : each(ofAll));
    if (binding !== merged.bindings.get(name)) merged.set(name, binding);
  }
  flow.state = own;
  return merged;
}

/** What each name that differs is bound to, without repeats: a `try` has a state for each binding. */
function changesAlong(states: readonly FlowState[]): Map<string, (Binding | undefined)[]> {
  const changes = new Map<string, (Binding | undefined)[]>();
  for (let i = 1; i < states.length; i++) {
    const [before, after] = [states[i - 1].bindings, states[i].bindings];
    for (const name of after.differences(before)) {
      if (!changes.has(name)) changes.set(name, [before.get(name)]);
      changes.get(name)!.push(after.get(name));
    }
  }
  return changes;
}

function mergeBindings(flow: Flow, all: readonly Binding[]): Binding {
  const present = all.filter(binding => !binding.deleted);
  const [first] = present;
  if (!first) return all[0];
  if (present.every(binding => binding === first)) return first;
  const annotated = present.find(binding => binding.annotation);
  const bearsFacts = present.some(({ type }) => hasFacts(type));
  const plain = bearsFacts
    ? present.map(each => ({ ...each, type: withoutFacts(each.type) }))
    : present;
  const { type, assigned } = mergeTypes(flow, plain, annotated?.annotation);
  const members = new Map<string, Narrowed>();
  for (const path of first.members?.keys() ?? []) {
    const each = present.flatMap(binding => binding.members?.get(path) ?? []);
    if (each.length === present.length) members.set(path, mergeTypes(flow, each, undefined));
  }
  return {
    type: bearsFacts ? carry(flow, oneOf(present.map(each => each.type)), type) : type,
    assigned,
    annotation: annotated?.annotation,
    final: annotated?.final,
    hides: first.hides,
    declaration: (
      annotated ??
      present.find(({ declaration }) => declaration && !declaration.fallback) ??
      first
    ).declaration,
    members: members.size ? members : undefined,
    observed: present.some(binding => binding.observed) || undefined
  };
}

function mergeTypes(flow: Flow, all: readonly Narrowed[], annotation: Type | undefined): Narrowed {
  const [first] = all;
  const types = all.map(({ type }) => type);
  if (all.every(({ assigned }) => assigned === first.assigned)) {
    return {
      type: types.every(type => type === first.type) ? first.type : rejoin(types, first.assigned),
      assigned: first.assigned
    };
  }
  const assigned =
    annotation ??
    joinPaths(
      flow,
      all.map(({ assigned: type }) => type)
    );
  const narrowed = annotation || all.some(({ type, assigned: origin }) => type !== origin);
  return { type: narrowed ? rejoin(types, assigned) : assigned, assigned };
}

/** Facts aside. */
export function sameBinding(a: Binding, b: Binding): boolean {
  if (a === b) return true;
  if (
    a.deleted !== b.deleted ||
    (a.members?.size ?? 0) !== (b.members?.size ?? 0) ||
    typeKey(withoutFacts(a.type)) !== typeKey(withoutFacts(b.type))
  )
    return false;
  return [...(a.members ?? [])].every(([path, { type }]) => {
    const other = b.members!.get(path);
    return other && typeKey(other.type) === typeKey(type);
  });
}

/** A counter that a loop changes is no longer its first value. */
export function widened(binding: Binding): Binding {
  const type = widen(binding.type);
  return type === binding.type
    ? binding
    : { ...binding, type, assigned: binding.annotation ?? widen(binding.assigned) };
}
