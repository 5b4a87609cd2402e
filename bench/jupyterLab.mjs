// A JupyterLab server of the benchmark's own, and visits to it in Chromium.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { isRoot, venvEnvironment, venvPython } from '../scripts/setup.mjs';
import { scratch } from './tools.mjs';

/* global window */

export const EXTENSION = 'jupyterlab-typecheck';
const PATIENCE_MS = 120_000;

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** `files` go in the server's root. `config` adds to the server's configuration. */
export async function startJupyterLab(name, files, config = {}) {
  const home = path.join(scratch, 'lab', name);
  const root = path.join(home, 'root');
  fs.rmSync(home, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) write(path.join(root, file), text);
  const [port, token] = [await freePort(), randomUUID()];
  write(
    path.join(home, 'config/jupyter_server_config.json'),
    JSON.stringify({
      ServerApp: { ip: '127.0.0.1', port, port_retries: 0, allow_root: isRoot, root_dir: root },
      IdentityProvider: { token },
      LabApp: {
        open_browser: false,
        expose_app_in_browser: true,
        extension_manager: 'readonly',
        news_url: null,
        check_for_updates_class: 'jupyterlab.NeverCheckForUpdate'
      },
      LanguageServerManager: { autodetect: false },
      ...config
    })
  );
  const env = {
    ...venvEnvironment(),
    JUPYTER_CONFIG_DIR: path.join(home, 'config'),
    JUPYTER_DATA_DIR: path.join(home, 'data'),
    IPYTHONDIR: path.join(home, 'ipython')
  };
  const log = path.join(home, 'server.log');
  const stdio = ['ignore', 'ignore', fs.openSync(log, 'w')];
  const server = spawn(venvPython, ['-m', 'jupyterlab'], { cwd: root, env, stdio });
  const exited = once(server, 'exit');
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${origin}/api`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`JupyterLab did not start: see ${log}`);
    await sleep(200);
  }

  return {
    /** A first visit, with nothing cached. Gives the page and the time JupyterLab took to start. */
    async visit(browser, { withExtension }) {
      write(
        path.join(home, 'config/labconfig/page_config.json'),
        JSON.stringify({ disabledExtensions: { [EXTENSION]: !withExtension } })
      );
      const context = await browser.newContext({ viewport: { width: 1200, height: 900 } });
      context.setDefaultTimeout(PATIENCE_MS);
      const downloads = [];
      context.on('request', request => downloads.push(request));
      const page = await context.newPage();
      await page.goto(`${origin}/lab/workspaces/${randomUUID()}?token=${token}`);
      await page.waitForFunction(() => window.jupyterapp);
      const { startMs, isLoaded } = await page.evaluate(async name => {
        await window.jupyterapp.restored;
        const startMs = performance.now();
        return { startMs, isLoaded: window.jupyterapp.hasPlugin(`${name}:plugin`) };
      }, EXTENSION);
      if (isLoaded !== withExtension) throw new Error(`${EXTENSION} is loaded: ${isLoaded}`);
      return { page, startMs, downloads };
    },
    stop: () => (server.kill(), exited)
  };
}

export function openNotebook(page, file) {
  return page.evaluate(async path => {
    const panel = await window.jupyterapp.commands.execute('docmanager:open', { path });
    await panel.revealed;
  }, file);
}

export function kernelIsIdle(page) {
  return page.locator('#jp-main-statusbar', { hasText: '| Idle' }).waitFor();
}

/** Puts the cursor after the first `text` in a cell. */
export function placeCursor(page, cell, text) {
  return page.evaluate(
    async ([index, text]) => {
      const notebook = window.jupyterapp.shell.currentWidget.content;
      notebook.activeCellIndex = index;
      await notebook.scrollToItem(index, 'center');
      await notebook.activeCell.ready;
      notebook.mode = 'edit';
      const { editor } = notebook.activeCell;
      const offset = editor.model.sharedModel.getSource().indexOf(text) + text.length;
      editor.focus();
      editor.setCursorPosition(editor.getPositionAt(offset));
    },
    [cell, text]
  );
}

/** Ends a visit, and its kernels. */
export async function leave(page) {
  await page.evaluate(() => window.jupyterapp.serviceManager.sessions.shutdownAll());
  await page.context().close();
}
