/**
 * What the user's code may touch when we do not follow it: the objects under the outer names that
 * it uses, and those of the functions that it uses in turn. Code that nothing names changes nothing.
 */
import { flatMap } from '../../base/arrays';
import { MAX_REACHED_FUNCTIONS } from '../../base/limits';
import {
  codeOf,
  codeOfFunction,
  freeNamesOf,
  outerNamesOf,
  type OwnCode
} from '../../declarations/code';
import type { CodeReading, FunctionDeclaration, Scope } from '../../declarations/home';
import { Value } from '../../models/value';
import { attributeNames } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import type { Call, Expr, Name } from '../../syntax/ast';
import { UNKNOWN } from '../../types/create';
import { hasFacts, partsOfFacts } from '../../types/facts';
import { Holds, type Instance, type Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { release } from '../flow/objects';
import { bindingOf, namesInSight } from '../flow/references';
import type { Binding } from '../flow/state';

/** The innermost flow under way in which the names around some code are bound. */
export function flowAround(flow: Flow, scope: Scope): Flow | undefined {
  let around = scope;
  while (around.kind === 'class' || around.kind === 'header') around = around.parent!;
  const isNotebook = around.kind === 'module' && around.home.cellId !== undefined;
  for (let each: Flow | undefined = flow; each; each = each.parent ?? each.invocation?.caller) {
    if (isNotebook ? each.scope.kind === 'module' && !each.invocation : each.scope === around)
      return each;
  }
  return undefined;
}

/** A name as a function sees it, to which a comprehension's own names are hidden. */
export function bindingFor(around: Flow, name: string): Binding | undefined {
  const binding = bindingOf(around, name, -1);
  if (!binding?.hides) return binding;
  return (
    binding.hides.binding ??
    (around.function && around.scope.symbols.has(name) ? undefined : around.outer(name, -1))
  );
}

function codesOf(type: Type): OwnCode[] {
  return flatMap(membersOf(type), member => {
    const own = codeOf(member);
    if (own) return [own];
    const cls =
      member.kind === 'class' || member.kind === 'instance'
        ? instanceBehind(member.kind === 'class' ? member.of : member)?.cls
        : undefined;
    const entry =
      cls?.evidence === 'user' &&
      findMember(cls, member.kind === 'class' ? '__init__' : '__call__');
    const code = entry && codeOf(entry.member.type);
    return code ? [code] : undefined;
  });
}

/** A decorator may have hidden the function's type. */
function codesBoundBy({ declaration, type }: Binding): OwnCode[] {
  const own = declaration?.kind === 'function' && codeOfFunction(declaration);
  return own ? [own] : type.kind === 'instance' ? [] : codesOf(type);
}

/** The values with facts that the code can reach by name. Nothing if there is too much code to tell. */
function valuesInReach(flow: Flow, codes: readonly OwnCode[]): Type[] | undefined {
  const values: Type[] = [];
  const pending = new Map(codes.map(code => [code.key, code]));
  for (const code of pending.values()) {
    if (pending.size > MAX_REACHED_FUNCTIONS) return undefined;
    const around = flowAround(flow, code.lambda ? code.scope : code.declaration.scope);
    const declaration = around && code.declaration && latest(code.declaration, 'names');
    const names = !around
      ? []
      : code.lambda
        ? freeNamesOf(code.lambda)
        : declaration
          ? outerNamesOf(declaration)
          : [];
    for (const name of names) {
      const binding = bindingFor(around!, name);
      if (!binding || binding.importKey) continue;
      if (hasFacts(binding.type)) values.push(binding.type);
      for (const next of codesBoundBy(binding)) pending.set(next.key, next);
    }
  }
  return values;
}

export function latest(
  declaration: FunctionDeclaration,
  reading: CodeReading
): FunctionDeclaration | undefined {
  const { home } = declaration.scope;
  return home.latest ? home.latest(declaration, reading) : declaration;
}

export function reachesAny(flow: Flow, code: OwnCode, test: (value: Type) => boolean): boolean {
  return valuesInReach(flow, [code])?.some(test) ?? true;
}

function releaseReachOf(flow: Flow, codes: readonly OwnCode[]): void {
  // Where only a type is wanted, no object has facts that anyone relies on.
  if (!codes.length || !flow.run.reportsFacts) return;
  const values = valuesInReach(flow, codes);
  for (const value of values ?? []) release(flow, value);
  if (values) return;
  for (let each: Flow | undefined = flow; each; each = each.parent ?? each.invocation?.caller) {
    for (const name of each.scope.kind === 'module'
      ? namesInSight(each)
      : each.state.bindings.keys()) {
      const binding = bindingFor(each, name);
      if (binding && !binding.importKey) release(flow, binding.type);
    }
  }
}

/** The function, or the class, may be called where we do not see it. */
export function releaseReach(flow: Flow, callable: Type): void {
  if (callable.kind !== 'dynamic') releaseReachOf(flow, codesOf(callable));
}

const handedOver = new WeakSet<Expr>();

/** The call will account for the functions that it names. */
export function handOver({ func, args }: Call): void {
  if (func.kind === 'Name') handedOver.add(func);
  for (const { value } of args) if (value.kind === 'Name') handedOver.add(value);
}

/** A function that is put somewhere, or that a decorator has replaced, runs out of sight. */
export function noteFunctionRead(flow: Flow, name: Name, binding: Binding): void {
  const { type, declaration } = binding;
  const isCode = type.kind === 'function' ? codeOf(type) !== undefined : false;
  if (isCode ? !handedOver.has(name) : declaration?.kind === 'function')
    releaseReachOf(flow, codesBoundBy(binding));
}

/** The objects of the user's own classes that a value is, or lists. */
export function ownObjectsIn({ type }: Value): Instance[] {
  if (!(type.holds & (Holds.UserCode | Holds.Facts))) return [];
  const parts = [
    type,
    ...(type.kind === 'instance'
      ? [...partsOfFacts(type.facts), ...(type.tuple?.prefix ?? [])]
      : [])
  ];
  return flatMap(parts, membersOf).filter(
    (part): part is Instance => part.kind === 'instance' && part.cls.evidence === 'user'
  );
}

/** Any of the object's methods may be called where we do not see it. */
export function releaseWithMethods(flow: Flow, object: Instance): void {
  release(flow, object);
  const names = flow.run.reportsFacts ? attributeNames(object) : [];
  releaseReachOf(
    flow,
    names.flatMap(name => codeOf(findMember(object.cls, name)?.member.type ?? UNKNOWN) ?? [])
  );
}
