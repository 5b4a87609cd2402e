/** `if`, `try`, `with` and `match`: statements with several ways through. */
import type { Finding } from '../../diagnostics/results';
import { isAssignable } from '../../relations/assignability';
import { join } from '../../relations/join';
import type { Expr, Handler, If, Match, Name, Try, With } from '../../syntax/ast';
import { known, UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { derivesFrom } from '../../types/queries';
import { tupleShapeOf } from '../../types/transform';
import { elementsOf } from '../../types/tuples';
import { membersOf, unionOf } from '../../types/unions';
import { enterContext } from '../expressions/iteration';
import { assignName } from '../flow/bind';
import { checkpoint, infer, inferValue, report, type Flow } from '../flow/flow';
import { joinPaths, mergeStates } from '../flow/merge';
import { carry } from '../flow/objects';
import type { FlowState } from '../flow/state';
import { applyTest, ruleOut } from '../narrowing/conditions';
import { matchPattern } from '../narrowing/patterns';
import { ANY_EXCEPTION, caughtBy, whileCatching } from '../values/guards';
import { assignTarget } from './assignments';

export function executeIf(flow: Flow, { branches, orElse }: If): void {
  const ends: FlowState[] = [];
  for (const { test, body } of branches) {
    const { yes, no } =
      flow.state.reach === 'dead'
        ? { yes: flow.state, no: flow.state }
        : flow.walks.condition(flow, test);
    flow.state = yes;
    flow.walks.execute(flow, body);
    ends.push(flow.state);
    flow.state = no;
  }
  flow.walks.execute(flow, orElse);
  flow.state = mergeStates(flow, [...ends, flow.state]);
}

/** Runs `block`, and gives the state in which an exception from any point of it would be caught. */
function whileRaising(flow: Flow, block: () => void): FlowState {
  const states = [flow.state.fork()];
  flow.raising.push(states);
  block();
  flow.raising.pop();
  const caught = mergeStates(flow, [...states, flow.state.fork(states[0].reach)]);
  flow.raising.at(-1)?.push(caught.fork());
  return caught;
}

export function executeTry(flow: Flow, statement: Try): void {
  const { execute } = flow.walks;
  const leaving = whileRaising(flow, () => {
    const since = flow.run.findings.length;
    const caught = whileCatching(flow, caughtBy(statement.handlers), () =>
      whileRaising(flow, () => execute(flow, statement.body))
    );
    if (statement.handlers.some(catchesNameError)) forgiveNames(flow, since);
    execute(flow, statement.orElse);
    const ends = [flow.state];
    for (const handler of statement.handlers) {
      flow.state = caught.fork();
      executeHandler(flow, handler, statement.star);
      ends.push(flow.state);
    }
    flow.state = mergeStates(flow, ends);
  });
  if (!statement.finalBody.length) return;
  // The block is checked for every way into it, and then followed for the normal way alone.
  const normal = flow.state;
  flow.state = mergeStates(flow, [normal, leaving]);
  execute(flow, statement.finalBody);
  flow.invocation?.exits.push(flow.state.fork());
  const undo = checkpoint(flow);
  flow.state = normal;
  execute(flow, statement.finalBody);
  undo();
}

function catchesNameError({ type }: Handler): boolean {
  return (type?.kind === 'Tuple' ? type.items : [type]).some(
    item => item?.kind === 'Name' && item.id === 'NameError'
  );
}

/** `try: cache / except NameError:` is how a notebook asks whether a name exists. */
function forgiveNames({ run }: Flow, since: number): void {
  const probes = (finding: Finding): boolean =>
    ['name-defined', 'used-before-def', 'hidden-state'].includes(finding.code);
  run.findings.push(...run.findings.splice(since).filter(finding => !probes(finding)));
}

function executeHandler(flow: Flow, { type, name, body }: Handler, group: boolean): void {
  const caught = type ? caughtType(flow, infer(flow, type), type) : UNKNOWN;
  const isGroup = (member: Type): boolean =>
    member.kind === 'instance' && derivesFrom(member.cls, 'builtins.BaseExceptionGroup');
  if (type && group && membersOf(caught).some(isGroup))
    report(flow, type, 'misc', '"except*" cannot catch an exception group; use "except"');
  const groupClass = isAssignable(caught, known('builtins.Exception'))
    ? 'builtins.ExceptionGroup'
    : 'builtins.BaseExceptionGroup';
  if (name)
    assignName(
      flow,
      name,
      group && flow.home.target.minor >= 11 ? known(groupClass, caught) : caught
    );
  flow.walks.execute(flow, body);
}

function caughtType(flow: Flow, classes: Type, span: Expr, nested = false): Type {
  const each = membersOf(classes).flatMap(member => {
    // Unlike `isinstance`, `except` does not look into a tuple inside a tuple.
    const shape = !nested && tupleShapeOf(member);
    if (shape) return elementsOf(shape).map(item => caughtType(flow, item, span, true));
    if (member.kind === 'dynamic') return [UNKNOWN];
    if (member.kind === 'class' && isAssignable(member.of, known('builtins.BaseException')))
      return [member.of];
    report(
      flow,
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

export function executeWith(flow: Flow, { items, body, isAsync }: With): void {
  const { within } = flow;
  let swallows = false;
  let maySwallow = false;
  for (const { manager, target } of items) {
    const value = inferValue(flow, manager);
    const entered = enterContext(flow, withoutFacts(value), manager, isAsync);
    swallows ||= entered.swallows;
    maySwallow ||= entered.swallows || value.kind === 'dynamic';
    flow.within = [...flow.within, value];
    if (target) assignTarget(flow, target, carry(flow, value, entered.value));
  }
  const execute = (): void =>
    whileCatching(flow, maySwallow ? [ANY_EXCEPTION] : [], () => flow.walks.execute(flow, body));
  if (swallows) {
    const caught = whileRaising(flow, execute);
    flow.state = mergeStates(flow, [flow.state, caught]);
  } else execute();
  flow.within = within;
}

/** Narrows the subject, or the items of a subject such as `(a, b)`, to what a pattern took or left. */
function narrowSubject(flow: Flow, subject: Expr, type: Type): void {
  if (type.kind === 'never') ruleOut(flow);
  if (subject.kind !== 'Tuple')
    return applyTest(flow, subject, current => intersectWith(current, type));
  const shapes = membersOf(type).map(member => tupleShapeOf(member)?.prefix);
  if (!shapes.length || shapes.some(items => items?.length !== subject.items.length)) return;
  subject.items.forEach((item, i) =>
    applyTest(flow, item, current => intersectWith(current, join(shapes.map(items => items![i]))))
  );
}

/** `applyTest` also asks about each member of a tagged union, whose tag must be ruled in or out. */
function intersectWith(current: Type, narrowed: Type): Type {
  const overlaps = membersOf(current).some(a =>
    membersOf(narrowed).some(b => isAssignable(b, a) || isAssignable(a, b))
  );
  return overlaps ? narrowed : unionOf([]);
}

export function executeMatch(flow: Flow, statement: Match): void {
  const { subject } = statement;
  const { uses } = flow.run.objects;
  const { guards } = flow.state;
  let left = infer(flow, subject);
  if (flow.run.objects.uses > uses || flow.run.particular) flow.state.guard({});
  const ends: FlowState[] = [];
  for (const { pattern, guard, body } of statement.cases) {
    const before = flow.state;
    const matched = matchPattern(flow, pattern, left);
    flow.state = before.fork();
    narrowSubject(flow, subject, matched.taken);
    bindCaptures(flow, matched.captures);
    const test = guard && flow.walks.condition(flow, guard);
    if (test) flow.state = test.yes;
    flow.walks.execute(flow, body);
    ends.push(flow.state);
    flow.state = before.fork();
    const catchAll = !guard && pattern.kind === 'CapturePattern' && !pattern.pattern;
    if (catchAll) flow.state.reach = 'dead';
    else if (!guard) narrowSubject(flow, subject, (left = matched.left));
  }
  if (flow.state.reach === 'live' && left.kind !== 'dynamic') {
    report(
      flow,
      subject,
      'exhaustive-match',
      `The match does not handle ${quote(left, 'keep')}; add the case, or "case _"`
    );
  }
  flow.state = mergeStates(flow, [...ends, flow.state]);
  if (!flow.run.particular) flow.state.guards = guards;
}

function bindCaptures(flow: Flow, captures: readonly (readonly [Name, Type])[]): void {
  for (const [name] of captures) {
    const types = captures.filter(([other]) => other.id === name.id).map(([, type]) => type);
    assignName(flow, name, joinPaths(flow, types));
  }
}
