/** One notebook is run with the extension and without it, and must not be able to tell. */
import type { NotebookPanel } from '@jupyterlab/notebook';

import { expect, type Lab, test } from './fixtures';
import { installKernel } from './otherEnvironment';

const CELLS = {
  setUp: `import json, os, subprocess, sys, threading, time
from concurrent.futures import ThreadPoolExecutor
import ipykernel, ipywidgets, matplotlib.pyplot as plt
def wait_for(name):
    while not os.path.exists(name): time.sleep(0.02)
print("ipykernel", ipykernel.version_info[0])`,
  background: `box = ipywidgets.Output()
def work():
    for i in range(300):
        print(i, end=" ")
        time.sleep(0.003)
    wait_for("go")
    print("from a thread", flush=True)
    ThreadPoolExecutor().submit(display, "from a pool").result()
    subprocess.Popen([sys.executable, "-c", "print('from a process')"])
    wait_for("capture")
    with box: print("in a widget")
display(box)
threading.Thread(target=work).start()`,
  // Before any plot: ipykernel 7 itself steps on into the hook that matplotlib then adds.
  debugged: 'first = 1\nsecond = 2\nprint("stepped")',
  widget: `button = ipywidgets.Button(description="draw")
def draw(_):
    plt.plot([1, 2])
    button.description = "drawing"
    wait_for("drawn")
    button.description = f"lines: {len(plt.gca().lines)}"
    plt.close()
button.on_click(draw)
button`,
  input: 'plt.figure(figsize=(1, 1)).gca().plot([1, 2])\ninput("name?")',
  plainText: `%doctest_mode\nwords = json.loads('["a"]')`,
  history:
    'print(In, Out, _, list(globals()), len(get_ipython().events.callbacks["post_run_cell"]))',
  neverRun: 'import gadget\ngadget.spin("twice")\nwords[0].uper()'
};
type CellName = keyof typeof CELLS;

class Run {
  constructor(private readonly lab: Lab) {}

  /** Under `full` windowing, a cell is in the page only once it has been scrolled to. */
  async show(name: CellName) {
    const index = Object.keys(CELLS).indexOf(name);
    await this.lab.page.evaluate(async index => {
      const { content } = window.jupyterapp.shell.currentWidget as NotebookPanel;
      content.activeCellIndex = index;
      await content.scrollToItem(index);
    }, index);
    return this.lab.cell(index);
  }

  /** Starts a cell, and does not wait for it. */
  async start(name: CellName) {
    const cell = await this.show(name);
    await this.lab.page.evaluate(
      () => void window.jupyterapp.commands.execute('notebook:run-cell')
    );
    return cell.locator('.jp-OutputArea').first();
  }

  /** Returning to the window starts a survey. Waits for its reply, unless it is being held back. */
  async survey() {
    await this.lab.page.evaluate(async () => {
      window.dispatchEvent(new Event('focus'));
      if (!document.querySelector('.jp-typecheck-status')) return;
      const { sessionContext } = window.jupyterapp.shell.currentWidget as NotebookPanel;
      await new Promise<void>(resolve => {
        setTimeout(resolve, 1000);
        sessionContext.session!.kernel!.anyMessage.connect((_, { msg }) => {
          if (msg.header.msg_type === 'execute_reply') resolve();
        });
      });
    });
  }

  /** Each cell's count and outputs. A widget's id is random. */
  async results() {
    const text = await this.lab.page.evaluate(() => {
      const { model } = window.jupyterapp.shell.currentWidget as NotebookPanel;
      return JSON.stringify(model!.sharedModel.cells.map(cell => cell.toJSON()));
    });
    return JSON.parse(text, (key, value) => (key === 'model_id' ? undefined : value));
  }
}

