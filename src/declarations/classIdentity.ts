import { qualifiedName } from '../binding/scope';
import { uniqueId } from '../types/classes';
import { instance, objectType } from '../types/create';
import type { ClassDefinition, ClassInfo, Member } from '../types/model';
import type { Declaration } from './home';

/** The full name under which rules know a thing, the same for `typing` and `typing_extensions`. */
export function fullNameOf(declaration: Declaration): string {
  const { name } = declaration.scope.home;
  return `${name === 'typing_extensions' ? 'typing' : name}.${qualifiedName(declaration)}`;
}

/** A class that lasts as long as its declaration does. */
export function newClass(
  declaration: Declaration,
  define: (cls: ClassInfo) => ClassDefinition
): ClassInfo {
  const identity = {
    id: uniqueId(),
    name: declaration.name.id,
    fullName: fullNameOf(declaration),
    evidence: declaration.scope.home.evidence,
    definition: undefined as unknown as ClassDefinition
  };
  identity.definition = define(identity);
  return identity;
}

/** A definition with nothing but `object` behind it, to be completed by a class that a call makes. */
export function plainDefinition(
  cls: ClassInfo,
  members: () => ReadonlyMap<string, Member> = () => new Map()
): ClassDefinition {
  return {
    typeParams: [],
    mro: [instance(cls), objectType()],
    incomplete: false,
    metaclass: undefined,
    isProtocol: false,
    isFinal: false,
    annotated: true,
    decorators: [],
    deprecated: undefined,
    slots: undefined,
    tupleShape: undefined,
    typedDict: undefined,
    enumMembers: undefined,
    isNewType: false,
    location: undefined,
    variance: () => 'invariant',
    member: name => members().get(name),
    setsThroughSelf: () => false,
    memberNames: () => [...members().keys()]
  };
}

/** Lays `parts` over `base`, keeping the getters of both lazy. */
export function extendDefinition(
  base: ClassDefinition,
  parts: Partial<ClassDefinition>
): ClassDefinition {
  return Object.create(base, Object.getOwnPropertyDescriptors(parts)) as ClassDefinition;
}
