/** What reading an attribute gives, for every kind of type but a union. */
import {
  classObject,
  functionType,
  genericInstance,
  known,
  literalOf,
  objectType,
  selfVariable,
  UNKNOWN
} from '../types/create';
import type { ClassObject, Instance, Member, Type } from '../types/model';
import { instanceBehind, isDunder, upperBound } from '../types/queries';
import { freshSignature, widen } from '../types/transform';
import { mapUnion, membersOf, unionOf } from '../types/unions';
import {
  findMember,
  metaclassOf,
  readThroughClass,
  readThroughInstance,
  resultOfCall,
  type Found
} from './members';
import type { Relation } from './relation';

export interface Attribute {
  readonly type: Type;
  readonly member?: Member;
  readonly found?: Found;
  /** The name is not declared; `__getattr__` or an unknown base may supply it. */
  readonly dynamic?: boolean;
  /** The method exists, but its annotated `self` does not accept the receiver. */
  readonly refusesSelf?: boolean;
}

/** `special` looks on the type alone, as Python does for operators and other dunder methods. */
export type Access = 'ordinary' | 'special';

const DYNAMIC: Attribute = { type: UNKNOWN, dynamic: true };

/** The instance whose members a value has. */
export function runtimeInstance(type: Type): Instance | undefined {
  switch (type.kind) {
    case 'instance':
      return type;
    case 'none':
      return known('types.NoneType');
    case 'function':
      return known(type.binds === 'none' ? 'types.MethodType' : 'types.FunctionType');
    case 'module':
      return known('types.ModuleType');
    case 'class':
      return instanceBehind(metaclassOf(type.of));
    case 'variable':
      return runtimeInstance(upperBound(type));
    case 'intersection':
      return runtimeInstance(type.parts[0]);
    default:
      return undefined;
  }
}

export function readAttribute(
  relation: Relation,
  type: Type,
  name: string,
  access: Access = 'ordinary',
  self: Type = type
): Attribute | undefined {
  switch (type.kind) {
    case 'dynamic':
    case 'never':
      return {
        type: type.kind === 'dynamic' && type.reason === 'placeholder' ? UNKNOWN : type,
        dynamic: true
      };
    case 'instance':
      return readInstance(relation, type, name, access, self);
    case 'class':
      return readClass(relation, type, name, access);
    case 'variable': {
      const bound = upperBound(type);
      return readAttribute(
        relation,
        bound,
        name,
        access,
        type.info.bound && bound.kind !== 'union' ? self : bound
      );
    }
    case 'intersection': {
      const reads = type.parts.map(part => readAttribute(relation, part, name, access));
      return reads.find(read => read && !read.dynamic) ?? reads.find(read => read);
    }
    case 'union':
    case 'alias': {
      if (membersOf(type).some(member => !readAttribute(relation, member, name, access)))
        return undefined;
      return {
        type: mapUnion(type, member => readAttribute(relation, member, name, access)!.type)
      };
    }
    case 'module': {
      const member = access === 'ordinary' ? type.module.member(name) : undefined;
      if (member) return { type: member.type, member };
      // Only a namespace package lacks a file, and nobody asks for that of one.
      if (name === '__file__') return { type: known('builtins.str') };
      return readInstance(relation, known('types.ModuleType'), name, 'special', type);
    }
    case 'function': {
      if (name === '__call__') return { type };
      const own = readInstance(relation, runtimeInstance(type)!, name, 'special', type);
      return own ?? readInstance(relation, known('types.FunctionType'), name, 'special', type);
    }
    default:
      return readInstance(relation, runtimeInstance(type) ?? objectType(), name, access, self);
  }
}

function readInstance(
  relation: Relation,
  type: Instance,
  name: string,
  access: Access,
  self: Type
): Attribute | undefined {
  if (name === '__call__' && type.refinement?.call) return { type: type.refinement.call };
  const { cls } = type;
  const found = findMember(cls, name);
  const { incomplete, enumMembers } = cls.definition;
  // An unknown base comes before `object`, and may replace what `object` has.
  if (found && !(incomplete && found.owner.fullName === 'builtins.object')) {
    const read =
      (enumMembers && enumAttribute(type, name, found)) ??
      readThroughInstance(relation, found, type, self);
    return { type: read ?? UNKNOWN, member: found.member, found, refusesSelf: !read };
  }
  if (incomplete) return DYNAMIC;
  return access === 'special' ? undefined : readByHook(relation, type, name, self);
}

