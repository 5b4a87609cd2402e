/** A notebook: its cells, and the order in which their units are checked again after a change. */
import { dirname, joinPath } from '../base/paths';
import { isSettingsComment, resolveSettings, type Settings } from '../config/settings';
import { withCellNumbers } from '../diagnostics/places';
import type { CellResult } from '../diagnostics/results';
import type { Observer } from '../inference/flow/flow';
import type { Comment, Expr, ParsedCell } from '../syntax/ast';
import { parseCell } from '../syntax/parse';
import type { CellInput, DocumentSetup, RuntimeInbox } from './api';
import { Cell, type Unit } from './cell';
import { CellRunner } from './cellRunner';
import { HelperFaults } from './helperFaults';
import type { Inspectable, Inspection } from './inspectable';
import { KernelKnowledge } from './kernelKnowledge';
import { Namespace } from './namespace';
import type { Project } from './project';
import { findSearchPaths, mayChangePaths } from './searchPaths';
import { NO_RESULT, resultOf } from './units';
import type { Needs, Workspace } from './workspace';

/** All that depends on the files and the settings, and is thrown away when they change. */
interface Session {
  readonly key: string;
  readonly project: Project;
  readonly namespace: Namespace;
  readonly runner: CellRunner;
  /** The revision of the project's topics that the ledger has been told of. */
  revision: number;
}

export class NotebookDocument implements Inspectable {
  /** How many units have run, for the tests that count the work of an edit. */
  unitsRun = 0;
  readonly runtime: RuntimeInbox = {
    learn: news => {
      this.admitHalfTyped();
      this.prepare();
      this.kernel.learn(news, this.cells);
    },
    verificationFor: ({ cellId, run }) => {
      const { runner } = this.prepare();
      const cell = this.byId.get(cellId);
      return cell && runner.verificationFor(cell, run);
    }
  };
  private inputs: CellInput[] = [];
  private cells: Cell[] = [];
  private byId = new Map<string, Cell>();
  private readonly parses = new Map<string, { text: string; magics: string; parsed: ParsedCell }>();
  /** The ids of the cells that have a say in the settings or in where imports are found. */
  private readonly influential = new Set<string>();
  private readonly kernel = new KernelKnowledge();
  private settings!: Settings;
  private settingsKey = '';
  private session: Session | undefined;
  private stale: 'cells' | 'surroundings' | undefined = 'cells';
  private generation = -1;
  private readonly edited = new Set<Cell>();
  /** No unit of this kind before this place has work to do. */
  private readonly next = { top: 0, body: 0 };
  /** The cell whose bodies go right after its top level, because the user is typing in it. */
  private urgent: Cell | undefined;
  private readonly unreported = new Set<Cell>();
  private readonly taken = new Map<string, string>();
  private isTyping = false;
  /** The cell whose new text does not parse, and waits: the cell itself still has the one before. */
  private halfTyped: { cell: Cell; text: string; parsed: ParsedCell } | undefined;
  private twin: NotebookDocument | undefined;
  private helperFaults = new HelperFaults();
  /** A top level is running. */
  private isSweeping = false;
  /** The first cell whose top level has to be looked at again once the last has had its turn. */
  private nextSweep = Infinity;

  constructor(
    private readonly workspace: Workspace,
    private setup: DocumentSetup
  ) {}

  configure(setup: DocumentSetup): void {
    this.admitHalfTyped();
    this.setup = setup;
    this.stale = 'cells';
  }

  setCells(cells: readonly CellInput[]): void {
    this.admitHalfTyped();
    this.inputs = [...cells];
    this.stale = 'cells';
  }

  editCell(input: CellInput): void {
    const cell = this.stale === 'cells' ? undefined : this.byId.get(input.id);
    const at = cell?.order ?? this.inputs.findIndex(({ id }) => id === input.id);
    if (at >= 0) this.inputs[at] = input;
    if (!cell) return;
    if (this.halfTyped?.cell !== cell) this.admitHalfTyped();
    this.halfTyped = this.asHalfTyped(cell, input);
    this.unreported.add(cell);
    if (!this.halfTyped) this.admit(cell, input);
  }

