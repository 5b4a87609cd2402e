/**
 * Keeps the worker's copy of one document in step with the user's, and the results in step with
 * the text. The work for a keystroke depends on the edited cell alone.
 */
import type { CellChange, ISharedText } from '@jupyter/ydoc';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { ServiceManager } from '@jupyterlab/services';
import { Signal } from '@lumino/signaling';

import type { Mode, NotebookChoices } from '../../base/metadata';
import { withCellNumbers } from '../../diagnostics/places';
import type { CellResult } from '../../diagnostics/results';
import type { CheckStatus, DocumentOptions, Progress } from '../../protocol/messages';
import type { QueryName, QueryParams, QueryResult } from '../../protocol/queries';
import { cellNumbers } from '../editing/places';
import { SilentKernel } from '../kernel/silentKernel';
import type { ICheckSession, Preferences, ProblemCounts, Typing } from '../tokens';
import { moduleCellList, notebookCellList, type CellList } from './cellList';
import { ModelRegistry } from './modelRegistry';
import { ShownResults } from './shownResults';
import { WorkerClient, type WorkerUser } from './workerClient';

const STARTING: CheckStatus = { state: 'checking', reading: [], waiting: [], notices: [] };

let nextId = 0;

/** What all sessions share. */
export interface SessionHost {
  readonly services: ServiceManager.IManager;
  readonly models: ModelRegistry;
  readonly worker: WorkerClient;
  readonly preferences: Preferences;
}

export class CheckSession implements ICheckSession, WorkerUser {
  readonly id = nextId++;
  readonly statusChanged = new Signal<this, void>(this);
  readonly cellsChanged = new Signal<this, void>(this);
  readonly resultsChanged = new Signal<this, readonly string[]>(this);
  readonly disposed = new Signal<this, void>(this);
  readonly kernel: SilentKernel | undefined;
  isPython = false;
  isActive = false;
  status = STARTING;
  choices: NotebookChoices = {};
  cellIds: string[] = [];

  private readonly list: CellList;
  private readonly shown = new ShownResults();
  private cells = new Map<string, CodeEditor.IModel>();
  private readonly idOfText = new WeakMap<ISharedText, string>();
  /** The last version that was sent. Unsent changes belong to the next. */
  private version = 0;
  private readonly unsent = new Set<string>();
  private isOrderUnsent = false;
  private sentOptions = '';
  private sendTimer: ReturnType<typeof setTimeout> | undefined;
  private isAnnouncing = false;

  constructor(
    private readonly checker: SessionHost,
    readonly context: DocumentRegistry.Context,
    readonly kind: 'notebook' | 'module'
  ) {
    if (kind === 'notebook') {
      const notebook = context.model as INotebookModel;
      this.list = notebookCellList(notebook);
      this.kernel = new SilentKernel(context.sessionContext);
      this.kernel.changed.connect(this.sendKernelState, this);
      notebook.cells.changed.connect(this.readCells, this);
      notebook.metadataChanged.connect(this.configure, this);
      context.sessionContext.kernelChanged.connect(this.configure, this);
    } else {
      this.list = moduleCellList(context);
      // A Markdown file may have become a notebook.
      context.saveState.connect(this.configure, this);
    }
    context.pathChanged.connect(this.configure, this);
    context.saveState.connect(this.finishTyping, this);
    void context.ready.then(() => {
      this.readCells();
      this.configure();
    });
  }

  get mode(): Mode {
    const byDefault = this.checker.preferences.strict ? 'strict' : 'standard';
    return this.choices.mode ?? this.status.mode ?? byDefault;
  }

  get counts(): ProblemCounts {
    return this.shown.counts;
  }

  get isChecking(): boolean {
    return this.status.state === 'checking';
  }

  cellModel(cellId: string): CodeEditor.IModel | undefined {
    return this.cells.get(cellId);
  }

  result(cellId: string): CellResult {
    const result = this.shown.get(cellId);
    if (!result.diagnostics.some(({ marked }) => marked)) return result;
    // The checker knows the code cells only, and people count them all.
    const numbers = cellNumbers(this);
    return {
      ...result,
      diagnostics: result.diagnostics.map(each =>
        withCellNumbers(each, cellId, id => numbers.get(id))
      )
    };
  }

  query<N extends QueryName>(name: N, params: QueryParams<N>): Promise<QueryResult<N>> {
    if (!this.isActive) return Promise.reject(new Error('Type checking is off.'));
    this.sendEdits();
    return this.checker.worker.query(this.id, name, params);
  }

  async checkNow(): Promise<void> {
    if (!this.isActive) return;
    this.setTyping(undefined);
    this.checker.worker.ensureRunning();
    // A failure is in the status.
    await this.query('recheck', null).catch(() => undefined);
  }

  choose(changes: NotebookChoices): void {
    this.list.choose(changes);
  }

  setTyping(typing: Typing | undefined): void {
    this.shown.setTyping(typing);
    this.announce();
  }

  refresh(scope: 'project' | 'all'): void {
    if (this.isActive) this.checker.worker.send({ type: 'refresh', document: this.id, scope });
  }

