import { variantFolder } from '../tests/support/packages';
import { expect, test } from './fixtures';
import { serve, spareAddress } from './servers';

const address = spareAddress(3);
let stop: (() => Promise<unknown>) | undefined;

test.use({ baseURL: address.origin });

// eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures' names from it.
test.beforeAll(async ({}, info) => {
  process.env.UI_TEST_SERVER_PACKAGES = variantFolder('server-documents');
  stop = await serve(
    address,
    ['-m', 'jupyterlab', '--config', 'documents_server_config.py', '--port', address.port],
    info
  );
});

test.afterAll(() => stop?.());

test('learns from cells that the server runs', async ({ lab, page }) => {
  await lab.openNotebook(
    [
      `import json\nwords = json.loads('["a"]')`,
      // Each cell is seen as it left things, although all have run by the time the kernel is idle.
      'first = json.loads(json.dumps(words[0]))\ndel words\ncount: int = json.loads("null")',
      'reveal_type(first)',
      'first.uper()'
    ],
    { kernel: true }
  );
  await lab.settled();
  await lab.expectUnderlined([]);

  const sentByServer = page.waitForRequest(/api\/kernels\/.*\/execute/);
  await lab.enter(3);
  await lab.command('notebook:run-all-above');
  await sentByServer;
  await lab.expectUnderlined(['int', 'uper']);
  await expect(lab.output(2)).toContainText("'a'");

  await lab.enter(0);
  await lab.palette('Annotate Variables from the Run');
  await expect(lab.cell(0).locator('.cm-line').last()).toHaveText(/^words: list\[str\] = /);
});
