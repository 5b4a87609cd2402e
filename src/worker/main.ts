/** The worker's entry point, and all of it that depends on running in a browser. */
import { createProgram } from '../program/program';
import { reasonOf } from '../protocol/calls';
import type { FromWorker, ToWorker } from '../protocol/messages';
import { initParser } from '../syntax/parse';
import { bundledStubs, type Download, unzip } from './bundledStubs';
import { Server } from './server';

const post = (message: FromWorker): void => self.postMessage(message);

const download: Download = async name => {
  // The script's own query names the build, and lets the browser keep the file.
  const response = await fetch(new URL(name + self.location.search, self.location.href));
  if (!response.ok) throw new Error(`${name} could not be downloaded (HTTP ${response.status})`);
  return response;
};

async function startParser(): Promise<void> {
  const [runtime, grammar] = await Promise.all(
    ['web-tree-sitter', 'tree-sitter-python'].map(name => download(`${name}.wasm.pack`).then(unzip))
  );
  await initParser(runtime, grammar);
}

/** Timers are slowed to 4 ms when nested, and to a second in a hidden tab. Messages are not. */
function deferrer(): (task: () => void) => void {
  const tasks: (() => void)[] = [];
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => tasks.shift()?.();
  return task => {
    tasks.push(task);
    port2.postMessage(null);
  };
}

async function start(): Promise<void> {
  const early: ToWorker[] = [];
  self.onmessage = ({ data }: MessageEvent<ToWorker>) =>
    data.type === 'ping' ? post({ type: 'pong' }) : early.push(data);
  const [stubs] = await Promise.all([bundledStubs(download), startParser()]);
  const server = new Server({ post, defer: deferrer(), stubs, createProgram });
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
