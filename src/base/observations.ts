/** What passes between the checker and a running kernel: types, shapes and names, never values. */

/** A value as `kernel/values.py` describes it. Past its limits, only the class is given. */
export interface SeenValue {
  readonly module: string;
  /** The qualified name of its class. */
  readonly name: string;
  /** The notebook has since given the class's name to something else. */
  readonly replaced?: boolean;
  /** For each type argument of a built-in container, the kinds of value in a sample. */
  readonly args?: readonly (readonly SeenValue[])[];
  /** The same for each position of a short tuple. */
  readonly items?: readonly (readonly SeenValue[])[];
  /** The public attributes that the object itself stores. */
  readonly attributes?: readonly string[];
  readonly shape?: readonly number[];
  readonly dtype?: string;
  /** Given only if all are strings. */
  readonly columns?: readonly string[];
  /** The dtype of each of the `columns`. It is empty where it differs from run to run. */
  readonly dtypes?: readonly string[];
  readonly indexNames?: readonly string[];
  /** In page order it may be otherwise, so it helps to complete and accuses nobody. */
  readonly doubtful?: boolean;
  /** Some of the `columns` were seen at another time only. */
  readonly merged?: boolean;
  /** Something else holds the same frame. */
  readonly shared?: boolean;
}

export interface Snapshot {
  /** The globals that the user's code has made. */
  readonly names: readonly string[];
  readonly values: Readonly<Record<string, SeenValue>>;
  /** Of the inputs that were asked about, the positions of those that this kernel has run. */
  readonly ran?: readonly number[];
}

/** What holds of a table or an array that was seen at two times. */
export function seenEither(then: SeenValue, now: SeenValue): SeenValue {
  const isSame = (part: 'shape' | 'dtype' | 'columns'): boolean =>
    JSON.stringify(then[part]) === JSON.stringify(now[part]);
  const columns = then.columns && now.columns && [...new Set([...then.columns, ...now.columns])];
  const dtypeIn = (seen: SeenValue, label: string): string | undefined =>
    seen.dtypes?.[seen.columns!.indexOf(label)];
  return {
    ...then,
    shape: isSame('shape') ? then.shape : undefined,
    dtype: isSame('dtype') ? then.dtype : undefined,
    columns: isSame('columns') ? then.columns : columns,
    dtypes: columns?.map(
      label =>
        ((dtypeIn(now, label) ?? dtypeIn(then, label)) === dtypeIn(then, label) &&
          dtypeIn(then, label)) ||
        ''
    ),
    merged: !!columns && columns.length > new Set(then.columns).size
  };
}

/**
 * What an annotation asks of a value, for `kernel/verification.py`. A number stands for an entry
 * of the same table, so that types may be recursive. An entry without any part admits anything.
 */
export interface Expectation {
  /** A class that the value is an instance of. */
  readonly module?: string;
  readonly name?: string;
  /** For an abstract collection: the built-in classes that are one. Other classes pass. */
  readonly builtins?: readonly string[];
  /** The members of a union. */
  readonly options?: readonly number[];
  /** An `int` is given as its digits. */
  readonly literals?: readonly (string | boolean)[];
  readonly items?: number;
  readonly keys?: number;
  readonly values?: number;
  /** Of a tuple with a fixed length. */
  readonly positions?: readonly number[];
  /** Of a `TypedDict`. */
  readonly record?: readonly (readonly [key: string, value: number, required: boolean])[];
  /** Of a dataclass. */
  readonly fields?: readonly (readonly [name: string, value: number])[];
}

export interface Verification {
  readonly variables: Readonly<Record<string, number>>;
  readonly expectations: readonly Expectation[];
}

export interface Contradiction {
  readonly name: string;
  /** An expression for the part that is wrong, such as `ages[2]`. */
  readonly place: string;
  readonly problem: 'class' | 'literal' | 'missing' | 'length';
  /** The name of its class, or its length. */
  readonly found: string;
}

/** One execution of a cell. A later one has a higher number. */
export interface CellRun {
  readonly cellId: string;
  readonly run: number;
}

export type KernelNews =
  | (CellRun & { readonly kind: 'queued'; readonly text: string })
  /** Without values, the run failed or was cancelled. */
  | (CellRun & { readonly kind: 'ended'; readonly values?: Snapshot['values'] })
  | (CellRun & { readonly kind: 'verified'; readonly contradictions: readonly Contradiction[] })
  /** The page has found a kernel at work. `ran` are the cells that it has run as they are, in that order. */
  | {
      readonly kind: 'resumed';
      readonly ran: readonly string[];
      readonly values: Snapshot['values'];
    }
  | { readonly kind: 'names'; readonly names: readonly string[] }
  /** The kernel restarted or went away, or looking at it was turned off. */
  | { readonly kind: 'gone' };