  setTyping(isTyping: boolean): boolean {
    const ends = this.isTyping && !isTyping;
    this.isTyping = isTyping;
    if (ends) this.admitHalfTyped();
    return ends && (this.edited.size > 0 || this.unreported.size > 0);
  }

  private asHalfTyped(cell: Cell, { text, silent = false }: CellInput): typeof this.halfTyped {
    const mayWait =
      this.isTyping &&
      cell.source &&
      cell.silent === silent &&
      // A panel has to keep its place in the text.
      !text.includes('reveal_') &&
      !mayInfluence(text) &&
      !this.influential.has(cell.id);
    const parsed = mayWait ? this.parse(cell.id, text) : undefined;
    return parsed?.problems.length && !parsed.automagic ? { cell, text, parsed } : undefined;
  }

  private admitHalfTyped(): void {
    const cell = this.halfTyped?.cell;
    this.halfTyped = undefined;
    if (!cell) return;
    this.unreported.add(cell);
    this.admit(cell, this.inputs[cell.order]);
  }

  private admit(cell: Cell, input: CellInput): void {
    this.urgent = cell;
    this.update(cell, input);
    if (this.influential.size) this.stale ??= 'surroundings';
  }

  private update(cell: Cell, { text, silent = false }: CellInput): void {
    if (cell.silent !== silent) this.unreported.add(cell);
    cell.silent = silent;
    if (cell.text === text && cell.bound) return;
    if (cell.text !== text) this.kernel.textChanged(cell, text);
    cell.text = text;
    this.edited.add(cell);
    if (this.influential.has(cell.id) || mayInfluence(text)) this.stale ??= 'surroundings';
  }

  private parse(id: string, text: string): ParsedCell {
    const { pythonCellMagics } = this.settings;
    const magics = pythonCellMagics.join();
    const known = this.parses.get(id);
    if (known?.text === text && known.magics === magics) return known.parsed;
    const parsed = parseCell(text, { pythonCellMagics });
    this.parses.set(id, { text, magics, parsed });
    return parsed;
  }

  /** Brings the settings, the project and the cells' names up to date with the changes so far. */
  private prepare(): Session {
    if (this.stale || this.generation !== this.workspace.generation) this.reconsider();
    const session = this.session!;
    const { project, namespace } = session;
    project.catchUp();
    for (const topic of project.topics.changedSince(session.revision))
      namespace.ledger.changed(topic);
    session.revision = project.topics.revision;
    for (const cell of this.edited) {
      namespace.setBound(cell, session.runner.bind(cell, this.parse(cell.id, cell.text)));
      cell.top.state = 'dirty';
      this.schedule(cell.top);
    }
    this.edited.clear();
    return session;
  }

  private reconsider(): void {
    const listed = this.stale === 'cells';
    const candidates = listed
      ? this.inputs
      : [...new Set([...this.influential, ...[...this.edited].map(({ id }) => id)])]
          .map(id => this.byId.get(id)!)
          .sort((a, b) => a.order - b.order);
    const influential = candidates.filter(({ text }) => mayInfluence(text));
    this.influential.clear();
    for (const { id } of influential) this.influential.add(id);
    const needs = this.needsOf(influential);
    const key = JSON.stringify([
      this.workspace.keyOf(needs),
      this.setup.path,
      this.setup.platformNames
    ]);
    if (key !== this.session?.key) this.startSession(key, needs);
    this.session!.project.write(needs.written);
    if (listed || !this.cells.length) this.listCells();
    this.generation = this.workspace.generation;
    this.stale = undefined;
  }

  private needsOf(influential: readonly CellInput[]): Needs {
    const { path, environment, settings: layers } = this.setup;
    this.settings = resolveSettings(layers, [], '__main__');
    const parsed = influential.map(({ id, text }) => this.parse(id, text));
    const own = parsed.filter(cell => !cell.writes);
    const comments: Comment[] = own.flatMap(cell =>
      cell.comments.filter(comment => isSettingsComment(comment.text))
    );
    if (comments.length) this.settings = resolveSettings(layers, comments, '__main__');
    const settingsKey = JSON.stringify([layers, comments.map(comment => comment.text)]);
    if (settingsKey !== this.settingsKey) for (const cell of this.cells) this.unreported.add(cell);
    this.settingsKey = settingsKey;

    const written = new Map<string, string>();
    for (const { writes } of parsed) {
      const target = writes && joinPath(dirname(path), writes.path);
      if (target)
        written.set(target, (writes.append ? `${written.get(target) ?? ''}\n` : '') + writes.text);
    }
    const paths = findSearchPaths(
      { path, roots: [dirname(path)], platform: this.settings.platform ?? environment.platform },
      own.map(cell => (cell.automagic?.cell ?? cell).body),
      name => this.assignedValue(name)
    );
    return { environment, settings: this.settings, paths, written };
  }

