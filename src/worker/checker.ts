/** The entry point of the bundle that holds the checker, which `main.ts` downloads. */
import type { Formats } from '../data/dataFiles';
import { createProgram } from '../program/program';
import type { FromWorker } from '../protocol/messages';
import { initParser } from '../syntax/parse';
import { bundledStubs } from './bundledStubs';
import { download } from './download';
import { importPacked } from './importPacked';
import { Server } from './server';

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

export async function startServer(
  post: (message: FromWorker) => void,
  runtimeWasm: Uint8Array,
  grammarWasm: Uint8Array
): Promise<Server> {
  const [stubs] = await Promise.all([bundledStubs(download), initParser(runtimeWasm, grammarWasm)]);
  const importFormats = (): Promise<Formats> => importPacked('formats.js');
  return new Server({ post, defer: deferrer(), stubs, importFormats, createProgram });
}
