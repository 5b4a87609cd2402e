import { expect, type Lab, test } from './fixtures';

const HOSTILE = ['<img src=x onerror=alert(1)>', '"); x("'];

test.use({ viewport: { width: 1200, height: 1400 } });

async function messageOf(lab: Lab, text: string) {
  await lab.page.mouse.move(0, 0);
  await lab.underlines.filter({ hasText: text }).first().hover();
  return lab.page.locator('.cm-tooltip');
}

test('a run shows types and columns, to later cells and in panels', async ({ lab, page }) => {
  lab.write('sales.csv', `region,revenue,${HOSTILE[0]},"""); x("""\nnorth,271828,1,2\n`);
  await lab.openNotebook(
    [
      'import json\nimport numpy as np\nimport pandas as pd\nname = json.loads(\'"sales.csv"\')',
      'df = pd.read_csv(name)\nwords = json.loads(\'["a"]\')\ngrid = np.zeros((2, 3))\ncount: int = json.loads("1.5")',
      // Each cell is seen as it left things, although all have run by the time the kernel is idle.
      'df["region"]\ndel df["region"]\nkept = words',
      'reveal_locals()',
      'df["revnue"]\nwords[0].uper()'
    ],
    { kernel: true }
  );
  await lab.settled();
  await lab.expectUnderlined([]);
  const mistakes = [/^int$/, /revnue/, /uper/];

  await test.step('mistakes are caught in a cell that has not run', async () => {
    await lab.enter(4);
    await lab.command('notebook:run-all-above');
    await expect(lab.underlines).toHaveText(mistakes);
    await expect(await messageOf(lab, 'revnue')).toContainText(/did you mean .revenue/i);
  });

  await test.step('hover and completion use what was seen', async () => {
    await lab.enter(2);
    await lab.command('jupyterlab-typecheck:show-type');
    await expect(page.locator('.cm-tooltip', { hasText: 'list[str]' })).toContainText(
      /seen at run time/i
    );
    await page.keyboard.press('Escape');
    await lab.enter(4);
    await page.keyboard.insertText('\ndf.sort_values("');
    await page.keyboard.press('Tab');
    await expect(page.locator('.jp-Completer-item', { hasText: 'revenue' })).toBeVisible();
    await lab.setCell(4, 'df["revnue"]\nwords[0].uper()');
  });

  await test.step('the panel has both sides, and names stay text', async () => {
    const seen = (name: string) =>
      lab
        .cell(3)
        .locator('tr', { has: page.getByRole('button', { name, exact: true }) })
        .locator('[data-column=runtime]');
    await expect(seen('grid')).toHaveText('ndarray shape (2, 3) · dtype float64');
    const columns = ['revenue', ...HOSTILE].map(name => JSON.stringify(name)).join(', ');
    await expect(seen('df')).toHaveText(`DataFrame shape (1, 3) · columns ${columns}`);
    await expect(lab.cell(3).locator('.jp-typecheck-disagrees')).toHaveText([/^float disagrees/]);
    await expect(lab.cell(3).locator('img')).toHaveCount(0);
    await lab.command('docmanager:save');
    expect(JSON.stringify(lab.readNotebook('test.ipynb'))).not.toMatch(/revenue|typecheck/);
  });

  await test.step('an edit upstream, a restart and the setting each drop it', async () => {
    const runAgain = async () => {
      await lab.run(0);
      await lab.run(1);
      await expect(lab.underlines).toHaveText(mistakes);
    };
    await lab.enter(0);
    await page.keyboard.type(' ');
    await lab.expectUnderlined([]);
    await runAgain();
    await lab.restartKernel();
    await lab.expectUnderlined([]);
    await runAgain();
    await lab.setSetting('enabled', false, 'kernel');
    await lab.expectUnderlined([]);
    await lab.run(1);
    await lab.command('jupyterlab-typecheck:check-notebook');
    await lab.expectUnderlined([]);
  });
});

test('annotations are verified and written, and hidden state is told', async ({ lab }) => {
  await lab.openNotebook(
    [
      [
        'import json',
        'from dataclasses import dataclass',
        'from typing import Literal, TypedDict',
        'class Row(TypedDict):\n    size: Literal["s", "m"] | None',
        '@dataclass\nclass Point:\n    x: float'
      ].join('\n'),
      [
        `ages: list[int] = json.loads('[1, 2, "3"]')`,
        `rows: list[Row] = json.loads('[{"size": null}, {"size": "xl"}]')`,
        `point: Point = Point(json.loads('"1"'))`,
        `fine: dict[str, float] = json.loads('{"a": 1}')`
      ].join('\n'),
      `prices = eval("{'tea': [__import__('decimal').Decimal(3)]}")`,
      'rate = 0.2',
      'print(rate, In, display)'
    ],
    { kernel: true }
  );
  await lab.command('notebook:run-all-cells');

  await expect(lab.status).toHaveText(/Standard · 3 warnings$/);
  await expect(await messageOf(lab, 'int')).toContainText('ages[2] is str');
  await expect(await messageOf(lab, 'Row')).toContainText('rows[1]["size"] is none of');
  await expect(await messageOf(lab, 'Point')).toContainText('point.x is str');

  await lab.enter(2);
  await lab.palette('Annotate Variables from the Run');
  await expect(lab.cell(2).locator('.cm-line')).toHaveText([
    'from decimal import Decimal',
    /^prices: dict\[str, list\[Decimal\]\] = eval/
  ]);

  await lab.setCell(3, 'pass');
  await expect(await messageOf(lab, 'rate')).toContainText('will fail after a restart');
  await lab.restartKernel();
  await expect(lab.status).toHaveText(/1 error$/);
  await expect(await messageOf(lab, 'rate')).toContainText('is not defined');
});

test('Run All first lists the errors, when asked to', async ({ lab, page }) => {
  await lab.openNotebook(['print("ran")', 'len(1)'], { kernel: true });
  await lab.setSetting('checkBeforeRunAll', true, 'kernel');
  const dialog = page.locator('.jp-Dialog');
  const choose = (name: string) => dialog.getByRole('button', { name }).click();

  await page.menu.clickMenuItem('Run>Restart Kernel and Run All Cells…');
  await expect(dialog.locator('li')).toHaveText([/^Cell 2, line 1 .*"len"/]);
  await choose('Go to First Error');
  await expect(lab.cell(1).locator('.cm-content')).toBeFocused();
  await expect(lab.output(0)).toBeEmpty();

  await page.menu.clickMenuItem('Run>Run All Cells');
  await choose('Run Anyway');
  await expect(lab.output(0)).toContainText('ran');

  await test.step('a checker that does not answer holds nothing up', async () => {
    await page.evaluate(() => (Worker.prototype.postMessage = () => undefined));
    await lab.setCell(0, 'print("again")');
    await lab.command('notebook:run-all-cells');
    await expect(lab.output(0)).toContainText('again');
  });
});
