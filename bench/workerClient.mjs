// Plays the page's part towards workerProcess.ts.
import { fork } from 'node:child_process';
import path from 'node:path';

import { buildSync } from 'esbuild';

import { project, venvPython } from '../scripts/setup.mjs';
import { plantedLine } from './samples.mjs';
import { commandFolder } from './tools.mjs';

// Beside the command, whose wasm and stubs it uses.
const script = path.join(commandFolder, 'workerProcess.js');
const OPTIONS = {
  drive: '',
  path: 'sample.ipynb',
  kind: 'notebook',
  choices: {},
  preferences: { strict: false, pythonVersion: 'auto', pythonCellMagics: [] },
  kernelKey: 'bench'
};

export function buildWorker() {
  buildSync({
    absWorkingDir: project,
    entryPoints: ['bench/workerProcess.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
    loader: { '.py': 'text' },
    mainFields: ['module', 'main'],
    logLevel: 'error'
  });
}

export async function startWorker() {
  const child = fork(script, [venvPython], { execArgv: ['--expose-gc'] });
  let waiting;
  /** Resolves with the first message that `isLast` accepts. */
  const until = isLast => new Promise((resolve, reject) => (waiting = { isLast, resolve, reject }));
  child.on('exit', () => waiting.reject(new Error('The worker has stopped')));
  child.on('message', message => {
    if (message.type === 'request') {
      child.send({ type: 'reply', id: message.id, outcome: { value: null } });
    } else if (message.status?.state === 'failed') waiting.reject(new Error(message.status.reason));
    else if (waiting.isLast(message)) waiting.resolve(message);
  });
  await until(({ type }) => type === 'ready');

  let document = 0;
  let version = 0;
  const results = new Map();
  /** Gives the time until all is checked, and the first result that came, with its time. */
  async function check(cells, order) {
    const start = performance.now();
    let first;
    child.send({ type: 'edit', document, version: ++version, cells, order });
    await until(message => {
      if (message.type !== 'progress') return false;
      for (const [id, result] of message.changes) {
        results.set(id, result);
        first ??= { cell: Number(id), ms: performance.now() - start };
      }
      return message.version === version && message.status.state === 'done';
    });
    return { ms: performance.now() - start, first };
  }

  return {
    async open(texts) {
      results.clear();
      child.send({ type: 'configure', document: ++document, options: OPTIONS });
      const cells = texts.map((text, at) => ({ id: String(at), text }));
      await check(
        cells,
        cells.map(({ id }) => id)
      );
    },
    async edit(cell, text) {
      const times = await check([{ id: String(cell), text }]);
      const lineOf = offset => text.slice(0, offset).split('\n').length - 1;
      const isReported = (results.get(String(cell))?.diagnostics ?? []).some(
        ({ severity, start }) => severity === 'error' && lineOf(start) === plantedLine(text)
      );
      return { ...times, isReported };
    },
    close: () => child.send({ type: 'close', document }),
    async megabytes() {
      child.send({ type: 'memory' });
      return (await until(({ type }) => type === 'memory')).bytes / 1e6;
    },
    stop: () => child.kill()
  };
}
