import { clickOn, cursorLine, menuItem, pointAt, sources } from './editing';
import { expect, test } from './fixtures';

test('goes to definitions, finds references and renames, in notebooks and files', async ({
  lab,
  page
}) => {
  lab.write('shapes.py', '"""Shapes."""\n\ndef area(side: int) -> int:\n    return side * side\n');
  const cells = [
    // Line ends as some tools write them.
    'from shapes import area\r\nwidth = 3\nheight = 4',
    'def shadow(width):\n    return width',
    'print(area(width))\n!echo {width} $width'
  ];
  await lab.openNotebook(cells);
  await lab.settled();

  await test.step('across cells, from the context menu', async () => {
    await clickOn(lab.cell(2), 'width))', 'right');
    await menuItem(lab, 'Go to Definition').click();
    await expect.poll(() => cursorLine(lab)).toBe('|width = 3');
  });

  await test.step('references go by scope', async () => {
    await page.keyboard.press('Shift+F12');
    const panel = page.locator('#jp-typecheck-references');
    await expect(panel.getByRole('heading')).toHaveText('4 references to width');
    await expect(panel.locator('.jp-typecheck-group')).toHaveText(['Cell 1 1', 'Cell 3 3']);
    await panel.locator('.jp-typecheck-place').last().click();
    await expect.poll(() => cursorLine(lab)).toBe('!echo {width} $|width');
  });

  await test.step('a rename is refused for a collision, and is one undo in each cell', async () => {
    await page.keyboard.press('F2');
    const dialog = page.locator('.jp-Dialog');
    await dialog.getByRole('textbox').fill('height');
    await page.keyboard.press('Enter');
    await expect(dialog.locator('label').first()).toContainText('height');
    expect(await sources(lab)).toEqual(cells);
    await dialog.getByRole('textbox').fill('span');
    await page.keyboard.press('Enter');
    const renamed = [
      'from shapes import area\nspan = 3\nheight = 4',
      cells[1],
      'print(area(span))\n!echo {span} $span'
    ];
    await expect.poll(() => sources(lab)).toEqual(renamed);
    await expect(lab.cell(0).locator('.cm-line')).toHaveText(renamed[0].split('\n'));
    await expect.poll(() => cursorLine(lab)).toContain('!echo');
    await page.keyboard.press('ControlOrMeta+z');
    expect(await sources(lab)).toEqual([renamed[0], cells[1], cells[2]]);
    await page.keyboard.press('ControlOrMeta+Shift+z');
  });

  await test.step('the notice names the cells, and its Undo takes back them all', async () => {
    const notice = page.locator('.Toastify__toast', { hasText: 'Cells 1, 3 changed.' });
    await notice.getByRole('button', { name: 'Undo' }).click();
    await expect.poll(() => sources(lab)).toEqual(cells.map(text => text.replace('\r', '')));
  });

  await test.step('doubtful places are shown, and renamed only if ticked', async () => {
    await lab.setCell(1, 'def shadow(size):\n    return size\nshadow(**{"size": 1}), dict(size=2)');
    await clickOn(lab.cell(1), 'size):');
    await page.keyboard.press('F2');
    const dialog = page.locator('.jp-Dialog');
    await dialog.getByRole('textbox').fill('n');
    await page.keyboard.press('Enter');
    await expect(dialog.locator('mark')).toHaveText(['**{"size": 1}', 'size', 'size']);
    await dialog.getByRole('checkbox', { name: /a string/ }).check();
    await dialog.getByRole('button', { name: 'Rename' }).click();
    await expect
      .poll(async () => (await sources(lab))[1])
      .toBe('def shadow(n):\n    return n\nshadow(**{"n": 1}), dict(size=2)');
    await lab.palette('Undo the Last Rename');
    await expect.poll(async () => (await sources(lab))[1]).toContain('shadow(**{"size": 1})');
  });

  await test.step('a library opens read-only', async () => {
    await clickOn(lab.cell(2), 'print');
    await page.keyboard.press('F12');
    await expect.poll(() => cursorLine(lab)).toMatch(/^def print\|\(/);
    await page.keyboard.type('x');
    expect(await cursorLine(lab)).toMatch(/^def print\|\(/);
    await expect(page.locator('.jp-typecheck-viewer')).toContainText('builtins.pyi (read-only)');
    await lab.open('test.ipynb');
  });

  await test.step('a module opens in the editor, with the same help, and its edits count', async () => {
    await page.keyboard.down('Alt');
    await clickOn(lab.cell(2), 'area');
    await page.keyboard.up('Alt');
    await expect.poll(() => cursorLine(lab)).toBe('def area|(side: int) -> int:');
    await pointAt(lab.view, 'side');
    await expect(page.locator('.jp-typecheck-hover')).toContainText('side: int');
    await clickOn(lab.view, 'area');
    await page.keyboard.type('x');
    await lab.open('test.ipynb');
    await lab.expectUnderlined(['area']);
  });
});

test('offers fixes and explanations, and writes inlay hints', async ({ lab, page }) => {
  await lab.openNotebook([
    'import os',
    'total = len("abc")\nprint(totl)',
    'home = Path(".")',
    'def half(n: int):\n    return n / 2'
  ]);
  await lab.expectUnderlined(['totl', 'Path']);

  await test.step('from the hover, with the explanation in place', async () => {
    await pointAt(lab.cell(1), 'totl');
    const actions = page.locator('.jp-typecheck-actions');
    await actions.getByRole('button', { name: 'Explain' }).click();
    await expect(page.locator('.jp-typecheck-explanation')).toContainText('A name is not defined');
    await actions.getByRole('button', { name: /total/ }).click();
    await lab.expectUnderlined(['Path']);
    expect((await sources(lab))[1]).toContain('print(total)');
  });

  await test.step('from the keyboard, just after typing, as one step to undo', async () => {
    await lab.enter(2);
    await page.keyboard.type(' / hoem');
    await page.keyboard.press('ControlOrMeta+.');
    await menuItem(lab, 'type: ignore[name-defined]').click();
    await expect
      .poll(async () => (await sources(lab))[2])
      .toMatch(/hoem +# type: ignore\[name-defined\]$/);
    await page.keyboard.press('ControlOrMeta+z');
    expect((await sources(lab))[2]).toBe('home = Path(".") / hoem');
    await lab.expectUnderlined(['Path', 'hoem']);
    await clickOn(lab.cell(2), 'Path');
    await page.keyboard.press('ControlOrMeta+.');
    await expect(menuItem(lab, /./)).toContainText('from pathlib import Path');
    await page.keyboard.press('Enter');
    await lab.expectUnderlined(['hoem']);
  });

  await test.step('hints are off at first; a double click writes one', async () => {
    const hint = (cell: number) => lab.cell(cell).locator('.jp-typecheck-hint');
    await lab.settled();
    await expect(lab.view.locator('.jp-typecheck-hint')).toHaveCount(0);
    await lab.palette('Toggle Inlay Type Hints');
    await expect(hint(1)).toHaveText(': int');
    await expect(hint(3)).toHaveText('-> float');
    await hint(3).dblclick();
    await expect.poll(async () => (await sources(lab))[3]).toContain('def half(n: int) -> float:');
    await expect(hint(3)).toHaveCount(0);
    await lab.setSetting('variableHints', false, 'editor');
    await expect(hint(1)).toHaveCount(0);
  });
});
