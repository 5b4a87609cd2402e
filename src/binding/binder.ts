/** Lists the names that a block binds. Nested scopes are bound only when someone asks for them. */
import { memoize } from '../base/lazy';
import type { Expr, Name, Pattern, Stmt } from '../syntax/ast';
import { walk } from '../syntax/walk';
import {
  newProblems,
  type ClassDeclaration,
  type Declaration,
  type Definition,
  type FunctionDeclaration,
  type Problems,
  type Scope,
  type VariableDeclaration
} from './scope';
import type { Target } from './staticConditions';
import { assignmentsIn, forEachStatement, opensScope } from './traversal';

interface HasTarget {
  readonly target: Target;
}

function emptyScope<Home>(
  kind: Scope<Home>['kind'],
  home: Home,
  parent: Scope<Home> | undefined,
  owner: Definition<Home> | undefined,
  problems: Problems | undefined
): Scope<Home> {
  return {
    kind,
    home,
    parent,
    owner,
    problems,
    symbols: new Map(),
    declarationAt: new Map(),
    wildcards: [],
    outerNames: new Map(),
    exportLists: []
  };
}

function declare<Home>(declaration: Declaration<Home>): void {
  const { scope, name } = declaration;
  scope.declarationAt.set(name, declaration);
  if (scope.outerNames.has(name.id)) return;
  const known = scope.symbols.get(name.id);
  if (known) known.push(declaration);
  else scope.symbols.set(name.id, [declaration]);
}

/** The scope of a file or a cell. Only a `checked` one collects problems and looks for `:=`. */
export function bindModule<Home extends HasTarget>(
  body: readonly Stmt[],
  home: Home,
  checked: boolean
): Scope<Home> {
  return bindBlock(
    emptyScope('module', home, undefined, undefined, checked ? newProblems() : undefined),
    body
  );
}

const headers = new WeakMap<object, unknown>();

/** The scope in which a definition's annotations, bases or value are read. */
export function headerScope<Home>(owner: Definition<Home>): Scope<Home> {
  let scope = headers.get(owner) as Scope<Home> | undefined;
  if (scope) return scope;
  scope = emptyScope('header', owner.scope.home, owner.scope, owner, owner.scope.problems);
  for (const node of owner.node.typeParams) {
    declare({ kind: 'type-parameter', name: node.name, scope, at: -1, fallback: false, node });
  }
  headers.set(owner, scope);
  return scope;
}

const bodies = memoize<
  ClassDeclaration<HasTarget> | FunctionDeclaration<HasTarget>,
  Scope<HasTarget>
>(
  owner =>
    owner.kind === 'function'
      ? bindFunction(owner)
      : bindBlock(
          emptyScope('class', owner.scope.home, headerScope(owner), owner, owner.scope.problems),
          owner.node.body
        ),
  headerScope
);

/** The one scope of a class's or a function's body that declarations are read from. */
export function bodyScope<Home extends HasTarget>(
  owner: ClassDeclaration<Home> | FunctionDeclaration<Home>
): Scope<Home> {
  return bodies(owner) as Scope<Home>;
}

/** A new scope for a function's body. Each check of the body has its own, so that nothing is left over. */
export function bindFunction<Home extends HasTarget>(
  owner: FunctionDeclaration<Home>
): Scope<Home> {
  const scope = emptyScope(
    'function',
    owner.scope.home,
    headerScope(owner),
    owner,
    owner.scope.problems && newProblems()
  );
  for (const node of owner.node.params) {
    declare({ kind: 'parameter', name: node.name, scope, at: -1, fallback: false, node, owner });
  }
  return bindBlock(scope, owner.node.body);
}

/** The scope of code under `%timeit`, which IPython runs as a function. */
export function bindIsolated<Home extends HasTarget>(
  body: readonly Stmt[],
  parent: Scope<Home>
): Scope<Home> {
  return bindBlock(emptyScope('function', parent.home, parent, undefined, parent.problems), body);
}

function bindBlock<Home extends HasTarget>(scope: Scope<Home>, body: readonly Stmt[]): Scope<Home> {
  forEachStatement(body, scope.home.target, (statement, fallback) =>
    bindStatement(scope, statement, fallback)
  );
  const source = scope.owner?.kind === 'function' ? scope.owner.node.source : undefined;
  if (scope.problems && (source?.includes(':=') ?? true)) {
    walk(body, node => {
      if (node.kind === 'Walrus') declareVariable(scope, node.target, node.end);
      return !opensScope(node) && node.kind !== 'Isolated';
    });
  }
  return scope;
}

