/** The worker's side of one document: its cells, its place in the program, and its queries. */
import { resolveSettings } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import { distinctPackages, type UnseenPackage } from '../diagnostics/unseenPackages';
import { NotLoaded } from '../modules/fileSystem';
import type { Document, DocumentSetup } from '../program/api';
import { reasonOf } from '../protocol/calls';
import type {
  CellText,
  CheckStatus,
  DocumentOptions,
  FromWorker,
  Notice,
  Outcome
} from '../protocol/messages';
import type { Comment } from '../syntax/ast';
import { importedModules, settingsComments } from './cellTexts';
import { documentSetup } from './documentSetup';
import type { KernelLink } from './packages/kernelLink';
import { projectPath } from './projectFiles';
import type { QueryContext } from './queries';
import type { Workspace } from './workspace';

/** The waits before each new try after a failure, such as a lost download. The last repeats. */
const RETRY_DELAYS_MS = [1000, 3000, 10_000, 30_000];
const NO_RESULT: CellResult = { diagnostics: [], reveals: [] };

interface WaitingQuery {
  readonly id: number;
  readonly answer: (context: QueryContext) => unknown;
}

export interface DocumentHost {
  readonly workspace: Workspace;
  post(message: FromWorker): void;
  /** Some document may have work to do. */
  wake(): void;
}

export class OpenDocument {
  readonly link: KernelLink;
  private cells = new Map<string, CellText>();
  private readonly comments = new Map<string, Comment[]>();
  private version: number | undefined;
  private checked: { document: Document; setup: DocumentSetup } | undefined;
  private isSetupStale = true;
  private hasSteps = true;
  /** Loads under way that the next step would only wait for. */
  private awaited = 0;
  private failure: string | undefined;
  private failures = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private queries: WaitingQuery[] = [];
  private notices: Notice[] = [];
  private mode: CheckStatus['mode'];
  /** The cells of which the page has a result. */
  private readonly reported = new Set<string>();
  private changes = new Map<string, CellResult>();
  /** By cell. */
  private readonly unseen = new Map<string, readonly UnseenPackage[]>();
  private lastStatus = '';
  private isClosed = false;

  constructor(
    readonly id: number,
    private options: DocumentOptions,
    private readonly host: DocumentHost
  ) {
    this.link = host.workspace.kernels.link(id);
  }

  get hasWork(): boolean {
    if (this.version === undefined || this.awaited > 0 || this.failure !== undefined) return false;
    return this.isSetupStale || this.hasSteps || this.queries.length > 0;
  }

  configure(options: DocumentOptions): void {
    this.setDraft(undefined);
    this.options = options;
    this.setDraft(this.cells.values().next().value?.text);
    // The page waits for an answer, even if nothing comes of the change.
    this.lastStatus = '';
    const { kernels } = this.host.workspace;
    this.waitFor(kernels.identify(this.link, options.kernelKey, options.kernelId));
    this.setupChanged();
  }

  edit(version: number, cells: readonly CellText[], order: readonly string[] | undefined): void {
    this.version = version;
    for (const cell of cells) {
      this.cells.set(cell.id, cell);
      this.noteComments(cell.id, settingsComments(cell.text));
    }
    if (order) {
      this.cells = new Map(order.map(id => [id, this.cells.get(id)!]));
      for (const id of this.reported) if (!this.cells.has(id)) this.changes.set(id, NO_RESULT);
      for (const id of this.comments.keys()) if (!this.cells.has(id)) this.noteComments(id, []);
      for (const id of this.unseen.keys()) if (!this.cells.has(id)) this.unseen.delete(id);
      if (this.comments.size > 1) this.mode = undefined;
      this.checked?.document.setCells([...this.cells.values()]);
    } else {
      for (const cell of cells) this.checked?.document.editCell(cell);
    }
    if (cells.length > 0) this.setDraft(cells[0].text);
    this.hasSteps = true;
    this.resume();
  }

  ask(id: number, answer: WaitingQuery['answer']): void {
    if (this.isClosed) return this.answer(id, { error: 'The document was closed.' });
    this.queries.push({ id, answer });
    this.resume();
  }

  filesChanged(): void {
    this.hasSteps = true;
    this.setupChanged();
  }

  setupChanged(): void {
    this.isSetupStale = true;
    this.resume();
  }

  /** Works until the deadline, or until `isUrgent` and there is something new to show. */
  work(deadline: number, isUrgent: boolean): boolean {
    try {
      if (this.isSetupStale) this.setUp();
      const { document } = this.checked!;
      while (this.hasSteps) {
        this.hasSteps = document.step();
        if (isUrgent) this.collect();
        if ((isUrgent && this.changes.size > 0) || performance.now() >= deadline) break;
      }
      this.collect();
    } catch (error) {
      this.collect();
      this.interrupted(error);
    }
    const hasNews = this.changes.size > 0;
    if (!this.hasSteps && !this.isSetupStale) this.failures = 0;
    this.report();
    if (this.hasWork && !this.hasSteps && !this.isSetupStale) this.answerNext();
    return hasNews;
  }

