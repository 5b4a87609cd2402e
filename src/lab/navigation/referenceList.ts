import type { TranslationBundle } from '@jupyterlab/translation';

import type { Reference } from '../../base/editorAnswers';
import { editorText } from '../checker/cellList';
import { cellNumbers, cellTitle, excerpt, lineAndColumn } from '../editing/places';
import type { PlaceGroup } from '../editing/placeTree';
import type { ICheckSession } from '../tokens';

export interface ListedReference extends Reference {
  readonly line: number;
  readonly excerpt: readonly [string, string, string];
}

export function listReferences(
  session: ICheckSession,
  references: readonly Reference[],
  trans: TranslationBundle
): PlaceGroup<ListedReference>[] {
  const numbers = cellNumbers(session);
  return session.cellIds.flatMap(cellId => {
    const inCell = references.filter(each => each.cellId === cellId);
    if (inCell.length === 0) return [];
    const text = editorText(session.cellModel(cellId)!);
    const places = inCell.map(each => ({
      ...each,
      line: lineAndColumn(text, each.start).line,
      excerpt: excerpt(text, each)
    }));
    return { cellId, title: cellTitle(session, numbers.get(cellId), trans), places };
  });
}

/**
 * Where a listed reference is now. The list is not kept current, so after an edit it is the
 * nearest place in the cell that has the same text around it, or else the same name.
 */
export function presentOffset(text: string, { start, excerpt }: ListedReference): number {
  const [before, name, after] = excerpt.map(part => part.replace(/^…|…$/g, ''));
  for (const [lead, needle] of [
    [before.length, before + name + after],
    [0, name]
  ] as const) {
    const offsets = [text.lastIndexOf(needle, start - lead), text.indexOf(needle, start - lead)]
      .filter(index => index >= 0)
      .map(index => index + lead)
      .sort((a, b) => Math.abs(a - start) - Math.abs(b - start));
    if (offsets.length > 0) return offsets[0];
  }
  return Math.min(start, text.length);
}
