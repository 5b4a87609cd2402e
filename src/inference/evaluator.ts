/** The entry points of inference, and the answers that it owes to `declarations`. */
import { withinDepth } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import { Fact } from '../binding/facts';
import { enclosingClass } from '../binding/scope';
import { opensScope } from '../binding/traversal';
import type { Evaluator, FunctionDeclaration, Scope } from '../declarations/home';
import { lookUp } from '../declarations/lookup';
import { meaningOf } from '../declarations/meaning';
import { declaredSignature } from '../declarations/signatures';
import { valueOf, variablesOf } from '../declarations/values';
import { conventionalResult } from '../declarations/widening';
import type { Stmt } from '../syntax/ast';
import { walk } from '../syntax/walk';
import { UNKNOWN, withoutFacts } from '../types/create';
import type { Signature, Type } from '../types/model';
import { inferResult } from './bodies';
import { callValue } from './calls/callValue';
import { typedArg } from './calls/outcome';
import { inferExpression } from './expressions/infer';
import {
  allowWork,
  newFlow,
  newRun,
  type Flow,
  type Globals,
  type Observer,
  type Run,
  type Walks
} from './flow/flow';
import { release } from './flow/objects';
import { FlowState, plainBinding, type Binding } from './flow/state';
import { inferCondition } from './narrowing/conditions';
import { executeBlock } from './statements/execute';

const walks: Walks = {
  infer: inferExpression,
  condition: inferCondition,
  execute: executeBlock,
  release
};

export const NO_GLOBALS: Globals = {
  before: () => undefined,
  after: () => [],
  object: () => undefined,
  namesBefore: () => [],
  allNames: () => [],
  undefinedBeside: () => [],
  observed: () => undefined,
  isInKernel: () => false,
  sourceOf: () => '',
  environment: ''
};

/** Runs the top level of a cell or a file. */
export function runTopLevel(scope: Scope, body: readonly Stmt[], globals: Globals, run: Run): Flow {
  const flow = newFlow({
    scope,
    run,
    walks,
    globals,
    state: new FlowState(),
    outer: name => globals.before(name)
  });
  allowWork(run, body.at(-1)?.end ?? 0);
  executeBlock(flow, body);
  return flow;
}

/** A name as the declarations give it, for code that is inferred away from the flow around it. */
function declaredBinding(scope: Scope, name: string, at: number): Binding | undefined {
  const { home } = scope;
  const resolved = lookUp(scope, name, {
    at: at < 0 ? (scope.owner?.at ?? Infinity) : at,
    deferred: home.isStub
  });
  if (!resolved) return undefined;
  if (resolved === 'unknown') return plainBinding(UNKNOWN);
  const { declaration } = resolved;
  const owner = declaration.scope;
  if (owner.home.cellId === undefined || owner.kind !== 'module')
    return home.builtin(name) === declaration
      ? undefined
      : plainBinding(valueOf(declaration), declaration);
  const earlier = owner.home === home ? undefined : home.earlier(name);
  if (owner.home !== home && !earlier) return plainBinding(UNKNOWN);
  // A global that is bound again may hold anything by the time that a function runs.
  const root = home.cellId === owner.home.cellId ? owner : undefined;
  const rebound =
    home.later(name) !== undefined ||
    (root ? (root.symbols.get(name)?.length ?? 0) > 1 : isBoundIn(scope, name));
  const changes =
    declaration.kind === 'variable' &&
    !declaration.annotation &&
    (rebound || home.hasFact(Fact.assignsOuter(name)));
  return plainBinding(
    changes && (scope.kind === 'function' || root)
      ? UNKNOWN
      : withoutFacts(earlier?.type ?? valueOf(declaration)),
    declaration
  );
}

function isBoundIn(scope: Scope, name: string): boolean {
  return scope.parent ? isBoundIn(scope.parent, name) : scope.symbols.has(name);
}

function detachedFlow(scope: Scope, observer?: Observer): Flow {
  const outer = (name: string, at: number): Binding | undefined => declaredBinding(scope, name, at);
  return newFlow({
    scope,
    run: newRun(false, observer),
    walks,
    globals: NO_GLOBALS,
    state: new FlowState(),
    outer
  });
}

/** A library's bodies are not followed, but a method that only ever returns `self` is easy to see. */
function libraryResult(declaration: FunctionDeclaration): Type {
  const { node } = declaration;
  if (!enclosingClass(declaration) || !node.bodyMatches?.(/\breturn self\s*$/m)) return UNKNOWN;
  let returnsSelf = true;
  walk(node.body, child => {
    if (child.kind === 'Return')
      returnsSelf &&= child.value?.kind === 'Name' && child.value.id === 'self';
    return returnsSelf && !opensScope(child) && child.kind !== 'Expr' && child.kind !== 'Assign';
  });
  return (returnsSelf && declaredSignature(declaration).locals[0]) || UNKNOWN;
}

export const evaluator: Evaluator = {
  meaningOf,
  valueOf,
  variablesOf,
  infer(expr, scope, expected) {
    const flow = detachedFlow(scope);
    allowWork(flow.run, expr.end - expr.start);
    return withoutFacts(inferExpression(flow, expr, expected));
  },
  inferResult(declaration) {
    const { home } = declaration.scope;
    if (home.isStub) return UNKNOWN;
    if (home.evidence !== 'user')
      return conventionalResult(home, declaration.name.id) ?? libraryResult(declaration);
    const scope = bodyScope(declaration);
    return withinDepth(() => inferResult(declaration, scope, detachedFlow(scope)), UNKNOWN);
  },
  decorate(decorator, decorated, scope) {
    const span = { start: 0, end: 0 };
    const outcome = callValue(detachedFlow(scope), decorator, {
      args: [typedArg(decorated, span)],
      span
    });
    return outcome.faults.length ? UNKNOWN : outcome.result;
  },
  chosenSignature(call, scope) {
    let found: Signature | undefined;
    inferExpression(
      detachedFlow(scope, { call: (node, _, chosen) => node === call && (found = chosen) }),
      call
    );
    return found;
  }
};
