/** A generic class's parameters, and their variance. */
import { headerContext } from '../declarations/bases';
import { keywordValue } from '../declarations/callArguments';
import { meaningOfExpr, silent } from '../declarations/typeContext';
import { subscriptItems } from '../declarations/typeExpressions';
import { checkParameterList, mentionedVariables } from '../declarations/typeVariables';
import { IN, inferVariance, OUT, positionsIn } from '../relations/variance';
import type { Expr, Subscript } from '../syntax/ast';
import type { CheckedClass } from './context';

export function checkGenericClass(checked: CheckedClass): void {
  const { definition, declaration, report } = checked;
  const { node, scope } = declaration;
  const listings = [...definition.header().forms].flatMap(([form, expr]) =>
    expr.kind === 'Subscript' ? [{ form, expr }] : []
  );
  for (const { form, expr } of listings) {
    if (node.typeParams.length)
      report(expr, 'misc', `"${form}[...]" cannot be combined with type parameters in brackets`);
    else checkListing(checked, form, expr);
  }
  if (listings.length > 1)
    report(listings[1].expr, 'misc', 'Only one of "Generic[...]" and "Protocol[...]" may be given');
  const metaclass = keywordValue(node.args, 'metaclass');
  if (
    metaclass?.kind === 'Subscript' &&
    mentionedVariables([metaclass], headerContext(declaration)).length
  ) {
    report(metaclass, 'misc', 'A metaclass cannot be generic');
  }
  checkParameterList(definition.typeParams, scope, node.name);
  checkVariance(checked);
}

function checkListing(
  { declaration, report }: CheckedClass,
  form: string,
  listing: Subscript
): void {
  const context = headerContext(declaration);
  const seen = new Set<object>();
  for (const item of subscriptItems(listing)) {
    const inner: Expr =
      item.kind === 'Starred' ? item.value : item.kind === 'Subscript' ? item.index : item;
    const meaning = meaningOfExpr(inner, item === inner ? context : silent(context));
    if (meaning?.kind === 'unknown') continue;
    if (meaning?.kind !== 'type-variable')
      report(item, 'misc', `The arguments of "${form}[...]" must be type variables`);
    else if (seen.has(meaning.info))
      report(item, 'misc', `Duplicate type variable "${meaning.info.name}" in "${form}[...]"`);
    else if ((meaning.info.category === 'tuple') !== (item !== inner))
      report(item, 'misc', 'A TypeVarTuple, and nothing else, must be unpacked here');
    else seen.add(meaning.info);
  }
}

function checkVariance({ cls, definition, declaration, report }: CheckedClass): void {
  for (const param of definition.typeParams) {
    const { name, variance, category } = param.info;
    if (variance === 'inferred') continue;
    const forbidden = variance === 'covariant' ? IN : variance === 'contravariant' ? OUT : 0;
    const base = definition
      .header()
      .bases.find(({ type }) => positionsIn(type, param, OUT) & forbidden);
    if (base)
      report(
        base.expr,
        'type-var',
        `"${name}" is ${variance}, which base class "${base.type.cls.name}" does not allow here`
      );
    // Before Python 3.15 only an ordinary variable could be given a variance.
    else if (definition.isProtocol && (category === 'type' || variance !== 'invariant')) {
      const inferred = inferVariance(cls, param);
      if (inferred !== variance)
        report(
          declaration.name,
          'misc',
          `Type variable "${name}" of protocol "${cls.name}" should be ${inferred}`
        );
    }
  }
}
