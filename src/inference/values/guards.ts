/**
 * A message that rests on a fact says that the line raises. So it is withheld inside a `try` that
 * would catch it, and under a test that rules the line out or may be there to do so.
 */
import { constantOf } from '../../models/constant';
import { itemsIn } from '../../models/contents';
import type { Expr, Handler } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { derivesFrom } from '../../types/queries';
import { currentLibrary } from '../../types/wellKnown';
import type { Condition, Flow } from '../flow/flow';
import { RULED_OUT, type FlowState } from '../flow/state';

export function truthOf(type: Type): boolean | undefined {
  const constant = constantOf(type);
  if (constant !== undefined) return Boolean(constant);
  const sized = type.kind === 'instance' && /^builtins\.(list|dict|tuple)$/.test(type.cls.fullName);
  const length = sized ? itemsIn(type)?.length : undefined;
  return length === undefined ? undefined : length > 0;
}

/** Marks the outcomes of a test. `informed` says whether the test looked at something that we know of. */
export function guardOutcomes(
  { run }: Flow,
  { type, yes, no }: Condition,
  informed: boolean
): void {
  if (yes.reach !== no.reach) return;
  const truth = truthOf(type);
  if (truth === undefined) {
    if (informed || run.particular) for (const outcome of [yes, no]) outcome.guard({});
  } else if (run.particular) (truth ? no : yes).reach = 'dead';
  else (truth ? no : yes).guard(RULED_OUT);
}

export function isRuledOut(state: FlowState): boolean {
  return state.reach !== 'live' || state.guards.includes(RULED_OUT);
}

/** The names of the classes that some handlers catch. */
export function caughtBy(handlers: readonly Handler[]): string[] {
  return handlers
    .flatMap<Expr | undefined>(({ type }) => (type?.kind === 'Tuple' ? type.items : [type]))
    .map(type =>
      type?.kind === 'Name' ? type.id : type?.kind === 'Attribute' ? type.attr.id : ANY_EXCEPTION
    );
}

export const ANY_EXCEPTION = 'BaseException';

/** Runs a block that lies inside handlers for these classes. */
export function whileCatching<T>(flow: Flow, caught: readonly string[], block: () => T): T {
  const outside = flow.catching;
  flow.catching = [...outside, ...caught];
  const result = block();
  flow.catching = outside;
  return result;
}

function catches(caught: string, raised: string | undefined): boolean {
  const [handled, error] = [caught, raised].map(
    name => name && currentLibrary().findClass(`builtins.${name}`)
  );
  // A library's own exception, or an alias such as `IOError`, may be the very one.
  return !handled || !error || derivesFrom(error, handled);
}

/** Whether a line that raises `raised` here is sure to stop the run. */
export function isUnguarded(flow: Flow, raised: string | undefined): boolean {
  const { state, lambdaDepth, catching } = flow;
  return (
    state.reach === 'live' &&
    !state.guards.length &&
    !lambdaDepth &&
    !catching.some(caught => catches(caught, raised))
  );
}
