import { CATALOGUE, describeDefault } from '../../diagnostics/catalogue';
import type { Code } from '../../diagnostics/codes';
import { renderInline } from '../docstrings/render';
import { element } from '../dom';
import type { IEditorHelp } from '../editing/tokens';

/** A code's entry in the reference, which the extension carries with it. */
export function explanation(code: Code, help: IEditorHelp): HTMLElement {
  const { trans } = help;
  const { title, explanation, examples } = CATALOGUE[code];
  const node = element(
    'div',
    'jp-typecheck-docstring jp-typecheck-explanation',
    element('h4', '', ...renderInline(`${code}: ${trans.__(title)}`)),
    element(
      'p',
      '',
      ...renderInline(trans.__(explanation)),
      ' ',
      element('span', 'jp-typecheck-aside', trans.__(describeDefault(code)))
    )
  );
  if (examples) {
    node.append(
      element('h4', '', trans.__('Wrong')),
      help.codeBlock(examples.wrong),
      element('h4', '', trans.__('Right')),
      help.codeBlock(examples.right)
    );
  }
  return node;
}
