/**
 * The bindings that later cells give a name, as a function's body sees them. It only needs to know
 * their types and that their values differ, so a name that is counted up in every cell stays cheap.
 */
import type { Binding } from '../inference/flow/state';
import type { Instance } from '../types/model';
import { Cell, type Exported } from './cell';

type Assignments = Exported<readonly Binding[]>;

/** Nothing for bindings that each count by themselves. */
function likenessOf({ value }: Assignments): string | undefined {
  const isPlain = value.every(
    ({ type, annotation, deleted }) =>
      type.kind === 'instance' &&
      !type.args.length &&
      type.cls.evidence !== 'user' &&
      !annotation &&
      !deleted
  );
  return isPlain
    ? [...new Set(value.map(({ type }) => (type as Instance).cls.fullName))].join()
    : undefined;
}

export class LaterBindings {
  /** For each name, what follows its last assigning cell, then its last but one, and so on. */
  private readonly tails = new Map<string, (readonly Assignments[])[]>();

  forget(name?: string): void {
    if (name === undefined) this.tails.clear();
    else this.tails.delete(name);
  }

  /** Those of the `assigners` from `position` on. */
  from(name: string, assigners: readonly Cell[], position: number): readonly Assignments[] {
    const tails = this.tails.get(name) ?? [[]];
    this.tails.set(name, tails);
    while (tails.length <= assigners.length - position) {
      const own = assigners[assigners.length - tails.length].assignments.get(name)!;
      const likeness = likenessOf(own);
      let alike = 0;
      const tells = (other: Assignments): boolean =>
        likenessOf(other) !== likeness || (other.fingerprint !== own.fingerprint && ++alike < 2);
      const rest = tails.at(-1)!.filter(other => likeness === undefined || tells(other));
      tails.push([own, ...rest]);
    }
    return tails[assigners.length - position];
  }
}
