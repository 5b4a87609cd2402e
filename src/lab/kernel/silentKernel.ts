/**
 * Calls our Python in a notebook's kernel and leaves no trace: the call is a `user_expressions`
 * entry of an empty, silent `execute_request`. It goes to the main shell, because a request on a
 * subshell fires `post_execute` and so closes the figure that a running cell is drawing.
 */
import type { ISessionContext } from '@jupyterlab/apputils';
import type { Kernel, KernelMessage } from '@jupyterlab/services';
import { Signal } from '@lumino/signaling';

import { MAX_KERNEL_ATTEMPTS } from '../../base/limits';
import type { ISilentKernel, KernelCall } from '../tokens';
import { callExpression } from './callExpression';

/** Between two queued cells the kernel is idle for a moment. That is no time to send anything. */
const QUIET_MS = 100;
const GONE: readonly Kernel.Status[] = ['restarting', 'autorestarting', 'terminating', 'dead'];

export class SilentKernel implements ISilentKernel {
  readonly changed = new Signal<this, void>(this);
  state: ISilentKernel['state'] = 'absent';
  /** By message id, with the way to give each up. */
  private readonly ownRequests = new Map<string, (reason: Error) => void>();
  /** Executions by the user, through this page or another, that have not ended. */
  private readonly running = new Set<string>();
  private quietTimer: ReturnType<typeof setTimeout> | undefined;
  private isSending = false;
  /** A kernel that is restarting says `idle` once more as it goes. */
  private isShuttingDown = false;
  private isDisposed = false;

  constructor(private readonly context: ISessionContext) {
    context.kernelChanged.connect(this.onKernelChanged, this);
    context.statusChanged.connect(this.update, this);
    context.connectionStatusChanged.connect(this.update, this);
    this.kernel?.anyMessage.connect(this.onMessage, this);
    this.update();
  }

  async call(call: KernelCall): Promise<unknown> {
    const request = { code: '', user_expressions: { answer: callExpression(call) } };
    for (let attempt = 0; attempt < MAX_KERNEL_ATTEMPTS; attempt++) {
      await this.whenIdle();
      const reply = await this.send(request);
      if (reply.status === 'ok') return valueOf(reply.user_expressions?.answer);
    }
    throw new Error('The kernel did not run the request.');
  }

  runAhead(call: KernelCall): void {
    // As code it also works in kernels that evaluate no expressions. If it is lost, so is the cell
    // behind it in the queue, and the user sees that.
    this.send({ code: `${callExpression(call)} and None` }).catch(() => undefined);
  }

  dispose(): void {
    this.isDisposed = true;
    this.update();
    Signal.clearData(this);
  }

  private get kernel(): Kernel.IKernelConnection | undefined {
    return (!this.isDisposed && this.context.session?.kernel) || undefined;
  }

  private async whenIdle(): Promise<void> {
    while (this.state === 'busy') {
      await new Promise<void>(resolve => {
        const wake = (): void => {
          this.changed.disconnect(wake);
          resolve();
        };
        this.changed.connect(wake);
      });
    }
  }

  private async send(
    request: KernelMessage.IExecuteRequestMsg['content']
  ): Promise<KernelMessage.IExecuteReplyMsg['content']> {
    if (!this.kernel) throw new Error('There is no kernel.');
    this.isSending = true;
    let future;
    try {
      future = this.kernel.requestExecute({
        ...request,
        silent: true,
        store_history: false,
        allow_stdin: false,
        stop_on_error: false
      });
    } finally {
      this.isSending = false;
    }
    const id = future.msg.header.msg_id;
    const lost = new Promise<never>((_, reject) => this.ownRequests.set(id, reject));
    try {
      return (await Promise.race([future.done, lost])).content;
    } finally {
      this.ownRequests.delete(id);
    }
  }

  private onKernelChanged(_: unknown, change: { oldValue: Kernel.IKernelConnection | null }): void {
    change.oldValue?.anyMessage.disconnect(this.onMessage, this);
    this.kernel?.anyMessage.connect(this.onMessage, this);
    this.enter('absent');
    this.update();
  }

  private onMessage(_: unknown, { msg, direction }: Kernel.IAnyMessageArgs): void {
    if (direction === 'send') {
      if (msg.header.msg_type !== 'execute_request' || this.isSending) return;
      this.running.add(msg.header.msg_id);
    } else {
      const parent = msg.parent_header as Partial<KernelMessage.IHeader>;
      const id = parent.msg_id ?? '';
      if (msg.header.msg_type !== 'status') return;
      this.isShuttingDown = parent.msg_type === 'shutdown_request';
      if (parent.msg_type !== 'execute_request' || this.ownRequests.has(id)) return;
      const isBusy = (msg as KernelMessage.IStatusMsg).content.execution_state === 'busy';
      if (isBusy) this.running.add(id);
      else this.running.delete(id);
    }
    this.update();
  }

  private update(): void {
    const kernel = this.kernel;
    if (kernel?.connectionStatus !== 'connected') return this.enter('absent');
    if (this.isShuttingDown || GONE.includes(kernel.status)) return this.enter('absent');
    if (this.running.size > 0) return this.enter('busy');
    // Our own requests and the completer's turn the status to busy too, but only briefly.
    if (this.state === 'idle') return;
    // After an automatic restart the status stays `starting` until the kernel is asked something.
    if (kernel.status === 'busy') return this.enter('busy');
    if (this.state === 'absent') return this.enter('idle');
    this.quietTimer ??= setTimeout(() => this.enter('idle'), QUIET_MS);
  }

  private enter(state: ISilentKernel['state']): void {
    clearTimeout(this.quietTimer);
    this.quietTimer = undefined;
    // The end of what was running will not be heard.
    if (state === 'absent') this.running.clear();
    if (state === this.state) return;
    this.state = state;
    this.changed.emit();
    if (state !== 'absent') return;
    this.ownRequests.forEach(giveUp => giveUp(new Error('The kernel went away.')));
  }
}

/** What a kernel makes of the object that `bootstrap.py` returns. */
interface EvaluatedExpression {
  readonly evalue?: string;
  readonly data?: { readonly 'application/json'?: { value?: unknown; error?: string } };
}

export function valueOf(answer: unknown): unknown {
  const evaluated = answer as EvaluatedExpression | undefined;
  const envelope = evaluated?.data?.['application/json'];
  if (envelope && 'value' in envelope) return envelope.value;
  if (!evaluated) return undefined;
  throw new Error(envelope?.error ?? evaluated.evalue ?? 'The kernel gave no answer.');
}