  /** The expression that the notebook last assigns to a name at the top of a cell. */
  private assignedValue(name: string): Expr | undefined {
    for (const { id, text } of this.inputs.toReversed()) {
      if (!text.includes(name)) continue;
      const assignment = this.parse(id, text).body.findLast(
        statement =>
          statement.kind === 'Assign' &&
          statement.targets.some(target => target.kind === 'Name' && target.id === name)
      );
      if (assignment?.kind === 'Assign') return assignment.value;
    }
    return undefined;
  }

  private startSession(key: string, needs: Needs): void {
    const project = this.workspace.projectFor(needs);
    const namespace = new Namespace(
      unit => this.schedule(unit),
      topic => this.kernel.answer(topic),
      project.topics
    );
    this.kernel.namespace = namespace;
    const { path, platformNames = [] } = this.setup;
    this.session = {
      key,
      project,
      namespace,
      revision: project.topics.revision,
      runner: new CellRunner({ path, namespace, project, kernel: this.kernel, platformNames })
    };
    this.cells = [];
    this.byId.clear();
    this.edited.clear();
    this.unreported.clear();
    this.helperFaults = new HelperFaults();
    this.urgent = this.halfTyped = undefined;
  }

  private listCells(): void {
    const { namespace } = this.session!;
    const before = this.cells;
    const cells = this.inputs.map(
      ({ id, text, silent = false }) => this.byId.get(id) ?? new Cell(id, text, silent)
    );
    this.byId = new Map(cells.map(cell => [cell.id, cell]));
    for (const cell of before) {
      if (this.byId.has(cell.id)) continue;
      this.kernel.cellEdited(cell);
      namespace.remove(cell);
      this.helperFaults.note(cell, true);
      for (const set of [this.edited, this.unreported]) set.delete(cell);
      if (this.urgent === cell) this.urgent = undefined;
    }
    for (const known of [this.parses, this.taken])
      for (const id of known.keys()) if (!this.byId.has(id)) known.delete(id);
    const kept = cells.filter(cell => cell.order >= 0);
    const swapped = kept.flatMap((cell, i) =>
      i > 0 && cell.order < kept[i - 1].order ? [kept[i - 1], cell] : []
    );
    const added = before.length ? cells.filter(cell => cell.order < 0) : [];
    for (const cell of [...swapped, ...added]) this.kernel.cellEdited(cell);
    cells.forEach((cell, order) => (cell.order = order));
    this.cells = cells;
    this.next.top = this.next.body = 0;
    this.nextSweep = Infinity;
    cells.forEach((cell, i) => this.update(cell, this.inputs[i]));
    if (!swapped.length) return;
    namespace.reorder();
    for (const cell of cells) for (const unit of cell.units) namespace.ledger.suspect(unit);
  }

  private schedule({ cell, kind }: Pick<Unit, 'cell' | 'kind'>): void {
    if (kind === 'body') cell.bodies.rewind();
    // A sweep is finished first, or each of many cells would send it back over all before it.
    if (kind === 'top' && this.isSweeping && cell.order < this.next.top)
      this.nextSweep = Math.min(this.nextSweep, cell.order);
    else this.next[kind] = Math.min(this.next[kind], cell.order);
  }

