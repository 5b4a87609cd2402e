/** `--fix` and `--diff`: applies the fixes that need no one to choose, until none is left. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Repair, TextEdit } from '../base/editorAnswers';
import { withEdits } from '../base/edits';
import { MAX_FIX_ROUNDS } from '../base/limits';
import { editorService } from '../ide/service';
import type { Document } from '../program/api';
import { checkCells, readInput, type Input } from './input';
import { editorOfSaved } from './savedEdits';

export interface Fixed {
  /** The whole file. */
  readonly saved: string;
  readonly input: Input;
  readonly count: number;
}

/** `document` has checked `input`, and is left having checked the result. */
export function fixAll(
  document: Document,
  path: string,
  start: Omit<Fixed, 'count'>,
  isUnsafe: boolean
): Fixed {
  let { saved, input } = start;
  let count = 0;
  // A fix may bring the next to light: a misspelt method of what was misspelt itself.
  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const wanted = editorService(document)
      .repairs()
      .filter(({ fix }) => isUnsafe || fix.certainty === 'certain');
    const chosen = withoutClashes(wanted);
    if (chosen.length === 0) break;
    const changes = chosen
      .flatMap(({ fix }) => fix.changes)
      .map(({ cellId, edits }) => ({ cell: input.cells[Number(cellId)].number, edits }));
    saved = withEdits(saved, editorOfSaved(saved)(changes));
    input = readInput(path, saved);
    checkCells(document, input);
    count += chosen.length;
  }
  return { saved, input, count };
}

/** What overlaps an earlier fix waits for the next round. Several imports may go to one place. */
function withoutClashes(repairs: readonly Repair[]): Repair[] {
  const taken: (TextEdit & { cellId: string })[] = [];
  return repairs.filter(({ fix }) => {
    const own = fix.changes.flatMap(({ cellId, edits }) =>
      edits.map(edit => ({ ...edit, cellId }))
    );
    const clashes = own.some(a =>
      taken.some(b => {
        if (a.cellId !== b.cellId || a.start > b.end || b.start > a.end) return false;
        const areNewLines = [a, b].every(
          ({ start, end, text }) => start === end && /^\n|\n$/.test(text)
        );
        return !areNewLines || a.text === b.text;
      })
    );
    if (!clashes) taken.push(...own);
    return !clashes;
  });
}

/** For an `.ipynb` file it is of the cells' code, which is what a person can read. */
export function diffOf(shown: string, before: Omit<Fixed, 'count'>, after: Fixed): string {
  const patch = (name: string, old: string, now: string): string =>
    old === now
      ? ''
      : createTwoFilesPatch(name, name, old, now, undefined, undefined, {
          context: 3,
          headerOptions: FILE_HEADERS_ONLY
        });
  if (before.input.kind === 'text') return patch(shown, before.saved, after.saved);
  return before.input.cells
    .map(({ text, number }, at) =>
      patch(`${shown}:cell ${number}`, `${text}\n`, `${after.input.cells[at].text}\n`)
    )
    .join('');
}
