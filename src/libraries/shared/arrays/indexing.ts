/** The shape of `x[key]`, with whole numbers, slices, `None`, `...`, masks and arrays of positions. */
import type { SliceParts, Value } from '../../../models/value';
import { slicePositions } from '../../python/lists';
import { printShape, type Shape } from './array';
import { counted, Misfit, type Outcome } from './misfit';
import { arrayOf, isInteger, isSequence } from './operands';
import { broadcast, then } from './shapes';
import { against, differ, difference, plus, sizeOf, type Size } from './sizes';

/** One part of a key. */
type Index =
  | { readonly kind: 'new' | 'rest' }
  | { readonly kind: 'slice'; readonly parts: SliceParts }
  | { readonly kind: 'mask'; readonly shape: Shape }
  /** A whole number has the shape `()`. `picked` has the positions that are known. */
  | { readonly kind: 'positions'; readonly shape: Shape; readonly picked: readonly Size[] };

export function isEllipsis(key: Value): boolean {
  return key.isA('types.EllipsisType') || key.isA('builtins.ellipsis');
}

function indexOf(key: Value): Index | undefined {
  if (key.constant === null) return { kind: 'new' };
  if (isEllipsis(key)) return { kind: 'rest' };
  if (key.slice) return { kind: 'slice', parts: key.slice };
  if (isInteger(key)) return { kind: 'positions', shape: [], picked: [sizeOf(key)] };
  const { shape, elements } = arrayOf(key);
  if (!shape) return undefined;
  if (elements.kind === 'boolean') return shape.length ? { kind: 'mask', shape } : undefined;
  const picked = (isSequence(key) && key.items?.map(sizeOf)) || [];
  return elements.kind === 'number' ? { kind: 'positions', shape, picked } : undefined;
}

function widthOf(index: Index): number {
  if (index.kind === 'mask') return index.shape.length;
  return index.kind === 'new' || index.kind === 'rest' ? 0 : 1;
}

export function slicedSize(size: Size, parts: SliceParts): Size {
  if (typeof size === 'number') return slicePositions(parts, size)?.count;
  const { lower, upper, step } = parts;
  const isWhole = lower.constant === null && upper.constant === null;
  if (isWhole && step.integer === -1) return size;
  if (step.constant !== null && step.integer !== 1) return undefined;
  const start = lower.constant === null ? 0 : lower.integer;
  const end = upper.constant === null ? size : sizeOf(upper);
  // What is cut from the ends is taken to be there.
  const cut = typeof end === 'number' ? (end < 0 ? end : undefined) : difference(end, size);
  if (start === undefined || start < 0 || cut === undefined) return undefined;
  return plus(size, Math.min(cut, 0) - start);
}

function outside(shape: Shape, axis: number, picked: readonly Size[]): Misfit | undefined {
  const size = shape[axis];
  const wrong = picked.find(
    position =>
      (difference(position, size) ?? -1) >= 0 ||
      (typeof position === 'number' && typeof size === 'number' && position < -size)
  );
  if (wrong === undefined) return undefined;
  const place = `${shape.length > 1 ? `axis ${axis} of ` : ''}shape ${printShape(shape)}`;
  return typeof size === 'number'
    ? new Misfit(
        `Index ${wrong} is out of range for ${place}`,
        size ? `The last is ${size - 1}` : undefined,
        'index'
      )
    : new Misfit(`The index is past the end of ${place}`, 'The last is its length - 1', 'index');
}

function maskMisfit(shape: Shape, axis: number, mask: Shape): Misfit | undefined {
  const at = mask.findIndex((size, i) => size !== 0 && differ(size, shape[axis + i]));
  if (at < 0) return undefined;
  return new Misfit(
    `A mask of shape ${printShape(mask)} does not fit axis ${axis + at} of shape ${printShape(shape)}: ` +
      against(mask[at], shape[axis + at]),
    undefined,
    'index'
  );
}

/** The parts of a key: `x[1, :]` has two. Nothing where their number is not known. */
export function partsOfKey(key: Value): readonly Value[] | undefined {
  return key.isA('builtins.tuple') ? key.items : [key];
}

export function indexed(shape: Shape, key: Value): Outcome {
  const parts = partsOfKey(key)?.map(indexOf);
  if (!parts) return undefined;
  // A part that we do not know may be `None`, which takes no axis.
  const used = parts.reduce((sum, part) => sum + (part ? widthOf(part) : 0), 0);
  if (used > shape.length)
    return new Misfit(
      `Shape ${printShape(shape)} has ${counted(shape.length, 'dimension')}, and gets ${counted(used, 'index', 'indices')}`,
      undefined,
      'index'
    );
  const result: Size[] = [];
  const picks: Shape[] = [];
  const pickedAt: number[] = [];
  let [axis, insertAt] = [0, 0];
  for (const [i, part] of parts.entries()) {
    if (!part || (part.kind === 'rest' && parts.includes(undefined))) return undefined;
    if (part.kind === 'new') result.push(1);
    else if (part.kind === 'slice') result.push(slicedSize(shape[axis], part.parts));
    else if (part.kind === 'mask' || part.kind === 'positions') {
      const misfit =
        part.kind === 'mask'
          ? maskMisfit(shape, axis, part.shape)
          : outside(shape, axis, part.picked);
      if (misfit) return misfit;
      if (!picks.length) insertAt = result.length;
      picks.push(part.kind === 'mask' ? [undefined] : part.shape);
      pickedAt.push(i);
    } else result.push(...shape.slice(axis, (axis += shape.length - used)));
    axis += widthOf(part);
  }
  result.push(...shape.slice(axis));
  // Positions that stand together keep their place. Apart, they go first.
  const together = pickedAt.every((at, i) => at === pickedAt[0] + i);
  return then(broadcast(picks), picked => result.toSpliced(together ? insertAt : 0, 0, ...picked));
}
