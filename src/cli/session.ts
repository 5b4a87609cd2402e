/** What lasts for the whole command: the environments, the files and the program. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { STDLIB_ROOT, type FileSystem } from '../modules/fileSystem';
import { createStubFiles, withBundledStubs } from '../modules/stubPacks';
import type { Program } from '../program/api';
import type { Request } from './arguments';
import { absolute, createDisk, type Disk } from './disk';
import { Environments } from './environments/choose';

export interface Session {
  readonly request: Request;
  readonly environments: Environments;
  readonly disk: Disk;
  program: Program;
  /** Replaces the program after a crash, which may have left it in any state. */
  restart(): void;
}

export async function openSession(request: Request): Promise<Session> {
  const disk = createDisk(request.watch === true || request.lsp === true);
  const environments = new Environments(disk, request.python);
  // The likeliest Python starts first, and answers while the checker loads.
  const [, newProgram] = await Promise.all([
    request.lsp || environments.of({ path: absolute(`${request.paths[0]}/any`) }),
    loadChecker(disk)
  ]);
  const session: Session = {
    request,
    environments,
    disk,
    program: newProgram(),
    restart: () => void (session.program = newProgram())
  };
  return session;
}

export async function loadChecker(disk: Disk): Promise<() => Program> {
  const { initParser } = await import('../syntax/parse');
  const parser = initParser(asset('web-tree-sitter.wasm'), asset('tree-sitter-python.wasm'));
  const files = withBundledStubs(bundledStubs(), disk);
  const models = import('../libraries/registry').then(({ loadAllModels }) => loadAllModels());
  const [{ createProgram }] = await Promise.all([import('../program/program'), parser, models]);
  return () => createProgram(files);
}

function bundledStubs(): FileSystem {
  const index = JSON.parse(asset('stubs/index.json').toString());
  const stubs = createStubFiles(index, pack =>
    gunzipSync(asset(`stubs/${pack}`), { chunkSize: 1 << 21 })
  );
  // Every check needs these, and now is the time that would be spent waiting for Python.
  stubs.read(`${STDLIB_ROOT}/VERSIONS`);
  return stubs;
}

function asset(name: string): Buffer {
  return fs.readFileSync(path.join(__dirname, name));
}
