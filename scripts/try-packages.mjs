// Installs the last commit in every way that is offered, each in a new environment outside the
// checkout, and uses what was installed. It takes several minutes, on Linux or macOS.
// Usage: node scripts/try-packages.mjs [wheel] [sdist] [pip-git] [npm-pack] [npm-git] [vsix]
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';

import * as setup from './setup.mjs';

/** The wheel is tried with the oldest JupyterLab that is supported, and the sdist with the newest. */
const OLDEST_JUPYTERLAB = 'jupyterlab==4.0.*';
const PORT = 8932;
const MISTAKE = 'total = 1 2';

setup.installNodePackages();
setup.installPythonPackages('start', 'test');
setup.installChromium();
const { chromium, expect } = await import('@playwright/test');
const { default: rpc } = await import('vscode-jsonrpc/node.js');

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'try-packages-'));
const at = (...names) => path.join(scratch, ...names);
const gitUrl = `git+${pathToFileURL(at('clone'))}`;
setup.run('git', ['clone', '--quiet', setup.project, at('clone')]);

const cell = {
  cell_type: 'code',
  source: MISTAKE,
  metadata: {},
  outputs: [],
  execution_count: null
};
const metadata = { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } };
fs.mkdirSync(at('work'));
fs.writeFileSync(
  at('work/mistake.ipynb'),
  JSON.stringify({ cells: [cell], metadata, nbformat: 4, nbformat_minor: 4 })
);

async function tryCommand(command) {
  const result = spawnSync(command, ['mistake.ipynb'], { cwd: at('work'), encoding: 'utf8' });
  assert.equal(result.status, 1, result.stdout + result.stderr);
  assert.match(result.stdout, /Found 1 error/);
  await tryServer(command);
}

async function tryServer(command, ...args) {
  const server = spawn(command, [...args, '--lsp'], { cwd: at('work'), timeout: 60_000 });
  const exited = once(server, 'exit');
  const client = rpc.createMessageConnection(server.stdout, server.stdin);
  client.onClose(() => client.dispose());
  client.listen();
  await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  const uri = pathToFileURL(at('work/mistake.py')).href;
  const textDocument = { uri, languageId: 'python', version: 1, text: MISTAKE };
  await client.sendNotification('textDocument/didOpen', { textDocument });
  const { items } = await client.sendRequest('textDocument/diagnostic', { textDocument });
  assert.deepEqual(
    items.map(({ code }) => code),
    ['syntax']
  );
  await client.sendRequest('shutdown');
  await client.sendNotification('exit');
  assert.deepEqual(await exited, [0, null]);
}

function requireLicences(folder, ...names) {
  const files = fs.readdirSync(folder, { recursive: true });
  for (const name of names) {
    assert.ok(
      files.some(file => name.test(file)),
      `${folder} has no file that matches ${name}`
    );
  }
}

