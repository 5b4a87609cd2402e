/** `if`, `try`, `with` and `match`: statements with several ways through. */
import { type Finding } from '../../diagnostics/results';
import { isAssignable } from '../../relations/assignability';
import { join } from '../../relations/join';
import type { Expr, Handler, If, Match, Name, Try, With } from '../../syntax/ast';
import { known, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { tupleShapeOf } from '../../types/transform';
import { elementsOf } from '../../types/tuples';
import { membersOf, unionOf } from '../../types/unions';
import { enterContext } from '../expressions/iteration';
import { assignName } from '../flow/bind';
import { joinPaths, mergeStates } from '../flow/merge';
import type { FlowState } from '../flow/state';
import { checkpoint, infer, report, type Frame } from '../frame';
import { applyTest } from '../narrowing/conditions';
import { matchPattern } from '../narrowing/patterns';
import { assignTarget } from './assignments';

export function executeIf(frame: Frame, { branches, orElse }: If): void {
  const ends: FlowState[] = [];
  for (const { test, body } of branches) {
    const { yes, no } =
      frame.state.reach === 'dead'
        ? { yes: frame.state, no: frame.state }
        : frame.walks.condition(frame, test);
    frame.state = yes;
    frame.walks.execute(frame, body);
    ends.push(frame.state);
    frame.state = no;
  }
  frame.walks.execute(frame, orElse);
  frame.state = mergeStates(frame, [...ends, frame.state]);
}

/** Runs `block`, and gives the state in which an exception from any point of it would be caught. */
function whileRaising(frame: Frame, block: () => void): FlowState {
  const states = [frame.state.fork()];
  frame.raising.push(states);
  block();
  frame.raising.pop();
  const caught = mergeStates(frame, [...states, frame.state.fork(states[0].reach)]);
  frame.raising.at(-1)?.push(caught.fork());
  return caught;
}

export function executeTry(frame: Frame, statement: Try): void {
  const { execute } = frame.walks;
  const leaving = whileRaising(frame, () => {
    const since = frame.run.findings.length;
    const caught = whileRaising(frame, () => execute(frame, statement.body));
    if (statement.handlers.some(catchesNameError)) forgiveNames(frame, since);
    execute(frame, statement.orElse);
    const ends = [frame.state];
    for (const handler of statement.handlers) {
      frame.state = caught.fork();
      executeHandler(frame, handler, statement.star);
      ends.push(frame.state);
    }
    frame.state = mergeStates(frame, ends);
  });
  if (!statement.finalBody.length) return;
  // The block is checked for every way into it, and then followed for the normal way alone.
  const normal = frame.state;
  frame.state = mergeStates(frame, [normal, leaving]);
  execute(frame, statement.finalBody);
  const undo = checkpoint(frame);
  frame.state = normal;
  execute(frame, statement.finalBody);
  undo();
}

function catchesNameError({ type }: Handler): boolean {
  return (type?.kind === 'Tuple' ? type.items : [type]).some(
    item => item?.kind === 'Name' && item.id === 'NameError'
  );
}

/** `try: cache / except NameError:` is how a notebook asks whether a name exists. */
function forgiveNames({ run }: Frame, since: number): void {
  const probes = (finding: Finding): boolean =>
    ['name-defined', 'used-before-def', 'hidden-state'].includes(finding.code);
  run.findings.push(...run.findings.splice(since).filter(finding => !probes(finding)));
}

function executeHandler(frame: Frame, { type, name, body }: Handler, group: boolean): void {
  const caught = type ? caughtType(frame, infer(frame, type), type) : UNKNOWN;
  const groupClass = isAssignable(caught, known('builtins.Exception'))
    ? 'builtins.ExceptionGroup'
    : 'builtins.BaseExceptionGroup';
  if (name)
    assignName(
      frame,
      name,
      group && frame.home.target.minor >= 11 ? known(groupClass, caught) : caught
    );
  frame.walks.execute(frame, body);
}

function caughtType(frame: Frame, classes: Type, span: Expr): Type {
  const each = membersOf(classes).flatMap(member => {
    const shape = tupleShapeOf(member);
    if (shape) return elementsOf(shape).map(item => caughtType(frame, item, span));
    if (member.kind === 'dynamic') return [UNKNOWN];
    if (member.kind === 'class' && isAssignable(member.of, known('builtins.BaseException')))
      return [member.of];
    report(
      frame,
      span,
      'misc',
      `An exception class must derive from BaseException, and ${quote(member)} does not`
    );
    return [UNKNOWN];
  });
  return each.length
    ? each.some(type => type.kind === 'dynamic')
      ? UNKNOWN
      : unionOf(each)
    : UNKNOWN;
}

export function executeWith(frame: Frame, { items, body, isAsync }: With): void {
  let swallows = false;
  for (const { manager, target } of items) {
    const entered = enterContext(frame, infer(frame, manager), manager, isAsync);
    swallows ||= entered.swallows;
    if (target) assignTarget(frame, target, entered.value);
  }
  if (!swallows) return frame.walks.execute(frame, body);
  const caught = whileRaising(frame, () => frame.walks.execute(frame, body));
  frame.state = mergeStates(frame, [frame.state, caught]);
}

/** Narrows the subject, or the items of a subject such as `(a, b)`, to what a pattern took or left. */
function narrowSubject(frame: Frame, subject: Expr, type: Type): void {
  if (type.kind === 'never' && frame.state.reach === 'live') frame.state.reach = 'impossible';
  if (subject.kind !== 'Tuple')
    return applyTest(frame, subject, current => intersectWith(current, type));
  const shapes = membersOf(type).map(member => tupleShapeOf(member)?.prefix);
  if (!shapes.length || shapes.some(items => items?.length !== subject.items.length)) return;
  subject.items.forEach((item, i) =>
    applyTest(frame, item, current => intersectWith(current, join(shapes.map(items => items![i]))))
  );
}

/** `applyTest` also asks about each member of a tagged union, whose tag must be ruled in or out. */
function intersectWith(current: Type, narrowed: Type): Type {
  const overlaps = membersOf(current).some(a =>
    membersOf(narrowed).some(b => isAssignable(b, a) || isAssignable(a, b))
  );
  return overlaps ? narrowed : unionOf([]);
}

export function executeMatch(frame: Frame, statement: Match): void {
  const { subject } = statement;
  let left = infer(frame, subject);
  const ends: FlowState[] = [];
  for (const { pattern, guard, body } of statement.cases) {
    const before = frame.state;
    const matched = matchPattern(frame, pattern, left);
    frame.state = before.fork();
    narrowSubject(frame, subject, matched.taken);
    bindCaptures(frame, matched.captures);
    const test = guard && frame.walks.condition(frame, guard);
    if (test) frame.state = test.yes;
    frame.walks.execute(frame, body);
    ends.push(frame.state);
    frame.state = before.fork();
    const catchAll = !guard && pattern.kind === 'CapturePattern' && !pattern.pattern;
    if (catchAll) frame.state.reach = 'dead';
    else if (!guard) narrowSubject(frame, subject, (left = matched.left));
  }
  if (frame.state.reach === 'live' && left.kind !== 'dynamic') {
    report(
      frame,
      subject,
      'exhaustive-match',
      `The match does not handle ${quote(left, 'keep')}; add the case, or "case _"`
    );
  }
  frame.state = mergeStates(frame, [...ends, frame.state]);
}

function bindCaptures(frame: Frame, captures: readonly (readonly [Name, Type])[]): void {
  for (const [name] of captures) {
    const types = captures.filter(([other]) => other.id === name.id).map(([, type]) => type);
    assignName(frame, name, joinPaths(frame, types));
  }
}
