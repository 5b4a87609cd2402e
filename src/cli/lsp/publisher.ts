/** Gets diagnostics to the client, pushed or pulled, and never both ways for one text. */
import {
  DocumentDiagnosticReportKind,
  LSPErrorCodes,
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type ResponseError
} from 'vscode-languageserver/node';
import { isRecord } from '../../base/json';
import type { Documents } from './documents';
import type { Listener, OpenDocument } from './openDocument';
import { CHECKED } from './protocol';

export class Publisher implements Listener {
  private client: ClientCapabilities = {};
  /** What each text that is pulled was last given. */
  private readonly pulled = new Map<string, string>();
  /** The texts that show pushed diagnostics. */
  private readonly pushed = new Set<string>();
  private isRefreshDue = false;

  constructor(private readonly connection: Connection) {}

  /** A client that cannot be told to pull again would miss what a changed file or package does. */
  get offersPull(): boolean {
    const { textDocument, workspace } = this.client;
    return (
      textDocument?.diagnostic !== undefined && workspace?.diagnostics?.refreshSupport === true
    );
  }

  meet(client: ClientCapabilities): void {
    this.client = client;
  }

  answerPulls(documents: Documents): void {
    this.connection.languages.diagnostics.on(async ({ textDocument: { uri } }, token) => {
      const { document } = documents.withText(uri) ?? {};
      await document
        ?.ask(token, () => undefined)
        .catch((error: ResponseError) => {
          // A check that has failed says so in a diagnostic.
          if (error.code !== LSPErrorCodes.RequestFailed) throw error;
        });
      const items = document?.diagnosticsOf(uri) ?? [];
      if (this.offersPull) {
        if (this.pushed.has(uri)) this.push(uri, undefined, []);
        this.pulled.set(uri, JSON.stringify(items));
      }
      return { kind: DocumentDiagnosticReportKind.Full, items };
    });
  }

  publish(uri: string, version: number | undefined, diagnostics: Diagnostic[]): void {
    if (version === undefined) this.pulled.delete(uri);
    if (!this.pulled.has(uri)) this.push(uri, version, diagnostics);
    else this.isRefreshDue ||= this.pulled.get(uri) !== JSON.stringify(diagnostics);
  }

  checked({ source }: OpenDocument): void {
    const { connection, client } = this;
    if (this.isRefreshDue)
      void connection.sendRequest('workspace/diagnostic/refresh').catch(() => undefined);
    this.isRefreshDue = false;
    if (isRecord(client.experimental) && client.experimental.nbtypecheck)
      void connection.sendNotification(CHECKED, { uri: source.uri });
  }

  private push(uri: string, version: number | undefined, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.pushed.add(uri);
    else this.pushed.delete(uri);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
