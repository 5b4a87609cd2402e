/** How much of a document the checker understood, and what would let it understand more. */
import { MAX_COVERAGE_CAUSES } from './limits';

export interface UnknownCause {
  readonly kind:
    | 'package-not-found'
    | 'package-not-read'
    /** Code that `%run` names. */
    | 'code-not-found'
    /** The types of what is read from it are known, but not its columns. */
    | 'data-not-found'
    | 'parameter'
    /** A call, an attribute or an item that has no declared type, of a value that has one. */
    | 'result'
    | 'mistake'
    | 'other';
  /** Of the package, the file or the function, as the code spells it. */
  readonly name: string;
  /** How many expressions are unknown because of it. */
  readonly expressions: number;
}

/** Literals, such as `1` and `"a"`, are not counted. */
export interface Coverage {
  readonly expressions: number;
  readonly known: number;
  /** The largest first. */
  readonly causes: readonly UnknownCause[];
}

export function totalCoverage(parts: readonly Coverage[]): Coverage {
  const causes = new Map<string, UnknownCause>();
  for (const cause of parts.flatMap(part => part.causes)) {
    const key = `${cause.kind} ${cause.name}`;
    causes.set(key, {
      ...cause,
      expressions: cause.expressions + (causes.get(key)?.expressions ?? 0)
    });
  }
  return {
    expressions: parts.reduce((sum, part) => sum + part.expressions, 0),
    known: parts.reduce((sum, part) => sum + part.known, 0),
    causes: [...causes.values()].sort((a, b) => b.expressions - a.expressions)
  };
}

/** As much of JupyterLab's translator as is needed here. */
interface Translator {
  __(text: string, ...values: (string | number)[]): string;
}

const ENGLISH: Translator = {
  __: (text, ...values) => text.replace(/%(\d)/g, (_, at: string) => `${values[Number(at) - 1]}`)
};

/** A headline, and a line for each of the main causes with its cure. */
export function coverageLines({ expressions, known, causes }: Coverage, trans = ENGLISH): string[] {
  if (expressions === 0) return [trans.__('There are no expressions to check')];
  // Rounded down, so that only a whole is called 100%.
  const share = `${Math.floor((100 * known) / expressions)}%`;
  const main = causes.filter(({ kind }) => kind !== 'other' && kind !== 'data-not-found');
  const files = causes.filter(({ kind }) => kind === 'data-not-found');
  return [
    trans.__('Types are known for %1 of the expressions (%2 of %3)', share, known, expressions),
    ...[main, files]
      .flatMap(some => some.slice(0, MAX_COVERAGE_CAUSES))
      .map(cause => causeLine(cause, trans))
  ];
}

function causeLine({ kind, name, expressions }: UnknownCause, trans: Translator): string {
  switch (kind) {
    case 'package-not-found':
      return trans.__(
        '%1 unknown because %2 was not found: install it, or choose the environment that has it',
        expressions,
        name
      );
    case 'package-not-read':
      return trans.__(
        '%1 unknown because %2 was not read: choose an environment that has it, or install stubs for it',
        expressions,
        name
      );
    case 'code-not-found':
      return trans.__(
        '%1 unknown because the file %2 was not found: correct its path',
        expressions,
        name
      );
    case 'data-not-found':
      return trans.__(
        'The contents of %1 are unknown because it was not found: add the file, or correct its path',
        name
      );
    case 'parameter':
      return trans.__(
        '%1 unknown because parameters have no annotations: annotate them',
        expressions
      );
    case 'result':
      return trans.__(
        '%1 unknown because %2 has no declared type: annotate the variable that takes it',
        expressions,
        name
      );
    default:
      return trans.__(
        '%1 unknown because of mistakes: correct those that are reported',
        expressions
      );
  }
}
