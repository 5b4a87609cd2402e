import { expect, test } from './fixtures';

test('reads modules beside the notebook, and follows changes to them', async ({ lab, page }) => {
  lab.write('helpers.py', 'def area(side: int) -> int: ...\n');
  lab.write('lib/units.py', Buffer.from('# coding: latin-1\ngröße: int = 1\n', 'latin1'));
  lab.write('prepare.py', 'prepared = "yes"\n');
  await lab.openNotebook([
    'from helpers import area\narea("wide")',
    'import sys\nsys.path.append("lib")\nimport units\nunits.größe.upper()',
    '%run prepare.py\nprepared.lowr()'
  ]);
  await lab.expectUnderlined(['"wide"', 'upper', 'lowr']);

  await test.step('a change by another program', async () => {
    lab.write('lib/units.py', 'größe: str = "large"\n');
    await lab.expectUnderlined(['"wide"', 'lowr']);
  });

  await test.step('an unsaved edit in the editor, which is checked too', async () => {
    await lab.open('helpers.py');
    await lab.view.locator('.cm-content').click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText('def area(side: str) -> int:\n    return side\n');
    await lab.expectUnderlined(['side']);
    await lab.open('test.ipynb');
    await lab.expectUnderlined(['lowr']);
  });
});

test('obeys a configuration file above the notebook, and tells of a bad one', async ({ lab }) => {
  lab.write('pyproject.toml', '[tool.mypy]\nstrict = true\n');
  await lab.openNotebook(['def f(x): pass'], { name: 'deep/test.ipynb' });
  await expect(lab.status).toHaveText('Types: Strict · 1 error');

  lab.write('deep/mypy.ini', '[mypy]\npython_version = newest\n');
  await lab.command('jupyterlab-typecheck:check-notebook');
  await expect(lab.status).toHaveText('Types: Standard · 1 setup problem');
  await lab.toasts.getByRole('button', { name: 'Open' }).click();
  await expect(lab.view).toContainText('python_version = newest');
});
