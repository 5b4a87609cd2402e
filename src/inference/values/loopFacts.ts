/**
 * Whether a loop's facts have stopped changing. Each round makes objects of its own, so two states
 * count as the same if they differ only in which of those they name.
 */
import { digest } from '../../base/digest';
import { withoutFacts } from '../../types/create';
import { bearersIn, hasFacts, NO_FACTS } from '../../types/facts';
import { spellFacts, typeKey } from '../../types/key';
import type { Facts, Identity, Type } from '../../types/model';
import type { Flow } from '../flow/flow';
import { changedObjects, current, factsNow, release, releaseObjects } from '../flow/objects';
import { FlowState } from '../flow/state';

export interface Moving {
  /** Makes unknown, in this state, all that was still changing. */
  giveUp(state: FlowState): void;
}

export class LoopFacts {
  private readonly firstObject: number;
  private readonly firstFinding: number;

  constructor(private readonly flow: Flow) {
    this.firstObject = flow.run.objects.made.length;
    this.firstFinding = flow.run.findings.length;
  }

  private get madeInside(): Set<string> {
    return new Set(this.flow.run.objects.made.slice(this.firstObject));
  }

  changes(start: FlowState, next: FlowState): Moving | undefined {
    const { flow } = this;
    const inside = this.madeInside;
    const [before, after] = [start, next].map(state => this.speller(state, inside));
    const objects = changedObjects(start, next).filter(
      identity => !inside.has(identity.id) && before.object(identity) !== after.object(identity)
    );
    const names = next.bindings.differences(start.bindings).filter(name => {
      const isLocal = flow.function && flow.scope.symbols.has(name);
      const [was, is] = [
        start.bindings.get(name) ?? (isLocal ? undefined : flow.outer(name, -1)),
        next.bindings.get(name)
      ];
      if (!was || !is || was.importKey || is.importKey) return false;
      return (
        (hasFacts(was.type) || hasFacts(is.type)) && before.value(was.type) !== after.value(is.type)
      );
    });
    if (!objects.length && !names.length) return undefined;
    return {
      giveUp: state => {
        this.within(state, () => releaseObjects(flow, objects));
        for (const name of names) this.forget(state, name);
      }
    };
  }

  /** Leaves the name its type alone. */
  forget(state: FlowState, name: string): void {
    const binding = state.bindings.get(name);
    if (!binding || binding.importKey || !hasFacts(binding.type)) return;
    this.within(state, () => release(this.flow, binding.type));
    state.set(name, { ...binding, type: withoutFacts(binding.type) });
  }

  /** The names that the last round bound for the first time lead to objects of that round. */
  keepNewObjects(next: FlowState, finished: FlowState): void {
    const inside = this.madeInside;
    for (const identity of changedObjects(next, finished))
      if (inside.has(identity.id))
        finished.setObject({ identity, facts: factsNow(this.flow, identity, next) });
  }

  /** The last round did not speak for all, so nothing that it said of facts is sure. */
  withdrawFindings(): void {
    const { findings } = this.flow.run;
    findings.push(
      ...findings.splice(this.firstFinding).filter(({ restsOnFacts }) => !restsOnFacts)
    );
  }

  private within(state: FlowState, work: () => void): void {
    const own = this.flow.state;
    this.flow.state = state;
    work();
    this.flow.state = own;
  }

  private speller(
    state: FlowState,
    inside: ReadonlySet<string>
  ): { value(type: Type): string; object(identity: Identity): string } {
    const spelt = new Map<string, string>();
    const facts = (each: Facts = NO_FACTS): string => digest(spellFacts(each, value));
    const value = (type: Type): string => {
      if (!hasFacts(type)) return typeKey(type);
      const key = typeKey(type);
      if (spelt.has(key)) return spelt.get(key)!;
      // An object may hold itself.
      spelt.set(key, '');
      const bearers = bearersIn(type).map(bearer => {
        const older = bearer.identities
          ?.filter(({ id }) => !inside.has(id))
          .map(({ id }) => id)
          .sort();
        const now = current(this.flow, bearer, state);
        return `${older} ${facts(now.kind === 'instance' ? now.facts : undefined)}`;
      });
      spelt.set(key, typeKey(withoutFacts(type)) + bearers.join());
      return spelt.get(key)!;
    };
    return { value, object: identity => facts(factsNow(this.flow, identity, state)) };
  }
}
