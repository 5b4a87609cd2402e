/**
 * A request of our own: an empty, silent `execute_request` on the main shell, with the call as one
 * of its `user_expressions`. This file hides it from the page, and `footprints.py` from the kernel.
 */
import { type Kernel, KernelMessage } from '@jupyterlab/services';
import { UUID } from '@lumino/coreutils';

import footprints from '../../../jupyterlab_typecheck/kernel/footprints.py';
import type { KernelCall } from '../tokens';
import { callExpression } from './callExpression';

/** Other pages on the same kernel must not take our requests for cells, nor we theirs. */
const ID_PREFIX = 'jupyterlab-typecheck-';
const OUTPUTS = new Set(['stream', 'display_data', 'update_display_data', 'clear_output', 'error']);

export interface Manner {
  /** The user's last request, which is to go on getting the output of background work. */
  readonly previous?: KernelMessage.IHeader;
  /** For a kernel that evaluates no expressions. It gives no result, and the debugger may stop in it. */
  readonly asCode?: boolean;
}

export function isOwnRequest(header: Partial<KernelMessage.IHeader>): boolean {
  return header.msg_id?.startsWith(ID_PREFIX) ?? false;
}

export function sendOwnRequest(
  kernel: Kernel.IKernelConnection,
  call: KernelCall,
  { previous, asCode }: Manner
): Kernel.IShellFuture {
  const msgId = ID_PREFIX + UUID.uuid4();
  const expression = callExpression({
    ...call,
    modules: { ...call.modules, footprints },
    ownRequest: { request_id: msgId, previous: previous ?? null }
  });
  const request = KernelMessage.createMessage<KernelMessage.IExecuteRequestMsg>({
    msgType: 'execute_request',
    channel: 'shell',
    msgId,
    session: kernel.clientId,
    username: kernel.username,
    content: {
      code: asCode ? `${expression} and None` : '',
      user_expressions: asCode ? {} : { answer: expression },
      silent: true,
      store_history: false,
      allow_stdin: false,
      stop_on_error: false
    }
  });
  return unannounced(kernel, () => kernel.sendShellMessage(request, true));
}

/**
 * What a thread prints before `footprints.py` has run, or in a kernel where that cannot work, comes
 * addressed to our request. `anyMessage` shows a message before the connection delivers it.
 */
export function returnStrayOutput(
  message: KernelMessage.IMessage,
  previous: KernelMessage.IHeader | undefined
): void {
  const isStray = OUTPUTS.has(message.header.msg_type) && isOwnRequest(message.parent_header);
  if (isStray && previous) message.parent_header = previous;
}

/**
 * The execution indicator counts every `execute_request` that `anyMessage` announces, silent or not.
 * A second connection would avoid that too, but would not keep our place in the queue of cells.
 */
function unannounced<T>(kernel: Kernel.IKernelConnection, send: () => T): T {
  Object.defineProperty(kernel.anyMessage, 'emit', { value: () => undefined, configurable: true });
  try {
    return send();
  } finally {
    Reflect.deleteProperty(kernel.anyMessage, 'emit');
  }
}
