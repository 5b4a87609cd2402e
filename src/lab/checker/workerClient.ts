/** Owns the one worker: starts it when first needed, watches it, and replaces it when it fails. */
import { MAX_SILENT_TICKS } from '../../base/limits';
import { PendingCalls, reasonOf } from '../../protocol/calls';
import type { HostRequest } from '../../protocol/hostRequests';
import type {
  DocumentId,
  DocumentMessage,
  FromWorker,
  Outcome,
  Progress,
  ToWorker
} from '../../protocol/messages';
import type { QueryName } from '../../protocol/queries';

/** The watchdog counts ticks, so a sleeping laptop or a hidden tab raises no false alarm. */
const TICK_MS = 1000;
/** The waits before each restart. After the last, only something that the user does restarts it. */
const RESTART_DELAYS_MS = [1000, 3000, 10_000, 30_000];

export interface WorkerUser {
  /** Whether it waits for the worker. */
  readonly isChecking: boolean;
  /** The worker is new to it, and must be told everything. */
  sendAll(): void;
  progress(message: Progress): void;
  fail(reason: string): void;
}

export class WorkerClient {
  private readonly users = new Map<DocumentId, WorkerUser>();
  private readonly queries = new PendingCalls();
  private worker: Worker | undefined;
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private restart: ReturnType<typeof setTimeout> | undefined;
  private silentTicks = 0;
  private failures = 0;

  constructor(
    private readonly createWorker: () => Worker,
    private readonly serve: (request: HostRequest) => Promise<unknown>
  ) {}

  open(document: DocumentId, user: WorkerUser): void {
    this.users.set(document, user);
    if (this.worker) user.sendAll();
    else this.ensureRunning();
  }

  close(document: DocumentId): void {
    if (!this.users.delete(document)) return;
    this.post({ type: 'close', document });
    if (this.users.size === 0) this.stop('The document was closed.');
  }

  /** Without a worker a message is dropped: the next worker is told everything anyway. */
  send(message: DocumentMessage): void {
    this.post(message);
  }

  query<T>(document: DocumentId, name: QueryName, params: unknown): Promise<T> {
    if (!this.worker) return Promise.reject(new Error('The type checker is not running.'));
    return this.queries.start(id => this.post({ type: 'query', document, id, name, params }));
  }

  ensureRunning(): void {
    if (this.worker) return;
    clearTimeout(this.restart);
    let worker: Worker;
    try {
      worker = this.createWorker();
    } catch (error) {
      return this.fail(reasonOf(error));
    }
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = event => this.fail(event.message || 'The checker could not be downloaded.');
    this.silentTicks = 0;
    this.watchdog = setInterval(() => this.tick(), TICK_MS);
    this.users.forEach(user => user.sendAll());
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private receive(message: FromWorker): void {
    this.silentTicks = 0;
    if (message.type === 'progress') {
      this.users.get(message.document)?.progress(message);
      // A document that is fine must not keep the restarts going for one that is not.
      if (message.status.state === 'done' && !this.isAwaited) this.failures = 0;
    } else if (message.type === 'answer') {
      this.queries.finish(message.id, message.outcome);
    } else if (message.type === 'request') {
      void this.reply(message.id, message.request);
    } else if (message.type === 'fault') {
      this.fail(message.reason);
    }
  }

  private async reply(id: number, request: HostRequest): Promise<void> {
    const asker = this.worker;
    const outcome: Outcome = await this.serve(request).then(
      value => ({ value }),
      (error: unknown) => ({ error: reasonOf(error) })
    );
    if (this.worker === asker) this.post({ type: 'reply', id, outcome });
  }

  private get isAwaited(): boolean {
    return this.queries.size > 0 || [...this.users.values()].some(user => user.isChecking);
  }

  private tick(): void {
    if (!this.isAwaited) return;
    if (++this.silentTicks > MAX_SILENT_TICKS) this.fail('The checker stopped responding.');
    else this.post({ type: 'ping' });
  }

  private fail(reason: string): void {
    this.stop(reason);
    this.users.forEach(user => user.fail(reason));
    const delay = RESTART_DELAYS_MS.at(this.failures++);
    if (delay !== undefined) this.restart = setTimeout(() => this.ensureRunning(), delay);
  }

  private stop(reason: string): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    clearInterval(this.watchdog);
    clearTimeout(this.restart);
    this.queries.failAll(reason);
  }
}
