/**
 * Calls our Python in a notebook's kernel, at moments when that disturbs nothing. Every request
 * fires IPython's `post_execute`, which closes the figure that is being drawn. So none is sent while
 * a cell or a widget's callback runs, on any subshell.
 */
import type { ISessionContext } from '@jupyterlab/apputils';
import { type Kernel, KernelMessage } from '@jupyterlab/services';
import { Signal } from '@lumino/signaling';

import { MAX_KERNEL_ATTEMPTS } from '../../base/limits';
import type { ISilentKernel, KernelCall } from '../tokens';
import { valueOf } from './callExpression';
import { isOwnRequest, type Manner, returnStrayOutput, sendOwnRequest } from './ownRequest';

/** Between two queued cells the kernel is idle for a moment. That is no time to send anything. */
const QUIET_MS = 100;
const GONE: readonly Kernel.Status[] = ['restarting', 'autorestarting', 'terminating', 'dead'];

type OwnReply = KernelMessage.IExecuteReplyMsg['content'];

export class SilentKernel implements ISilentKernel {
  readonly changed = new Signal<this, void>(this);
  state: ISilentKernel['state'] = 'absent';
  /** By message id, with the way to give each up. */
  private readonly ownRequests = new Map<string, (reason: Error) => void>();
  /** Executions by the user, through this page or another, that have not ended. */
  private readonly running = new Set<string>();
  /** The same for messages to widgets. */
  private readonly callbacks = new Set<string>();
  private lastCallbackTime = -Infinity;
  /** The last of either to start. The output of background work is its own. */
  private lastRequest: KernelMessage.IHeader | undefined;
  /** Whether the kernel evaluates `user_expressions`, once that is known. */
  private evaluates: boolean | undefined;
  private quietTimer: ReturnType<typeof setTimeout> | undefined;
  /** A kernel that is restarting says `idle` once more as it goes. */
  private isShuttingDown = false;
  private isDisposed = false;

  constructor(private readonly context: ISessionContext) {
    context.kernelChanged.connect(this.onKernelChanged, this);
    context.statusChanged.connect(this.update, this);
    context.connectionStatusChanged.connect(this.update, this);
    this.listen();
  }

  async call(call: KernelCall): Promise<unknown> {
    if (this.evaluates === false) return undefined;
    for (let attempt = 0; attempt < MAX_KERNEL_ATTEMPTS; attempt++) {
      await this.whenIdle();
      const reply = await this.send(call, { previous: this.lastRequest });
      if (reply.status !== 'ok') continue;
      this.evaluates = reply.user_expressions?.answer !== undefined;
      return valueOf(reply.user_expressions?.answer);
    }
    throw new Error('The kernel did not run the request.');
  }

  runAhead(call: KernelCall): void {
    // If it is lost, so is the cell behind it in the queue, and the user sees that.
    this.send(call, { asCode: !this.evaluates }).catch(() => undefined);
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
    while (this.state === 'busy' || (this.state === 'idle' && this.isWidgetActive)) {
      await new Promise<void>(resolve => {
        const wake = (): void => {
          clearTimeout(timer);
          this.changed.disconnect(wake);
          resolve();
        };
        const timer = this.state === 'idle' ? setTimeout(wake, QUIET_MS) : undefined;
        this.changed.connect(wake);
      });
    }
  }

  /** This holds our requests back, but is no `state`: a slider's every move would start a survey. */
  private get isWidgetActive(): boolean {
    return this.callbacks.size > 0 || performance.now() - this.lastCallbackTime < QUIET_MS;
  }

  private async send(call: KernelCall, manner: Manner): Promise<OwnReply> {
    if (!this.kernel) throw new Error('There is no kernel.');
    const future = sendOwnRequest(this.kernel, call, manner);
    const id = future.msg.header.msg_id;
    const lost = new Promise<never>((_, reject) => this.ownRequests.set(id, reject));
    try {
      return (await Promise.race([future.done, lost])).content as OwnReply;
    } finally {
      this.ownRequests.delete(id);
    }
  }

  private onKernelChanged(_: unknown, change: { oldValue: Kernel.IKernelConnection | null }): void {
    change.oldValue?.anyMessage.disconnect(this.onMessage, this);
    this.enter('absent');
    this.listen();
  }

  private listen(): void {
    const kernel = this.kernel;
    this.evaluates = undefined;
    kernel?.anyMessage.connect(this.onMessage, this);
    void kernel?.info.then(({ implementation }) => {
      if (kernel === this.kernel && implementation === 'ipython') this.evaluates ??= true;
    });
    this.update();
  }

  private onMessage(_: unknown, { msg, direction }: Kernel.IAnyMessageArgs): void {
    if (direction === 'send') {
      if (isForWidget(msg.header)) this.lastCallbackTime = performance.now();
      if (msg.header.msg_type !== 'execute_request') return;
      this.running.add(msg.header.msg_id);
    } else {
      if (!KernelMessage.isStatusMsg(msg)) return returnStrayOutput(msg, this.lastRequest);
      this.onStatus(msg.parent_header as KernelMessage.IHeader, msg.content.execution_state);
    }
    this.update();
  }

  private onStatus(request: KernelMessage.IHeader, status: Kernel.Status): void {
    this.isShuttingDown = request.msg_type === 'shutdown_request';
    if (isForWidget(request)) this.lastCallbackTime = performance.now();
    else if (request.msg_type !== 'execute_request' || isOwnRequest(request)) return;
    const unfinished = isForWidget(request) ? this.callbacks : this.running;
    if (status !== 'busy') return void unfinished.delete(request.msg_id);
    unfinished.add(request.msg_id);
    this.lastRequest = request;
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
    if (state === 'absent') {
      this.running.clear();
      this.callbacks.clear();
      this.lastRequest = undefined;
    }
    if (state === this.state) return;
    this.state = state;
    this.changed.emit();
    if (state !== 'absent') return;
    this.ownRequests.forEach(giveUp => giveUp(new Error('The kernel went away.')));
  }
}

function isForWidget({ msg_type }: KernelMessage.IHeader): boolean {
  return msg_type === 'comm_open' || msg_type === 'comm_msg' || msg_type === 'comm_close';
}
