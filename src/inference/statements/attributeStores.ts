/** Assigning to and deleting `value.name`. */
import { allows } from '../../diagnostics/allowances';
import { classAround } from '../../declarations/typeContext';
import type { Finding } from '../../diagnostics/results';
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute, runtimeInstance } from '../../relations/attributes';
import { findMember, metaclassOf, specialise, type Found } from '../../relations/members';
import { writeType } from '../../relations/protocols';
import type { Attribute } from '../../syntax/ast';
import { classObject, functionType, gradualSignature, UNKNOWN } from '../../types/create';
import type { Instance, Type } from '../../types/model';
import { instanceBehind, isVouchedFor, upperBound } from '../../types/queries';
import { asDeclared, membersOf, unionOf } from '../../types/unions';
import {
  isGenericInstanceVariable,
  reportMissing,
  takesNewAttributes,
  warnIfDeprecated
} from '../expressions/attributes';
import { descriptorFault } from '../expressions/descriptors';
import { assignPath, referenceOf } from '../flow/references';
import { report, speculate, type Flow } from '../flow/flow';
import { OPEN, refuse, store, type Slot, type Stored } from './stores';

function attributeSlot(flow: Flow, node: Attribute, receiver: Type, whole: Type): Slot {
  const name = node.attr.id;
  const missing = (): Slot => {
    const findings = (): readonly Finding[] =>
      speculate(flow, () => reportMissing(flow, whole, receiver, whole.kind === 'union', node.attr))
        .findings;
    return takesNewAttributes(flow, receiver) ? OPEN : { plain: true, refusal: findings };
  };
  if (receiver.kind === 'dynamic') return OPEN;
  if (receiver.kind === 'intersection')
    return (
      receiver.parts
        .map(part => attributeSlot(flow, node, part, part))
        .find(slot => !slot.refusal) ?? missing()
    );
  if (receiver.kind === 'module') {
    const member = receiver.module.member(name);
    if (member?.final) return refuse(node.attr, `Cannot assign to final name "${name}"`);
    return member
      ? {
          plain: true,
          type: member.declared && isVouchedFor(receiver.module) ? member.type : undefined
        }
      : missing();
  }
  const onClass = receiver.kind === 'class';
  const holder = runtimeInstance(onClass ? receiver.of : receiver);
  if (!holder) return OPEN;
  const found = findMember(holder.cls, name);
  if (found)
    return memberSlot(flow, node, found, holder, onClass ? receiver.of : receiver, onClass);
  const meta = onClass ? instanceBehind(metaclassOf(receiver.of)) : undefined;
  const inherited = meta && findMember(meta.cls, name);
  if (inherited) return memberSlot(flow, node, inherited, meta, receiver, false);
  const hook = onClass ? undefined : findMember(holder.cls, '__setattr__');
  const custom = hook && hook.owner.fullName !== 'builtins.object' && receiver.kind !== 'function';
  if (custom) {
    const setter =
      hook.owner.evidence === 'user'
        ? readAttribute(newRelation(), receiver, '__setattr__', 'special')?.type
        : undefined;
    const sole =
      setter?.kind === 'function' && setter.signatures.length === 1
        ? setter.signatures[0]
        : undefined;
    return { plain: false, type: sole?.typeParams.length ? undefined : sole?.params[1]?.type };
  }
  return holder.cls.definition.incomplete || readAttribute(newRelation(), receiver, name)?.dynamic
    ? { plain: holder.cls.evidence === 'user' && !holder.cls.definition.incomplete }
    : missing();
}

function memberSlot(
  flow: Flow,
  node: Attribute,
  found: Found,
  holder: Instance,
  self: Type,
  onClass: boolean
): Slot {
  const { member, owner } = found;
  const name = node.attr.id;
  const own = self.kind === 'variable' && classAround(flow.scope) === owner;
  const initialising =
    own &&
    ['__init__', '__post_init__', '__new__'].includes(flow.function?.declaration.name.id ?? '');
  if (member.final && member.variable && !(initialising && member.place !== 'class'))
    return refuse(node.attr, `Cannot assign to final attribute "${name}"`);
  if (member.readOnly && !onClass)
    return refuse(node.attr, `Attribute "${name}" of "${owner.name}" is read-only`);
  if (member.classVar && !onClass && owner.evidence === 'user')
    return refuse(node.attr, `Cannot assign to class variable "${name}" through an instance`);
  if (onClass && member.declared && self.kind === 'instance' && isGenericInstanceVariable(found)) {
    return refuse(
      node.attr,
      'Access to a generic instance variable through the class is ambiguous'
    );
  }
  if (!onClass && member.place === 'instance' && lacksSlot(holder, name))
    return refuse(node.attr, `"${name}" is not in the "__slots__" of "${holder.cls.name}"`);
  const vouched = isVouchedFor(owner);
  const declared = member.type;
  const accessors = declared.kind === 'instance' ? declared.refinement?.accessors : undefined;
  if (accessors && !onClass) {
    if (!accessors.setter)
      return vouched
        ? refuse(node.attr, `Property "${name}" of "${owner.name}" is read-only`)
        : { plain: false };
    warnIfDeprecated(flow, node.attr, accessors.setter);
    const type = writeType(newRelation(), found, holder, self);
    const read = readAttribute(newRelation(), self, name)?.type;
    return {
      type: vouched ? type : undefined,
      plain:
        type !== undefined &&
        read !== undefined &&
        type.kind === 'union' &&
        isAssignable(asDeclared(type), read)
    };
  }
  const type = specialise(member.writeType ?? declared, found, holder, self);
  const descriptor = !onClass && member.place !== 'instance' && type.kind === 'instance';
  const set = descriptor
    ? readAttribute(newRelation(), type, '__set__', 'special')?.type
    : undefined;
  if (set) {
    const refusal = descriptorFault(flow, type, '__set__', [self, UNKNOWN], node.attr);
    return { plain: false, refusal, type: vouched ? takenBy(set) : undefined };
  }
  const keepsType = owner.evidence === 'user' && !allows(flow.home, 'retyped-attribute');
  if (!member.variable) return { plain: false, type: keepsType ? replacementFor(type) : undefined };
  // Replacing the value behind a `cached_property` promises nothing.
  if (descriptor && findMember(type.cls, '__get__')) return { plain: false };
  if (member.settled && keepsType && self.kind !== 'variable')
    return { plain: true, type: settledType(holder, name, self) };
  return {
    plain: !member.writeType && vouched,
    type: member.declared && vouched ? type : undefined
  };
}

