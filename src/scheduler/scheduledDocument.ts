/** One open document: its cells, its steps, its waiting questions, and what is new to report. */
import { RETRY_DELAYS_MS, TYPING_PAUSE_MS } from '../base/limits';
import type { Mode } from '../base/metadata';
import { reasonOf } from '../base/reason';
import { resolveSettings } from '../config/settings';
import type { CellResult } from '../diagnostics/results';
import { distinctPackages, type UnseenPackage } from '../diagnostics/unseenPackages';
import { NotLoaded } from '../modules/fileSystem';
import type { CellInput, Document, DocumentSetup, Program } from '../program/api';
import type { Comment } from '../syntax/ast';
import { importedModules, settingsComments } from './cellTexts';
import type { Reader } from './fileSource';

const NO_RESULT: CellResult = { diagnostics: [], reveals: [] };
const CLOSED = 'The document was closed.';

/** What a host does for one of its documents. */
export interface DocumentClient {
  /** How the document is to be checked now. May throw `NotLoaded`. */
  setUp(): DocumentSetup;
  /** Called after each slice of work, also if nothing is new. */
  report(report: Report): void;
}

export interface Report {
  /** The version whose text the changes describe. */
  readonly version: number;
  /** Results that differ from those reported before. A cell has none at first, and none once gone. */
  readonly changes: ReadonlyMap<string, CellResult>;
  readonly isChecking: boolean;
  /** Why the check has stopped. It is tried again by itself. */
  readonly failure: string | undefined;
  /** What all the settings together ask for, once they have been read. */
  readonly mode: Mode | undefined;
  readonly unseen: readonly UnseenPackage[] | undefined;
}

/** A document that has no steps left. */
export interface CheckedDocument {
  readonly document: Document;
  readonly setup: DocumentSetup;
  /** By id, in order. */
  readonly cells: ReadonlyMap<string, CellInput>;
  /** Says that the question has given the document steps to do. */
  readonly changed: () => void;
  /** All the scheduler's documents, by path. They may have steps left. */
  readonly open: ReadonlyMap<string, Document>;
}

export interface Question {
  /** Lets `NotLoaded` pass, and is called again when the file has come. */
  answer(checked: CheckedDocument): void;
  fail(reason: string): void;
}

/** What a document needs of its scheduler. */
export interface DocumentHost {
  readonly program: Program;
  /** Fetches a file that the check has met and does not have. */
  load(miss: NotLoaded, reader: Reader): Promise<void>;
  wake(): void;
  touched(isEdit: boolean): void;
  /** A file that others may import has been opened, edited or closed. */
  moduleChanged(): void;
  closed(): void;
  openDocuments(): ReadonlyMap<string, Document>;
}

export class ScheduledDocument {
  private cells = new Map<string, CellInput>();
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
  private pause: ReturnType<typeof setTimeout> | undefined;
  private readonly questions: Question[] = [];
  private mode: Mode | undefined;
  /** The cells of which the host has a result. */
  private readonly reported = new Set<string>();
  private changes = new Map<string, CellResult>();
  /** By cell. */
  private readonly unseen = new Map<string, readonly UnseenPackage[]>();
  private isClosed = false;

  constructor(
    private readonly client: DocumentClient,
    private readonly host: DocumentHost
  ) {}

  /** Nothing until the check has started. */
  get opened(): { readonly document: Document; readonly setup: DocumentSetup } | undefined {
    return this.checked;
  }

  get hasWork(): boolean {
    if (this.version === undefined || this.awaited > 0 || this.failure !== undefined) return false;
    return this.isSetupStale || this.hasSteps || this.questions.length > 0;
  }

  /** `cells` are the new and the changed ones. `order` is every id, if the list has changed. */
  edit(version: number, cells: readonly CellInput[], order: readonly string[] | undefined): void {
    this.version = version;
    this.noteTyping();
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
    this.tellImporters();
    this.host.touched(true);
    this.hasSteps = true;
    this.resume();
  }

