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
import { frameStatement } from '../columns/hooks';
import { setBinding } from '../flow/bind';
import { bindingOf } from '../flow/references';
import { plainBinding } from '../flow/state';
import { childFrame, infer, report, type Frame } from '../frame';
import { reportMismatch } from '../mismatch';
import { executeAnnotated, executeAssign, executeAugmented, executeDelete } from './assignments';
import { executeIf, executeMatch, executeTry, executeWith } from './branches';
import { executeDefinition } from './definitions';
import { executeImport, executeImportFrom, executeRun } from './imports';
import { executeFor, executeWhile } from './loops';

export function executeBlock(frame: Frame, body: readonly Stmt[]): void {
  for (const statement of body) {
    if (frame.state.reach === 'dead')
      return void frame.run.unreachable.push({ start: statement.start, end: body.at(-1)!.end });
    frame.run.observer?.statement?.(statement, frame);
    frameStatement(frame, statement);
    executeStatement(frame, statement);
  }
}

function executeStatement(frame: Frame, statement: Stmt): void {
  switch (statement.kind) {
    case 'Expr':
      return executeExpression(frame, statement);
    case 'Assign':
      return executeAssign(frame, statement);
    case 'AnnAssign':
      return executeAnnotated(frame, statement);
    case 'AugAssign':
      return executeAugmented(frame, statement);
    case 'Delete':
      return executeDelete(frame, statement);
    case 'FunctionDef':
    case 'ClassDef':
    case 'TypeAlias':
      return executeDefinition(frame, statement);
    case 'Import':
      return executeImport(frame, statement);
    case 'ImportFrom':
      return executeImportFrom(frame, statement);
    case 'RunFile':
      return executeRun(frame, statement);
    case 'If':
      return executeIf(frame, statement);
    case 'While':
      return executeWhile(frame, statement);
    case 'For':
      return executeFor(frame, statement);
    case 'Try':
      return executeTry(frame, statement);
    case 'With':
      return executeWith(frame, statement);
    case 'Match':
      return executeMatch(frame, statement);
    case 'Return':
      return executeReturn(frame, statement);
    case 'Raise':
      return executeRaise(frame, statement);
    case 'Assert':
      return executeAssert(frame, statement);
    case 'Break':
    case 'Continue':
      frame.loop?.[statement.kind === 'Break' ? 'breaks' : 'continues'].push(frame.state.fork());
      return stop(frame);
    case 'Isolated':
      return executeIsolated(frame, statement);
    case 'Opaque':
      return executeOpaque(frame, statement);
    case 'Pass':
    case 'Global':
    case 'ChangeDirectory':
      return;
  }
}

function stop(frame: Frame): void {
  frame.state = frame.state.fork('dead');
}

function executeExpression(frame: Frame, { value }: ExprStmt): void {
  const type = infer(frame, value);
  if (value.kind !== 'Call' && value.kind !== 'Await') return;
  if (type.kind === 'never') stop(frame);
  else if (
    value.kind === 'Call' &&
    isCoroutine(type) &&
    !(value.func.kind === 'Name' && value.func.id === 'reveal_type')
  ) {
    report(
      frame,
      value,
      'unused-coroutine',
      `Value of type ${quote(type)} must be used; did you forget "await"?`
    );
  }
}

function executeReturn(frame: Frame, statement: Return): void {
  const { value } = statement;
  const declared = frame.function?.result;
  const type = value ? infer(frame, value, declared) : NONE;
  if (frame.state.reach === 'live') frame.function?.returned.push(type);
  // A guard against what the annotations rule out may return anything.
  if (declared && frame.state.reach === 'live') checkReturn(frame, statement, type, declared);
  stop(frame);
}

function checkReturn(frame: Frame, statement: Return, type: Type, declared: Type): void {
  const { value } = statement;
  if (declared.kind === 'never' && type.kind !== 'never') {
    report(frame, statement, 'misc', 'This function is declared never to return');
  } else if (!isAssignable(type, declared)) {
    if (!value)
      return report(
        frame,
        statement,
        'return-value',
        `Return value expected, of type ${quote(declared)}`
      );
    reportMismatch(
      frame,
      { type, target: declared, span: value, value },
      'return-value',
      (given, wanted) =>
        declared.kind === 'none'
          ? `No return value expected, but got ${given}`
          : `Incompatible return value type (got ${given}, expected ${wanted})`
    );
  } else if (
    value &&
    type.kind === 'dynamic' &&
    type.reason !== 'error' &&
    !isAssignable(known('builtins.object'), declared)
  ) {
    if (value.kind === 'Name' && value.id === 'NotImplemented') return;
    report(
      frame,
      value,
      'no-any-return',
      `Returning Any from function declared to return ${quote(declared)}`,
      { flag: 'warn_return_any' }
    );
  }
}

function executeRaise(frame: Frame, { exception, cause }: Raise): void {
  const base = known('builtins.BaseException');
  const raisable = [base, classObject(base, 'subclass')];
  for (const value of [exception, cause]) {
    if (!value) continue;
    const type = infer(frame, value);
    if (
      type.kind === 'class' &&
      type.form !== 'subclass' &&
      type.of.holds & Holds.UserCode &&
      isAssignable(type.of, base)
    ) {
      reportOutcome(frame, callValue(frame, type, { args: [], span: value }));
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
      frame,
      value,
      'misc',
      `An exception must derive from BaseException${constant ? '' : `, but this is ${quote(type)}`}${hint}`
    );
  }
  stop(frame);
}

function executeAssert(frame: Frame, { test, message }: Assert): void {
  if (test.kind === 'Tuple' && test.items.length)
    report(frame, test, 'misc', 'This assertion is always true; remove the parentheses');
  const { yes, no } = frame.walks.condition(frame, test);
  frame.state = no;
  if (message && no.reach !== 'dead') infer(frame, message);
  frame.state = yes;
}

function executeIsolated(frame: Frame, { body }: Isolated): void {
  const scope = bindIsolated(body, frame.scope);
  executeBlock(
    childFrame(frame, scope, (name, at) => bindingOf(frame, name, at)),
    body
  );
}

function executeOpaque(frame: Frame, { binds, value }: Opaque): void {
  const type = value === 'captured-output' ? known('_ipython.CapturedIO') : UNKNOWN;
  for (const name of binds)
    setBinding(frame, name, plainBinding(type, frame.scope.declarationAt.get(name)));
}
