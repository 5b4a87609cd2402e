/** Puts places into words. */
import type { INotebookModel } from '@jupyterlab/notebook';
import type { TranslationBundle } from '@jupyterlab/translation';

import type { Span } from '../../base/span';
import type { ICheckSession } from '../tokens';

/** As on the command line: all cells count, from 1. A file has no cells to number. */
export function cellNumbers(session: ICheckSession): Map<string, number> {
  if (session.kind !== 'notebook') return new Map();
  const cells = [...(session.context.model as INotebookModel).cells];
  const numbers = new Map<unknown, number>(cells.map((cell, index) => [cell, index + 1]));
  return new Map(session.cellIds.map(id => [id, numbers.get(session.cellModel(id))!]));
}

export function cellTitle(
  session: ICheckSession,
  number: number | undefined,
  trans: TranslationBundle
): string {
  return number === undefined ? session.context.localPath : trans.__('Cell %1', number);
}

/** Both count from 1, and the column in code points. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

const EXCERPT_BEFORE = 24;
const EXCERPT_AFTER = 80;

/** The span's line in three parts, cut so that the span shows in a narrow panel. */
export function excerpt(text: string, { start, end }: Span): [string, string, string] {
  const before = [...text.slice(text.slice(0, start).lastIndexOf('\n') + 1, start).trimStart()];
  const after = [...text.slice(end).split('\n', 1)[0]];
  return [
    (before.length > EXCERPT_BEFORE ? '…' : '') + before.slice(-EXCERPT_BEFORE).join(''),
    text.slice(start, end),
    after.slice(0, EXCERPT_AFTER).join('') + (after.length > EXCERPT_AFTER ? '…' : '')
  ];
}
