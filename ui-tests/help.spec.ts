import { clickOn, cursorLine, pointAt } from './editing';
import { expect, test } from './fixtures';

const SCALE = `\
def scale(size: float, factor: int = 2) -> float:
    """Make it <img src=x> larger.

    Parameters
    ----------
    factor : int
        How many \`\`times\`\`.
    """
    return size * factor`;

test('hovers, completes and helps with calls before any cell has run', async ({ lab, page }) => {
  await lab.openNotebook(
    [
      SCALE,
      'from typing import TypedDict\nclass Row(TypedDict):\n    zip_code: str\n    zone: int\n' +
        'def load() -> list[Row]: ...\ndef ask() -> str | None: ...',
      'answer = ask()\nif answer:\n    print(scale(len(answer)))',
      ''
    ],
    { kernel: true }
  );
  await lab.settled();
  const hover = page.locator('.jp-typecheck-hover');
  const items = page.locator('.jp-Completer:visible .jp-Completer-match');
  const signature = page.locator('.jp-typecheck-signature');
  const retype = async (text: string) => {
    await lab.enter(3);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  };

  await test.step('hover: the narrowed type, a docstring as text, and the kernel’s docstring', async () => {
    await pointAt(lab.cell(2), 'answer');
    await expect(hover).toHaveText(/answer: str(?! \|)/);
    await pointAt(lab.cell(2), 'scale');
    await expect(hover).toContainText('def scale(size: float, factor: int = 2) -> float');
    await expect(hover).toContainText('Make it <img src=x> larger.');
    await expect(hover.locator('dt')).toHaveText('factor : int');
    await expect(hover.locator('dd code')).toHaveText('times');
    await clickOn(lab.cell(2), 'len');
    // A slow kernel's answer is there the next time.
    await expect(async () => {
      await page.keyboard.press('Shift+F1');
      await expect(hover).toContainText('Return the number of items', { timeout: 1500 });
    }).toPass();
    await page.keyboard.press('Escape');
    await expect(hover).toHaveCount(0);
  });

  // The completer gives up on a provider after a second, which a busy machine may need.
  const complete = (text: string, expected: string[]) =>
    expect(async () => {
      await page.keyboard.press('Escape');
      await retype(text);
      await page.keyboard.press('Tab');
      await expect(items).toHaveText(expected, { timeout: 2000 });
    }).toPass();

  await test.step('completion: members, keys, and no duplicate of the kernel’s', async () => {
    await complete('load().co', ['copy', 'count']);
    await page.keyboard.press('Enter');
    await expect.poll(() => cursorLine(lab)).toBe('load().copy|');
    await complete('load()[0]["z', ['zip_code', 'zone']);
    await page.keyboard.press('Escape');
    await complete('issued = 1\niss', ['issubclass', 'issued']);
    await page.keyboard.press('Escape');
  });

  await test.step('signature help follows the argument and the overload', async () => {
    await retype('scale');
    await page.keyboard.type('(');
    await expect(signature.locator('mark')).toHaveText('size: float');
    await page.keyboard.type('1, ');
    await expect(signature.locator('mark')).toHaveText('factor: int = 2');
    await expect(signature).toContainText('How many times.');
    await page.keyboard.type('3)');
    await expect(signature).toHaveCount(0);
    await retype('range');
    await page.keyboard.type('(1,');
    await expect(signature).toContainText('2 of 2');
    await page.keyboard.press('Escape');
    await expect(signature).toHaveCount(0);
    expect(await cursorLine(lab)).toContain('range(1,|');
  });
});
