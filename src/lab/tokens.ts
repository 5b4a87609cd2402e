/** What the feature plugins build on. */
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import { Token } from '@lumino/coreutils';
import type { IDisposable } from '@lumino/disposable';
import type { ISignal } from '@lumino/signaling';
import type { Widget } from '@lumino/widgets';

import type { Mode, NotebookChoices } from '../base/metadata';
import type { CellResult } from '../diagnostics/results';
import type { CheckerPreferences, CheckStatus, KernelState } from '../protocol/messages';
import type { QueryName, QueryParams, QueryResult } from '../protocol/queries';

export const ITypeChecker = new Token<ITypeChecker>(
  'jupyterlab-typecheck:ITypeChecker',
  'The type checking sessions of the open notebooks and Python files.'
);

export const CommandIDs = {
  checkNotebook: 'jupyterlab-typecheck:check-notebook',
  toggleStrict: 'jupyterlab-typecheck:toggle-strict',
  setMode: 'jupyterlab-typecheck:set-mode',
  showProblems: 'jupyterlab-typecheck:show-problems',
  nextProblem: 'jupyterlab-typecheck:next-problem',
  previousProblem: 'jupyterlab-typecheck:previous-problem',
  toggleCellSilence: 'jupyterlab-typecheck:toggle-cell-silence',
  showType: 'jupyterlab-typecheck:show-type',
  showSignature: 'jupyterlab-typecheck:show-signature',
  goToDefinition: 'jupyterlab-typecheck:go-to-definition',
  findReferences: 'jupyterlab-typecheck:find-references',
  rename: 'jupyterlab-typecheck:rename',
  undoRename: 'jupyterlab-typecheck:undo-rename',
  toggleInlayHints: 'jupyterlab-typecheck:toggle-inlay-hints',
  writeAnnotation: 'jupyterlab-typecheck:write-annotation',
  annotateFromRun: 'jupyterlab-typecheck:annotate-from-run',
  quickFix: 'jupyterlab-typecheck:quick-fix',
  explain: 'jupyterlab-typecheck:explain'
} as const;

export interface Preferences extends CheckerPreferences {
  readonly enabled: boolean;
  /** Milliseconds from a keystroke to its check. */
  readonly delay: number;
  readonly revealStandIns: boolean;
}

export interface ITypeChecker {
  readonly preferences: Preferences;
  /** The session of the document in front. */
  readonly current: ICheckSession | undefined;
  readonly currentChanged: ISignal<ITypeChecker, ICheckSession | undefined>;
  readonly sessions: Iterable<ICheckSession>;
  readonly sessionAdded: ISignal<ITypeChecker, ICheckSession>;
  /** Changes some of the preferences, for every document at once. */
  setPreferences(changes: Partial<Preferences>): void;
  /** The session behind a notebook panel or a file editor's document widget. */
  sessionOf(view: Widget | null): ICheckSession | undefined;
  /** Where the model of a code cell or of a `.py` file is checked. */
  locate(model: CodeEditor.IModel): CellPlace | undefined;
  /** Calls back when what the model should show changes. It may be called before the model has a session. */
  watch(model: CodeEditor.IModel, changed: () => void): IDisposable;
}

export interface CellPlace {
  readonly session: ICheckSession;
  readonly cellId: string;
}

export interface ProblemCounts {
  readonly errors: number;
  readonly warnings: number;
  readonly cellsWithErrors: number;
  /** Notes that say that something was not checked. */
  readonly incomplete: number;
}

/** The checking of one document, shared by all its views. A `.py` file is one cell. */
export interface ICheckSession {
  readonly context: DocumentRegistry.Context;
  readonly kind: 'notebook' | 'module';
  readonly isPython: boolean;
  /** Whether it is being checked: it is Python, and neither its mode nor the settings say off. */
  readonly isActive: boolean;
  readonly mode: Mode;
  readonly status: CheckStatus;
  readonly counts: ProblemCounts;
  /** Any of the five above has changed. */
  readonly statusChanged: ISignal<ICheckSession, void>;
  /** The code cells, in order. */
  readonly cellIds: readonly string[];
  readonly cellsChanged: ISignal<ICheckSession, void>;
  /** Gives the cells' ids. It is never emitted during an editor's update. */
  readonly resultsChanged: ISignal<ICheckSession, readonly string[]>;
  readonly disposed: ISignal<ICheckSession, void>;
  readonly choices: NotebookChoices;
  /** Absent for a `.py` file. */
  readonly kernel: ISilentKernel | undefined;
  cellModel(cellId: string): CodeEditor.IModel | undefined;
  /** What to show now. Its spans always fit the cell's present text. */
  result(cellId: string): CellResult;
  /** Sends waiting edits, then asks. Rejects if the session is not active or the checker fails. */
  query<N extends QueryName>(name: N, params: QueryParams<N>): Promise<QueryResult<N>>;
  /** Looks for changed files and waits for the result, which is then in `status` and `counts`. */
  checkNow(): Promise<void>;
  /** Stores choices in the notebook's metadata. */
  choose(changes: NotebookChoices): void;
  setTyping(typing: Typing | undefined): void;
}

export interface KernelCall {
  /** The text of modules from `jupyterlab_typecheck/kernel`, by name. They may import each other. */
  readonly modules: Readonly<Record<string, string>>;
  /** `module.function` */
  readonly function: string;
  /** Keyword arguments, as JSON. */
  readonly arguments?: object;
}

export interface ISilentKernel {
  readonly state: KernelState;
  /** A change from `busy` to `idle` means that the user's cells have all run. */
  readonly changed: ISignal<ISilentKernel, void>;
  /**
   * Waits for the kernel to be idle. Gives the function's JSON result, or `undefined` from a kernel
   * that evaluates no expressions.
   */
  call(call: KernelCall): Promise<unknown>;
  /** Sends at once, ahead of the cell that is about to run, and wants no result. */
  runAhead(call: KernelCall): void;
}

/** Where the user has just typed. */
export interface Typing {
  readonly cellId: string;
  readonly text: string;
  readonly cursor: number;
}
