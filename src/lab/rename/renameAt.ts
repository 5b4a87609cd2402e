import type { TranslationBundle } from '@jupyterlab/translation';

import type { CellPosition } from '../../base/editorAnswers';
import { expectChanges } from '../editing/changes';
import type { ICheckSession } from '../tokens';

/** Gives what the user typed, or nothing if they gave up. */
export type AskName = (prompt: {
  oldName: string;
  text: string;
  refused?: string;
}) => Promise<string | undefined>;

/**
 * Asks for a new name until one is accepted or the user gives up. Returns what is left to tell
 * them: what was done, or why nothing can be.
 */
export async function renameAt(
  session: ICheckSession,
  at: CellPosition,
  askName: AskName,
  trans: TranslationBundle
): Promise<string | undefined> {
  // The position is only good for the text as it is now, and others may edit while the user thinks.
  const apply = expectChanges(session, trans);
  const target = await session.query('prepareRename', at);
  if ('refused' in target) return target.refused;
  const oldName = target.name;
  let prompt: Parameters<AskName>[0] = { oldName, text: oldName };
  for (;;) {
    const newName = (await askName(prompt))?.trim();
    if (!newName || newName === oldName) return undefined;
    const answer = await session.query('rename', { ...at, newName });
    if ('changes' in answer) {
      apply(answer.changes);
      const count = answer.changes.flatMap(cell => cell.edits).length;
      return trans._n(
        'Renamed %2 to %3 in %1 place.',
        'Renamed %2 to %3 in %1 places.',
        count,
        oldName,
        newName
      );
    }
    prompt = { oldName, text: newName, refused: answer.refused };
  }
}
