import { booleanValue, keywordValue } from '../declarations/callArguments';
import { newRelation } from '../relations/assignability';
import { itemFits, typedDictOf } from '../relations/typedDicts';
import type { TypedDictShape } from '../types/model';
import type { CheckedClass } from './context';

export function checkTypedDict(checked: CheckedClass): void {
  const { definition, report } = checked;
  for (const [name, declarations] of definition.scope.symbols) {
    const [first] = declarations;
    if (first.kind !== 'variable' || !first.annotation)
      report(
        (first.kind === 'function' && first.node.decorators[0]) || first.name,
        'misc',
        `A TypedDict can hold only annotated keys, and "${name}" is not one`
      );
    else if (first.value) report(first.value, 'misc', 'A key of a TypedDict cannot have a default');
  }
  for (const { expr, type } of definition.header().bases) {
    const inherited = typedDictOf(type);
    if (inherited) checkAgainstBase(checked, type.cls.name, inherited);
    else if (type.cls.name !== 'TypedDictFallback')
      report(expr, 'misc', 'All bases of a TypedDict must be TypedDicts');
  }
}

function checkAgainstBase(
  { definition, declaration, report }: CheckedClass,
  baseName: string,
  base: TypedDictShape
): void {
  const own = definition.typedDict!;
  const relation = newRelation();
  for (const [key, item] of own.items) {
    const inherited = base.items.get(key) ?? base.extra;
    if (!inherited || itemFits(relation, item, inherited)) continue;
    const where = definition.scope.symbols.get(key)?.[0].name ?? declaration.name;
    const reason = base.items.has(key)
      ? `its declaration in "${baseName}"`
      : `what "${baseName}" allows for extra keys`;
    report(where, 'misc', `Key "${key}" does not agree with ${reason}`);
  }
  const reopens = booleanValue(keywordValue(declaration.node.args, 'closed')) === false;
  if (base.extra && (reopens || !itemFits(relation, own.extra!, base.extra))) {
    report(
      declaration.name,
      'misc',
      `The extra keys of "${declaration.name.id}" do not agree with those of "${baseName}"`
    );
  }
}
