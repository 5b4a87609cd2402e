import { cursorLine, menuItem } from './editing';
import { expect, test } from './fixtures';

test('lists, filters, visits and silences problems, and obeys the severities', async ({
  lab,
  page
}) => {
  await lab.openNotebook([
    { cell_type: 'markdown', source: '# Title' },
    'count: int = "one"\nprint(later)',
    { source: 'later = 1 + "a"', metadata: { tags: ['raises-exception'] } },
    ...Array.from({ length: 30 }, (_, index) => `filler${index} = 0\n\n`),
    { source: 'print(cuont)', metadata: { jupyter: { source_hidden: true } } }
  ]);
  await lab.settled();
  await page.keyboard.press('ControlOrMeta+F8');
  const panel = page.getByRole('region', { name: 'Type Problems' });
  const problems = panel.locator('.jp-typecheck-place');
  const all = [/\[assignment\] Ln 1, Col 14/, /\[used-before-def\]/, /\[name-defined\]/];

  await test.step('grouped by cell, and filtered', async () => {
    await expect(problems).toHaveText(all);
    await expect(panel.locator('.jp-typecheck-group')).toHaveText(['Cell 2 2', 'Cell 34 1']);
    await panel.getByRole('button', { name: '2 errors' }).click();
    await expect(problems).toHaveText([all[1]]);
    await panel.getByRole('button', { name: '2 errors' }).click();
    await panel.getByRole('searchbox').fill('CUONT');
    await expect(problems).toHaveText([all[2]]);
    await panel.getByRole('searchbox').fill('');
    await expect(problems).toHaveText(all);
  });

  await test.step('the keyboard reaches a distant, collapsed cell, and steps round', async () => {
    for (const key of ['ArrowDown', 'End', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => cursorLine(lab)).toBe('print(|cuont)');
    await page.keyboard.press('F8');
    await expect.poll(() => cursorLine(lab)).toBe('count: int = |"one"');
    await expect(page.locator('.jp-typecheck-step')).toContainText('[assignment]');
    await page.keyboard.press('F8');
    await expect.poll(() => cursorLine(lab)).toBe('print(|later)');
    await page.keyboard.press('Shift+F8');
    await expect.poll(() => cursorLine(lab)).toBe('count: int = |"one"');
  });

  await test.step('a severity from the settings applies at once', async () => {
    await lab.setSetting('assignment', 'note', 'severities');
    await expect(problems.first().getByRole('img')).toHaveAccessibleName('Note');
    await lab.setSetting('assignment', 'off', 'severities');
    await expect(problems).toHaveText(all.slice(1));
    await lab.setSetting('assignment', 'default', 'severities');
    await expect(problems).toHaveText(all);
  });

  await test.step('the context menu turns a code off and silences a cell', async () => {
    await problems.nth(1).click({ button: 'right' });
    await menuItem(lab, 'Turn Off used-before-def in This Notebook').click();
    await expect(problems).toHaveText([all[0], all[2]]);
    await page.keyboard.press('End');
    await page.keyboard.press('ContextMenu');
    await menuItem(lab, 'Silence This Cell').click();
    await expect(problems).toHaveText([all[0]]);
    await lab.command('docmanager:save');
    const saved = lab.readNotebook('test.ipynb');
    expect(saved.metadata.typecheck).toEqual({ disabledCodes: ['used-before-def'] });
    expect(saved.cells[33].metadata.tags).toEqual(['no-typecheck']);
    await panel.getByRole('button', { name: 'Report used-before-def again' }).click();
    await expect(problems).toHaveText(all.slice(0, 2));
  });

  await test.step('a silenced cell is marked and listed, and can be heard again', async () => {
    await expect(lab.view.locator('.jp-typecheck-silenced')).toHaveCount(2);
    await expect(lab.cell(2).locator('.jp-InputArea-prompt')).toHaveAttribute(
      'title',
      /silenced by the tag raises-exception/
    );
    await expect(panel).toContainText('Silenced:Cell 3 (raises-exception)Cell 34 ×');
    await panel.getByRole('button', { name: 'Report Cell 34 again' }).click();
    await expect(problems).toHaveText(all);
    await expect(lab.view.locator('.jp-typecheck-silenced')).toHaveCount(1);
  });

  await test.step('a collapsed heading has the mark of the worst problem under it', async () => {
    const heading = page.locator('.jp-MarkdownCell');
    await expect(heading).not.toHaveAttribute('data-typecheck-severity');
    await lab.command('notebook:collapse-all-headings');
    await expect(heading).toHaveAttribute('data-typecheck-severity', 'error');
    for (const code of ['assignment', 'name-defined']) {
      await lab.setSetting(code, 'warning', 'severities');
    }
    await expect(heading).toHaveAttribute('data-typecheck-severity', 'warning');
    await problems.first().click();
    await expect.poll(() => cursorLine(lab)).toBe('count: int = |"one"');
    await expect(heading).not.toHaveAttribute('data-typecheck-severity');
  });

  await lab.setSetting('problemsPanel', false, 'editor');
  await expect(panel).toHaveCount(0);
});

test('folds, sorts and copies a reveal_locals panel, and goes to a binding', async ({
  lab,
  page
}) => {
  await page.context().grantPermissions(['clipboard-read']);
  await lab.openNotebook([
    'def ask() -> str | None: ...\nname = ask()\nsize = 1.5',
    'if name:\n    reveal_locals()'
  ]);
  const panel = lab.cell(1).locator('.jp-typecheck-reveal');
  const names = panel.locator('td:first-child');
  await expect(panel.locator('td')).toHaveText([
    'name',
    'str narrowed from str | None',
    'size',
    'float'
  ]);

  await panel.getByRole('button', { name: 'Type', exact: true }).press('Enter');
  await expect(names).toHaveText(['size', 'name']);
  await panel.getByRole('button', { name: 'Copy as text' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'size: float\nname: str  # narrowed from str | None'
  );
  await panel.getByRole('button', { name: 'size' }).click();
  await expect.poll(() => cursorLine(lab)).toBe('|size = 1.5');

  await panel.getByRole('button', { name: 'reveal_locals()' }).click();
  await page.keyboard.press('Escape');
  await lab.setCell(0, 'name = "x"\nzero = 0');
  await expect(names).toHaveText(['zero', 'name']);
  await expect(names.first()).toBeHidden();

  await lab.setSetting('revealPanels', false, 'editor');
  await expect(panel).toHaveCount(0);
});
