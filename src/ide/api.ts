/** What the worker sees of the editor features. */
import type { Coverage } from '../base/coverage';
import type {
  CellEdits,
  CellPosition,
  CompletionDetail,
  CompletionQuestion,
  Completions,
  FixQuestion,
  Hover,
  InlayHint,
  Location,
  NameQuestion,
  QuickFix,
  References,
  Refusal,
  Rename,
  RenameQuestion,
  Repair,
  SignatureHelp
} from '../base/editorAnswers';

/**
 * Questions to a document that has no steps left. Like a step, a question may throw `NotLoaded`:
 * load the path and ask again. None changes the document's results. An unknown cell, or a position
 * of which there is nothing to say, gives `undefined` or an empty list.
 */
export interface EditorService {
  hover(at: CellPosition): Hover | undefined;
  /** The line is usually half typed and invalid. */
  completions(at: CellPosition): Completions | undefined;
  /** Asked only for the item that the user is looking at, so that the list stays cheap. */
  completionDetail(question: CompletionQuestion): CompletionDetail | undefined;
  /** For the innermost call whose brackets hold the position; it need not be closed yet. */
  signatureHelp(at: CellPosition): SignatureHelp | undefined;
  /** The bindings that the name at the position may refer to, best first. */
  definition(at: CellPosition): readonly Location[];
  /** The same for a name that is not written at the position. */
  definitionOfName(question: NameQuestion): readonly Location[];
  /** The text of the file at a `FileLocation`'s path, with `\n` for line ends. */
  fileText(path: string): string | undefined;
  references(at: CellPosition): References | undefined;
  /** The name that a rename here would change, or why no new name would do. */
  prepareRename(at: CellPosition): { readonly name: string } | Refusal;
  rename(question: RenameQuestion): Rename;
  /** In order of position. */
  inlayHints(cellId: string): readonly InlayHint[];
  /** Writes the hint at the position. Empty if that cannot be done without adding a problem. */
  hintChanges(at: CellPosition): readonly CellEdits[];
  /** Best first, with `# type: ignore[code]` last. */
  quickFixes(question: FixQuestion): readonly QuickFix[];
  /** In order. Two of them may overlap. */
  repairs(): readonly Repair[];
  coverage(): Coverage;
  /** Annotates the variables that the cell's run has shown. Nothing if no run of it counts. */
  annotationsFromRun(cellId: string): readonly CellEdits[] | undefined;
}
