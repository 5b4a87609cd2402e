/** Finds Python interpreters, and asks one for its version and the places of its packages. */
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { INTERPRETER_PATIENCE_SECONDS } from '../../base/limits';
import { absolute, orNothing } from '../disk';
import probeSource from './probe.py';

export const IS_WINDOWS = process.platform === 'win32';
/** As `probe.py` prints it. */
const MARK = 'nbtypecheck:';

/** One Python, before its `.pth` files are read. */
export interface Installation {
  readonly executable: string;
  readonly minor: number | undefined;
  readonly platform: string;
  readonly siteFolders: readonly string[];
}

export function isFile(file: string): boolean {
  return orNothing(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
}

export function isPythonName(file: string): boolean {
  return /^(python|pypy)[\d.]*[tw]?(\.exe)?$/i.test(path.basename(file));
}

/** Where the interpreter of an environment's folder may be. */
export function inEnvironment(folder: string): string[] {
  const names = IS_WINDOWS ? ['Scripts/python.exe', 'python.exe'] : ['bin/python', 'bin/python3'];
  return names.map(name => path.resolve(folder, name));
}

/** A relative entry of PATH is passed over: it could name a file of the project being checked. */
export function onPath(names: readonly string[]): string[] {
  const files = names.map(name => (IS_WINDOWS ? name.replace(/(\.exe)?$/i, '.exe') : name));
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter(folder => path.isAbsolute(folder))
    .flatMap(folder => files.map(file => path.join(folder, file)))
    .filter(isFile);
}

/** Runs the interpreter, so it is only for one that the user chose. */
export function probe(executable: string): Promise<Installation> {
  return new Promise((resolve, reject) => {
    // -I keeps the working folder off the import path, and -S keeps `.pth` files from running.
    const argv = ['-I', '-S', '-B', '-c', probeSource];
    const options = { timeout: INTERPRETER_PATIENCE_SECONDS * 1000, windowsHide: true };
    execFile(executable, argv, options, (error, stdout, stderr) => {
      // A wrapper script may print lines of its own.
      const answer = stdout.split('\n').find(line => line.startsWith(MARK));
      const found = answer && orNothing((): Installation => JSON.parse(answer.slice(MARK.length)));
      if (found) return resolve({ ...found, siteFolders: found.siteFolders.map(absolute) });
      if (typeof error?.code === 'string') return reject(error);
      if (error?.killed)
        return reject(new Error(`no answer in ${INTERPRETER_PATIENCE_SECONDS} seconds`));
      const said = stderr.trim().split('\n')[0];
      reject(new Error(`not a working Python 3 interpreter${said && ` (it said: ${said})`}`));
    }).stdin?.end();
  });
}
