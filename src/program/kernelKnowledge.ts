/**
 * What the running kernel has told us about a notebook, and for how long it counts. An observation
 * describes the end of one run of one cell. It goes when that cell, or one it depends on, is edited.
 */
import type { CellRun, Contradiction, KernelNews, SeenValue } from '../base/observations';
import type { Cell } from './cell';
import type { Namespace } from './namespace';
import { usesFromOutside } from './runtime/cellUses';

export interface Observation {
  readonly run: number;
  readonly text: string;
  readonly values: ReadonlyMap<string, SeenValue>;
  /** Absent until the cell's annotations have been verified. */
  readonly contradictions?: readonly Contradiction[];
}

const RUN = 'run ';
const HELD = 'held ';

export class KernelKnowledge {
  /** Set anew whenever the notebook is checked afresh. What is known here outlives that. */
  namespace!: Namespace;
  private readonly queued = new Map<string, Pick<Observation, 'run' | 'text'>>();
  private readonly observations = new Map<string, Observation>();
  private names: ReadonlySet<string> = new Set();
  /** The run that last bound each name: the kernel's value is that run's. */
  private readonly lastBinder = new Map<string, number>();
  /** Since the last run: the edited cells, and the names whose readers have been dealt with. */
  private readonly edited = new Set<Cell>();
  private readonly followed = new Map<Cell, Set<string>>();

  /** What was seen after `cell` ran, if that still counts. `reader` is checked again if it changes. */
  observationOf(cell: Cell, reader = cell): Observation | undefined {
    this.namespace.dependOn(reader, RUN + cell.id);
    const observation = this.observations.get(cell.id);
    return observation?.text === cell.text ? observation : undefined;
  }

  /** Whether the kernel holds a name that no cell binds. */
  holds(cell: Cell, name: string): boolean {
    this.namespace.dependOn(cell, HELD + name);
    return this.names.has(name);
  }

  /** Whether no later run has bound the name again. */
  isLatest(name: string, run: number): boolean {
    return this.lastBinder.get(name) === run;
  }

  /** The current answer for a topic that a unit depends on. */
  answer(topic: string): string {
    if (topic.startsWith(HELD)) return this.names.has(topic.slice(HELD.length)) ? 'yes' : '';
    const observation = this.observations.get(topic.slice(RUN.length));
    return observation ? `${observation.run} ${observation.contradictions?.length ?? 0}` : '';
  }

  /** `cell` is the one that the news is about, if it is still in the notebook. */
  learn(news: KernelNews, cell: Cell | undefined): void {
    switch (news.kind) {
      case 'names':
        return this.setNames(new Set(news.names));
      case 'gone':
        for (const id of this.observations.keys()) this.set(id, undefined);
        for (const kept of [this.queued, this.lastBinder, this.edited, this.followed]) kept.clear();
        return this.setNames(new Set());
      case 'queued':
        for (const name of cell?.bound?.symbols.keys() ?? []) this.lastBinder.set(name, news.run);
        if (cell?.text === news.text) this.queued.set(cell.id, news);
        this.edited.clear();
        return this.followed.clear();
      case 'ended': {
        const queued = this.queued.get(news.cellId);
        if (queued?.run !== news.run) return;
        this.queued.delete(news.cellId);
        const values = news.values && new Map(Object.entries(news.values));
        return this.set(news.cellId, values && { run: news.run, text: queued.text, values });
      }
      case 'verified':
        return this.addContradictions(news, news.contradictions);
    }
  }

  /** The cell has been changed, added, moved or removed. Call it while its old exports stand. */
  cellEdited(cell: Cell): void {
    if (!this.queued.size && !this.observations.size) return;
    this.edited.add(cell);
    this.dropFrom(cell);
  }

  /** An edited cell may have come to bind a name that others use. */
  cellChecked(cell: Cell): void {
    if (this.edited.has(cell)) this.dropFrom(cell);
  }

  /** Each name is followed once, so only the first keystroke after a run walks the notebook. */
  private dropFrom(first: Cell): void {
    const pending = [first];
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      this.queued.delete(cell.id);
      this.set(cell.id, undefined);
      const followed = this.followed.get(cell) ?? new Set();
      this.followed.set(cell, followed);
      for (const name of cell.exports.keys()) {
        if (followed.has(name)) continue;
        followed.add(name);
        for (const reader of this.namespace.readersOf(cell, name))
          if (!this.followed.has(reader) && usesFromOutside(reader, name)) pending.push(reader);
      }
    }
  }

  private addContradictions({ cellId, run }: CellRun, found: readonly Contradiction[]): void {
    const observation = this.observations.get(cellId);
    if (observation?.run !== run) return;
    const contradictions = found.filter(({ name }) => this.isLatest(name, run));
    this.set(cellId, { ...observation, contradictions });
  }

  private set(cellId: string, observation: Observation | undefined): void {
    if (observation) this.observations.set(cellId, observation);
    else if (!this.observations.delete(cellId)) return;
    this.namespace.ledger.changed(RUN + cellId);
  }

  private setNames(names: ReadonlySet<string>): void {
    const before = this.names;
    this.names = names;
    for (const name of [...before, ...names])
      if (before.has(name) !== names.has(name)) this.namespace.ledger.changed(HELD + name);
  }
}
