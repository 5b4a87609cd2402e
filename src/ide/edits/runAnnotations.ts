/** Annotations for a cell's variables, with the types that they had when it ran. */
import type { CellEdits } from '../../base/editorAnswers';
import type { Inspectable } from '../../program/inspectable';
import { observedType } from '../../program/runtime/observedTypes';
import { isAssignable } from '../../relations/assignability';
import { objectType } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { erasedInstance } from '../../types/transform';
import { membersOf } from '../../types/unions';
import type { Occurrence } from '../names/occurrences';
import { withView, type View } from '../view';
import {
  annotationChanges,
  chooseAnnotations,
  takesAnnotation,
  typesFor,
  type Slot
} from './annotations';
import { inferredVariable } from './inlayHints';

/** Nothing if no run of the cell counts. */
export function annotationsFromRun(document: Inspectable, cellId: string): CellEdits[] | undefined {
  return withView(document, cellId, view => {
    if (!view.seenValues) return undefined;
    const slots = view.occurrences.flatMap(occurrence => slotAt(view, occurrence) ?? []);
    return annotationChanges(view, chooseAnnotations(view, slots));
  });
}

/** The run saw the cell's last binding of a name. */
function slotAt(view: View, occurrence: Occurrence): Slot | undefined {
  const { name } = occurrence;
  const { scope, state, globals, home } = view.flow;
  const value = view.seenValues!.get(name.id);
  const isLast = scope.symbols.get(name.id)?.at(-1)?.name === name;
  if (!value || !isLast || name.id === '_' || !takesAnnotation(occurrence)) return undefined;
  const inferred = inferredVariable(view, name);
  if (!inferred || home.evaluator.meaningOf(scope.declarationAt.get(name)!).kind === 'alias')
    return undefined;
  const seen = observedType(value, {
    importer: view.project,
    owner: view.cellId,
    global: id => state.bindings.get(id) ?? globals.before(id)
  });
  const types = bestFirst(seen, inferred).flatMap(typesFor);
  return { offset: name.end, prefix: ': ', types };
}

/** What was seen decides. The code may say it better, as with a `TypedDict` or `Path` for `PosixPath`. */
function bestFirst(seen: Type, inferred: Type): Type[] {
  const isGuess = inferred.kind === 'union' && inferred.guessed?.some(Boolean);
  const declared =
    !isGuess && (inferred.kind === 'instance' || inferred.kind === 'union') ? [inferred] : [];
  if (seen.kind !== 'instance') return declared;
  const fitting = membersOf(inferred).filter(
    member =>
      member.kind === 'instance' &&
      !(member.holds & Holds.Dynamic) &&
      (member.cls.definition.typedDict ||
        member.cls.definition.isNewType ||
        isAssignable(erasedInstance(seen.cls), erasedInstance(member.cls)))
  );
  const isVague = fitting.length !== 1 || isAssignable(objectType(), fitting[0]);
  // Where the class that was seen is too narrow for the code, only a declared union will do.
  return [...(isVague ? [] : fitting), seen, ...(inferred.kind === 'union' ? declared : [])];
}
