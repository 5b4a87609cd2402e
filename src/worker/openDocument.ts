/** What a document of the page adds to a scheduled one: its drive, its kernel and its messages. */
import type {
  CellText,
  CheckStatus,
  DocumentOptions,
  FromWorker,
  Notice,
  Outcome
} from '../protocol/messages';
import type { DocumentSetup } from '../program/api';
import type { DocumentClient, Report, ScheduledDocument } from '../scheduler/scheduledDocument';
import { documentSetup } from './documentSetup';
import type { KernelLink } from './packages/kernelLink';
import type { QueryContext } from './queries';
import type { Workspace } from './workspace';

export class OpenDocument implements DocumentClient {
  readonly link: KernelLink;
  private readonly scheduled: ScheduledDocument;
  private notices: Notice[] = [];
  private lastStatus = '';

  constructor(
    private readonly id: number,
    private options: DocumentOptions,
    private readonly workspace: Workspace,
    private readonly post: (message: FromWorker) => void
  ) {
    this.link = workspace.kernels.link(id);
    this.scheduled = workspace.scheduler.open(this);
  }

  configure(options: DocumentOptions): void {
    this.options = options;
    // The page waits for an answer, even if nothing comes of the change.
    this.lastStatus = '';
    const { kernels } = this.workspace;
    this.scheduled.waitFor(kernels.identify(this.link, options.kernelKey, options.kernelId));
    this.scheduled.setupChanged();
  }

  edit(version: number, cells: readonly CellText[], order: readonly string[] | undefined): void {
    this.scheduled.edit(version, cells, order);
  }

  ask(id: number, answer: (context: QueryContext) => unknown): void {
    const { program, files } = this.workspace;
    const reply = (outcome: Outcome): void => this.post({ type: 'answer', id, outcome });
    this.scheduled.ask({
      answer: checked => reply({ value: answer({ ...checked, program, files }) }),
      fail: error => reply({ error })
    });
  }

  close(): void {
    this.scheduled.close();
    this.workspace.kernels.unlink(this.link);
  }

  setUp(): DocumentSetup {
    const { setup, notices } = documentSetup(
      this.options,
      this.environmentLink,
      this.workspace.files
    );
    this.notices = notices;
    return setup;
  }

  /** Tells the page what is new, if anything is. */
  report(report: Report): void {
    const { version, changes } = report;
    const status = this.statusOf(report);
    const summary = JSON.stringify([version, status]);
    if (changes.size === 0 && summary === this.lastStatus) return;
    this.lastStatus = summary;
    this.post({ type: 'progress', document: this.id, version, changes: [...changes], status });
  }

  private get environmentLink(): KernelLink {
    const borrowed = this.options.kind === 'module' && this.workspace.kernels.anyLink();
    return borrowed || this.link;
  }

  private statusOf({ isChecking, failure, mode, unseen }: Report): CheckStatus {
    const link = this.environmentLink;
    const { reading, waiting, notices } = this.workspace.packages.statusOf(link);
    const problems = link.problem ? [`The kernel's packages are unknown: ${link.problem}`] : [];
    const isBusy = isChecking || reading.length > 0;
    return {
      state: failure !== undefined ? 'failed' : isBusy ? 'checking' : 'done',
      reason: failure,
      mode,
      reading,
      waiting,
      unseen,
      notices: [...this.notices, ...notices, ...problems.map(message => ({ message }))]
    };
  }
}
