import { type Extension, Prec, StateEffect, StateField } from '@codemirror/state';
import {
  EditorView,
  keymap,
  repositionTooltips,
  showTooltip,
  type Tooltip,
  ViewPlugin,
  type ViewUpdate
} from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import { element } from '../dom';
import { IEditorHelp } from '../editing/tokens';
import { CommandIDs } from '../tokens';
import { labelParts, startsArgument } from './content';
import { SignatureBox } from './signatureBox';

/** Each question makes the worker check at once, so a run of keystrokes asks only one. */
const PAUSE_MS = 60;

const askForHelp = StateEffect.define<null>();
const setTooltip = StateEffect.define<Tooltip | null>();

const tooltipField = StateField.define<Tooltip | null>({
  create: () => null,
  update: (tooltip, { effects, changes }) => {
    for (const effect of effects) if (effect.is(setTooltip)) return effect.value;
    return tooltip && !changes.empty ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: self => showTooltip.from(self)
});

export const signaturePlugin: JupyterFrontEndPlugin<void> = {
  id: 'jupyterlab-typecheck:signature-help',
  description: 'Shows the parameters of the call that is being typed.',
  autoStart: true,
  requires: [IEditorHelp],
  activate: (_, help: IEditorHelp) => {
    help.extendEditors('signature-help', model => signatureHelp(help, model));
    help.addCaretCommand(CommandIDs.showSignature, {
      label: help.trans.__('Show Signature'),
      feature: 'signatureHelp',
      execute: ({ editor }) => {
        editor.focus();
        editor.dispatch({ effects: askForHelp.of(null) });
      }
    });
  }
};

function signatureHelp(help: IEditorHelp, model: CodeEditor.IModel): Extension {
  const follower = ViewPlugin.define(view => new CallFollower(view, help, model), {
    eventHandlers: {
      blur() {
        this.close();
      }
    }
  });
  const close = (view: EditorView): boolean => view.plugin(follower)?.close() ?? false;
  return [tooltipField, follower, Prec.high(keymap.of([{ key: 'Escape', run: close }]))];
}

/** From an opening bracket or a comma until the cursor leaves the call. */
class CallFollower {
  private isFollowing = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private box: SignatureBox | undefined;
  private announced = '';

  constructor(
    private readonly view: EditorView,
    private readonly help: IEditorHelp,
    private readonly model: CodeEditor.IModel
  ) {}

  update({ transactions, docChanged, selectionSet }: ViewUpdate): void {
    const opens = transactions.some(
      each => startsArgument(each) || each.effects.some(effect => effect.is(askForHelp))
    );
    if (!opens && !(this.isFollowing && (docChanged || selectionSet))) return;
    this.isFollowing = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.ask().catch((error: unknown) => {
        console.error('jupyterlab-typecheck: signature help failed.', error);
        this.close();
      });
    }, PAUSE_MS);
  }

  /** Returns whether there was anything to see. */
  close(): boolean {
    this.destroy();
    this.announced = '';
    if (!this.view.state.field(tooltipField)) return false;
    this.view.dispatch({ effects: setTooltip.of(null) });
    return true;
  }

  destroy(): void {
    this.isFollowing = false;
    clearTimeout(this.timer);
  }

  private async ask(): Promise<void> {
    const { view, help } = this;
    const { doc, selection } = view.state;
    const isOutdated = (): boolean =>
      !this.isFollowing || view.state.doc !== doc || !view.state.selection.eq(selection);
    const place = help.placeFor('signatureHelp', this.model);
    const answer = await place?.session.query('signatureHelp', {
      cellId: place.cellId,
      offset: selection.main.head
    });
    if (isOutdated()) return;
    if (!place || !answer?.signatures.length) return void this.close();

    const box = (this.box ??= new SignatureBox(help, () => repositionTooltips(view)));
    await box.show(answer, place.session);
    if (isOutdated()) return;
    const effects: StateEffect<unknown>[] = [];
    if (view.state.field(tooltipField)?.pos !== answer.bracket) {
      const create = () => ({
        dom: element('div', '', box.node),
        mount: () => box.revealParameter()
      });
      // The completer takes the space below.
      effects.push(setTooltip.of({ pos: answer.bracket, above: true, create }));
    }
    const [label, parameter] = labelParts(answer.signatures[answer.activeSignature]);
    const spoken = parameter || label;
    if (spoken !== this.announced) effects.push(EditorView.announce.of(spoken));
    this.announced = spoken;
    view.dispatch({ effects });
  }
}
