import { expect, test } from './fixtures';
import { runPython, serve, spareAddress } from './servers';

const address = spareAddress(2);
let stop: (() => Promise<unknown>) | undefined;

test.use({ baseURL: address.origin });

// eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures' names from it.
test.beforeAll(async ({}, info) => {
  // In `.venv` it would be in every other test, and in `npm start`.
  runPython(
    '-m',
    'pip',
    'install',
    '--upgrade',
    '--no-deps',
    '--target',
    'build/lsp',
    'jupyterlab-lsp>=5,<6'
  );
  stop = await serve(
    address,
    ['-m', 'jupyterlab', '--config', 'lsp_server_config.py', '--port', address.port],
    info
  );
});

test.afterAll(() => stop?.());

test('keeps its underlines beside those of jupyterlab-lsp', async ({ lab }) => {
  await lab.openNotebook(['import os\ncount: int = "one"'], { kernel: true });
  const theirs = lab.cell(0).locator('.cm-lintRange');
  await expect(theirs.filter({ hasText: 'os' }).first()).toBeVisible();
  await lab.expectUnderlined(['"one"']);

  await lab.setCell(0, 'import json\ncount: int = "two"');
  await expect(theirs.filter({ hasText: 'json' }).first()).toBeVisible();
  await lab.expectUnderlined(['"two"']);
});
