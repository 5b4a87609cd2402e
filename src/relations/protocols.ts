/** Structural matching: whether a value has every member of a protocol. */
import { memoize } from '../base/lazy';
import type { ClassDefinition, FunctionType, Instance, Member, Type } from '../types/model';
import { instanceBehind, isDunder } from '../types/queries';
import { withoutLiteral } from '../types/transform';
import { readAttribute, runtimeInstance, type Attribute } from './attributes';
import { constructorAsFunction } from './constructors';
import { bindFirst, findMember, readThroughInstance, specialise, type Found } from './members';
import type { Relation } from './relation';
import { functionFits } from './signatures';

/** Names in a protocol's body that say nothing about the values that match it. */
const NOT_MEMBERS = new Set([
  '__init__',
  '__new__',
  '__slots__',
  '__class_getitem__',
  '__init_subclass__',
  '__match_args__',
  '__doc__',
  '__module__',
  '__dict__',
  '__weakref__',
  '__abstractmethods__',
  '__annotations__'
]);

export const protocolMembers = memoize<ClassDefinition, readonly string[]>(
  definition => {
    const protocols = definition.mro.filter(({ cls }) => cls.definition.isProtocol);
    const names = protocols.flatMap(({ cls }) => cls.definition.memberNames(false));
    return [...new Set(names)].filter(name => !NOT_MEMBERS.has(name));
  },
  () => []
);

export type ProtocolFault =
  | {
      readonly name: string;
      readonly problem: 'missing' | 'read-only' | 'class variable' | 'instance variable';
    }
  | {
      readonly name: string;
      readonly problem: 'type';
      readonly given: Type;
      readonly wanted: Type;
    };

/** A quick test that rules most types out before any member's type is worked out. */
export function lacksMember(source: Type, protocol: Instance): boolean {
  if (source.kind !== 'instance' && source.kind !== 'none') return false;
  const { cls } = runtimeInstance(source)!;
  if (cls.definition.incomplete) return false;
  return protocolMembers(protocol.cls.definition).some(
    name => !findMember(cls, name) && (isDunder(name) || !findMember(cls, '__getattr__'))
  );
}

/** The first member that keeps `source` from matching, if there is one. */
export function protocolFault(
  relation: Relation,
  source: Type,
  protocol: Instance
): ProtocolFault | undefined {
  for (const name of protocolMembers(protocol.cls.definition)) {
    const wanted = findMember(protocol.cls, name);
    if (!wanted) continue;
    const given = offered(relation, source, wanted.member);
    if (!given || given.refusesSelf) return { name, problem: 'missing' };
    const fault = memberFault(relation, { source, protocol, wanted, given });
    if (fault) return fault;
  }
  return undefined;
}

function offered(
  relation: Relation,
  source: Type,
  { name, variable }: Member
): Attribute | undefined {
  if (source.kind === 'class' && name === '__call__')
    return { type: constructorAsFunction(relation, source) };
  const special =
    isDunder(name) && source.kind !== 'module' && !(variable && source.kind === 'class');
  return readAttribute(relation, source, name, special ? 'special' : 'ordinary');
}

interface Comparison {
  readonly source: Type;
  readonly protocol: Instance;
  readonly wanted: Found;
  readonly given: Attribute;
}

function memberFault(
  relation: Relation,
  { source, protocol, wanted, given }: Comparison
): ProtocolFault | undefined {
  const { name } = wanted.member;
  const self = withoutLiteral(source);
  const wantedType = wantedRead(relation, wanted, protocol, self);
  const mismatch: ProtocolFault = { name, problem: 'type', given: given.type, wanted: wantedType };
  const fits =
    given.type.kind === 'function' && wantedType.kind === 'function'
      ? functionFits(
          relation,
          given.type,
          wantedType,
          isDunder(name) && name !== '__call__' ? 'loose' : undefined
        )
      : relation.fits(given.type, wantedType);
  if (!fits) return mismatch;

  const own = given.member;
  if (wanted.member.classVar && own) {
    const onInstances = source.kind === 'class' || own.place === 'instance';
    if (onInstances) return { name, problem: 'class variable' };
  }
  const written = writeType(relation, wanted, protocol, self);
  if (!written || !own || !given.found) return undefined;
  const holder = instanceBehind(source.kind === 'class' ? source.of : source);
  const ownClass =
    source.kind === 'class' &&
    holder?.cls.definition.mro.some(base => base.cls === given.found!.owner);
  if (
    !wanted.member.classVar &&
    own.variable &&
    own.declared &&
    (ownClass ? !own.classVar : own.classVar)
  ) {
    return { name, problem: ownClass ? 'class variable' : 'instance variable' };
  }
  if (!own.variable && own.type.kind === 'function') return undefined;
  const accepted = writeType(
    relation,
    given.found,
    runtimeInstance(ownClass ? holder! : source)!,
    source
  );
  if (!accepted) return { name, problem: 'read-only' };
  return !own.declared || relation.fits(written, accepted) ? undefined : mismatch;
}

/** The protocol's member with `self` taken on trust, since that is the very question being asked. */
function wantedRead(relation: Relation, wanted: Found, protocol: Instance, self: Type): Type {
  const declared = wanted.member.type;
  if (declared.kind !== 'function' || wanted.member.variable || declared.binds !== 'instance') {
    return readThroughInstance(relation, wanted, protocol, self) ?? declared;
  }
  const method = specialise(declared, wanted, protocol, self) as FunctionType;
  return bindFirst(relation, method, self) ?? bindFirst(relation, method, protocol) ?? method;
}

/** What may be assigned to a member, or nothing if it cannot be assigned. */
export function writeType(
  relation: Relation,
  found: Found,
  receiver: Instance,
  self: Type
): Type | undefined {
  const { member } = found;
  const accessors = member.type.kind === 'instance' && member.type.refinement?.accessors;
  if (!accessors)
    return isAssignableVariable(member)
      ? specialise(member.writeType ?? member.type, found, receiver, self)
      : undefined;
  const setter =
    accessors.setter && (specialise(accessors.setter, found, receiver, self) as FunctionType);
  return setter && bindFirst(relation, setter, self)?.signatures[0].params[0]?.type;
}

function isAssignableVariable(member: Member): boolean {
  return member.variable && !member.final && !member.readOnly;
}
