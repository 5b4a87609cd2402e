/** Assigning to and deleting `value.name` and `value[index]`. */
import { findingAt } from '../../declarations/home';
import { loosen } from '../../declarations/looseness';
import { classAround } from '../../declarations/typeContext';
import type { Finding } from '../../diagnostics/results';
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute, runtimeInstance } from '../../relations/attributes';
import { findMember, metaclassOf, specialise, type Found } from '../../relations/members';
import { writeType } from '../../relations/protocols';
import { typedDictOf } from '../../relations/typedDicts';
import type { Attribute, Expr, Subscript } from '../../syntax/ast';
import type { TypedDictShape } from '../../types/classes';
import { strType, UNKNOWN } from '../../types/create';
import type { Instance, Type } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind, stringValue } from '../../types/queries';
import { widen } from '../../types/transform';
import { accusable, alternativesOf, asDeclared, membersOf } from '../../types/unions';
import { callSpecial } from '../calls/callValue';
import { typedArg } from '../calls/outcome';
import {
  isGenericInstanceVariable,
  reportMissing,
  takesNewAttributes,
  warnIfDeprecated
} from '../expressions/attributes';
import { fill, isFillable } from '../expressions/collections';
import { invalidIndex } from '../expressions/subscripts';
import { narrowedByAssignment } from '../flow/bind';
import { assignPath, referenceOf } from '../flow/references';
import { report, speculate, type Frame } from '../frame';
import { itemFor, mismatchFindings, unknownKeyFinding } from '../mismatch';

/** What a target takes. */
interface Slot {
  /** Absent where anything goes. */
  readonly type?: Type;
  /** Reading it back gives what was assigned, as it does not through a property or a converter. */
  readonly plain: boolean;
  readonly refusal?: () => readonly Finding[];
}

const OPEN: Slot = { plain: true };

export interface Stored {
  readonly type: Type;
  readonly value: Expr | undefined;
}

function refuse(span: Expr, message: string, code: Finding['code'] = 'misc'): Slot {
  return { plain: false, refusal: () => [findingAt(span, code, message)] };
}

