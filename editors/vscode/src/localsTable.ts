/** The answers to `reveal_locals()` as tables beside the editor, and a link over each call. */
import * as vscode from 'vscode';
import type { CheckSummary } from '../../../src/cli/lsp/protocol';
import { activeUri, type Checks } from './checks';

const COMMAND = 'nbtypecheck.showLocals';
const STYLE = `
  table { border-collapse: collapse }
  th, td { padding: 3px 16px 3px 0; text-align: left; border-bottom: 1px solid var(--vscode-panel-border) }
  td { font-family: var(--vscode-editor-font-family) }`;

type Locals = CheckSummary['locals'];

export function addLocalsTable(checks: Checks): vscode.Disposable[] {
  let panel: vscode.WebviewPanel | undefined;
  let shown: vscode.Uri | undefined;
  // A check that has failed says so in the status bar.
  const localsOf = async (uri: vscode.Uri | undefined): Promise<Locals> =>
    (await checks.summaryOf(uri).catch(() => undefined))?.locals ?? [];
  const update = async (): Promise<void> => {
    const locals = panel ? await localsOf(shown) : [];
    if (panel) panel.webview.html = page(locals);
  };
  const show = (uri = activeUri()): Promise<void> => {
    shown = uri;
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (panel) panel.reveal(panel.viewColumn, true);
    else {
      panel = vscode.window.createWebviewPanel('nbtypecheck.locals', 'Locals', place);
      panel.onDidDispose(() => (panel = undefined));
    }
    return update();
  };
  const links: vscode.CodeLensProvider = {
    onDidChangeCodeLenses: checks.onDidFinish,
    async provideCodeLenses(document) {
      if (!document.getText().includes('reveal_locals')) return [];
      const command = { command: COMMAND, title: 'Show as a table', arguments: [document.uri] };
      return (await localsOf(document.uri))
        .filter(({ uri }) => uri === document.uri.toString())
        .map(
          ({ range: { start } }) =>
            new vscode.CodeLens(new vscode.Range(start.line, 0, start.line, 0), command)
        );
    }
  };
  return [
    vscode.commands.registerCommand(COMMAND, show),
    vscode.languages.registerCodeLensProvider(['python', { pattern: '**/*.{qmd,md}' }], links),
    checks.onDidFinish(update)
  ];
}

function page(locals: Locals): string {
  const tables = locals.map(({ uri, range, variables }) => {
    const rows = variables.map(
      ({ name, type }) => `<tr><td>${escaped(name)}</td><td>${escaped(type)}</td></tr>`
    );
    return `<h3>${placeOf(uri, range.start.line + 1)}</h3>
      <table><thead><tr><th>Name</th><th>Type</th></tr></thead><tbody>${rows.join('')}</tbody></table>`;
  });
  return `<!DOCTYPE html><html lang="en">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <style>${STYLE}</style>
    ${tables.join('') || '<p>Write <code>reveal_locals()</code> to see the variables at that place.</p>'}</html>`;
}

function placeOf(uri: string, line: number): string {
  const cell = vscode.workspace.notebookDocuments
    .flatMap(notebook => notebook.getCells())
    .find(({ document }) => document.uri.toString() === uri);
  return cell ? `Cell ${cell.index + 1}, line ${line}` : `Line ${line}`;
}

function escaped(text: string): string {
  return text.replace(/[<>&]/g, character => `&#${character.charCodeAt(0)};`);
}
