/** A code-server of the test's own, with the built `.vsix` installed. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { test as base, expect, type Page } from '@playwright/test';

import { onPath } from '../../../scripts/setup.mjs';

const VSIX = path.resolve(__dirname, '../../../build/nbtypecheck.vsix');
const PORT = process.env.UI_TEST_PORT ?? '8933';
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'files.autoSave': 'off',
  'remote.autoForwardPorts': false,
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true
};

export class Editor {
  readonly scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'nbtypecheck-vscode-'));
  readonly status;
  stop = async (): Promise<unknown> => undefined;

  constructor(private readonly page: Page) {
    this.status = page.locator('.statusbar-item', { hasText: 'Types:' });
  }

  /** Names start from the scratch folder, in which `work` is the workspace. */
  write(name: string, content: string | object): void {
    const file = path.join(this.scratch, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      typeof content === 'string' ? content : JSON.stringify(content, null, 1)
    );
  }

  read(name: string): string {
    return fs.readFileSync(path.join(this.scratch, name), 'utf8');
  }

  /** An extension of that id whose `activate` gives the value of an expression. */
  standIn(id: string, api: string): void {
    const [publisher, name] = id.split('.');
    const manifest = {
      publisher,
      name,
      version: '1.0.0',
      engines: { vscode: '^1.90.0' },
      main: 'main.js',
      activationEvents: []
    };
    this.write(`extensions/${id}-1.0.0/package.json`, manifest);
    this.write(
      `extensions/${id}-1.0.0/main.js`,
      `const vscode = require('vscode'); exports.activate = () => (${api});`
    );
  }

  async start(settings: object = {}): Promise<void> {
    const at = (name: string) => path.join(this.scratch, name);
    this.write('data/User/settings.json', { ...SETTINGS, ...settings });
    const password = crypto.randomUUID();
    const env = {
      ...process.env,
      // code-server runs on the first Node that it finds, and needs the one that came with it.
      PATH: [path.dirname(onPath('code-server')), process.env.PATH].join(path.delimiter),
      PASSWORD: password,
      EXTENSIONS_GALLERY: '{}',
      XDG_DATA_HOME: at('xdg'),
      XDG_CACHE_HOME: at('xdg')
    };
    const places = [
      '--config',
      at('config.yaml'),
      '--user-data-dir',
      at('data'),
      '--extensions-dir',
      at('extensions')
    ];
    execFileSync('code-server', [...places, '--install-extension', VSIX], { env });
    const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust'];
    const server = spawn(
      'code-server',
      [...places, ...quiet, '--bind-addr', `127.0.0.1:${PORT}`, at('work')],
      { env, stdio: 'ignore', detached: true }
    );
    const stopped = once(server, 'exit');
    this.stop = () => (process.kill(-server.pid!), stopped);
    await expect(() => this.page.goto(`http://localhost:${PORT}/`)).toPass();
    await this.page.locator('input[type=password]').fill(password);
    await this.page.keyboard.press('Enter');
  }

  async open(name: string): Promise<void> {
    await this.page.locator('.explorer-item', { hasText: name }).dblclick();
  }

  async command(label: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${label}`);
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: label })
      .first()
      .click();
  }
}

export const test = base.extend<{ editor: Editor }>({
  editor: async ({ page }, use) => {
    const editor = new Editor(page);
    await use(editor);
    await editor.stop();
    fs.rmSync(editor.scratch, { recursive: true, force: true, maxRetries: 5 });
  }
});
