// Installs and builds what is measured, and says how each tool is started.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { project, run, venvPython } from '../scripts/setup.mjs';

export const US = 'nbtypecheck';
export const scratch = path.join(project, 'build/bench');
export const commandFolder = path.join(scratch, 'command');
const peerEnvironment = path.join(scratch, 'peers');
const peer = name => path.join(peerEnvironment, 'bin', name);
const pyright = name => [process.execPath, path.join(project, 'node_modules/pyright', name)];
const ourScript = path.join(commandFolder, 'nbtypecheck.js');
export const OUR_COMMAND = [process.execPath, ourScript, '--python', venvPython];

/** Standard output is kept for the report. */
export function prepare(command, ...args) {
  run(command, args, { stdio: ['ignore', 2, 2] });
}

export function installPeers() {
  if (!fs.existsSync(peer('pip'))) prepare(venvPython, '-m', 'venv', peerEnvironment);
  prepare(
    peer('pip'),
    'install',
    '-q',
    '--disable-pip-version-check',
    '-r',
    'bench/requirements.txt'
  );
}

/** It is only read, so it needs none of its dependencies. Gives the folder that it is in. */
export function installTorch() {
  const folder = path.join(scratch, 'torch');
  if (!fs.existsSync(path.join(folder, 'torch')))
    prepare(
      peer('pip'),
      'install',
      '-q',
      '--no-deps',
      '--no-compile',
      '--target',
      folder,
      'torch==2.16.0'
    );
  return folder;
}

export function buildCommand() {
  prepare(process.execPath, 'scripts/build-cli.mjs', '--out', commandFolder);
}

const checkWithUs = [...OUR_COMMAND, 'sample.ipynb'];

/** Each checks the sample in the working folder, and keeps no result from an earlier run. */
export const COMMANDS = {
  [US]: checkWithUs,
  // With nowhere to keep V8's compiled code, as in the first run after an install.
  [`${US}, first run`]: ['env', 'NBTYPECHECK_CACHE_DIR=/dev/null', ...checkWithUs],
  ty: [peer('ty'), 'check', '--output-format', 'concise', 'sample.py'],
  pyrefly: [peer('pyrefly'), 'check', '--output-format', 'min-text', 'sample.py'],
  pyright: [...pyright('index.js'), 'sample.py'],
  mypy: [peer('mypy'), '--cache-dir', '/dev/null', '--python-executable', venvPython, 'sample.py']
};

export const LANGUAGE_SERVERS = {
  ty: [peer('ty'), 'server'],
  pyrefly: [peer('pyrefly'), 'lsp'],
  pyright: [...pyright('langserver.index.js'), '--stdio']
};

/** Points every peer at `.venv`. They also keep the tools from this project's own settings. */
export const CONFIG_FILES = {
  'ty.toml': `[environment]\npython = ${JSON.stringify(path.join(project, '.venv'))}\n`,
  'pyrefly.toml': [
    `python-interpreter-path = ${JSON.stringify(venvPython)}`,
    'use-ignore-files = false',
    'disable-project-excludes-heuristics = true'
  ].join('\n'),
  'pyrightconfig.json': JSON.stringify({ venvPath: project, venv: '.venv' }),
  'mypy.ini': '[mypy]\ncheck_untyped_defs = True\nignore_missing_imports = True\n'
};

export function peerVersions() {
  const versionOf = (command, ...args) =>
    /\d+(\.\d+)+/.exec(execFileSync(command, [...args, '--version'], { encoding: 'utf8' }))[0];
  return {
    ...Object.fromEntries(['ty', 'pyrefly', 'mypy'].map(name => [name, versionOf(peer(name))])),
    pyright: versionOf(...pyright('index.js'))
  };
}
