/** The arguments of a call, and what came of trying it. Trying reports nothing by itself. */
import type { Span } from '../../base/span';
import type { Finding, Reveal } from '../../diagnostics/results';
import { SHOWN_NAMES } from '../../libraries/conventions';
import type { Leniency } from '../../relations/relation';
import type { Expr, Name } from '../../syntax/ast';
import type { Signature, Type } from '../../types/model';
import type { Flow } from '../flow/flow';

export interface Arg {
  readonly span: Span;
  readonly keyword: Pick<Name, 'id' | 'start' | 'end'> | undefined;
  /** For a starred argument of unknown length, `type` is that of each element. */
  readonly star: '' | '*' | '**';
  /** As inferred with no expected type. A lambda's is only its shape. */
  readonly type: Type;
  /** Present where inferring it again for a parameter may give another type. */
  readonly expr: Expr | undefined;
  /** A key of an unpacked `TypedDict`, which is ignored where no parameter takes it. */
  readonly spread?: 'required' | 'optional';
}

export function typedArg(type: Type, span: Span, expr?: Expr): Arg {
  return { span, keyword: undefined, star: '', type, expr };
}

export interface CallSite {
  readonly args: readonly Arg[];
  readonly span: Span;
  readonly expected?: Type;
  /** Present in a second try. */
  readonly leniency?: Leniency;
}

/** Builds the messages for one thing that is wrong. Most are never asked, as overloads are tried. */
export type Fault = () => readonly Finding[];

export interface Outcome {
  readonly result: Type;
  readonly faults: readonly Fault[];
  readonly signature?: Signature;
  /** The arguments fitted only thanks to something unknown. */
  readonly guessed?: boolean;
  /** What checking the bodies of lambda arguments found, and what an allowance let through. */
  readonly findings?: readonly Finding[];
  readonly reveals?: readonly Reveal[];
  /** Present when a lambda argument's body has been checked. */
  readonly sawLambdas?: boolean;
}

export function succeeded(result: Type): Outcome {
  return { result, faults: [] };
}

export function reportOutcome({ run }: Flow, outcome: Outcome): void {
  if (!run.reporting) return;
  if (outcome.findings) run.findings.push(...outcome.findings);
  if (outcome.reveals) run.reveals.push(...outcome.reveals);
  for (const fault of outcome.faults) run.findings.push(...fault());
}

/** How a message names the function: `"append" of "list"`, or `"Point"` for a class. */
export function calleeName({ name, fullName }: { name: string; fullName: string }): string {
  const owner = fullName.split('.').at(-2);
  if (name === '__call__' && owner) return `"${owner}"`;
  const isMethod =
    owner &&
    !SHOWN_NAMES.has(owner) &&
    fullName.split('.').length > 2 &&
    (/^[A-Z]/.test(owner) || fullName.startsWith('builtins.'));
  return !name ? 'the function' : isMethod ? `"${name}" of "${owner}"` : `"${name}"`;
}
