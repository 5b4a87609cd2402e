/** Asks a Python interpreter for its version and the places of its packages. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import environmentSource from '../../jupyterlab_typecheck/kernel/environment.py';
import { INTERPRETER_PATIENCE_SECONDS } from '../base/limits';
import { describedEnvironment, type PythonEnvironment } from '../base/python';
import { absolute, orNothing } from './disk';
import { causeOf, Refusal } from './refusal';

const IS_WINDOWS = process.platform === 'win32';
const MARK = 'nbtypecheck:';
const PROBE = `${environmentSource}\nimport json\nprint("${MARK}" + json.dumps(describe_environment()))`;

const NO_INTERPRETER: PythonEnvironment = {
  label: 'the bundled stubs',
  minor: undefined,
  platform: process.platform,
  packageFolders: [],
  searched: false
};

/** The named interpreter, else the active environment's, else the first on PATH that answers. */
export async function findEnvironment(python: string | undefined): Promise<PythonEnvironment> {
  if (python !== undefined) {
    const isBareName = path.basename(python) === python;
    const executable = [...inEnvironment(python), ...(isBareName ? onPath([python]) : [])].find(
      isFile
    );
    return probe(executable ?? path.resolve(python)).catch((error: unknown) => {
      throw new Refusal(`--python ${python}: ${causeOf(error)}`);
    });
  }
  const { VIRTUAL_ENV, CONDA_PREFIX } = process.env;
  const active = [VIRTUAL_ENV, CONDA_PREFIX].flatMap(folder =>
    folder ? inEnvironment(folder) : []
  );
  for (const executable of [...active, ...onPath(['python3', 'python'])]) {
    const found = isFile(executable) && (await probe(executable).catch(() => undefined));
    if (found) return found;
  }
  return NO_INTERPRETER;
}

function isFile(file: string): boolean {
  return orNothing(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
}

function inEnvironment(folder: string): string[] {
  const names = IS_WINDOWS ? ['Scripts/python.exe', 'python.exe'] : ['bin/python', 'bin/python3'];
  return names.map(name => path.resolve(folder, name));
}

/** A relative entry of PATH is passed over: it could name a file of the project being checked. */
function onPath(names: readonly string[]): string[] {
  const files = names.map(name => (IS_WINDOWS ? name.replace(/(\.exe)?$/i, '.exe') : name));
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(folder => path.isAbsolute(folder))
    .flatMap(folder => files.map(file => path.join(folder, file)));
}

function probe(executable: string): Promise<PythonEnvironment> {
  return new Promise((resolve, reject) => {
    // -I keeps the working folder off the import path, and -S keeps `.pth` files from running.
    const argv = ['-I', '-S', '-B', '-c', PROBE];
    const options = { timeout: INTERPRETER_PATIENCE_SECONDS * 1000, windowsHide: true };
    execFile(executable, argv, options, (error, stdout, stderr) => {
      // A wrapper script may print lines of its own.
      const answer = stdout.split('\n').find(line => line.startsWith(MARK));
      const description = answer && orNothing(() => JSON.parse(answer.slice(MARK.length)));
      if (description) return resolve(describedEnvironment(description, absolute));
      if (typeof error?.code === 'string') return reject(error);
      if (error?.killed)
        return reject(new Error(`no answer in ${INTERPRETER_PATIENCE_SECONDS} seconds`));
      const said = stderr.trim().split('\n')[0];
      reject(new Error(`not a working Python 3 interpreter${said && ` (it said: ${said})`}`));
    }).stdin?.end();
  });
}
