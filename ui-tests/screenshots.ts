/** Takes the pictures in docs/images. `npm run screenshots` runs it. */
import fs from 'node:fs';
import path from 'node:path';

import { clickOn, menuItem, pointAt } from './editing';
import { expect, type Lab, test } from './fixtures';
import { PROJECT } from './servers';

const ORDERS = `\
from dataclasses import dataclass

@dataclass
class Order:
    item: str
    quantity: int
    price: float

def load() -> list[Order]:
    return [Order("tea", 2, 3.5)]`;

async function shoot(lab: Lab, name: string): Promise<void> {
  await lab.settled();
  await lab.page.screenshot({
    path: path.join(PROJECT, 'docs/images', `${name}.png`),
    animations: 'disabled'
  });
}

async function open(lab: Lab, cells: string[], height = 440): Promise<void> {
  await lab.page.setViewportSize({ width: 1000, height });
  await lab.page.sidebar.close('left');
  await lab.openNotebook(cells, { name: 'orders.ipynb', kernel: true });
  await lab.settled();
}

test('overview', async ({ lab, page }) => {
  await page.setViewportSize({ width: 1200, height: 860 });
  for (const name of ['tour.ipynb', 'cafe.csv'])
    lab.write(name, fs.readFileSync(path.join(PROJECT, 'examples', name)));
  await lab.open('tour.ipynb', { kernel: true });
  await expect(lab.status).toContainText('7 errors');
  await lab.command('jupyterlab-typecheck:show-problems');
  await lab.cell(3).locator('.jp-InputPrompt').click();
  await lab.cell(2).evaluate(cell => cell.scrollIntoView({ block: 'start' }));
  await pointAt(lab.cell(3), 'quantty');
  await expect(page.locator('.jp-typecheck-actions')).toBeVisible();
  await shoot(lab, 'overview');
});

test('problems', async ({ lab, page }) => {
  await page.theme.setTheme('JupyterLab Dark');
  await open(
    lab,
    [
      ORDERS,
      'first = load()[0]\nprint(first.prize * rate)',
      'rate = 0.2\nOrder("tea", "two", 3.5)'
    ],
    520
  );
  await lab.command('jupyterlab-typecheck:show-problems');
  await page.locator('.jp-typecheck-place').last().click({ button: 'right' });
  await expect(menuItem(lab, 'Silence This Cell')).toBeVisible();
  await shoot(lab, 'problems');
});

test('hover', async ({ lab, page }) => {
  await open(lab, ['import numpy as np\n\nwindow = np.kaiser(12, 14)'], 560);
  await pointAt(lab.cell(0), 'kaiser');
  await expect(page.locator('.jp-typecheck-hover')).toContainText('Parameters');
  await shoot(lab, 'hover');
});

test('completion', async ({ lab, page }) => {
  await open(lab, [ORDERS, ''], 520);
  await lab.enter(1);
  await page.keyboard.insertText('load()[0].');
  await page.keyboard.press('Tab');
  await expect(page.locator('.jp-Completer:visible')).toContainText('quantity');
  await shoot(lab, 'completion');
});

test('signature', async ({ lab, page }) => {
  await page.theme.setTheme('JupyterLab Dark High Contrast');
  await open(lab, ['import numpy as np\n\nweights = np.ones(12)\n\n\n\n', '']);
  await lab.enter(1);
  await page.keyboard.insertText('np.tile(weights)');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type(', 3');
  await expect(page.locator('.jp-typecheck-signature mark')).toContainText('reps');
  await shoot(lab, 'signature');
});

test('references', async ({ lab, page }) => {
  await open(lab, [
    'folder = "data"',
    'def clean(folder: str) -> str:\n    return folder.strip()',
    'print(clean(folder))\n!ls {folder}'
  ]);
  await clickOn(lab.cell(0), 'folder');
  await page.keyboard.press('Shift+F12');
  await expect(page.locator('#jp-typecheck-references')).toContainText('3 references');
  await shoot(lab, 'references');
});

test('fixes', async ({ lab, page }) => {
  await open(lab, [
    'prices = {"tea": 3.5, "cake": 4.0}\n\ndef cheapest():\n    return min(prices.values())',
    'report = Path("report.txt")'
  ]);
  await lab.command('jupyterlab-typecheck:toggle-inlay-hints');
  await expect(lab.cell(0).locator('.jp-typecheck-hint')).toHaveCount(2);
  await clickOn(lab.cell(1), 'Path');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(menuItem(lab, 'pathlib')).toBeVisible();
  await shoot(lab, 'fixes');
});

test('reveal', async ({ lab }) => {
  await open(lab, [
    'import os\n\nhome = os.environ.get("HOME")\nsizes = [len(name) for name in os.listdir()]\nif home:\n    reveal_locals()'
  ]);
  await expect(lab.view.locator('.jp-typecheck-reveal')).toContainText('narrowed');
  await shoot(lab, 'reveal');
});

const SALES = 'day,shop,revenue,units\n2026-05-01,north,120.5,3\n2026-05-02,south,95.0,2\n';

test('columns', async ({ lab, page }) => {
  lab.write('sales.csv', SALES);
  await open(
    lab,
    [
      'import numpy as np\nimport pandas as pd\n\nsales = pd.read_csv("sales.csv")',
      'sales.groupby("shop")["revnue"].sum()\nsales["day"].dt.month',
      'prices = sales[["revenue", "units"]].to_numpy()\nreveal_locals()'
    ],
    620
  );
  await lab.expectUnderlined(['"revnue"', 'dt']);
  await pointAt(lab.cell(1), 'revnue');
  await expect(page.locator('.jp-typecheck-actions')).toBeVisible();
  await shoot(lab, 'columns');
});

test('helpers', async ({ lab, page }) => {
  await page.theme.setTheme('JupyterLab Dark');
  await lab.setSetting('shapeHints', true, 'editor');
  lab.write('sales.csv', SALES);
  await open(
    lab,
    [
      'import numpy as np\nimport pandas as pd\n\ndef predict(x):\n    weights = np.ones((4, 2))\n    return x @ weights',
      'sales = pd.read_csv("sales.csv")\nreveal_type(sales)',
      'predict(np.zeros((32, 3)))'
    ],
    620
  );
  await expect(page.locator('.jp-typecheck-hint').first()).toBeVisible();
  await pointAt(lab.cell(2), 'zeros');
  await expect(page.locator('.jp-typecheck-link')).toBeVisible();
  await shoot(lab, 'helpers');
});
