import type { TranslationBundle } from '@jupyterlab/translation';

import type { CellEdits, CellPosition, Doubt } from '../../base/editorAnswers';
import { expectChanges, type Undo } from '../editing/changes';
import { cellNumbers } from '../editing/places';
import type { ICheckSession } from '../tokens';

export interface Names {
  readonly oldName: string;
  readonly newName: string;
}

/** Each gives nothing if the user gives up. */
export interface RenameQuestions {
  askName(prompt: { oldName: string; text: string; refused?: string }): Promise<string | undefined>;
  /** Gives the doubtful places that are to be renamed too. */
  askAbout(doubts: readonly Doubt[], names: Names): Promise<readonly Doubt[] | undefined>;
}

export interface RenameOutcome {
  /** What was done, or why nothing can be. */
  readonly message: string;
  readonly undo?: Undo;
}

/** Asks for a new name until one is accepted, and then about the doubtful places. */
export async function renameAt(
  session: ICheckSession,
  at: CellPosition,
  questions: RenameQuestions,
  trans: TranslationBundle
): Promise<RenameOutcome | undefined> {
  // The position is only good for the text as it is now, and others may edit while the user thinks.
  const apply = expectChanges(session, trans);
  const target = await session.query('prepareRename', at);
  if ('refused' in target) return { message: target.refused };
  const oldName = target.name;
  let prompt: Parameters<RenameQuestions['askName']>[0] = { oldName, text: oldName };
  for (;;) {
    const newName = (await questions.askName(prompt))?.trim();
    if (!newName || newName === oldName) return undefined;
    const answer = await session.query('rename', { ...at, newName });
    if ('refused' in answer) {
      prompt = { oldName, text: newName, refused: answer.refused };
      continue;
    }
    const names = { oldName, newName };
    const accepted = answer.doubts.length ? await questions.askAbout(answer.doubts, names) : [];
    if (!accepted) return undefined;
    const changes = [...answer.changes, ...accepted.flatMap(doubt => doubt.change ?? [])];
    return { message: summary(session, changes, names, trans), undo: apply(changes) };
  }
}

function summary(
  session: ICheckSession,
  changes: readonly CellEdits[],
  { oldName, newName }: Names,
  trans: TranslationBundle
): string {
  const count = changes.flatMap(cell => cell.edits).length;
  const renamed = trans._n(
    'Renamed %2 to %3 in %1 place.',
    'Renamed %2 to %3 in %1 places.',
    count,
    oldName,
    newName
  );
  const cells = [...cellNumbers(session)]
    .filter(([id]) => changes.some(({ cellId }) => cellId === id))
    .map(([, number]) => number);
  if (cells.length === 0) return renamed;
  return `${renamed} ${trans._n('Cell %2 changed.', 'Cells %2 changed.', cells.length, cells.join(', '))}`;
}
