/** The front ends besides JupyterLab. Galata cannot drive them, so these use a plain page. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import { expect, type Page, test } from '@playwright/test';

import { clickOn, pointAt } from './editing';
import { PROJECT, serve, spareAddress } from './servers';

async function expectTheTourChecked(page: Page): Promise<void> {
  const notebook = page.locator('.jp-Notebook');
  await expect(notebook.locator('.jp-typecheck-underline', { hasText: 'quantty' })).toBeVisible();
  await expect(notebook.locator('.jp-typecheck-reveal[data-kind="locals"]')).toContainText(
    'dict[str, float]'
  );
  await pointAt(notebook, 'orders[0].quantty');
  await expect(page.locator('.jp-typecheck-hover')).toContainText('list[Order]');
  await page.keyboard.press('ControlOrMeta+F8');
  await expect(page.getByRole('treeitem', { name: /quantty/ })).toBeVisible();
  await clickOn(notebook, 'print(orders');
  await page.keyboard.press('F12');
  await expect(
    page.locator('.jp-typecheck-viewer .cm-line', { hasText: 'def print(' }).first()
  ).toBeInViewport();
}

test('runs in Notebook 7', async ({ page, request }) => {
  const root = process.env.JUPYTERLAB_GALATA_ROOT_DIR!;
  fs.copyFileSync(path.join(PROJECT, 'examples/tour.ipynb'), path.join(root, 'notebook7.ipynb'));
  await page.goto('/notebooks/notebook7.ipynb');
  await expect(page.locator('#jp-NotebookLogo')).toBeVisible();
  await expectTheTourChecked(page);
  expect((await page.locator('.jp-typecheck-viewer').boundingBox())!.width).toBeGreaterThan(400);
  for (const { id } of await (await request.get('/api/sessions')).json()) {
    await request.delete(`/api/sessions/${id}`);
  }
});

test('runs in a static JupyterLite site, and asks no other host for anything', async ({
  page
}, info) => {
  execFileSync(process.execPath, ['scripts/build-lite.mjs'], { cwd: PROJECT, stdio: 'pipe' });
  const address = spareAddress(1);
  const site = path.join(PROJECT, 'build/lite/site');
  const stop = await serve(
    address,
    ['-m', 'http.server', address.port, '--bind', address.hostname, '--directory', site],
    info
  );
  try {
    const hosts = new Set<string>();
    page.context().on('request', request => hosts.add(new URL(request.url()).host));
    await page.goto(`${address}lab/index.html?path=tour.ipynb`);
    // The site has no kernel to offer.
    await page.locator('.jp-Dialog').getByRole('button').first().click();
    await expectTheTourChecked(page);
    expect([...hosts].filter(Boolean)).toEqual([address.host]);
  } finally {
    await stop();
  }
});
