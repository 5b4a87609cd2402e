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

const words = process.argv.slice(2);
const split = words.includes('--') ? words.indexOf('--') : words.length;
const names = split > 0 ? words.slice(0, split) : Object.keys(STEPS);
const unknown = names.filter(name => !Object.hasOwn(STEPS, name));
if (unknown.length > 0) {
  console.error(
    `No such step: ${unknown.join(', ')}. Choose from ${Object.keys(STEPS).join(', ')}.`
  );
  process.exit(2);
}

setup.installNodePackages();
setup.installPythonPackages('start', 'test', 'lite');
setup.installPackageVariants();
if (names.includes('ui')) setup.installChromium();

const failed = names.filter(name => {
  console.log(`\n== ${name}`);
  const [command, ...args] = [...STEPS[name], ...words.slice(split + 1)];
  return !setup.attempt(command, args, { env: setup.venvEnvironment() });
});
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll checks passed.');
process.exitCode = failed.length > 0 ? 1 : 0;
