/** Check Notebook and the strict toggle. */
import * as vscode from 'vscode';
import { METADATA_KEY, withChoices } from '../../../src/base/metadata';
import { activeUri, type Checks } from './checks';
import { countsText, withoutLinks } from './wording';

export function addCommands(checks: Checks): vscode.Disposable[] {
  return [
    vscode.commands.registerCommand('nbtypecheck.check', () => check(checks)),
    vscode.commands.registerCommand('nbtypecheck.toggleStrict', () => toggleStrict(checks))
  ];
}

async function check(checks: Checks): Promise<void> {
  const { showInformationMessage, showWarningMessage } = vscode.window;
  const summary = await checks.summaryOf(activeUri(), { refresh: true, coverage: true });
  if (!summary) return void showInformationMessage('Open a Python notebook or file to check it.');
  if (summary.mode === 'off') return void showInformationMessage('Type checking is off here.');
  const { errors, warnings, gaps, coverage = [] } = summary;
  const text = withoutLinks([`Type check: ${countsText(summary)}`, ...coverage].join('. '));
  if (errors + warnings + gaps.length === 0) return void showInformationMessage(text);
  void showWarningMessage(text, 'Show Problems').then(
    chosen => chosen && vscode.commands.executeCommand('workbench.actions.view.problems')
  );
}

async function toggleStrict(checks: Checks): Promise<void> {
  const notebook = vscode.window.activeNotebookEditor?.notebook;
  const summary = await checks.summaryOf(notebook?.uri);
  if (!notebook || !summary) return;
  const mode = summary.mode === 'strict' ? 'standard' : 'strict';
  // VS Code keeps the file's metadata one level down.
  const stored = notebook.metadata.metadata ?? {};
  const metadata = { ...stored, [METADATA_KEY]: withChoices(stored[METADATA_KEY], { mode }) };
  const edit = new vscode.WorkspaceEdit();
  edit.set(notebook.uri, [
    vscode.NotebookEdit.updateNotebookMetadata({ ...notebook.metadata, metadata })
  ]);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The notebook cannot be edited.');
}
