/** Reading a name. */
import { didYouMean, nearName } from '../../base/nearName';
import { Clue } from '../../binding/clues';
import { rootOf } from '../../binding/scope';
import { fullNameOf } from '../../declarations/classIdentity';
import { allows } from '../../diagnostics/allowances';
import { constantOf } from '../../models/constant';
import type { Name } from '../../syntax/ast';
import { ERROR, PLACEHOLDER, strType, UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { inNotebook, report, type Flow } from '../flow/flow';
import { current, release } from '../flow/objects';
import { bindingOf } from '../flow/references';
import type { Binding } from '../flow/state';
import { noteFunctionRead } from '../following/reach';
import { mayBeComputed, mayHappen } from '../unseenCode';

export function readName(flow: Flow, name: Name): Type {
  const binding = bindingOf(flow, name.id, name.start);
  if (binding && !binding.deleted)
    return withFactsNow(flow, name, binding, boundType(flow, name, binding));
  const { home, scope } = flow;
  const local = flow.function !== undefined && scope.symbols.has(name.id);
  const builtin = local ? undefined : home.builtin(name.id);
  if (builtin)
    return fullNameOf(builtin) === 'builtins.NotImplemented'
      ? UNKNOWN
      : home.evaluator.valueOf(builtin);
  return implicitName(flow, name) ?? unboundName(flow, name, local, binding !== undefined);
}

function withFactsNow(flow: Flow, name: Name, binding: Binding, type: Type): Type {
  if (binding.importKey) return type;
  const { id } = name;
  noteFunctionRead(flow, name, binding);
  if (hasFacts(type) || constantOf(type) !== undefined) flow.run.objects.uses++;
  if (!hasFacts(binding.type)) return type;
  const { home } = flow;
  const isExposed =
    type !== binding.type || home.hasClue(Clue.touches(id)) || home.hasClue(Clue.assignsOuter(id));
  if (isExposed) release(flow, binding.type);
  return home.hasClue(Clue.assignsOuter(id)) && !flow.function
    ? withoutFacts(type)
    : current(flow, type);
}

function boundType(flow: Flow, name: Name, binding: Binding): Type {
  if (binding.annotation || binding.importKey) return binding.type;
  // A function may have assigned the name since, through `global` or `nonlocal`.
  const shared =
    binding.declaration?.scope !== flow.scope ||
    !flow.function ||
    flow.scope.symbols.get(name.id)?.length === 1;
  if (
    shared &&
    flow.home.hasClue(Clue.assignsOuter(name.id)) &&
    !flow.scope.outerNames.has(name.id)
  )
    return UNKNOWN;
  // A lambda runs later, when a placeholder may have been replaced.
  if (flow.lambdaDepth && binding.declaration && isBoundLater(flow, name)) return UNKNOWN;
  return binding.type;
}

function isBoundLater({ scope, home }: Flow, name: Name): boolean {
  const here = scope.symbols.get(name.id)?.some(declaration => declaration.name.start > name.start);
  return here || (scope.kind === 'module' && home.later(name.id) !== undefined);
}

/** Names that Python or IPython binds without any statement. */
function implicitName(flow: Flow, { id }: Name): Type | undefined {
  if (flow.scope.kind === 'class' && (id === '__qualname__' || id === '__module__'))
    return strType();
  if (id === '__class__' && flow.function) return UNKNOWN;
  if (inNotebook(flow) && /^_i?\d+$/.test(id)) return id.startsWith('_i') ? strType() : UNKNOWN;
  return undefined;
}

function unboundName(flow: Flow, name: Name, local: boolean, deleted: boolean): Type {
  const { home, scope, run } = flow;
  const { id } = name;
  flow.unboundReads++;
  if (!run.reporting || flow.invocation) return local ? PLACEHOLDER : UNKNOWN;
  if (home.hasClue(Clue.assignsOuter(id))) return UNKNOWN;
  if (!local && bindingOf(flow, '*', name.start)) return UNKNOWN;
  const computed = !local && allows(home, 'computed-names') && mayHappen(flow, Clue.bindsAnything);
  if (computed && mayBeComputed(id, [...flow.state.bindings.keys(), ...flow.globals.allNames()]))
    return UNKNOWN;
  if (deleted) {
    report(flow, name, 'name-defined', `Name "${id}" is not defined: it has been deleted`);
    return ERROR;
  }
  const root = rootOf(scope);
  const declarations = scope.symbols.get(id) ?? root.symbols.get(id);
  if (declarations || home.later(id)) {
    if (home.isStub && declarations) return home.evaluator.valueOf(declarations[0]);
    // Code that the flow did not reach may still bind it.
    if (flow.lambdaDepth || (flow.function && !local)) return UNKNOWN;
    const where = local
      ? 'it is assigned'
      : declarations
        ? 'its definition'
        : 'the later cell that defines it';
    report(flow, name, 'used-before-def', `Name "${id}" is used before ${where}`);
    return PLACEHOLDER;
  }
  if (flow.globals.isInKernel(id)) {
    report(
      flow,
      name,
      'hidden-state',
      `Name "${id}" is in the running kernel, but no cell defines it; this will fail after a restart`
    );
    return UNKNOWN;
  }
  const suggestion = nearName(id, [
    ...visibleNames(flow),
    ...[flow.globals.nearName(id) ?? []].flat()
  ]);
  report(flow, name, 'name-defined', `Name "${id}" is not defined${didYouMean(suggestion)}`, {
    suggestion
  });
  return ERROR;
}

/** Every name that might be meant here. */
export function visibleNames(flow: Flow): string[] {
  const names = [...flow.state.bindings.keys(), ...flow.home.builtinNames()];
  for (let scope: Flow['scope'] | undefined = flow.scope; scope; scope = scope.parent) {
    if (scope.kind !== 'class' || scope === flow.scope) names.push(...scope.symbols.keys());
  }
  return names;
}
