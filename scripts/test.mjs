// Installs what the checks need and runs them all, even after one has failed.
// Usage: node scripts/test.mjs [STEP…]   or   node scripts/test.mjs STEP -- ARGUMENT…
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';

import * as setup from './setup.mjs';

const python = (...args) => [setup.venvPython, '-m', ...args];
const STEPS = {
  build: ['npm', 'run', '--silent', 'build'],
  eslint: ['npx', 'eslint', '.'],
  prettier: ['npx', 'prettier', '--check', '.'],
  ruff: python('ruff', 'check'),
  'ruff-format': python('ruff', 'format', '--check'),
  tsc: ['npx', 'tsc'],
  // In pyproject.toml, `strict` would also apply to every notebook under this folder.
  mypy: python('mypy', '--strict', 'jupyterlab_typecheck', 'accuracy'),
  imports: [process.execPath, 'scripts/check-imports.mjs'],
  jest: ['npx', 'jest'],
  pytest: python('pytest', '-q'),
  ui: ['npx', 'playwright', 'test', '--config', 'ui-tests']
};
/** These run only by name, because each needs a large program on PATH. conda-forge has both. */
const LARGE_STEPS = {
  vscode: { program: 'code-server', build: 'build:vscode', config: 'editors/vscode/tests' },
  firefox: { program: 'geckodriver', build: 'build', config: 'ui-tests/firefox.config.mjs' }
};
/** This runs only by name too, with the Python that TORCH_PYTHON names. */
const TORCH_STEP = ['npx', 'jest', 'tests/learning'];
const left = [...Object.keys(LARGE_STEPS), 'torch'];
const known = [...Object.keys(STEPS), ...left];

const words = process.argv.slice(2);
const split = words.includes('--') ? words.indexOf('--') : words.length;
const names = split > 0 ? words.slice(0, split) : Object.keys(STEPS);
const unknown = names.filter(name => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No such step: ${unknown.join(', ')}. Choose from ${known.join(', ')}.`);
  process.exit(2);
}

setup.installNodePackages();
setup.installPythonPackages('start', 'test', 'lite');
setup.installPackageVariants();
if (names.includes('ui') || names.includes('vscode')) setup.installChromium();

/** The browser tests wait much of their time, so in a whole run they go beside the steps after the build. */
const BESIDE = names.includes('ui') && split === 0 ? 'ui' : undefined;
const besideLog = path.join(setup.project, 'build/ui-tests.log');
let beside;

function startBeside() {
  const [command, ...args] = STEPS[BESIDE];
  const log = fs.openSync(besideLog, 'w');
  const options = { cwd: setup.project, env: setup.venvEnvironment(), stdio: ['ignore', log, log] };
  beside = once(spawn(command, args, { ...options, shell: process.platform === 'win32' }), 'exit');
  // The steps that follow give way to the browser, whose tests have time limits.
  os.setPriority(os.constants.priority.PRIORITY_LOW);
}

function fails(name) {
  console.log(`\n== ${name}`);
  const large = LARGE_STEPS[name];
  if (large && !setup.onPath(large.program)) {
    console.error(`This step needs ${large.program} on PATH; see docs/contributing.md.`);
    return true;
  }
  if (name === 'torch' && !process.env.TORCH_PYTHON) {
    console.error('This step needs TORCH_PYTHON; see docs/contributing.md.');
    return true;
  }
  if (large && !setup.attempt('npm', ['run', '--silent', large.build])) return true;
  const step = large
    ? ['npx', 'playwright', 'test', '--config', large.config]
    : (STEPS[name] ?? TORCH_STEP);
  const [command, ...args] = [...step, ...words.slice(split + 1)];
  return !setup.attempt(command, args, { env: setup.venvEnvironment() });
}

const failed = [];
for (const name of names) {
  if (name === BESIDE) {
    const [status] = await beside;
    console.log(`\n== ${name}\n${fs.readFileSync(besideLog, 'utf8')}`);
    if (status !== 0) failed.push(name);
  } else if (fails(name)) failed.push(name);
  if (name === 'build' && BESIDE) startBeside();
}
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll checks passed.');
if (split === 0)
  console.log(`Left out: ${left.join(', ')}. Run them with: npm test -- ${left.join(' ')}`);
process.exitCode = failed.length > 0 ? 1 : 0;
