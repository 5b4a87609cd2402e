/**
 * The extension's worker as a Node process, which speaks the page's protocol to its parent. Only
 * its files differ: they come from the disk, and not from a kernel.
 */
import { absolute, createDisk } from '../src/cli/disk';
import { Environments } from '../src/cli/environments/choose';
import { loadChecker } from '../src/cli/session';
import type { Program } from '../src/program/api';
import type { ToWorker } from '../src/protocol/messages';
import { Server } from '../src/worker/server';

function bytesInUse(): number {
  // The second collection takes what the first one's finalisers let go.
  gc!();
  gc!();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function start(python: string): Promise<void> {
  const disk = createDisk(false);
  const environment = await new Environments(disk, python).of({ path: absolute('sample.ipynb') });
  const program = (await loadChecker(disk))();
  const open = program.open.bind(program);
  const onDisk: Program = Object.assign(program, {
    open: (setup => open({ ...setup, environment })) satisfies Program['open']
  });
  const post = (message: object): void => void process.send!(message);
  const server = new Server({
    post,
    defer: setImmediate,
    stubs: { list: () => undefined, read: () => undefined, load: async () => undefined },
    importFormats: () => import('../src/data/formats'),
    createProgram: () => onDisk
  });
  process.on('message', (message: ToWorker | { type: 'memory' }) =>
    message.type === 'memory'
      ? post({ type: 'memory', bytes: bytesInUse() })
      : server.receive(message)
  );
  post({ type: 'ready' });
}

void start(process.argv[2]);
