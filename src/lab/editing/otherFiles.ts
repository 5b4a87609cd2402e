/** Finds and names the places that an answer gives in files other than the one that was asked. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { FileCell } from '../../base/editorAnswers';
import type { ICheckSession } from '../tokens';
import { cellNumbers } from './places';

/** The checker keeps each drive under a made-up root, `/<contents:drive>`. */
export function contentsPathOf(path: string): string {
  return path.replace(/^\/<contents:([^/]*)>\//, (_, drive: string) => drive && `${drive}:`);
}

/** The cell in an open document, which may have been opened since the answer. */
export function cellIdIn(
  session: ICheckSession,
  { openCellId, cellNumber }: FileCell
): string | undefined {
  if (session.kind !== 'notebook') return session.cellIds[0];
  if (openCellId !== undefined && session.cellModel(openCellId)) return openCellId;
  return [...cellNumbers(session)].find(([, number]) => number === cellNumber)?.[0];
}

/** With the cell's number, which still finds it once its notebook has been closed. */
export function numbered<T extends { readonly source: object }>(
  sessions: readonly ICheckSession[],
  item: T
): T {
  const source = item.source as Partial<FileCell>;
  if (source.path === undefined || source.openCellId === undefined) return item;
  const session = sessions.find(({ context }) => context.path === contentsPathOf(source.path!));
  return {
    ...item,
    source: { ...source, cellNumber: session && cellNumbers(session).get(source.openCellId) }
  };
}

export function fileTitle({ path, cellNumber }: FileCell, trans: TranslationBundle): string {
  const name = contentsPathOf(path);
  return cellNumber ? trans.__('%1, cell %2', name, cellNumber) : name;
}
