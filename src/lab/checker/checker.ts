import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { DocumentRegistry, IDocumentWidget } from '@jupyterlab/docregistry';
import type { ServiceManager } from '@jupyterlab/services';
import type { IDisposable } from '@lumino/disposable';
import { Signal } from '@lumino/signaling';
import type { Widget } from '@lumino/widgets';

import type { HostRequest } from '../../protocol/hostRequests';
import { packageReaderCall } from '../kernel/packageReader';
import type { CellPlace, ICheckSession, ITypeChecker, Preferences } from '../tokens';
import { listFolder, readFile } from './contents';
import { createWorker } from './createWorker';
import { ModelRegistry } from './modelRegistry';
import { RangeReader } from './ranges';
import { CheckSession } from './session';
import { WorkerClient } from './workerClient';

export class TypeChecker implements ITypeChecker {
  readonly currentChanged = new Signal<this, ICheckSession | undefined>(this);
  readonly sessionAdded = new Signal<this, ICheckSession>(this);
  readonly models = new ModelRegistry();
  readonly worker = new WorkerClient(createWorker, request => this.serve(request));
  current: CheckSession | undefined;
  private readonly byContext = new Map<DocumentRegistry.Context, CheckSession>();
  private readonly ranges: RangeReader;

  constructor(
    readonly services: ServiceManager.IManager,
    public preferences: Preferences
  ) {
    this.ranges = new RangeReader(services.contents);
  }

  get sessions(): CheckSession[] {
    return [...this.byContext.values()];
  }

  /** Gives a document its session, unless another view of it has done so. */
  add(context: DocumentRegistry.Context, kind: ICheckSession['kind']): void {
    if (this.byContext.has(context)) return;
    const session = new CheckSession(this, context, kind);
    this.byContext.set(context, session);
    context.disposed.connect(() => {
      this.byContext.delete(context);
      if (this.current === session) this.setCurrent(null);
      session.dispose();
    });
    this.sessionAdded.emit(session);
  }

  setCurrent(view: Widget | null): void {
    const session = this.sessionOf(view);
    if (session === this.current) return;
    this.current = session;
    // The user may be back from installing a package or editing a module.
    session?.refresh('all');
    this.currentChanged.emit(session);
  }

  setPreferences(changes: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...changes };
    this.byContext.forEach(session => session.configure());
  }

  sessionOf(view: Widget | null): CheckSession | undefined {
    const context = (view as Partial<IDocumentWidget> | null)?.context;
    return context && this.byContext.get(context);
  }

  locate(model: CodeEditor.IModel): CellPlace | undefined {
    return this.models.locate(model);
  }

  watch(model: CodeEditor.IModel, changed: () => void): IDisposable {
    return this.models.watch(model, changed);
  }

  private async serve({ name, params }: HostRequest): Promise<unknown> {
    if (name === 'kernel') {
      const kernel = this.sessions.find(session => session.id === params.document)?.kernel;
      if (!kernel) throw new Error('The notebook was closed.');
      return kernel.call(packageReaderCall(params.function, params.arguments));
    }
    const path = params.drive ? `${params.drive}:${params.path}` : params.path;
    const { contents } = this.services;
    if (name !== 'range') return (name === 'list' ? listFolder : readFile)(contents, path);
    const open = [...this.byContext.keys()].find(
      each => contents.driveName(each.path) === params.drive
    );
    if (!open) throw new Error('The notebook was closed.');
    return this.ranges.read(path, params, open.path);
  }
}
