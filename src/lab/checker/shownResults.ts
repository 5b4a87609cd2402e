/**
 * What is on screen for each cell. The worker's results describe the text that it was sent, and
 * the user goes on typing, so a result is carried through later edits until a newer one arrives.
 */
import type { Span } from '../../base/span';
import { isIncomplete } from '../../diagnostics/defaults';
import type { CellResult, Diagnostic } from '../../diagnostics/results';
import type { ProblemCounts, Typing } from '../tokens';

/** An edit as the shared model reports it: steps over the old text. */
export type TextDelta = readonly { retain?: number; insert?: string; delete?: number }[];

export const NO_RESULT: CellResult = { diagnostics: [], reveals: [] };

interface Entry {
  /** The worker's last word. It sends only differences, so this is kept even when out of date. */
  received: CellResult;
  /** A result whose spans fit the present text. */
  current: CellResult;
  /** `current`, less what is held back while the user types. */
  shown: CellResult;
}

export class ShownResults {
  readonly counts: { -readonly [K in keyof ProblemCounts]: number } = {
    errors: 0,
    warnings: 0,
    cellsWithErrors: 0,
    incomplete: 0
  };
  private readonly entries = new Map<string, Entry>();
  /** For each edited cell, the first version of the document that holds the edit. */
  private readonly awaited = new Map<string, number>();
  private changed = new Set<string>();
  private typing: Typing | undefined;

  get(cellId: string): CellResult {
    return this.entries.get(cellId)?.shown ?? NO_RESULT;
  }

  /** The cells whose shown result has changed since the last call. */
  takeChanged(): string[] {
    const changed = [...this.changed];
    this.changed = new Set();
    return changed;
  }

  /** Has a cell drawn again, though its result may stay as it is. */
  touch(cellId: string): void {
    this.changed.add(cellId);
  }

  edit(cellId: string, delta: TextDelta, version: number): void {
    this.awaited.set(cellId, version);
    const entry = this.entries.get(cellId);
    if (entry && !isEmpty(entry.current)) this.show(cellId, carry(entry.current, delta));
  }

  /** When the check of `version` is `finished`, a cell that was not mentioned is as it was. */
  receive(version: number, changes: Iterable<[string, CellResult]>, finished: boolean): void {
    const confirm = (cellId: string): void => {
      if ((this.awaited.get(cellId) ?? 0) > version) return;
      this.awaited.delete(cellId);
      const { received } = this.entry(cellId);
      this.show(cellId, received);
      if (isEmpty(received)) this.entries.delete(cellId);
    };
    for (const [cellId, result] of changes) {
      this.entry(cellId).received = result;
      confirm(cellId);
    }
    if (finished) [...this.awaited.keys()].forEach(confirm);
  }

  setTyping(typing: Typing | undefined): void {
    const cellIds = [this.typing?.cellId, typing?.cellId];
    this.typing = typing;
    for (const cellId of cellIds) {
      const entry = cellId === undefined ? undefined : this.entries.get(cellId);
      if (entry) this.show(cellId!, entry.current);
    }
  }

  /** For a cell that has come or gone. Its last result is kept, as it may be on its way back. */
  hide(cellId: string, version: number): void {
    if (this.typing?.cellId === cellId) this.typing = undefined;
    this.awaited.set(cellId, version);
    if (this.entries.has(cellId)) this.show(cellId, NO_RESULT);
  }

  /** For a worker that starts from nothing. What is shown stays until it has had its say. */
  expectAll(version: number): void {
    for (const [cellId, entry] of this.entries) {
      entry.received = NO_RESULT;
      this.awaited.set(cellId, version);
    }
  }

  clear(): void {
    for (const cellId of this.entries.keys()) this.show(cellId, NO_RESULT);
    this.entries.clear();
    this.awaited.clear();
  }

  private entry(cellId: string): Entry {
    let entry = this.entries.get(cellId);
    if (!entry) {
      entry = { received: NO_RESULT, current: NO_RESULT, shown: NO_RESULT };
      this.entries.set(cellId, entry);
    }
    return entry;
  }

  private show(cellId: string, current: CellResult): void {
    const entry = this.entry(cellId);
    const shown = this.typing?.cellId === cellId ? withoutNagging(current, this.typing) : current;
    entry.current = current;
    if (shown === entry.shown || (isEmpty(shown) && isEmpty(entry.shown))) return;
    this.count(entry.shown, -1);
    this.count(shown, 1);
    entry.shown = shown;
    this.changed.add(cellId);
  }

  private count({ diagnostics }: CellResult, sign: 1 | -1): void {
    for (const { severity, code } of diagnostics) {
      if (severity === 'error') this.counts.errors += sign;
      if (severity === 'warning') this.counts.warnings += sign;
      if (isIncomplete(code)) this.counts.incomplete += sign;
    }
    if (diagnostics.some(each => each.severity === 'error')) this.counts.cellsWithErrors += sign;
  }
}

function isEmpty(result: CellResult): boolean {
  return result.diagnostics.length === 0 && result.reveals.length === 0;
}

/** An underline goes when its text is edited. A reveal stays, so that its panel does not blink. */
function carry(result: CellResult, delta: TextDelta): CellResult {
  const edits: (Span & { growth: number })[] = [];
  let start = 0;
  for (const step of delta) {
    const end = start + (step.retain ?? step.delete ?? 0);
    if (step.retain === undefined) {
      edits.push({ start, end, growth: (step.insert?.length ?? 0) - (end - start) });
    }
    start = end;
  }
  const moved = <T extends Span>(span: T): T => {
    const shift = edits.reduce((sum, edit) => sum + (edit.end <= span.start ? edit.growth : 0), 0);
    return { ...span, start: span.start + shift, end: span.end + shift };
  };
  const untouched = (span: Span): boolean =>
    edits.every(edit => edit.end < span.start || edit.start > span.end);
  return {
    diagnostics: result.diagnostics.filter(untouched).map(moved),
    reveals: result.reveals.map(moved)
  };
}

const WORD_CHARACTER = /[\p{ID_Continue}\p{Surrogate}]/u;

/** The name or number that the cursor is in or next to; empty if there is none. */
export function wordAt(text: string, cursor: number): Span {
  let start = cursor;
  let end = cursor;
  while (start > 0 && WORD_CHARACTER.test(text[start - 1])) start--;
  while (end < text.length && WORD_CHARACTER.test(text[end])) end++;
  return { start, end };
}

function withoutNagging(result: CellResult, { text, cursor }: Typing): CellResult {
  if (result.diagnostics.length === 0) return result;
  const word = wordAt(text, cursor);
  // More digits do not change a number's type, so a number need not wait.
  const isName = word.end > word.start && !/\d/.test(text[word.start]);
  const isUnfinished = (diagnostic: Diagnostic): boolean => {
    if (diagnostic.severity === 'note') return false;
    if (diagnostic.code !== 'syntax') {
      return isName && diagnostic.end > word.start && diagnostic.end <= word.end;
    }
    // A bracket before the cursor that is still open is about to be closed.
    if (diagnostic.end <= cursor && /^[([{]$/.test(text.slice(diagnostic.start, diagnostic.end)))
      return true;
    const gap =
      diagnostic.end < cursor
        ? text.slice(diagnostic.end, cursor)
        : text.slice(cursor, Math.max(cursor, diagnostic.start));
    return /^[ \t]*$/.test(gap);
  };
  const diagnostics = result.diagnostics.filter(each => !isUnfinished(each));
  return diagnostics.length === result.diagnostics.length ? result : { ...result, diagnostics };
}
