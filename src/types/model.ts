/** What a type is. Types are immutable, and are made only by the functions of `create`. */
import type { FactTable } from '../base/shownFacts';
import type { Span } from '../base/span';
import type { Expr, ParameterKind } from '../syntax/ast';

/** What a type holds at any depth, so that a walk can skip the parts that it would not change. */
export const Holds = {
  Variable: 1,
  /** A class or type variable of the user's: it may be replaced, so no shared cache may keep it. */
  UserCode: 2,
  Dynamic: 4,
  FreshLiteral: 8,
  Placeholder: 16,
  Alias: 32,
  /** See `facts.ts`. */
  Facts: 64
} as const;

interface Shape<Kind extends string> {
  readonly kind: Kind;
  readonly holds: number;
  /** The cache of `typeKey`. */
  key: string | undefined;
}

/** Who made a claim. An argument that does not fit an `untyped` signature is not accused. */
export type Evidence = 'user' | 'typed' | 'untyped';

export interface Dynamic extends Shape<'dynamic'> {
  /** A `placeholder` is the element of `[]`: it gives way to any other type in a join. */
  readonly reason: 'explicit' | 'unknown' | 'error' | 'placeholder';
}
export type Never = Shape<'never'>;
export interface NoneType extends Shape<'none'> {
  /** The `| None` of a third-party library's annotation, which the allowance `library-none` is about. */
  readonly fromLibrary?: true;
}

/** An enum member is its name, and `bytes` are their Latin-1 text. */
export type LiteralValue = string | bigint | boolean;

export interface TupleShape {
  readonly prefix: readonly Type[];
  /** The element of the unbounded part, or a `TypeVarTuple`. With none, `suffix` is empty. */
  readonly variadic: Type | undefined;
  readonly suffix: readonly Type[];
}

/** What is known of one value beyond its class. Relations ignore it, unless noted. */
export interface Refinement {
  /** `LiteralString`; relations respect it. */
  readonly literalString?: true;
  /** What an unannotated collection takes besides its element type. */
  readonly accepts?: 'anything' | 'numbers' | 'kin';
  /** The type that a value such as `int | str` spells. */
  readonly denotes?: Type;
  readonly accessors?: Accessors;
  /** What calling a `functools.partial` takes. */
  readonly call?: FunctionType;
}
export interface Accessors {
  readonly getter: FunctionType;
  readonly setter?: FunctionType;
  readonly deleter?: FunctionType;
}

/** One kind of fact about values. The core moves facts, and looks into none. */
export interface Domain<F = unknown> {
  readonly name: string;
  /** Whether the fact can change while the object stays the same. */
  readonly mutable: boolean;
  /** What holds of a value that has either fact. */
  join(a: F, b: F): F | undefined;
  /** What still holds after code that cannot be read has had the value. */
  widen(fact: F): F | undefined;
  /** The same for two facts only if nothing can tell them apart. */
  key(fact: F, keyOf: (type: Type) => string): string;
  /** What a hover shows. It never holds a value from the user's data. */
  print(fact: F): string | undefined;
  /** For a fact that is shown as a table. */
  tabulate?(fact: F): FactTable | undefined;
  /** The values that can be reached through this one. */
  parts?(fact: F): readonly Type[];
  /** The names under which the value holds things, for completion. */
  labels?(fact: F): readonly string[];
}

export type Facts = ReadonlyMap<Domain, unknown>;

/** An object that can change. The flow's state has its facts once it has. */
export interface Identity {
  readonly id: string;
  readonly born: Facts;
  /** It stands for all the objects that one expression makes, so a change to one is not sure for it. */
  readonly many?: boolean;
}

export interface Instance extends Shape<'instance'> {
  readonly cls: ClassInfo;
  /** One for each type parameter: a tuple for a `TypeVarTuple`, `Parameters` for a `ParamSpec`. */
  readonly args: readonly Type[];
  readonly literal: LiteralValue | undefined;
  /** A literal that was written as a value, not declared, and so may widen to its class. */
  readonly fresh: boolean;
  readonly tuple: TupleShape | undefined;
  readonly refinement: Refinement | undefined;
  readonly facts: Facts | undefined;
  /** The objects that the value may be. */
  readonly identities: readonly Identity[] | undefined;
  /** The cache of `withoutFacts`. */
  plain: Instance | undefined;
}

export interface ClassObject extends Shape<'class'> {
  readonly of: Type;
  /**
   * `bare` is a class's own name, whose type arguments a call still has to solve; `exact` is one
   * with arguments, `list[int]`; `subclass` is `type[C]`, which may be any subclass.
   */
  readonly form: 'bare' | 'exact' | 'subclass';
}

