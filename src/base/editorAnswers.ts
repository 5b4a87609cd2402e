/**
 * The editor's questions and their answers. All are plain data, because they pass from the worker
 * to the page. Offsets count UTF-16 units in the text as the user typed it.
 */
import type { ShownFacts } from './shownFacts';
import type { Span } from './span';

/** A place between two characters of a cell. A `.py` file is one cell. */
export interface CellPosition {
  readonly cellId: string;
  readonly offset: number;
}

export interface CellSpan extends Span {
  readonly cellId: string;
}

export interface CellLocation extends CellSpan {
  readonly kind: 'cell';
}

/** A `project` file is the user's own. A `library` file is a stub or part of a package. */
export interface FileLocation extends Span {
  readonly kind: 'project' | 'library';
  /** The path in the checker's `FileSystem`. The span counts in what `fileText` gives for it. */
  readonly path: string;
}

/** The span is that of the name, or empty at the start of a module. */
export type Location = CellLocation | FileLocation;

export interface TextEdit extends Span {
  readonly text: string;
}

/** A cell's edits do not overlap, and all count in its text before any of them. */
export interface CellEdits {
  readonly cellId: string;
  readonly edits: readonly TextEdit[];
}

/** Where a library's object lives at run time: `pandas` and `DataFrame.merge`. */
export interface RuntimeName {
  readonly module: string;
  /** Dotted; empty for the module itself. */
  readonly name: string;
}

export interface Documentation {
  /** The value of the docstring, from the stub or else the source. It may still be indented. */
  readonly docstring?: string;
  /** For a library's object, so that a kernel can be asked when there is no `docstring`. */
  readonly runtimeName?: RuntimeName;
}

/** The span is that of the name or expression that is described. */
export interface Hover extends Span, Documentation, Pick<ShownFacts, 'table'> {
  /** Python-like text: `total: float`, or `def f(x: int) -> str` with a line for each overload. */
  readonly code: string;
  /** The type was seen at run time, in the kernel, and not inferred. */
  readonly observed?: boolean;
}

export type CompletionKind =
  | 'variable'
  | 'property'
  | 'function'
  | 'class'
  | 'module'
  | 'keyword'
  /** A keyword argument; its label ends in `=`. */
  | 'parameter'
  /** A `TypedDict` key or a `Literal` value. */
  | 'value';

export interface Completion {
  /** What is shown, and what replaces the span of its list. */
  readonly label: string;
  readonly kind: CompletionKind;
}

/**
 * The span runs from the start of the word being typed to the cursor. Inside a string it starts
 * after the opening quote and the labels have no quotes; elsewhere a string's label has them.
 */
export interface Completions extends Span {
  /** Those that fit what has been typed, best first. */
  readonly items: readonly Completion[];
}

/** One item of the list that `completions` gives for the same position. */
export interface CompletionQuestion extends CellPosition {
  readonly label: string;
}

export interface CompletionDetail extends Documentation {
  /** As in a hover. */
  readonly code: string;
}

export interface SignatureParameter extends Span {
  /** Without stars. The span is that of `name: type = default` within the signature's label. */
  readonly name: string;
}

export interface Signature extends Documentation {
  /** On one line: `round(number: float, ndigits: int) -> float`. */
  readonly label: string;
  readonly parameters: readonly SignatureParameter[];
  /** The index of the parameter that takes the argument at the cursor, if one does. */
  readonly activeParameter?: number;
}

export interface SignatureHelp {
  /** The offset of the call's opening bracket. */
  readonly bracket: number;
  readonly signatures: readonly Signature[];
  /** The index of the overload that fits the arguments so far. */
  readonly activeSignature: number;
}

/** A name as it is seen from a position, such as that of a `reveal_locals()` call. */
export interface NameQuestion extends CellPosition {
  readonly name: string;
}

export interface Reference extends CellSpan {
  /** Whether the name is bound here, and not only used. */
  readonly isBinding: boolean;
}

