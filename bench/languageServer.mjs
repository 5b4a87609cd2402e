// A language server, which gets the cells as one file.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

import rpc from 'vscode-jsonrpc/node.js';

import { venvEnvironment } from '../scripts/setup.mjs';
import { lineCount, moduleText, plantedLine } from './samples.mjs';

const ERROR = 1;
/** The codes with which a server asks for a request to be made again. */
const TRY_AGAIN = [-32800, -32801, -32802];

/** Diagnostics are pulled, so that no delay of the server's own is counted. */
export async function openInLanguageServer([command, ...args], folder, cells, env = {}) {
  const child = spawn(command, args, {
    cwd: folder,
    env: { ...venvEnvironment(), ...env },
    stdio: ['pipe', 'pipe', 'ignore']
  });
  const server = rpc.createMessageConnection(child.stdout, child.stdin);
  child.on('exit', () => server.dispose());
  server.onRequest((method, params) =>
    method === 'workspace/configuration' ? params.items.map(() => ({})) : null
  );
  server.listen();

  const rootUri = pathToFileURL(folder).href;
  const uri = pathToFileURL(path.join(folder, 'sample.py')).href;
  const pull = (of = uri) =>
    server
      .sendRequest('textDocument/diagnostic', { textDocument: { uri: of } })
      .catch(error => (TRY_AGAIN.includes(error.code) ? pull(of) : Promise.reject(error)));
  /** Further open files, whose diagnostics are pulled after each edit too. */
  const others = [];
  let version = 1;
  await server.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: 'sample' }],
    capabilities: { textDocument: { diagnostic: { dynamicRegistration: true } } }
  });
  await server.sendNotification('initialized', {});
  await server.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'python', version, text: moduleText(cells) }
  });
  await pull();

  const change = async (range, text) => {
    const start = performance.now();
    await server.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range, text }]
    });
    const [{ items }] = await Promise.all([uri, ...others].map(each => pull(each)));
    return { ms: performance.now() - start, items };
  };
  return {
    change,
    async alsoOpen(name, text) {
      const other = pathToFileURL(path.join(folder, name)).href;
      others.push(other);
      await server.sendNotification('textDocument/didOpen', {
        textDocument: { uri: other, languageId: 'python', version: 1, text }
      });
      await pull(other);
    },
    async edit(cell, text) {
      const first = lineCount(cells.slice(0, cell));
      const range = {
        start: { line: first, character: 0 },
        end: { line: first + lineCount([text]), character: 0 }
      };
      const { ms, items } = await change(range, moduleText([text]));
      const line = first + plantedLine(text);
      const isReported = items.some(
        each => each.severity === ERROR && each.range.start.line === line
      );
      return { ms, isReported };
    },
    stop: () => child.kill()
  };
}
