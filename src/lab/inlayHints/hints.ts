import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import { type ISignal, Signal } from '@lumino/signaling';

import type { InlayHint } from '../../base/editorAnswers';
import type { Span } from '../../base/span';
import { element } from '../dom';
import { expectChanges } from '../editing/changes';
import { showingFailure, tell } from '../editing/commands';
import type { Feature, IEditorHelp } from '../editing/tokens';
import type { CellPlace, ICheckSession } from '../tokens';
import { carryHints, mergeHints } from './shownHints';

export const HINT_FEATURES = {
  variable: 'variableHints',
  return: 'returnHints',
  shape: 'shapeHints'
} as const satisfies Record<InlayHint['kind'], Feature>;

/** The types of a document may have changed or, with no document, the settings have. */
type Outdated = ISignal<unknown, ICheckSession | undefined>;

const HINT_CLASS = 'jp-typecheck-hint';

const setHints = StateEffect.define<readonly InlayHint[]>();

const field = StateField.define<readonly InlayHint[]>({
  create: () => [],
  update: (hints, { effects, changes }) => {
    for (const effect of effects) if (effect.is(setHints)) return effect.value;
    return changes.empty || hints.length === 0 ? hints : carryHints(hints, changes);
  }
});

class HintWidget extends WidgetType {
  constructor(
    private readonly label: string,
    private readonly title: string
  ) {
    super();
  }

  override eq(other: HintWidget): boolean {
    return other.label === this.label && other.title === this.title;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const node = element('span', HINT_CLASS, this.label);
    node.title = this.title;
    // It would be read out as if it were in the code. "Show Type" tells the same.
    node.setAttribute('aria-hidden', 'true');
    return node;
  }
}

export function inlayHints(
  help: IEditorHelp,
  model: CodeEditor.IModel,
  outdated: Outdated
): Extension {
  const { trans } = help;
  const decorate = ({ label, offset, isWritable }: InlayHint) => {
    const title = isWritable ? trans.__('Double-click to write this annotation') : '';
    return Decoration.widget({ widget: new HintWidget(label, title), side: 1 }).range(offset);
  };
  return [
    field,
    EditorView.decorations.from(field, hints => Decoration.set(hints.map(decorate), true)),
    ViewPlugin.define(view => new HintKeeper(view, help, model, outdated)),
    EditorView.domEventHandlers({
      mousedown: (event, view) => {
        const node = (event.target as Element).closest(`.${HINT_CLASS}`);
        const place = help.checker.locate(model);
        if (!node || !place || event.button !== 0 || event.detail !== 2) return false;
        const offset = view.posAtDOM(node);
        void showingFailure(trans, () =>
          writeAnnotation(place, { start: offset, end: offset }, help)
        );
        return true;
      }
    })
  ];
}

/** Writes the annotation of the first hint within a span. */
export async function writeAnnotation(
  { session, cellId }: CellPlace,
  within: Span,
  { trans }: IEditorHelp
): Promise<void> {
  // The hint on screen may be older than the text, and its edits with it.
  const apply = expectChanges(session, trans);
  const hints = await session.query('inlayHints', { cellId });
  const hint = hints.find(
    ({ offset, kind }) => kind !== 'shape' && within.start <= offset && offset <= within.end
  );
  if (!hint?.isWritable) return tell(trans.__('There is no annotation that can be written here.'));
  const changes = await session.query('hintChanges', { cellId, offset: hint.offset });
  if (changes.length > 0) apply(changes);
  else tell(trans.__('Nothing was written: an annotation here would add a problem.'));
}

/** Asks for one editor's hints, but only while hints are on and the editor is in sight. */
class HintKeeper {
  private observer: IntersectionObserver | undefined;
  private isInSight = false;
  private isStale = true;
  private isDestroyed = false;
  /** The number of the line that is being typed. */
  private typedLine: number | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly help: IEditorHelp,
    private readonly model: CodeEditor.IModel,
    outdated: Outdated
  ) {
    outdated.connect((_, session) => {
      if (!session || session === help.checker.locate(model)?.session) this.refresh();
    }, this);
    // A view takes no transaction while it is being built.
    queueMicrotask(() => this.refresh());
  }

  update({ transactions, state, view }: ViewUpdate): void {
    const line = state.doc.lineAt(state.selection.main.head).number;
    const before = this.typedLine;
    if (transactions.some(each => each.isUserEvent('input.type') || each.isUserEvent('delete'))) {
      this.typedLine = line;
    } else if (line !== before || !view.hasFocus || transactions.some(each => each.docChanged)) {
      this.typedLine = undefined;
    }
    if (before !== undefined && before !== this.typedLine) queueMicrotask(() => this.refresh());
  }

  destroy(): void {
    this.isDestroyed = true;
    this.observer?.disconnect();
    Signal.disconnectReceiver(this);
  }

  private refresh(): void {
    if (this.isDestroyed) return;
    const { help, model } = this;
    const place = Object.values(HINT_FEATURES)
      .map(feature => help.placeFor(feature, model))
      .find(Boolean);
    this.isStale = true;
    if (!place) return this.show([]);
    this.watchSight();
    if (!this.isInSight || place.session.status.state !== 'done') return;
    this.isStale = false;
    this.ask(place).catch((error: unknown) =>
      console.error('jupyterlab-typecheck: inlay hints failed.', error)
    );
  }

  private watchSight(): void {
    if (this.observer) return;
    this.observer = new IntersectionObserver(entries => {
      this.isInSight = entries[entries.length - 1].isIntersecting;
      if (this.isInSight && this.isStale) this.refresh();
    });
    this.observer.observe(this.view.dom);
  }

  private async ask({ session, cellId }: CellPlace): Promise<void> {
    const { view } = this;
    const { doc } = view.state;
    const answer = await session.query('inlayHints', { cellId });
    if (this.isDestroyed || view.state.doc !== doc) return;
    const line = this.typedLine === undefined ? undefined : doc.line(this.typedLine);
    const hints = mergeHints(
      view.state.field(field),
      answer,
      line && { start: line.from, end: line.to }
    );
    this.show(hints.filter(hint => this.help.isOn(HINT_FEATURES[hint.kind])));
  }

  private show(hints: readonly InlayHint[]): void {
    if (JSON.stringify(hints) === JSON.stringify(this.view.state.field(field))) return;
    this.view.dispatch({ effects: setHints.of(hints) });
  }
}
