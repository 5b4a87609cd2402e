import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CHECK, CHECKED, type CheckParams, type CheckSummary } from '../../../src/cli/lsp/protocol';

/** What the server knows of whole notebooks and files. */
export class Checks {
  private readonly finished = new vscode.EventEmitter<void>();
  readonly onDidFinish = this.finished.event;

  constructor(private readonly client: LanguageClient) {
    client.onNotification(CHECKED, () => this.finished.fire());
  }

  /** Nothing for a document that is not checked. `uri` may be that of a cell. */
  async summaryOf(
    uri: vscode.Uri | undefined,
    options?: Omit<CheckParams, 'uri'>
  ): Promise<CheckSummary | undefined> {
    if (!uri) return undefined;
    return (
      (await this.client.sendRequest<CheckSummary | null>(CHECK, {
        ...options,
        uri: uri.toString()
      })) ?? undefined
    );
  }
}

/** The notebook or file that the user is working in. */
export function activeUri(): vscode.Uri | undefined {
  const { activeNotebookEditor, activeTextEditor } = vscode.window;
  return activeNotebookEditor?.notebook.uri ?? activeTextEditor?.document.uri;
}
