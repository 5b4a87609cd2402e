/** The real packages in `.venv`, which `npm test` installs from scripts/requirements. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { describedEnvironment, type PythonEnvironment } from '../../src/base/python';
import { absolute, createDisk } from '../../src/cli/disk';
import type { FileSystem } from '../../src/modules/fileSystem';
import { testFiles } from './files';

const project = path.resolve(__dirname, '../..');
const executable = process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python';
export const PYTHON = path.join(project, '.venv', executable);

let described: PythonEnvironment | undefined;

export function describeEnvironment(python: string): PythonEnvironment {
  // The project is on the search path only for the import: it is not among the packages.
  const probe = `import json, sys
sys.path.insert(0, sys.argv[1])
from jupyterlab_typecheck.kernel.environment import describe_environment
del sys.path[0]
print(json.dumps(describe_environment()))`;
  const answer = execFileSync(python, ['-I', '-c', probe, project], { encoding: 'utf8' });
  return describedEnvironment(JSON.parse(answer), absolute);
}

/** `variants` name lists in scripts/requirements/variants, whose packages go before the others. */
export function realEnvironment(...variants: string[]): PythonEnvironment {
  described ??= describeEnvironment(PYTHON);
  const packageFolders = [...variants.map(variantFolder), ...described.packageFolders];
  return { ...described, packageFolders };
}

export function variantFolder(name: string): string {
  const found = realEnvironment()
    .packageFolders.map(folder => `${folder}/test-variants/${name}`)
    .find(folder => fs.existsSync(folder));
  if (!found) throw new Error(`The variant "${name}" is not installed. Run \`npm test\` once.`);
  return found;
}

/** Like `testFiles`, with the real packages too. Share one program among tests: it reads them once. */
export function filesWithPackages(
  extra: Record<string, string> = {},
  { packageFolders } = realEnvironment()
): FileSystem {
  const [disk, invented] = [createDisk(false), testFiles(extra)];
  const holderOf = (place: string) =>
    packageFolders.some(folder => `${place}/`.startsWith(`${folder}/`)) ? disk : invented;
  return {
    ...invented,
    list: folder => holderOf(folder).list(folder),
    read: file => holderOf(file).read(file)
  };
}
