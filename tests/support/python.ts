/** Has the Python in `.venv` run programs, as the judge of what the checker says about them. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { PYTHON, variantFolder } from './packages';

export interface Runnable {
  readonly cells: readonly string[];
  /** By path within the working folder. */
  readonly files?: Record<string, string>;
}

export interface Raised {
  /** The exception's class and message. */
  readonly error: string;
  /** The program's statements in the traceback, outermost first. Cells and lines count from 0. */
  readonly places: readonly { cell: number; first: number; last: number }[];
}

/** Runs a script of this folder, which reads JSON and writes JSON into the file that it is given. */
export function askPython<T>(
  script: string,
  input: unknown,
  { variants = [], python = PYTHON }: { variants?: readonly string[]; python?: string } = {}
): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nbtypecheck-'));
  const results = path.join(folder, 'results.json');
  const PYTHONPATH = variants.map(variantFolder).join(path.delimiter);
  try {
    execFileSync(python, [path.join(__dirname, script), results], {
      input: JSON.stringify(input),
      env: { ...process.env, MPLBACKEND: 'Agg', PYTHONPATH },
      stdio: ['pipe', 'ignore', 'pipe']
    });
    return JSON.parse(fs.readFileSync(results, 'utf8'));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** What each program raised. One goes on after a statement that raises. Give many at once: imports are slow. */
export function runPrograms(
  programs: readonly Runnable[],
  variants?: readonly string[]
): Raised[][] {
  return askPython('run_programs.py', programs, { variants });
}
