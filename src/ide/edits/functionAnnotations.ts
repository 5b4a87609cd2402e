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
import { annotationChanges, chooseAnnotations, typesFor, type Slot } from './annotations';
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
          ({ traits: { location } }) =>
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

/** A parameter of which nothing is known gets `Any`, for the user to improve. Such a result gets nothing. */
export function annotateFunction(view: View, node: FunctionDef, passed: Passed): CellEdits[] {
  const declaration = view.writes.get(node.name)?.binding.declaration;
  if (declaration?.kind !== 'function') return [];
  const bare = node.params.slice(receiverOf(declaration) ? 1 : 0).filter(each => !each.annotation);
  const slots = bare.map(({ name, default: value }): Slot => {
    const seen = [...(passed.get(name.id) ?? []), ...(value ? [typeOf(view, value)] : [])];
    const isKnown =
      seen.some(type => type.kind !== 'none') && seen.every(type => type.kind !== 'dynamic');
    const types = isKnown ? typesFor(join(seen.map(widen))) : [];
    return { offset: name.end, prefix: ': ', types: [...types, ANY] };
  });
  const result = node.returns ? undefined : inferredResult(view, node);
  if (result)
    slots.push({ offset: resultOffset(view, node), prefix: ' -> ', types: typesFor(result) });
  return annotationChanges(view, chooseAnnotations(view, slots, 'no-untyped-def'));
}
