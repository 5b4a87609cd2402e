/** The user is in charge of the cursor and the view, and no problem is kept from them. */
import { clickOn, cursorLine, pointAt, sources } from './editing';
import { expect, test } from './fixtures';

const CHECK = '[data-command="jupyterlab-typecheck:check-notebook"]';

test('a jump is dropped once the user has gone elsewhere', async ({ lab, page }) => {
  let release = () => {};
  const released = new Promise<void>(resolve => (release = resolve));
  await page
    .context()
    .route('**/checker/stubs/*.pack*', route => released.then(() => route.continue()));
  const filler = Array.from({ length: 60 }, (_, index) => `v${index} = ${index}`);
  await lab.openNotebook(['first = 1', 'second = 2', ...filler, 'print(missing)']);
  await lab.view.locator(CHECK).click();
  await lab.enter(1);
  await page.keyboard.type('0');
  release();
  await expect(lab.toasts).toContainText(['Found 1 error']);
  await expect(lab.cell(62).locator('.cm-content')).toBeAttached();
  await page.keyboard.type('12345', { delay: 100 });
  await expect(lab.cell(1)).toContainClass('jp-mod-active');
  expect((await sources(lab))[1]).toBe('second = 2012345');
  await expect(lab.cell(1)).toBeInViewport();

  await lab.view.locator(CHECK).click();
  await expect.poll(() => cursorLine(lab)).toBe('print(|missing)');
  await expect(lab.cell(62)).toBeInViewport();
});

test('hovers give way to keys, and an unfinished word hides nothing for long', async ({
  lab,
  page
}) => {
  await lab.openNotebook(['total = 1', '']);
  await lab.settled();
  const hover = page.locator('.cm-tooltip-hover');

  await test.step('any key closes the hover of another cell, and Escape does only that', async () => {
    await lab.enter(1);
    for (const key of ['y', 'ArrowRight', 'Escape']) {
      await pointAt(lab.cell(0), 'total');
      await expect(hover).toBeVisible();
      await page.keyboard.press(key);
      await expect(hover).toHaveCount(0);
    }
    await page.keyboard.type(' = totl');
    expect(await cursorLine(lab)).toBe('y = totl|');
  });

  await test.step('the word is finished when its cell is moved or saved', async () => {
    await lab.settled();
    await lab.expectUnderlined([]);
    await lab.cell(1).locator('[data-command="notebook:move-cell-up"]').click();
    await lab.expectUnderlined(['totl'], lab.cell(0));

    await lab.enter(0);
    await page.keyboard.type('l');
    await lab.settled();
    await lab.expectUnderlined([]);
    await page.keyboard.press('ControlOrMeta+s');
    await lab.expectUnderlined(['totll']);
  });

  await test.step('F8 starts at the top of a selected cell, wherever its cursor was', async () => {
    await lab.setCell(0, 'print(one)\nprint(two)\nprint(three)');
    await clickOn(lab.cell(0), 'print(three');
    await page.keyboard.press('Escape');
    await expect(lab.view.locator('.jp-Notebook.jp-mod-commandMode')).toBeVisible();
    await page.keyboard.press('F8');
    await expect.poll(() => cursorLine(lab)).toBe('print(|one)');
  });
});
