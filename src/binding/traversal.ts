/** Walks over the statements and assignment targets of one scope. */
import type { Expr, FunctionDef, If, Stmt } from '../syntax/ast';
import { walk, type AnyNode } from '../syntax/walk';
import { liveBlocks, type Target } from './staticConditions';

/**
 * Visits each statement that can run, in nested blocks too but not in nested definitions.
 * A `fallback` is in an `except` clause or under `if False`, so other bindings of a name come first.
 */
export function forEachStatement(
  body: readonly Stmt[],
  target: Target,
  visit: (statement: Stmt, fallback: boolean) => void,
  fallback = false
): void {
  for (const statement of body) {
    visit(statement, fallback);
    const nested = (block: readonly Stmt[], spare = fallback): void =>
      forEachStatement(block, target, visit, spare);
    switch (statement.kind) {
      case 'If':
        for (const block of liveBlocks(statement, target))
          nested(block, fallback || isSwitchedOff(statement, block));
        break;
      case 'While':
      case 'For':
        nested(statement.body);
        nested(statement.orElse);
        break;
      case 'With':
        nested(statement.body);
        break;
      case 'Try':
        nested(statement.body);
        for (const handler of statement.handlers) nested(handler.body, true);
        nested(statement.orElse);
        nested(statement.finalBody);
        break;
      case 'Match':
        for (const matchCase of statement.cases) nested(matchCase.body);
        break;
    }
  }
}

function isSwitchedOff({ branches }: If, block: readonly Stmt[]): boolean {
  const test = branches.find(({ body }) => body === block)?.test;
  return test?.kind === 'Constant' && test.value === 'False';
}

/** One name, attribute or subscript that a statement assigns to. */
export interface Assignment {
  readonly target: Expr;
  readonly annotation: Expr | undefined;
  /** Present where the statement shows which expression goes to this target. */
  readonly value: Expr | undefined;
}

export function assignmentsIn(statement: Stmt): Assignment[] {
  const found: Assignment[] = [];
  const add = (target: Expr, value?: Expr): void => {
    if (target.kind === 'Starred') return add(target.value);
    if (target.kind !== 'Tuple' && target.kind !== 'List')
      return void found.push({ target, annotation: undefined, value });
    const values =
      value?.kind === 'Tuple' && value.items.length === target.items.length ? value.items : [];
    const paired = ![...values, ...target.items].some(item => item.kind === 'Starred');
    target.items.forEach((item, i) => add(item, paired ? values[i] : undefined));
  };
  if (statement.kind === 'Assign')
    for (const target of statement.targets) add(target, statement.value);
  else if (statement.kind === 'AnnAssign') found.push(statement);
  else if (statement.kind === 'AugAssign' || statement.kind === 'For') add(statement.target);
  else if (statement.kind === 'With')
    for (const { target } of statement.items) if (target) add(target);
  return found;
}

export function opensScope(node: AnyNode): boolean {
  return node.kind === 'FunctionDef' || node.kind === 'ClassDef' || node.kind === 'Lambda';
}

const generators = new WeakMap<FunctionDef, boolean>();

export function isGenerator(node: FunctionDef): boolean {
  let found = generators.get(node);
  if (found !== undefined) return found;
  found = false;
  if (node.bodyMatches?.(/\byield\b/) ?? node.source?.includes('yield') ?? true) {
    walk(node.body, child => {
      found ||= child.kind === 'Yield';
      return !found && !opensScope(child);
    });
  }
  generators.set(node, found);
  return found;
}

export function isEllipsis(expr: Expr | undefined): boolean {
  return expr?.kind === 'Constant' && expr.value === '...';
}

/** Whether a body only holds the place of one: a docstring, `...`, `pass`, or optionally a `raise`. */
export function hasTrivialBody(node: FunctionDef, raising = false): boolean {
  return node.body.every(
    statement =>
      statement.kind === 'Pass' ||
      (statement.kind === 'Expr' &&
        (statement.value.kind === 'Str' || isEllipsis(statement.value))) ||
      (raising && statement.kind === 'Raise')
  );
}
