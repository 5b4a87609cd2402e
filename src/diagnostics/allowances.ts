/**
 * Every place where the checker is more lenient than the typing specification or mypy, by name.
 * Code asks this table, never what kind of document it is in. `docs/checking.md` is written from it.
 */

/** A script with `# %%` cells is a notebook. */
export type DocumentKind = 'notebook' | 'file';

export interface AllowanceEntry extends Readonly<Record<DocumentKind, boolean>> {
  /** What is let through. */
  readonly example: string;
  /** An allowance reaches no further than this. */
  readonly reason: string;
  /**
   * Whether it still holds in strict mode. Strict mode never changes a type, so where this is false
   * the checker infers as if the allowance held, and makes a finding that names it.
   */
  readonly strict: boolean;
}

const ALWAYS = { notebook: true, file: true, strict: true } as const;
const UNLESS_STRICT = { notebook: true, file: true, strict: false } as const;
const IN_NOTEBOOKS = { notebook: true, file: false, strict: true } as const;
const IN_NOTEBOOKS_UNLESS_STRICT = { notebook: true, file: false, strict: false } as const;
const IN_FILES = { notebook: false, file: true, strict: true } as const;

export const ALLOWANCES = {
  // Names
  redeclaration: {
    example: 'A variable of the top level is annotated again, as another type',
    reason: 'Each cell may start afresh with a name.',
    ...IN_NOTEBOOKS
  },
  'computed-names': {
    example: 'An undefined name, where `exec` or `globals()[…] = …` may run',
    reason: 'It may be bound there. A slip of a known name is still reported.',
    ...ALWAYS
  },
  'uncalled-code': {
    example: '`exec` or `setattr` excuses names even from a function that nothing here calls',
    reason: 'Another module may call it.',
    ...IN_FILES
  },

  // Unions
  'branch-union': {
    example: 'In an annotated function, only the value from one branch fits',
    reason: 'The branches often go together in a way that types cannot show.',
    ...IN_NOTEBOOKS
  },
  'library-union': {
    example: 'A library result that is one of several, such as that of `plt.subplots`',
    reason: 'The arguments decide, and the stub cannot say how.',
    ...ALWAYS
  },
  'library-none': {
    example: 'A third-party result that may be `None`, used directly: `soup.find("a").text`',
    reason: 'That is how it is meant to be used. So is a method that is handed on: `key=d.get`.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },
  'shared-result': {
    example: 'An unknown argument fits several overloads',
    reason: 'What their results share is kept, where the specification says `Any`.',
    ...IN_NOTEBOOKS
  },

  // Collections
  'open-collection': {
    example: 'Anything, in an unannotated collection that began empty, mixed or with `None`',
    reason: 'Its first elements promise nothing.',
    ...ALWAYS
  },
  'any-number': {
    example: 'A `float` in an unannotated collection of `int`',
    reason: '`[0] * n` is how a list of any numbers starts.',
    ...IN_NOTEBOOKS
  },
  'kindred-element': {
    example: 'Another `dict` or library object, in an unannotated collection of such',
    reason: 'Records differ in their keys, and layers or models in their classes.',
    ...IN_NOTEBOOKS
  },
  'narrower-list': {
    example: 'A list of a subclass, where a library declares a list of its base',
    reason: 'Libraries seldom add to the lists that they are given.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },
  'collection-of-functions': {
    example: 'An unannotated list of functions, given as a `list[object]`',
    reason: 'Nobody declared that it holds only functions.',
    ...UNLESS_STRICT
  },

  // Values that stand in for others
  'untyped-package': {
    example: 'A value that does not fit the annotations of a package without `py.typed`',
    reason: 'Nobody checks those. A missing name or a call of the wrong shape is still reported.',
    ...ALWAYS
  },
  'array-scalar': {
    example: "An array library's scalar, given as an `int` or a `float`",
    reason: 'It works as one, and stubs often cannot tell which of the two a result is.',
    ...UNLESS_STRICT
  },
  'any-text': {
    example: 'Any `str`, where a library lists its choices: `plt.grid(axis=name)`',
    reason: 'It may be one of them. A misspelt literal is still reported.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },
  'converted-field': {
    example: 'A value that a model\'s library converts: `Ticket(priority="3")`',
    reason: 'The field gets its declared type. Text with no digit is still no number.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },
  'iteration-by-index': {
    example: 'An object with only `__getitem__`, given to a library as an `Iterable`',
    reason: 'Python iterates it by index.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },
  'plain-dict': {
    example: 'A `dict` from a variable, where a library declares a `TypedDict`',
    reason: 'It may have those keys. One that is written in the call is checked key by key.',
    ...IN_NOTEBOOKS_UNLESS_STRICT
  },

  // Attributes
  'new-attribute': {
    example: 'A new attribute on an object whose class has no annotation and no `__slots__`',
    reason: 'Such a class never said which attributes it has.',
    ...IN_NOTEBOOKS
  },
  'open-mixin': {
    example: '`super().name` in a class with no base, though no subclass here supplies it',
    reason: 'Another module may mix the class in.',
    ...IN_FILES
  },
  'abstract-result': {
    example: 'A member that a third-party abstract class lacks: `search.bestModel.stages`',
    reason: 'The value is of some subclass. A slip of a known member is still reported.',
    ...IN_NOTEBOOKS
  },
  'patched-class': {
    example: "A member that is set on a library's class: `Path.size = …`",
    reason: "The class's instances have it.",
    ...IN_NOTEBOOKS
  },
  'function-attribute': {
    example: 'In an annotated function, a new attribute on a function or a module',
    reason: 'Python allows it, and no annotation can declare it.',
    ...IN_NOTEBOOKS
  },
  'retyped-attribute': {
    example: 'From outside its class, an unannotated attribute or a method gets another type',
    reason: 'Its first value promises nothing.',
    ...IN_NOTEBOOKS
  },
  'foreign-annotation': {
    example: "An annotation on another object's attribute or item: `config.rate: float = 0.1`",
    reason: 'Python ignores it.',
    ...IN_NOTEBOOKS
  },

  // Definitions
  'loose-override': {
    example: 'An unannotated override takes other parameters, or `None` replaces a member',
    reason: 'Such a class is seldom used in the place of its base.',
    ...IN_NOTEBOOKS
  },
  'hosted-mixin': {
    example: "A method's `self` is annotated as an unrelated class",
    reason: 'A mixin names the class that it will be mixed into.',
    ...IN_NOTEBOOKS
  },
  'computed-annotation': {
    example: 'An annotation that is a call which makes a class, or a variable that holds one',
    reason: 'Libraries that read annotations at run time document this.',
    ...IN_NOTEBOOKS
  },
  'stub-generic': {
    example: 'An unquoted `zip[…]`, which only the stubs make generic',
    reason: 'It may stand under `TYPE_CHECKING`, where it is never evaluated.',
    ...IN_FILES
  },
  'implicit-none': {
    example: 'A path with no `return`, in a function that may return `None`',
    reason: 'It returns `None`.',
    ...UNLESS_STRICT
  },
  'sketched-body': {
    example: 'A body of only `...` or `pass`, in a function that declares a result',
    reason: "That is how a signature is sketched, as in the specification's own examples.",
    notebook: false,
    file: true,
    strict: false
  }
} as const satisfies Record<string, AllowanceEntry>;

export type Allowance = keyof typeof ALLOWANCES;

/** Those that strict mode withdraws, which a finding may therefore name. */
export type Withdrawable = {
  [Name in Allowance]: (typeof ALLOWANCES)[Name]['strict'] extends false ? Name : never;
}[Allowance];

/** A notebook's cell, or a file. */
export interface Place {
  readonly cellId: string | undefined;
}

export function allows({ cellId }: Place, allowance: Allowance): boolean {
  return ALLOWANCES[allowance][cellId === undefined ? 'file' : 'notebook'];
}

/** For a rule that serves all documents at once, as those about a library's declarations do. */
export function allowsEverywhere(allowance: Allowance): boolean {
  return ALLOWANCES[allowance].notebook && ALLOWANCES[allowance].file;
}