/** The values that a descriptor's `__set__` takes. A library's overloads depend on too much. */
function takenBy(set: Type): Type | undefined {
  if (set.kind !== 'function') return undefined;
  const { signatures } = set;
  if (signatures.length > 1 && signatures[0].traits.evidence !== 'user') return undefined;
  return unionOf(signatures.map(sig => sig.params[1]?.type ?? UNKNOWN));
}

/** What may take the place of a method, a nested class or an alias. */
function replacementFor(type: Type): Type | undefined {
  if (type.kind === 'function') return functionType([gradualSignature(UNKNOWN)]);
  if (type.kind === 'class') return classObject(UNKNOWN, 'subclass');
  return type.kind === 'instance' && type.refinement?.denotes ? type : undefined;
}

/** All that the class and its ancestors put into an attribute that none of them declares. */
function settledType(holder: Instance, name: string, self: Type): Type {
  const types = holder.cls.definition.mro.flatMap(({ cls: owner }) => {
    const member = owner.definition.member(name);
    if (!member) return [];
    return member.settled ? specialise(member.type, { member, owner }, holder, self) : UNKNOWN;
  });
  return unionOf(types);
}

function lacksSlot({ cls }: Instance, name: string): boolean {
  const classes = cls.definition.mro.slice(0, -1).map(base => base.cls.definition);
  return (
    cls.evidence === 'user' &&
    !classes.some(definition => definition.member('__setattr__')) &&
    classes.every(({ slots }) => slots && !slots.includes(name) && !slots.includes('__dict__'))
  );
}

/** The type that the value of an assignment to `node` should have, if one is declared. */
export function expectedForAttribute(
  flow: Flow,
  node: Attribute,
  receiver: Type
): Type | undefined {
  return speculate(flow, () =>
    membersOf(receiver)
      .map(member => attributeSlot(flow, node, member, receiver).type)
      .find(Boolean)
  ).value;
}

export function storeAttribute(
  flow: Flow,
  node: Attribute,
  receiver: Type,
  stored: Stored,
  annotated = false
): void {
  const slots = (member: Type): Slot => {
    const slot = attributeSlot(flow, node, member, receiver);
    // The statement that declares a final attribute is the one place that may assign it.
    return annotated &&
      slot.refusal &&
      readAttribute(newRelation(), member, node.attr.id)?.member?.final
      ? OPEN
      : slot;
  };
  store(
    flow,
    node,
    receiver.kind === 'variable' && upperBound(receiver).kind === 'union'
      ? upperBound(receiver)
      : receiver,
    slots,
    stored,
    'assignment',
    (given, wanted) =>
      `Incompatible types in assignment (expression has type ${given}, attribute has type ${wanted})`
  );
}

export function deleteAttribute(flow: Flow, node: Attribute, receiver: Type): void {
  const cls = instanceBehind(receiver)?.cls;
  const found = cls && findMember(cls, node.attr.id);
  if (found?.member.readOnly)
    report(
      flow,
      node.attr,
      'misc',
      `Attribute "${node.attr.id}" of "${found.owner.name}" is read-only`
    );
  // Stubs leave deleters out, so only the user's own properties are judged.
  const own =
    found?.owner.evidence === 'user' && receiver.kind !== 'class' ? found.member.type : undefined;
  const accessors = own?.kind === 'instance' ? own.refinement?.accessors : undefined;
  if (accessors && !accessors.deleter && !found!.owner.definition.isProtocol)
    report(
      flow,
      node.attr,
      'misc',
      `Property "${node.attr.id}" of "${found!.owner.name}" has no deleter`
    );
  const reference = referenceOf(node);
  if (reference) assignPath(flow, reference, undefined);
}
