import type { SeenValue } from '../base/observations';
import type { Flow, Observer } from '../inference/flow/flow';
import type { ParsedSource } from '../syntax/ast';
import type { CellInput, Document } from './api';
import type { Project } from './project';

/** A cell as it was just checked, for the editor's questions. */
export interface Inspection {
  readonly text: string;
  readonly parsed: ParsedSource;
  /** The flow of the top level, in the state at its end. */
  readonly flow: Flow;
  readonly project: Project;
  /** The variables that the kernel described after the cell ran, if that run still counts. */
  readonly seenValues?: ReadonlyMap<string, SeenValue>;
}

/** A document as the editor's features see it. */
export interface Inspectable extends Document {
  cellTexts(): readonly CellInput[];
  /**
   * A second document with the same setup, in which edits can be tried. It knows nothing of the
   * kernel, keeps its cells and its work from the last use, and closes with this one.
   */
  scratch(): Document;
  /**
   * Finishes the pending work, then checks one cell again with `observer` watching, with `text` in
   * place of its own if given. The types seen are good only inside `ask`. May throw `NotLoaded`.
   */
  inspect<T>(
    cellId: string,
    text: string | undefined,
    observer: Observer,
    ask: (inspection: Inspection) => T
  ): T | undefined;
}
