/** The attributes that a class's methods set through their first parameter. */
import type { Attribute, Expr, FunctionDef, Stmt } from '../syntax/ast';
import { walk } from '../syntax/walk';
import type { FunctionDeclaration, Scope } from './scope';
import type { Target } from './staticConditions';
import { assignmentsIn, forEachStatement } from './traversal';

export interface SelfAssignment<Home> {
  readonly target: Attribute;
  readonly annotation: Expr | undefined;
  readonly value: Expr | undefined;
  readonly statement: Stmt;
  readonly method: FunctionDeclaration<Home>;
}

export interface SelfAttributes<Home> {
  assignmentsTo(name: string): readonly SelfAssignment<Home>[];
  names(): string[];
  /** Whether names are set that no assignment shows, through `setattr` or `__dict__`. */
  computed(): boolean;
}

const MAY_ASSIGN = /\b(?:self|cls|obj)\.\w+\s*(?:=[^=]|:[^\n]*=|,[^\n(]*=[^=]|\)\s*=[^=])/;
const MAY_COMPUTE = /setattr\(\s*(?:self|cls)\b|\bself\.__dict__|vars\(self\)/;

/** A library's methods are parsed only if their text shows that they may set the name asked for. */
export function selfAttributes<Home extends { readonly target: Target }>(
  scope: Scope<Home>
): SelfAttributes<Home> {
  const methods = [...scope.symbols.values()]
    .flat()
    .filter(declaration => declaration.kind === 'function');
  let candidates: FunctionDeclaration<Home>[] | undefined;
  const assigning = (): FunctionDeclaration<Home>[] =>
    (candidates ??= methods
      .filter(({ node }) => node.bodyMatches?.(MAY_ASSIGN) ?? true)
      .sort(constructorFirst));
  const found = new Map<FunctionDeclaration<Home>, SelfAssignment<Home>[]>();
  const assignmentsOf = (method: FunctionDeclaration<Home>): SelfAssignment<Home>[] => {
    if (!found.has(method)) found.set(method, scan(method));
    return found.get(method)!;
  };
  let index: Map<string, SelfAssignment<Home>[]> | undefined;
  /** Once every method has been read, which for the user's own is at the first question. */
  const byName = (): ReadonlyMap<string, SelfAssignment<Home>[]> => {
    if (index) return index;
    index = new Map();
    for (const assignment of assigning().flatMap(assignmentsOf)) {
      const { id } = assignment.target.attr;
      if (!index.has(id)) index.set(id, []);
      index.get(id)!.push(assignment);
    }
    return index;
  };
  return {
    assignmentsTo(name) {
      if (!assigning().length) return [];
      if (found.size === assigning().length) return byName().get(name) ?? [];
      const mention = new RegExp(`\\.${name.replace(/\W/g, '.')}\\s*[=:,)]`);
      return assigning()
        .filter(method => found.has(method) || (method.node.bodyMatches?.(mention) ?? true))
        .flatMap(assignmentsOf)
        .filter(({ target }) => target.attr.id === name);
    },
    names: () => [...byName().keys()],
    // A library's `set_params` or `__setstate__` only sets names that it already has.
    computed: () =>
      methods.some(
        ({ node }) => (!node.bodyMatches || node.name.id === '__init__') && computesNames(node)
      )
  };
}

function constructorFirst<Home>(
  a: FunctionDeclaration<Home>,
  b: FunctionDeclaration<Home>
): number {
  return Number(b.name.id === '__init__') - Number(a.name.id === '__init__') || a.at - b.at;
}

function scan<Home extends { readonly target: Target }>(
  method: FunctionDeclaration<Home>
): SelfAssignment<Home>[] {
  const { params, body, decorators } = method.node;
  if (decorators.some(decorator => decorator.kind === 'Name' && decorator.id === 'staticmethod'))
    return [];
  const found: SelfAssignment<Home>[] = [];
  const isSelf = (expr: Expr): boolean =>
    // `__new__` sets attributes on an object that it has just made, under any name.
    expr.kind === 'Name' && (expr.id === params[0]?.name.id || method.name.id === '__new__');
  const visit = (statement: Stmt): void => {
    if (
      statement.kind === 'FunctionDef' &&
      !statement.params.some(param => param.name.id === params[0]?.name.id)
    ) {
      forEachStatement(statement.body, method.scope.home.target, visit);
    }
    if (statement.kind === 'AugAssign') return;
    for (const { target, annotation, value } of assignmentsIn(statement)) {
      if (target.kind === 'Attribute' && isSelf(target.value))
        found.push({ target, annotation, value, statement, method });
    }
  };
  forEachStatement(body, method.scope.home.target, visit);
  return found;
}

export function computesNames(node: FunctionDef): boolean {
  if (node.bodyMatches) return node.bodyMatches(MAY_COMPUTE);
  const isSelf = (expr: Expr | undefined): boolean =>
    expr?.kind === 'Name' && expr.id === node.params[0]?.name.id;
  const isOwnDict = (expr: Expr): boolean =>
    (expr.kind === 'Attribute' && expr.attr.id === '__dict__' && isSelf(expr.value)) ||
    (expr.kind === 'Call' &&
      expr.func.kind === 'Name' &&
      expr.func.id === 'vars' &&
      isSelf(expr.args[0]?.value));
  let computes = false;
  walk(node.body, child => {
    if (child.kind === 'Assign') {
      computes ||= child.targets.some(target =>
        isOwnDict(target.kind === 'Subscript' ? target.value : target)
      );
    } else if (child.kind === 'Call') {
      const { func, args } = child;
      const name = func.kind === 'Name' ? func.id : func.kind === 'Attribute' ? func.attr.id : '';
      computes ||= /^(__)?setattr(__)?$/.test(name) && isSelf(args[0]?.value);
      computes ||= name === 'update' && func.kind === 'Attribute' && isOwnDict(func.value);
    }
  });
  return computes;
}