function declareVariable<Home>(scope: Scope<Home>, name: Name, at: number): void {
  declare({
    kind: 'variable',
    name,
    scope,
    at,
    fallback: false,
    annotation: undefined,
    value: undefined,
    augmented: false
  });
}

function bindStatement<Home>(scope: Scope<Home>, statement: Stmt, fallback: boolean): void {
  const at = statement.start;
  switch (statement.kind) {
    case 'FunctionDef':
      return declare({
        kind: 'function',
        name: statement.name,
        scope,
        at: statement.end,
        fallback,
        node: statement
      });
    case 'ClassDef':
      return declare({ kind: 'class', name: statement.name, scope, at, fallback, node: statement });
    case 'TypeAlias':
      return declare({ kind: 'alias', name: statement.name, scope, at, fallback, node: statement });
    case 'Import':
      for (const node of statement.modules)
        declare({ kind: 'import', name: node.alias ?? node.path[0], scope, at, fallback, node });
      return;
    case 'ImportFrom':
      if (statement.star) scope.wildcards.push(statement);
      for (const node of statement.names) {
        declare({
          kind: 'from-import',
          name: node.alias ?? node.name,
          scope,
          at,
          fallback,
          statement,
          node
        });
      }
      return;
    case 'RunFile':
      return void scope.wildcards.push(statement);
    case 'Global':
      if (scope.kind === 'module') return;
      for (const name of statement.names)
        scope.outerNames.set(name.id, statement.nonlocal ? 'nonlocal' : 'global');
      return;
    case 'Opaque':
      for (const name of statement.binds) declareVariable(scope, name, at);
      return;
    case 'Try':
      for (const { name } of statement.handlers) if (name) declareVariable(scope, name, name.end);
      return;
    case 'Match':
      for (const { pattern } of statement.cases)
        for (const name of capturedNames(pattern)) declareVariable(scope, name, name.end);
      return;
    case 'Expr':
      if (scope.kind === 'module' && changesExports(statement.value))
        scope.exportLists.push(statement);
      return;
    default:
      return bindAssignments(scope, statement, fallback);
  }
}

interface Written {
  readonly annotation?: Expr;
  readonly value?: Expr;
}

/** It asks for the annotation and the value only when it is asked, since a library parses them then. */
class AssignedVariable<Home> implements VariableDeclaration<Home> {
  readonly kind = 'variable';

  constructor(
    readonly name: Name,
    readonly scope: Scope<Home>,
    readonly at: number,
    readonly fallback: boolean,
    readonly augmented: boolean,
    private readonly written: Written
  ) {}

  get annotation(): Expr | undefined {
    return this.written.annotation;
  }

  get value(): Expr | undefined {
    return this.written.value;
  }
}

function bindAssignments<Home>(scope: Scope<Home>, statement: Stmt, fallback: boolean): void {
  const { kind, end } = statement;
  const bind = (name: Expr, written: Written): void => {
    if (name.kind !== 'Name') return;
    if (name.id === '__all__') scope.exportLists.push(statement);
    const at = kind === 'For' || kind === 'With' ? name.end : end;
    declare(new AssignedVariable(name, scope, at, fallback, kind === 'AugAssign', written));
  };
  if (kind === 'Assign' && statement.targets.every(target => target.kind === 'Name'))
    for (const target of statement.targets) bind(target, statement);
  else for (const assignment of assignmentsIn(statement)) bind(assignment.target, assignment);
}

function changesExports(expr: Expr): boolean {
  return (
    expr.kind === 'Call' &&
    expr.func.kind === 'Attribute' &&
    expr.func.value.kind === 'Name' &&
    expr.func.value.id === '__all__'
  );
}

export function capturedNames(pattern: Pattern): Name[] {
  const names: Name[] = [];
  walk([pattern], node => {
    const name =
      node.kind === 'MappingPattern'
        ? node.rest
        : node.kind === 'CapturePattern' || node.kind === 'StarPattern'
          ? node.name
          : undefined;
    if (name) names.push(name);
  });
  return names;
}