  /** Acts on a change of the metadata, the path, the kernel or the preferences. */
  configure(): void {
    if (!this.context.isReady || this.context.isDisposed) return;
    this.isPython = this.list.isPython();
    this.choices = this.list.choices();
    const wasActive = this.isActive;
    const { enabled } = this.checker.preferences;
    this.isActive = enabled && this.isPython && this.choices.mode !== 'off';
    if (!this.isActive) {
      this.checker.worker.close(this.id);
      this.shown.clear();
      this.status = STARTING;
    } else if (wasActive) {
      this.sendOptions();
    } else {
      this.checker.worker.open(this.id, this);
    }
    if (this.isActive !== wasActive) this.cells.forEach(model => this.checker.models.notify(model));
    this.announce();
  }

  sendAll(): void {
    // The new worker reports only cells that have results, and knows nothing of the old ones.
    this.shown.expectAll(this.version + 1);
    this.sentOptions = '';
    this.status = { ...this.status, state: 'checking' };
    this.sendOptions();
    this.sendKernelState();
    this.cellIds.forEach(id => this.unsent.add(id));
    this.isOrderUnsent = true;
    this.sendEdits();
  }

  progress({ version, changes, status }: Progress): void {
    this.shown.receive(version, changes, status.state === 'done');
    const isBehind = version < this.version || this.sendTimer !== undefined;
    this.status = isBehind && status.state === 'done' ? { ...status, state: 'checking' } : status;
    this.announce();
  }

  fail(reason: string): void {
    this.status = { ...STARTING, mode: this.status.mode, state: 'failed', reason };
    this.announce();
  }

  dispose(): void {
    this.isActive = false;
    clearTimeout(this.sendTimer);
    this.checker.worker.close(this.id);
    this.kernel?.dispose();
    this.cells.forEach(model => this.checker.models.place(model, undefined));
    this.disposed.emit();
    Signal.clearData(this);
  }

  private readCells(): void {
    if (!this.context.isReady || this.context.isDisposed) return;
    const before = this.cells;
    this.cells = this.list.models();
    this.cellIds = [...this.cells.keys()];
    for (const [id, model] of before) {
      if (this.cells.get(id) === model) continue;
      this.checker.models.place(model, undefined);
      if (this.cells.has(id)) continue;
      this.unsent.delete(id);
      this.shown.hide(id, this.version + 1);
    }
    for (const [id, model] of this.cells) {
      if (before.get(id) === model) continue;
      this.checker.models.place(model, { session: this, cellId: id });
      this.idOfText.set(model.sharedModel, id);
      model.sharedModel.changed.connect(this.onCellChanged, this);
      this.unsent.add(id);
      this.shown.hide(id, this.version + 1);
    }
    this.isOrderUnsent = true;
    this.sendSoon();
    this.cellsChanged.emit();
  }

  private onCellChanged(text: ISharedText, change: CellChange): void {
    const id = this.idOfText.get(text);
    if (id === undefined || this.cells.get(id)?.sharedModel !== text) return;
    if (change.sourceChange) this.shown.edit(id, change.sourceChange, this.version + 1);
    else if (change.metadataChange?.has('tags')) this.shown.touch(id);
    else return;
    this.unsent.add(id);
    this.sendSoon();
  }

  private finishTyping(): void {
    this.setTyping(undefined);
  }

  private sendSoon(): void {
    if (!this.isActive) return;
    clearTimeout(this.sendTimer);
    this.sendTimer = setTimeout(() => this.sendEdits(), this.checker.preferences.delay);
    this.expectResults();
  }

  private sendEdits(): void {
    clearTimeout(this.sendTimer);
    this.sendTimer = undefined;
    if (!this.isActive || (this.unsent.size === 0 && !this.isOrderUnsent)) return;
    const cells = [...this.unsent].map(id => this.list.input(id, this.cells.get(id)!));
    const order = this.isOrderUnsent ? this.cellIds : undefined;
    this.unsent.clear();
    this.isOrderUnsent = false;
    const { worker } = this.checker;
    worker.send({ type: 'edit', document: this.id, version: ++this.version, cells, order });
    worker.ensureRunning();
  }

  private sendOptions(): void {
    const { services, preferences, worker } = this.checker;
    const { contents, kernelspecs, serverSettings } = services;
    const { path, sessionContext } = this.context;
    const kernel = sessionContext.session?.kernel;
    const kernelName = kernel?.name ?? this.list.savedKernelName() ?? kernelspecs.specs?.default;
    const options: DocumentOptions = {
      drive: contents.driveName(path),
      path: contents.localPath(path),
      kind: this.kind,
      choices: this.choices,
      preferences,
      // Several servers may share an origin, and with it the cache.
      kernelKey: `${serverSettings.baseUrl} ${kernelName}`,
      kernelId: kernel?.id
    };
    const text = JSON.stringify(options);
    if (text === this.sentOptions) return;
    this.sentOptions = text;
    worker.send({ type: 'configure', document: this.id, options });
    this.expectResults();
  }

  private sendKernelState(): void {
    if (!this.isActive || !this.kernel) return;
    this.checker.worker.send({ type: 'kernel', document: this.id, state: this.kernel.state });
  }

  private expectResults(): void {
    if (this.status.state === 'done') this.status = { ...this.status, state: 'checking' };
    this.announce();
  }

  /** Waits a moment, because an edit is heard in the middle of its editor's update. */
  private announce(): void {
    if (this.isAnnouncing) return;
    this.isAnnouncing = true;
    queueMicrotask(() => {
      this.isAnnouncing = false;
      const changed = this.shown.takeChanged();
      for (const id of changed) {
        const model = this.cells.get(id);
        if (model) this.checker.models.notify(model);
      }
      if (changed.length > 0) this.resultsChanged.emit(changed);
      this.statusChanged.emit();
    });
  }
}
