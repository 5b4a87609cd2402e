import * as fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CancellationTokenSource } from 'vscode-jsonrpc/node';
import type * as lsp from 'vscode-languageserver';
import { notebook, project } from '../cli/command';
import { applied, at, eventually, startServer } from './client';

const HELPERS = 'def scale(x: float) -> float:\n    """See [a](b)."""\n    return x\n';

test('follows a notebook through edits, new cells, tags and metadata', async () => {
  const server = await startServer(project({}).folder);
  const [first, second] = server.openNotebook('a.ipynb', ['n = "1"', 'def f(x): ...\nn + 1']);
  const change = (change: object) =>
    server.rpc.sendNotification('notebookDocument/didChange', {
      notebookDocument: { uri: server.uriOf('a.ipynb'), version: 2 },
      change
    });
  expect(await server.codes(second)).toEqual(['1 operator']);

  const changes = [{ range: { start: at(0, 4), end: at(0, 7) }, text: '1' }];
  await change({ cells: { textContent: [{ document: { uri: first, version: 2 }, changes }] } });
  expect(await server.codes(second)).toEqual([]);

  // As VS Code nests it.
  await change({ metadata: { metadata: { typecheck: { mode: 'strict' } } } });
  expect(await server.codes(second)).toEqual(['0 no-untyped-def']);
  const metadata = { metadata: { tags: ['no-typecheck'] } };
  await change({ cells: { data: [{ kind: 2, document: second, metadata }] } });
  expect(await server.codes(second)).toEqual([]);

  const added = { uri: 'cell:new', languageId: 'python', version: 1, text: 'n' };
  const array = { start: 0, deleteCount: 1, cells: [{ kind: 2, document: added.uri }] };
  await change({ cells: { structure: { array, didOpen: [added], didClose: [{ uri: first }] } } });
  expect(await server.codes(added.uri)).toEqual(['0 name-defined']);

  const notebookDocument = { uri: server.uriOf('a.ipynb') };
  await server.rpc.sendNotification('notebookDocument/didClose', {
    notebookDocument,
    cellTextDocuments: []
  });
  await eventually(() => server.pushed.get(added.uri)?.length === 0);
});

test("answers the editor's questions in the lines of a Quarto file with CRLF", async () => {
  const server = await startServer(project({ 'helpers.py': HELPERS }).folder);
  const text = [
    'Prose',
    '```{python}',
    '#| echo: false',
    'from helpers import scale',
    'size = scale(2)',
    '```',
    '```{python}',
    'size.is_integer(), math.pi',
    '```'
  ].join('\r\n');
  const uri = server.open('a.qmd', text);
  expect(await server.codes(uri)).toEqual(['7 name-defined']);

  const hover = await server.ask<lsp.Hover>('hover', uri, at(4, 8));
  expect(hover).toEqual({
    contents: {
      kind: 'markdown',
      value: '```python\ndef scale(x: float) -> float\n```\n\nSee \\[a\\](b).'
    },
    range: { start: at(4, 7), end: at(4, 12) }
  });
  expect(await server.ask('hover', uri, at(0, 1))).toBeNull();

  const { items } = await server.ask<lsp.CompletionList>('completion', uri, at(7, 8));
  expect(items[0]).toMatchObject({ label: 'is_integer', textEdit: { range: { start: at(7, 5) } } });
  const resolved = await server.rpc.sendRequest('completionItem/resolve', items[0]);
  expect(JSON.stringify(resolved)).toContain('-> bool');

  expect(await server.ask('signatureHelp', uri, at(4, 13))).toMatchObject({
    signatures: [{ label: 'scale(x: float) -> float', activeParameter: 0 }]
  });
  expect(await server.ask('definition', uri, at(4, 8))).toMatchObject([
    { uri: server.uriOf('helpers.py'), range: { start: at(0, 4) } }
  ]);
  const [stub] = await server.ask<lsp.Location[]>('definition', uri, at(7, 8));
  const stubLines = fs.readFileSync(fileURLToPath(stub.uri), 'utf8').split('\n');
  expect(stubLines[stub.range.start.line]).toContain('def is_integer');

  const context = { includeDeclaration: true, diagnostics: [] };
  const references = await server.ask<lsp.Location[]>('references', uri, at(7, 1), { context });
  expect(references.map(({ range }) => range.start)).toEqual([at(4, 0), at(7, 0)]);
  expect(await server.ask('prepareRename', uri, at(7, 4))).toEqual({
    range: { start: at(7, 0), end: at(7, 4) },
    placeholder: 'size'
  });
  const renamed = await server.ask<lsp.WorkspaceEdit>('rename', uri, at(7, 1), { newName: 'big' });
  expect(applied(text, renamed.changes![uri])).toBe(text.replaceAll('size', 'big'));
  await expect(server.ask('rename', uri, at(7, 1), { newName: 'for' })).rejects.toThrow('keyword');

  const range = { start: at(0, 0), end: at(8, 0) };
  const [fix] = await server.ask<lsp.CodeAction[]>('codeAction', uri, at(0, 0), { range, context });
  expect(applied(text, fix.edit!.changes![uri])).toBe(
    text.replace('size.is', 'import math\r\nsize.is')
  );
  const [hint] = await server.ask<lsp.InlayHint[]>('inlayHint', uri, at(0, 0), { range });
  const { textEdits } = await server.rpc.sendRequest<lsp.InlayHint>('inlayHint/resolve', hint);
  expect(applied(text, textEdits!)).toBe(text.replace('size =', 'size: float ='));
});

