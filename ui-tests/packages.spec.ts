import fs from 'node:fs';
import path from 'node:path';

import { expect, test } from './fixtures';

const PLOT_THEN_WAIT = `import os, time
import matplotlib.pyplot as plt
plt.plot([1, 2])
print("waiting")
while not os.path.exists("go"): time.sleep(0.05)
print("lines:", len(plt.gca().lines))`;

const MAKE_WHEEL = `import os, zipfile
with zipfile.ZipFile("gadget-1.0-py3-none-any.whl", "w") as wheel:
    wheel.writestr("gadget/__init__.py", "def spin(times: int) -> None: ...")
    wheel.writestr("gadget/py.typed", "")
    wheel.writestr("gadget-1.0.dist-info/METADATA", "Metadata-Version: 2.1\\nName: gadget\\nVersion: 1.0\\n")
    wheel.writestr("gadget-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
    wheel.writestr("gadget-1.0.dist-info/RECORD", "")
site = os.environ["PYTHONPATH"]
%pip install --quiet --no-index --target "{site}" gadget-1.0-py3-none-any.whl`;

test('reads packages through the kernel without a trace, and keeps them for later', async ({
  lab
}) => {
  const trace = `import sys
print([n for n in globals() if n[0] != "_"], len(In), "numpy" in sys.modules, repr(_))`;
  lab.writeNotebook('test.ipynb', ['import numpy as np\nnp.zeros(3).reshap(3)', trace]);

  await test.step('with no kernel and no cache, there is no claim of success', async () => {
    await lab.open('test.ipynb');
    await expect(lab.status).toHaveText('Types: Standard · numpy not read');
    await lab.command('jupyterlab-typecheck:check-notebook');
    await expect(lab.toasts).toContainText(['Found no errors (numpy not read; packages are read']);
    await lab.command('docmanager:save');
    await lab.command('application:close');
  });

  await lab.open('test.ipynb', { kernel: true });
  await lab.expectUnderlined(['reshap']);
  await expect(lab.status).toHaveText('Types: Standard · 1 error');
  await lab.run(1);
  await expect(lab.output(1)).toHaveText(
    "['In', 'Out', 'get_ipython', 'exit', 'quit', 'open', 'sys'] 2 False ''"
  );
  await expect(lab.cell(1).locator('.jp-InputArea-prompt')).toHaveText('[1]:');

  await lab.command('docmanager:save');
  await lab.reload();
  await lab.openNotebook(['import numpy as np, absent\nnp.ones(3).flaten()\nnp.zeroes(3)'], {
    name: 'no-kernel.ipynb'
  });
  await lab.expectUnderlined(['flaten', 'zeroes']);
});

test('goes on checking while a cell runs, and leaves its plot and the status alone', async ({
  lab,
  page
}) => {
  await lab.openNotebook(['', PLOT_THEN_WAIT], { kernel: true });
  await lab.settled();
  await lab.start(1);
  await expect(lab.output(1)).toContainText('waiting');

  await lab.setCell(0, 'import pandas as pd\npd.read_cvs("a")\n"a".uper()');
  await lab.expectUnderlined(['uper']);
  await expect(lab.status).toContainText(/waiting for the kernel to read .*pandas/);
  await expect(page.locator('#jp-main-statusbar')).toContainText('| Busy');

  lab.write('go', '');
  await expect(lab.output(1)).toContainText('lines: 1');
  await expect(lab.output(1).locator('img')).toHaveCount(1);
  await lab.expectUnderlined(['read_cvs', 'uper']);
  await lab.kernelIsIdle();
});

test('picks up a package that is installed while the notebook is open', async ({ lab }) => {
  await lab.openNotebook(['import gadget\ngadget.spin("twice")', MAKE_WHEEL], { kernel: true });
  await lab.expectUnderlined(['gadget']);
  await expect(lab.underlines).toHaveAttribute('data-code', 'import-not-found');
  await expect(lab.status).toHaveText('Types: Standard · 1 warning · gadget not found');

  await lab.setSetting('checkBeforeRunAll', true, 'kernel');
  await lab.page.menu.clickMenuItem('Run>Run All Cells');
  const dialog = lab.page.locator('.jp-Dialog');
  await expect(dialog.locator('li')).toHaveText([/^Cell 1, line 1 Cannot find module "gadget"/]);
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await lab.run(1);
  await lab.expectUnderlined(['"twice"']);
  await expect(lab.status).toHaveText('Types: Standard · 1 error');
});

test('takes the platform’s names and the Python version from the kernel', async ({ lab }) => {
  const startup = path.join(process.env.UI_TEST_IPYTHON_DIR!, 'profile_default/startup/names.py');
  fs.mkdirSync(path.dirname(startup), { recursive: true });
  const cells = ['print(spark, dbutils)', 'import sys\nprint(sys.version_info[1])'];
  try {
    fs.writeFileSync(startup, 'spark = 1\n');
    await lab.openNotebook(cells, { kernel: true });
    await lab.expectUnderlined(['dbutils']);
    fs.writeFileSync(startup, 'dbutils = 1\n');
    await lab.restartKernel();
    await lab.expectUnderlined(['spark']);
  } finally {
    fs.rmSync(startup);
  }
  await lab.run(1);
  const minor = Math.min(Number(await lab.output(1).textContent()), 14);
  const [lower, upper] = [minor, minor + 1].map(each => `sys.version_info >= (3, ${each})`);
  await lab.setCell(0, `import sys\nif ${upper}:\n    newer\nelif ${lower}:\n    ours`);
  await lab.expectUnderlined(['ours']);
});