async function tryExtension(bin) {
  const options = ['--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${PORT}`];
  const quiet = ['--log-level=ERROR', '--LabApp.extension_manager=readonly'];
  const token = crypto.randomUUID();
  const server = spawn(path.join(bin, 'jupyter-lab'), [...options, ...quiet], {
    cwd: at('work'),
    stdio: 'ignore',
    env: { ...process.env, JUPYTER_TOKEN: token, JUPYTER_CONFIG_DIR: path.join(bin, '../config') }
  });
  const stopped = once(server, 'exit');
  const browser = await chromium.launch({ executablePath: setup.findChromium() });
  try {
    const page = await browser.newPage();
    const url = `http://127.0.0.1:${PORT}/lab/tree/mistake.ipynb?token=${token}`;
    await expect(() => page.goto(url)).toPass({ timeout: 60_000 });
    await expect(page.locator('.jp-typecheck-underline')).toHaveText('2', { timeout: 60_000 });
    await expect(page.locator('.jp-typecheck-status')).toHaveText('Types: Standard · 1 error');
  } finally {
    await browser.close();
    server.kill();
    await stopped;
  }
}

function built(extension) {
  if (!fs.existsSync(at('built'))) {
    setup.run(setup.venvPython, ['-m', 'build', '--outdir', at('built'), at('clone')]);
  }
  return at(
    'built',
    fs.readdirSync(at('built')).find(name => name.endsWith(extension))
  );
}

async function tryPip(name, source, jupyterlab) {
  const bin = at(name, 'bin');
  setup.run(setup.venvPython, ['-m', 'venv', at(name)]);
  setup.run(path.join(bin, 'pip'), ['install', '--quiet', source, jupyterlab]);
  const command = path.join(bin, 'nbtypecheck');
  await tryCommand(command);
  const withoutNode = spawnSync(command, [], { env: { PATH: bin }, encoding: 'utf8' });
  assert.deepEqual([withoutNode.status, /needs Node/.test(withoutNode.stderr)], [2, true]);
  requireLicences(
    at(name),
    /jupyterlab_typecheck-.*LICENSE$/,
    ...[/cli.THIRD-PARTY/, /cli.stubs.LICENSE/, /checker.THIRD-PARTY/, /checker.stubs.LICENSE/]
  );
  await tryExtension(bin);
}

async function tryNpm(name, source) {
  fs.mkdirSync(at(name));
  fs.writeFileSync(at(name, 'package.json'), '{ "type": "module" }');
  setup.run('npm', ['install', '--no-audit', '--no-fund', source], { cwd: at(name) });
  await tryCommand(at(name, 'node_modules/.bin/nbtypecheck'));
  const installed = at(name, 'node_modules/jupyterlab-typecheck');
  requireLicences(installed, /^LICENSE$/, /THIRD-PARTY/, /stubs.LICENSE/);
}

function npmInClone(...args) {
  const cwd = at('clone');
  if (!fs.existsSync(path.join(cwd, 'node_modules'))) setup.run('npm', ['ci'], { cwd });
  setup.run('npm', args, { cwd });
}

/** `npm test -- vscode` tries it in an editor. */
async function tryVsix(name) {
  npmInClone('run', '--silent', 'build:vscode');
  setup.run(setup.venvPython, [
    '-m',
    'zipfile',
    '-e',
    at('clone/build/nbtypecheck.vsix'),
    at(name)
  ]);
  const { main } = JSON.parse(fs.readFileSync(at(name, 'extension/package.json'), 'utf8'));
  setup.run(process.execPath, ['--check', at(name, 'extension', main)]);
  requireLicences(
    at(name, 'extension'),
    /^LICENSE/,
    /^THIRD-PARTY/,
    /server.THIRD-PARTY/,
    /stubs.LICENSE/
  );
  await tryServer(process.execPath, at(name, 'extension/server/nbtypecheck.js'));
}

function packed() {
  npmInClone('pack', '--silent', '--pack-destination', scratch);
  return at(fs.readdirSync(scratch).find(name => name.endsWith('.tgz')));
}

const WAYS = {
  wheel: name => tryPip(name, built('.whl'), OLDEST_JUPYTERLAB),
  sdist: name => tryPip(name, built('.tar.gz'), 'jupyterlab'),
  'pip-git': name => tryPip(name, gitUrl, 'jupyterlab'),
  'npm-pack': async name => {
    await tryNpm(name, packed());
    const installed = fs.readdirSync(at(name, 'node_modules')).filter(each => each[0] !== '.');
    assert.deepEqual(installed, ['jupyterlab-typecheck']);
  },
  'npm-git': name => tryNpm(name, gitUrl),
  vsix: tryVsix
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
  assert.ok(Object.hasOwn(WAYS, name), `Choose from ${Object.keys(WAYS).join(', ')}`);
  await WAYS[name](name);
  console.log(`${name}: works`);
}
fs.rmSync(scratch, { recursive: true });
