/** Shapes that do not go together, and the message that says so. */
import type { Span } from '../../../base/span';
import type { Code } from '../../../diagnostics/codes';
import type { Use } from '../../../models/model';
import type { Value } from '../../../models/value';
import { printShape, type ArrayFacts, type Shape } from './array';

export class Misfit {
  /** `problem` is one short sentence with the numbers that disagree. `advice` says what would fit. */
  constructor(
    readonly problem: string,
    readonly advice?: string,
    readonly code: Code = 'shape'
  ) {}
}

/** What a rule gives: the result's shape, why there is none, or nothing where that is not known. */
export type Outcome = Shape | Misfit | undefined;

/** An operand, with what is known of it as an array. */
export interface Operand extends ArrayFacts {
  readonly value: Value;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

const LONGEST_QUOTED_CODE = 40;

function provenance(use: Use, { value, shape, origin }: Operand): string[] {
  const code = value.isWritten ? use.sourceOf(value.span) : '';
  // A display shows its own shape, and holds values.
  if (!shape?.length || !/^[\p{L}_].*$/u.test(code) || code.length > LONGEST_QUOTED_CODE) return [];
  const where = origin && !value.isComputedHere ? `, made ${origin}` : '';
  return [`"${code}" is ${printShape(shape)}${where}`];
}

/** Reports the problem, then each operand's shape and where it got it, then the advice. */
export function reportMisfit(
  use: Use,
  span: Span,
  { problem, advice, code }: Misfit,
  operands: readonly (Operand | undefined)[],
  raises?: string
): void {
  const sources = new Set(operands.flatMap(operand => (operand ? provenance(use, operand) : [])));
  const sentences = [problem, [...sources].slice(0, 3).join('; '), advice].filter(Boolean);
  const message =
    sentences.join('. ') + (sentences.length > 1 && !advice?.endsWith('?') ? '.' : '');
  use.report(span, { code, message, raises });
}