function readByHook(
  relation: Relation,
  type: Instance,
  name: string,
  self: Type
): Attribute | undefined {
  for (const hookName of ['__getattr__', '__getattribute__']) {
    const hook = findMember(type.cls, hookName);
    // The stubs of built-in classes list `__getattribute__` although it adds nothing.
    if (!hook || (hookName === '__getattribute__' && hook.owner.fullName.startsWith('builtins.')))
      continue;
    const method = readThroughInstance(relation, hook, type, self);
    const inferred = method?.kind !== 'function' || method.signatures[0].traits.inferredResult;
    const result = inferred ? UNKNOWN : resultOfCall(relation, method, [literalOf(name)]);
    // By this result an overlay says that the class has no names but those that are known.
    if (result?.kind === 'never' && hook.member.location?.path.endsWith('.pyi')) return undefined;
    if (result) return { type: result, dynamic: true, found: hook };
  }
  return undefined;
}

/** `name` and `value` of an enum member are those of the member that it is. */
function enumAttribute(type: Instance, name: string, { owner }: Found): Type | undefined {
  const members = type.cls.definition.enumMembers!;
  if (!owner.fullName.startsWith('enum.') || !members.size) return undefined;
  if ((name === 'name' || name === '_name_') && typeof type.literal === 'string')
    return literalOf(type.literal, true);
  if (name !== 'value' && name !== '_value_') return undefined;
  if (typeof type.literal === 'string') return members.get(type.literal);
  return widen(unionOf([...members.values()], 'guessed'));
}

function readClass(
  relation: Relation,
  type: ClassObject,
  name: string,
  access: Access
): Attribute | undefined {
  const choices = type.of.kind === 'variable' ? upperBound(type.of) : undefined;
  if (choices?.kind === 'union') {
    const classes = mapUnion(choices, choice => classObject(choice, 'subclass'));
    return readAttribute(relation, classes, name, access);
  }
  const meta = metaclassOf(type.of);
  const receiver = runtimeInstance(type.of);
  const found =
    receiver && access === 'ordinary' && findMember(receiver.cls, name, { inClass: true });
  const onMeta = (): Attribute | undefined =>
    meta.kind === 'instance' ? readInstance(relation, meta, name, access, type) : DYNAMIC;
  if (!found) {
    const open =
      type.of.kind === 'dynamic' ||
      (receiver?.cls.definition.incomplete && (access === 'ordinary' || !isDunder(name)));
    return onMeta() ?? (open ? DYNAMIC : undefined);
  }
  if (found.owner.fullName === 'builtins.object') {
    if (receiver.cls.definition.incomplete) return DYNAMIC;
    if (found.member.variable || name === '__class__') return onMeta();
  }
  if (name === '__new__' && found.member.type.kind === 'function') {
    // It makes an instance of whatever class it is given.
    const self = selfVariable(found.owner);
    const typeParams = [self, ...found.owner.definition.typeParams];
    const signatures = found.member.type.signatures.map(sig => ({
      ...sig,
      typeParams: [...typeParams, ...sig.typeParams]
    }));
    return {
      type: functionType(signatures.map(freshSignature), found.member.type),
      member: found.member,
      found
    };
  }
  const generic = type.form === 'bare' && found.member.type.kind === 'function';
  const through = generic ? genericInstance(receiver.cls) : receiver;
  const read = readThroughClass(relation, found, through, generic ? through : type.of);
  if (!generic || read?.kind !== 'function')
    return { type: read ?? UNKNOWN, member: found.member, found, refusesSelf: !read };
  // `dict.fromkeys` and `list.append` solve the class's variables along with their own.
  const { typeParams } = receiver.cls.definition;
  const signatures = read.signatures.map(sig => ({
    ...sig,
    typeParams: [...typeParams, ...sig.typeParams]
  }));
  return {
    type: typeParams.length ? functionType(signatures, read) : read,
    member: found.member,
    found
  };
}

/** Every name that a value of the type is known to have, for suggestions and completion. */
export function attributeNames(type: Type): string[] {
  if (type.kind === 'module') return [...type.module.memberNames()];
  if (type.kind === 'union' || type.kind === 'intersection') {
    return (type.kind === 'union' ? type.members : type.parts).flatMap(attributeNames);
  }
  const holder = runtimeInstance(type.kind === 'class' ? type.of : type);
  return (
    holder?.cls.definition.mro.flatMap(({ cls }) =>
      cls.definition.memberNames(type.kind !== 'class')
    ) ?? []
  );
}
