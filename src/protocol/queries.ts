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
  SignatureHelp
} from '../base/editorAnswers';
import type { CellRun, KernelNews, Verification } from '../base/observations';

export type Definition = Location & {
  /** Where the contents API has the file, if it is one of the user's own. */
  readonly contentsPath?: string;
};

/**
 * The questions that the page may ask about a document, by name. Each is answered in
 * `worker/queries.ts` once the document's latest text has been checked. `ide/api.ts` describes
 * the editor's questions.
 */
export interface Queries {
  /** Looks for changed files and packages, and waits for the check. */
  recheck: { params: null; result: null };
  hover: { params: CellPosition; result: Hover | undefined };
  completions: { params: CellPosition; result: Completions | undefined };
  completionDetail: { params: CompletionQuestion; result: CompletionDetail | undefined };
  signatureHelp: { params: CellPosition; result: SignatureHelp | undefined };
  /** The best binding of the name at the position, or of the name that is given. */
  definition: { params: CellPosition | NameQuestion; result: Definition | undefined };
  fileText: { params: { readonly path: string }; result: string | undefined };
  references: { params: CellPosition; result: References | undefined };
  prepareRename: { params: CellPosition; result: { readonly name: string } | Refusal };
  rename: { params: RenameQuestion; result: Rename };
  inlayHints: { params: { readonly cellId: string }; result: readonly InlayHint[] };
  hintChanges: { params: CellPosition; result: readonly CellEdits[] };
  quickFixes: { params: FixQuestion; result: readonly QuickFix[] };
  coverage: { params: null; result: Coverage };
  /** A query, so that it meets the text which the user had when the kernel was asked. */
  learn: { params: KernelNews; result: null };
  verification: { params: CellRun; result: Verification | undefined };
  /** Nothing if no run of the cell counts. */
  annotationsFromRun: {
    params: { readonly cellId: string };
    result: readonly CellEdits[] | undefined;
  };
}

export type QueryName = keyof Queries;
export type QueryParams<N extends QueryName> = Queries[N]['params'];
export type QueryResult<N extends QueryName> = Queries[N]['result'];