function attributeSlot(frame: Frame, node: Attribute, receiver: Type, whole: Type): Slot {
  const name = node.attr.id;
  const missing = (): Slot => {
    const findings = (): readonly Finding[] =>
      speculate(frame, () =>
        reportMissing(frame, whole, receiver, whole.kind === 'union', node.attr)
      ).findings;
    return takesNewAttributes(frame, receiver) ? OPEN : { plain: true, refusal: findings };
  };
  if (receiver.kind === 'dynamic') return OPEN;
  if (receiver.kind === 'intersection')
    return (
      receiver.parts
        .map(part => attributeSlot(frame, node, part, part))
        .find(slot => !slot.refusal) ?? missing()
    );
  if (receiver.kind === 'module') {
    const member = receiver.module.member(name);
    if (member?.final) return refuse(node.attr, `Cannot assign to final name "${name}"`);
    return member
      ? {
          plain: true,
          type: member.declared && receiver.module.evidence !== 'untyped' ? member.type : undefined
        }
      : missing();
  }
  const onClass = receiver.kind === 'class';
  const holder = runtimeInstance(onClass ? receiver.of : receiver);
  if (!holder) return OPEN;
  const found = findMember(holder.cls, name);
  if (found)
    return memberSlot(frame, node, found, holder, onClass ? receiver.of : receiver, onClass);
  const meta = onClass ? instanceBehind(metaclassOf(receiver.of)) : undefined;
  const inherited = meta && findMember(meta.cls, name);
  if (inherited) return memberSlot(frame, node, inherited, meta, receiver, false);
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
  frame: Frame,
  node: Attribute,
  found: Found,
  holder: Instance,
  self: Type,
  onClass: boolean
): Slot {
  const { member, owner } = found;
  const name = node.attr.id;
  const own = self.kind === 'variable' && classAround(frame.scope) === owner;
  const initialising =
    own &&
    ['__init__', '__post_init__', '__new__'].includes(frame.function?.declaration.name.id ?? '');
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
  const vouched = owner.evidence !== 'untyped';
  const declared = member.type;
  const accessors = declared.kind === 'instance' ? declared.refinement?.accessors : undefined;
  if (accessors && !onClass) {
    if (!accessors.setter)
      return vouched
        ? refuse(node.attr, `Property "${name}" of "${owner.name}" is read-only`)
        : { plain: false };
    warnIfDeprecated(frame, node.attr, accessors.setter);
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
  if (set)
    return {
      plain: false,
      type:
        vouched && set.kind === 'function' && set.signatures.length === 1
          ? set.signatures[0].params[1]?.type
          : undefined
    };
  // Replacing a method, or the value behind a `cached_property`, promises nothing.
  if (!member.variable || (descriptor && findMember(type.cls, '__get__'))) return { plain: false };
  return {
    plain: !member.writeType && vouched,
    type: member.declared && vouched ? type : undefined
  };
}

function lacksSlot({ cls }: Instance, name: string): boolean {
  const classes = cls.definition.mro.slice(0, -1).map(base => base.cls.definition);
  return (
    cls.evidence === 'user' &&
    classes.every(({ slots }) => slots && !slots.includes(name) && !slots.includes('__dict__'))
  );
}

/** The type that the value of an assignment to `node` should have, if one is declared. */
export function expectedForAttribute(
  frame: Frame,
  node: Attribute,
  receiver: Type
): Type | undefined {
  return speculate(frame, () =>
    membersOf(receiver)
      .map(member => attributeSlot(frame, node, member, receiver).type)
      .find(Boolean)
  ).value;
}

export function storeAttribute(
  frame: Frame,
  node: Attribute,
  receiver: Type,
  stored: Stored,
  annotated = false
): void {
  const slots = (member: Type): Slot => {
    const slot = attributeSlot(frame, node, member, receiver);
    // The statement that declares a final attribute is the one place that may assign it.
    return annotated &&
      slot.refusal &&
      readAttribute(newRelation(), member, node.attr.id)?.member?.final
      ? OPEN
      : slot;
  };
  store(
    frame,
    node,
    receiver,
    slots,
    stored,
    'assignment',
    (given, wanted) =>
      `Incompatible types in assignment (expression has type ${given}, attribute has type ${wanted})`
  );
}

/** Checks the value against each member's slot, then records what the target now holds. */
function store(
  frame: Frame,
  node: Attribute | Subscript,
  receiver: Type,
  slotOf: (member: Type) => Slot,
  { type, value }: Stored,
  code: Finding['code'],
  describe: (given: string, wanted: string) => string
): void {
  const alternatives = alternativesOf(receiver);
  const slots = alternatives.map(({ type: member }) => slotOf(member));
  const failed = slots.map(
    slot =>
      slot.refusal !== undefined || (slot.type !== undefined && !isAssignable(type, slot.type))
  );
  const [accused] = accusable(alternatives, i => failed[i]);
  if (accused && frame.run.reporting) {
    const slot = slots[alternatives.findIndex(({ type: member }) => member === accused)];
    frame.run.findings.push(
      ...(slot.refusal?.() ??
        mismatchFindings(
          frame,
          { type, target: slot.type!, span: value ?? node, value },
          code,
          describe
        ))
    );
  }
  const reference = referenceOf(node);
  if (!reference) return;
  const slot = slots.find((_, i) => !failed[i]) ?? slots[0];
  if (!slot?.plain || receiver.kind === 'dynamic' || (slot.type && failed.every(Boolean)))
    return assignPath(frame, reference, undefined);
  // Any call may replace a `None` in an attribute that nothing declares.
  const loose = type.kind === 'none' ? UNKNOWN : loosen(widen(type), value, frame.home);
  const narrowed = slot.type && narrowedByAssignment(slot.type, type);
  assignPath(
    frame,
    reference,
    !slot.type
      ? { type: loose, assigned: loose }
      : narrowed === slot.type
        ? undefined
        : { type: narrowed!, assigned: slot.type }
  );
}

function keySlot(
  node: Subscript,
  receiver: Type,
  dict: TypedDictShape,
  index: Type,
  deleting: boolean
): Slot {
  const key = stringValue(membersOf(index)[0] ?? index);
  if (index.kind === 'dynamic') return { plain: false };
  const uniform =
    dict.extra &&
    !dict.extra.readOnly &&
    [...dict.items.values()].every(item => !item.required && !item.readOnly);
  if (key === undefined) {
    return uniform && isAssignable(index, strType())
      ? { plain: false, type: dict.extra.type }
      : refuse(
          node.index,
          'The key of a TypedDict must be a string literal',
          deleting ? 'misc' : 'literal-required'
        );
  }
  const item = itemFor(dict, key);
  if (!item)
    return {
      plain: false,
      refusal: () => [
        unknownKeyFinding(
          node.index,
          receiver,
          key,
          deleting ? 'typeddict-item' : 'typeddict-unknown-key'
        )
      ]
    };
  if (item.readOnly)
    return refuse(
      node.index,
      `Key "${key}" of TypedDict ${quote(receiver)} is read-only`,
      'typeddict-readonly-mutated'
    );
  if (deleting && item.required)
    return refuse(
      node.index,
      `Key "${key}" of TypedDict ${quote(receiver)} is required and cannot be deleted`
    );
  return { plain: true, type: item.type };
}

/** The type that `receiver[index] = value` declares for the value, where a single one stands out. */
export function expectedForItem(node: Subscript, receiver: Type, index: Type): Type | undefined {
  const dict = typedDictOf(receiver);
  if (dict) return keySlot(node, receiver, dict, index, false).type;
  const method =
    receiver.kind === 'instance' && !isFillable(receiver)
      ? readAttribute(newRelation(), receiver, '__setitem__', 'special')?.type
      : undefined;
  if (
    method?.kind !== 'function' ||
    method.signatures.length > 2 ||
    method.signatures[0].facts.evidence === 'untyped'
  )
    return undefined;
  const sig = method.signatures.find(
    ({ params }) => params[0] && isAssignable(index, params[0].type)
  );
  return sig && !sig.typeParams.length ? sig.params[1]?.type : undefined;
}

export function storeItem(
  frame: Frame,
  node: Subscript,
  receiver: Type,
  index: Type,
  stored: Stored
): void {
  const slotOf = (member: Type): Slot => {
    const dict = typedDictOf(member);
    if (dict) return keySlot(node, member, dict, index, false);
    const args = [
      typedArg(index, node.index, node.index),
      typedArg(
        stored.type,
        stored.value ?? node,
        stored.value?.kind === 'Lambda' ? undefined : stored.value
      )
    ];
    const outcome = callSpecial(frame, member, '__setitem__', args, node);
    if (!outcome)
      return refuse(node.value, `${quote(member)} does not support item assignment`, 'index');
    const type = expectedForItem(node, member, index);
    const builtin =
      member.kind === 'instance' && /^(builtins|collections|typing)\./.test(member.cls.fullName);
    if (!outcome.faults.length)
      return type?.kind === 'union' && builtin && isAssignable(stored.type, type)
        ? { plain: true, type }
        : { plain: false };
    const probe = callSpecial(
      frame,
      member,
      '__setitem__',
      [args[0], typedArg(UNKNOWN, node)],
      node
    );
    if (probe?.faults.length)
      return {
        plain: false,
        refusal: () => [invalidIndex(node.index, member, index, '__setitem__')]
      };
    const wanted = type ?? probe?.signature?.params[1]?.type;
    return wanted && !isAssignable(stored.type, wanted)
      ? { plain: false, type: wanted }
      : { plain: false, refusal: outcome.faults[0] };
  };
  const key = stringValue(index);
  const isDict = membersOf(receiver).some(typedDictOf);
  store(
    frame,
    node,
    receiver,
    slotOf,
    stored,
    isDict ? 'typeddict-item' : 'assignment',
    (given, wanted) =>
      isDict
        ? `Value of "${key}" has incompatible type ${given}; expected ${wanted}`
        : `Incompatible types in assignment (expression has type ${given}, target has type ${wanted})`
  );
  if (!isFillable(receiver) || node.index.kind === 'Slice') return;
  const mapping = receiver.args.length > 1 || receiver.cls.name === 'Counter';
  if (receiver.refinement?.accepts === 'anything' || !slotOf(receiver).type)
    fill(frame, node.value, receiver, mapping ? [index, stored.type] : [stored.type]);
}

export function deleteItem(frame: Frame, node: Subscript, receiver: Type, index: Type): void {
  const slotOf = (member: Type): Slot => {
    const dict = typedDictOf(member);
    if (dict) return { ...keySlot(node, member, dict, index, true), type: undefined, plain: false };
    const outcome = callSpecial(frame, member, '__delitem__', [typedArg(index, node.index)], node);
    if (!outcome)
      return refuse(node.value, `${quote(member)} does not support item deletion`, 'attr-defined');
    return outcome.faults.length
      ? { plain: false, refusal: () => [invalidIndex(node.index, member, index, '__delitem__')] }
      : { plain: false };
  };
  store(frame, node, receiver, slotOf, { type: UNKNOWN, value: undefined }, 'misc', () => '');
}

export function deleteAttribute(frame: Frame, node: Attribute, receiver: Type): void {
  const cls = instanceBehind(receiver)?.cls;
  const found = cls && findMember(cls, node.attr.id);
  if (found?.member.readOnly)
    report(
      frame,
      node.attr,
      'misc',
      `Attribute "${node.attr.id}" of "${found.owner.name}" is read-only`
    );
  const reference = referenceOf(node);
  if (reference) assignPath(frame, reference, undefined);
}
