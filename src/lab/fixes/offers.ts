/** Which problems a place has, and what is offered for them. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { Span } from '../../base/span';
import type { Diagnostic } from '../../diagnostics/results';
import { expectChanges } from '../editing/changes';
import type { Choice } from '../editing/commands';
import type { CellPlace } from '../tokens';

/** Those at the cursor or, if there are none, those on its line. */
export function problemsNear(
  diagnostics: readonly Diagnostic[],
  offset: number,
  line: Span
): Diagnostic[] {
  const touching = ({ start, end }: Span) =>
    diagnostics.filter(each => each.start <= end && start <= each.end);
  const atCursor = touching({ start: offset, end: offset });
  return atCursor.length > 0 ? atCursor : touching(line);
}

/** The fixes of all the problems: the ones that mend before the ones that silence, and each once. */
export async function fixChoices(
  { session, cellId }: CellPlace,
  problems: readonly Diagnostic[],
  trans: TranslationBundle
): Promise<Choice[]> {
  const apply = expectChanges(session, trans);
  const answers = await Promise.all(
    problems.map(({ start, end, code }) =>
      session.query('quickFixes', { cellId, start, end, code })
    )
  );
  const fixes = new Map(answers.flat().map(fix => [JSON.stringify(fix.changes), fix]));
  return [...fixes.values()]
    .sort((a, b) => Number(a.kind === 'ignore') - Number(b.kind === 'ignore'))
    .map(({ title, changes }) => ({ label: title, run: () => apply(changes) }));
}
