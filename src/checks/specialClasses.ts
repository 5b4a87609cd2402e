/** The rules of protocols, final classes, named tuples and enums. */
import { annotatedFields } from '../declarations/namedTuples';
import { variableQualifiers } from '../declarations/qualifiers';
import { abstractness } from '../inference/calls/abstractClasses';
import { isAssignable } from '../relations/assignability';
import { findMember } from '../relations/members';
import { quote } from '../types/print';
import type { CheckedClass } from './context';

export function checkProtocol({ cls, definition, report }: CheckedClass): void {
  if (!definition.isProtocol) return;
  for (const { expr, type } of definition.header().bases) {
    // The standard library's stubs and Python itself disagree on which of its classes are protocols.
    const allowed =
      type.cls.definition.isProtocol ||
      type.cls.definition.incomplete ||
      type.cls.fullName === 'builtins.object';
    if (!allowed)
      report(
        expr,
        'misc',
        `All bases of a protocol must be protocols, and "${type.cls.name}" is not`
      );
  }
  for (const name of definition.attributes().names()) {
    if (findMember(cls, name, { inClass: true })) continue;
    report(
      definition.attributes().assignmentsTo(name)[0].target,
      'misc',
      `Protocol member "${name}" must be declared in the class body`
    );
  }
}

export function checkFinalClass({ cls, definition, declaration, report }: CheckedClass): void {
  if (
    definition.isFinal &&
    !declaration.scope.home.isStub &&
    abstractness(cls)?.code === 'abstract'
  )
    report(
      declaration.name,
      'misc',
      `Final class "${cls.name}" has abstract members, which no subclass can implement`
    );
}

/** What `NamedTuple` makes itself, and refuses to find in the body. */
const NAMED_TUPLE_MEMBERS = [
  '__new__',
  '__init__',
  '__slots__',
  '__getnewargs__',
  '_fields',
  '_field_defaults',
  '_make',
  '_replace',
  '_asdict',
  '_source'
];

export function checkNamedTuple({ definition, report }: CheckedClass): void {
  const { forms, bases } = definition.header();
  if (!forms.has('NamedTuple')) return;
  if (bases.length > 1)
    report(bases[1].expr, 'misc', 'A NamedTuple can have no other base but "Generic"');
  for (const name of NAMED_TUPLE_MEMBERS) {
    const own = definition.scope.symbols.get(name)?.[0];
    if (own && !(own.kind === 'variable' && own.annotation))
      report(own.name, 'misc', `A NamedTuple cannot define its own "${name}"`);
  }
  let defaulted = false;
  for (const { name, value } of annotatedFields(definition.scope)) {
    if (name.id.startsWith('_'))
      report(
        name,
        'misc',
        `The name of a NamedTuple field cannot start with an underscore: "${name.id}"`
      );
    else if (defaulted && !value)
      report(name, 'misc', `Field "${name.id}" has no default, so it cannot follow one that has`);
    defaulted ||= value !== undefined;
  }
}

export function checkEnum({ definition, report }: CheckedClass): void {
  const { scope } = definition;
  const declared = scope.symbols.get('_value_')?.[0];
  const wanted = declared?.kind === 'variable' ? variableQualifiers(declared).type : undefined;
  const computed = scope.symbols.has('__init__') || scope.symbols.has('__new__');
  for (const [name, { declaration }] of definition.entries() ?? []) {
    if (declaration.kind !== 'variable' || !declaration.value) continue;
    const { annotation, value } = declaration;
    if (annotation && variableQualifiers(declaration).type)
      report(annotation, 'misc', `Enum member "${name}" must not be annotated`);
    const again = scope.symbols.get(name)![1];
    if (again) report(again.name, 'misc', `Enum member "${name}" is defined twice`);
    const type =
      wanted && !computed && value.kind !== 'Call' && value.kind !== 'Name'
        ? scope.home.evaluator.infer(value, scope)
        : undefined;
    if (type && !isAssignable(type, wanted!))
      report(
        value,
        'assignment',
        `The value of "${name}" has type ${quote(type)}, but "_value_" is ${quote(wanted!)}`
      );
  }
}
