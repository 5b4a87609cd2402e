import fs from 'node:fs';

import { clickOn, cursorLine, sources } from './editing';
import { expect, test } from './fixtures';

test('checks Quarto, tells its coverage, and renames across the files of a project', async ({
  lab,
  page
}) => {
  const module = 'def area(side: int) -> int:\r\n    return side * side\r\n';
  const report =
    'Prose\n\n```{r}\nx <- 1\n```\n\n```{python}\nimport json, shapes\nshapes.area("3")\njson.loads("1").a\n```\n';
  lab.write('pyproject.toml', '');
  lab.write('shapes.py', module);
  lab.write('report.qmd', report);
  lab.write('README.md', '```python\nnope\n```\n');
  lab.writeNotebook('closed.ipynb', [
    { cell_type: 'markdown', source: 'area' },
    'from shapes import area\narea(2)'
  ]);
  const onDisk = (name: string) => fs.readFileSync(lab.onDisk(name), 'utf8');
  const closedCell = () => [lab.readNotebook('closed.ipynb').cells[1].source].flat().join('');

  await test.step('in the text editor', async () => {
    await lab.open('report.qmd');
    await lab.expectUnderlined(['"3"']);
    await lab.status.hover();
    await expect(lab.status.getByRole('button')).toHaveAttribute(
      'title',
      /known for 71% .*\n2 unknown because json.loads/
    );
    await lab.open('README.md');
    await expect(lab.status).toBeHidden();
  });

  await lab.openNotebook(['from shapes import area', 'area(1)']);
  await lab.settled();
  await test.step('a rename shows the other files first, and is undone as a whole', async () => {
    await clickOn(lab.cell(1), 'area');
    await page.keyboard.press('F2');
    const dialog = page.locator('.jp-Dialog');
    await dialog.getByRole('textbox').fill('surface');
    await page.keyboard.press('Enter');
    await expect(dialog.locator('h3')).toHaveText([
      /closed.ipynb, cell 2$/,
      /report.qmd$/,
      /shapes.py$/
    ]);
    expect(onDisk('shapes.py')).toBe(module);
    await dialog.getByRole('button', { name: 'Rename' }).click();
    await expect.poll(() => sources(lab)).toEqual(['from shapes import surface', 'surface(1)']);
    expect(onDisk('shapes.py')).toBe(module.replace('area', 'surface'));
    expect(onDisk('report.qmd')).toBe(report.replace('area', 'surface'));
    expect(closedCell()).toBe('from shapes import surface\nsurface(2)');
    await expect(lab.status).toContainText('no problems');

    await lab.command('jupyterlab-typecheck:undo-rename');
    await expect.poll(() => sources(lab)).toEqual(['from shapes import area', 'area(1)']);
    expect([onDisk('shapes.py'), onDisk('report.qmd')]).toEqual([module, report]);
    expect(closedCell()).toBe('from shapes import area\narea(2)');
  });

  await test.step('references lead into other files', async () => {
    await expect(lab.status).toContainText('no problems');
    await clickOn(lab.cell(1), 'area');
    await page.keyboard.press('Shift+F12');
    const panel = page.locator('#jp-typecheck-references');
    await expect(panel.getByRole('heading')).toHaveText('6 references to area');
    await panel.locator('.jp-typecheck-place').last().click();
    await expect.poll(() => cursorLine(lab)).toBe('def |area(side: int) -> int:');
  });
});
