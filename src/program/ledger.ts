/**
 * Which units of work read what. A change makes the readers of its topic suspect; a suspect unit
 * runs again only if asking one of its questions now gives another answer.
 */

export type UnitState = 'clean' | 'suspect' | 'dirty';

export interface Reader {
  state: UnitState;
  /** The answer that each question had. A question is one character for its kind, then its topic. */
  readonly reads: Map<string, string>;
}

export class Ledger<Unit extends Reader> {
  private readonly readers = new Map<string, Set<Unit>>();

  constructor(
    private readonly answer: (unit: Unit, question: string) => string,
    private readonly onSuspect: (unit: Unit) => void
  ) {}

  record(unit: Unit, question: string): void {
    if (unit.reads.has(question)) return;
    unit.reads.set(question, this.answer(unit, question));
    const topic = question.slice(1);
    const readers = this.readers.get(topic);
    if (readers) readers.add(unit);
    else this.readers.set(topic, new Set([unit]));
  }

  forget(unit: Unit): void {
    for (const question of unit.reads.keys()) {
      const topic = question.slice(1);
      const readers = this.readers.get(topic);
      if (readers?.delete(unit) && !readers.size) this.readers.delete(topic);
    }
    unit.reads.clear();
  }

  readersOf(topic: string): Iterable<Unit> {
    return this.readers.get(topic) ?? [];
  }

  changed(topic: string): void {
    for (const unit of this.readersOf(topic)) this.suspect(unit);
  }

  suspect(unit: Unit): void {
    if (unit.state !== 'clean') return;
    unit.state = 'suspect';
    this.onSuspect(unit);
  }

  /** Settles a suspect unit as clean or dirty. If an answer throws, it stays suspect. */
  verify(unit: Unit): void {
    if (unit.state !== 'suspect') return;
    for (const [question, answer] of unit.reads) {
      if (this.answer(unit, question) !== answer) return void (unit.state = 'dirty');
    }
    unit.state = 'clean';
  }
}
