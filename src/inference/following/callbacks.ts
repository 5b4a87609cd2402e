/** A function that a library is given, and calls. */
import type { Times } from '../../models/model';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import type { Flow } from '../flow/flow';
import { changedObjects, release, releaseObjects } from '../flow/objects';
import { releaseReach } from './reach';
import { followTarget, type Target } from './targets';

export function callFromLibrary(flow: Flow, target: Omit<Target, 'stated'>, times: Times): Type {
  const { objects } = flow.run;
  const [before, made] = [flow.state.fork(), objects.made.length];
  const repeats = times === 'many' ? 1 : 0;
  objects.repeating += repeats;
  const result = followTarget(flow, { ...target, stated: UNKNOWN });
  objects.repeating -= repeats;
  if (!result) {
    releaseReach(flow, target.callee.type);
    for (const { value } of target.args) release(flow, value.type);
  } else if (repeats) {
    // One run stood for many, so what it did to older objects has been done any number of times.
    const own = new Set(objects.made.slice(made));
    releaseObjects(
      flow,
      changedObjects(before, flow.state).filter(({ id }) => !own.has(id))
    );
  }
  return result ?? UNKNOWN;
}
