import fs from 'node:fs';
import path from 'node:path';

import { expect, test } from './fixtures';

test.use({ viewport: { width: 1200, height: 2700 } });

test('the example notebook shows the mistakes that its text speaks of, and no others', async ({
  lab
}) => {
  for (const name of ['tour.ipynb', 'cafe.csv'])
    lab.write(name, fs.readFileSync(path.join(__dirname, '../examples', name)));
  await lab.open('tour.ipynb', { kernel: true });
  await expect(lab.underlines).toContainText([
    '"one"',
    'quantty',
    'quantity',
    'meen',
    'number',
    '"cpus"',
    'marks'
  ]);
  await expect(lab.status).toHaveText('Types: Standard · 7 errors');
  await expect(lab.view.locator('.jp-typecheck-reveal')).toHaveCount(2);

  // The cells that are said to be fine run with none before them.
  for (const hasText of ['reveal_locals()', '%time']) {
    const cell = lab.view.locator('.jp-CodeCell', { hasText });
    await cell.locator('.cm-content').click();
    await lab.command('notebook:run-cell');
    await expect(cell.locator('.jp-InputArea-prompt')).toHaveText(/\d/);
    await expect(cell).not.toContainText('Error');
  }

  await lab.view.locator('.cm-content', { hasText: 'io.StringIO' }).click();
  await lab.command('notebook:run-cell');
  await expect(lab.underlines.last()).toHaveText('"revnue"');
});