async function runNotebook(lab: Lab, folder: string, kernel: string, version: number) {
  const { page } = lab;
  const run = new Run(lab);
  const signal = (name: string) => lab.write(`${folder}/${name}`, '');
  const metadata = { kernelspec: { name: kernel, display_name: kernel, language: 'python' } };
  await lab.openNotebook(Object.values(CELLS), {
    name: `${folder}/test.ipynb`,
    kernel: true,
    metadata
  });

  await test.step('threads and processes', async () => {
    await run.show('debugged');
    await lab.command('notebook:run-all-above');
    await expect((await run.show('setUp')).first()).toContainText(`ipykernel ${version}`);
    await run.survey();
    signal('go');
    const output = (await run.show('background')).locator('.jp-OutputArea').first();
    const numbers = Array.from({ length: 300 }, (_, i) => i).join(' ');
    await expect(output).toHaveText(
      new RegExp(`^${numbers} from a thread\\s*'from a pool'\\s*from a process\\s*$`)
    );
    await run.survey();
    signal('capture');
    await expect(output.locator('.jp-OutputArea')).toHaveText('in a widget');
    await expect(lab.view.locator('.jp-Notebook-ExecutionIndicator')).toContainText(
      'Executed 2 cells'
    );
  });

  await test.step('the debugger', async () => {
    const bug = lab.view.locator('.jp-DebuggerBugButton');
    await bug.click();
    const cell = await run.show('debugged');
    // The gutter's first element is a spacer.
    await cell.locator('.cm-breakpoint-gutter > .cm-gutterElement').nth(2).click();
    await expect(page.locator('.jp-DebuggerBreakpoint')).toHaveCount(1);
    const output = await run.start('debugged');
    for (const line of ['second', 'stepped']) {
      await expect(cell.locator('.jp-DebuggerEditor-highlight')).toContainText(line);
      await lab.command('debugger:next');
    }
    await expect(output).toContainText('stepped');
    await expect(cell.locator('.jp-InputArea-prompt')).toHaveText('[3]:');
    await run.survey();
    await lab.kernelIsIdle();
    await bug.click();
    await expect(bug).toHaveAttribute('aria-pressed', 'false');
  });

  await test.step('a widget’s callback', async () => {
    const button = (await run.start('widget')).getByRole('button');
    await button.click();
    await expect(button).toHaveText('drawing');
    await run.survey();
    signal('drawn');
    await expect(button).toHaveText('lines: 1');
  });

  await test.step('input and a plot', async () => {
    const output = await run.start('input');
    await output.locator('input').fill('Ada');
    await output.locator('input').press('Enter');
    await expect(output.locator('img')).toHaveCount(1);
  });

  await expect(await run.start('plainText')).toContainText('Doctest mode is: ON');
  await expect(await run.start('history')).toContainText('wait_for');
  await expect((await run.show('history')).locator('.jp-InputArea-prompt')).toHaveText('[7]:');
  return run;
}

async function removeExtension(lab: Lab): Promise<void> {
  await lab.page.route('**/extensions/jupyterlab-typecheck/**', route => route.abort());
  await lab.reload();
  const ids = await lab.page.evaluate(() => window.jupyterapp.commands.listCommands());
  expect(ids.filter(id => id.startsWith('jupyterlab-typecheck'))).toEqual([]);
}

let removeKernel: () => void;
test.beforeAll(() => {
  removeKernel = installKernel('ipykernel-6', {
    'gadget/__init__.py': 'def spin(times: int) -> None: ...',
    'gadget/py.typed': ''
  });
});
test.afterAll(() => removeKernel());

for (const { version, kernel, windowingMode, mistake } of [
  { version: 7, kernel: 'python3', windowingMode: 'full', mistake: 'gadget' },
  { version: 6, kernel: 'ipykernel-6', windowingMode: 'defer', mistake: '"twice"' }
]) {
  test(`a notebook runs as without the extension: ipykernel ${version}, ${windowingMode} windowing`, async ({
    lab,
    page
  }) => {
    await page.evaluate(async mode => {
      const registry = await window.galata.getPlugin('@jupyterlab/apputils-extension:settings');
      await registry!.set('@jupyterlab/notebook-extension:tracker', 'windowingMode', mode);
    }, windowingMode);
    const run = await runNotebook(lab, 'with', kernel, version);
    // The extension did read this kernel's packages and values all along.
    await lab.expectUnderlined([mistake, 'uper'], await run.show('neverRun'));
    const withExtension = await run.results();
    await lab.command('docmanager:save');

    await removeExtension(lab);
    const without = await (await runNotebook(lab, 'without', kernel, version)).results();
    expect(withExtension).toEqual(without);
  });
}
