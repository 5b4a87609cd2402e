/**
 * Shares out a host's time among its open documents. Work is done in short slices with the host's
 * messages in between, so an edit waits for one slice at most, and work on the text that it
 * replaces simply stops. Nothing here knows where files come from or who reads the results.
 */
import { SLICE_MS } from '../base/limits';
import { ScheduledDocument, type DocumentClient, type DocumentHost } from './scheduledDocument';

export interface SchedulerParts extends Pick<DocumentHost, 'program' | 'load'> {
  /** Runs a task after the messages that are waiting. */
  readonly defer: (task: () => void) => void;
}

export class Scheduler {
  private readonly documents = new Set<ScheduledDocument>();
  /** The document that the user last touched goes first. */
  private front: ScheduledDocument | undefined;
  /** Its first new result is sent at once, without waiting for the slice to end. */
  private isUrgent = false;
  private isAwake = false;

  constructor(private readonly parts: SchedulerParts) {}

  /** The checking starts with the document's first `edit`. */
  open(client: DocumentClient): ScheduledDocument {
    const document: ScheduledDocument = new ScheduledDocument(client, {
      ...this.parts,
      wake: () => this.wake(),
      touched: isEdit => {
        this.front = document;
        this.isUrgent ||= isEdit;
      },
      moduleChanged: () => this.documents.forEach(each => each.mayHaveSteps()),
      openDocuments: () =>
        new Map(
          [...this.documents].flatMap(({ opened }) =>
            opened ? [[opened.setup.path, opened.document]] : []
          )
        ),
      closed: () => {
        this.documents.delete(document);
        if (this.front === document) this.front = undefined;
      }
    });
    this.documents.add(document);
    return document;
  }

  /** The user's own files have changed, or installed packages too. */
  filesChanged(which: 'project' | 'all'): void {
    this.parts.program.filesChanged(which);
    for (const document of this.documents) document.mayHaveSteps();
    this.setupChanged();
  }

  dataChanged(paths: readonly string[]): void {
    if (paths.length === 0) return;
    this.parts.program.dataChanged(paths);
    for (const document of this.documents) document.mayHaveSteps();
  }

  /** Any document may now have other settings or another environment. */
  setupChanged(): void {
    for (const document of this.documents) document.setupChanged();
  }

  /** Some document may have work to do, or something to report. */
  wake(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    this.parts.defer(() => this.workOneSlice());
  }

  private workOneSlice(): void {
    this.isAwake = false;
    const documents = [...this.documents];
    const next = this.front?.hasWork ? this.front : documents.find(each => each.hasWork);
    const isUrgent = this.isUrgent && next === this.front;
    if (next?.work(performance.now() + SLICE_MS, isUrgent) && isUrgent) this.isUrgent = false;
    for (const document of documents) if (document !== next) document.report();
    if (documents.some(each => each.hasWork)) this.wake();
  }
}
