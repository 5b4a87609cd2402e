import { dataclassOf, type Dataclass } from '../declarations/dataclasses';
import { declaredSignature } from '../declarations/signatures';
import { modelOf } from '../libraries/registry';
import { isAssignable } from '../relations/assignability';
import type { Expr } from '../syntax/ast';
import { quote } from '../types/print';
import { isPositional } from '../types/queries';
import type { CheckedClass } from './context';

export function checkDataclass(checked: CheckedClass): void {
  const { cls, definition, declaration, report } = checked;
  const dataclass = dataclassOf(cls);
  if (!dataclass) return;
  const { options } = dataclass;
  const frozen = options.is('frozen');
  const base = definition.header().bases.find(({ type }) => {
    const inherited = dataclassOf(type.cls)?.options;
    return (
      inherited &&
      !inherited.neutral &&
      inherited.is('frozen') !== frozen &&
      type.cls.evidence === 'user'
    );
  });

  const inherits =
    !frozen && definition.mro.some(ancestor => modelOf(ancestor.cls.fullName).inheritsClassOptions);
  if (base && !inherits) {
    report(
      base.expr,
      'misc',
      frozen
        ? 'A frozen dataclass cannot inherit from one that is not'
        : 'A dataclass that is not frozen cannot inherit from a frozen one'
    );
  }
  if (options.is('slots') && definition.scope.symbols.has('__slots__')) {
    report(
      declaration.name,
      'misc',
      `"${cls.name}" cannot both define "__slots__" and ask for "slots=True"`
    );
  }
  checkOrder(checked, dataclass);
  if (options.specifiers[0] !== 'dataclasses.field') return;
  checkDefaults(checked, dataclass);
  checkPostInit(checked, dataclass);
}

/** Python refuses the class, since all its instances would share the one object. */
function checkDefaults({ report }: CheckedClass, { ownFields }: Dataclass): void {
  for (const {
    name,
    role,
    declaration: { value }
  } of ownFields) {
    if (role === 'field' && value && isWrittenMutable(value))
      report(
        value,
        'misc',
        `Field "${name}" has a mutable default; use "field(default_factory=...)"`
      );
  }
}

function isWrittenMutable(value: Expr): boolean {
  return value.kind === 'Comprehension'
    ? value.form !== 'generator'
    : ['List', 'Dict', 'Set'].includes(value.kind);
}

function checkOrder(
  { definition, declaration, report }: CheckedClass,
  { options, fields }: Dataclass
): void {
  const positional = options.is('init')
    ? fields.filter(field => field.init && !field.keywordOnly)
    : [];
  const late = positional.find(
    (field, i) => !field.optional && positional.slice(0, i).some(other => other.optional)
  );
  if (!late) return;
  const where =
    late.declaration.scope === definition.scope ? late.declaration.name : declaration.name;
  report(where, 'misc', `Field "${late.name}" has no default, so it cannot follow one that has`);
}

function checkPostInit({ definition, report }: CheckedClass, { fields }: Dataclass): void {
  const method = definition.scope.symbols.get('__post_init__')?.at(-1);
  if (method?.kind !== 'function') return;
  const { params } = declaredSignature(method).signature;
  const taken = params.filter(isPositional).slice(1);
  const passed = fields.filter(field => field.role === 'init-only');
  const tooFew =
    taken.length < passed.length && !params.some(param => param.category === 'variadic');
  if (tooFew || taken.slice(passed.length).some(param => !param.optional)) {
    return report(
      method.name,
      'override',
      `"__post_init__" must take one parameter for each InitVar: ${passed.map(({ name }) => `"${name}"`).join(', ') || 'there are none'}`
    );
  }
  passed.forEach(({ name, initType }, i) => {
    if (taken[i] && !isAssignable(initType, taken[i].type)) {
      report(
        method.name,
        'override',
        `"__post_init__" takes ${quote(taken[i].type)} for the InitVar "${name}", which is ${quote(initType)}`
      );
    }
  });
}
