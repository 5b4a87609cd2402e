/**
 * What a library's folder gives the checker, and all that it is given in return.
 *
 * The checker first works out each expression from the library's own types. It then asks the models
 * of the classes and functions involved, and the first answer replaces the type that it had. A hook
 * that gives nothing leaves that type alone. Whatever a model does not vouch for loses the facts that
 * could change, so a gap in a model costs a miss and never a false alarm.
 */
import type { SeenValue } from '../base/observations';
import type { Span } from '../base/span';
import type { Code } from '../diagnostics/codes';
import type { BinaryOperator, CompareOperator } from '../syntax/ast';
import type { ClassInfo, Domain, Instance, Type } from '../types/model';
import type { Items } from './contents';
import type { Disk } from './disk';
import type { Installed } from './installed';
import type { Value } from './value';

export interface Problem {
  readonly code: Code;
  readonly message: string;
  /** The built-in exception that the line raises. Without it, any `except` around it excuses it. */
  readonly raises?: string;
  /** The code that would replace the span. */
  readonly suggestion?: string;
  /** The `suggestion` is sure to do what was meant, so `--fix` applies it. */
  readonly isExact?: boolean;
}

/** A problem with its place. */
export interface Explanation extends Problem {
  readonly span: Span;
}

/** A name that a library is asked for and does not have. */
export interface MissingName {
  /** `package.module.name`, or `package.Class.name` for each of an object's classes. */
  readonly paths: readonly string[];
  /** For a module that cannot be found, the names that are imported from it. */
  readonly names?: readonly string[];
  readonly installed: Installed;
}

export interface Advice extends Pick<Problem, 'suggestion' | 'isExact'> {
  /** It ends the message, after a semicolon: `it was removed, use "other"`. */
  readonly text: string;
}

/** What the document does somewhere, whatever the order in which it runs. */
export interface Clues {
  imports(packageName: string): boolean;
  /** It sets the attribute on something other than `self`. */
  setsAttribute(name: string): boolean;
  /** It gives the attribute a value that is computed from the same attribute. */
  updatesAttribute(name: string): boolean;
  /** It calls something of this name with this dotted word as the first argument. */
  calls(callee: string, text: string): boolean;
  /** It calls something of this name, which must be among the `SWITCHES` of `conventions.ts`. */
  callsAny(callee: string): boolean;
}

/** Makes the types that a hook gives back. */
export interface Maker {
  /** `type` as a new value with one more fact. A type that is no instance stays as it is. */
  describe<F>(type: Type, domain: Domain<F>, fact: F | undefined): Type;
  /** An instance of a library's class, named as it is imported: `package.module.Class`. */
  instanceOf(path: string): Instance | undefined;
}

/** One use of a value in the code. */
export interface Use extends Maker {
  readonly span: Span;
  /** What the library's own types make of the use. It has no facts. */
  readonly type: Type;
  readonly clues: Clues;
  readonly installed: Installed;
  /** Stands for this place in a later message, where it reads "in cell 4". A fact may keep it. */
  readonly here: string;
  /** The files as they are at this point of a notebook's run, where data files are read. */
  readonly disk: Disk | undefined;
  /** Makes values that each stand for several objects, as one does for all the items of a list. */
  readonly many: Pick<Maker, 'describe'>;
  /** What the `with` statements around the use have entered, the innermost last. A caller that is not known counts as one. */
  readonly within: readonly Type[];
  /** The names that a library's module has, if it can be read. */
  namesIn(module: string): readonly string[] | undefined;
  /** The use's type, for a use that gives `held`, which some container holds. */
  giving(held: Type): Type;
  /** What iterating over the value gives, as far as any model knows. */
  itemsOf(value: Value): Items | undefined;
  /** Changes a fact of an object, for all its names. */
  change<F>(value: Value, domain: Domain<F>, fact: F | undefined): void;
  /** Gives an object to code that cannot be read. */
  release(value: Value): void;
  /** Says that the line raises. Nothing is shown where a `try` or a test may excuse it. */
  report(span: Span, problem: Problem): void;
  /** The code as it is written. */
  sourceOf(span: Span): string;
  /** The code for `near` in place of `label`, if that is written out at the span. */
  respelt(span: Span, label: string, near: string): string | undefined;
  /** The name by which the code here knows a module, such as `np`. It is slow. */
  nameOfModule(module: string): string | undefined;
  /** Tells completion which texts may stand at a place. */
  offer(span: Span, choices: () => readonly string[]): void;
  /** Every name that the code here can use, short of the builtins. It is slow. */
  namesInSight(): string[];
  /** The variables in sight. It is slow, and meant for `offer`. */
  variables(): Value[];
}

export interface Argument {
  readonly keyword: (Span & { readonly id: string }) | undefined;
  readonly value: Value;
}

/** How often a library calls a function. The default is `many`. */
export type Times = 'once' | 'many';

