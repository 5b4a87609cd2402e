/** When signature help opens, and what it says. */
import type { Transaction } from '@codemirror/state';

import type { Signature } from '../../base/editorAnswers';
import { type Block, parameterText, parseDocstring } from '../../base/docstring';

/** Whether the user has typed the start of an argument. The editor may add the closing bracket. */
export function startsArgument(transaction: Transaction): boolean {
  if (!transaction.isUserEvent('input.type')) return false;
  let typed = '';
  transaction.changes.iterChanges((...change) => (typed = change[4].toString()));
  return /^(\(\)?|,)$/.test(typed);
}

/** The label before, at and after the current parameter. */
export function labelParts({
  label,
  parameters,
  activeParameter
}: Signature): [string, string, string] {
  const active = activeParameter === undefined ? undefined : parameters[activeParameter];
  if (!active) return [label, '', ''];
  return [
    label.slice(0, active.start),
    label.slice(active.start, active.end),
    label.slice(active.end)
  ];
}

/** What the docstring says of the current parameter, or else its first paragraph. */
export function relevantText(
  { parameters, activeParameter }: Signature,
  docstring: string
): readonly Block[] {
  const blocks = parseDocstring(docstring);
  const name = activeParameter === undefined ? undefined : parameters[activeParameter]?.name;
  const ofParameter = name === undefined ? [] : parameterText(blocks, name);
  return ofParameter.length > 0
    ? ofParameter
    : blocks.filter(block => block.kind === 'paragraph').slice(0, 1);
}
