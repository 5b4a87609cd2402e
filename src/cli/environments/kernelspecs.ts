/** Finds an installed kernelspec in the folders where Jupyter looks. */
import { homedir } from 'node:os';
import * as path from 'node:path';
import { isRecord } from '../../base/json';
import { absolute, orNothing, type Disk } from '../disk';
import { IS_WINDOWS, isPythonName, onPath } from './interpreter';
import { prefixOf } from './layout';

export interface Kernelspec {
  /** Its interpreter, or the folder of its environment. */
  readonly python: string;
  /** The `PYTHONPATH` that it sets, as Spark's kernels do. */
  readonly pythonPath: string | undefined;
}

/** Every environment has a kernel of this name, so it says nothing of which one is meant. */
const DEFAULT_KERNEL = 'python3';

/** `prefixes` are environments whose own kernelspecs count. */
export function findKernelspec(
  disk: Disk,
  name: string,
  prefixes: readonly string[]
): Kernelspec | undefined {
  const wanted = name.toLowerCase();
  if (wanted === DEFAULT_KERNEL) return undefined;
  const shared = [...prefixes, ...onPath(['jupyter', 'python3', 'python']).map(prefixOf)];
  for (const { folder, prefix } of dataFolders(shared)) {
    const kernels = absolute(path.join(folder, 'kernels'));
    const entry = [...(disk.list(kernels)?.keys() ?? [])].find(one => one.toLowerCase() === wanted);
    const text = entry && disk.read(`${kernels}/${entry}/kernel.json`);
    if (text) return readKernelspec(text, prefix);
  }
  return undefined;
}

function dataFolders(prefixes: readonly string[]): { folder: string; prefix?: string }[] {
  const { JUPYTER_PATH = '', PROGRAMDATA } = process.env;
  const system = IS_WINDOWS ? [PROGRAMDATA] : ['/usr/local/share', '/usr/share'];
  return [
    ...[...JUPYTER_PATH.split(path.delimiter), userFolder()].map(folder => ({ folder })),
    ...prefixes.map(prefix => ({ folder: path.join(prefix, 'share/jupyter'), prefix })),
    ...system.map(base => ({ folder: base ? path.join(base, 'jupyter') : '' }))
  ].filter(({ folder }) => folder !== '');
}

function userFolder(): string {
  const { JUPYTER_DATA_DIR, XDG_DATA_HOME, APPDATA = homedir() } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (IS_WINDOWS) return path.join(APPDATA, 'jupyter');
  if (process.platform === 'darwin') return path.join(homedir(), 'Library/Jupyter');
  return path.join(XDG_DATA_HOME || path.join(homedir(), '.local/share'), 'jupyter');
}

function readKernelspec(text: string, prefix: string | undefined): Kernelspec | undefined {
  const spec: unknown = orNothing(() => JSON.parse(text));
  if (!isRecord(spec) || !Array.isArray(spec.argv)) return undefined;
  // A launcher such as `env` or `conda run` may come first.
  const named = spec.argv.map(String).find(isPythonName);
  // Jupyter takes a bare `python` for its own, which is the one that the kernelspec came with.
  const python = named && path.isAbsolute(named) ? named : named === spec.argv[0] && prefix;
  const pythonPath = isRecord(spec.env) ? spec.env.PYTHONPATH : undefined;
  if (!python) return undefined;
  return { python, pythonPath: typeof pythonPath === 'string' ? pythonPath : undefined };
}