test('notices unsaved modules, changed files, settings and new packages', async () => {
  const { folder, write } = project({
    'helpers.py': HELPERS,
    'env/pyvenv.cfg': 'home = /nowhere\nversion = 3.12.1\n',
    'env/lib/python3.12/site-packages/other.py': '',
    'pyproject.toml': '[tool.mypy]\npython_executable = "env"\n'
  });
  const server = await startServer(folder);
  const [cell] = server.openNotebook('a.ipynb', ['import helpers, fresh\nhelpers.scale("a")']);
  expect(await server.codes(cell)).toEqual(['0 import-not-found', '1 arg-type']);

  const uri = server.open('helpers.py', HELPERS.replaceAll('float', 'str'));
  await server.check(uri);
  expect(await server.codes(cell)).toEqual(['0 import-not-found']);
  await server.rpc.sendNotification('textDocument/didClose', { textDocument: { uri } });
  expect(await server.codes(cell)).toEqual(['0 import-not-found', '1 arg-type']);

  // Nobody tells the server of this one.
  write('env/lib/python3.12/site-packages/fresh.py', '');
  await eventually(() => server.pushed.get(cell)!.length === 1);
  write('helpers.py', '');
  await server.rpc.sendNotification('workspace/didChangeWatchedFiles', { changes: [] });
  expect(await server.codes(cell)).toEqual(['1 attr-defined']);
  write('mypy.ini', '[mypy]\ndisable_error_code = attr-defined\n');
  expect(await server.check(cell, true)).toMatchObject({ errors: 0 });
});

test('says so when the environment that the client names is not there', async () => {
  const initializationOptions = { python: 'no-such-env' };
  const server = await startServer(project({}).folder, { initializationOptions });
  const uri = server.open('a.py', 'x: int = ""');
  await expect(server.check(uri)).rejects.toThrow('no-such-env');
  expect(server.pushed.get(uri)).toMatchObject([
    { message: expect.stringMatching(/^Not checked: .*no-such-env/) }
  ]);
  await server.rpc.sendNotification('workspace/didChangeConfiguration', {
    settings: { nbtypecheck: { python: '' } }
  });
  expect(await server.codes(uri)).toEqual(['0 assignment']);
});

