/** A loop runs until its state stops changing. Only the last round's findings are kept. */
import { MAX_LOOP_ROUNDS, MAX_NESTED_LOOP_ROUNDS } from '../../base/limits';
import { forEachStatement } from '../../binding/traversal';
import { constantOf } from '../../models/constant';
import type { For, Stmt, While } from '../../syntax/ast';
import { UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { widen } from '../../types/transform';
import { inferIterable } from '../expressions/iteration';
import { checkpoint, type Flow } from '../flow/flow';
import { mergeStates, sameBinding, widened } from '../flow/merge';
import { RULED_OUT, type FlowState } from '../flow/state';
import { holding } from '../values/holding';
import { LoopFacts } from '../values/loopFacts';
import { adoptFacts, unrolled } from '../values/unrolling';
import { assignTarget } from './assignments';

export function executeWhile(flow: Flow, statement: While): void {
  executeLoop(flow, statement, () => {
    const { yes, no } = flow.walks.condition(flow, statement.test);
    flow.state = yes;
    return no;
  });
}

export function executeFor(flow: Flow, statement: For): void {
  const { iterable, target, isAsync } = statement;
  const { element, items } = inferIterable(flow, iterable, isAsync);
  // The literals of a short tuple are kept, so that they can go where a `Literal` is wanted.
  const item = element.kind === 'union' && element.members.length <= 8 ? element : widen(element);
  const start = flow.state.fork();
  const { calls } = flow.run;
  let lastRound = 0;
  executeLoop(flow, statement, () => {
    lastRound = calls.inferred;
    const finished = flow.state.fork();
    if (items?.length === 0) flow.state.guard(RULED_OUT);
    assignTarget(flow, target, items ? holding(flow, item, items.each) : item);
    return finished;
  });
  const [all, cost] = [items?.all, calls.inferred - lastRound];
  const exact =
    all && unrolled(flow, cost, all, start, own => runEach(own, statement, widen(item), all));
  if (exact?.reach === 'live') adoptFacts(flow, start, exact);
}

function runEach(
  flow: Flow,
  { target, body, orElse }: For,
  type: Type,
  items: readonly Type[]
): FlowState {
  const breaks: FlowState[] = [];
  for (const item of items) {
    if (flow.state.reach === 'dead') break;
    const loop = (flow.loop = { breaks, continues: [] as FlowState[] });
    assignTarget(flow, target, holding(flow, type, item));
    flow.walks.execute(flow, body);
    flow.state = mergeStates(flow, [flow.state, ...loop.continues]);
  }
  flow.loop = undefined;
  flow.walks.execute(flow, orElse);
  return mergeStates(flow, [flow.state, ...breaks]);
}

/** A number that the body counts with stops being a constant. Saying so at once spares a round. */
function widenCounters({ state, home }: Flow, body: readonly Stmt[]): void {
  forEachStatement(body, home.target, statement => {
    if (statement.kind !== 'AugAssign' || statement.target.kind !== 'Name') return;
    const binding = state.bindings.get(statement.target.id);
    if (binding && !binding.importKey && typeof constantOf(binding.type) === 'number')
      state.set(statement.target.id, widened({ ...binding, type: withoutFacts(binding.type) }));
  });
}

/** `enter` leaves the flow in the state of the body's start, and gives that of the loop's end. */
function executeLoop(flow: Flow, { body, orElse }: For | While, enter: () => FlowState): void {
  const outerLoop = flow.loop;
  const undo = checkpoint(flow);
  if (!outerLoop) flow.run.repeatedRounds = 0;
  widenCounters(flow, body);
  let start = flow.state;
  const { guards } = start;
  const watch = new LoopFacts(flow);
  for (let round = 1; ; round++) {
    const loop = (flow.loop = { breaks: [] as FlowState[], continues: [] as FlowState[] });
    const unboundReads = flow.unboundReads;
    flow.state = start.fork();
    const finished = enter();
    flow.walks.execute(flow, body);
    const next = mergeStates(flow, [start, flow.state, ...loop.continues]);
    const changed = changedNames(flow, start, next, flow.unboundReads > unboundReads);
    const mayRepeat =
      round <= MAX_LOOP_ROUNDS && (!outerLoop || flow.run.repeatedRounds < MAX_NESTED_LOOP_ROUNDS);
    const moving = watch.changes(start, next);
    if (moving && round >= MAX_LOOP_ROUNDS) moving.giveUp(next);
    if ((changed.length || moving) && mayRepeat) {
      flow.run.repeatedRounds++;
      for (const name of changed) {
        const binding = next.bindings.get(name)!;
        const type = binding.annotation ?? UNKNOWN;
        if (round >= MAX_LOOP_ROUNDS) watch.forget(next, name);
        next.set(
          name,
          round < MAX_LOOP_ROUNDS
            ? widened(binding)
            : { ...binding, type, assigned: type, members: undefined }
        );
      }
      undo();
      start = next;
      continue;
    }
    flow.loop = outerLoop;
    flow.state = finished;
    // What the body binds for the first time is there afterwards too.
    for (const name of next.bindings.differences(finished.bindings))
      if (!finished.bindings.has(name)) finished.set(name, next.bindings.get(name)!);
    watch.keepNewObjects(next, finished);
    flow.walks.execute(flow, orElse);
    flow.state = mergeStates(flow, [flow.state, ...loop.breaks]);
    if (!flow.run.particular) flow.state.guards = guards;
    if (moving) {
      moving.giveUp(flow.state);
      watch.withdrawFindings();
    }
    return;
  }
}

/** A name that is new matters to another round only if this one looked for a name in vain. */
function changedNames(
  flow: Flow,
  start: FlowState,
  next: FlowState,
  missedName: boolean
): string[] {
  const changed: string[] = [];
  for (const name of next.bindings.differences(start.bindings)) {
    const binding = next.bindings.get(name);
    if (!binding) continue;
    const local = flow.function && flow.scope.symbols.has(name);
    const before = start.bindings.get(name) ?? (local ? undefined : flow.outer(name, -1));
    if (before ? !sameBinding(before, binding) : missedName) changed.push(name);
  }
  return changed;
}
