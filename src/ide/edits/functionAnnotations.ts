/** The annotations that a function lacks, from its defaults, its calls and its body. */
import type { CellEdits } from '../../base/editorAnswers';
import { receiverOf } from '../../declarations/signatures';
import { join } from '../../relations/join';
import type { FunctionDef } from '../../syntax/ast';
import { ANY } from '../../types/create';
import type { Type } from '../../types/model';
import { widen } from '../../types/transform';
import { cellsMentioning } from '../names/references';
import { calleesOf } from '../names/subjects';
import { parameterFor } from '../typing/arguments';
import { typeOf, withView, type View } from '../view';
import { annotationChanges, spellAnnotation, type Insertion } from './annotations';
import { inferredResult, resultOffset } from './inlayHints';

/** What the document's calls pass, by parameter. */
export type Passed = ReadonlyMap<string, readonly Type[]>;

/** `callee` is the name that calls use: the class's for `__init__`. */
export function passedTo(
  { document, cellId }: Pick<View, 'document' | 'cellId'>,
  node: FunctionDef,
  callee: string
): Passed {
  const passed = new Map<string, Type[]>();
  const gather = (view: View): void => {
    for (const { func, args } of view.chosen.keys()) {
      if (!view.text.slice(func.start, func.end).endsWith(callee)) continue;
      const sig = calleesOf(view, typeOf(view, func))
        .flatMap(each => each.signatures)
        .find(
          ({ facts: { location } }) =>
            location?.start === node.name.start && (location.cellId ?? cellId) === cellId
        );
      args.forEach((arg, i) => {
        const name = sig && !arg.star && parameterFor(sig, args.slice(0, i), arg.keyword?.id)?.name;
        if (name) passed.set(name, [...(passed.get(name) ?? []), typeOf(view, arg.value)]);
      });
    }
  };
  for (const id of cellsMentioning(document, callee)) withView(document, id, gather);
  return passed;
}

/** What cannot be inferred is written as `Any`, for the user to improve. */
export function annotateFunction(view: View, node: FunctionDef, passed: Passed): CellEdits[] {
  const declaration = view.writes.get(node.name)?.binding.declaration;
  if (declaration?.kind !== 'function') return [];
  const insertion = (offset: number, prefix: string, type: Type): Insertion[] => {
    const annotation = spellAnnotation(view, type, offset) ?? spellAnnotation(view, ANY, offset);
    return annotation ? [{ offset, prefix, annotation }] : [];
  };
  const bare = node.params.slice(receiverOf(declaration) ? 1 : 0).filter(each => !each.annotation);
  const insertions = bare.flatMap(({ name, default: value }) => {
    const seen = [...(passed.get(name.id) ?? []), ...(value ? [typeOf(view, value)] : [])];
    const isKnown =
      seen.some(type => type.kind !== 'none') && seen.every(type => type.kind !== 'dynamic');
    return insertion(name.end, ': ', isKnown ? join(seen.map(widen)) : ANY);
  });
  if (!node.returns)
    insertions.push(
      ...insertion(resultOffset(view, node), ' -> ', inferredResult(view, node) ?? ANY)
    );
  if (!insertions.length) return [];
  // An annotated parameter's default has spaces around its `=`.
  const [{ cellId, edits }] = annotationChanges(view, insertions);
  const spaced = edits.map(edit =>
    /^=\S/.test(view.text.slice(edit.start, edit.start + 2))
      ? { ...edit, end: edit.start + 1, text: `${edit.text} = ` }
      : edit
  );
  return [{ cellId, edits: spaced }];
}
