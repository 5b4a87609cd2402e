import { expect, test } from './fixtures';

test('underlines a mistake as it is typed, with no kernel and without nagging', async ({
  lab,
  page
}) => {
  await lab.openNotebook(['def double(n: int) -> int:\n    return n * 2', '']);
  await expect(lab.status).toHaveText('Types: Standard · no problems');

  await test.step('the span, the hover, the mark and the count', async () => {
    await lab.enter(1);
    await page.keyboard.type('double("two")');
    await lab.expectUnderlined(['"two"']);
    await lab.underlines.hover();
    await expect(page.locator('.jp-typecheck-tooltip')).toContainText(/str.*int.*\[arg-type\]/s);
    await expect(lab.cell(1)).toHaveAttribute('data-typecheck-severity', 'error');
    await expect(lab.cell(0)).not.toHaveAttribute('data-typecheck-severity');
    await expect(lab.status).toHaveText('Types: Standard · 1 error');
  });

  await test.step('a word is accused only when the cursor has left it', async () => {
    await page.keyboard.type('\ndoub');
    await lab.settled();
    await lab.expectUnderlined(['"two"']);
    await page.keyboard.press('ArrowUp');
    await lab.expectUnderlined(['"two"', 'doub']);
  });

  await test.step('an underline goes when its text is edited, before any check', async () => {
    await lab.setSetting('delay', 10_000);
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText('x');
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.type('\n');
    expect(await lab.underlines.allTextContents()).toEqual(['"two"']);
    await expect(lab.status).toContainText('checking…');
  });
});

test('stays right as cells are moved, deleted, split, merged and retyped', async ({
  lab,
  page
}) => {
  await lab.openNotebook(['name = "Ada"', 'print(name)']);
  const codes = async (...expected: string[]) => {
    const shown = () => lab.underlines.evaluateAll(all => all.map(each => each.dataset.code));
    await lab.settled();
    await expect.poll(shown).toEqual(expected);
  };
  const onCell = async (index: number, command: string) => {
    await lab.cell(index).locator('.jp-InputArea-prompt').click();
    await lab.command(`notebook:${command}`);
  };
  await codes();
  await onCell(0, 'move-cell-down');
  await codes('used-before-def');
  await expect(lab.status).toContainText('1 warning');
  await onCell(1, 'move-cell-up');
  await codes();
  await onCell(0, 'delete-cell');
  await codes('name-defined');
  await lab.command('notebook:undo-cell-action');
  await codes();
  await onCell(0, 'change-cell-to-markdown');
  await codes('name-defined');
  await onCell(0, 'change-cell-to-code');
  await codes();

  await onCell(0, 'insert-cell-below');
  await lab.setCell(1, 'name.uper()\nname.lowr()');
  await lab.expectUnderlined(['uper', 'lowr'], lab.cell(1));
  await lab.enter(1);
  await page.keyboard.press('Home');
  await lab.command('notebook:split-cell-at-cursor');
  await lab.expectUnderlined(['uper'], lab.cell(1));
  await lab.expectUnderlined(['lowr'], lab.cell(2));
  await onCell(1, 'merge-cell-below');
  await lab.expectUnderlined(['uper', 'lowr'], lab.cell(1));
  await expect(lab.status).toHaveText('Types: Standard · 2 errors');

  await lab.enter(1);
  await page.keyboard.insertText('; nothing ');
  await lab.expectUnderlined(['uper', 'lowr', 'nothing']);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(lab.underlines.filter({ hasText: 'nothing' })).toHaveCount(0);
});

test('serves several notebooks, two views and distant cells from one worker', async ({
  lab,
  page
}) => {
  await test.step('another language is left alone, and loads nothing', async () => {
    const kernelspec = { name: 'ir', display_name: 'R', language: 'R' };
    await lab.openNotebook(['x <- c(1 2)'], { name: 'r.ipynb', metadata: { kernelspec } });
    await expect(lab.status).toBeHidden();
    expect(page.workers()).toHaveLength(0);
  });

  await test.step('a cell that is scrolled away', async () => {
    const filler = Array.from({ length: 150 }, (_, index) => `v${index} = ${index}`);
    await lab.openNotebook(['total = 1', ...filler, 'total.upper()'], { name: 'long.ipynb' });
    await expect(lab.status).toContainText('1 error');
    await lab.command('jupyterlab-typecheck:check-notebook');
    await lab.expectUnderlined(['upper'], lab.cell(151));
    await expect(lab.cell(151)).toBeInViewport();
  });

  await test.step('notebooks do not share names; views share results', async () => {
    await lab.openNotebook(['total'], { name: 'short.ipynb' });
    await lab.expectUnderlined(['total']);
    await page.getByRole('tab', { name: 'short.ipynb' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'New View for Notebook' }).click();
    const views = page.locator('.jp-NotebookPanel:has(.cm-content:visible)');
    await expect(views).toHaveCount(2);
    await lab.setCell(0, 'other');
    await lab.expectUnderlined(['other', 'other'], views);
    expect(page.workers()).toHaveLength(1);
  });
});

test('places underlines rightly in notebooks as other tools save them', async ({ lab }) => {
  await lab.openNotebook([
    { id: 'same', source: ['a = 1\r\n', 'b = 2\r\n', 'print("😀", first, a)\r\n'] },
    { id: 'same', source: 'second' },
    { source: 'SELECT * FROM t', metadata: { vscode: { languageId: 'sql' } } },
    { source: 'quiet = third', metadata: { tags: ['raises-exception'] } },
    'quiet'
  ]);
  await lab.expectUnderlined(['first', 'second']);
});