  /** Top levels go in order, and bodies after them all, since a body may use any cell's names. */
  private nextUnit({ namespace }: Session): Unit | undefined {
    const { urgent } = this;
    if (urgent?.top.state === 'clean' && this.next.top >= urgent.order) {
      const body = urgent.bodies.pending(namespace.ledger);
      if (body) return body;
      this.urgent = undefined;
    }
    const { cells, next } = this;
    while (next.top < cells.length || this.nextSweep < cells.length) {
      if (next.top >= cells.length) [next.top, this.nextSweep] = [this.nextSweep, Infinity];
      const { top } = cells[next.top];
      namespace.ledger.verify(top);
      if (top.state === 'dirty') return top;
      next.top++;
    }
    for (; next.body < cells.length; next.body++) {
      const body = cells[next.body].bodies.pending(namespace.ledger);
      if (body) return body;
    }
    return undefined;
  }

  step(): boolean {
    const session = this.prepare();
    const unit = this.nextUnit(session);
    if (!unit) return false;
    const { cell } = unit;
    this.isSweeping = unit.kind === 'top';
    try {
      session.runner.run(unit);
    } finally {
      this.isSweeping = false;
    }
    this.unitsRun++;
    this.kernel.cellChecked(cell);
    if (unit.kind === 'top') {
      this.schedule({ cell, kind: 'body' });
      this.helperFaults.note(cell);
    }
    this.unreported.add(cell);
    return true;
  }

  takeChanges(): Map<string, CellResult> {
    const changes = new Map<string, CellResult>();
    if (this.stale) return changes;
    this.placeHelperFaults();
    for (const cell of this.unreported) {
      if (cell.top.state !== 'clean' || cell.bodies.pending() || this.edited.has(cell)) continue;
      this.unreported.delete(cell);
      const result = this.result(cell.id);
      const text = result === NO_RESULT ? '' : JSON.stringify(result);
      if (this.taken.get(cell.id) !== text) changes.set(cell.id, result);
      this.taken.set(cell.id, text);
    }
    return changes;
  }

  /** Only when every top level has run are all the callers known. */
  private placeHelperFaults(): void {
    if (Math.min(this.next.top, this.nextSweep) < this.cells.length) return;
    for (const id of this.helperFaults.settle(this.cells))
      if (this.byId.has(id)) this.unreported.add(this.byId.get(id)!);
  }

  result(cellId: string): CellResult {
    this.placeHelperFaults();
    const cell = this.byId.get(cellId);
    if (!cell?.source) return NO_RESULT;
    const { minor } = this.session!.project.library.target;
    const shown = {
      text: cell.text,
      parsed: cell.source,
      kind: 'notebook',
      silent: cell.silent,
      minor
    } as const;
    if (this.halfTyped?.cell === cell)
      return resultOf({ ...shown, ...this.halfTyped }, [], this.settings);
    const result = resultOf(
      shown,
      [this.helperFaults.outputOf(cell), ...cell.bodies.outputs],
      this.settings
    );
    if (!result.diagnostics.length) return result;
    const numberOf = (id: string): number | undefined =>
      this.byId.has(id) ? this.byId.get(id)!.order + 1 : undefined;
    const diagnostics = result.diagnostics.map(each => withCellNumbers(each, cellId, numberOf));
    return { ...result, diagnostics };
  }

  cellTexts(): readonly CellInput[] {
    return this.inputs;
  }

  scratch(): Inspectable {
    this.twin ??= new NotebookDocument(this.workspace, this.setup);
    this.twin.configure(this.setup);
    return this.twin;
  }

  inspect<T>(
    cellId: string,
    text: string | undefined,
    observer: Observer,
    ask: (inspection: Inspection) => T
  ): T | undefined {
    this.admitHalfTyped();
    while (this.step());
    const cell = this.byId.get(cellId);
    if (!cell) return undefined;
    const parsed =
      text === undefined
        ? cell.bound!.parsed
        : parseCell(text, { pythonCellMagics: this.settings.pythonCellMagics });
    return this.session!.runner.inspect(cell, text ?? cell.text, parsed, observer, ask);
  }

  close(): void {
    this.twin?.close();
    this.setCells([]);
    this.session = undefined;
    this.cells = [];
    for (const kept of [this.byId, this.parses, this.taken, this.edited, this.unreported])
      kept.clear();
  }
}

function mayInfluence(text: string): boolean {
  return mayChangePaths(text) || /#\s*(?:mypy|pyright):|%%(?:writefile|file)\b/.test(text);
}
