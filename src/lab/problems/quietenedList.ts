import type { ICellModel } from '@jupyterlab/cells';
import type { TranslationBundle } from '@jupyterlab/translation';

import { NO_TYPECHECK_TAG } from '../../base/metadata';
import { element } from '../dom';
import { textButton } from '../editing/controls';
import type { ICheckSession } from '../tokens';
import { setCodeReported, setSilenceTag, type SilencedCell, silencedCells } from './silencing';

/** The foot of the problems panel: what a notebook does not report, and a way to take that back. */
export class QuietenedList {
  readonly node = element('div', 'jp-typecheck-quietened');
  private session: ICheckSession | undefined;
  private drawn = '';

  constructor(
    /** Takes the focus from a button that is about to go. */
    private readonly home: HTMLElement,
    private readonly trans: TranslationBundle
  ) {}

  show(session: ICheckSession | undefined): void {
    const { trans } = this;
    this.session = session;
    const codes = session?.choices.disabledCodes ?? [];
    const cells = session?.isActive ? silencedCells(session) : [];
    const content = JSON.stringify([codes, cells]);
    if (content === this.drawn) return;
    this.drawn = content;
    const codeItems = codes.map(code =>
      this.undoButton(code, now => setCodeReported(now, code, true))
    );
    const cellItems = cells.map(cell => this.cellItem(cell));
    this.node.replaceChildren(
      ...row(trans.__('Off in this notebook:'), codeItems),
      ...row(trans.__('Silenced:'), cellItems)
    );
  }

  private cellItem({ cellId, number, tags }: SilencedCell): HTMLElement {
    const name = this.trans.__('Cell %1', number);
    // Other tags also decide how a notebook runs, so they are not ours to remove.
    const foreign = tags.find(tag => tag !== NO_TYPECHECK_TAG);
    if (foreign) return element('span', 'jp-typecheck-aside', `${name} (${foreign})`);
    return this.undoButton(name, now => setSilenceTag(now.cellModel(cellId) as ICellModel, false));
  }

  private undoButton(name: string, undo: (session: ICheckSession) => void): HTMLElement {
    const button = textButton(`${name} ×`, () => {
      if (this.session) undo(this.session);
      this.home.focus();
    });
    button.title = button.ariaLabel = this.trans.__('Report %1 again', name);
    return button;
  }
}

function row(label: string, items: readonly HTMLElement[]): HTMLElement[] {
  return items.length > 0 ? [element('div', 'jp-typecheck-turned-off', label, ...items)] : [];
}
