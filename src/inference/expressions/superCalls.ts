/** Reading `super().name`. */
import { bodyScope } from '../../binding/binder';
import { enclosingClass } from '../../binding/scope';
import { hasTrivialBody } from '../../binding/traversal';
import { declaredSignature, receiverOf } from '../../declarations/signatures';
import { classAround, classDeclarations } from '../../declarations/typeContext';
import { allows } from '../../diagnostics/allowances';
import { isAssignable, newRelation } from '../../relations/assignability';
import {
  findMember,
  readThroughClass,
  readThroughInstance,
  type Found
} from '../../relations/members';
import type { Attribute, Call, Name } from '../../syntax/ast';
import { classObject, ERROR, genericInstance, selfVariable, UNKNOWN } from '../../types/create';
import type { ClassInfo, Type } from '../../types/model';
import { quote } from '../../types/print';
import { instanceBehind } from '../../types/queries';
import { erasedInstance } from '../../types/transform';
import { unionOf } from '../../types/unions';
import { underChoice } from '../constraints';
import { inspect, report, type Flow } from '../flow/flow';
import { maySubclassSupply } from '../unseenCode';

export function isSuperCall(expr: Attribute['value']): expr is Call & { readonly super: true } {
  return expr.kind === 'Call' && expr.func.kind === 'Name' && expr.func.id === 'super';
}

export function superAttribute(flow: Flow, call: Call, name: Name): Type {
  const args = call.args.map(arg => inspect(flow, arg.value));
  if (!call.args.some(arg => arg.star) && reportMisuse(flow, call, args)) return ERROR;
  const [given, givenSelf] = args;
  const cls = given
    ? given.kind === 'class'
      ? instanceBehind(given.of)?.cls
      : undefined
    : classAround(flow.scope);
  if (!cls) return UNKNOWN;
  const method = flow.function?.declaration;
  const onClass = givenSelf
    ? givenSelf.kind === 'class'
    : method !== undefined && receiverOf(method) === 'class';
  const found = findMember(cls, name.id, { after: cls });
  const lastResort = !found || found.owner.fullName === 'builtins.object';
  // A mixin counts on whatever class comes after it in a subclass.
  const mayBeSupplied = (): boolean =>
    found
      ? !cls.definition.annotated
      : allows(flow.home, 'open-mixin') ||
        maySubclassSupply(flow, cls, subclass => !!findMember(subclass, name.id, { after: cls }));
  if (
    lastResort &&
    (cls.definition.incomplete || (cls.definition.mro.length === 2 && mayBeSupplied()))
  )
    return UNKNOWN;
  if (!found) {
    if (cls.definition.mro.slice(1).some(base => base.cls.definition.member('__getattr__')))
      return UNKNOWN;
    report(flow, name, 'misc', `"${name.id}" is not defined in any base class of "${cls.name}"`);
    return ERROR;
  }
  if (found.member.abstract && hasNoImplementation(found)) {
    report(
      flow,
      name,
      'safe-super',
      `"${name.id}" of "${found.owner.name}" is abstract and has no implementation to call`
    );
  }
  const read = onClass ? readThroughClass : readThroughInstance;
  const type = read(newRelation(), found, genericInstance(cls), selfOf(flow, cls));
  return underChoice(type ?? UNKNOWN, flow.function?.choice);
}

/** What the base's `Self` stands for: the variable that annotates the receiver, if one does. */
function selfOf(flow: Flow, cls: ClassInfo): Type {
  const method = flow.function?.declaration;
  const first = method && receiverOf(method) && declaredSignature(method).locals[0];
  const own = first?.kind === 'class' ? first.of : first;
  return own?.kind === 'variable' && own.info.category === 'type' ? own : selfVariable(cls);
}

/** Reports a call of `super` that raises, and gives whether there was one. */
function reportMisuse(flow: Flow, call: Call, [cls, self, excess]: readonly Type[]): boolean {
  const method = flow.function?.declaration;
  const [first, second, third] = call.args.map(arg => arg.value);
  if (!cls) {
    if (!method || !enclosingClass(method) || method.node.params.length) return false;
    report(flow, call, 'misc', '"super()" needs a method that has a first parameter');
  } else if (excess) report(flow, third, 'misc', 'Too many arguments for "super"');
  else if (!isAssignable(cls, classObject(UNKNOWN, 'subclass')))
    report(flow, first, 'arg-type', `Argument 1 to "super" must be a class, not ${quote(cls)}`);
  else if (self && cls.kind === 'class' && cls.form === 'bare' && cls.of.kind === 'instance') {
    const wanted = erasedInstance(cls.of.cls);
    // A mixin without bases may well name the class that it will be mixed into.
    const isMixin =
      self.kind === 'variable' && instanceBehind(self)?.cls.definition.mro.length === 2;
    if (isMixin || isAssignable(self, unionOf([wanted, classObject(wanted, 'subclass')])))
      return false;
    report(
      flow,
      second,
      'misc',
      `Argument 2 to "super" is not an instance or a subclass of ${quote(wanted)}`
    );
  } else return false;
  return true;
}

function hasNoImplementation({ owner, member }: Found): boolean {
  const declaration =
    owner.evidence === 'user' ? classDeclarations.get(owner.definition) : undefined;
  const method = declaration && bodyScope(declaration).symbols.get(member.name)?.at(-1);
  const returnsValue =
    member.type.kind === 'function' &&
    !member.type.signatures[0].traits.inferredResult &&
    member.type.signatures[0].returns.kind !== 'none';
  return (
    method?.kind === 'function' &&
    !method.scope.home.isStub &&
    returnsValue &&
    hasTrivialBody(method.node, true)
  );
}
