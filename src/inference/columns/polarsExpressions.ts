/** The columns that a polars expression reads, and the name of the column that it makes. */
import { partsOfArgument } from '../../binding/tableUses';
import type { Attribute, Call, Expr, Name, Str } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { isLabel } from './labels';

/** `column` is `pl.col("a")` or a shorthand such as `pl.sum("a")`; `method` is `expr.name(...)`. */
type Role = 'column' | 'method' | 'function';

const roles = new WeakMap<Expr, Role>();

const SHORTHANDS = /^polars\.functions\..*\.(sum|mean|median|min|max|std|var|n_unique|first|last)$/;

function isCol(type: Type): boolean {
  return type.kind === 'instance' && type.cls.fullName === 'polars.functions.col.Col';
}

function isExpression(type: Type | undefined): boolean {
  return (
    type?.kind === 'instance' &&
    type.cls.definition.mro.some(({ cls }) => cls.fullName.startsWith('polars.expr.'))
  );
}

/** Arguments are inferred before the method that takes them, which then finds their roles here. */
export function noteExpressionCall(
  node: Call,
  callee: Type,
  receiver: Type | undefined,
  result: Type
): void {
  const name = callee.kind === 'function' ? callee.fullName : '';
  if (isCol(callee) || SHORTHANDS.test(name)) roles.set(node, 'column');
  else if (name.startsWith('polars.') && isExpression(result))
    roles.set(node, isExpression(receiver) ? 'method' : 'function');
  else roles.delete(node);
}

export function noteExpressionAttribute(node: Attribute, receiver: Type): void {
  if (isCol(receiver) && !node.attr.id.startsWith('_')) roles.set(node, 'column');
}

/** `*` and `^...$` stand for whichever columns match. */
export function isPlainName(expr: Expr | undefined): expr is Str {
  return isLabel(expr) && !/^(\*?|\^.*\$)$/s.test(expr.value);
}

/** Methods whose arguments are evaluated on something other than the frame's columns. */
const OWN_CONTEXT = /^(eval|agg|cumulative_eval|pipe|map_\w+)$/;

/** Every label in the expression that has to be a column. */
export function columnsReadBy(root: Expr): (Str | Name)[] {
  const found: (Str | Name)[] = [];
  const pending = [root];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    const role = roles.get(expr);
    if (expr.kind === 'Attribute') {
      if (role) found.push(expr.attr);
      else pending.push(expr.value);
    } else if (expr.kind === 'Call' && role) {
      const method = role === 'method' && expr.func.kind === 'Attribute' ? expr.func.attr.id : '';
      const args = expr.args.flatMap(({ value }) => partsOfArgument(value));
      if (role === 'column') found.push(...args.filter(isPlainName));
      else if (!OWN_CONTEXT.test(method)) pending.push(...args);
      if (method === 'over' || method === 'sort_by') {
        const keys = expr.args.flatMap(arg => (arg.keyword ? [] : partsOfArgument(arg.value)));
        found.push(...keys.filter(isPlainName));
      }
      if (method) pending.push(expr.func);
    } else if (expr.kind === 'Binary') pending.push(expr.left, expr.right);
    else if (expr.kind === 'Compare') pending.push(...expr.operands);
    else if (expr.kind === 'Unary') pending.push(expr.operand);
  }
  return found.sort((a, b) => a.start - b.start);
}

/** Parts of a chain after which the result may have another name, or be several columns. */
const RENAMING = /^(name|struct|meta|pipe|exclude|then|otherwise|map_\w+|prefix|suffix)$/;

/** The columns that an argument of `select` makes. An expression is named after its leftmost part. */
export function columnsMadeBy(root: Expr): string[] | undefined {
  if (root.kind === 'Str') return isPlainName(root) ? [root.value] : undefined;
  for (let expr: Expr = root; ;) {
    const role = roles.get(expr);
    if (expr.kind === 'Binary') expr = expr.left;
    else if (expr.kind === 'Compare') expr = expr.operands[0];
    else if (expr.kind === 'Unary') expr = expr.operand;
    else if (expr.kind === 'Attribute' && role) return [expr.attr.id];
    else if (expr.kind === 'Attribute' && !RENAMING.test(expr.attr.id)) expr = expr.value;
    else if (expr.kind !== 'Call' || !role) return undefined;
    else {
      const args = expr.args.flatMap(({ value }) => partsOfArgument(value));
      const name = expr.func.kind === 'Attribute' ? expr.func.attr.id : '';
      if (role === 'column' || (role === 'method' && name === 'alias'))
        return args.length && args.every(isPlainName) ? args.map(({ value }) => value) : undefined;
      if (role === 'function') return name === 'len' ? ['len'] : undefined;
      expr = expr.func;
    }
  }
}