test('stops pushing what the client pulls, and asks it to pull again', async () => {
  const { folder, write } = project({ 'helpers.py': 'x = 1' });
  const capabilities = {
    textDocument: { diagnostic: {} },
    workspace: { diagnostics: { refreshSupport: true } }
  };
  const server = await startServer(folder, { capabilities });
  let refreshes = 0;
  server.rpc.onRequest('workspace/diagnostic/refresh', () => void refreshes++);
  expect(server.capabilities.diagnosticProvider).toBeDefined();
  const uri = server.open('a.py', 'from helpers import y');
  const pull = () => server.ask('diagnostic', uri, at(0, 0));
  expect(await pull()).toMatchObject({ kind: 'full', items: [{ code: 'attr-defined' }] });
  expect(server.pushed.get(uri)).toEqual([]);
  write('helpers.py', 'y = 10');
  await server.check(uri, true);
  await eventually(() => refreshes === 1);
  expect(await pull()).toEqual({ kind: 'full', items: [] });
});

test('outlives bad messages, cancels, and leaves when it is told to', async () => {
  const server = await startServer(project({}).folder);
  const { rpc, child } = server;
  const uri = server.open('a.py', 'import json\njson.lods');
  const source = new CancellationTokenSource();
  const cancelled = rpc.sendRequest(
    'textDocument/hover',
    { textDocument: { uri }, position: at(1, 1) },
    source.token
  );
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: -32800 });

  const framed = (body: string) => `Content-Length: ${body.length}\r\n\r\n${body}`;
  const bodies = [
    '{oops',
    'null',
    '[]',
    '{"method":"$/cancelRequest"}',
    '{"method":"textDocument/didOpen","params":{}}'
  ];
  child.stdin.write(
    `no header\r\n\r\n{}Content-Length: 99999999999\r\n\r\n${bodies.map(framed).join('')}`
  );
  await expect(rpc.sendRequest('textDocument/hover', {})).rejects.toMatchObject({ code: -32603 });
  await expect(rpc.sendRequest('no/such')).rejects.toMatchObject({ code: -32601 });
  expect(await server.ask('hover', 'file:///not/open.py', at(0, 0))).toBeNull();
  expect(await server.ask('hover', uri, at(99, 99))).toBeNull();
  expect(await server.codes(uri)).toEqual(['1 attr-defined']);

  await rpc.sendRequest('shutdown');
  await rpc.sendNotification('exit');
  expect(await server.exited).toBe(0);
});

test('renames in open and closed notebooks, and has the client ask first', async () => {
  const closed = notebook(['from helpers import scale\nscale(1)']);
  const { folder } = project({
    'helpers.py': HELPERS,
    'closed.ipynb': closed,
    'open.ipynb': notebook([])
  });
  const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
  const server = await startServer(folder, { capabilities: { workspace: { workspaceEdit } } });
  const [cell] = server.openNotebook('open.ipynb', ['import helpers\nhelpers.scale']);
  await server.check(cell);
  const uri = server.open('helpers.py', HELPERS);
  const context = { includeDeclaration: false };
  const references = await server.ask<lsp.Location[]>('references', uri, at(0, 5), { context });
  expect(references.map(each => each.uri)).toEqual([server.uriOf('closed.ipynb'), cell]);
  expect(closed.split('\n')[references[0].range.start.line]).toContain('scale(1)');

  const edit = await server.ask<lsp.WorkspaceEdit>('rename', uri, at(0, 5), { newName: 'grow' });
  expect(edit.changeAnnotations).toMatchObject({ rename: { needsConfirmation: true } });
  const [own, inJson, inCell] = edit.documentChanges as lsp.TextDocumentEdit[];
  expect(applied(HELPERS, own.edits)).toBe(HELPERS.replace('scale', 'grow'));
  expect(applied(closed, inJson.edits)).toBe(closed.replaceAll('scale', 'grow'));
  expect(inCell).toMatchObject({
    textDocument: { uri: cell },
    edits: [{ range: { start: at(1, 8) } }]
  });
});
