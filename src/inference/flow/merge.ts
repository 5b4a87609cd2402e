/** Where paths through the code meet. */
import { allows } from '../../diagnostics/allowances';
import { join, rejoin } from '../../relations/join';
import { typeKey } from '../../types/key';
import type { Type } from '../../types/model';
import { widen } from '../../types/transform';
import { asDeclared } from '../../types/unions';
import { type Flow } from './flow';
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
  const names = new Set<string>();
  for (const state of possible) {
    if (state.bindings === merged.bindings) continue;
    for (const [name, binding] of state.bindings)
      if (binding !== merged.bindings.get(name)) names.add(name);
    for (const name of merged.bindings.keys()) if (!state.bindings.has(name)) names.add(name);
  }
  for (const name of names) {
    const local = flow.function && flow.scope.symbols.has(name);
    const each = (from: readonly FlowState[]): Binding[] =>
      from.flatMap(
        state => state.bindings.get(name) ?? (local ? undefined : flow.outer(name, -1)) ?? []
      );
    const bindings = each(states);
    // A name that only impossible code binds still exists, in case the types were wrong.
    const binding = mergeBindings(flow, bindings.length ? bindings : each(possible));
    if (binding !== merged.bindings.get(name)) merged.set(name, binding);
  }
  return merged;
}

function mergeBindings(flow: Flow, all: readonly Binding[]): Binding {
  const present = all.filter(binding => !binding.deleted);
  const [first] = present;
  if (!first) return all[0];
  if (present.every(binding => binding === first)) return first;
  const annotated = present.find(binding => binding.annotation);
  const { type, assigned } = mergeTypes(flow, present, annotated?.annotation);
  const members = new Map<string, Narrowed>();
  for (const path of first.members?.keys() ?? []) {
    const each = present.flatMap(binding => binding.members?.get(path) ?? []);
    if (each.length === present.length) members.set(path, mergeTypes(flow, each, undefined));
  }
  return {
    type,
    assigned,
    annotation: annotated?.annotation,
    final: annotated?.final,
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

export function sameBinding(a: Binding, b: Binding): boolean {
  if (a === b) return true;
  if (
    a.deleted !== b.deleted ||
    (a.members?.size ?? 0) !== (b.members?.size ?? 0) ||
    typeKey(a.type) !== typeKey(b.type)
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
