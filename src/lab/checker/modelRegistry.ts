import type { CodeEditor } from '@jupyterlab/codeeditor';
import { DisposableDelegate, type IDisposable } from '@lumino/disposable';

import type { CellPlace } from '../tokens';

/**
 * Joins an editor's model to its place in a session. Editors and sessions are made in either
 * order, and a result must reach the views of its own cell without a search through the others.
 */
export class ModelRegistry {
  private readonly places = new WeakMap<CodeEditor.IModel, CellPlace>();
  private readonly watchers = new WeakMap<CodeEditor.IModel, Set<() => void>>();

  locate(model: CodeEditor.IModel): CellPlace | undefined {
    return this.places.get(model);
  }

  place(model: CodeEditor.IModel, place: CellPlace | undefined): void {
    if (place) this.places.set(model, place);
    else this.places.delete(model);
  }

  watch(model: CodeEditor.IModel, changed: () => void): IDisposable {
    const watchers = this.watchers.get(model) ?? new Set();
    this.watchers.set(model, watchers.add(changed));
    return new DisposableDelegate(() => watchers.delete(changed));
  }

  notify(model: CodeEditor.IModel): void {
    this.watchers.get(model)?.forEach(changed => changed());
  }
}
