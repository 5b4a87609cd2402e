/** The command, the language server and the worker say the same of every test program. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { CellResult } from '../../src/diagnostics/results';
import { createProgram } from '../../src/program/program';
import type { HostRequest } from '../../src/protocol/hostRequests';
import { Server } from '../../src/worker/server';
import { notebook, project } from '../cli/command';
import { readAllCases } from '../support/cases';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { SAMPLES } from '../notebooks/samples';
import { startServer } from './client';

interface Sample {
  readonly name: string;
  readonly cells: readonly string[];
  readonly choices: { mode?: 'strict' };
}

const files: Record<string, string> = {};
const samples: Sample[] = Object.entries(SAMPLES).map(([name, text]) => ({
  name,
  cells: [text],
  choices: {}
}));
readAllCases().forEach(({ setup, cells, files: own }, at) => {
  const moved = (file: string) => file.replace(/^.*?\.cells\/\d+\/(project|site)/, `case${at}`);
  for (const [file, text] of Object.entries(own)) files[moved(file)] = text;
  const isStrict = setup.kind === 'notebook' && setup.settings.commandLine?.mode === 'strict';
  samples.push({
    name: moved(setup.path),
    cells: cells.map(({ text }) => text),
    choices: isStrict ? { mode: 'strict' } : {}
  });
});
const isJson = ({ name }: Sample) => name.endsWith('.ipynb');
for (const sample of samples) {
  const { name, cells, choices } = sample;
  files[name] = isJson(sample) ? notebook([...cells], { typecheck: choices }) : cells[0];
}

/** One message. Columns are left to other tests, because each host has its own unit for them. */
const said = (name: string, cell: number, line: number, code: unknown, message: string) =>
  `${name} ${cell}:${line} [${code}] ${message}`;

function fromCommand({ json }: ReturnType<typeof project>): string[] {
  type Found = { cell?: number; line: number; code: string; message: string };
  const report: { files: { path: string; diagnostics: Found[] }[] } = json([
    '--jobs=1',
    ...samples.map(({ name }) => name)
  ]);
  return report.files.flatMap(({ path, diagnostics }) =>
    diagnostics.map(({ cell = 1, line, code, message }) =>
      said(path, cell - 1, line - 1, code, message)
    )
  );
}

async function fromLanguageServer(folder: string): Promise<string[]> {
  const server = await startServer(folder);
  const found: string[] = [];
  for (const sample of samples) {
    const { name, cells, choices } = sample;
    const uris = isJson(sample)
      ? server.openNotebook(name, cells, { typecheck: choices })
      : [server.open(name, cells[0])];
    const uri = server.uriOf(name);
    await server.check(uri);
    uris.forEach((each, cell) => {
      for (const { range, code, message } of server.pushed.get(each) ?? [])
        if (code) found.push(said(name, cell, range.start.line, code, message));
    });
    await server.rpc.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }
  return found;
}

async function fromWorker(folder: string): Promise<string[]> {
  await loadParser();
  const serve = ({ name, params }: HostRequest): unknown => {
    if (name === 'kernel') throw new Error('There is no kernel.');
    const place = path.join(folder, params.path);
    if (name === 'read') return { format: 'text', content: fs.readFileSync(place, 'utf8') };
    return fs.readdirSync(place, { withFileTypes: true }).map(entry => ({
      name: entry.name,
      kind: entry.isFile() ? 'file' : 'folder',
      stamp: '',
      size: fs.statSync(path.join(place, entry.name)).size
    }));
  };
  let results = new Map<string, CellResult>();
  let answered = (): void => undefined;
  const server: Server = new Server({
    defer: setImmediate,
    stubs: { ...testFiles({}), load: async () => undefined },
    importFormats: () => import('../../src/data/formats'),
    createProgram,
    post(message) {
      if (message.type === 'progress') results = new Map([...results, ...message.changes]);
      if (message.type === 'answer') answered();
      if (message.type !== 'request') return;
      const outcome = { value: serve(message.request) };
      setImmediate(() => server.receive({ type: 'reply', id: message.id, outcome }));
    }
  });
  const found: string[] = [];
  for (const [document, sample] of samples.entries()) {
    const { name, choices } = sample;
    const preferences = { strict: false, pythonVersion: 'auto', pythonCellMagics: [] };
    const kind = isJson(sample) ? 'notebook' : 'module';
    const options = {
      drive: '',
      path: name,
      kind,
      choices,
      preferences,
      kernelKey: '',
      kernelId: undefined
    } as const;
    const cells = sample.cells.map((text, at) => ({ id: `${at}`, text }));
    results = new Map();
    server.receive({ type: 'configure', document, options });
    server.receive({ type: 'edit', document, version: 1, cells, order: cells.map(({ id }) => id) });
    await new Promise<void>(resolve => {
      answered = resolve;
      server.receive({
        type: 'query',
        document,
        id: 0,
        name: 'hover',
        params: { cellId: '', offset: 0 }
      });
    });
    cells.forEach(({ id, text }, cell) => {
      for (const { start, code, message } of results.get(id)?.diagnostics ?? [])
        found.push(said(name, cell, text.slice(0, start).split('\n').length - 1, code, message));
    });
    server.receive({ type: 'close', document });
  }
  return found;
}

test('on every test program', async () => {
  const made = project(files);
  const expected = fromCommand(made);
  expect(expected.length).toBeGreaterThan(500);
  const [server, worker] = await Promise.all([
    fromLanguageServer(made.folder),
    fromWorker(made.folder)
  ]);
  expect(server).toEqual(expected);
  expect(worker).toEqual(expected);
}, 300_000);
