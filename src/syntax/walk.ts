import type { Argument, Expr, Parameter, Pattern, Stmt, TypeParameter } from './ast';

export type AnyNode = Expr | Stmt | Pattern;
type Visit = (child: AnyNode) => void;

/**
 * Visits a node's expressions, statements and patterns in source order. Identifiers that are not
 * expressions (attributes, keywords, the names of definitions, imports and captures) are left out.
 */
export function forEachChild(node: AnyNode, visit: Visit): void {
  switch (node.kind) {
    case 'Name':
    case 'Int':
    case 'Float':
    case 'Str':
    case 'Constant':
    case 'Pass':
    case 'Break':
    case 'Continue':
    case 'Global':
    case 'Import':
    case 'ImportFrom':
    case 'Opaque':
    case 'RunFile':
    case 'ChangeDirectory':
    case 'StarPattern':
      return;
    case 'Attribute':
    case 'Starred':
    case 'Await':
    case 'Yield':
    case 'Expr':
    case 'Return':
    case 'ValuePattern':
      return some(visit, node.value);
    case 'FString':
    case 'BoolOp':
      return each(visit, node.values);
    case 'Tuple':
    case 'List':
    case 'Set':
    case 'SequencePattern':
      return each(visit, node.items);
    case 'Subscript':
      return some(visit, node.value, node.index);
    case 'Slice':
      return some(visit, node.lower, node.upper, node.step);
    case 'Call':
      visit(node.func);
      return eachArgument(visit, node.args);
    case 'Binary':
      return some(visit, node.left, node.right);
    case 'Unary':
      return visit(node.operand);
    case 'Compare':
      return each(visit, node.operands);
    case 'Conditional':
      return some(visit, node.body, node.test, node.orElse);
    case 'Walrus':
    case 'AugAssign':
      return some(visit, node.target, node.value);
    case 'Lambda':
      eachParameter(visit, node.params);
      return visit(node.body);
    case 'Dict':
      return node.entries.forEach(entry => some(visit, entry.key, entry.value));
    case 'Comprehension':
      some(visit, node.key, node.element);
      for (const clause of node.clauses) {
        some(visit, clause.target, clause.iterable);
        each(visit, clause.conditions);
      }
      return;
    case 'Magic':
      return each(visit, node.interpolations);
    case 'FunctionDef':
      each(visit, node.decorators);
      eachTypeParameter(visit, node.typeParams);
      eachParameter(visit, node.params);
      some(visit, node.returns);
      return each(visit, node.body);
    case 'ClassDef':
      each(visit, node.decorators);
      eachTypeParameter(visit, node.typeParams);
      eachArgument(visit, node.args);
      return each(visit, node.body);
    case 'TypeAlias':
      eachTypeParameter(visit, node.typeParams);
      return visit(node.value);
    case 'Assign':
      each(visit, node.targets);
      return visit(node.value);
    case 'AnnAssign':
      return some(visit, node.target, node.annotation, node.value);
    case 'Raise':
      return some(visit, node.exception, node.cause);
    case 'Assert':
      return some(visit, node.test, node.message);
    case 'Delete':
      return each(visit, node.targets);
    case 'If':
      for (const branch of node.branches) {
        visit(branch.test);
        each(visit, branch.body);
      }
      return each(visit, node.orElse);
    case 'While':
      visit(node.test);
      each(visit, node.body);
      return each(visit, node.orElse);
    case 'For':
      some(visit, node.target, node.iterable);
      each(visit, node.body);
      return each(visit, node.orElse);
    case 'With':
      node.items.forEach(item => some(visit, item.manager, item.target));
      return each(visit, node.body);
    case 'Try':
      each(visit, node.body);
      for (const handler of node.handlers) {
        some(visit, handler.type);
        each(visit, handler.body);
      }
      each(visit, node.orElse);
      return each(visit, node.finalBody);
    case 'Match':
      visit(node.subject);
      for (const matchCase of node.cases) {
        some(visit, matchCase.pattern, matchCase.guard);
        each(visit, matchCase.body);
      }
      return;
    case 'Isolated':
      return each(visit, node.body);
    case 'CapturePattern':
      return some(visit, node.pattern);
    case 'MappingPattern':
      return node.entries.forEach(entry => some(visit, entry.key, entry.pattern));
    case 'ClassPattern':
      visit(node.cls);
      each(visit, node.positional);
      return node.keywords.forEach(keyword => visit(keyword.pattern));
    case 'OrPattern':
      return each(visit, node.options);
    default:
      return node satisfies never;
  }
}

function some(visit: Visit, first?: AnyNode, second?: AnyNode, third?: AnyNode): void {
  if (first) visit(first);
  if (second) visit(second);
  if (third) visit(third);
}

function each(visit: Visit, nodes: readonly AnyNode[]): void {
  for (const node of nodes) visit(node);
}

function eachArgument(visit: Visit, args: readonly Argument[]): void {
  for (const arg of args) visit(arg.value);
}

function eachParameter(visit: Visit, params: readonly Parameter[]): void {
  for (const param of params) some(visit, param.annotation, param.default);
}

function eachTypeParameter(visit: Visit, params: readonly TypeParameter[]): void {
  for (const param of params) some(visit, param.bound, param.default);
}

/** Visits nodes without recursion, since chains may be long. Returning false skips a node's children. */
export function walk(roots: readonly AnyNode[], visit: (node: AnyNode) => boolean | void): void {
  const pending = roots.toReversed();
  const children: AnyNode[] = [];
  const collect = (child: AnyNode): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.kind === 'Name') continue;
    forEachChild(node, collect);
    while (children.length) pending.push(children.pop()!);
  }
}
