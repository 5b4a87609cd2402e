/**
 * What the running kernel has told us about a notebook, and for how long it counts. An observation
 * describes the end of one run of one cell. It goes when that cell, or one it depends on, is edited.
 */
import {
  seenEither,
  type CellRun,
  type Contradiction,
  type KernelNews,
  type SeenValue
} from '../base/observations';
import type { Cell } from './cell';
import type { Namespace } from './namespace';
import { onlyAddsImports, usesFromOutside } from './runtime/cellUses';
import { changes, RunOrder } from './runtime/runOrder';

export interface Observation {
  readonly run: number;
  readonly text: string;
  readonly values: ReadonlyMap<string, SeenValue>;
  /** The cell ran on the values that it gets in page order. */
  readonly isInOrder: boolean;
  /** Absent until the cell's annotations have been verified. */
  readonly contradictions?: readonly Contradiction[];
}

const RUN = 'run ';
const HELD = 'held ';
const NOW = 'now ';

export class KernelKnowledge {
  /** Set anew whenever the notebook is checked afresh. What is known here outlives that. */
  namespace!: Namespace;
  private readonly queued = new Map<string, Pick<Observation, 'run' | 'text' | 'isInOrder'>>();
  private readonly order = new RunOrder();
  /** Each table or array as any run last saw it. */
  private readonly latest = new Map<string, SeenValue>();
  /** The text that each edited cell had when it last ran, or else before its first edit. */
  private readonly settledTexts = new Map<string, string>();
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
    const counts =
      observation &&
      (observation.text === cell.text || onlyAddsImports(observation.text, cell.text));
    return counts ? observation : undefined;
  }

  /** A value that a run saw, as far as it holds both in the kernel now and in page order. */
  trusted(reader: Cell, name: string, { run, isInOrder }: Observation, seen: SeenValue): SeenValue {
    if (!seen.shape) return seen;
    this.namespace.dependOn(reader, NOW + name);
    const now = this.isLatest(name, run) ? this.latest.get(name) : undefined;
    return { ...(now ? seenEither(seen, now) : seen), ...(!isInOrder && { doubtful: true }) };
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
    if (topic.startsWith(NOW))
      return JSON.stringify(this.latest.get(topic.slice(NOW.length))) ?? '';
    const observation = this.observations.get(topic.slice(RUN.length));
    return observation ? `${observation.run} ${observation.contradictions?.length ?? 0}` : '';
  }

  /** `cells` are the notebook's, in order. */
  learn(news: KernelNews, cells: readonly Cell[]): void {
    const cell = 'cellId' in news ? cells.find(({ id }) => id === news.cellId) : undefined;
    switch (news.kind) {
      case 'resumed':
        return this.resume(news, cells);
      case 'names':
        return this.setNames(new Set(news.names));
      case 'gone':
        for (const id of this.observations.keys()) this.set(id, undefined);
        for (const kept of [
          this.queued,
          this.lastBinder,
          this.edited,
          this.followed,
          this.order,
          this.latest,
          this.settledTexts
        ])
          kept.clear();
        return this.setNames(new Set());
      case 'queued':
        for (const name of cell?.bound?.symbols.keys() ?? []) this.lastBinder.set(name, news.run);
        this.settledTexts.delete(news.cellId);
        if (cell?.text === news.text)
          this.queued.set(cell.id, {
            ...news,
            isInOrder: this.order.note(cell, cells.slice(0, cell.order))
          });
        this.edited.clear();
        return this.followed.clear();
      case 'ended': {
        for (const [name, value] of Object.entries(news.values ?? {})) this.setLatest(name, value);
        const queued = this.queued.get(news.cellId);
        if (queued?.run !== news.run) return;
        this.queued.delete(news.cellId);
        const values = news.values && new Map(Object.entries(news.values));
        return this.set(
          news.cellId,
          values && { run: news.run, text: queued.text, isInOrder: queued.isInOrder, values }
        );
      }
      case 'verified':
        return this.addContradictions(news, news.contradictions);
    }
  }

  /**
   * The page was loaded anew, and these cells had run as they are. The values are those of now, so
   * each is put down to the last of them that binds it, and is doubtful if a cell below may change it.
   */
  private resume({ ran, values }: KernelNews & { kind: 'resumed' }, cells: readonly Cell[]): void {
    if (this.lastBinder.size) return;
    const runs = ran.flatMap((id, at) => {
      const cell = cells.find(each => each.id === id);
      const run = at - ran.length;
      for (const name of cell?.bound?.symbols.keys() ?? []) this.lastBinder.set(name, run);
      return cell
        ? [{ cell, run, isInOrder: this.order.note(cell, cells.slice(0, cell.order)) }]
        : [];
    });
    for (const { cell, run, isInOrder } of runs) {
      const own = Object.entries(values).filter(([name]) => this.isLatest(name, run));
      const mayHaveChanged = (name: string): boolean =>
        runs.some(later => later.run > run && changes(later.cell, name));
      const seen = own.map(
        ([name, value]) =>
          [
            name,
            mayHaveChanged(name)
              ? { module: value.module, name: value.name, columns: value.columns, doubtful: true }
              : value
          ] as const
      );
      if (own.length) this.set(cell.id, { run, text: cell.text, isInOrder, values: new Map(seen) });
    }
  }

  private setLatest(name: string, value: SeenValue): void {
    if (!value.shape) return;
    this.latest.set(name, value);
    this.namespace.ledger.changed(NOW + name);
  }

  /** The cell is about to get this text. */
  textChanged(cell: Cell, text: string): void {
    if (!this.queued.size && !this.observations.size) return;
    if (!this.settledTexts.has(cell.id)) this.settledTexts.set(cell.id, cell.text);
    if (!onlyAddsImports(this.settledTexts.get(cell.id)!, text)) this.cellEdited(cell);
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
