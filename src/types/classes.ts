/** What the rest of the checker may ask of a class or a module. `declarations` gives the answers. */
import type {
  Evidence,
  Instance,
  Location,
  TupleShape,
  Type,
  TypeVariable,
  Variance
} from './model';

export interface Member {
  readonly name: string;
  /** In terms of the owner's type parameters and `Self`. May be worked out on first use. */
  readonly type: Type;
  /** `instance` is set only through `self`; `annotation` is declared in the body with no value. */
  readonly place: 'class' | 'instance' | 'annotation';
  /** False for a `def` or a nested class. */
  readonly variable: boolean;
  /** Whether `type` is a promise, which an assignment must keep. */
  readonly declared: boolean;
  /** Not declared, but inferred in a file's typed code: a file's assignments must keep the type. */
  readonly settled?: boolean;
  readonly classVar?: boolean;
  readonly final?: boolean;
  /** A field of a frozen dataclass or of a named tuple. */
  readonly readOnly?: boolean;
  readonly abstract?: boolean;
  /** What an assignment takes, where a converter makes that differ from `type`. */
  readonly writeType?: Type;
  readonly location?: Location;
}

export interface TypedDictItem {
  readonly type: Type;
  readonly required: boolean;
  readonly readOnly: boolean;
}
export interface TypedDictShape {
  readonly items: ReadonlyMap<string, TypedDictItem>;
  /** What other keys hold: `Never` when closed, and absent when nothing is said. */
  readonly extra: TypedDictItem | undefined;
  /** It describes an update, so a dictionary that lacks one of the keys fits. */
  readonly partial?: boolean;
}

/** Each part is worked out when first asked for, and has a fallback for cycles. */
export interface ClassDefinition {
  readonly typeParams: readonly TypeVariable[];
  /** The ancestors in order, in terms of `typeParams`, starting with the class itself. */
  readonly mro: readonly Instance[];
  /** Some base is unknown, or something may have changed the class: it may have any member. */
  readonly incomplete: boolean;
  readonly metaclass: Type | undefined;
  readonly isProtocol: boolean;
  readonly isFinal: boolean;
  /** Whether it has any annotation at all; a class with none takes new attributes. */
  readonly annotated: boolean;
  /** The full names of its decorators. */
  readonly decorators: readonly string[];
  readonly deprecated: string | undefined;
  readonly slots: readonly string[] | undefined;
  readonly tupleShape: TupleShape | undefined;
  readonly typedDict: TypedDictShape | undefined;
  /** The type of each member's value, for an enum. */
  readonly enumMembers: ReadonlyMap<string, Type> | undefined;
  readonly isNewType: boolean;
  readonly location: Location | undefined;
  variance(index: number): Variance;
  /** A member that this class itself declares. */
  member(name: string): Member | undefined;
  /** Whether one of its own methods assigns the attribute. */
  setsThroughSelf(name: string): boolean;
  /** The names in the class's body, and with `instance`, those set through `self` too. */
  memberNames(instance: boolean): readonly string[];
  /** Set on a view that notes which parts are read. Asking for this counts as reading them all. */
  readonly whole?: ClassDefinition;
  /** Set where it is known without listing the members that none of its own is abstract. */
  readonly lacksAbstractMembers?: boolean;
}

/** What is known of definitions besides their parts. A view finds the entry of what it shows. */
export class DefinitionMap<T> extends WeakMap<ClassDefinition, T> {
  override get(definition: ClassDefinition): T | undefined {
    return super.get(definition.whole ?? definition);
  }
}

/** A class's identity. A notebook's class keeps it across edits, while `definition` changes. */
export interface ClassInfo {
  readonly id: string;
  readonly name: string;
  readonly fullName: string;
  readonly evidence: Evidence;
  readonly definition: ClassDefinition;
}

export interface ModuleInfo {
  readonly id: string;
  readonly name: string;
  readonly evidence: Evidence;
  readonly path: string;
  /** A name of the module, a submodule, or what its `__getattr__` gives. */
  member(name: string): Member | undefined;
  memberNames(): readonly string[];
}

let lastId = 0;

/** An identity that nothing else has. */
export function uniqueId(): string {
  return (++lastId).toString(36);
}
