/** Tries edits in a copy of the document, so that none is offered which adds a problem. */
import type { CellEdits, TextEdit } from '../../base/editorAnswers';
import { withEdits } from '../../base/edits';
import { MAX_TRIALS } from '../../base/limits';
import type { Diagnostic } from '../../diagnostics/results';
import type { Document } from '../../program/api';
import type { Inspectable } from '../../program/inspectable';

/** Its span counts in the text before the edits, and is empty where it is in inserted text. */
export interface Problem extends Diagnostic {
  readonly cellId: string;
}

export interface Outcome {
  readonly added: readonly Problem[];
  /** The problems that are there with the edits and without. */
  readonly kept: readonly Problem[];
}

/** The trials for one answer. The copy knows no kernel, so an edit has to hold after a restart. */
export class Trial {
  private copy: Document | undefined;
  private before: readonly string[] | undefined;
  private left = MAX_TRIALS;

  constructor(private readonly document: Inspectable) {}

  /** Nothing once the answer has had its share of trials. */
  outcomeOf(changes: readonly CellEdits[]): Outcome | undefined {
    if (this.left-- <= 0) return undefined;
    this.before ??= this.problemsWith([]).map(keyOf);
    const unmatched = [...this.before];
    const added: Problem[] = [];
    const kept: Problem[] = [];
    for (const problem of this.problemsWith(changes)) {
      const index = unmatched.indexOf(keyOf(problem));
      if (index >= 0) unmatched.splice(index, 1);
      (index >= 0 ? kept : added).push(problem);
    }
    return { added, kept };
  }

  private problemsWith(changes: readonly CellEdits[]): Problem[] {
    const copy = (this.copy ??= this.document.scratch());
    // No cell is silent here: silencing hides a problem, but the cell would still fail.
    const cells = this.document.cellTexts().map(({ id, text }) => {
      const edits = changes
        .flatMap(change => (change.cellId === id ? change.edits : []))
        .sort((a, b) => a.start - b.start || a.end - b.end);
      return { id, text: withEdits(text, edits), edits };
    });
    copy.setCells(cells);
    while (copy.step());
    return cells.flatMap(({ id, edits }) =>
      copy.result(id).diagnostics.map(diagnostic => ({
        ...diagnostic,
        cellId: id,
        start: offsetBefore(edits, diagnostic.start),
        end: offsetBefore(edits, diagnostic.end)
      }))
    );
  }
}

/** The message is left out, because it may spell a type or a name that the edit changes. */
function keyOf({ cellId, code, start }: Problem): string {
  return `${cellId} ${code} ${start}`;
}

function offsetBefore(inOrder: readonly TextEdit[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of inOrder) {
    if (offset - shift < start) break;
    if (offset - shift < start + text.length) return start;
    shift += text.length - (end - start);
  }
  return offset - shift;
}