export interface References {
  readonly name: string;
  /** In the order of the document. */
  readonly references: readonly Reference[];
  /** Those in the project's other files. Each one's source is a `FileCell`. */
  readonly elsewhere?: readonly (QuotedPlace & Pick<Reference, 'isBinding'>)[];
  /** The project has more files than were searched. */
  readonly isPartial?: boolean;
}

export interface RenameQuestion extends CellPosition {
  readonly newName: string;
}

export interface Refusal {
  /** A sentence for the user that names the cause. */
  readonly refused: string;
}

/** Another file or, if that is an `.ipynb` file, one of its cells. */
export interface FileCell {
  readonly path: string;
  /** Among all cells, from 1, in a notebook that was read as it is saved. */
  readonly cellNumber?: number;
  /** The id that the host gave it, if the file is open. */
  readonly openCellId?: string;
}

export type TextSource = { readonly cellId: string } | FileCell;

export interface FileEdits {
  readonly source: FileCell;
  /** The text that the edits count in. */
  readonly before: string;
  readonly edits: readonly TextEdit[];
}

/** A place with its line, so that it can be shown without opening its file. */
export interface QuotedPlace extends Span {
  readonly source: TextSource;
  /** Counts from 1. */
  readonly line: number;
  readonly lineText: string;
  /** The offset at which `lineText` starts. */
  readonly lineStart: number;
}

export type DoubtReason =
  /** A string holds the name: a key, a column, a query. */
  | 'string'
  /** So do the arguments or the body of a magic. */
  | 'magic'
  /** A keyword argument that the callee may pass on. */
  | 'keyword'
  /** The keys of a `**mapping` name the parameters. */
  | 'unpacked'
  /** An attribute of a value whose class is unknown, or does not declare it. */
  | 'attribute'
  /** Another class's member or parameter, which such a keyword or attribute may mean as well. */
  | 'namesake'
  /** Code outside the document may look the definition up by its name. */
  | 'outside'
  /** A file that imports this one has the name. */
  | 'other-file'
  /** The checker finds a new problem here after the rename. */
  | 'problem';

/** A place that may depend on a renamed name, though scopes and types do not show that it does. */
export interface Doubt extends QuotedPlace {
  readonly reason: DoubtReason;
  /** For a `problem`. */
  readonly message?: string;
  /** Renames this place too. Absent where there is nothing to edit in this document. */
  readonly change?: CellEdits;
}

export interface RenamePlan {
  /** The places that are certain. */
  readonly changes: readonly CellEdits[];
  /** Those in the project's other files, which the user has to see before they are made. */
  readonly elsewhere?: readonly FileEdits[];
  readonly isPartial?: boolean;
  /** To be shown to the user before any edit is made. Those of one source are together, in order. */
  readonly doubts: readonly Doubt[];
}

export type Rename = RenamePlan | Refusal;

export interface InlayHint {
  readonly offset: number;
  readonly kind: 'variable' | 'return' | 'shape';
  /** With its punctuation: `: list[int]`, ` -> str` or ` (32, 16) float32`. */
  readonly label: string;
  /** An annotation can stand here. Whether it would add a problem is learnt when it is asked for. */
  readonly isWritable: boolean;
}

/** One of a cell's present diagnostics. */
export interface FixQuestion extends CellSpan {
  readonly code: string;
}

export interface QuickFix {
  readonly kind: 'spelling' | 'import' | 'annotation' | 'ignore';
  /** Such as `Add "import numpy as np"`. */
  readonly title: string;
  readonly changes: readonly CellEdits[];
  /**
   * A `certain` fix is what the author meant, and `--fix` applies it. A `likely` one needs
   * `--unsafe-fixes`. One with neither is only for a person to choose.
   */
  readonly certainty?: 'certain' | 'likely';
}

/** A diagnostic, and the best of its fixes that have a `certainty`. */
export interface Repair extends FixQuestion {
  readonly fix: QuickFix;
}
