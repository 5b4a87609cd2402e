/**
 * Which units of work read what. A change makes the readers of its topic suspect; a suspect unit
 * runs again only if asking one of its questions now gives another answer.
 */

export type UnitState = 'clean' | 'suspect' | 'dirty';

/** What is asked about a topic. `detail` tells several questions of one kind apart. */
export interface Question {
  readonly topic: string;
  readonly kind: string;
  readonly detail: string;
}

interface Read extends Question {
  readonly answer: string;
}

export interface Reader {
  state: UnitState;
  /** By topic. */
  readonly reads: Map<string, Read[]>;
}

export function hasAsked({ reads }: Reader, topic: string, kind: string, detail = ''): boolean {
  return reads.get(topic)?.some(read => read.kind === kind && read.detail === detail) ?? false;
}

export class Ledger<Unit extends Reader> {
  private readonly readers = new Map<string, Set<Unit>>();

  constructor(
    private readonly answer: (unit: Unit, question: Question) => string,
    private readonly onSuspect: (unit: Unit) => void
  ) {}

  record(unit: Unit, topic: string, kind: string, detail = ''): void {
    if (hasAsked(unit, topic, kind, detail)) return;
    const read = { topic, kind, detail, answer: '' };
    read.answer = this.answer(unit, read);
    const others = unit.reads.get(topic);
    if (others) return void others.push(read);
    unit.reads.set(topic, [read]);
    this.readers.set(topic, (this.readers.get(topic) ?? new Set<Unit>()).add(unit));
  }

  forget(unit: Unit): void {
    for (const topic of unit.reads.keys()) {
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
    const hasChanged = (read: Read): boolean => this.answer(unit, read) !== read.answer;
    unit.state = [...unit.reads.values()].some(reads => reads.some(hasChanged)) ? 'dirty' : 'clean';
  }
}
