/** What a class may derive from. */
import { fullNameAt } from '../declarations/typeContext';
import { disjointBase } from '../inference/narrowing/byClass';
import { isAssignable } from '../relations/assignability';
import { quote } from '../types/print';
import { derivesFrom } from '../types/queries';
import { asAncestor } from '../types/transform';
import type { CheckedClass } from './context';

export function checkBases(checked: CheckedClass): void {
  const { definition, declaration, report } = checked;
  const { bases, unknownBases } = definition.header();
  const { node, scope } = declaration;
  for (const [i, { expr, type }] of bases.entries()) {
    const base = type.cls.definition;
    const { name } = type.cls;
    if (base.isFinal) report(expr, 'misc', `Cannot inherit from final class "${name}"`);
    else if (base.isNewType) report(expr, 'misc', `Cannot inherit from the NewType "${name}"`);
    else if (base.enumMembers?.size)
      report(expr, 'misc', `Cannot extend enum "${name}", which has members`);
    else if (bases.slice(0, i).some(other => other.type.cls === type.cls))
      return report(expr, 'misc', `Duplicate base class "${name}"`);
  }
  for (const expr of unknownBases) {
    report(expr, 'misc', 'The base class has an unknown type', {
      flag: 'disallow_subclassing_any'
    });
  }
  const marker = node.decorators.find(expr => fullNameAt(expr, scope) === 'typing.disjoint_base');
  if (marker && (definition.typedDict || definition.isProtocol))
    report(marker, 'misc', '"@disjoint_base" applies only to nominal classes');
  if (bases.length > 1 && !definition.typedDict) checkCombination(checked);
}

function checkCombination({ definition, declaration, report }: CheckedClass): void {
  const { name } = declaration;
  const bases = definition.header().bases.map(base => base.type);
  const layouts = bases.flatMap(base => disjointBase(base.cls) ?? []);
  const clash = layouts.find(a => layouts.some(b => !derivesFrom(a, b) && !derivesFrom(b, a)));
  if (clash)
    return report(
      name,
      'misc',
      `The bases of "${name.id}" have incompatible instance layouts, starting with "${clash.name}"`
    );
  // Stubs list abstract bases that the real classes lack, so only the user's own order is judged.
  if (
    !definition.order().consistent &&
    bases.every(base => base.cls.evidence === 'user' || base.cls.name === 'object') &&
    !declaration.scope.home.isStub
  ) {
    return report(
      name,
      'misc',
      `Cannot find a consistent method resolution order for "${name.id}"`
    );
  }
  for (const { cls: ancestor } of definition.mro.slice(1)) {
    const views = bases.flatMap(base => asAncestor(base, ancestor) ?? []);
    const conflict = views.find(
      view => !isAssignable(view, views[0]) && !isAssignable(views[0], view)
    );
    if (conflict)
      return report(
        name,
        'misc',
        `The bases of "${name.id}" disagree: it is both ${quote(views[0])} and ${quote(conflict)}`
      );
  }
}
