import { expect, test } from './fixtures';

const UNTYPED = 'def greet(name):\n    return name';

test('Check Notebook sums up and goes to the first problem', async ({ lab, page }) => {
  await lab.openNotebook(['fine = 1', 'fine\nprint(one, two)', 'three']);
  await lab.palette('Check Notebook');
  await expect(lab.toasts).toContainText(['Found 3 errors in 2 cells']);
  await expect(lab.cell(1).locator('.cm-content')).toBeFocused();
  await expect(page.locator('#jp-main-statusbar')).toContainText('Ln 2, Col 7');

  // It does not wait for the delay.
  await lab.setSetting('delay', 10_000);
  await lab.setCell(0, 'fine = one = two = three = 1');
  await lab.view.locator('[data-command="jupyterlab-typecheck:check-notebook"]').click();
  await expect(lab.toasts).toContainText(['Success: no issues found']);
});

test('the mode belongs to one notebook, and is saved with it', async ({ lab, page }) => {
  const chooseMode = async (name: string) => {
    await lab.status.click();
    await page.locator('.lm-Menu-itemLabel', { hasText: name }).click();
  };
  await lab.openNotebook([UNTYPED], { name: 'other.ipynb' });
  await lab.openNotebook([UNTYPED, 'missing'], { metadata: { typecheck: { future: [1] } } });
  await expect(lab.status).toHaveText('Types: Standard · 1 error');

  await chooseMode('Off');
  await expect(lab.status).toHaveText('Types: Off');
  await lab.expectUnderlined([]);
  await chooseMode('Standard');
  await lab.expectUnderlined(['missing']);
  await lab.palette('Toggle Strict Type Checking');
  await expect(lab.status).toHaveText('Types: Strict · 2 errors');
  await expect(lab.underlines.first()).toHaveAttribute('data-code', 'no-untyped-def');
  await lab.command('docmanager:save');
  expect(lab.readNotebook('test.ipynb').metadata.typecheck).toEqual({
    future: [1],
    mode: 'strict'
  });

  await lab.open('other.ipynb');
  await expect(lab.status).toHaveText('Types: Standard · no problems');
  await lab.reload();
  await lab.open('test.ipynb');
  await expect(lab.status).toHaveText('Types: Strict · 2 errors');
});

test('settings apply at once', async ({ lab, page }) => {
  await lab.openNotebook([UNTYPED, 'from itertools import batched', '%%mine\nnowhere']);
  await expect(lab.status).toHaveText('Types: Standard · no problems');
  await lab.setSetting('pythonVersion', '3.11');
  await lab.expectUnderlined(['batched']);
  await lab.setSetting('pythonCellMagics', ['mine']);
  await lab.expectUnderlined(['batched', 'nowhere']);
  await lab.setSetting('strict', true);
  await expect(lab.status).toHaveText('Types: Strict · 3 errors');
  await lab.setSetting('enabled', false);
  await lab.expectUnderlined([]);
  await expect(lab.status).toBeHidden();
  await expect.poll(() => page.workers().length).toBe(0);
  await lab.setSetting('enabled', true);
  await expect(lab.underlines).toHaveCount(3);
});
