/** The entry points of inference, and the answers that it owes to `declarations`. */
import { withinDepth } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import type { Evaluator, Scope } from '../declarations/home';
import { meaningOf } from '../declarations/meaning';
import { valueOf, variablesOf } from '../declarations/values';
import { conventionalResult } from '../declarations/widening';
import type { Stmt } from '../syntax/ast';
import { UNKNOWN, withoutFacts } from '../types/create';
import type { Signature } from '../types/model';
import { inferResult } from './bodies';
import { callValue } from './calls/callValue';
import { typedArg } from './calls/outcome';
import { inferExpression } from './expressions/infer';
import { declaredBinding } from './flow/declaredBindings';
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
import { FlowState, type Binding } from './flow/state';
import { libraryResult, type CallBlindly } from './library/results';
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
  nearName: () => undefined,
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

const callBlindly: CallBlindly = (callee, call) => {
  const args = call.args.map(({ keyword, star }) => ({
    ...typedArg(UNKNOWN, call),
    keyword,
    star
  }));
  const outcome = callValue(detachedFlow(callee.scope), valueOf(callee), { args, span: call });
  return outcome.faults.length ? UNKNOWN : outcome.result;
};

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
      return (
        conventionalResult(home, declaration.name.id) ?? libraryResult(declaration, callBlindly)
      );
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
