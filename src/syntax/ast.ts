/**
 * The tree that the checker reads. It follows Python's own `ast` module, but chains (`elif`,
 * `and`, `or`, comparisons) are flat. Spans are offsets into the text as the user typed it, and
 * leave out enclosing parentheses, except a tuple's and a generator's own.
 */
import type { Span } from '../base/span';

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

// Expressions

/** Also stands for identifiers that are not expressions: a keyword, an attribute, a `def`'s name. */
export interface Name extends Node<'Name'> {
  /** NFKC-normalised, as Python does. */
  readonly id: string;
}
export interface Int extends Node<'Int'> {
  readonly value: bigint;
}
export interface Float extends Node<'Float'> {
  readonly imaginary: boolean;
  /** Not a number if it is imaginary. */
  readonly value: number;
}
/** A string or bytes literal, with adjacent parts joined and escapes decoded. */
export interface Str extends Node<'Str'> {
  readonly value: string;
  readonly bytes: boolean;
  /** Where the text starts, if it is one part that stands in the source exactly as `value`. */
  readonly valueStart: number | undefined;
}
/** An f-string or a t-string; `values` has every interpolation, those in format specs too. */
export interface FString extends Node<'FString'> {
  readonly values: readonly Expr[];
  /** For each value, the format specification that it is given, as written. */
  readonly specs: readonly (string | undefined)[];
  readonly template: boolean;
  /** The texts around the values, where each value is a plain `{name}` that is shown as it is. */
  readonly texts: readonly string[] | undefined;
}
export interface Constant extends Node<'Constant'> {
  readonly value: 'None' | 'True' | 'False' | '...';
}
export interface Attribute extends Node<'Attribute'> {
  readonly value: Expr;
  readonly attr: Name;
}
export interface Subscript extends Node<'Subscript'> {
  readonly value: Expr;
  /** A `Tuple` for `a[i, j]`, `a[i,]` and `a[*b]`. */
  readonly index: Expr;
}
export interface Slice extends Node<'Slice'> {
  readonly lower: Expr | undefined;
  readonly upper: Expr | undefined;
  readonly step: Expr | undefined;
}
export interface Argument extends Span {
  readonly keyword: Name | undefined;
  readonly star: '' | '*' | '**';
  readonly value: Expr;
}
export interface Call extends Node<'Call'> {
  readonly func: Expr;
  /** In source order. */
  readonly args: readonly Argument[];
}
export type BinaryOperator =
  '+' | '-' | '*' | '/' | '//' | '%' | '**' | '@' | '&' | '|' | '^' | '<<' | '>>';
export interface Binary extends Node<'Binary'> {
  readonly op: BinaryOperator;
  readonly left: Expr;
  readonly right: Expr;
}
export interface Unary extends Node<'Unary'> {
  readonly op: '+' | '-' | '~' | 'not';
  readonly operand: Expr;
}
export interface BoolOp extends Node<'BoolOp'> {
  readonly op: 'and' | 'or';
  readonly values: readonly Expr[];
}
export type CompareOperator =
  '==' | '!=' | '<' | '<=' | '>' | '>=' | 'is' | 'is not' | 'in' | 'not in';
