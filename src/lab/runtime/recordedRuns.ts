/**
 * Runs whose request the server sends, as with jupyter-server-documents, so that no call can ride on
 * it. `recorder.py` looks in the page's stead, and what it saw is fetched when the kernel is idle.
 */
import { UUID } from '@lumino/coreutils';

import type { CellRun } from '../../base/observations';
import type { ISilentKernel } from '../tokens';
import { collectCall, expectCall } from './calls';

export class RecordedRuns {
  /** Several people may be running cells in one kernel. */
  private readonly page = UUID.uuid4();
  /** By cell id. */
  private readonly awaited = new Map<string, CellRun>();

  /** `ended` gets the result of the cell's `observeCall`, or `null` if the cell failed. */
  constructor(
    private readonly kernel: ISilentKernel,
    private readonly ended: (run: CellRun, result: unknown) => void
  ) {}

  expect(runs: readonly (CellRun & { code: string })[]): void {
    if (runs.length === 0) return;
    for (const { cellId, run } of runs) this.awaited.set(cellId, { cellId, run });
    this.kernel.runAhead(expectCall(this.page, runs));
  }

  async collect(): Promise<void> {
    if (this.awaited.size === 0) return;
    const records = (await this.kernel.call(collectCall(this.page, false))) as
      (CellRun & { snapshot: string | null })[] | undefined;
    for (const { cellId, run, snapshot } of records ?? []) {
      if (this.awaited.get(cellId)?.run !== run) continue;
      this.awaited.delete(cellId);
      this.ended({ cellId, run }, snapshot);
    }
  }

  abandon(): void {
    if (this.awaited.size === 0) return;
    this.awaited.clear();
    if (this.kernel.state === 'absent') return;
    this.kernel.call(collectCall(this.page, true)).catch(() => undefined);
  }
}
