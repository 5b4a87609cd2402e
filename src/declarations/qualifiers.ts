/** `Final`, `ClassVar` and their kin, which belong to a declaration and not to its type. */
import { memoize } from '../base/lazy';
import type { Expr } from '../syntax/ast';
import { ERROR, UNKNOWN } from '../types/create';
import type { Type } from '../types/model';
import type { Meaning, VariableDeclaration } from './home';
import {
  annotationContext,
  meaningOfExpr,
  report,
  silent,
  unquote,
  type TypeContext
} from './typeContext';
import { evaluateType, subscriptItems } from './typeExpressions';

const QUALIFIERS = [
  'Final',
  'ClassVar',
  'InitVar',
  'Required',
  'NotRequired',
  'ReadOnly',
  'TypeAlias'
] as const;
export type Qualifier = (typeof QUALIFIERS)[number];

export interface Qualified {
  /** Absent for a bare `Final`, `ClassVar` or `TypeAlias`, where the value decides. */
  readonly type: Type | undefined;
  /** Outermost first. */
  readonly qualifiers: ReadonlySet<Qualifier>;
}

function qualifierOf(meaning: Meaning | undefined): Qualifier | undefined {
  if (meaning?.kind === 'class' && meaning.cls.fullName === 'dataclasses.InitVar') return 'InitVar';
  return meaning?.kind === 'special' ? QUALIFIERS.find(name => name === meaning.name) : undefined;
}

export function evaluateQualified(
  expr: Expr,
  context: TypeContext,
  qualifiers = new Set<Qualifier>()
): Qualified {
  const inner = expr.kind === 'Str' && unquote(expr, context);
  if (inner) return evaluateQualified(inner.expr, inner.context, qualifiers);
  const meaning = meaningOfExpr(expr.kind === 'Subscript' ? expr.value : expr, silent(context));
  const items = expr.kind === 'Subscript' ? subscriptItems(expr) : undefined;
  if (meaning?.kind === 'special' && meaning.name === 'Annotated' && items && items.length > 1) {
    return evaluateQualified(items[0], context, qualifiers);
  }
  const qualifier = qualifierOf(meaning);
  if (!qualifier) return { type: evaluateType(expr, context), qualifiers };
  const opposite =
    qualifier === 'Required' ? 'NotRequired' : qualifier === 'NotRequired' ? 'Required' : qualifier;
  if (qualifiers.has(qualifier) || qualifiers.has(opposite))
    report(context, expr, 'valid-type', `"${qualifier}" cannot be nested here`);
  qualifiers.add(qualifier);
  if (!items) return { type: undefined, qualifiers };
  if (items.length === 1) return evaluateQualified(items[0], context, qualifiers);
  report(context, expr, 'valid-type', `"${qualifier}" takes at most one type argument`);
  return { type: ERROR, qualifiers };
}

const UNANNOTATED: Qualified = { type: undefined, qualifiers: new Set() };

export const variableQualifiers = memoize<VariableDeclaration, Qualified>(
  ({ annotation, scope, name }) =>
    annotation
      ? evaluateQualified(
          annotation,
          annotationContext(scope, Math.max(annotation.start, name.end))
        )
      : UNANNOTATED,
  () => ({ type: UNKNOWN, qualifiers: new Set() })
);

/** Whether an annotation is `TypeAlias`, found without evaluating anything. */
export function declaresAlias({ annotation, scope }: VariableDeclaration): boolean {
  if (!annotation) return false;
  const context = silent(annotationContext(scope, annotation.start));
  const inner =
    annotation.kind === 'Str' && annotation.value.endsWith('TypeAlias')
      ? unquote(annotation, context)?.expr
      : annotation;
  return inner !== undefined && qualifierOf(meaningOfExpr(inner, context)) === 'TypeAlias';
}