export interface Compare extends Node<'Compare'> {
  /** One more than there are operators. */
  readonly operands: readonly Expr[];
  readonly ops: readonly CompareOperator[];
}
export interface Conditional extends Node<'Conditional'> {
  readonly test: Expr;
  readonly body: Expr;
  readonly orElse: Expr;
}
export interface Walrus extends Node<'Walrus'> {
  readonly target: Name;
  readonly value: Expr;
}
export interface Lambda extends Node<'Lambda'> {
  readonly params: readonly Parameter[];
  readonly body: Expr;
  /** Its own text. */
  readonly source: string;
}
export interface Tuple extends Node<'Tuple'> {
  readonly items: readonly Expr[];
  readonly parenthesized: boolean;
}
export interface List extends Node<'List'> {
  readonly items: readonly Expr[];
}
export interface SetDisplay extends Node<'Set'> {
  readonly items: readonly Expr[];
}
export interface DictEntry {
  /** Absent for `**value`. */
  readonly key: Expr | undefined;
  readonly value: Expr;
}
export interface Dict extends Node<'Dict'> {
  readonly entries: readonly DictEntry[];
}
export interface ComprehensionClause {
  readonly isAsync: boolean;
  readonly target: Expr;
  readonly iterable: Expr;
  readonly conditions: readonly Expr[];
}
export interface Comprehension extends Node<'Comprehension'> {
  readonly form: 'list' | 'set' | 'dict' | 'generator';
  /** Only for the `dict` form, where `element` is the value. Absent in `{**element for …}`. */
  readonly key: Expr | undefined;
  /** `Starred` in `[*row for …]`. */
  readonly element: Expr;
  readonly clauses: readonly ComprehensionClause[];
}
export interface Starred extends Node<'Starred'> {
  readonly value: Expr;
}
export interface Await extends Node<'Await'> {
  readonly value: Expr;
}
export interface Yield extends Node<'Yield'> {
  readonly value: Expr | undefined;
  readonly from: boolean;
}
/** `!cmd`, `%magic args` or `obj?`, alone on a line or as an assignment's value. */
export interface Magic extends Node<'Magic'> {
  /** True where the result is an `SList`: `!cmd`, `!!cmd`, `%sx`, `%system`. */
  readonly shell: boolean;
  /** `{expr}` and `$name` in the line. They may be the shell's own, so they never accuse. */
  readonly interpolations: readonly Expr[];
}

export type Expr =
  | Name
  | Int
  | Float
  | Str
  | FString
  | Constant
  | Attribute
  | Subscript
  | Slice
  | Call
  | Binary
  | Unary
  | BoolOp
  | Compare
  | Conditional
  | Walrus
  | Lambda
  | Tuple
  | List
  | SetDisplay
  | Dict
  | Comprehension
  | Starred
  | Await
  | Yield
  | Magic;

// Definitions

/** `*args` is `variadic`, `**kwargs` is `keywords`; `positional` and `keyword` mean "only". */
export type ParameterKind = 'positional' | 'standard' | 'variadic' | 'keyword' | 'keywords';
export interface Parameter extends Node<'Parameter'> {
  readonly name: Name;
  readonly category: ParameterKind;
  /** From the annotation or from a type comment. */
  readonly annotation: Expr | undefined;
  readonly default: Expr | undefined;
}
export interface TypeParameter extends Node<'TypeParameter'> {
  readonly name: Name;
  readonly star: '' | '*' | '**';
  readonly bound: Expr | undefined;
  readonly default: Expr | undefined;
}
/**
 * In a library, all but `name`, `isAsync` and the span may be parsed on first use, and `body`
 * apart from the rest. A definition's span starts at its first decorator.
 */
export interface FunctionDef extends Node<'FunctionDef'> {
  readonly name: Name;
  readonly isAsync: boolean;
  readonly decorators: readonly Expr[];
  readonly typeParams: readonly TypeParameter[];
  readonly params: readonly Parameter[];
  /** From the annotation or from a type comment. */
  readonly returns: Expr | undefined;
  /** The offset of the colon that ends the header. */
  readonly colon: number;
  readonly body: readonly Stmt[];
  /** Its own text. A library's function has none. */
  readonly source?: string;
  /**
   * Present on a library's function: whether the body's text, without strings and comments, may
   * match. It spares parsing bodies that have no `self.x =` or no `yield`.
   */
  readonly bodyMatches?: (pattern: RegExp) => boolean;
}
/** In a library, all but `name` and the span may be parsed on first use. */
export interface ClassDef extends Node<'ClassDef'> {
  readonly name: Name;
  readonly decorators: readonly Expr[];
  readonly typeParams: readonly TypeParameter[];
  readonly args: readonly Argument[];
  readonly body: readonly Stmt[];
}
export interface TypeAliasStmt extends Node<'TypeAlias'> {
  readonly name: Name;
  readonly typeParams: readonly TypeParameter[];
  readonly value: Expr;
}

