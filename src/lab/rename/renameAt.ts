import type { TranslationBundle } from '@jupyterlab/translation';

import type {
  CellEdits,
  CellPosition,
  Doubt,
  FileEdits,
  RenamePlan
} from '../../base/editorAnswers';
import { expectChanges } from '../editing/changes';
import { cellNumbers } from '../editing/places';
import type { ICheckSession } from '../tokens';
import type { OtherFiles, Step } from './otherFiles';

export interface Names {
  readonly oldName: string;
  readonly newName: string;
}

/** Each gives nothing if the user gives up. */
export interface RenameQuestions {
  askName(prompt: { oldName: string; text: string; refused?: string }): Promise<string | undefined>;
  /** Shows what the plan does elsewhere, and gives the doubtful places that are to be renamed too. */
  askAbout(plan: RenamePlan, names: Names): Promise<readonly Doubt[] | undefined>;
}

export interface RenameOutcome {
  /** What was done, or why nothing can be. */
  readonly message: string;
  readonly undo?: () => Promise<void>;
}

/** Asks for a new name until one is accepted, and then about the doubtful places. */
export async function renameAt(
  session: ICheckSession,
  at: CellPosition,
  questions: RenameQuestions,
  trans: TranslationBundle,
  otherFiles?: OtherFiles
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
    const { elsewhere = [] } = answer;
    const isPlain = answer.doubts.length + elsewhere.length === 0 && !answer.isPartial;
    const accepted = isPlain ? [] : await questions.askAbout(answer, names);
    if (!accepted) return undefined;
    const changes = [...answer.changes, ...accepted.flatMap(doubt => doubt.change ?? [])];
    const message = summary(session, changes, elsewhere, names, trans);
    const undoOthers = await otherFiles?.edit(elsewhere);
    const undoHere = await orElse(() => apply(changes), undoOthers);
    return { message, undo: async () => void (await orElse(undoHere, await undoOthers?.())) };
  }
}

/** If the last part of a rename or of its undoing fails, the part before it is taken back. */
async function orElse<T>(edit: () => T, takeBack: Step | undefined): Promise<T> {
  try {
    return edit();
  } catch (error) {
    await takeBack?.();
    throw error;
  }
}

function summary(
  session: ICheckSession,
  changes: readonly CellEdits[],
  elsewhere: readonly FileEdits[],
  { oldName, newName }: Names,
  trans: TranslationBundle
): string {
  const count = [...changes, ...elsewhere].flatMap(cell => cell.edits).length;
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
  const files = [...new Set(elsewhere.map(({ source }) => source.path))];
  if (files.length > 0)
    return `${renamed} ${trans._n('%1 other file changed.', '%1 other files changed.', files.length)}`;
  if (cells.length === 0) return renamed;
  return `${renamed} ${trans._n('Cell %2 changed.', 'Cells %2 changed.', cells.length, cells.join(', '))}`;
}
