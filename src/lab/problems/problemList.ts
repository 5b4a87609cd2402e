/** Which problems there are to list, and which comes next. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { CellSpan } from '../../base/editorAnswers';
import type { Diagnostic, Severity } from '../../diagnostics/results';
import { editorText } from '../checker/cellList';
import { cellNumbers, cellTitle, lineAndColumn } from '../editing/places';
import type { PlaceGroup } from '../editing/placeTree';
import type { ICheckSession } from '../tokens';

export interface Problem extends Diagnostic, CellSpan {
  readonly line: number;
  readonly column: number;
}

export interface ProblemFilter {
  readonly hidden: ReadonlySet<Severity>;
  /** Each of its words must be in the message or the code. */
  readonly text: string;
}

export interface ProblemList {
  readonly groups: PlaceGroup<Problem>[];
  /** Whatever the filter. */
  readonly totals: Record<Severity, number>;
}

export function listProblems(
  session: ICheckSession,
  filter: ProblemFilter,
  trans: TranslationBundle
): ProblemList {
  const words = filter.text.toLowerCase().split(/\s+/);
  const passes = ({ severity, message, code }: Diagnostic): boolean =>
    !filter.hidden.has(severity) &&
    words.every(word => `${message} [${code}]`.toLowerCase().includes(word));
  const numbers = cellNumbers(session);
  const list: ProblemList = { groups: [], totals: { error: 0, warning: 0, note: 0 } };
  for (const cellId of session.cellIds) {
    const { diagnostics } = session.result(cellId);
    for (const { severity } of diagnostics) list.totals[severity]++;
    const shown = diagnostics.filter(passes);
    if (shown.length === 0) continue;
    const text = editorText(session.cellModel(cellId)!);
    list.groups.push({
      cellId,
      title: cellTitle(session, numbers.get(cellId), trans),
      places: shown.map(each => ({ ...each, cellId, ...lineAndColumn(text, each.start) }))
    });
  }
  return list;
}

/** Where a search for the next problem starts: a cursor, or a cell that is not code. */
export interface SearchStart {
  /** As in `cellNumbers`; 0 in a file. */
  readonly cellNumber: number;
  readonly offset: number;
}

/** The problem after or before a place. The search goes round at the document's ends. */
export function adjacentProblem(
  session: ICheckSession,
  from: SearchStart,
  direction: 1 | -1
): (Diagnostic & CellSpan) | undefined {
  const numbers = cellNumbers(session);
  const all = session.cellIds.flatMap(cellId =>
    session.result(cellId).diagnostics.map(each => ({ ...each, cellId }))
  );
  if (direction < 0) all.reverse();
  const distance = ({ cellId, start }: CellSpan): number =>
    (numbers.get(cellId) ?? 0) - from.cellNumber || start - from.offset;
  return all.find(problem => direction * distance(problem) > 0) ?? all.at(0);
}

export function severityName(severity: Severity, trans: TranslationBundle): string {
  if (severity === 'error') return trans.__('Error');
  return severity === 'warning' ? trans.__('Warning') : trans.__('Note');
}
