/** The choices that quieten a notebook. Both are saved in it, so the command line obeys them. */
import type { ICellModel } from '@jupyterlab/cells';

import { NO_TYPECHECK_TAG } from '../../base/metadata';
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

function tagsOf(cell: ICellModel): unknown[] {
  const tags: unknown = cell.getMetadata('tags');
  return Array.isArray(tags) ? tags : [];
}
