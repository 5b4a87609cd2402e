import type { ShownFacts } from '../base/shownFacts';
import type { Span } from '../base/span';
import type { Withdrawable } from './allowances';
import type { Code, ReportFlag } from './codes';
import type { UnseenPackage } from './unseenPackages';

export type Severity = 'error' | 'warning' | 'note';

/** Another place that explains a message, such as the line of a helper that fails. */
export interface Related extends Span {
  readonly path: string;
  /** Absent in a file. */
  readonly cellId?: string;
  readonly message: string;
}

/** Something the checker found, before settings and ignore comments decide whether it is shown. */
export interface Finding extends Span {
  readonly code: Code;
  readonly message: string;
  /** Shown only while this option is on. */
  readonly flag?: ReportFlag;
  /** Let through by this allowance, and so shown in strict mode only. */
  readonly allowance?: Withdrawable;
  /** The `suggestion` is an exact replacement, and not a guess, so `--fix` applies it. */
  readonly isExact?: boolean;
  /** The near name that would replace the span. */
  readonly suggestion?: string;
  /** It rests on facts about values, and says that the line raises. */
  readonly restsOnFacts?: boolean;
  readonly related?: readonly Related[];
  /** For `import-not-found`, the module, so that per-module settings apply. */
  readonly module?: string;
  /** For `no-untyped-call`, the full name of the function. */
  readonly callee?: string;
  /** Never shown. mypy reports it, so a comment that silences it is not unused. */
  readonly onlyInMypy?: boolean;
}

export interface Diagnostic extends Span {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly suggestion?: string;
  readonly isExact?: boolean;
  readonly related?: readonly Related[];
  /** Where `message` names a cell: the same with its marks, for a host that counts other cells than code too. */
  readonly marked?: string;
}

/** A variable as the kernel last had it. */
export interface RuntimeValue {
  readonly type: string;
  readonly shape?: readonly number[];
  readonly dtype?: string;
  readonly columns?: readonly string[];
  /** The static type rules this value out. */
  readonly disagrees: boolean;
}

export interface RevealedVariable extends ShownFacts {
  readonly name: string;
  readonly type: string;
  /** The annotated or assigned type, where narrowing has changed it. */
  readonly declared?: string;
  /** `type` was seen at run time, not inferred. */
  readonly observed?: boolean;
  readonly runtime?: RuntimeValue;
}

/** The answer to one call of `reveal_type` or `reveal_locals`; the span is the call's. */
export type Reveal = Span &
  (
    | (ShownFacts & {
        readonly kind: 'type';
        readonly expression: string;
        readonly type: string;
        readonly observed?: boolean;
      })
    | { readonly kind: 'locals'; readonly variables: readonly RevealedVariable[] }
  );

/** All that is shown for one cell or file, in order of position. */
export interface CellResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly reveals: readonly Reveal[];
  /** Present if there are any, whether or not a diagnostic speaks of them. */
  readonly unseen?: readonly UnseenPackage[];
}
