import { instance, UNKNOWN, withoutFacts } from './create';
import type { Instance, TupleShape, Type, TypeVariable } from './model';
import { unionOf } from './unions';
import { knownClass } from './wellKnown';

export function isTupleVariable(
  type: Type | undefined
): type is TypeVariable & { readonly tuple: true } {
  return type?.kind === 'variable' && type.info.category === 'tuple';
}

export function tupleOfShape(shape: TupleShape): Instance {
  const cls = knownClass('builtins.tuple');
  return instance(cls, [unionOf(elementsOf(shape).map(withoutFacts))], { tuple: shape });
}

export function fixedTuple(items: readonly Type[]): Instance {
  return tupleOfShape({ prefix: items, variadic: undefined, suffix: [] });
}

/** `tuple[element, ...]`, or `tuple[*Ts]` for a `TypeVarTuple`. */
export function homogeneousTuple(element: Type): Instance {
  return tupleOfShape({ prefix: [], variadic: element, suffix: [] });
}

/** Every type that an element may have. */
export function elementsOf({ prefix, variadic, suffix }: TupleShape): readonly Type[] {
  if (!variadic) return prefix;
  return [...prefix, isTupleVariable(variadic) ? UNKNOWN : variadic, ...suffix];
}

/** The shapes one after another. Two unbounded parts merge with everything between them. */
export function concatShapes(shapes: readonly TupleShape[]): TupleShape {
  const prefix: Type[] = [];
  let suffix: Type[] = [];
  let variadic: Type | undefined;
  for (const shape of shapes) {
    for (const item of shape.prefix) (variadic ? suffix : prefix).push(item);
    if (!shape.variadic) continue;
    variadic = variadic
      ? unionOf(
          elementsOf({
            prefix: suffix,
            variadic,
            suffix: elementsOf({ ...shape, prefix: [], suffix: [] })
          }),
          'guessed'
        )
      : shape.variadic;
    suffix = [...shape.suffix];
  }
  return { prefix, variadic, suffix };
}

export function singleShape(item: Type): TupleShape {
  return { prefix: [item], variadic: undefined, suffix: [] };
}

/** The element at a literal index, or nothing where it is out of range. */
export function elementAt(shape: TupleShape, index: number): Type | undefined {
  const { prefix, variadic, suffix } = shape;
  if (!variadic) return prefix.at(index);
  if (index >= 0 && index < prefix.length) return prefix[index];
  if (index < 0 && -index <= suffix.length) return suffix.at(index);
  const reachable =
    index >= 0
      ? { prefix: [], variadic, suffix: suffix.slice(0, index - prefix.length + 1) }
      : { prefix: prefix.slice(index + suffix.length), variadic, suffix: [] };
  return unionOf(elementsOf(reachable), 'guessed');
}

/** The elements of the shape when it has exactly `length` of them, if it can. */
export function withLength(
  { prefix, variadic, suffix }: TupleShape,
  length: number
): Type[] | undefined {
  const missing = length - prefix.length - suffix.length;
  if (missing < 0 || (missing > 0 && !variadic)) return undefined;
  const filler = !variadic || isTupleVariable(variadic) ? UNKNOWN : variadic;
  return [...prefix, ...Array.from({ length: missing }, () => filler), ...suffix];
}
