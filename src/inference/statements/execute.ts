/** Runs statements forward, keeping the flow state up to date. */
import { bindIsolated } from '../../binding/binder';
import { isAssignable } from '../../relations/assignability';
import type { Assert, ExprStmt, Isolated, Opaque, Raise, Return, Stmt } from '../../syntax/ast';
import { classObject, known, NONE, UNKNOWN } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { isClass } from '../../types/queries';
import { unionOf } from '../../types/unions';
import { isCoroutine } from '../calls/callExpression';
import { callValue } from '../calls/callValue';
import { reportOutcome } from '../calls/outcome';
import { setBinding } from '../flow/bind';
import { childFlow, infer, inferValue, inspect, report, type Flow } from '../flow/flow';
import { release, settle } from '../flow/objects';
import { bindingOf, namesInSight } from '../flow/references';
import { plainBinding } from '../flow/state';
import { unlessGuarded } from '../following/failures';
import { checkFit } from '../mismatch';
import { diskOf, noteMagic } from '../values/disk';
import { isRuledOut } from '../values/guards';
import { executeAnnotated, executeAssign, executeAugmented, executeDelete } from './assignments';
import { executeIf, executeMatch, executeTry, executeWith } from './branches';
import { executeDefinition } from './definitions';
import { executeImport, executeImportFrom, executeRun } from './imports';
import { executeFor, executeWhile } from './loops';

export function executeBlock(flow: Flow, body: readonly Stmt[]): void {
  for (const statement of body) {
    if (flow.state.reach === 'dead')
      return void flow.run.unreachable.push({ start: statement.start, end: body.at(-1)!.end });
    flow.run.observer?.statement?.(statement, flow);
    flow.run.objects.subject = subjectOf(statement);
    if (flow.invocation) unlessGuarded(flow, () => executeStatement(flow, statement));
    else executeStatement(flow, statement);
    settle(flow);
  }
}

function subjectOf(statement: Stmt): string {
  const target = statement.kind === 'Assign' ? statement.targets[0] : undefined;
  return target?.kind === 'Name' ? target.id : '';
}

function executeStatement(flow: Flow, statement: Stmt): void {
  switch (statement.kind) {
    case 'Expr':
      return executeExpression(flow, statement);
    case 'Assign':
      return executeAssign(flow, statement);
    case 'AnnAssign':
      return executeAnnotated(flow, statement);
    case 'AugAssign':
      return executeAugmented(flow, statement);
    case 'Delete':
      return executeDelete(flow, statement);
    case 'FunctionDef':
    case 'ClassDef':
    case 'TypeAlias':
      return executeDefinition(flow, statement);
    case 'Import':
      return executeImport(flow, statement);
    case 'ImportFrom':
      return executeImportFrom(flow, statement);
    case 'RunFile':
      if (statement.sharesNames) releaseNames(flow, namesInSight(flow), statement.start);
      diskOf(flow)?.mayHave('changed');
      return executeRun(flow, statement);
    case 'If':
      return executeIf(flow, statement);
    case 'While':
      return executeWhile(flow, statement);
    case 'For':
      return executeFor(flow, statement);
    case 'Try':
      return executeTry(flow, statement);
    case 'With':
      return executeWith(flow, statement);
    case 'Match':
      return executeMatch(flow, statement);
    case 'Return':
      return executeReturn(flow, statement);
    case 'Raise':
      return executeRaise(flow, statement);
    case 'Assert':
      return executeAssert(flow, statement);
    case 'Break':
    case 'Continue':
      flow.loop?.[statement.kind === 'Break' ? 'breaks' : 'continues'].push(flow.state.fork());
      return stop(flow);
    case 'Isolated':
      return executeIsolated(flow, statement);
    case 'Opaque':
      return executeOpaque(flow, statement);
    case 'ChangeDirectory':
      return diskOf(flow)?.changeFolder(statement.path);
    case 'Pass':
    case 'Global':
      return;
  }
}

function stop(flow: Flow): void {
  flow.state = flow.state.fork('dead');
}

function executeExpression(flow: Flow, { value }: ExprStmt): void {
  const type = inspect(flow, value);
  if (value.kind !== 'Call' && value.kind !== 'Await') return;
  if (type.kind === 'never') stop(flow);
  else if (
    value.kind === 'Call' &&
    isCoroutine(type) &&
    !(value.func.kind === 'Name' && value.func.id === 'reveal_type')
  ) {
    report(
      flow,
      value,
      'unused-coroutine',
      `Value of type ${quote(type)} must be used; did you forget "await"?`
    );
  }
}

