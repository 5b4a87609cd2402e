/**
 * Chooses what to write as an annotation. An inferred type is lenient and an annotation is a
 * promise, so each place gets the most exact type with which the document has no new problem.
 */
import type { CellEdits, TextEdit } from '../../base/editorAnswers';
import type { Code } from '../../diagnostics/codes';
import { ANY, instance, known } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass, numericRank } from '../../types/queries';
import { erasedInstance, widen } from '../../types/transform';
import { mapUnion, membersOf } from '../../types/unions';
import type { Occurrence } from '../names/occurrences';
import type { View } from '../view';
import { importEdits } from './imports';
import { spellAnnotation, type Annotation } from './spelling';
import { Trial } from './trial';

/** A place in the viewed cell that lacks an annotation. */
export interface Slot {
  readonly offset: number;
  readonly prefix: ': ' | ' -> ';
  /** Best first. */
  readonly types: readonly Type[];
}

export interface Insertion extends Annotation {
  readonly slot: Slot;
  readonly type: Type;
}

/** Whether `name = value` can become `name: type = value` and do the same. */
export function takesAnnotation({ name, statement, scope }: Occurrence): boolean {
  if (statement.kind !== 'Assign' || statement.value.kind === 'Magic') return false;
  // A decorator or a base class may make a field of an annotated attribute.
  const owner = scope.kind === 'class' && scope.node?.kind === 'ClassDef' ? scope.node : undefined;
  if (owner?.decorators.length || owner?.args.length) return false;
  const { targets } = statement;
  return targets.length === 1 && targets[0] === name && !scope.outer.has(name.id);
}

/** The annotations that are true of a value of this type, from exact to vague. Never plain `Any`. */
export function typesFor(inferred: Type): Type[] {
  if (membersOf(inferred).some(member => member.kind === 'dynamic')) return [];
  const exact = withContents(widen(inferred), (held, holder) =>
    isRecordValue(held, holder) ? ANY : held
  );
  const float = known('builtins.float');
  return [
    exact,
    withContents(exact, held => (isClass(held, 'builtins.int') ? float : held)),
    withContents(exact, held => (held.kind === 'union' ? ANY : held)),
    withContents(exact, () => ANY),
    mapUnion(exact, member => (member.kind === 'instance' ? erasedInstance(member.cls) : member))
  ];
}

/** In a dictionary of mixed values each key has its own type, and a union would fit no use of one. */
function isRecordValue(held: Type, holder: Type): boolean {
  const isMixed = held.kind === 'union' && held.guessed && !held.members.every(numericRank);
  return Boolean(isMixed) && isClass(holder, 'builtins.dict');
}

/** Changes what containers hold, which is their last type argument, from the innermost out. */
function withContents(type: Type, change: (held: Type, holder: Type) => Type): Type {
  return mapUnion(type, member => {
    if (member.kind !== 'instance' || member.tuple || !member.args.length) return member;
    const held = change(withContents(member.args.at(-1)!, change), member);
    return instance(member.cls, member.args.with(-1, held));
  });
}

/** The distinct ways to fill a slot, beside insertions whose imports it must not clash with. */
export function* spellingsOf(
  view: View,
  slot: Slot,
  beside: readonly Insertion[] = []
): Generator<Insertion> {
  const imports = beside.flatMap(each => each.imports);
  const seen = new Set<string>();
  for (const type of slot.types) {
    const annotation = spellAnnotation(view, type, slot.offset, imports);
    if (!annotation || seen.has(annotation.text)) continue;
    seen.add(annotation.text);
    yield { ...annotation, slot, type };
  }
}

/** Slots with no harmless annotation stay empty. A problem with the code `mended` may move or stay. */
export function chooseAnnotations(view: View, slots: readonly Slot[], mended?: Code): Insertion[] {
  const trial = new Trial(view.document);
  const isHarmless = (insertions: readonly Insertion[]): boolean =>
    trial
      .outcomeOf(annotationChanges(view, insertions))
      ?.added.every(({ code }) => code === mended) ?? false;
  const fill = (accepts: (insertions: readonly Insertion[]) => boolean): Insertion[] => {
    const chosen: Insertion[] = [];
    for (const slot of slots) {
      for (const insertion of spellingsOf(view, slot, chosen)) {
        if (!accepts([...chosen, insertion])) continue;
        chosen.push(insertion);
        break;
      }
    }
    return chosen;
  };
  // Usually all the first choices hold, and one trial shows it.
  const best = fill(() => true);
  return !best.length || isHarmless(best) ? best : fill(isHarmless);
}

/** The edits that write annotations in the viewed cell, with their imports. */
export function annotationChanges(view: View, insertions: readonly Insertion[]): CellEdits[] {
  if (!insertions.length) return [];
  const written = insertions.map(({ slot: { offset, prefix }, text }): TextEdit => {
    // An annotated parameter's default has spaces around its `=`.
    const isTight = /^=\S/.test(view.text.slice(offset, offset + 2));
    return isTight
      ? { start: offset, end: offset + 1, text: `${prefix}${text} = ` }
      : { start: offset, end: offset, text: prefix + text };
  });
  const imports = insertions.flatMap(({ slot, imports }) =>
    imports.map(wanted => ({ ...wanted, at: slot.offset }))
  );
  return [{ cellId: view.cellId, edits: [...importEdits(view, imports), ...written] }];
}
