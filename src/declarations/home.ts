/** The file or cell that a declaration lives in, and what it is given to work with. */
import type { Span } from '../base/span';
import type * as Bound from '../binding/scope';
import type { Target } from '../binding/staticConditions';
import type { Code } from '../diagnostics/codes';
import type { Finding } from '../diagnostics/results';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { Installed } from '../models/installed';
import type { Call, Expr } from '../syntax/ast';
import type {
  AliasInfo,
  ClassDefinition,
  ClassInfo,
  Evidence,
  Location,
  ModuleInfo,
  Signature,
  Type,
  TypeVariable,
  TypeVarInfo
} from '../types/model';

export type Scope = Bound.Scope<Home>;
export type Declaration = Bound.Declaration<Home>;
export type VariableDeclaration = Bound.VariableDeclaration<Home>;
export type FunctionDeclaration = Bound.FunctionDeclaration<Home>;
export type ClassDeclaration = Bound.ClassDeclaration<Home>;
export type Definition = Bound.Definition<Home>;

export interface Alias extends AliasInfo {
  /** `object` is a `type` statement or a `TypeAliasType`, whose value is not the type itself. */
  readonly style: 'implicit' | 'explicit' | 'object';
  /** True while `target` is being worked out, when a mention is recursive. */
  readonly inProgress: boolean;
}

/** What a name stands for where a type is expected. */
export type Meaning =
  | { readonly kind: 'class'; readonly cls: ClassInfo }
  | { readonly kind: 'alias'; readonly alias: Alias }
  /** `variable` is set for a PEP 695 parameter, which its definition binds. */
  | { readonly kind: 'type-variable'; readonly info: TypeVarInfo; readonly variable?: TypeVariable }
  /** A form of `typing`, such as `Optional`. */
  | { readonly kind: 'special'; readonly name: string }
  | { readonly kind: 'sentinel'; readonly type: Type }
  | { readonly kind: 'module'; readonly module: Module }
  | { readonly kind: 'function'; readonly declaration: FunctionDeclaration }
  | { readonly kind: 'variable'; readonly declaration: Declaration }
  | { readonly kind: 'unknown' };

/**
 * The questions that loop back: annotations name classes, whose members have annotations, and a
 * variable's type may need inference, which is a higher layer.
 */
export interface Evaluator {
  meaningOf(declaration: Declaration): Meaning;
  valueOf(declaration: Declaration): Type;
  /** The type variables that a class or a function binds. */
  variablesOf(definition: ClassDeclaration | FunctionDeclaration): readonly TypeVariable[];
  /** Infers an expression that stands at `scope`'s level, reporting nothing. */
  infer(expr: Expr, scope: Scope, expected?: Type): Type;
  inferResult(declaration: FunctionDeclaration): Type;
  decorate(decorator: Type, decorated: Type, scope: Scope): Type;
  chosenSignature(call: Call, scope: Scope): Signature | undefined;
}

export interface Importer {
  readonly installed: Installed;
  find(name: string): Module | 'unknown' | 'missing';
  /** The script or notebook that `%run` names. */
  run(path: string): Module | undefined;
  /** The top-level modules that can be imported. */
  moduleNames(): readonly string[];
  /** For a name that `find` gives no module for, the package that the user should be told of. */
  unseenPackage?(name: string): UnseenPackage | undefined;
}

/** A global of a notebook, as the cells before this one left it. */
export interface Earlier {
  readonly type: Type;
  readonly declaration: Declaration | undefined;
}

/** How much of a function a reader depends on: the outer names that it uses, its text, or its place too. */
export type CodeReading = 'names' | 'text' | 'place';

export interface Home {
  readonly name: string;
  /** The package that relative imports start from. */
  readonly packageName: string;
  readonly path: string;
  readonly cellId: string | undefined;
  readonly evidence: Evidence;
  /** An installed package, as against the standard library and the user's own code. */
  readonly isThirdParty: boolean;
  readonly isStub: boolean;
  readonly target: Target;
  readonly importer: Importer;
  readonly evaluator: Evaluator;
  /** Whether the file, or any cell of the notebook, has a `Clue`. */
  hasClue(clue: string): boolean;
  /** A global from outside this text: an earlier cell's, or that of the module an overlay corrects. */
  earlier(name: string): Earlier | undefined;
  /** The first declaration of a name in a later cell. */
  later(name: string): Declaration | undefined;
  builtin(name: string): Declaration | undefined;
  builtinNames(): readonly string[];
  /** Gives a class its identity. */
  identify(declaration: Declaration, define: (cls: ClassInfo) => ClassDefinition): ClassInfo;
  /** In a text that is being edited: the function as it stands now. What is read of it is noted. */
  latest?(declaration: FunctionDeclaration, reading: CodeReading): FunctionDeclaration | undefined;
  /** The overlay's corrections to a class of this module. */
  correctionsTo(className: string): ClassDeclaration | undefined;
  /** In an overlay, the library's own declaration that `correction` takes the place of. */
  original?(correction: Declaration): Declaration | undefined;
  /** In a library, a table of the module's or its package's overlay that corrects many functions at once. */
  widening?(
    table: '_AlsoByType' | '_AlsoByName' | '_AlsoNamed' | '_ResultByName' | '_ConvertedByType'
  ): ClassDeclaration | undefined;
}

export interface Module extends Home, ModuleInfo {
  readonly scope: Scope;
  /** A name that the module binds or star-imports, even one that a stub keeps private. */
  declarationOf(name: string): Declaration | undefined;
  /** The same, but only if others may use it. */
  exportOf(name: string): Declaration | undefined;
  submodule(name: string): Module | 'unknown' | undefined;
  /** What `from module import *` binds, and whether that is surely all. */
  starNames(): { readonly names: ReadonlySet<string>; readonly complete: boolean };
}

export function locationOf(home: Home, { start, end }: Span): Location {
  return { path: home.path, cellId: home.cellId, start, end };
}

export function findingAt(
  { start, end }: Span,
  code: Code,
  message: string,
  more?: Partial<Finding>
): Finding {
  return { start, end, code, message, ...more };
}

/** Notes a mistake in a declaration of `scope`. */
export function complain(scope: Scope, span: Span, code: Code, message: string): void {
  scope.problems?.findings.push(findingAt(span, code, message));
}
