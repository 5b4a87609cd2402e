import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';

export const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'nbtypecheck-')));
export const built = path.join(scratch, 'built');
export const script = path.join(built, 'nbtypecheck.js');
/** With no Python on it, so that results do not depend on the machine. */
export const bareEnv = { PATH: '', NBTYPECHECK_CACHE_DIR: path.join(scratch, 'cache') };

beforeAll(() => {
  const build = path.resolve(__dirname, '../../scripts/build-cli.mjs');
  execFileSync(process.execPath, [build, '--out', built]);
}, 120_000);
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));
jest.setTimeout(60_000);

/** A folder with these files, and a way to run the command in it. */
export function project(files: Record<string, string | Buffer>) {
  const folder = fs.mkdtempSync(path.join(scratch, 'my project '));
  const write = (name: string, content: string | Buffer) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (argv: string[], env = {}) =>
    spawnSync(process.execPath, [script, ...argv], {
      cwd: folder,
      env: { ...bareEnv, ...env },
      encoding: 'utf8'
    });
  const json = (argv: string[], env = {}) =>
    JSON.parse(run(['--format=json', ...argv], env).stdout);
  return { folder, write, run, json };
}

/** A string is a code cell. */
export function notebook(cells: (string | object)[], metadata = {}): string {
  const stored = cells.map(cell =>
    typeof cell === 'string'
      ? { cell_type: 'code', metadata: {}, outputs: [], source: cell.split(/(?<=\n)/) }
      : cell
  );
  return JSON.stringify({ cells: stored, metadata, nbformat: 4, nbformat_minor: 4 }, null, 1);
}

export type Project = ReturnType<typeof project>;
