import type { TranslationBundle } from '@jupyterlab/translation';

import type { FactTable } from '../base/shownFacts';
import { element } from './dom';

/** A frame's columns and dtypes, and where they were learnt. */
export function factTable(
  { columns, hidden, isOpen, rows, origin }: FactTable,
  trans: TranslationBundle
): HTMLElement {
  const remarks = [
    hidden
      ? trans._n('%1 more column', '%1 more columns', hidden)
      : isOpen && trans.__('perhaps more columns'),
    rows !== undefined && trans._n('%1 row', '%1 rows', rows),
    origin && (origin === 'file' ? trans.__('from the file') : trans.__('from the run'))
  ].filter(Boolean);
  const entries = columns.map(([label, dtype]) => [
    element('dt', '', label),
    element('dd', '', dtype)
  ]);
  return element(
    'div',
    'jp-typecheck-columns',
    element('dl', '', ...entries.flat()),
    ...(remarks.length ? [element('p', '', remarks.join(' · '))] : [])
  );
}
