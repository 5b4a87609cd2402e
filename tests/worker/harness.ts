/** The worker's server between a pretend page and a toy program, with real Python as the kernel. */
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

import { dirname } from '../../src/base/paths';
import * as formats from '../../src/data/formats';
import type { CellResult } from '../../src/diagnostics/results';
import { type FileSystem, Unavailable } from '../../src/modules/fileSystem';
import type { CellInput, Document, DocumentSetup, Program } from '../../src/program/api';
import type { HostRequest } from '../../src/protocol/hostRequests';
import type { DocumentOptions, FromWorker, Progress } from '../../src/protocol/messages';
import { Server } from '../../src/worker/server';

const CALL_READER = `
import json, sys
sys.path.insert(0, sys.argv[1])
from jupyterlab_typecheck.kernel import reader
sys.path[0] = sys.argv[2]
print(json.dumps(getattr(reader, sys.argv[3])(**json.loads(sys.argv[4]))))
`;

/** A cell is the path of a file, beside the notebook or under `site:`. It reports the file's text. */
function toyProgram(files: FileSystem, setups: DocumentSetup[]): Program {
  const invalidators = new Set<() => void>();
  const drafts = new Map<string, string>();
  const setDraft = ({ kind, path }: DocumentSetup, text?: string) => {
    if (kind === 'notebook') return;
    if (text === undefined) drafts.delete(path);
    else drafts.set(path, text);
    invalidators.forEach(invalidate => invalidate());
  };
  const open = (setup: DocumentSetup): Document => {
    let cells = new Map<string, CellInput>();
    let todo = new Set<string>();
    let changes = new Map<string, CellResult>();
    const invalidate = () => (todo = new Set(cells.keys()));
    const look = (text: string): string => {
      const site = setup.environment.packageFolders[0];
      const folder = text.startsWith('site:') ? site : dirname(setup.path);
      try {
        const path = `${folder}/${text.replace('site:', '')}`;
        return drafts.get(path) ?? files.read(path) ?? 'absent';
      } catch (error) {
        if (error instanceof Unavailable) return 'unavailable';
        throw error;
      }
    };
    invalidators.add(invalidate);
    setups.push(setup);
    return {
      configure: next => void (setups.push((setup = next)), invalidate()),
      setCells: list =>
        void (
          (cells = new Map(list.map(c => [c.id, c]))),
          invalidate(),
          setDraft(setup, list[0]?.text)
        ),
      editCell: cell => void (cells.set(cell.id, cell), (todo = new Set([cell.id, ...todo]))),
      step: () => {
        const [id] = todo;
        if (id === undefined) return false;
        const message = look(cells.get(id)!.text);
        const diagnostic = { start: 0, end: 1, code: 'misc', severity: 'error', message } as const;
        changes.set(id, { diagnostics: [diagnostic], reveals: [] });
        todo.delete(id);
        return todo.size > 0;
      },
      takeChanges: () => {
        const taken = changes;
        changes = new Map();
        return taken;
      },
      close: () => void (invalidators.delete(invalidate), setDraft(setup))
    } as Document;
  };
  return { open, filesChanged: () => invalidators.forEach(invalidate => invalidate()) } as Program;
}

export class Harness {
  /** The contents API's files. */
  readonly contents = new Map<string, string>();
  readonly requests: HostRequest[] = [];
  readonly progress: Progress[] = [];
  /** Each setup that the program was given. */
  readonly setups: DocumentSetup[] = [];
  readonly server: Server;
  /** Requests for which this is true fail. */
  failing: (request: HostRequest) => boolean = () => false;
  private version = 0;
  private busy = 0;

  constructor(private readonly site = '') {
    this.server = new Server({
      post: message => this.receive(message),
      defer: task => void this.track(new Promise(setImmediate).then(task)),
      stubs: { list: () => undefined, read: () => undefined, load: async () => undefined },
      importFormats: async () => formats,
      createProgram: files => toyProgram(files, this.setups)
    });
  }

  open(cells: string[], options: Partial<DocumentOptions> = {}, document = 0): void {
    this.server.receive({
      type: 'configure',
      document,
      options: {
        ...{ drive: '', path: 'work/a.ipynb', kind: 'notebook', choices: {} },
        ...{ kernelKey: this.site, kernelId: undefined },
        preferences: {
          strict: false,
          pythonVersion: 'auto',
          pythonCellMagics: [],
          readDataFiles: true
        },
        ...options
      }
    });
    const order = cells.map((_, index) => String(index));
    this.edit({ ...cells } as unknown as Record<string, string>, order, document);
  }

  edit(texts: Record<string, string>, order?: string[], document = 0): void {
    const cells = Object.entries(texts).map(([id, text]) => ({ id, text }));
    this.server.receive({ type: 'edit', document, version: ++this.version, cells, order });
  }

  kernel(state: 'idle' | 'busy' | 'absent'): void {
    this.server.receive({ type: 'kernel', document: 0, state });
  }

  get status(): Progress['status'] {
    return this.progress.findLast(each => each.document === 0)!.status;
  }

  /** What the first document's cells report now. */
  get reports(): string[] {
    const changes = this.progress.filter(each => each.document === 0).flatMap(e => e.changes);
    return [...new Map(changes).values()].flatMap(each => each.diagnostics.map(d => d.message));
  }

  get packageReads(): number {
    return this.requests.filter(
      ({ name, params }) => name === 'kernel' && params.function === 'read_package'
    ).length;
  }

  /** Waits until the check is over with these reports. */
  async expectReports(reports: string[]): Promise<void> {
    const isThere = () =>
      this.busy === 0 && this.status?.state === 'done' && `${this.reports}` === `${reports}`;
    for (let tries = 0; tries < 2000; tries++) {
      await new Promise(resolve => setTimeout(resolve, 10));
      if (this.progress.length > 0 && isThere()) return;
    }
    expect([this.status.state, this.reports]).toEqual(['done', reports]);
  }

  close(): void {
    for (const document of [0, 1]) this.server.receive({ type: 'close', document });
  }

  private async track(work: Promise<unknown>): Promise<void> {
    this.busy++;
    await work.finally(() => this.busy--);
  }

  private receive(message: FromWorker): void {
    if (message.type === 'progress') this.progress.push(message);
    if (message.type !== 'request') return;
    this.requests.push(message.request);
    void this.track(
      this.serve(message.request)
        .then(
          value => ({ value }),
          error => ({ error: error.message })
        )
        .then(outcome => this.server.receive({ type: 'reply', id: message.id, outcome }))
    );
  }

  private async serve(request: HostRequest): Promise<unknown> {
    if (this.failing(request)) throw new Error('no answer');
    const { name, params } = request;
    if (name === 'kernel') {
      const project = path.join(__dirname, '../..');
      const call = [project, this.site, params.function, JSON.stringify(params.arguments)];
      const python = process.platform === 'win32' ? 'python' : 'python3';
      const { stdout } = await promisify(execFile)(python, ['-Ic', CALL_READER, ...call]);
      return JSON.parse(stdout);
    }
    if (name === 'read') return { format: 'text', content: this.contents.get(params.path) };
    const prefix = params.path && `${params.path}/`;
    return [...this.contents]
      .filter(([file]) => file.startsWith(prefix))
      .map(([file, text]) => {
        const [name, below] = file.slice(prefix.length).split('/');
        return below ? { name, kind: 'folder', stamp: '' } : { name, kind: 'file', stamp: text };
      });
  }
}
