// What `npm start` and `npm test` need on a fresh machine. It may import only Node's own modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';

export const project = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const isWindows = process.platform === 'win32';
const venv = path.join(project, '.venv');
export const pythonIn = folder =>
  path.join(folder, isWindows ? 'Scripts/python.exe' : 'bin/python');
export const venvPython = pythonIn(venv);
export const isRoot = process.getuid?.() === 0;
export const REQUIREMENTS = 'scripts/requirements';
export const CONSTRAINTS = `${REQUIREMENTS}/constraints.txt`;

/** Runs a command in the project's folder, and returns whether it succeeded. */
export function attempt(command, args, options = {}) {
  // npm and npx are batch files on Windows.
  const shell = isWindows && /^np[mx]$/.test(command);
  const result = spawnSync(command, args, { cwd: project, stdio: 'inherit', shell, ...options });
  if (result.error && options.stdio !== 'ignore') console.error(result.error.message);
  return result.status === 0;
}

export function run(command, args, options) {
  if (!attempt(command, args, options)) stop(`This failed: ${[command, ...args].join(' ')}`);
}

function stop(message) {
  console.error(message);
  process.exit(1);
}

function readOrNothing(...names) {
  const file = path.resolve(project, ...names);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

export function installNodePackages() {
  const wanted = JSON.parse(readOrNothing('package-lock.json')).packages;
  const present = JSON.parse(readOrNothing('node_modules/.package-lock.json') ?? '{}').packages;
  const isThere = ([name, { version, optional }]) =>
    name === '' || optional || present?.[name]?.version === version;
  if (Object.entries(wanted).every(isThere)) return;
  run('npm', [present ? 'install' : 'ci', '--ignore-scripts', '--no-audit', '--no-fund']);
}

function findPython() {
  const check = ['-c', 'import sys; sys.exit(sys.version_info < (3, 10))'];
  const names = process.env.PYTHON ? [process.env.PYTHON] : ['python3', 'python', 'py'];
  return (
    names.find(name => attempt(name, check, { stdio: 'ignore' })) ??
    stop(`Python 3.10 or later is needed. Tried: ${names.join(', ')}. PYTHON may name another.`)
  );
}

/** Runs a command in the project's folder, and returns what it printed. */
export function output(command, args) {
  const options = { cwd: project, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  const result = spawnSync(command, args, { ...options, maxBuffer: Infinity });
  if (result.status !== 0) stop(`This failed: ${[command, ...args].join(' ')}`);
  return result.stdout.trim();
}

/** `pip install` for an interpreter, through uv where that can stand in. Nothing is byte-compiled. */
export function pipInstall(python, args) {
  // uv does not read pip's settings, and would pass over an index that they name.
  const hasOwnIndex = /index/.test(output(venvPython, ['-m', 'pip', 'config', 'list']));
  const hasUv = attempt(venvPython, ['-c', 'import uv'], { stdio: 'ignore' });
  const installer =
    hasUv && !hasOwnIndex
      ? ['uv', 'pip', 'install', '--python', python]
      : ['pip', ...(python === venvPython ? [] : ['--python', python]), 'install', '--no-compile'];
  run(venvPython, ['-m', ...installer, '--quiet', ...args]);
}

/** Calls `install` unless the file `stamp` shows that it was done for these lists as they are now. */
export function installOnce(stamp, lists, install) {
  const wanted = lists.map(list => readOrNothing(list)).join('');
  if (readOrNothing(stamp) === wanted) return;
  console.log(`Installing the Python packages in ${lists[0]}`);
  install();
  fs.writeFileSync(stamp, wanted);
}

/**
 * Installs each list in `scripts/requirements/variants` into a folder of its own, which Python
 * does not search. A test puts one before the other packages: see `tests/support/packages.ts`.
 */
export function installPackageVariants() {
  const site = output(venvPython, ['-c', 'import sysconfig; print(sysconfig.get_path("purelib"))']);
  for (const file of fs.readdirSync(path.join(project, REQUIREMENTS, 'variants'))) {
    const list = `${REQUIREMENTS}/variants/${file}`;
    const folder = path.join(site, 'test-variants', path.parse(file).name);
    installOnce(path.join(folder, 'installed.txt'), [list], () => {
      fs.rmSync(folder, { recursive: true, force: true });
      pipInstall(venvPython, ['--no-deps', '--target', folder, '-r', list]);
    });
  }
}

/** Makes `.venv`, with the packages of `scripts/requirements/NAME.txt` and the built extension. */
export function installPythonPackages(...names) {
  if (!attempt(venvPython, ['-m', 'pip', '--version'], { stdio: 'ignore' })) {
    run(findPython(), ['-m', 'venv', '--clear', venv]);
  }
  for (const name of ['installer', ...names]) {
    const list = `${REQUIREMENTS}/${name}.txt`;
    installOnce(path.join(venv, `installed-${name}.txt`), [list, CONSTRAINTS], () =>
      pipInstall(venvPython, ['-r', list, '-c', CONSTRAINTS])
    );
  }
  const link = path.join(venv, 'share/jupyter/labextensions/jupyterlab-typecheck');
  fs.mkdirSync(path.dirname(link), { recursive: true });
  if (fs.lstatSync(link, { throwIfNoEntry: false })) return;
  fs.symlinkSync(path.join(project, 'jupyterlab_typecheck/labextension'), link, 'junction');
}

/** The environment of a shell in which `.venv` is active. */
export function venvEnvironment() {
  const key = Object.keys(process.env).find(name => name.toUpperCase() === 'PATH') ?? 'PATH';
  const folders = [path.dirname(venvPython), process.env[key]];
  return { ...process.env, VIRTUAL_ENV: venv, [key]: folders.join(path.delimiter) };
}

export function onPath(name) {
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map(folder => path.join(folder, name))
    .find(file => fs.existsSync(file));
}

/** The browser for the tests. Nothing means Playwright's own. */
export function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return process.env.CHROMIUM ?? names.map(onPath).find(Boolean);
}

export function installChromium() {
  if (findChromium()) return;
  const apt = (...args) => attempt('apt-get', ['--quiet', '--yes', ...args]);
  if (isRoot && onPath('apt-get') && apt('update') && apt('install', 'chromium')) return;
  run('npx', ['playwright', 'install', 'chromium']);
}
