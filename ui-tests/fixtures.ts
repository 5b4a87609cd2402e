/** Galata's JupyterLab page, with a few words for what a user of the extension does and sees. */
import fs from 'node:fs';
import path from 'node:path';

import {
  expect,
  type IJupyterLabPageFixture,
  JupyterLabPage,
  test as galata
} from '@jupyterlab/galata';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { Locator } from '@playwright/test';

export { expect };

// Galata gives JupyterLab 15 seconds to start, with no option for more. A busy machine needs longer.
const { waitForCondition } = JupyterLabPage.prototype;
JupyterLabPage.prototype.waitForCondition = function (condition, timeout = 90_000) {
  return waitForCondition.call(this, condition, timeout);
};

export const PYTHON_KERNEL = { name: 'python3', display_name: 'Python 3', language: 'python' };

/** A code cell's source, or the fields of any cell. */
export type CellSpec = string | Record<string, unknown>;

export class Lab {
  /** The notebook or file in front. */
  readonly view: Locator;
  readonly status: Locator;
  readonly underlines: Locator;
  readonly toasts: Locator;

  constructor(
    readonly page: IJupyterLabPageFixture,
    /** This test's own folder, from the server's root. */
    readonly folder: string
  ) {
    this.view = page.locator('.jp-Document:has(.cm-content:visible)').first();
    this.status = page.locator('.jp-typecheck-status');
    this.underlines = this.view.locator('.jp-typecheck-underline');
    this.toasts = page.locator('.Toastify__toast');
  }

  onDisk(name: string): string {
    return path.join(process.env.JUPYTERLAB_GALATA_ROOT_DIR!, this.folder, name);
  }

  write(name: string, content: string | Buffer): void {
    fs.mkdirSync(path.dirname(this.onDisk(name)), { recursive: true });
    fs.writeFileSync(this.onDisk(name), content);
  }

  readNotebook(name: string) {
    return JSON.parse(fs.readFileSync(this.onDisk(name), 'utf8'));
  }

  writeNotebook(name: string, specs: CellSpec[], metadata: object = {}): void {
    const cells = specs.map((spec, index) => {
      const fields = typeof spec === 'string' ? { source: spec } : spec;
      const code = !fields.cell_type && { cell_type: 'code', outputs: [], execution_count: null };
      return { id: `cell-${index}`, metadata: {}, ...code, ...fields };
    });
    metadata = { kernelspec: PYTHON_KERNEL, ...metadata };
    this.write(name, JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 }));
  }

  /** Opens a file. A notebook gets no kernel unless it asks for one. */
  async open(name: string, { kernel = false } = {}): Promise<void> {
    await this.command('docmanager:open', {
      path: `${this.folder}/${name}`,
      ...(!kernel && { kernelPreference: { shouldStart: false, canStart: false } })
    });
    await this.page.evaluate(
      () => (window.jupyterapp.shell.currentWidget as NotebookPanel).revealed
    );
    if (kernel) await this.kernelIsIdle();
  }

  async openNotebook(
    cells: CellSpec[],
    { name = 'test.ipynb', kernel = false, metadata = {} } = {}
  ): Promise<void> {
    this.writeNotebook(name, cells, metadata);
    await this.open(name, { kernel });
  }

  async command(id: string, args: object = {}): Promise<void> {
    await this.page.evaluate(
      async ([id, args]) => void (await window.jupyterapp.commands.execute(id, args as never)),
      [id, args] as const
    );
  }

  async palette(label: string): Promise<void> {
    await this.command('apputils:activate-command-palette');
    await this.page.locator('.jp-ModalCommandPalette input').fill(label);
    await this.page.locator('.lm-CommandPalette-item', { hasText: label }).first().click();
  }

  async setSetting(key: string, value: unknown, plugin = 'plugin'): Promise<void> {
    await this.page.evaluate(
      async ([plugin, key, value]) => {
        const registry = await window.galata.getPlugin('@jupyterlab/apputils-extension:settings');
        await registry!.set(`jupyterlab-typecheck:${plugin}`, key, value as never);
      },
      [plugin, key, value] as const
    );
  }

  cell(index: number): Locator {
    return this.view.locator(`.jp-Cell[data-windowed-list-index="${index}"]`);
  }

  /** Puts the cursor at the end of a cell. */
  async enter(index: number): Promise<void> {
    await this.cell(index).locator('.cm-content').click();
    await this.page.keyboard.press('ControlOrMeta+End');
  }

  /** Replaces a cell's text, as a paste does. */
  async setCell(index: number, text: string): Promise<void> {
    await this.enter(index);
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press('Escape');
  }

  /** Starts a cell, and does not wait for it. */
  async start(index: number): Promise<void> {
    await this.enter(index);
    await this.page.keyboard.press('ControlOrMeta+Enter');
  }

  async run(index: number): Promise<void> {
    await this.enter(index);
    await this.command('notebook:run-cell');
  }

  output(index: number): Locator {
    return this.cell(index).locator('.jp-OutputArea');
  }

  async restartKernel(): Promise<void> {
    await this.page.evaluate(async () => {
      const panel = window.jupyterapp.shell.currentWidget as NotebookPanel;
      await panel.sessionContext.restartKernel();
    });
  }

  /** A new visit, with nothing open. */
  async reload(): Promise<void> {
    await this.page.goto('?reset');
  }

  async kernelIsIdle(): Promise<void> {
    await expect(this.page.locator('#jp-main-statusbar')).toContainText('| Idle');
  }

  /** Waits until the check is over, so that what is absent is known to stay absent. */
  async settled(): Promise<void> {
    await expect(this.status).toHaveAttribute('data-state', 'done');
  }

  /** Waits for exactly these texts to be underlined, in order. */
  async expectUnderlined(texts: string[], within: Locator = this.view): Promise<void> {
    await expect(within.locator('.jp-typecheck-underline')).toHaveText(texts);
  }
}

export const test = galata.extend<{ lab: Lab }>({
  // Galata's filter for the kernels API spoils the answer to a restart.
  kernels: null,
  lab: async ({ page, tmpPath }, use) => {
    const faults: string[] = [];
    page.on('pageerror', error => {
      if (error.stack?.includes('jupyterlab-typecheck')) faults.push(error.stack);
    });
    await use(new Lab(page, tmpPath));
    expect(faults).toEqual([]);
  }
});
