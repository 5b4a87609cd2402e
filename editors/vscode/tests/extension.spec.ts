import { expect, type Page } from '@playwright/test';

import { test, type Editor } from './editor';

const notebook = (...sources: string[]) => ({
  cells: sources.map(source => ({
    cell_type: 'code',
    source,
    metadata: {},
    outputs: [],
    execution_count: null
  })),
  metadata: { language_info: { name: 'python' }, kept: true },
  nbformat: 4,
  nbformat_minor: 4
});

/** An environment with one module, of the environment's name. */
function environment(editor: Editor, name: string): string {
  editor.write(
    `${name}/pyvenv.cfg`,
    'home = /nowhere\nversion = 3.12.1\ninclude-system-site-packages = false\n'
  );
  editor.write(`${name}/lib/python3.12/site-packages/${name}.py`, '');
  editor.write(`${name}/bin/python`, '');
  return `${editor.scratch}/${name}/bin/python`;
}

async function goToEndOf(page: Page, text: string): Promise<void> {
  await page
    .locator('.view-line:visible', { hasText: text })
    .first()
    .click({ position: { x: 3, y: 8 } });
  await page.keyboard.press('End');
}

test('by itself', async ({ editor, page }) => {
  editor.write('work/helpers.py', 'def area(side: int) -> int:\n    return side * side\n');
  editor.write(
    'work/a.ipynb',
    notebook(
      'from helpers import area\nsizes = [1, 2]\ntotal = area(3)',
      'def f(x): ...\nreveal_locals()',
      'print(total)\ntotl'
    )
  );
  editor.write('work/report.qmd', 'Prose\n```{python}\nimport helpers\nhelpers.area("3")\n```\n');
  await editor.start();
  // A notebook that is opened before the extensions have loaded shows as JSON.
  await editor.open('helpers.py');
  await expect(editor.status).toHaveText('Types: Standard · no problems');

  await test.step('underlines and fixes a notebook', async () => {
    await editor.open('a.ipynb');
    await expect(editor.status).toHaveText('Types: Standard · 1 error');
    await expect(page.locator('.squiggly-error')).toHaveCount(1);
    await goToEndOf(page, 'totl');
    await page.keyboard.press('ControlOrMeta+.');
    await expect(page.locator('.action-widget').first()).toContainText('Change to "total"');
    await page.keyboard.press('Enter');
    await expect(editor.status).toHaveText('Types: Standard · no problems');
    await editor.command('Show or Focus Hover');
    await expect(page.locator('.monaco-hover:visible')).toContainText('total: int');
  });

  await test.step('Check Notebook, and the strict toggle in the metadata', async () => {
    await editor.command('Type Check: Check Notebook');
    await expect(page.locator('.notifications-toasts')).toContainText(
      'no problems. Types are known for 100%'
    );
    await editor.command('Type Check: Toggle Strict Mode');
    await expect(editor.status).toHaveText('Types: Strict · 1 error');
    await page.keyboard.press('ControlOrMeta+s');
    await expect
      .poll(() => JSON.parse(editor.read('work/a.ipynb')).metadata)
      .toMatchObject({ kept: true, typecheck: { mode: 'strict' } });
  });

  await test.step('shows reveal_locals as a table', async () => {
    await page.locator('.codelens-decoration a', { hasText: 'Show as a table' }).click();
    const table = page
      .frameLocator('iframe.webview[src*="extensionId=jupyterlab-typecheck"]')
      .frameLocator('#active-frame');
    await expect(table.locator('td')).toHaveText(['sizes', 'list[int]', 'total', 'int']);
  });

  await test.step('checks Quarto, and shows a rename before it edits other files', async () => {
    await editor.open('report.qmd');
    await expect(editor.status).toHaveText('Types: Standard · 1 error');
    await goToEndOf(page, 'helpers.area');
    for (let left = 0; left < 6; left++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('F2');
    await page.locator('.rename-input').fill('surface');
    await page.keyboard.press('Enter');
    await expect(page.locator('.bulk-edit-panel')).toContainText('helpers.py');
  });
});

test('beside the Jupyter, Python and Pylance extensions', async ({ editor, page }) => {
  const [kernel, active] = ['of_kernel', 'of_python'].map(name =>
    JSON.stringify(environment(editor, name))
  );
  editor.standIn('ms-toolsai.jupyter', `{ getPythonEnvironment: () => ({ path: ${kernel} }) }`);
  editor.standIn(
    'ms-python.python',
    `{ environments: {
      getActiveEnvironmentPath: () => ({ path: ${active} }),
      resolveEnvironment: async ({ path }) => ({ executable: { uri: vscode.Uri.file(path) } }),
      onDidChangeActiveEnvironmentPath: () => undefined } }`
  );
  editor.standIn('ms-python.vscode-pylance', '{}');
  const code = 'import of_kernel, of_python\nfirst = 1\nfirst';
  editor.write('work/a.ipynb', notebook(code));
  editor.write('work/b.py', code);
  await editor.start();

  await editor.open('b.py');
  await expect(editor.status).toHaveText(/warning · of_kernel not found$/);

  const askForDefinition = async () => {
    await goToEndOf(page, 'import');
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.press('F12');
  };
  await askForDefinition();
  await expect(page.locator('.monaco-editor-overlaymessage')).toContainText('No definition found');
  editor.write('work/.vscode/settings.json', { 'nbtypecheck.features': 'all' });
  await expect(async () => {
    await askForDefinition();
    await expect(page.locator('#status\\.editor\\.selection')).toContainText('Ln 2', {
      timeout: 3000
    });
  }).toPass();

  await editor.open('a.ipynb');
  await expect(editor.status).toHaveText(/warning · of_python not found$/);
});
