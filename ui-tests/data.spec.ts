import fs from 'node:fs';

import { cursorLine, pointAt } from './editing';
import { expect, test } from './fixtures';

test('data files and helpers are checked with nothing run', async ({ lab, page }) => {
  const row = '1,north\n';
  lab.write('sales.csv', 'region,revenue\nnorth,271828\n');
  lab.write('large.csv', `id,place\n${row.repeat(100_000)}`);
  fs.truncateSync(lab.onDisk('large.csv'), 5e9);
  let downloaded = 0;
  page.on('response', response => {
    if (response.url().includes('large.csv'))
      downloaded += Number(response.headers()['content-length']);
  });
  await lab.openNotebook(
    [
      { cell_type: 'markdown', source: '# Sales' },
      'import pandas as pd\ndf = pd.read_csv("sales.csv")\nlarge = pd.read_csv("large.csv")',
      'df["revnue"]\nlarge["plce"]',
      'def tips(frame):\n    return frame["tip"].sum()',
      'tips(df)',
      'large = large.drop(columns="id")',
      'large["id"]'
    ],
    { kernel: true }
  );

  await test.step('a typo is caught from a file, and of a large one only the start is read', async () => {
    await lab.expectUnderlined(['"revnue"', '"plce"', 'df', '"id"']);
    expect(downloaded).toBeGreaterThan(0);
    expect(downloaded).toBeLessThan(2e6);
  });

  await test.step('a hover shows the columns, and no value', async () => {
    await pointAt(lab.cell(2), 'df');
    const table = page.locator('.cm-tooltip .jp-typecheck-columns');
    await expect(table).toContainText(/region.*revenue.*int64.*from the file/);
    await expect(table).not.toContainText('271828');
    await page.keyboard.press('Escape');
  });

  await test.step('a message counts cells as the page does', async () => {
    await pointAt(lab.cell(6), 'id');
    await expect(page.locator('.jp-typecheck-tooltip')).toContainText('dropped in cell 6');
    await page.keyboard.press('Escape');
  });

  await test.step('a link leads to the line of the helper that fails', async () => {
    await pointAt(lab.cell(4), 'df');
    await page.getByRole('button', { name: 'Go to that line in cell 4' }).click();
    await expect.poll(() => cursorLine(lab)).toContain('return frame[|"tip"]');
  });

  await test.step('a changed file is noticed', async () => {
    lab.write('sales.csv', 'region,revnue,tip\nnorth,1,2\n');
    await lab.command('jupyterlab-typecheck:check-notebook');
    await lab.expectUnderlined(['"plce"', '"id"']);
  });
});

test('columns that the kernel has shown outlast a new import and a reload', async ({ lab }) => {
  const loading = 'import io\nimport pandas as pd\ndf = pd.read_csv(io.StringIO("revenue\\n1"))';
  await lab.openNotebook([loading, 'df["revnue"]'], { kernel: true });
  await lab.run(0);
  await lab.expectUnderlined(['"revnue"']);
  await lab.command('docmanager:save');
  await lab.reload();
  await lab.open('test.ipynb', { kernel: true });
  await lab.expectUnderlined(['"revnue"']);
  await lab.setCell(0, `import os\n${loading}`);
  await lab.settled();
  await lab.expectUnderlined(['"revnue"']);
});
