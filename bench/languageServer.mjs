// A peer's language server, which gets the cells as one module.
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
export async function openInLanguageServer([command, ...args], folder, cells) {
  const child = spawn(command, args, {
    cwd: folder,
    env: venvEnvironment(),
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
  const pull = () =>
    server
      .sendRequest('textDocument/diagnostic', { textDocument: { uri } })
      .catch(error => (TRY_AGAIN.includes(error.code) ? pull() : Promise.reject(error)));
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

  return {
    async edit(cell, text) {
      const first = lineCount(cells.slice(0, cell));
      const range = {
        start: { line: first, character: 0 },
        end: { line: first + lineCount([text]), character: 0 }
      };
      const start = performance.now();
      await server.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text: moduleText([text]) }]
      });
      const { items } = await pull();
      const ms = performance.now() - start;
      const line = first + plantedLine(text);
      const isReported = items.some(
        each => each.severity === ERROR && each.range.start.line === line
      );
      return { ms, isReported };
    },
    stop: () => child.kill()
  };
}
