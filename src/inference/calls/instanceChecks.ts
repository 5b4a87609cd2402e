/** The second argument of `isinstance` and `issubclass`. */
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import { protocolMembers } from '../../relations/protocols';
import type { Call } from '../../syntax/ast';
import { functionType, gradualSignature, UNKNOWN } from '../../types/create';
import type { Instance, Type } from '../../types/model';
import { quote } from '../../types/print';
import { erasedInstance } from '../../types/transform';
import { elementsOf } from '../../types/tuples';
import { membersOf } from '../../types/unions';
import { report, type Flow } from '../flow/flow';

export interface ClassTest {
  readonly type: Type;
  /** False for `type[C]`, which may be a subclass, so that a failed test says nothing. */
  readonly exact: boolean;
}

/** The classes that a value stands for in a test; an unknown part is an inexact unknown. */
export function classTests(value: Type, exact = true): ClassTest[] {
  if (value.kind === 'union') return value.members.flatMap(member => classTests(member, false));
  if (value.kind === 'class')
    return [
      {
        type: erase(value.of),
        exact: exact && (value.form !== 'subclass' || value.of.kind === 'none')
      }
    ];
  if (value.kind === 'none') return [{ type: value, exact }];
  if (value.kind === 'instance' && value.tuple)
    return elementsOf(value.tuple).flatMap(item =>
      classTests(item, exact && !value.tuple!.variadic)
    );
  const denoted = value.kind === 'instance' ? value.refinement?.denotes : undefined;
  return denoted
    ? membersOf(denoted).map(member => ({ type: erase(member), exact }))
    : [{ type: UNKNOWN, exact: false }];
}

function erase(type: Type): Type {
  if (type.kind === 'function') return functionType([gradualSignature(UNKNOWN)]);
  return type.kind === 'instance' && type.args.length ? erasedInstance(type.cls) : type;
}

/** Reports classes that Python refuses in such a test, or that make it unsound. */
export function checkClassTest(
  flow: Flow,
  node: Call,
  name: string,
  subject: Type,
  classes: Type
): void {
  const span = node.args[1].value;
  const complain = (message: string): void => report(flow, span, 'misc', message);
  const written =
    classes.kind === 'instance' && classes.tuple ? elementsOf(classes.tuple) : [classes];
  if (
    written.some(
      type =>
        type.kind === 'class' &&
        type.form === 'exact' &&
        type.of.kind === 'instance' &&
        type.of.args.length
    )
  ) {
    return complain(`A class with type arguments cannot be used with "${name}"`);
  }
  for (const { type, exact } of classTests(classes)) {
    if (type.kind !== 'instance' || !exact) continue;
    if (type.literal !== undefined) return complain(`A Literal cannot be used with "${name}"`);
    const { definition } = type.cls;
    if (definition.typedDict || definition.isNewType)
      return complain(
        `A ${definition.isNewType ? 'NewType' : 'TypedDict'} cannot be used with "${name}"`
      );
    if (!definition.isProtocol) continue;
    if (
      !definition.mro.some(({ cls }) =>
        cls.definition.decorators.includes('typing.runtime_checkable')
      ) &&
      type.cls.evidence === 'user'
    ) {
      return complain(`Only a "@runtime_checkable" protocol can be used with "${name}"`);
    }
    const data = protocolMembers(definition).find(
      member => findMember(type.cls, member)?.member.variable
    );
    if (name === 'issubclass' && data)
      return complain(
        `Protocol "${type.cls.name}" has the variable "${data}", so it cannot be used with "issubclass"`
      );
    const tested = name === 'issubclass' && subject.kind === 'class' ? subject.of : subject;
    if (type.cls.evidence === 'user' && overlapsUnsafely(tested, type)) {
      return complain(
        `${quote(tested)} has the members of "${type.cls.name}" with other types, so this test would pass wrongly`
      );
    }
  }
}

function overlapsUnsafely(subject: Type, protocol: Instance): boolean {
  const names = protocolMembers(protocol.cls.definition);
  return (
    subject.kind === 'instance' &&
    names.every(name => readAttribute(newRelation(), subject, name)?.member) &&
    !isAssignable(subject, protocol)
  );
}
