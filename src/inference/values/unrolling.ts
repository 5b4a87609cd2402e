/**
 * A loop over a few known items is run once more, an item at a time, for the sake of its facts:
 * `for name in ["a", "b"]: table[name + "_z"] = …` leaves exactly two more columns. Types and their
 * messages come from the ordinary run, which speaks for every round at once.
 */
import { MAX_UNROLLED_EXPRESSIONS } from '../../base/limits';
import type { Span } from '../../base/span';
import { literalAsFact } from '../../models/constant';
import { withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { newRun, type Flow } from '../flow/flow';
import { carry } from '../flow/objects';
import type { FlowState } from '../flow/state';

/** Whether the budget allows `cost` expressions for each item. If so, that is spent. */
export function mayUnroll(
  { run: { objects } }: Flow,
  cost: number,
  items: readonly Type[]
): boolean {
  const spent = objects.unrolled + items.length * cost;
  if (spent > MAX_UNROLLED_EXPRESSIONS) return false;
  objects.unrolled = spent;
  return true;
}

/** Has `rounds` run from `start` in a flow of its own, if the budget allows, and keeps what its facts show. */
export function unrolled<T>(
  flow: Flow,
  cost: number,
  items: readonly Type[],
  start: FlowState,
  rounds: (own: Flow) => T
): T | undefined {
  const { run } = flow;
  // Where only a type is wanted, facts are not worth the work.
  if (!run.reportsFacts || start.reach !== 'live' || !mayUnroll(flow, cost, items))
    return undefined;
  const { objects, calls, reportsFacts } = run;
  const own: Flow = {
    ...flow,
    run: { ...newRun(false), objects, calls, reportsFacts, particular: true, workLeft: Infinity },
    function: flow.function && { ...flow.function, returned: [], yielded: [] },
    history: [],
    state: start.fork(),
    raising: [],
    loop: undefined
  };
  const result = rounds(own);
  // One mistake gives one message, in however many rounds it shows.
  for (const finding of own.run.findings) {
    const overlaps = (other: Span): boolean =>
      other.start < finding.end && finding.start < other.end;
    if (finding.restsOnFacts && !run.findings.some(overlaps)) run.findings.push(finding);
  }
  return result;
}

/** Replaces the facts of the flow's state by those of `exact`, which was reached from `start` by unrolling. */
export function adoptFacts(flow: Flow, start: FlowState, exact: FlowState): void {
  const { state } = flow;
  const { bindings } = state;
  state.objects = exact.objects;
  for (const name of new Set(
    [bindings, exact.bindings].flatMap(each => each.differences(start.bindings))
  )) {
    const binding = bindings.get(name);
    if (!binding || binding.importKey) continue;
    const source = exact.bindings.get(name) ?? (flow.function ? undefined : flow.outer(name, -1));
    const plain = withoutFacts(binding.type);
    const type = source ? carry(flow, literalAsFact(source.type), plain) : plain;
    if (type !== binding.type) state.set(name, { ...binding, type });
  }
}
