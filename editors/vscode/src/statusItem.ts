import * as vscode from 'vscode';
import { reasonOf } from '../../../src/base/reason';
import { activeUri, type Checks } from './checks';
import { countsText } from './wording';

const MODE_NAMES = { off: 'Off', standard: 'Standard', strict: 'Strict' };

export function addStatusItem(checks: Checks): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Left);
  item.name = 'Notebook Type Check';
  item.command = 'nbtypecheck.check';
  let latest = 0;
  const update = async (): Promise<void> => {
    const own = ++latest;
    const shown = await checks.summaryOf(activeUri()).then(
      summary =>
        summary && {
          text: `Types: ${MODE_NAMES[summary.mode]}${summary.mode === 'off' ? '' : ` · ${countsText(summary)}`}`,
          tooltip: `Checked against ${summary.environment}`
        },
      (error: unknown) => ({ text: 'Types: not checked', tooltip: reasonOf(error) })
    );
    if (own !== latest) return;
    if (shown) Object.assign(item, shown).show();
    else item.hide();
  };
  const { onDidChangeActiveNotebookEditor, onDidChangeActiveTextEditor } = vscode.window;
  return [
    item,
    checks.onDidFinish(update),
    onDidChangeActiveNotebookEditor(update),
    onDidChangeActiveTextEditor(update)
  ];
}