export interface Parameter {
  readonly name: string;
  readonly category: ParameterKind;
  readonly type: Type;
  readonly optional: boolean;
  /** For `*args: *tuple[...]` and `*args: *Ts`: `type` is the tuple of all the arguments. */
  readonly unpacked?: boolean;
  readonly defaultValue?: Expr;
  /** Other keywords that stand for it. */
  readonly aliases?: readonly string[];
  /** What it takes under the allowance `converted-field`. */
  readonly converts?: Type;
}

/** Where something is declared: in a file, or in a cell of the notebook. */
export interface Location extends Span {
  readonly path: string;
  readonly cellId?: string;
}

export interface SignatureTraits {
  readonly evidence: Evidence;
  readonly deprecated?: string;
  /** No parameter and no result is annotated. */
  readonly untyped?: boolean;
  /** The result was inferred from the body, not declared. */
  readonly inferredResult?: boolean;
  /** It is declared `-> None`, rather than giving a `None` that was put into it. */
  readonly procedure?: boolean;
  /** The first parameter has no annotation, so binding it need not compare anything. */
  readonly implicitSelf?: boolean;
  /** The receiver fitted the annotated `self` only thanks to an unknown part. */
  readonly boundByGuess?: boolean;
  /** The keyword parameters come from `**kwargs: Unpack[TypedDict]`. */
  readonly unpacksKeywords?: boolean;
  readonly location?: Location;
  /** The user's code that a call runs. `declarations/code.ts` knows what it is. */
  readonly code?: { readonly key: string };
}

export interface Signature {
  readonly params: readonly Parameter[];
  /** Stands for further parameters after `params`. */
  readonly paramSpec: TypeVariable | undefined;
  /** The `*args` and `**kwargs` in `params` mean `...`: any further parameters fit. */
  readonly gradual: boolean;
  /** May be worked out on first use. */
  readonly returns: Type;
  /** The variables that a call solves. */
  readonly typeParams: readonly TypeVariable[];
  readonly traits: SignatureTraits;
}

export interface FunctionType extends Shape<'function'> {
  /** More than one for overloads, in order. */
  readonly signatures: readonly Signature[];
  /** What access through a class or an instance does to it. `none` is a bound method. */
  readonly binds: 'instance' | 'class' | 'static' | 'none' | 'callable';
  /** Empty for a `Callable` or a lambda. */
  readonly name: string;
  /** The module and qualified name. */
  readonly fullName: string;
}

/** The value of a `ParamSpec`. The signature's result means nothing. */
export interface Parameters extends Shape<'parameters'> {
  readonly signature: Signature;
}

export interface Union extends Shape<'union'> {
  readonly members: readonly Type[];
  /**
   * For each member, whether it is only our guess. A use of the union is wrong if it is wrong for
   * a declared member, or for all members. Absent when all are declared.
   */
  readonly guessed: readonly boolean[] | undefined;
}

/** A value that narrowing has shown to be all of several things; the most specific comes first. */
export interface Intersection extends Shape<'intersection'> {
  readonly parts: readonly Type[];
}

export type Variance = 'invariant' | 'covariant' | 'contravariant';

export interface TypeVarInfo {
  /** Unique among declarations. */
  readonly id: string;
  readonly name: string;
  readonly category: 'type' | 'tuple' | 'parameters' | 'self';
  readonly variance: Variance | 'inferred';
  readonly user: boolean;
  /** The type of `self` in a method that never speaks of `Self`: any instance of the class fits it. */
  readonly implicit?: boolean;
  readonly bound: Type | undefined;
  readonly constraints: readonly Type[];
  /** Other variables in it have the scope `''`. */
  readonly default: Type | undefined;
}

export interface TypeVariable extends Shape<'variable'> {
  readonly info: TypeVarInfo;
  /** The declaration together with the class, function or alias that binds it. */
  readonly id: string;
  /** For `P.args` and `P.kwargs`. */
  readonly component: 'args' | 'kwargs' | undefined;
}

export interface ModuleType extends Shape<'module'> {
  readonly module: ModuleInfo;
}

export interface AliasInfo {
  readonly id: string;
  readonly name: string;
  readonly user: boolean;
  readonly typeParams: readonly TypeVariable[];
  readonly target: Type;
}

/** An alias's mention of itself. Every other mention is replaced by its target at once. */
export interface AliasReference extends Shape<'alias'> {
  readonly alias: AliasInfo;
  readonly args: readonly Type[];
  readonly expand: () => Type;
}

export type Type =
  | Dynamic
  | Never
  | NoneType
  | Instance
  | ClassObject
  | FunctionType
  | Parameters
  | Union
  | Intersection
  | TypeVariable
  | ModuleType
  | AliasReference;

export type Substitution = ReadonlyMap<string, Type>;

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
