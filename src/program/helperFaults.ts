/** A mistake in a helper's own body, for which every call fails, is shown there and not at each call. */
import type { Finding } from '../diagnostics/results';
import { bodyToBlame } from '../inference/following/failures';
import { Cell } from './cell';
import type { UnitOutput } from './units';

export class HelperFaults {
  /** The cells with a call that a body may be to blame for. */
  private readonly callers = new Set<Cell>();
  private moved = new Set<Finding>();
  private inBodies = new Map<string, Finding[]>();
  private isStale = false;

  /** The cell's top level has run again, or the cell is gone. */
  note(cell: Cell, isGone = false): void {
    const had = this.callers.delete(cell);
    if (!isGone && cell.top.output.findings.some(bodyToBlame)) this.callers.add(cell);
    this.isStale ||= had || this.callers.size > 0;
  }

  /** Works out the places again if need be, and gives the ids of the cells whose results may have changed. */
  settle(cells: readonly Cell[]): string[] {
    if (!this.isStale) return [];
    const affected = [...this.inBodies.keys()];
    [this.moved, this.inBodies, this.isStale] = [new Set(), new Map(), false];
    const calls = cells.flatMap(({ top }) => top.output.calls);
    for (const caller of this.callers) {
      affected.push(caller.id);
      for (const finding of caller.top.output.findings) {
        const { code, cellId, ownFault } = bodyToBlame(finding) ?? {};
        if (
          cellId === undefined ||
          calls.some(call => call.code === code && call.ownFault?.start !== ownFault!.start)
        )
          continue;
        this.moved.add(finding);
        const shown = this.inBodies.get(cellId) ?? [];
        if (!shown.some(({ start }) => start === ownFault!.start))
          this.inBodies.set(cellId, [...shown, ownFault!]);
      }
    }
    return [...affected, ...this.inBodies.keys()];
  }

  /** The output of a cell's top level, with the findings that belong to that cell. */
  outputOf({ id, top: { output } }: Cell): UnitOutput {
    if (!this.moved.size) return output;
    return {
      ...output,
      findings: [
        ...output.findings.filter(finding => !this.moved.has(finding)),
        ...(this.inBodies.get(id) ?? [])
      ]
    };
  }
}
