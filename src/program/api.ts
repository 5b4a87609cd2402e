/** What the hosts, the worker and the command line, see of the checker. */
import type { CellRun, KernelNews, Verification } from '../base/observations';
import type { PythonEnvironment } from '../base/python';
import type { SettingLayers } from '../config/settings';
import type { CellResult } from '../diagnostics/results';

/** A code cell. Other kinds of cell are left out by the host. */
export interface CellInput {
  /** Unique in its notebook, and the same across edits. */
  readonly id: string;
  readonly text: string;
  /** A silent cell gives its names and reports nothing. */
  readonly silent?: boolean;
}

export interface DocumentSetup {
  /** The document's path in the `FileSystem`. Imports and `%run` start from its folder. */
  readonly path: string;
  /**
   * A `module` is one cell, checked without the notebook's allowances. A `text` is one cell too: a
   * file that is a module or, if it is written as one, a notebook.
   */
  readonly kind: 'notebook' | 'module' | 'text';
  readonly environment: PythonEnvironment;
  /** Every layer but the comments, which the document finds itself. */
  readonly settings: SettingLayers;
  /** Globals that a fresh kernel already holds. */
  readonly platformNames?: readonly string[];
}

export interface Document {
  configure(setup: DocumentSetup): void;
  /** Replaces the list of cells. A cell whose id and text are unchanged keeps its work. */
  setCells(cells: readonly CellInput[]): void;
  /** Changes a cell that is already in the list. */
  editCell(cell: CellInput): void;
  /**
   * While the user is typing, a cell that stops parsing shows its syntax error and keeps its last
   * meaning for the other cells. Says whether its end has left steps to do.
   */
  setTyping?(isTyping: boolean): boolean;
  /**
   * Does one unit of work, and returns whether more remain. Cells may be changed between steps.
   * After `NotLoaded` is thrown, load the path and step again.
   */
  step(): boolean;
  /** The finished results that differ from those last taken, by cell id. Callable between steps. */
  takeChanges(): Map<string, CellResult>;
  /** A cell's result once `step` has returned false. */
  result(cellId: string): CellResult;
  close(): void;
  /** Absent for a module, which no kernel runs. */
  readonly runtime?: RuntimeInbox;
}

/** Both are for a document that has no steps left. */
export interface RuntimeInbox {
  /** The document may have steps to do afterwards. */
  learn(news: KernelNews): void;
  /** The annotated variables whose values are still those that the run gave them, if there are any. */
  verificationFor(run: CellRun): Verification | undefined;
}

export interface Program {
  /** Documents with equal environments share their libraries. */
  open(setup: DocumentSetup): Document;
  /**
   * Forgets what was read from the user's own files, or from installed packages too. Every open
   * document then has steps to do.
   */
  filesChanged(which: 'project' | 'all'): void;
  /** These data files have changed, come or gone. Only the code that reads them is checked again. */
  dataChanged(paths: readonly string[]): void;
}
