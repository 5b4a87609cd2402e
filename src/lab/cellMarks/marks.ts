/** The mark beside a cell, which the style sheet draws from an attribute. */
import type { Cell } from '@jupyterlab/cells';

/** The worst first. A note gets no mark. */
const MARKED = ['error', 'warning'];

export function markOf(cell: Cell): string | undefined {
  return cell.node.dataset.typecheckSeverity;
}

/** Marks the cell for the worst of these severities. */
export function setMark(cell: Cell, severities: readonly (string | undefined)[]): void {
  const worst = MARKED.find(severity => severities.includes(severity));
  if (worst) cell.node.dataset.typecheckSeverity = worst;
  else delete cell.node.dataset.typecheckSeverity;
}
