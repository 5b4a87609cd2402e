// Installs what the checks need and runs them all, even after one has failed.
// Usage: node scripts/test.mjs [STEP…]   or   node scripts/test.mjs STEP -- ARGUMENT…
import process from 'node:process';

import * as setup from './setup.mjs';

const python = (...args) => [setup.venvPython, '-m', ...args];
const STEPS = {
  eslint: ['npx', 'eslint', '.'],
  prettier: ['npx', 'prettier', '--check', '.'],
  ruff: python('ruff', 'check'),
  'ruff-format': python('ruff', 'format', '--check'),
  tsc: ['npx', 'tsc'],
  // In pyproject.toml, `strict` would also apply to every notebook under this folder.
  mypy: python('mypy', '--strict', 'jupyterlab_typecheck', 'accuracy'),
  imports: [process.execPath, 'scripts/check-imports.mjs'],
  build: ['npm', 'run', '--silent', 'build'],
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

const failed = names.filter(name => {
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
});
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll checks passed.');
if (split === 0)
  console.log(`Left out: ${left.join(', ')}. Run them with: npm test -- ${left.join(' ')}`);
process.exitCode = failed.length > 0 ? 1 : 0;
