import type { CodeCell } from '@jupyterlab/cells';
import type { NotebookPanel } from '@jupyterlab/notebook';

import { expect, test } from './fixtures';

test('shows revealed types under their cell, keeps them current and lets the cell run', async ({
  lab,
  page
}) => {
  const source = 'count = 1\nreveal_locals()\nwords = ["a"]\nreveal_locals()\nreveal_type(words)';
  await lab.openNotebook([source], { kernel: true });
  const panels = lab.cell(0).locator('.jp-typecheck-reveal');

  await test.step('one panel for each call', async () => {
    await expect(panels).toHaveCount(3);
    await expect(panels.nth(0).locator('td')).toHaveText(['count', 'int']);
    await expect(panels.nth(1).locator('td')).toHaveText(['count', 'int', 'words', 'list[str]']);
    await expect(panels.nth(2)).toContainText('list[str]');
    await lab.enter(0);
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.press('End');
    await page.keyboard.type('.5');
    await expect(panels.nth(0).locator('td')).toHaveText(['count', 'float']);
  });

  await test.step('the cell runs, also after a restart, and no panel is saved', async () => {
    await lab.run(0);
    await expect(lab.output(0)).toHaveText(/^\[1\]:\['a'\]$/);
    await lab.command('notebook:clear-all-cell-outputs');
    await lab.restartKernel();
    await lab.run(0);
    await expect(lab.output(0)).toHaveText(/^\[1\]:\['a'\]$/);
    await lab.command('docmanager:save');
    const saved = JSON.stringify(lab.readNotebook('test.ipynb'));
    expect(saved).toContain('count = 1.5');
    expect(saved).not.toMatch(/list\[str\]|typecheck/);
  });

  await test.step('the user’s own definition wins, and a setting turns the stand-ins off', async () => {
    await lab.setCell(0, 'def reveal_type(x): return "mine"\nreveal_type(1)');
    await lab.run(0);
    await expect(lab.output(0)).toContainText('mine');
    await lab.setSetting('revealStandIns', false);
    await lab.setCell(0, 'reveal_locals()');
    await lab.run(0);
    await expect(lab.output(0)).toContainText('NameError');
    await lab.setCell(0, 'pass');
    await expect(panels).toHaveCount(0);
  });

  await test.step('at any width a long title fits, and the mark leaves the count free', async () => {
    await lab.setCell(0, `reveal_type([${'count, '.repeat(40)}])\nlen(1)`);
    await expect(lab.cell(0)).toHaveAttribute('data-typecheck-severity', 'error');
    await page.evaluate(() => {
      const { content } = window.jupyterapp.shell.currentWidget as NotebookPanel;
      (content.widgets[0] as CodeCell).model.executionCount = 100;
    });
    const prompt = lab.cell(0).locator('.jp-InputArea-prompt');
    await expect(prompt).toHaveText('[100]:');
    for (const width of [1200, 640]) {
      await page.setViewportSize({ width, height: 900 });
      await expect.poll(() => prompt.evaluate(roomAfterMark)).toBeGreaterThanOrEqual(0);
      await expect(panels.getByText('line 1')).toBeInViewport({ ratio: 1 });
      expect(await panels.evaluate(panel => panel.scrollWidth - panel.clientWidth)).toBe(0);
    }
  });
});

/** The pixels between a prompt's mark, which is its `::before`, and its text. */
function roomAfterMark(prompt: Element): number {
  const text = document.createRange();
  text.selectNodeContents(prompt);
  const mark = getComputedStyle(prompt, '::before');
  const lengths = [getComputedStyle(prompt).paddingLeft, mark.marginLeft, mark.width];
  const start = prompt.getBoundingClientRect().left + prompt.clientLeft;
  const end = lengths.reduce((sum, length) => sum + parseFloat(length), start);
  return text.getBoundingClientRect().left - end;
}
