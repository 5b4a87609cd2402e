/** A loop runs until its state stops changing. Only the last round's findings are kept. */
import { MAX_LOOP_ROUNDS, MAX_NESTED_LOOP_ROUNDS } from '../../base/limits';
import type { For, While } from '../../syntax/ast';
import { UNKNOWN } from '../../types/create';
import { widen } from '../../types/transform';
import { iterate } from '../expressions/iteration';
import { mergeStates, sameBinding, widened } from '../flow/merge';
import type { FlowState } from '../flow/state';
import { checkpoint, infer, type Frame } from '../frame';
import { assignTarget } from './assignments';

export function executeWhile(frame: Frame, statement: While): void {
  executeLoop(frame, statement, () => {
    const { yes, no } = frame.walks.condition(frame, statement.test);
    frame.state = yes;
    return no;
  });
}

export function executeFor(frame: Frame, statement: For): void {
  const { iterable, target, isAsync } = statement;
  const element = iterate(frame, infer(frame, iterable), iterable, isAsync);
  // The literals of a short tuple are kept, so that they can go where a `Literal` is wanted.
  const item = element.kind === 'union' && element.members.length <= 8 ? element : widen(element);
  executeLoop(frame, statement, () => {
    const finished = frame.state.fork();
    assignTarget(frame, target, item);
    return finished;
  });
}

/** `enter` leaves the frame in the state of the body's start, and gives that of the loop's end. */
function executeLoop(frame: Frame, { body, orElse }: For | While, enter: () => FlowState): void {
  const outerLoop = frame.loop;
  const undo = checkpoint(frame);
  if (!outerLoop) frame.run.repeatedRounds = 0;
  let start = frame.state;
  for (let round = 1; ; round++) {
    const loop = (frame.loop = { breaks: [] as FlowState[], continues: [] as FlowState[] });
    const unboundReads = frame.unboundReads;
    frame.state = start.fork();
    const finished = enter();
    frame.walks.execute(frame, body);
    const next = mergeStates(frame, [start, frame.state, ...loop.continues]);
    const changed = changedNames(frame, start, next, frame.unboundReads > unboundReads);
    const mayRepeat =
      round <= MAX_LOOP_ROUNDS && (!outerLoop || frame.run.repeatedRounds < MAX_NESTED_LOOP_ROUNDS);
    if (changed.length && mayRepeat) {
      frame.run.repeatedRounds++;
      for (const name of changed) {
        const binding = next.bindings.get(name)!;
        const type = binding.annotation ?? UNKNOWN;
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
    frame.loop = outerLoop;
    frame.state = finished;
    // What the body binds for the first time is there afterwards too.
    for (const [name, binding] of next.bindings)
      if (!finished.bindings.has(name)) finished.set(name, binding);
    frame.walks.execute(frame, orElse);
    frame.state = mergeStates(frame, [frame.state, ...loop.breaks]);
    return;
  }
}

/** A name that is new matters to another round only if this one looked for a name in vain. */
function changedNames(
  frame: Frame,
  start: FlowState,
  next: FlowState,
  missedName: boolean
): string[] {
  const changed: string[] = [];
  if (start.bindings === next.bindings) return changed;
  for (const [name, binding] of next.bindings) {
    const local = frame.function && frame.scope.symbols.has(name);
    const before = start.bindings.get(name) ?? (local ? undefined : frame.outer(name, -1));
    if (before ? !sameBinding(before, binding) : missedName) changed.push(name);
  }
  return changed;
}
