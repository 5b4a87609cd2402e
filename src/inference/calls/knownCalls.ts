/** The same call of a library, on the same types, is worked out once: loops and helpers repeat most calls. */
import { MAX_KNOWN_CALLS } from '../../base/limits';
import { typeKey } from '../../types/key';
import { Holds, type Type } from '../../types/model';
import type { Flow } from '../flow/flow';
import type { Arg, CallSite, Outcome } from './outcome';
import { sharesResults } from './overloads';

const outcomes = new WeakMap<Type, Map<string, Outcome>>();

function keyOfArgument({ keyword, star, spread, expr, type }: Arg): string {
  return `${keyword?.id} ${star} ${spread} ${expr?.kind} ${typeKey(type)}`;
}

export function rememberCall(
  flow: Flow,
  callee: Type,
  { args, expected, leniency }: CallSite,
  call: () => Outcome
): Outcome {
  const { home, run } = flow;
  const holds = args.reduce(
    (all, { type }) => all | type.holds,
    callee.holds | (expected?.holds ?? 0)
  );
  // A library's own code may run in the middle of a cycle of declarations, which has no final answers.
  if (holds & Holds.UserCode || leniency || home.evidence !== 'user') return call();
  const key = `${run.reporting} ${sharesResults(flow)} ${expected && typeKey(expected)} ${args.map(keyOfArgument)}`;
  let known = outcomes.get(callee);
  const remembered = known?.get(key);
  if (remembered) return remembered;
  const { inferred } = run.calls;
  const outcome = call();
  // An argument that was inferred again for its parameter had a say beyond its type.
  if (run.calls.inferred > inferred || outcome.faults.length || outcome.findings?.length)
    return outcome;
  if (!known || known.size >= MAX_KNOWN_CALLS) outcomes.set(callee, (known = new Map()));
  known.set(key, outcome);
  return outcome;
}
