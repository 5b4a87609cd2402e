/** The shape of what a line assigns or returns, after that line. */
import type { InlayHint } from '../../base/editorAnswers';
import { walk } from '../../syntax/walk';
import { shownFacts } from '../../types/facts';
import type { View } from '../view';

export function shapeHints(view: View): InlayHint[] {
  const hints: InlayHint[] = [];
  walk(view.parsed.body, node => {
    const value =
      node.kind === 'Assign' || node.kind === 'AnnAssign' || node.kind === 'Return'
        ? node.value
        : undefined;
    const type = value && view.values.get(value);
    const facts = type && shownFacts(type).facts;
    if (facts?.startsWith('('))
      hints.push({ offset: node.end, kind: 'shape', label: `  ${facts}`, isWritable: false });
  });
  return hints;
}
