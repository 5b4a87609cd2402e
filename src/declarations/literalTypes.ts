/** What may stand between the brackets of `Literal`. */
import type { Expr } from '../syntax/ast';
import { ERROR, literal, literalOf, NONE, UNKNOWN } from '../types/create';
import type { Type } from '../types/model';
import { withoutFreshness } from '../types/transform';
import { membersOf } from '../types/unions';
import { knownClass } from '../types/wellKnown';
import { meaningOfExpr, report, silent, type TypeContext } from './typeContext';

/** The literal type of a constant, a string or a signed integer. */
export function constantType(expr: Expr, fresh: boolean): Type | undefined {
  switch (expr.kind) {
    case 'Int':
      return literalOf(expr.value, fresh);
    case 'Str':
      return expr.bytes
        ? literal(knownClass('builtins.bytes'), expr.value, fresh)
        : literalOf(expr.value, fresh);
    case 'Constant':
      return expr.value === 'None'
        ? NONE
        : expr.value === '...'
          ? undefined
          : literalOf(expr.value === 'True', fresh);
    case 'Unary':
      if (expr.operand.kind !== 'Int' || (expr.op !== '-' && expr.op !== '+')) return undefined;
      return literalOf(expr.op === '-' ? -expr.operand.value : expr.operand.value, fresh);
    default:
      return undefined;
  }
}

export function literalArgument(
  expr: Expr,
  context: TypeContext,
  evaluate: (expr: Expr, context: TypeContext) => Type
): Type {
  const type =
    constantType(expr, false) ??
    enumMember(expr, context) ??
    nestedLiteral(expr, context, evaluate);
  if (type) return type;
  report(
    context,
    expr,
    'valid-type',
    'A Literal takes only integers, strings, bytes, booleans, enum members and None'
  );
  return ERROR;
}

function enumMember(expr: Expr, context: TypeContext): Type | undefined {
  const holder = expr.kind === 'Attribute' ? meaningOfExpr(expr.value, silent(context)) : undefined;
  if (expr.kind !== 'Attribute' || holder?.kind !== 'class') return undefined;
  if (holder.cls.definition.incomplete) return UNKNOWN;
  const type = holder.cls.definition.member(expr.attr.id)?.type;
  return type?.kind === 'instance' && type.cls === holder.cls && type.literal !== undefined
    ? withoutFreshness(type)
    : undefined;
}

function nestedLiteral(
  expr: Expr,
  context: TypeContext,
  evaluate: (expr: Expr, context: TypeContext) => Type
): Type | undefined {
  const meaning = meaningOfExpr(expr.kind === 'Subscript' ? expr.value : expr, context);
  if (meaning?.kind === 'unknown') return UNKNOWN;
  if (meaning?.kind !== 'alias' && !(meaning?.kind === 'special' && meaning.name === 'Literal'))
    return undefined;
  const type = evaluate(expr, context);
  const valid = membersOf(type).every(
    member => member.kind === 'none' || (member.kind === 'instance' && member.literal !== undefined)
  );
  return valid ? type : undefined;
}
