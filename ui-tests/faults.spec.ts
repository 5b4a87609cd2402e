import { expect, test } from './fixtures';

const NUMPY_MISTAKE = 'import numpy as np\nnp.zeroes(3)';
const WORKER_SCRIPT = '**/checker/worker.js*';

test('a worker that dies or crashes is replaced, and work goes on meanwhile', async ({
  lab,
  page
}) => {
  await lab.openNotebook(['first', 'print(6 * 7)'], { kernel: true });
  await lab.expectUnderlined(['first']);

  // The new worker is held back, so that the failure can be seen.
  let release = () => {};
  const released = new Promise<void>(resolve => (release = resolve));
  await page.context().route(WORKER_SCRIPT, route => released.then(() => route.continue()));
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await lab.setCell(0, 'second');
  await lab.run(1);
  await expect(lab.output(1)).toHaveText('42');
  await lab.command('docmanager:save');
  expect(lab.readNotebook('test.ipynb').cells[0].source).toEqual(['second']);
  await expect(lab.toasts).toContainText(['The checker stopped responding']);
  release();
  await lab.expectUnderlined(['second']);
  await lab.settled();

  const replaced = page.waitForEvent('worker');
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error('Broken'))));
  await expect(lab.toasts).toContainText(['Broken']);
  await replaced;
  await lab.setCell(0, 'third');
  await lab.expectUnderlined(['third']);
});

test('starts where the server forbids scripts from blobs', async ({ lab, page }) => {
  await page.context().route(WORKER_SCRIPT, async route => {
    const response = await route.fetch();
    const policy = { 'content-security-policy': "script-src 'self' 'wasm-unsafe-eval'" };
    await route.fulfill({ response, headers: { ...response.headers(), ...policy } });
  });
  const plain = page.context().waitForEvent('request', each => each.url().includes('checker.js?'));
  await lab.openNotebook(['missing']);
  await plain;
  await lab.expectUnderlined(['missing']);
});

test('a failed download of stubs is shown, and is tried again', async ({ lab, page }) => {
  const packs = '**/checker/stubs/*.pack*';
  const breakDownloads = () => page.context().route(packs, route => route.fulfill({ status: 503 }));
  await breakDownloads();
  await lab.openNotebook(['missing']);
  await expect(lab.status).toContainText(/checker failed: .*HTTP 503/);
  await page.context().unroute(packs);
  await lab.expectUnderlined(['missing']);

  // This part of the standard library is in a pack that is fetched on demand.
  await breakDownloads();
  await lab.setCell(0, 'import tkinter\ntkinter.Buton');
  await expect(lab.status).toContainText(/checker failed: .*HTTP 503/);
  await lab.command('jupyterlab-typecheck:check-notebook');
  await expect(lab.toasts.filter({ hasText: 'Success' })).toHaveCount(0);
  await page.context().unroute(packs);
  await lab.expectUnderlined(['Buton']);
});

test('a kernel that dies in the middle of a read is read again', async ({ lab }) => {
  // The kernel ends itself when the reader first opens one of numpy's files.
  const trap = `import os, sys
def die(event, arguments):
    if event == "open" and str(arguments[0]).endswith(os.path.join("numpy", "__init__.pyi")):
        open("died", "w").close()
        os._exit(1)
sys.addaudithook(die)`;
  await lab.openNotebook(['', trap, 'print(os.path.exists("died"))'], { kernel: true });
  await lab.run(1);
  await lab.setCell(0, NUMPY_MISTAKE);
  await lab.page.getByRole('dialog').getByRole('button', { name: 'Ok' }).click();
  await lab.expectUnderlined(['zeroes']);
  await lab.setCell(2, 'import os\nprint(os.path.exists("died"))');
  await lab.run(2);
  await expect(lab.output(2)).toHaveText('True');
  await expect(lab.status).toHaveText('Types: Standard · 1 error');
});

test('packages are read although IndexedDB is damaged or denied', async ({ lab, page }) => {
  const checkAfresh = async (name: string) => {
    await lab.command('docmanager:save-all');
    await lab.command('application:close-all');
    await expect.poll(() => page.workers().length).toBe(0);
    await lab.openNotebook([NUMPY_MISTAKE], { name, kernel: true });
    await lab.expectUnderlined(['zeroes']);
    await expect(lab.status).toHaveText('Types: Standard · 1 error');
  };
  await checkAfresh('first.ipynb');

  const damaged = await page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>(resolve => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('jupyterlab-typecheck'));
    const values = database.transaction('values', 'readwrite').objectStore('values');
    const keys = await done(values.getAllKeys());
    for (const key of keys) {
      const value = await done(values.get(key));
      await done(values.put({ ...value, replies: [new Uint8Array(9)], environment: 0 }, key));
    }
    database.close();
    return keys.join();
  });
  expect(damaged).toContain('numpy');
  await checkAfresh('damaged.ipynb');

  await page.context().route(WORKER_SCRIPT, async route => {
    const response = await route.fetch();
    const deny = `indexedDB.open = () => { throw new DOMException('Denied', 'SecurityError'); };`;
    await route.fulfill({ response, body: deny + (await response.text()) });
  });
  await checkAfresh('denied.ipynb');
  await expect(page.workers()[0].evaluate(() => indexedDB.open('any'))).rejects.toThrow('Denied');
});

test('opening, checking and saving changes nothing', async ({ lab, page }) => {
  const metadata = { typecheck: { mode: 'strict', future: { a: 1 } } };
  // JupyterLab tidies a notebook when it saves, so the one to compare with is saved unchecked.
  await lab.setSetting('enabled', false);
  await lab.openNotebook(['x: int = "a"\nreveal_locals()'], { metadata });
  await lab.command('docmanager:save');
  const before = lab.readNotebook('test.ipynb');
  await lab.command('application:close-all');

  await lab.setSetting('enabled', true);
  await lab.open('test.ipynb');
  await lab.command('jupyterlab-typecheck:check-notebook');
  await lab.expectUnderlined(['"a"']);
  await expect(page.locator('.lm-TabBar-tab.jp-mod-dirty')).toHaveCount(0);
  await lab.command('docmanager:save');
  expect(lab.readNotebook('test.ipynb')).toEqual(before);
  expect(before.metadata.typecheck).toEqual(metadata.typecheck);
});
