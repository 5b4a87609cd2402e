/** The worker's entry point. It is small, and fetches the checker's code compressed. */
import { reasonOf } from '../protocol/calls';
import type { FromWorker, ToWorker } from '../protocol/messages';
import type * as Checker from './checker';
import { importPacked, unpacked } from './importPacked';

const post = (message: FromWorker): void => self.postMessage(message);

async function start(): Promise<void> {
  const early: ToWorker[] = [];
  self.onmessage = ({ data }: MessageEvent<ToWorker>) =>
    data.type === 'ping' ? post({ type: 'pong' }) : early.push(data);
  const [{ startServer }, runtime, grammar] = await Promise.all([
    importPacked<typeof Checker>('checker.js'),
    unpacked('web-tree-sitter.wasm'),
    unpacked('tree-sitter-python.wasm')
  ]);
  const server = await startServer(post, runtime, grammar);
  self.onmessage = ({ data }: MessageEvent<ToWorker>) => server.receive(data);
  early.splice(0).forEach(message => server.receive(message));
}

function giveUp(error: unknown): void {
  console.error('jupyterlab-typecheck:', error);
  post({ type: 'fault', reason: reasonOf(error) });
}

// The page hears of a thrown error by itself, but not of a rejection.
self.onunhandledrejection = event => giveUp(event.reason);
start().catch(giveUp);
