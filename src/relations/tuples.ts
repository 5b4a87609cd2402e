import type { TupleShape, Type } from '../types/model';
import { elementsOf, isTupleVariable, tupleOfShape } from '../types/tuples';
import type { Relation } from './relation';
import { addLowerBound, addUpperBound } from './solver';

/** Compares the fixed ends element by element, then whatever is left in the middle. */
export function shapeFits(relation: Relation, source: TupleShape, target: TupleShape): boolean {
  const from = stretch(source, target, relation);
  const left = [...from.prefix];
  const right = [...target.prefix];
  const leftEnd = from.variadic ? [...from.suffix] : left;
  const rightEnd = target.variadic ? [...target.suffix] : right;
  if (!from.variadic && !target.variadic && left.length !== right.length) return false;
  const shared = Math.min(left.length, right.length);
  for (let i = 0; i < shared; i++) if (!relation.fits(left[i], right[i])) return false;
  left.splice(0, shared);
  right.splice(0, shared);
  while (leftEnd.length && rightEnd.length)
    if (!relation.fits(leftEnd.pop()!, rightEnd.pop()!)) return false;
  return middleFits(
    relation,
    { prefix: left, variadic: from.variadic, suffix: from.variadic ? leftEnd : [] },
    { prefix: right, variadic: target.variadic, suffix: target.variadic ? rightEnd : [] }
  );
}

/** `tuple[Any, ...]` has whatever length is needed: repeats its element to meet the other's ends. */
function stretch(shape: TupleShape, other: TupleShape, relation: Relation): TupleShape {
  const { prefix, variadic, suffix } = shape;
  if (variadic?.kind !== 'dynamic') return shape;
  const repeat = (count: number): Type[] =>
    Array.from({ length: Math.max(0, count) }, () => variadic);
  if (other.prefix.length + other.suffix.length || !other.variadic) relation.guessed = true;
  if (!other.variadic) {
    const items = [
      ...prefix,
      ...repeat(other.prefix.length - prefix.length - suffix.length),
      ...suffix
    ];
    return { prefix: items, variadic: undefined, suffix: [] };
  }
  return {
    prefix: [...prefix, ...repeat(other.prefix.length - prefix.length)],
    variadic,
    suffix: [...repeat(other.suffix.length - suffix.length), ...suffix]
  };
}

function isBare({ prefix, suffix }: TupleShape): boolean {
  return !prefix.length && !suffix.length;
}

function middleFits(relation: Relation, source: TupleShape, target: TupleShape): boolean {
  const { solver } = relation;
  if (isBare(target) && isTupleVariable(target.variadic) && solver?.solves(target.variadic)) {
    return addLowerBound(relation, target.variadic, tupleOfShape(source));
  }
  if (isBare(source) && isTupleVariable(source.variadic) && solver?.solves(source.variadic)) {
    return addUpperBound(relation, source.variadic, tupleOfShape(target));
  }
  if (!isBare(target)) return false;
  const element = target.variadic;
  if (!element) return isBare(source) && !source.variadic;
  if (isTupleVariable(element)) {
    const same = source.variadic?.kind === 'variable' && source.variadic.id === element.id;
    return isBare(source) && (same || source.variadic?.kind === 'dynamic');
  }
  return elementsOf(source).every(item => relation.fits(item, element));
}
