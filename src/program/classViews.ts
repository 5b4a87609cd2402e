/** What a class of a cell and a class of a file share: an identity that outlives edits, and watched reads. */
import { qualifiedName } from '../binding/scope';
import { extendDefinition, fullNameOf, plainDefinition } from '../declarations/classIdentity';
import type { Declaration } from '../declarations/home';
import { uniqueId } from '../types/classes';
import type { ClassDefinition, ClassInfo, Member, Variance } from '../types/model';

/** A class is known by its qualified name and its place among the declarations of that name. */
export function classKey(declaration: Declaration): string {
  const { scope, kind } = declaration;
  return `${scope.owner ? classKey(scope.owner) : ''}/${kind} ${qualifiedName(declaration)} ${ordinalOf(declaration)}`;
}

export function ordinalOf({ scope, name }: Declaration): number {
  return scope.symbols.get(name.id)?.findIndex(other => other.name === name) ?? 0;
}

export class LastingClass implements ClassInfo {
  readonly id = `c${uniqueId()}`;
  readonly name: string;
  readonly fullName: string;
  readonly evidence = 'user';

  constructor(
    declaration: Declaration,
    private readonly current: () => ClassDefinition
  ) {
    this.name = declaration.name.id;
    this.fullName = fullNameOf(declaration);
  }

  get definition(): ClassDefinition {
    return this.current();
  }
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

/**
 * Notes which members are read, so that a change to another does not check the reader again.
 * It forwards by hand: inheriting from each definition would give V8 a new shape for every class.
 */
export class ClassView implements ClassDefinition {
  constructor(
    private readonly of: ClassDefinition,
    private readonly reads: ClassReads
  ) {}

  member(name: string): Member | undefined {
    this.reads.member(name);
    return this.of.member(name);
  }

  setsThroughSelf(name: string): boolean {
    this.reads.member(name);
    return this.of.setsThroughSelf(name);
  }

  memberNames(instance: boolean): readonly string[] {
    return this.whole.memberNames(instance);
  }

  get lacksAbstractMembers(): boolean {
    return this.reads.lacksAbstractMembers();
  }

  get whole(): ClassDefinition {
    this.reads.whole();
    return this.of;
  }

  // The rest is the class's shape, which whoever has the view has read already.
  variance(index: number): Variance {
    return this.of.variance(index);
  }
  get typeParams(): ClassDefinition['typeParams'] {
    return this.of.typeParams;
  }
  get mro(): ClassDefinition['mro'] {
    return this.of.mro;
  }
  get incomplete(): ClassDefinition['incomplete'] {
    return this.of.incomplete;
  }
  get metaclass(): ClassDefinition['metaclass'] {
    return this.of.metaclass;
  }
  get isProtocol(): ClassDefinition['isProtocol'] {
    return this.of.isProtocol;
  }
  get isFinal(): ClassDefinition['isFinal'] {
    return this.of.isFinal;
  }
  get annotated(): ClassDefinition['annotated'] {
    return this.of.annotated;
  }
  get decorators(): ClassDefinition['decorators'] {
    return this.of.decorators;
  }
  get deprecated(): ClassDefinition['deprecated'] {
    return this.of.deprecated;
  }
  get slots(): ClassDefinition['slots'] {
    return this.of.slots;
  }
  get tupleShape(): ClassDefinition['tupleShape'] {
    return this.of.tupleShape;
  }
  get typedDict(): ClassDefinition['typedDict'] {
    return this.of.typedDict;
  }
  get enumMembers(): ClassDefinition['enumMembers'] {
    return this.of.enumMembers;
  }
  get isNewType(): ClassDefinition['isNewType'] {
    return this.of.isNewType;
  }
  get location(): ClassDefinition['location'] {
    return this.of.location;
  }
}
