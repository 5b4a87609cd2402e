/**
 * Chooses the Python environment of each file. A checked project has a say in that, through its
 * configuration, its notebooks and its `.venv`, so what those name is read and never run. Only an
 * interpreter that the user named, activated or put on PATH may be asked.
 */
import * as path from 'node:path';
import { ancestors, dirname, expandPath, joinPath } from '../../base/paths';
import type { PythonEnvironment } from '../../base/python';
import { archiveAround } from '../../modules/fileSystem';
import { absolute, foldersIn, type Disk } from '../disk';
import { causeOf, Refusal } from '../refusal';
import { environmentOf } from './importPath';
import { inEnvironment, isFile, isPythonName, onPath, probe } from './interpreter';
import type { Installation } from './interpreter';
import { findKernelspec } from './kernelspecs';
import { readLayout } from './layout';

export interface Subject {
  readonly path: string;
  /** `python_executable` in its configuration. */
  readonly configured?: string;
  /** The name of the kernelspec in a notebook's metadata. */
  readonly kernelName?: string;
}

const NO_INTERPRETER: PythonEnvironment = {
  label: 'the bundled stubs',
  minor: undefined,
  platform: process.platform,
  packageFolders: [],
  searched: false
};

export class Environments {
  private readonly answers = new Map<string, Promise<Installation>>();
  private readonly chosen = new Map<string, Promise<PythonEnvironment>>();
  private readonly read = new Map<string, PythonEnvironment>();

  /** `python` is an interpreter or environment that the user wants for every file. */
  constructor(
    private readonly disk: Disk,
    private readonly python?: string
  ) {}

  /** Rejects with a `Refusal` if an interpreter that was asked for by name cannot be used. */
  of(subject: Subject): Promise<PythonEnvironment> {
    const key = JSON.stringify([dirname(subject.path), subject.configured, subject.kernelName]);
    if (!this.chosen.has(key)) this.chosen.set(key, this.choose(subject));
    return this.chosen.get(key)!;
  }

  /** Whether a change at this path may alter the packages of an environment that is in use. */
  holds(file: string): boolean {
    return [...this.read.values()]
      .flatMap(({ packageFolders, editable = {} }) => [
        ...packageFolders.map(folder => `${archiveAround(folder) ?? folder}/`),
        ...Object.values(editable)
      ])
      .some(start => `${file}/`.startsWith(start));
  }

  /** Call this when files have changed. What interpreters have said is kept. */
  forget(): void {
    this.chosen.clear();
    this.read.clear();
  }

  private async choose({
    path: file,
    configured,
    kernelName
  }: Subject): Promise<PythonEnvironment> {
    if (this.python !== undefined) return this.withPackages(await this.named(this.python));
    if (configured !== undefined) {
      const found = await this.suggested(configured);
      if (found) return this.withPackages(found);
      throw new Refusal(`python_executable ${configured}: no Python environment is there`);
    }
    const active = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].flatMap(one => one || []);
    const nearby = ancestors(dirname(file)).map(folder => joinPath(folder, '.venv'));
    const spec = kernelName && findKernelspec(this.disk, kernelName, [...active, ...nearby]);
    const ofKernel = spec && (await this.suggested(spec.python));
    if (ofKernel) return this.withPackages(ofKernel, spec.pythonPath);

    const found =
      (await this.firstWorking(active.flatMap(inEnvironment).filter(isFile))) ??
      nearby
        .filter(folder => this.disk.kindOf(folder) === 'folder')
        .map(folder => readLayout(this.disk, folder))
        .find(Boolean) ??
      (await this.firstWorking(onPath(['python3', 'python'])));
    return found ? this.withPackages(found) : NO_INTERPRETER;
  }

  private named(python: string): Promise<Installation> {
    const isBareName = path.basename(python) === python;
    const found = [
      ...inEnvironment(python).filter(isFile),
      ...(isBareName ? onPath([python]) : [])
    ];
    return this.trusted(found[0] ?? path.resolve(python)).catch((error: unknown) => {
      throw new Refusal(`--python ${python}: ${causeOf(error)}`);
    });
  }

  /** What a file names. It is run only if it is a Python on PATH, such as a version manager's shim. */
  private async suggested(python: string): Promise<Installation | undefined> {
    const name = path.basename(python);
    const installed = isPythonName(name) ? onPath([name]) : [];
    if (name === python) return this.firstWorking(installed);
    if (installed.includes(path.resolve(python))) return this.firstWorking([python]);
    return readLayout(this.disk, absolute(python));
  }

  private async firstWorking(executables: readonly string[]): Promise<Installation | undefined> {
    for (const executable of executables) {
      const found = await this.trusted(executable).catch(() => undefined);
      if (found) return found;
    }
    return undefined;
  }

  /** Reading is quicker than asking, so even here it comes first where it tells all. */
  private async trusted(executable: string): Promise<Installation> {
    const layout =
      isFile(executable) && isPythonName(executable) && readLayout(this.disk, absolute(executable));
    if (layout && layout.isExact) return layout;
    if (!this.answers.has(executable)) this.answers.set(executable, probe(executable));
    return this.answers.get(executable)!;
  }

  private withPackages(installation: Installation, ownPath?: string): PythonEnvironment {
    const key = JSON.stringify([installation.executable, ownPath]);
    if (!this.read.has(key)) {
      const pythonPath = ownPath ? expandPath(ownPath, process.env) : process.env.PYTHONPATH;
      this.read.set(key, environmentOf(this.disk, installation, foldersIn(pythonPath)));
    }
    return this.read.get(key)!;
  }
}
