/** Names, and the paths from them that narrowing can follow: `x`, `self.a.b`, `d["k"]`. */
import { MAX_PATH_STEPS } from '../../base/limits';
import type { Expr } from '../../syntax/ast';
import type { Type } from '../../types/model';
import type { Flow } from './flow';
import { carryNarrowed } from './objects';
import type { Binding, Narrowed } from './state';

export interface Reference {
  readonly root: string;
  /** Empty for the name itself. */
  readonly path: string;
  readonly at: number;
}

export function referenceOf(expr: Expr): Reference | undefined {
  let path = '';
  let node = expr;
  for (let steps = 0; steps <= MAX_PATH_STEPS; steps++) {
    if (node.kind === 'Walrus') node = node.target;
    if (node.kind === 'Name') return { root: node.id, path, at: node.start };
    if (node.kind === 'Attribute') path = `.${node.attr.id}${path}`;
    else if (node.kind !== 'Subscript') return undefined;
    else if (node.index.kind === 'Str') path = `[${JSON.stringify(node.index.value)}]${path}`;
    else if (node.index.kind === 'Int') path = `[${node.index.value}]${path}`;
    else if (node.index.kind === 'Name') path = `[${node.index.id}]${path}`;
    else return undefined;
    node = node.value;
  }
  return undefined;
}

/** The binding of a name in this flow or around it. A local name is never looked for outside. */
export function bindingOf(flow: Flow, name: string, at: number): Binding | undefined {
  const own = flow.state.bindings.get(name);
  if (own) return own;
  return flow.function && flow.scope.symbols.has(name) ? undefined : flow.outer(name, at);
}

export function namesInSight({ state, globals }: Flow): Set<string> {
  return new Set([...state.bindings.keys(), ...globals.namesBefore()]);
}

export function narrowedType(flow: Flow, expr: Expr): Type | undefined {
  const reference = referenceOf(expr);
  return (
    reference && bindingOf(flow, reference.root, reference.at)?.members?.get(reference.path)?.type
  );
}

/** Records what a condition has shown. `current` is the type that the reference had before. */
export function narrow(flow: Flow, { root, path, at }: Reference, type: Type, current: Type): void {
  const binding = bindingOf(flow, root, at);
  if (!binding || binding.deleted) return;
  if (!path)
    return flow.state.set(root, {
      ...binding,
      type: carryNarrowed(flow, binding.type, type),
      importKey: undefined
    });
  const assigned = binding.members?.get(path)?.assigned ?? current;
  flow.state.set(root, {
    ...binding,
    members: new Map(binding.members).set(path, { type, assigned })
  });
}

/** Records an assignment to a path, which outdates what was known of the paths below it. */
export function assignPath(
  flow: Flow,
  { root, path, at }: Reference,
  value: Narrowed | undefined
): void {
  const binding = bindingOf(flow, root, at);
  if (!binding || binding.deleted || (!value && !binding.members)) return;
  const outdated = (other: string): boolean =>
    other === path || other.startsWith(`${path}.`) || other.startsWith(`${path}[`);
  const members = new Map([...(binding.members ?? [])].filter(([other]) => !outdated(other)));
  if (value) members.set(path, value);
  flow.state.set(root, { ...binding, members: members.size ? members : undefined });
}

/** Forgets what was known of `x[name]`, because `name` has changed. */
export function forgetIndexedBy(flow: Flow, name: string): void {
  for (const root of flow.state.indexed) {
    const binding = flow.state.bindings.get(root);
    if (!binding?.members) continue;
    const kept = [...binding.members].filter(([path]) => !path.includes(`[${name}]`));
    if (kept.length < binding.members.size)
      flow.state.set(root, { ...binding, members: new Map(kept) });
  }
}
