/** A notebook or file that the client has open: its place in the scheduler, and its diagnostics. */
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Diagnostic
} from 'vscode-languageserver/node';
import type { Mode } from '../../base/metadata';
import { pathWithin } from '../../base/paths';
import type { PythonEnvironment } from '../../base/python';
import { reasonOf } from '../../base/reason';
import type { CellResult } from '../../diagnostics/results';
import type { CellInput, DocumentSetup } from '../../program/api';
import type {
  CheckedDocument,
  DocumentClient,
  Report,
  ScheduledDocument
} from '../../scheduler/scheduledDocument';
import { Refusal } from '../refusal';
import { diagnosticsOf, failureDiagnostic } from './diagnostics';
import type { Host } from './host';
import type { Source } from './sources';
import { shownFolder } from './uris';

export interface Listener {
  /** The diagnostics of a file or a cell are new. Those of one that is gone are empty. */
  publish(uri: string, version: number | undefined, diagnostics: Diagnostic[]): void;
  /** A check has ended. */
  checked(document: OpenDocument): void;
}

export class OpenDocument implements DocumentClient {
  mode: Mode = 'standard';
  private readonly scheduled: ScheduledDocument;
  private version = 0;
  private sent = new Map<string, CellInput>();
  private readonly results = new Map<string, CellResult>();
  /** The cells whose diagnostics the client has to be told again. */
  private readonly unpublished = new Set<string>();
  private failure: { readonly cellId: string; readonly reason: string } | undefined;
  private environment: PythonEnvironment | Error = new Error('No environment is chosen yet.');
  private choice = 0;
  /** What the setup depends on in the source. */
  private metadata = '';
  private isBusy = true;

  constructor(
    readonly source: Source,
    private readonly host: Host,
    private readonly listener: Listener,
    /** The interpreter that the client has named for this document. */
    private readonly ownPython: () => string | undefined
  ) {
    this.scheduled = host.scheduler.open(this);
    this.sourceChanged();
  }

  sourceChanged(): void {
    const { source } = this;
    const metadata = JSON.stringify([source.choices(), source.kernelName()]);
    if (metadata !== this.metadata) this.chooseEnvironment();
    this.metadata = metadata;

    const before = this.sent;
    this.sent = new Map(source.cells().map(cell => [cell.id, cell]));
    const changed = [...this.sent.values()].filter(
      ({ id, text, silent }) => before.get(id)?.text !== text || before.get(id)?.silent !== silent
    );
    // The same spans may now lie on other lines.
    for (const { id } of changed) this.unpublished.add(id);
    const order = [...this.sent.keys()];
    const isReordered = `${order}` !== `${[...before.keys()]}`;
    // Running a cell changes its data, which is no reason to drop a question about its text.
    if (this.version > 0 && changed.length === 0 && !isReordered) return;
    this.isBusy = true;
    this.scheduled.edit(++this.version, changed, isReordered ? order : undefined);
  }

  chooseEnvironment(): void {
    const choice = ++this.choice;
    const chosen = this.host
      .environmentOf(this.source.path, this.source.kernelName(), this.ownPython())
      .catch((error: unknown) => new Refusal(reasonOf(error)))
      .then(environment => {
        if (choice === this.choice) this.environment = environment;
        this.scheduled.setupChanged();
      });
    this.isBusy = true;
    this.scheduled.waitFor(chosen);
    this.scheduled.setupChanged();
  }

  /** Answers once the latest text has been checked. */
  ask<T>(token: CancellationToken, answer: (checked: CheckedDocument) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      const cancel = (): void =>
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
      if (token.isCancellationRequested) return cancel();
      token.onCancellationRequested(cancel);
      this.scheduled.ask({
        answer: checked => void (token.isCancellationRequested || resolve(answer(checked))),
        fail: reason => reject(new ResponseError(LSPErrorCodes.RequestFailed, reason))
      });
    });
  }

  /** The same for a question about a place, which means nothing once the text has changed. */
  askOfText<T>(token: CancellationToken, answer: (checked: CheckedDocument) => T): Promise<T> {
    const { version } = this;
    return this.ask(token, checked =>
      version === this.version ? { value: answer(checked) } : undefined
    ).then(answered => {
      if (answered) return answered.value;
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
    });
  }

  resultOf(cellId: string): CellResult {
    return this.results.get(cellId) ?? { diagnostics: [], reveals: [] };
  }

  diagnosticsOf(cellId: string): Diagnostic[] {
    const text = this.source.texts.get(cellId);
    if (!text || !this.sent.has(cellId)) return [];
    if (!this.failure)
      return diagnosticsOf(text, this.resultOf(cellId), ({ cellId: id }) =>
        id === undefined ? undefined : this.source.texts.get(id)
      );
    return cellId === this.failure.cellId ? [failureDiagnostic(text, this.failure.reason)] : [];
  }

  close(): void {
    this.scheduled.close();
    for (const uri of this.sent.keys()) this.listener.publish(uri, undefined, []);
  }

  setUp(): DocumentSetup {
    const { environment } = this;
    if (environment instanceof Error) throw environment;
    const { path, kind } = this.source;
    const settings = this.host.settingsOf(path, this.source.choices());
    // Going to a definition opens a library's file, whose faults are not the user's.
    const isLibrary = pathWithin(shownFolder(), path) || /\/(site|dist)-packages\//.test(path);
    return {
      path,
      kind,
      environment,
      settings: isLibrary ? { commandLine: { mode: 'off' } } : settings
    };
  }

  report({ version, changes, failure, isChecking, mode }: Report): void {
    this.mode = mode ?? this.mode;
    for (const [id, result] of changes) {
      this.results.set(id, result);
      this.unpublished.add(id);
    }
    if (version !== this.version) return;
    const isOver = !isChecking || failure !== undefined;
    if (isOver) this.noteFailure(failure);
    // An edited cell that has no new result yet may still get one.
    const ready = [...(isOver ? this.unpublished : changes.keys())];
    for (const id of ready) {
      this.unpublished.delete(id);
      if (!this.sent.has(id)) this.results.delete(id);
      this.listener.publish(id, this.source.texts.get(id)?.version, this.diagnosticsOf(id));
    }
    this.isBusy ||= ready.length > 0;
    if (isOver && this.isBusy) this.listener.checked(this);
    if (isOver) this.isBusy = false;
  }

  private noteFailure(reason: string | undefined): void {
    const [cellId] = this.sent.keys();
    const failure = reason === undefined ? undefined : { cellId, reason };
    if (JSON.stringify(failure) === JSON.stringify(this.failure)) return;
    this.failure = failure;
    for (const id of this.sent.keys()) this.unpublished.add(id);
  }
}