  /** Tells the page what is new, if anything is. */
  report(): void {
    if (this.version === undefined || this.isClosed) return;
    const { version, changes } = this;
    const status = this.status();
    const summary = JSON.stringify([version, status]);
    if (changes.size === 0 && summary === this.lastStatus) return;
    this.lastStatus = summary;
    this.changes = new Map();
    for (const [id, result] of changes) {
      if (result === NO_RESULT) this.reported.delete(id);
      else this.reported.add(id);
    }
    this.host.post({ type: 'progress', document: this.id, version, changes: [...changes], status });
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retry);
    this.checked?.document.close();
    this.rejectQueries('The document was closed.');
    this.host.workspace.kernels.unlink(this.link);
    this.setDraft(undefined);
  }

  private get environmentLink(): KernelLink {
    const borrowed = this.options.kind === 'module' && this.host.workspace.kernels.anyLink();
    return borrowed || this.link;
  }

  private setUp(): void {
    const { files, program } = this.host.workspace;
    const { setup, notices } = documentSetup(this.options, this.environmentLink, files);
    this.notices = notices;
    if (!this.checked) {
      const document = program.open(setup);
      document.setCells([...this.cells.values()]);
      this.checked = { document, setup };
    } else if (JSON.stringify(setup) !== JSON.stringify(this.checked.setup)) {
      this.checked.document.configure(setup);
      this.checked.setup = setup;
      this.hasSteps = true;
    }
    this.mode = undefined;
    this.isSetupStale = false;
  }

  private collect(): void {
    for (const [id, result] of this.checked?.document.takeChanges() ?? []) {
      if (!this.cells.has(id)) continue;
      if (result.unseen) this.unseen.set(id, result.unseen);
      else this.unseen.delete(id);
      if (result.diagnostics.length + result.reveals.length > 0) this.changes.set(id, result);
      else if (this.reported.has(id)) this.changes.set(id, NO_RESULT);
      else this.changes.delete(id);
    }
  }

  private status(): CheckStatus {
    const link = this.environmentLink;
    const { reading, waiting, notices } = this.host.workspace.packages.statusOf(link);
    const problems = link.problem ? [`The kernel's packages are unknown: ${link.problem}`] : [];
    const isChecking = this.hasSteps || this.isSetupStale || reading.length > 0;
    if (this.checked && this.mode === undefined) {
      const ids = this.comments.size > 1 ? this.cells.keys() : this.comments.keys();
      const comments = [...ids].flatMap(id => this.comments.get(id) ?? []);
      this.mode = resolveSettings(this.checked.setup.settings, comments, '__main__').mode;
    }
    return {
      state: this.failure !== undefined ? 'failed' : isChecking ? 'checking' : 'done',
      reason: this.failure,
      mode: this.mode,
      reading,
      waiting,
      unseen: this.unseen.size > 0 ? distinctPackages([...this.unseen.values()].flat()) : undefined,
      notices: [...this.notices, ...notices, ...problems.map(message => ({ message }))]
    };
  }

  private noteComments(id: string, comments: Comment[]): void {
    if (comments.length > 0) this.comments.set(id, comments);
    else if (!this.comments.delete(id)) return;
    this.mode = undefined;
  }

  /** Documents that import an open `.py` file see it as it is being edited. */
  private setDraft(text: string | undefined): void {
    const { kind, drive, path } = this.options;
    const { workspace } = this.host;
    if (kind === 'module' && workspace.project.setDraft(projectPath(drive, path), text)) {
      workspace.filesChanged('project');
    }
  }

  private answerNext(): void {
    const { id, answer } = this.queries[0];
    const { files, program } = this.host.workspace;
    try {
      const changed = (): void => void (this.hasSteps = true);
      const context = { ...this.checked!, program, files, cells: this.cells, changed };
      this.answer(id, { value: answer(context) });
    } catch (error) {
      if (error instanceof NotLoaded) return this.interrupted(error);
      this.answer(id, { error: reasonOf(error) });
    }
    this.queries.shift();
  }

  private answer(id: number, outcome: Outcome): void {
    this.host.post({ type: 'answer', id, outcome });
  }

  private rejectQueries(error: string): void {
    for (const { id } of this.queries.splice(0)) this.answer(id, { error });
  }

  private interrupted(error: unknown): void {
    if (!(error instanceof NotLoaded)) return this.fail(error);
    const reader = { importedModules: () => importedModules(this.cells.values()) };
    this.waitFor(this.host.workspace.files.load(error, reader));
  }

  private waitFor(loading: Promise<void>): void {
    this.awaited++;
    void loading
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.awaited--;
        this.host.wake();
      });
  }

  private fail(error: unknown): void {
    console.error('jupyterlab-typecheck:', error);
    if (this.isClosed) return;
    this.failure = reasonOf(error);
    const delay = RETRY_DELAYS_MS[Math.min(this.failures++, RETRY_DELAYS_MS.length - 1)];
    this.retry = setTimeout(() => this.resume(), delay);
    this.report();
    this.rejectQueries(this.failure);
  }

  private resume(): void {
    clearTimeout(this.retry);
    this.failure = undefined;
    this.host.wake();
  }
}