// Statements

export interface ExprStmt extends Node<'Expr'> {
  readonly value: Expr;
}
export interface Assign extends Node<'Assign'> {
  readonly targets: readonly Expr[];
  readonly value: Expr;
}
/** Also `x = value  # type: T`; `a, b = value  # type: A, B` is `a: A; b: B; a, b = value`. */
export interface AnnAssign extends Node<'AnnAssign'> {
  readonly target: Expr;
  readonly annotation: Expr;
  readonly value: Expr | undefined;
}
export interface AugAssign extends Node<'AugAssign'> {
  readonly target: Expr;
  readonly op: BinaryOperator;
  readonly value: Expr;
}
export interface Return extends Node<'Return'> {
  readonly value: Expr | undefined;
}
export interface Raise extends Node<'Raise'> {
  readonly exception: Expr | undefined;
  readonly cause: Expr | undefined;
}
export interface Assert extends Node<'Assert'> {
  readonly test: Expr;
  readonly message: Expr | undefined;
}
export interface Delete extends Node<'Delete'> {
  readonly targets: readonly Expr[];
}
export type Simple = Node<'Pass'> | Node<'Break'> | Node<'Continue'>;
export interface Global extends Node<'Global'> {
  readonly names: readonly Name[];
  readonly nonlocal: boolean;
}
export interface ImportedModule extends Span {
  readonly path: readonly Name[];
  readonly alias: Name | undefined;
}
export interface Import extends Node<'Import'> {
  readonly modules: readonly ImportedModule[];
  readonly lazy?: true;
  /** True where a magic such as `%pylab` makes the import, so that no warning is due. */
  readonly synthetic?: true;
}
export interface ImportedName {
  readonly name: Name;
  readonly alias: Name | undefined;
}
export interface ImportFrom extends Node<'ImportFrom'> {
  /** The number of leading dots. */
  readonly level: number;
  readonly path: readonly Name[];
  readonly star: boolean;
  readonly names: readonly ImportedName[];
  readonly lazy?: true;
  /** True where a magic such as `%pylab` makes the import, so that no warning is due. */
  readonly synthetic?: true;
}
export interface Branch {
  readonly test: Expr;
  readonly body: readonly Stmt[];
}
export interface If extends Node<'If'> {
  /** The `if` and each `elif`. */
  readonly branches: readonly Branch[];
  readonly orElse: readonly Stmt[];
}
export interface While extends Node<'While'> {
  readonly test: Expr;
  readonly body: readonly Stmt[];
  readonly orElse: readonly Stmt[];
}
export interface For extends Node<'For'> {
  readonly isAsync: boolean;
  readonly target: Expr;
  readonly iterable: Expr;
  readonly body: readonly Stmt[];
  readonly orElse: readonly Stmt[];
}
export interface WithItem {
  readonly manager: Expr;
  readonly target: Expr | undefined;
}
export interface With extends Node<'With'> {
  readonly isAsync: boolean;
  readonly items: readonly WithItem[];
  readonly body: readonly Stmt[];
}
export interface Handler extends Span {
  readonly type: Expr | undefined;
  readonly name: Name | undefined;
  readonly body: readonly Stmt[];
}
export interface Try extends Node<'Try'> {
  readonly body: readonly Stmt[];
  readonly handlers: readonly Handler[];
  /** Whether the handlers are `except*`. */
  readonly star: boolean;
  readonly orElse: readonly Stmt[];
  readonly finalBody: readonly Stmt[];
}
export interface MatchCase {
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  readonly body: readonly Stmt[];
}
export interface Match extends Node<'Match'> {
  readonly subject: Expr;
  readonly cases: readonly MatchCase[];
}

// What IPython adds. Python under `%time`, `%prun` and `%%capture` stands in the body as it is,
// and `%pylab` stands as the imports it makes, each part with the magic's span and no warning due.

