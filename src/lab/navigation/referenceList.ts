import type { TranslationBundle } from '@jupyterlab/translation';

import type { FileCell, Reference, References } from '../../base/editorAnswers';
import { editorText } from '../checker/cellList';
import { fileTitle, numbered } from '../editing/otherFiles';
import { cellNumbers, cellTitle, excerpt, lineAndColumn } from '../editing/places';
import type { PlaceGroup } from '../editing/placeTree';
import type { ICheckSession } from '../tokens';

export interface ListedReference extends Reference {
  /** Present for another file. `cellId` then only tells the groups apart. */
  readonly file?: FileCell;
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

export function listElsewhere(
  sessions: readonly ICheckSession[],
  references: References['elsewhere'] = [],
  trans: TranslationBundle
): PlaceGroup<ListedReference>[] {
  const places = references.map(each => {
    const { source, start, end, line, lineText, lineStart, isBinding } = numbered(sessions, each);
    const file = source as FileCell;
    const shown = excerpt(lineText, { start: start - lineStart, end: end - lineStart });
    return { cellId: fileTitle(file, trans), file, start, end, line, isBinding, excerpt: shown };
  });
  return [...new Set(places.map(({ cellId }) => cellId))].map(title => ({
    cellId: title,
    title,
    places: places.filter(({ cellId }) => cellId === title)
  }));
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
