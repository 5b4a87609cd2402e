/** Takes the page's messages, and passes each to its document. */
import { REFRESH_PATIENCE_MS } from '../base/limits';
import { PendingCalls } from '../protocol/calls';
import type { AskHost, HostRequest } from '../protocol/hostRequests';
import type { DocumentMessage, FromWorker, ToWorker } from '../protocol/messages';
import { OpenDocument } from './openDocument';
import { QUERY_HANDLERS, type QueryContext } from './queries';
import { Workspace, type WorkspaceParts } from './workspace';

export interface ServerParts extends Omit<WorkspaceParts, 'ask'> {
  post(message: FromWorker): void;
}

export class Server {
  private readonly workspace: Workspace;
  private readonly documents = new Map<number, OpenDocument>();
  private readonly requests = new PendingCalls();

  constructor(private readonly parts: ServerParts) {
    const ask: AskHost = (name, params) =>
      this.requests.start(id =>
        this.post({ type: 'request', id, request: { name, params } as HostRequest })
      );
    this.workspace = new Workspace({ ...parts, ask });
  }

  receive(message: ToWorker): void {
    if (message.type === 'ping') this.post({ type: 'pong' });
    else if (message.type === 'reply') this.requests.finish(message.id, message.outcome);
    else this.dispatch(message);
  }

  private post(message: FromWorker): void {
    this.parts.post(message);
  }

  private dispatch(message: DocumentMessage): void {
    const id = message.document;
    if (message.type === 'configure' && !this.documents.has(id)) {
      this.documents.set(
        id,
        new OpenDocument(id, message.options, this.workspace, each => this.post(each))
      );
    }
    const document = this.documents.get(id);
    if (!document) return;
    switch (message.type) {
      case 'configure':
        return document.configure(message.options);
      case 'edit':
        return document.edit(message.version, message.cells, message.order);
      case 'kernel':
        // A cell may have written a file.
        if (message.state === 'idle') void this.workspace.refreshProject();
        return this.workspace.kernels.setState(document.link, message.state);
      case 'refresh':
        return void this.refresh(document, message.scope);
      case 'query': {
        const handler = QUERY_HANDLERS[message.name];
        const answer = (context: QueryContext): unknown =>
          handler(context, message.params as never);
        if (message.name !== 'recheck') return document.ask(message.id, answer);
        const patience = new Promise(resolve => setTimeout(resolve, REFRESH_PATIENCE_MS));
        const refreshed = Promise.race([this.refresh(document, 'all'), patience]);
        return void refreshed.then(() => document.ask(message.id, answer));
      }
      case 'close':
        this.documents.delete(id);
        return document.close();
    }
  }

  private async refresh(document: OpenDocument, scope: 'project' | 'all'): Promise<void> {
    await Promise.all([
      this.workspace.refreshProject(),
      scope === 'all' && document.link.refresh()
    ]);
  }
}
