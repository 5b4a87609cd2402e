/** Reading `value.name`, and what is said when it is not there. */
import { didYouMean, nearName } from '../../base/nearName';
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import { allows } from '../../diagnostics/allowances';
import { modelOf } from '../../libraries/registry';
import { newRelation } from '../../relations/assignability';
import {
  attributeNames,
  readAttribute,
  runtimeInstance,
  type Attribute as Read
} from '../../relations/attributes';
import type { Found } from '../../relations/members';
import type { Attribute, Name } from '../../syntax/ast';
import {
  classObject,
  genericInstance,
  literalString,
  UNKNOWN,
  withoutFacts
} from '../../types/create';
import { Holds, type ClassInfo, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind, isClass, isMangled, isVouchedFor } from '../../types/queries';
import { variablesIn, widen } from '../../types/transform';
import { calleeName } from '../calls/outcome';
import { inferValue, report, type Flow } from '../flow/flow';
import { narrowedType } from '../flow/references';
import { isOfUnseenSubclass, mayBeComputed, mayHappen, maySubclassSupply } from '../unseenCode';
import { adviceOnMember } from '../values/explanations';
import { modelledAttribute } from '../values/hooks';
import { cluesOf } from '../values/use';
import { correctedMethod } from './correctedResults';
import { descriptorFault } from './descriptors';
import { eachMember, subject } from './iteration';
import { isSuperCall, superAttribute } from './superCalls';

export function inferAttribute(flow: Flow, node: Attribute): Type {
  if (isSuperCall(node.value)) return superAttribute(flow, node.value, node.attr);
  const holder = inferValue(flow, node.value);
  return modelledAttribute(
    flow,
    node,
    holder,
    attributeOf(flow, withoutFacts(holder), node, false)
  );
}

/** `called` is true where the attribute is at once called, as in `df.haed()`. */
export function attributeOf(flow: Flow, receiver: Type, node: Attribute, called: boolean): Type {
  const narrowed = narrowedType(flow, node);
  if (narrowed) return narrowed;
  const name = node.attr;
  return eachMember(
    flow,
    receiver,
    member => readMember(flow, member, name, called, receiver),
    (member, union) => reportMissing(flow, receiver, member, union, name)
  );
}

/** A literal that was written as a value has the methods of its class. */
export function asReceiver(type: Type): Type {
  if (type.kind !== 'instance' || !type.fresh || type.cls.definition.enumMembers) return type;
  return isClass(type, 'builtins.str') ? literalString() : widen(type);
}

function readMember(
  flow: Flow,
  receiver: Type,
  name: Name,
  called: boolean,
  whole: Type
): Type | undefined {
  const read = readAttribute(newRelation(), asReceiver(receiver), name.id);
  // In a guess, a member whose method refuses it is one more that does not fit.
  if (read?.refusesSelf && whole.kind === 'union' && whole.guessed) return undefined;
  if (!read) return isExcused(flow, receiver, name.id) ? UNKNOWN : undefined;
  const answering = called && read.dynamic ? read.found?.owner : undefined;
  if (
    answering &&
    modelOf(answering.fullName).lacksMethod?.(answering, name.id, cluesOf(flow.home))
  )
    return undefined;
  if (flow.run.reporting) checkRead(flow, receiver, name, read);
  return correctedMethod(receiver, name.id, read.type);
}

function checkRead(
  flow: Flow,
  receiver: Type,
  name: Name,
  { member, found, type, refusesSelf }: Read
): void {
  if (refusesSelf)
    return report(
      flow,
      name,
      'misc',
      `"${name.id}" cannot be used on ${quote(receiver)}: its "self" is declared as another type`
    );
  const accessors =
    found && member?.type.kind === 'instance' && receiver.kind !== 'class'
      ? member.type.refinement?.accessors
      : undefined;
  if (accessors) warnIfDeprecated(flow, name, accessors.getter);
  else if (member && !member.variable) warnIfDeprecated(flow, name, type);
  if (member?.variable && member.place === 'class' && receiver.kind === 'instance') {
    const args = [receiver, classObject(receiver, 'subclass')];
    flow.run.findings.push(
      ...(descriptorFault(flow, member.type, '__get__', args, name)?.() ?? [])
    );
  }
  if (
    receiver.kind !== 'class' ||
    receiver.form === 'subclass' ||
    !found ||
    member?.place !== 'annotation' ||
    member.classVar
  )
    return;
  const hasValue = instanceBehind(receiver.of)?.cls.definition.mro.some(
    base => base.cls.definition.member(name.id)?.place === 'class'
  );
  if (!hasValue && isGenericInstanceVariable(found))
    report(
      flow,
      name,
      'misc',
      'Access to a generic instance variable through the class is ambiguous'
    );
}

