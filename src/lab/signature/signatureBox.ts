import { caretDownIcon, caretUpIcon } from '@jupyterlab/ui-components';

import type { SignatureHelp } from '../../base/editorAnswers';
import { docstringOf } from '../docstrings/lookUp';
import { renderDocstring } from '../docstrings/render';
import { element } from '../dom';
import { iconButton, keepFocus } from '../editing/controls';
import { floatingBox } from '../editing/popup';
import type { IEditorHelp } from '../editing/tokens';
import type { ICheckSession } from '../tokens';
import { labelParts, relevantText } from './content';

/** One overload at a time, with its current parameter marked. */
export class SignatureBox {
  readonly node = keepFocus(floatingBox('jp-typecheck-signature'));
  private drawn = 0;

  constructor(
    private readonly help: IEditorHelp,
    /** Its size has changed. */
    private readonly resized: () => void
  ) {}

  async show(
    answer: SignatureHelp,
    session: ICheckSession,
    index = answer.activeSignature
  ): Promise<void> {
    const { help } = this;
    const { trans } = help;
    const signature = answer.signatures[index];
    const turn = ++this.drawn;
    const docstring = await docstringOf(signature, session, help);
    if (turn !== this.drawn) return;

    const [before, active, after] = labelParts(signature);
    const label = element(
      'pre',
      'jp-typecheck-source',
      before,
      ...(active ? [element('mark', '', active)] : []),
      after
    );
    const head = element('header', '', label);
    const count = answer.signatures.length;
    if (count > 1) {
      const step = (by: number) => () =>
        void this.show(answer, session, (index + by + count) % count);
      head.prepend(
        element(
          'span',
          'jp-typecheck-overloads',
          iconButton(caretUpIcon, trans.__('Previous overload'), step(-1)),
          trans.__('%1 of %2', index + 1, count),
          iconButton(caretDownIcon, trans.__('Next overload'), step(1))
        )
      );
    }
    const text = relevantText(signature, docstring);
    this.node.replaceChildren(head, ...(text.length > 0 ? [renderDocstring(text, help)] : []));
    this.resized();
    this.revealParameter();
  }

  /** A long signature scrolls. */
  revealParameter(): void {
    const mark = this.node.querySelector('mark');
    const label = mark?.parentElement;
    if (mark && label) label.scrollTop = mark.offsetTop - label.clientHeight / 3;
  }
}
