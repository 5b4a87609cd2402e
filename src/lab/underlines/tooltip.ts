import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';

import type { Diagnostic, Related } from '../../diagnostics/results';
import { element } from '../dom';
import type { ITypeChecker } from '../tokens';
import { diagnosticsOf, visibleSpan } from './underlines';

export function diagnosticTooltip(
  checker: ITypeChecker,
  model: CodeEditor.IModel,
  linkTo: (place: Related) => HTMLElement
): Extension {
  return hoverTooltip(
    (view, position) => {
      const hits = diagnosticsOf(checker, model)
        .map(diagnostic => ({ ...diagnostic, ...visibleSpan(diagnostic, view.state.doc) }))
        .filter(({ start, end }) => start <= position && position <= end);
      if (hits.length === 0) return null;
      return {
        pos: Math.max(...hits.map(hit => hit.start)),
        end: Math.min(...hits.map(hit => hit.end)),
        create: () => ({
          dom: element('div', 'jp-typecheck-tooltip', ...hits.map(hit => render(hit, linkTo))),
          // Clear of the underline.
          offset: { x: 0, y: 4 }
        })
      };
    },
    { hideOnChange: true }
  );
}

function render(
  { message, code, severity, related = [] }: Diagnostic,
  linkTo: (place: Related) => HTMLElement
): HTMLElement {
  const node = element(
    'div',
    'jp-typecheck-message',
    message,
    ' ',
    element('span', 'jp-typecheck-code', `[${code}]`),
    ...related.map(linkTo)
  );
  node.dataset.severity = severity;
  return node;
}