  /** The question is put once the latest text has been checked. */
  ask(question: Question): void {
    if (this.isClosed) return question.fail(CLOSED);
    this.questions.push(question);
    this.host.touched(false);
    this.resume();
  }

  mayHaveSteps(): void {
    this.hasSteps = true;
    this.host.wake();
  }

  setupChanged(): void {
    this.isSetupStale = true;
    this.resume();
  }

  /** Holds the work back until `loading` is done. If that fails, so does the check. */
  waitFor(loading: Promise<void>): void {
    this.awaited++;
    void loading
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.awaited--;
        this.host.wake();
      });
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

  report(): void {
    if (this.version === undefined || this.isClosed) return;
    const { version, changes, failure } = this;
    this.changes = new Map();
    for (const [id, result] of changes) {
      if (result === NO_RESULT) this.reported.delete(id);
      else this.reported.add(id);
    }
    this.client.report({
      version,
      changes,
      failure,
      isChecking: this.hasSteps || this.isSetupStale,
      mode: (this.mode ??= this.findMode()),
      unseen: this.unseen.size > 0 ? distinctPackages([...this.unseen.values()].flat()) : undefined
    });
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retry);
    clearTimeout(this.pause);
    this.checked?.document.close();
    this.failQuestions(CLOSED);
    this.host.closed();
    this.tellImporters();
  }

  private noteTyping(): void {
    const { document } = this.checked ?? {};
    if (!document?.setTyping) return;
    document.setTyping(true);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      if (document.setTyping!(false)) this.mayHaveSteps();
    }, TYPING_PAUSE_MS);
  }

  private setUp(): void {
    const setup = this.client.setUp();
    if (!this.checked) {
      const document = this.host.program.open(setup);
      document.setCells([...this.cells.values()]);
      this.checked = { document, setup };
      this.tellImporters();
    } else if (JSON.stringify(setup) !== JSON.stringify(this.checked.setup)) {
      this.checked.document.configure(setup);
      this.checked.setup = setup;
      this.hasSteps = true;
      this.tellImporters();
    }
    this.mode = undefined;
    this.isSetupStale = false;
  }

  private tellImporters(): void {
    if (this.checked && this.checked.setup.kind !== 'notebook') this.host.moduleChanged();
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

  private findMode(): Mode | undefined {
    if (!this.checked) return undefined;
    const ids = this.comments.size > 1 ? this.cells.keys() : this.comments.keys();
    const comments = [...ids].flatMap(id => this.comments.get(id) ?? []);
    return resolveSettings(this.checked.setup.settings, comments, '__main__').mode;
  }

  private noteComments(id: string, comments: Comment[]): void {
    if (comments.length > 0) this.comments.set(id, comments);
    else if (!this.comments.delete(id)) return;
    this.mode = undefined;
  }

  private answerNext(): void {
    const [question] = this.questions;
    try {
      question.answer({
        ...this.checked!,
        cells: this.cells,
        changed: () => this.mayHaveSteps(),
        open: this.host.openDocuments()
      });
    } catch (error) {
      if (error instanceof NotLoaded) return this.interrupted(error);
      question.fail(reasonOf(error));
    }
    this.questions.shift();
  }

  private failQuestions(reason: string): void {
    for (const question of this.questions.splice(0)) question.fail(reason);
  }

  private interrupted(error: unknown): void {
    if (!(error instanceof NotLoaded)) return this.fail(error);
    const reader = { importedModules: () => importedModules(this.cells.values()) };
    this.waitFor(this.host.load(error, reader));
  }

  private fail(error: unknown): void {
    console.error('jupyterlab-typecheck:', error);
    if (this.isClosed) return;
    this.failure = reasonOf(error);
    const delay = RETRY_DELAYS_MS[Math.min(this.failures++, RETRY_DELAYS_MS.length - 1)];
    this.retry = setTimeout(() => this.resume(), delay);
    this.report();
    this.failQuestions(this.failure);
  }

  private resume(): void {
    clearTimeout(this.retry);
    this.failure = undefined;
    this.host.wake();
  }
}
