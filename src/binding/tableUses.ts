/**
 * What the syntax around a name shows about the columns of a data frame that the name may hold.
 * It needs no types, so it also speaks for function bodies, which may run at any time.
 */
import type { Call, Expr, Name, Stmt } from '../syntax/ast';
import { forEachChild, walk, type AnyNode } from '../syntax/walk';
import { assignmentsIn } from './traversal';

/**
 * `read` leaves the columns alone. `argument` leaves that to the callee, and `changed` is a store
 * or a method that inference follows. After `escapes`, another name may hold the frame. `tested`
 * asks which columns there are, so the code is prepared for other ones.
 */
export type TableUse = 'read' | 'argument' | 'changed' | 'escapes' | 'tested';

/** Methods of pandas and polars that change the columns of their object, or hand it on. */
export const CHANGING_METHODS: ReadonlySet<string> = new Set(
  'append extend update setdefault remove clear sort reverse insert pop pipe insert_column replace_column drop_in_place __setitem__ __delitem__'.split(
    ' '
  )
);

/** `**options` may hold `inplace`, except for a method that only shows or writes. */
export function isInPlace(call: Call): boolean {
  const shows =
    call.func.kind === 'Attribute' && /^(plot|hist|boxplot|to_\w+)$/.test(call.func.attr.id);
  return call.args.some(
    ({ keyword, star, value }) =>
      (star === '**' && !shows) ||
      ((keyword?.id === 'inplace' || keyword?.id === 'in_place') &&
        !(value.kind === 'Constant' && value.value === 'False'))
  );
}

/** The name that a chain of attributes and subscripts starts from. */
export function rootName(expr: Expr): Name | undefined {
  let node = expr;
  while (node.kind === 'Attribute' || node.kind === 'Subscript') node = node.value;
  return node.kind === 'Name' ? node : undefined;
}

/** The use of each name in a statement. A name that is missing escapes. */
export function tableUsesIn(statement: AnyNode): Map<Name, TableUse> {
  const uses = new Map<Name, TableUse>();
  // Parents come first, so what an enclosing store or test has said stands.
  const note = (expr: AnyNode | undefined, use: TableUse): void => {
    if (expr?.kind === 'Name' && !uses.has(expr)) uses.set(expr, use);
  };
  const noteParts = (expr: Expr, use: TableUse): void => {
    for (const part of partsOfArgument(expr)) note(part, use);
  };
  walk([statement], node => {
    for (const test of testsOf(node)) walk([test], part => note(columnsAskedOf(part), 'tested'));
    for (const target of targetsOf(node))
      if (target.kind !== 'Name') note(rootName(target), 'changed');
    switch (node.kind) {
      case 'Call': {
        const { func } = node;
        if (func.kind === 'Attribute' && (CHANGING_METHODS.has(func.attr.id) || isInPlace(node)))
          note(rootName(func), 'changed');
        const casts = (func.kind === 'Attribute' ? func.attr : func) as Partial<Name>;
        if (casts.id !== 'cast') for (const { value } of node.args) noteParts(value, 'argument');
        return;
      }
      case 'Attribute':
        return note(node.value, CHANGING_METHODS.has(node.attr.id) ? 'escapes' : 'read');
      case 'Expr':
        return noteParts(node.value, 'read');
      case 'For':
        return note(node.iterable, 'read');
      case 'Comprehension':
        return node.clauses.forEach(({ iterable }) => note(iterable, 'read'));
      case 'Subscript':
      case 'Binary':
      case 'Unary':
      case 'Compare':
      case 'FString':
        return forEachChild(node, child => note(child, 'read'));
    }
  });
  return uses;
}

/** The expression, or the items of a list or tuple, as in `pd.concat([a, b])`. */
export function partsOfArgument(expr: Expr): readonly Expr[] {
  return expr.kind === 'List' || expr.kind === 'Tuple' ? expr.items : [expr];
}

function testsOf(node: AnyNode): readonly Expr[] {
  if (node.kind === 'If') return node.branches.map(({ test }) => test);
  if (node.kind === 'While' || node.kind === 'Conditional') return [node.test];
  if (node.kind === 'Compare' && node.ops.some(op => op.endsWith('in'))) return [node];
  return node.kind === 'Call' && node.func.kind === 'Name' && node.func.id === 'hasattr'
    ? [node]
    : [];
}

function columnsAskedOf(node: AnyNode): Expr | undefined {
  if (node.kind === 'Attribute')
    return /^(columns|keys|schema|collect_schema)$/.test(node.attr.id) ? node.value : undefined;
  if (node.kind === 'Compare') return node.ops[0].endsWith('in') ? node.operands[1] : undefined;
  const asks =
    node.kind === 'Call' && node.func.kind === 'Name' && /^(hasattr|set|list)$/.test(node.func.id);
  return asks ? node.args[0]?.value : undefined;
}

function targetsOf(node: AnyNode): readonly Expr[] {
  if (node.kind === 'Delete') return node.targets.flatMap(partsOfArgument);
  return assignmentsIn(node as Stmt).map(({ target }) => target);
}
