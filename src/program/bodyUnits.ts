/** The function bodies of a cell or a file, each a unit. One that an edit has not touched keeps its result. */
import { isIncomplete } from '../diagnostics/defaults';
import type { DeferredBody } from '../inference/flow/flow';
import { sourceOfBody, wordsOf, type BodyKeys } from './bodyKeys';
import type { Ledger, Reader } from './ledger';
import { moved, NO_OUTPUT, unlessFaulty, type UnitOutput } from './units';

/** A function that a top level defines, with those inside it. */
export interface BodyUnit<Owner> extends Reader {
  readonly kind: 'body';
  readonly cell: Owner;
  readonly source: string;
  readonly words: readonly string[];
  body: DeferredBody;
  /** Absent where the result must not outlive the run of the top level. */
  key: readonly string[] | undefined;
  output: UnitOutput;
}

export type KeyedBody = Pick<BodyUnit<unknown>, 'body' | 'source' | 'words' | 'key'>;

export class Bodies<Owner> {
  units: readonly BodyUnit<Owner>[] = [];
  /** No unit before this place has work to do. */
  private next = 0;

  constructor(private readonly cell: Owner) {}

  /** Describes the bodies that a top level has left. This is part of the top level's work. */
  describe(bodies: readonly DeferredBody[], text: string, keys: BodyKeys | undefined): KeyedBody[] {
    const known = new Map(this.units.map(({ source, words }) => [source, words]));
    return bodies.map(body => {
      const source = sourceOfBody(body, text);
      const words = known.get(source) ?? wordsOf(source);
      return { body, source, words, key: keys && unlessFaulty(() => keys.keyOf(body, words)) };
    });
  }

  replace(bodies: readonly KeyedBody[], ledger: Pick<Ledger<BodyUnit<Owner>>, 'forget'>): void {
    const unused = new Set(this.units);
    const bySource = new Map(this.units.map(unit => [unit.source, unit]));
    this.units = bodies.map(keyed => {
      const unit = bySource.get(keyed.source);
      if (!unit || !stillHolds(unit, keyed) || !unused.delete(unit)) {
        const { cell } = this;
        return {
          kind: 'body',
          ...keyed,
          cell,
          state: 'dirty',
          reads: new Map(),
          output: NO_OUTPUT
        };
      }
      const distance = keyed.body.declaration.node.start - unit.body.declaration.node.start;
      if (distance) unit.output = moved(unit.output, distance, 0);
      unit.body = keyed.body;
      return unit;
    });
    for (const unit of unused) ledger.forget(unit);
    this.next = 0;
  }

  /** Some unit has become suspect. */
  rewind(): void {
    this.next = 0;
  }

  /** The first unit that has to run. With no ledger, suspect ones are not settled, and count too. */
  pending(ledger?: Pick<Ledger<BodyUnit<Owner>>, 'verify'>): BodyUnit<Owner> | undefined {
    for (; this.next < this.units.length; this.next++) {
      const unit = this.units[this.next];
      ledger?.verify(unit);
      if (unit.state !== 'clean') return unit;
    }
    return undefined;
  }

  get outputs(): UnitOutput[] {
    return this.units.map(({ output }) => output);
  }
}

function stillHolds({ key, output }: BodyUnit<unknown>, { key: now }: KeyedBody): boolean {
  return (
    key !== undefined &&
    key.length === now?.length &&
    key.every((part, i) => part === now[i]) &&
    // The near name that such a message offers may be any name of the text.
    !output.findings.some(({ code }) => code === 'name-defined' || isIncomplete(code))
  );
}
