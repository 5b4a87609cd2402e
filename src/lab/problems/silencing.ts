/** The choices that quieten a notebook. Both are saved in it, so the command line obeys them. */
import type { ICellModel } from '@jupyterlab/cells';

import { NO_TYPECHECK_TAG, SILENT_TAGS } from '../../base/metadata';
import { cellNumbers } from '../editing/places';
import type { ICheckSession } from '../tokens';

export function setCodeReported(session: ICheckSession, code: string, isReported: boolean): void {
  const others = (session.choices.disabledCodes ?? []).filter(each => each !== code);
  const codes = isReported ? others : [...others, code].sort();
  session.choose({ disabledCodes: codes.length > 0 ? codes : undefined });
}

export function hasSilenceTag(cell: ICellModel): boolean {
  return tagsOf(cell).includes(NO_TYPECHECK_TAG);
}

export function setSilenceTag(cell: ICellModel, isSilent: boolean): void {
  const others = tagsOf(cell).filter(tag => tag !== NO_TYPECHECK_TAG);
  const tags = isSilent ? [...others, NO_TYPECHECK_TAG] : others;
  if (tags.length > 0) cell.setMetadata('tags', tags);
  else cell.deleteMetadata('tags');
}

/** Those of a cell's tags that keep its problems from being reported. */
export function silencingTags(cell: ICellModel): string[] {
  const tags = tagsOf(cell);
  return SILENT_TAGS.filter(tag => tags.includes(tag));
}

export interface SilencedCell {
  readonly cellId: string;
  readonly number: number;
  readonly tags: readonly string[];
}

export function silencedCells(session: ICheckSession): SilencedCell[] {
  return [...cellNumbers(session)].flatMap(([cellId, number]) => {
    const tags = silencingTags(session.cellModel(cellId) as ICellModel);
    return tags.length > 0 ? [{ cellId, number, tags }] : [];
  });
}

function tagsOf(cell: ICellModel): unknown[] {
  const tags: unknown = cell.getMetadata('tags');
  return Array.isArray(tags) ? tags : [];
}
