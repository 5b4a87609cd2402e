/** The main path in Firefox. */
import fs from 'node:fs';
import path from 'node:path';

import { expect, test } from '@playwright/test';

import { startFirefox } from './webDriver';

const UNDERLINE = '.jp-typecheck-underline';

test('underlines, fixes, lists problems and reads packages through the kernel', async ({
  baseURL
}) => {
  const sources = ['import pandas as pd\nsizes = [1, 2]\nreveal_locals()', 'pd.read_cvs', ''];
  const notebook = {
    cells: sources.map(source => ({
      cell_type: 'code',
      source,
      metadata: {},
      outputs: [],
      execution_count: null
    })),
    metadata: { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } },
    nbformat: 4,
    nbformat_minor: 4
  };
  fs.writeFileSync(
    path.join(process.env.JUPYTERLAB_GALATA_ROOT_DIR!, 'firefox.ipynb'),
    JSON.stringify(notebook)
  );
  const firefox = await startFirefox();
  const texts = (selector: string) =>
    expect.poll(() => firefox.texts(selector), { timeout: 120_000 });
  try {
    await firefox.send('/url', { url: `${baseURL}/lab/tree/firefox.ipynb?reset` });
    await texts(UNDERLINE).toEqual(['read_cvs']);
    await texts('.jp-Cell td').toContain('list[int]');

    await firefox.click('.jp-Cell[data-windowed-list-index="2"] .cm-content');
    await firefox.type('sizes.nope + 1');
    await texts(UNDERLINE).toEqual(['read_cvs', 'nope']);
    await texts('.jp-typecheck-status').toEqual(['Types: Standard · 2 errors']);

    await firefox.click('.lm-TabBar-tab[data-id="jp-typecheck-problems"]');
    await texts('.jp-typecheck-place').toEqual([
      expect.stringContaining('did you mean "read_csv"'),
      expect.stringContaining('has no attribute "nope"')
    ]);

    await firefox.hover(UNDERLINE);
    await texts('.cm-tooltip button').toContain('Change to "read_csv"');
    await firefox.click('.cm-tooltip button');
    await texts(UNDERLINE).toEqual(['nope']);
  } finally {
    await firefox.stop();
  }
});