export function isGenericInstanceVariable({ member }: Found): boolean {
  if (!member.variable || member.classVar || !(member.type.holds & Holds.Variable)) return false;
  return [...variablesIn([member.type]).values()].some(
    variable => variable.info.category !== 'self'
  );
}

/** Warns of a deprecated class, or of a function none of whose overloads is still good. */
export function warnIfDeprecated(flow: Flow, span: Span, type: Type): void {
  if (type.kind === 'function') {
    const reason = type.signatures[0].traits.deprecated;
    if (reason === undefined || !type.signatures.every(sig => sig.traits.deprecated === reason))
      return;
    report(flow, span, 'deprecated', `${calleeName(type)} is deprecated: ${reason}`);
  } else if (type.kind === 'class' && type.form === 'bare' && type.of.kind === 'instance') {
    const { name, definition } = type.of.cls;
    if (definition.deprecated !== undefined)
      report(flow, span, 'deprecated', `"${name}" is deprecated: ${definition.deprecated}`);
  }
}

/** Whether an object takes attributes that its class does not declare. */
export function takesNewAttributes(flow: Flow, receiver: Type): boolean {
  if (receiver.kind === 'function' || receiver.kind === 'module')
    return allows(flow.home, 'function-attribute') || !flow.function?.result;
  const cls = runtimeInstance(receiver.kind === 'class' ? receiver.of : receiver)?.cls;
  if (!cls) return false;
  const { mro, slots, annotated } = cls.definition;
  if (cls.evidence !== 'user')
    return (
      !isVouchedFor(cls) ||
      (receiver.kind === 'class' &&
        allows(flow.home, 'patched-class') &&
        !cls.fullName.startsWith('builtins.'))
    );
  if (!allows(flow.home, 'new-attribute') || annotated || (slots && receiver.kind !== 'class'))
    return false;
  return !mro.some(base => base.cls.evidence === 'user' && base.cls.definition.annotated);
}

/** Whether something in the notebook may have supplied a member that the class lacks. */
function isExcused(flow: Flow, receiver: Type, name: string): boolean {
  const { home } = flow;
  const owner = /^_(\w+?)(__\w+)$/.exec(name);
  if (owner && isMangled(owner[2]) && readAttribute(newRelation(), receiver, owner[2])) return true;
  if (isOfUnseenSubclass(flow, receiver) && !nearName(name, attributeNames(receiver))) return true;
  if (!takesNewAttributes(flow, receiver)) return isPatchedIn(flow, receiver, name);
  if (home.hasClue(Clue.setsAttribute(name)) || home.hasClue(Clue.setsThroughSelf(name)))
    return true;
  if (mayHappen(flow, Clue.setsAttribute('*')) && mayBeComputed(name, attributeNames(receiver)))
    return true;
  const self = receiver.kind === 'class' ? receiver.of : receiver;
  const cls =
    self.kind === 'variable' && self.info.category === 'self' && instanceBehind(self)?.cls;
  const has = (subclass: ClassInfo): boolean =>
    readAttribute(newRelation(), genericInstance(subclass), name) !== undefined;
  return !!cls && maySubclassSupply(flow, cls, has);
}

/** Whether the notebook gives the member to one of the value's classes. */
function isPatchedIn(flow: Flow, receiver: Type, name: string): boolean {
  return (instanceBehind(receiver)?.cls.definition.mro ?? []).some(
    base =>
      flow.home.hasClue(Clue.patches(base.cls.name, name)) &&
      takesNewAttributes(flow, classObject(base, 'bare'))
  );
}

export function reportMissing(
  flow: Flow,
  whole: Type,
  member: Type,
  union: boolean,
  name: Name
): void {
  if (!flow.run.reporting) return;
  const advice = adviceOnMember(flow, member, name.id);
  const suggestion = advice ? advice.suggestion : nearName(name.id, attributeNames(member));
  const self =
    member.kind === 'variable' && member.info.category === 'self' ? member.info.bound : undefined;
  const holder =
    member.kind === 'module'
      ? `Module "${member.module.name}"`
      : subject(self ?? member, whole, union);
  const coroutine =
    member.kind === 'instance' &&
    /^(types\.CoroutineType|typing\.Coroutine)$/.test(member.cls.fullName);
  const hint = coroutine
    ? '; did you forget "await"?'
    : advice
      ? `; ${advice.text}`
      : didYouMean(suggestion);
  report(
    flow,
    name,
    union ? 'union-attr' : 'attr-defined',
    `${holder} has no attribute "${name.id}"${hint}`,
    { suggestion, isExact: advice?.isExact }
  );
}
