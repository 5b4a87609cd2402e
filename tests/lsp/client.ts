/** The built command as a language server, with just enough of a client. */
import { spawn } from 'node:child_process';
import * as path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter
} from 'vscode-jsonrpc/node';
import type {
  Diagnostic,
  InitializeResult,
  Position,
  PublishDiagnosticsParams,
  TextEdit
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CheckSummary } from '../../src/cli/lsp/protocol';
import { bareEnv, script } from '../cli/command';

const running = new Set<() => void>();
afterEach(() => {
  running.forEach(stop => stop());
  running.clear();
});

export async function startServer(folder: string, initialize: object = {}) {
  const child = spawn(process.execPath, [script, '--lsp'], { env: bareEnv });
  const exited = new Promise(resolve => child.on('exit', resolve));
  child.stderr.resume();
  const rpc = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin)
  );
  running.add(() => (rpc.dispose(), child.kill()));
  const pushed = new Map<string, Diagnostic[]>();
  rpc.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
    pushed.set(params.uri, params.diagnostics);
  });
  rpc.listen();
  const uriOf = (name: string) => pathToFileURL(path.join(folder, name)).href;
  const { capabilities } = await rpc.sendRequest<InitializeResult>('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
    ...initialize
  });
  const check = (uri: string, refresh = false) =>
    rpc.sendRequest<CheckSummary>('nbtypecheck/check', { uri, refresh });
  return {
    ...{ child, exited, rpc, pushed, capabilities, uriOf, check },
    open(name: string, text: string): string {
      const uri = uriOf(name);
      void rpc.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'python', version: 1, text }
      });
      return uri;
    },
    /** Gives the URIs of the cells. */
    openNotebook(name: string, texts: readonly string[], metadata = {}): string[] {
      const cells = texts.map((text, at) => ({
        uri: `cell:${name}#${at}`,
        languageId: 'python',
        version: 1,
        text
      }));
      void rpc.sendNotification('notebookDocument/didOpen', {
        notebookDocument: {
          ...{ uri: uriOf(name), notebookType: 'jupyter-notebook', version: 1, metadata },
          cells: cells.map(({ uri }) => ({ kind: 2, document: uri }))
        },
        cellTextDocuments: cells
      });
      return cells.map(({ uri }) => uri);
    },
    ask: <T>(method: string, uri: string, position: Position, more = {}) =>
      rpc.sendRequest<T>(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
    /** The line, from 0, and the code of each diagnostic, once the check is over. */
    async codes(uri: string): Promise<string[]> {
      await check(uri);
      return (pushed.get(uri) ?? []).map(({ range, code }) => `${range.start.line} ${code}`);
    }
  };
}

export const at = (line: number, character: number): Position => ({ line, character });

export function applied(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}

export async function eventually(isSo: () => boolean): Promise<void> {
  for (let tries = 0; tries < 1000 && !isSo(); tries++)
    await new Promise(resolve => setTimeout(resolve, 20));
  expect(isSo()).toBe(true);
}
