/**
 * Lets a call ride on the request that runs a cell, as one of its `user_expressions`. The kernel
 * evaluates it when the cell has succeeded and before the next one starts, which is the only moment
 * at which Run All shows what that cell left. A request of our own in the queue would cost a round
 * trip for each cell.
 */
import type { Kernel } from '@jupyterlab/services';

import { callExpression, valueOf } from '../kernel/callExpression';
import type { KernelCall } from '../tokens';

const KEY = 'jupyterlab-typecheck';

export interface Rider {
  readonly call: KernelCall;
  /** Gets nothing if the cell or the call failed, or the kernel went away. */
  readonly arrived: (result: unknown) => void;
}

/** JupyterLab has no hook for a cell's request, so this wraps the method of one connection. */
export function offerRides(
  kernel: Kernel.IKernelConnection,
  riderFor: (cellId: string, code: string) => Rider | undefined
): void {
  const execute = kernel.requestExecute.bind(kernel);
  kernel.requestExecute = (content, disposeOnDone, metadata) => {
    const cellId = metadata?.cellId;
    const rider = typeof cellId === 'string' ? riderFor(cellId, content.code) : undefined;
    if (!rider) return execute(content, disposeOnDone, metadata);
    const user_expressions = { ...content.user_expressions, [KEY]: callExpression(rider.call) };
    const future = execute({ ...content, user_expressions }, disposeOnDone, metadata);
    void future.done
      .then(({ content }) =>
        content.status === 'ok' ? valueOf(content.user_expressions?.[KEY]) : undefined
      )
      .catch(() => undefined)
      .then(rider.arrived);
    return future;
  };
}
