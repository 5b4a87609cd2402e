/**
 * Takes the page's messages and shares out the worker's time. Work is done in short slices with
 * the messages in between, so an edit waits for one slice at most, and work on the text that it
 * replaces simply stops.
 */
import { REFRESH_PATIENCE_MS } from '../base/limits';
import { PendingCalls } from '../protocol/calls';
import type { AskHost, HostRequest } from '../protocol/hostRequests';
import type { DocumentMessage, FromWorker, ToWorker } from '../protocol/messages';
import { type DocumentHost, OpenDocument } from './openDocument';
import { QUERY_HANDLERS, type QueryContext } from './queries';
import { Workspace, type WorkspaceParts } from './workspace';

/** Half a frame. */
const SLICE_MS = 8;

export interface ServerParts extends Omit<WorkspaceParts, 'ask'> {
  post(message: FromWorker): void;
  /** Runs a task after the messages that are waiting. */
  defer(task: () => void): void;
}

export class Server implements DocumentHost {
  readonly workspace: Workspace;
  private readonly documents = new Map<number, OpenDocument>();
  private readonly requests = new PendingCalls();
  /** The document that the user last touched goes first. */
  private front: OpenDocument | undefined;
  /** Its first new result is sent at once, without waiting for the slice to end. */
  private isUrgent = false;
  private isAwake = false;

  constructor(private readonly parts: ServerParts) {
    const ask: AskHost = (name, params) =>
      this.requests.start(id =>
        this.post({ type: 'request', id, request: { name, params } as HostRequest })
      );
    this.workspace = new Workspace(
      { ...parts, ask },
      {
        filesChanged: () => this.documents.forEach(document => document.filesChanged()),
        activityChanged: () => this.wake(),
        environmentChanged: () => this.documents.forEach(document => document.setupChanged())
      }
    );
  }

  receive(message: ToWorker): void {
    if (message.type === 'ping') this.post({ type: 'pong' });
    else if (message.type === 'reply') this.requests.finish(message.id, message.outcome);
    else this.dispatch(message);
  }

  post(message: FromWorker): void {
    this.parts.post(message);
  }

  wake(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    this.parts.defer(() => this.workOneSlice());
  }

  private dispatch(message: DocumentMessage): void {
    const id = message.document;
    if (message.type === 'configure' && !this.documents.has(id)) {
      this.documents.set(id, new OpenDocument(id, message.options, this));
    }
    const document = this.documents.get(id);
    if (!document) return;
    switch (message.type) {
      case 'configure':
        return document.configure(message.options);
      case 'edit':
        this.front = document;
        this.isUrgent = true;
        return document.edit(message.version, message.cells, message.order);
      case 'kernel':
        // A cell may have written a file.
        if (message.state === 'idle') void this.workspace.refreshProject();
        return this.workspace.kernels.setState(document.link, message.state);
      case 'refresh':
        return void this.refresh(document, message.scope);
      case 'query': {
        this.front = document;
        const handler = QUERY_HANDLERS[message.name];
        const answer = (context: QueryContext): unknown =>
          handler(context, message.params as never);
        if (message.name !== 'recheck') return document.ask(message.id, answer);
        const patience = new Promise(resolve => setTimeout(resolve, REFRESH_PATIENCE_MS));
        const refreshed = Promise.race([this.refresh(document, 'all'), patience]);
        return void refreshed.then(() => document.ask(message.id, answer));
      }
      case 'close':
        if (this.front === document) this.front = undefined;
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

  private workOneSlice(): void {
    this.isAwake = false;
    const documents = [...this.documents.values()];
    const next = this.front?.hasWork ? this.front : documents.find(each => each.hasWork);
    const isUrgent = this.isUrgent && next === this.front;
    if (next?.work(performance.now() + SLICE_MS, isUrgent) && isUrgent) this.isUrgent = false;
    for (const document of documents) if (document !== next) document.report();
    if (documents.some(each => each.hasWork)) this.wake();
  }
}
