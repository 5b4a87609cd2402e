/** Find references: the names in all cells that are the same symbol as one of them. */
import type { Reference } from '../../base/editorAnswers';
import type { Inspectable } from '../../program/inspectable';
import { normalizeName } from '../../syntax/tokens';
import { withView, type View } from '../view';
import { areLinked, identityOf, type Identity } from './identity';
import { ownerOf, type Occurrence } from './occurrences';

export interface Mention extends Reference {
  readonly occurrence: Occurrence;
  readonly identity: Identity;
}

export function isMember({ identity, occurrence }: Mention): boolean {
  return occurrence.role === 'attribute' || identity.classes !== undefined;
}

export function isGlobal({ occurrence }: Mention): boolean {
  return occurrence.role === 'variable' && ownerOf(occurrence).kind === 'module';
}

export function wordPattern(id: string): RegExp {
  return new RegExp(`(?<!\\p{ID_Continue})${id}(?!\\p{ID_Continue})`, 'gu');
}

/** The ids of the cells that are worth checking again for a name. */
export function cellsMentioning(document: Inspectable, id: string): string[] {
  return document
    .cellTexts()
    .filter(({ text }) => normalizeName(text).search(wordPattern(id)) >= 0)
    .map(cell => cell.id);
}

/** Every place where the name is written, whatever it means there, in the document's order. */
export function mentionsOf(
  document: Inspectable,
  id: string,
  inspect?: (view: View, mentions: readonly Mention[]) => void
): Mention[] {
  const mentionsIn = (view: View): Mention[] => {
    const mentions = view.occurrences
      .filter(({ name }) => name.id === id)
      .map(occurrence => {
        const { name, isBinding } = occurrence;
        const identity = identityOf(view, occurrence);
        const { start, end } = name;
        return { cellId: view.cellId, start, end, isBinding, occurrence, identity };
      });
    inspect?.(view, mentions);
    return mentions;
  };
  return cellsMentioning(document, id).flatMap(
    cellId => withView(document, cellId, mentionsIn) ?? []
  );
}

/** The mention at a place, and all that are linked to it, directly or through others. */
export function sameSymbol(mentions: readonly Mention[], cellId: string, start: number): Mention[] {
  return linkedTo(
    mentions,
    mentions.filter(each => each.cellId === cellId && each.start === start)
  );
}

export function linkedTo<M extends Mention>(mentions: readonly M[], seeds: readonly M[]): M[] {
  const found = new Set(seeds);
  const followed = new Set<string>();
  for (const { identity } of found) {
    const key = JSON.stringify([identity.holders, identity.lineage]);
    if (followed.has(key)) continue;
    followed.add(key);
    for (const other of mentions) if (areLinked(identity, other.identity)) found.add(other);
  }
  return mentions.filter(mention => found.has(mention));
}

export function findReferences(
  { document, cellId }: Pick<View, 'document' | 'cellId'>,
  { name }: Occurrence
): Reference[] {
  return sameSymbol(mentionsOf(document, name.id), cellId, name.start).map(
    ({ cellId, start, end, isBinding }) => ({ cellId, start, end, isBinding })
  );
}
