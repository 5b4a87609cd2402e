/** Annotations for a cell's variables, with the types that they had when it ran. */
import type { CellEdits } from '../../base/editorAnswers';
import type { Inspectable } from '../../program/inspectable';
import { isAssignable } from '../../relations/assignability';
import type { Occurrence } from '../names/occurrences';
import { withView, type View } from '../view';
import { annotationChanges, spellAnnotation, type Insertion } from './annotations';
import { inferredVariable } from './inlayHints';

/** Nothing if no run of the cell counts. */
export function annotationsFromRun(document: Inspectable, cellId: string): CellEdits[] | undefined {
  return withView(document, cellId, view => {
    if (!view.seenValues) return undefined;
    const insertions = view.occurrences.flatMap(occurrence => insertionAt(view, occurrence) ?? []);
    return insertions.length ? annotationChanges(view, insertions) : [];
  });
}

/** The run saw the cell's last binding of a name, and only `name = value` takes an annotation. */
function insertionAt(view: View, { name, statement }: Occurrence): Insertion | undefined {
  const { scope, globals } = view.flow;
  if (statement.kind !== 'Assign' || statement.value.kind === 'Magic') return undefined;
  const isAlone = statement.targets.length === 1 && statement.targets[0] === name;
  const isSeen = view.seenValues!.has(name.id) && scope.symbols.get(name.id)?.at(-1)?.name === name;
  const type = isAlone && isSeen && name.id !== '_' ? inferredVariable(view, name) : undefined;
  if (type?.kind !== 'instance' && type?.kind !== 'union') return undefined;
  if (view.flow.home.evaluator.meaningOf(scope.declarationAt.get(name)!).kind === 'alias')
    return undefined;
  // An annotation holds for later cells too, which may give the name another type.
  const later = globals.after(name.id);
  if (!later.every(binding => binding.annotation || isAssignable(binding.type, type)))
    return undefined;
  const annotation = spellAnnotation(view, type, name.end);
  return annotation && { offset: name.end, prefix: ': ', annotation };
}
