/** What a class of a cell and a class of a file share: an identity that outlives edits, and watched reads. */
import { qualifiedName } from '../binding/scope';
import { extendDefinition, fullNameOf, plainDefinition } from '../declarations/classIdentity';
import type { Declaration } from '../declarations/home';
import { uniqueId } from '../types/classes';
import type { ClassDefinition, ClassInfo } from '../types/model';

/** A class is known by its qualified name and its place among the declarations of that name. */
export function classKey(declaration: Declaration): string {
  const { scope, kind } = declaration;
  return `${scope.owner ? classKey(scope.owner) : ''}/${kind} ${qualifiedName(declaration)} ${ordinalOf(declaration)}`;
}

export function ordinalOf({ scope, name }: Declaration): number {
  return scope.symbols.get(name.id)?.findIndex(other => other.name === name) ?? 0;
}

export function lastingClass(declaration: Declaration, current: () => ClassDefinition): ClassInfo {
  return {
    id: `c${uniqueId()}`,
    name: declaration.name.id,
    fullName: fullNameOf(declaration),
    evidence: 'user',
    get definition() {
      return current();
    }
  };
}

/** Stands in where a class's text is gone or out of sight. It may have any member. */
export function absentDefinition(cls: ClassInfo): ClassDefinition {
  return extendDefinition(plainDefinition(cls), { incomplete: true });
}

export interface ClassReads {
  member(name: string): void;
  whole(): void;
  /** Part of the shape, which every reader depends on. */
  lacksAbstractMembers(): boolean;
}

/** Notes which members are read, so that a change to another does not check the reader again. */
export function viewOf(definition: ClassDefinition, reads: ClassReads): ClassDefinition {
  return extendDefinition(definition, {
    member(name) {
      reads.member(name);
      return definition.member(name);
    },
    setsThroughSelf(name) {
      reads.member(name);
      return definition.setsThroughSelf(name);
    },
    memberNames(instance) {
      reads.whole();
      return definition.memberNames(instance);
    },
    get lacksAbstractMembers() {
      return reads.lacksAbstractMembers();
    },
    get whole() {
      reads.whole();
      return definition;
    }
  });
}
