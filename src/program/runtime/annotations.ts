/** Which of a cell's annotations the kernel is to verify, and what is said when one does not hold. */
import type { Contradiction, Verification } from '../../base/observations';
import type { Span } from '../../base/span';
import { findingAt } from '../../declarations/home';
import type { Finding } from '../../diagnostics/results';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import type { Cell } from '../cell';
import { ExpectationTable } from './expectations';

const MISMATCH = /^(assignment|list-item|dict-item|typeddict-item)$/;

interface Promised {
  readonly type: Type;
  /** The annotation, or the name where an earlier cell has the annotation. */
  readonly span: Span;
}

/** The annotation that the value which the cell gives a name has to keep. */
function promiseFor(cell: Cell, name: string, findings: readonly Finding[]): Promised | undefined {
  const type = cell.exports.get(name)?.value.annotation;
  const declarations = cell.bound!.symbols.get(name) ?? [];
  const last = declarations.at(-1);
  if (!type || last?.kind !== 'variable' || (last.annotation && !last.value)) return undefined;
  // One mistake gives one message.
  const isAccused = findings.some(
    ({ code, start }) => MISMATCH.test(code) && last.name.start <= start && start < last.at
  );
  const annotations = declarations.flatMap(
    each => (each.kind === 'variable' && each.annotation) || []
  );
  return isAccused ? undefined : { type, span: annotations.at(-1) ?? last.name };
}

export function verificationOf(cell: Cell, names: readonly string[]): Verification | undefined {
  const table = new ExpectationTable();
  const variables = names.flatMap(name => {
    const promise = promiseFor(cell, name, cell.top.output.findings);
    const index = promise && table.indexOf(promise.type);
    return index ? [[name, index] as const] : [];
  });
  if (!variables.length) return undefined;
  return { variables: Object.fromEntries(variables), expectations: table.entries };
}

export function contradictionFindings(
  cell: Cell,
  contradictions: readonly Contradiction[],
  findings: readonly Finding[]
): Finding[] {
  return contradictions.flatMap(contradiction => {
    const promise = promiseFor(cell, contradiction.name, findings);
    if (!promise) return [];
    const message = `The value at run time is not ${quote(promise.type, 'keep')}: ${describe(contradiction)}`;
    return findingAt(promise.span, 'runtime-type', message);
  });
}

function describe({ place, problem, found }: Contradiction): string {
  switch (problem) {
    case 'class':
      return `${place} is ${found}`;
    case 'literal':
      return `${place} is none of the allowed values`;
    case 'missing':
      return `${place} is missing`;
    case 'length':
      return `${place} has ${found} ${found === '1' ? 'item' : 'items'}`;
  }
}
