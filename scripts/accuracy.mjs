// Prepares an interpreter and the command, and starts the measures in `accuracy`, which reads the
// arguments. See docs/accuracy.md.
import path from 'node:path';
import process from 'node:process';
import { parseArgs } from 'node:util';

import * as setup from './setup.mjs';

/** The crashes were recorded on this version. */
const PYTHON_VERSION = '3.12';
const REQUIREMENTS = 'accuracy/requirements.txt';
const home = path.join(setup.project, 'build/accuracy');

function pinnedPython() {
  const folder = path.join(home, 'python');
  const python = setup.pythonIn(folder);
  setup.installOnce(path.join(folder, 'installed.txt'), [REQUIREMENTS], () => {
    setup.installPythonPackages();
    const wanted = ['--python', PYTHON_VERSION, '--no-project'];
    setup.run(setup.venvPython, ['-m', 'uv', 'venv', '--quiet', '--clear', ...wanted, folder]);
    setup.pipInstall(python, ['--no-deps', '-r', REQUIREMENTS]);
  });
  return python;
}

const options = { python: { type: 'string' }, command: { type: 'string' } };
const { values } = parseArgs({ options, strict: false });

setup.installNodePackages();
if (!values.command) {
  const out = path.join(home, 'command');
  setup.run(process.execPath, ['scripts/build-cli.mjs', '--out', out]);
  const { build } = await import('esbuild');
  await build({
    entryPoints: [path.join(setup.project, 'accuracy/kernel/check.ts')],
    outfile: path.join(out, 'check-with-kernel.js'),
    bundle: true,
    platform: 'node',
    loader: { '.py': 'text' },
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': '__filename' },
    logLevel: 'error'
  });
}
const succeeded = setup.attempt(values.python ?? pinnedPython(), [
  '-m',
  'accuracy',
  ...process.argv.slice(2)
]);
process.exitCode = succeeded ? 0 : 1;
