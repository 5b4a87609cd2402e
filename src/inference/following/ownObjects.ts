/** The attributes of an object of the user's own class, from its `__init__` on. */
import { codeOf, type OwnCode } from '../../declarations/code';
import { acceptingAnything } from '../../declarations/looseness';
import { classAround } from '../../declarations/typeContext';
import { literalAsFact } from '../../models/constant';
import { ATTRIBUTES, storing } from '../../models/contents';
import type { StoreUse } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import type { Name } from '../../syntax/ast';
import { withoutFacts } from '../../types/create';
import type { ClassInfo, Instance, Type } from '../../types/model';
import { widen } from '../../types/transform';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { carry, current, release, releaseParts } from '../flow/objects';
import { holding } from '../values/holding';
import { follow } from './invocation';

export function isOwnObject(type: Type): boolean {
  return membersOf(type).some(
    member => member.kind === 'instance' && member.cls.evidence === 'user'
  );
}

/** Whether its attributes are simply what has been stored in them. */
export function keepsAttributes(cls: ClassInfo): boolean {
  const { incomplete, metaclass, enumMembers, typedDict, tupleShape, isNewType } = cls.definition;
  if (
    incomplete ||
    enumMembers ||
    typedDict ||
    tupleShape ||
    isNewType ||
    (metaclass && isOwnObject(metaclass))
  )
    return false;
  return ['__new__', '__setattr__', '__getattr__', '__getattribute__'].every(
    name => findMember(cls, name)?.owner.evidence !== 'user'
  );
}

/** The class's own member of that name, if it runs code when it is read or set. */
function descriptorOf({ cls }: Instance, name: string): Type | undefined {
  const found = findMember(cls, name, { inClass: true });
  const type = found?.owner.evidence === 'user' ? found.member.type : undefined;
  return type?.kind === 'instance' &&
    (type.refinement?.accessors || findMember(type.cls, '__get__'))
    ? type
    : undefined;
}

/** Nothing leaves the attribute to the models of the object's base classes. */
export function readOwnAttribute(
  flow: Flow,
  holder: Value,
  name: Name,
  type: Type
): Type | undefined {
  const attributes = holder.fact(ATTRIBUTES);
  if (!attributes || holder.type.kind !== 'instance') {
    if (isOwnObject(holder.type)) releaseParts(flow, holder.type);
    return undefined;
  }
  const entry = attributes.known.get(name.id);
  if (entry?.certain) {
    const held = literalAsFact(current(flow, entry.value));
    // The class's guess at the attribute comes from all that any method stores there.
    const isGuess =
      !findMember(holder.type.cls, name.id)?.member.declared &&
      held.kind !== 'dynamic' &&
      held.kind !== 'none' &&
      held.kind !== 'union';
    return isGuess
      ? carry(flow, held, acceptingAnything(widen(withoutFacts(held))))
      : holding(flow, type, held);
  }
  if (entry) release(flow, entry.value);
  const descriptor = descriptorOf(holder.type, name.id);
  const getter =
    descriptor?.kind === 'instance' ? descriptor.refinement?.accessors?.getter : undefined;
  const code = getter && codeOf(getter);
  const result = code && follow(flow, { code, self: holder, args: [], span: name });
  if (result) return asDeclaredResult(flow, code, result, type);
  if (descriptor || name.id === '__dict__') release(flow, holder.type);
  return undefined;
}

export function storeOwnAttribute(use: StoreUse): boolean {
  const { receiver, name, value } = use;
  const attributes = receiver.fact(ATTRIBUTES);
  if (!attributes || name === undefined || !value || receiver.type.kind !== 'instance')
    return false;
  if (name.startsWith('__') || descriptorOf(receiver.type, name)) return false;
  use.change(receiver, ATTRIBUTES, storing(attributes, [[name, value.type]]));
  return true;
}

/** What a followed call gives: an annotation keeps its say, and gets the facts. */
export function asDeclaredResult(
  flow: Flow,
  { declaration }: OwnCode,
  followed: Type,
  stated: Type
): Type {
  const isDeclared = declaration?.node.returns !== undefined;
  return isDeclared || followed.kind === 'dynamic' ? carry(flow, followed, stated) : followed;
}

/** The object that `super().name(…)` works on, if the class that Python finds is the one that we found. */
export function selfOfSuperCall(flow: Flow, name: string, callee: Type): Type | undefined {
  const self = flow.invocation?.self;
  const cls = classAround(flow.scope);
  if (self?.kind !== 'instance' || !cls) return undefined;
  const [expected, actual] = [cls, self.cls].map(
    each => findMember(each, name, { after: cls })?.owner
  );
  if (actual?.fullName === 'builtins.object' && expected === actual) return undefined;
  if (expected === actual && callee.kind === 'function') return current(flow, self);
  release(flow, self);
  return undefined;
}