export interface CallUse extends Use {
  readonly callee: Value;
  /** The callee's own name: `merge` or `zeros`. For an object that is called, `__call__`. */
  readonly name: string;
  /**
   * The name under which a function or class was imported, such as `package.linalg.norm`. It outlasts
   * a move between private modules, and is there even if a decorator hides the callee's type. For
   * a method it is the full name of its declaration.
   */
  readonly path: string;
  /** The object whose method is called, or the object that is called. */
  readonly receiver: Value | undefined;
  /** In order. A `*` or `**` argument whose contents are known is spread out here. */
  readonly args: readonly Argument[];
  /** Whether there is a `*` or `**` argument whose contents are not known. */
  readonly open: boolean;
  readonly positional: readonly Value[];
  /** The argument for a parameter. Without `position`, only a keyword counts. */
  argument(name: string, position?: number): Value | undefined;
  /** Calls a function that the library is given, as the library would, and gives its result. */
  call(callee: Value, args: readonly Argument[], times?: Times): Type;
  /** Runs the user's own method of an object. Nothing if there is none, or it cannot be followed. */
  callMethod(object: Value, name: string, args: readonly Argument[]): Type | undefined;
}

export interface AttributeUse extends Use {
  readonly receiver: Value;
  readonly name: string;
  readonly nameSpan: Span;
}

export interface SubscriptUse extends Use {
  readonly receiver: Value;
  readonly key: Value;
}

/** `receiver[key] = value` or `receiver.name = value`. With no value, it is `del`. */
export interface StoreUse extends Use {
  readonly receiver: Value;
  readonly key: Value | undefined;
  readonly name: string | undefined;
  readonly value: Value | undefined;
}

export interface OperatorUse extends Use {
  readonly op: BinaryOperator | CompareOperator | '~';
  readonly left: Value;
  /** Absent for `-x`, `+x` and `~x`. */
  readonly right: Value | undefined;
  /** As in `+=`. Give the left operand's own type where the object stays the same. */
  readonly inPlace: boolean;
}

export interface ValueUse extends Use {
  readonly value: Value;
}

/** What a call does to an operand: `nothing`, or no more than to give back the `items` that it holds, or `itself`. */
export type Touch = 'nothing' | 'items' | 'itself';

export interface Model {
  /** A call of the library's function or class, or of a method of its object. */
  call?(call: CallUse): Type | undefined;
  /** A call that the library's types refuse, and `call` is not asked about. An answer replaces the `faults`. */
  explain?(
    call: CallUse,
    faults: readonly (Span & Pick<Problem, 'code'>)[]
  ): readonly Explanation[] | undefined;
  /** What became of a name. A `suggestion` replaces its last part, or all of a module's name. */
  missing?(name: MissingName): Advice | undefined;
  /** A call of another library's function that is given one of this library's objects. */
  passed?(call: CallUse): Type | undefined;
  /** Asked of each operand of a `call` that the hook has not changed. Nothing means anything. */
  touches?(call: CallUse, operand: Value): Touch | undefined;
  /** An attribute that is not at once called. */
  attribute?(use: AttributeUse): Type | undefined;
  /** Whether a method that is read, to be called out of sight, is sure to leave its object alone. */
  isHarmless?(method: AttributeUse): boolean;
  /** An object that is read from one of the library's modules, as in `package.name`. */
  variable?(use: Use, name: string): Type | undefined;
  subscript?(use: SubscriptUse): Type | undefined;
  /** Gives true if it has accounted for the receiver and for the value. */
  store?(use: StoreUse): boolean;
  operator?(use: OperatorUse): Type | undefined;
  /** What a loop over the object gets, and so its length. */
  iterate?(use: ValueUse): Items | undefined;
  /** The object is tested, as by `if`. */
  tested?(use: ValueUse): void;
  /** Adds what the kernel has seen of an object to its type, which may have facts already. */
  observed?(seen: SeenValue, type: Instance, maker: Maker): Type | undefined;

  /** Notes what a call may do to files. Python's model is asked of all calls, `name` being as it is written. */
  callOnDisk?(call: CallUse, disk: Disk, name: string): void;
  /** The same for the text of a magic or a shell command. */
  magicOnDisk?(disk: Disk, source: string): void;

  /** Whether a name that only the class's `__getattr__` answers is sure not to be a method. */
  lacksMethod?(cls: ClassInfo, name: string, clues: Clues): boolean;
  /** Whether the left operand leaves an operator to the right one, which may be unknown. */
  yieldsTo?(left: Instance, right: Type): boolean;
  /** Whether the right operand gets the first turn, whatever the left one declares. */
  takesOver?(left: Instance, right: Instance): boolean;
  /** Whether a subclass inherits options such as `frozen`, which a dataclass has to repeat. */
  readonly inheritsClassOptions?: boolean;
  /** Functions whose result, in a class's body, is an object of their own and not the default. */
  readonly fieldMakers?: readonly string[];
}

/** The `key` of a fact that is plain data and holds no type. It leaves no field out. */
export function keyOfData(fact: unknown): string {
  return JSON.stringify(fact, (_, part: unknown) => {
    if (part instanceof Map || part instanceof Set) return [...part];
    const isRecord = typeof part === 'object' && part !== null && !Array.isArray(part);
    return isRecord
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  });
}

/** A table by name. Unlike a plain object, it has no `constructor` or `toString`. */
export function byName<T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string, T> {
  return new Map(
    Object.entries(entries).flatMap(([names, entry]) =>
      names
        .trim()
        .split(/\s+/)
        .map(name => [name, entry] as const)
    )
  );
}

/** The `join` of facts that are plain data: the parts on which both agree. */
export function commonParts<F extends object>(a: F, b: F): Partial<F> {
  const shared = Object.entries(a).filter(
    ([part, value]) => keyOfData(value) === keyOfData(b[part as keyof F])
  );
  return Object.fromEntries(shared) as Partial<F>;
}