function executeReturn(flow: Flow, statement: Return): void {
  const { value } = statement;
  const declared = flow.function?.result;
  const type = value ? (flow.invocation ? inferValue : infer)(flow, value, declared) : NONE;
  flow.invocation?.exits.push(flow.state.fork());
  if (flow.state.reach === 'live') flow.function?.returned.push(type);
  // A guard against what the annotations rule out may return anything.
  if (declared && flow.state.reach === 'live') checkReturn(flow, statement, type, declared);
  stop(flow);
}

function checkReturn(flow: Flow, statement: Return, type: Type, declared: Type): void {
  const { value } = statement;
  if (declared.kind === 'never' && type.kind !== 'never') {
    report(flow, statement, 'misc', 'This function is declared never to return');
  } else if (!value) {
    if (!isAssignable(type, declared))
      report(flow, statement, 'return-value', `Return value expected, of type ${quote(declared)}`);
  } else if (type.kind !== 'dynamic') {
    checkFit(
      flow,
      { type, target: declared, span: value, value },
      'return-value',
      (given, wanted) =>
        declared.kind === 'none'
          ? `No return value expected, but got ${given}`
          : `Incompatible return value type (got ${given}, expected ${wanted})`
    );
  } else if (type.reason !== 'error' && !isAssignable(known('builtins.object'), declared)) {
    if (value.kind === 'Name' && value.id === 'NotImplemented') return;
    report(
      flow,
      value,
      'no-any-return',
      `Returning Any from function declared to return ${quote(declared)}`,
      { flag: 'warn_return_any' }
    );
  }
}

function executeRaise(flow: Flow, { exception, cause }: Raise): void {
  const base = known('builtins.BaseException');
  const raisable = [base, classObject(base, 'subclass')];
  for (const value of [exception, cause]) {
    if (!value) continue;
    const type = infer(flow, value);
    if (
      type.kind === 'class' &&
      type.form !== 'subclass' &&
      type.of.holds & Holds.UserCode &&
      isAssignable(type.of, base)
    ) {
      reportOutcome(flow, callValue(flow, type, { args: [], span: value }));
    }
    const constant = value.kind === 'Name' && value.id === 'NotImplemented';
    if (!constant && isAssignable(type, unionOf(value === cause ? [...raisable, NONE] : raisable)))
      continue;
    const hint = constant
      ? '; did you mean "NotImplementedError"?'
      : isClass(type, 'builtins.str')
        ? '; wrap the text in an exception'
        : '';
    report(
      flow,
      value,
      'misc',
      `An exception must derive from BaseException${constant ? '' : `, but this is ${quote(type)}`}${hint}`
    );
  }
  stop(flow);
}

function executeAssert(flow: Flow, { test, message }: Assert): void {
  if (test.kind === 'Tuple' && test.items.length)
    report(flow, test, 'misc', 'This assertion is always true; remove the parentheses');
  const { guards } = flow.state;
  const { yes, no } = flow.walks.condition(flow, test);
  flow.state = no;
  if (message && no.reach !== 'dead') inspect(flow, message);
  flow.state = yes;
  // An assertion spares nothing: where it fails, the run stops all the same.
  if (!isRuledOut(yes)) yes.guards = guards;
}

function executeIsolated(flow: Flow, { body }: Isolated): void {
  const scope = bindIsolated(body, flow.scope);
  executeBlock(
    childFlow(flow, scope, (name, at) => bindingOf(flow, name, at)),
    body
  );
}

function releaseNames(flow: Flow, names: Iterable<string>, at: number): void {
  for (const name of names) {
    const binding = bindingOf(flow, name, at);
    if (binding && !binding.importKey) release(flow, binding.type);
  }
}

function executeOpaque(flow: Flow, statement: Opaque): void {
  const { binds, value, start } = statement;
  // What is not checked, such as a line that is still being typed, may change any object that it names.
  releaseNames(
    flow,
    flow.globals.sourceOf(statement).match(/(?<![\w.'"])[\p{XIDS}_]\p{XIDC}*/gu) ?? [],
    start
  );
  if (flow.globals.sourceOf(statement).startsWith('%')) noteMagic(flow, statement);
  const type = value === 'captured-output' ? known('_ipython.CapturedIO') : UNKNOWN;
  for (const name of binds)
    setBinding(flow, name, plainBinding(type, flow.scope.declarationAt.get(name)));
}
