/** Scopes and the names they bind. `Home` is the file or cell, of which this layer knows nothing. */
import type { Finding } from '../diagnostics/results';
import type {
  ClassDef,
  Expr,
  FunctionDef,
  ImportedModule,
  ImportedName,
  ImportFrom,
  Name,
  Parameter,
  RunFile,
  Stmt,
  TypeAliasStmt,
  TypeParameter
} from '../syntax/ast';

interface Declared<Kind extends string, Home> {
  readonly kind: Kind;
  readonly name: Name;
  readonly scope: Scope<Home>;
  /** The offset after which the name means this. */
  readonly at: number;
  /** It stands in an `except` block, as the stand-in for a failed import does. */
  readonly fallback: boolean;
}

export interface VariableDeclaration<Home> extends Declared<'variable', Home> {
  readonly annotation: Expr | undefined;
  /** The expression that is assigned to this name alone, if there is one. */
  readonly value: Expr | undefined;
  readonly augmented: boolean;
}
export interface FunctionDeclaration<Home> extends Declared<'function', Home> {
  readonly node: FunctionDef;
}
export interface ClassDeclaration<Home> extends Declared<'class', Home> {
  readonly node: ClassDef;
}
export interface AliasDeclaration<Home> extends Declared<'alias', Home> {
  readonly node: TypeAliasStmt;
}
export interface ModuleImport<Home> extends Declared<'import', Home> {
  readonly node: ImportedModule;
}
export interface NameImport<Home> extends Declared<'from-import', Home> {
  readonly statement: ImportFrom | RunFile;
  readonly node: ImportedName;
}
export interface ParameterDeclaration<Home> extends Declared<'parameter', Home> {
  readonly node: Parameter;
  readonly owner: FunctionDeclaration<Home>;
}
export interface TypeParameterDeclaration<Home> extends Declared<'type-parameter', Home> {
  readonly node: TypeParameter;
}

export type Definition<Home> =
  FunctionDeclaration<Home> | ClassDeclaration<Home> | AliasDeclaration<Home>;
export type Declaration<Home> =
  | VariableDeclaration<Home>
  | Definition<Home>
  | ModuleImport<Home>
  | NameImport<Home>
  | ParameterDeclaration<Home>
  | TypeParameterDeclaration<Home>;

/** What is found wrong while a scope's declarations are worked out, whenever that happens. */
export interface Problems {
  readonly findings: Finding[];
  /** Comparisons that have to wait until the classes they involve are complete. */
  readonly deferred: (() => void)[];
}

export interface Scope<Home> {
  /** A `header` holds the type parameters of a definition, and its annotations or bases see it. */
  readonly kind: 'module' | 'class' | 'function' | 'header';
  readonly home: Home;
  readonly parent: Scope<Home> | undefined;
  readonly owner: Definition<Home> | undefined;
  /** Each name's declarations in source order. */
  readonly symbols: Map<string, Declaration<Home>[]>;
  readonly declarationAt: Map<Name, Declaration<Home>>;
  /** `from m import *` and `%run`, in source order. */
  readonly wildcards: (ImportFrom | RunFile)[];
  readonly outerNames: Map<string, 'global' | 'nonlocal'>;
  /** The statements that set or extend `__all__`. */
  readonly exportLists: Stmt[];
  /** Absent in a library, whose mistakes are nobody's concern here. */
  readonly problems: Problems | undefined;
}

export function newProblems(): Problems {
  return { findings: [], deferred: [] };
}

export function rootOf<Home>(scope: Scope<Home>): Scope<Home> {
  return scope.parent ? rootOf(scope.parent) : scope;
}

/** The class whose body directly holds a definition. */
export function enclosingClass<Home>(
  definition: Declaration<Home>
): ClassDeclaration<Home> | undefined {
  const { kind, owner } = definition.scope;
  return kind === 'class' && owner?.kind === 'class' ? owner : undefined;
}

export function qualifiedName<Home>(declaration: Declaration<Home>): string {
  const { owner } = declaration.scope;
  return owner ? `${qualifiedName(owner)}.${declaration.name.id}` : declaration.name.id;
}
