/** Tells the checker what one notebook's kernel holds. If anything fails, it just learns less. */
import type { ICodeCellModel } from '@jupyterlab/cells';

import type { CellRun, Contradiction, KernelNews, Snapshot } from '../../base/observations';
import type { ICheckSession, ISilentKernel } from '../tokens';
import { observeCall, resumeCall, verifyCall } from './calls';
import { RecordedRuns } from './recordedRuns';
import { offerRides, type Rider } from './rideAlong';

export class KernelWatcher {
  private runs = 0;
  private isWatching = false;
  /** Something may have run that brought back no list of names. */
  private areNamesStale = true;
  /** The kernel may have been at work before this page was loaded. */
  private mayResume = true;
  private unverified: CellRun[] = [];
  /** The code of cells that JupyterLab was just told to run, until their requests are seen. */
  private readonly scheduled = new Map<string, string>();
  private readonly recorded: RecordedRuns;

  constructor(
    private readonly session: ICheckSession,
    private readonly kernel: ISilentKernel,
    private readonly isWanted: () => boolean
  ) {
    this.recorded = new RecordedRuns(kernel, (run, result) => this.ended(run, result));
    const { sessionContext } = session.context;
    const board = (): void => {
      const connection = sessionContext.session?.kernel;
      if (connection) offerRides(connection, (cellId, code) => this.riderFor(cellId, code));
    };
    board();
    sessionContext.kernelChanged.connect(board);
    kernel.changed.connect(() => this.onKernelState());
    session.statusChanged.connect(() => this.reconsider());
    this.reconsider();
  }

  /** Acts on a change of the settings or of the notebook's mode. */
  reconsider(): void {
    if (this.isWatching === (this.session.isActive && this.isWanted())) return;
    this.isWatching = !this.isWatching;
    if (!this.isWatching) this.forget();
    else this.catchUp();
  }

  /** JupyterLab sends a cell's request at once. If none follows, the server is running the cell. */
  cellScheduled(cellId: string, code: string): void {
    if (!this.isWatching || !code.trim()) return;
    this.scheduled.set(cellId, code);
    queueMicrotask(() => {
      const runs = [...this.scheduled].map(([id, code]) => ({ ...this.queued(id, code), code }));
      this.scheduled.clear();
      this.recorded.expect(runs);
    });
  }

  private onKernelState(): void {
    if (this.kernel.state === 'absent') this.forget();
    else if (this.kernel.state === 'busy') this.areNamesStale = true;
    else this.catchUp();
  }

  private forget(): void {
    this.areNamesStale = true;
    this.unverified = [];
    this.recorded.abandon();
    this.tell({ kind: 'gone' });
  }

  private riderFor(cellId: string, code: string): Rider | undefined {
    if (!this.isWatching) return undefined;
    this.scheduled.delete(cellId);
    const run = this.queued(cellId, code);
    const arrived = (result: unknown): void => {
      this.ended(run, result);
      this.catchUp();
    };
    return { call: observeCall(code), arrived };
  }

  private queued(cellId: string, code: string): CellRun {
    const run = { cellId, run: ++this.runs };
    this.tell({ kind: 'queued', ...run, text: code.replace(/\r\n?/g, '\n') });
    return run;
  }

  private ended(run: CellRun, result: unknown): void {
    const values = this.takeSnapshot(result)?.values;
    this.tell({ kind: 'ended', ...run, values });
    if (values) this.unverified.push(run);
  }

  private takeSnapshot(result: unknown): Snapshot | undefined {
    this.areNamesStale = typeof result !== 'string' || !this.isWatching;
    if (this.areNamesStale) return undefined;
    const snapshot = JSON.parse(result as string) as Snapshot;
    this.tell({ kind: 'names', names: snapshot.names });
    return snapshot;
  }

  /** Does what has to wait until the user's cells have all run. */
  private catchUp(): void {
    if (!this.isWatching || this.kernel.state !== 'idle') return;
    // The recorded lists of names are the older ones, so they are asked for first.
    this.recorded
      .collect()
      .then(() => this.verify(this.unverified.splice(0)))
      .catch(ignore);
    if (this.mayResume && !this.runs) this.resume().catch(ignore);
    if (this.areNamesStale) {
      this.areNamesStale = false;
      this.kernel
        .call(observeCall(''))
        .then(result => this.takeSnapshot(result))
        .catch(ignore);
    }
  }

  private async resume(): Promise<void> {
    const { session } = this;
    this.mayResume = false;
    const counted = session.cellIds
      .flatMap(id => {
        const model = session.cellModel(id) as ICodeCellModel | undefined;
        return model?.executionCount
          ? [{ id, count: model.executionCount, text: model.sharedModel.getSource() }]
          : [];
      })
      .sort((a, b) => a.count - b.count);
    if (!counted.length) return;
    const snapshot = this.takeSnapshot(
      await this.kernel.call(resumeCall(counted.map(({ count, text }) => [count, text])))
    );
    const ran = snapshot?.ran?.map(at => counted[at].id);
    if (ran?.length && !this.runs) this.tell({ kind: 'resumed', ran, values: snapshot!.values });
  }

  private async verify(runs: readonly CellRun[]): Promise<void> {
    const plans = await Promise.all(runs.map(run => this.session.query('verification', run)));
    const planned = runs.filter((_, i) => plans[i]);
    if (planned.length === 0 || !this.isWatching) return;
    const call = verifyCall(plans.filter(plan => plan !== undefined));
    const found = (await this.kernel.call(call)) as Contradiction[][] | undefined;
    found?.forEach((contradictions, i) =>
      this.tell({ kind: 'verified', ...planned[i], contradictions })
    );
  }

  private tell(news: KernelNews): void {
    this.session.query('learn', news).catch(ignore);
  }
}

function ignore(): void {}