/** Code under `%timeit` or `%%timeit`, set-up first: checked, but its names do not survive. */
export interface Isolated extends Node<'Isolated'> {
  readonly body: readonly Stmt[];
}
/**
 * Names bound by something that is not checked: a statement with a syntax error, `%store -r`,
 * `%%bash --out x`, `%%R -o x`, `%%capture x`, the Python body of an unknown cell magic.
 */
export interface Opaque extends Node<'Opaque'> {
  readonly binds: readonly Name[];
  readonly value: 'unknown' | 'captured-output';
  /** Names on an unknown cell magic's line: if one is a class, it may have been changed. */
  readonly touches: readonly Name[];
  /** Whether any other name may have been bound too, as by a bare `%store -r` or `%load`. */
  readonly bindsAnything: boolean;
}
/** `%run path`; the span is the path's. Absent where the path is computed or is a module (`-m`). */
export interface RunFile extends Node<'RunFile'> {
  readonly path: string | undefined;
  /** With `-i` the script works on the notebook's own variables. */
  readonly sharesNames?: true;
}
/** `%cd path`. Absent where it cannot be worked out. */
export interface ChangeDirectory extends Node<'ChangeDirectory'> {
  readonly path: string | undefined;
}

export type Stmt =
  | FunctionDef
  | ClassDef
  | TypeAliasStmt
  | ExprStmt
  | Assign
  | AnnAssign
  | AugAssign
  | Return
  | Raise
  | Assert
  | Delete
  | Simple
  | Global
  | Import
  | ImportFrom
  | If
  | While
  | For
  | With
  | Try
  | Match
  | Isolated
  | Opaque
  | RunFile
  | ChangeDirectory;

// Patterns

/** A literal, `None`, `True`, `False` or a dotted name. */
export interface ValuePattern extends Node<'ValuePattern'> {
  readonly value: Expr;
}
/** `name`, `_` (neither part) or `pattern as name`. */
export interface CapturePattern extends Node<'CapturePattern'> {
  readonly pattern: Pattern | undefined;
  readonly name: Name | undefined;
}
export interface StarPattern extends Node<'StarPattern'> {
  readonly name: Name | undefined;
}
export interface SequencePattern extends Node<'SequencePattern'> {
  readonly items: readonly Pattern[];
}
export interface MappingPattern extends Node<'MappingPattern'> {
  readonly entries: readonly { readonly key: Expr; readonly pattern: Pattern }[];
  readonly rest: Name | undefined;
}
export interface ClassPattern extends Node<'ClassPattern'> {
  readonly cls: Expr;
  readonly positional: readonly Pattern[];
  readonly keywords: readonly { readonly name: Name; readonly pattern: Pattern }[];
}
export interface OrPattern extends Node<'OrPattern'> {
  readonly options: readonly Pattern[];
}
export type Pattern =
  | ValuePattern
  | CapturePattern
  | StarPattern
  | SequencePattern
  | MappingPattern
  | ClassPattern
  | OrPattern;

// Whole texts

export interface Comment extends Span {
  /** From the `#` to the end of the line. */
  readonly text: string;
}
export interface SyntaxProblem extends Span {
  readonly message: string;
  /** True where the text is past a stated limit and was not read, rather than wrong. */
  readonly limit: boolean;
}
/** Syntax that older Pythons reject, such as a `type` statement. */
export interface VersionedSyntax extends Span {
  readonly feature: string;
  readonly sinceMinor: number;
}
export interface ParsedSource {
  /** With a syntax error, every statement that can still be read, and `Opaque` for the others. */
  readonly body: readonly Stmt[];
  readonly problems: readonly SyntaxProblem[];
  readonly versioned: readonly VersionedSyntax[];
  readonly comments: readonly Comment[];
}
export interface ParsedCell extends ParsedSource {
  /** For a line such as `ls -la`: how the cell reads unless a variable has the magic's name. */
  readonly automagic?: { readonly name: string; readonly cell: ParsedSource };
  /** For `%%writefile x.py`: `body` and the rest are that module's, and `text` is its source. */
  readonly writes?: { readonly path: string; readonly append: boolean; readonly text: string };
}
