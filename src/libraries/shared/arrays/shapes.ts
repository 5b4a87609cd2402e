/** The arithmetic of shapes that array libraries have in common. It knows nothing of code. */
import { printShape, type Shape } from './array';
import { counted, Misfit, type Outcome } from './misfit';
import { against, differ, either, plus, product, type Size } from './sizes';

export function unknownSizes(rank: number): Size[] {
  return new Array<Size>(rank).fill(undefined);
}

/** Goes on with a shape, and passes anything else on. */
export function then<T>(outcome: Outcome, next: (shape: Shape) => T): T | Misfit | undefined {
  return outcome === undefined || outcome instanceof Misfit ? outcome : next(outcome);
}

const isStretched = (size: Size): boolean => typeof size === 'number' && size !== 1;

function broadcastTwo(a: Shape, b: Shape): Shape | Misfit {
  const result: Size[] = [];
  for (let i = -Math.max(a.length, b.length); i < 0; i++) {
    const [x, y] = [a, b].map(shape => (-i > shape.length ? 1 : shape.at(i)));
    if (isStretched(x) && isStretched(y) && x !== y) {
      const [short, long] = a.length < b.length ? [a, b] : [b, a];
      const fitsRows = short.length === 1 && long.length === 2 && short[0] === long[0];
      return new Misfit(
        `Shapes ${printShape(a)} and ${printShape(b)} do not broadcast: ${against(x, y)}`,
        fitsRows ? `For one value to each row, make it (${short[0]}, 1) with [:, None]` : undefined
      );
    }
    // A size that is no number may be 1.
    result.push(
      x === 1 || isStretched(y) ? y : y === 1 || x === y || isStretched(x) ? x : undefined
    );
  }
  return result;
}

/** An operand whose shape is not known leaves the result unknown. The others must still agree. */
export function broadcast(shapes: readonly (Shape | undefined)[]): Outcome {
  let result: Shape | Misfit = [];
  for (const shape of shapes)
    if (shape && !(result instanceof Misfit)) result = broadcastTwo(result, shape);
  return result instanceof Misfit || shapes.every(Boolean) ? result : undefined;
}

/** Whether `shape` is sure not to stretch to `target`, which stays as it is. */
export function overflows(shape: Shape, target: Shape): boolean {
  return (
    shape.length > target.length ||
    shape.some((size, i) => isStretched(size) && differ(size, target.at(i - shape.length)))
  );
}

/** `target[...] = value`, where the value may have further leading sizes of 1. */
export function fill(target: Shape, value: Shape): Misfit | undefined {
  const extra = Math.max(0, value.length - target.length);
  if (!value.slice(0, extra).some(isStretched) && !overflows(value.slice(extra), target))
    return undefined;
  const place = target.length ? `a place of shape ${printShape(target)}` : 'one element';
  return new Misfit(`A value of shape ${printShape(value)} does not fit into ${place}`);
}

function innerMisfit(a: Shape, b: Shape): Misfit | undefined {
  const [columns, rows] = [a.at(-1), b.at(b.length > 1 ? -2 : -1)];
  if (!differ(columns, rows)) return undefined;
  const fits = (x: Size, y: Size): boolean => x !== undefined && x === y;
  const advice =
    b.length === 2 && fits(columns, b[1])
      ? 'The second would fit if it were transposed'
      : a.length === 2 && fits(a[0], rows)
        ? 'The first would fit if it were transposed'
        : typeof columns === 'number'
          ? `The second needs ${counted(columns, b.length > 1 ? 'row' : 'element')}`
          : undefined;
  return new Misfit(
    `Shapes ${printShape(a)} and ${printShape(b)} cannot be multiplied: ${against(columns, rows)}`,
    advice
  );
}

export function matmul(a: Shape | undefined, b: Shape | undefined): Outcome {
  if (a?.length === 0 || b?.length === 0)
    return new Misfit('A matrix product takes no single number', 'Use * to scale');
  if (!a || !b) return undefined;
  return (
    innerMisfit(a, b) ??
    then(broadcast([a.slice(0, -2), b.slice(0, -2)]), batch => [
      ...batch,
      ...a.slice(-2, -1),
      ...(b.length > 1 ? b.slice(-1) : [])
    ])
  );
}

/** numpy's `dot`, which keeps the leading sizes of both. */
export function dot(a: Shape | undefined, b: Shape | undefined): Outcome {
  if (!a || !b) return undefined;
  if (!a.length || !b.length) return [...a, ...b];
  return innerMisfit(a, b) ?? [...a.slice(0, -1), ...b.toSpliced(b.length > 1 ? -2 : -1, 1)];
}

/** Axes counted from 0. `rank` is that of the result, where the axes are new ones. */
export function axesIn(
  shape: Shape,
  axes: readonly number[],
  rank = shape.length
): readonly number[] | Misfit {
  const wrong = axes.find(axis => axis < -rank || axis >= rank);
  if (wrong !== undefined)
    return new Misfit(
      `Axis ${wrong} is out of range for shape ${printShape(shape)}`,
      rank ? (rank === 1 ? 'The only axis is 0' : `The last axis is ${rank - 1}`) : undefined
    );
  const counted = axes.map(axis => (axis + rank) % rank);
  return new Set(counted).size < axes.length ? new Misfit('An axis is given twice') : counted;
}

/** Goes on with one axis, counted from 0, if the shape has it. */
export function along<T>(
  shape: Shape,
  axis: number,
  next: (axis: number) => T,
  rank = shape.length
): T | Misfit {
  const axes = axesIn(shape, [axis], rank);
  return axes instanceof Misfit ? axes : next(axes[0]);
}

export function reduce(shape: Shape, axes: readonly number[] | 'all', keep: boolean): Outcome {
  // Libraries differ on which axes they let a single number have.
  const gone = axes === 'all' || !shape.length ? [...shape.keys()] : axesIn(shape, axes);
  if (gone instanceof Misfit) return gone;
  return shape.flatMap((size, i) => (gone.includes(i) ? (keep ? [1] : []) : [size]));
}

/** `wanted` may hold one -1. It is the result even where `shape` is not known. */
export function reshape(shape: Shape | undefined, wanted: Shape): Outcome {
  const isFree = (size: Size): boolean => typeof size === 'number' && size < 0;
  const fixed = wanted.filter(size => !isFree(size));
  if (wanted.length - fixed.length > 1) return new Misfit('Only one size can be left open with -1');
  const filled = (free: Size): Shape => wanted.map(size => (isFree(size) ? free : size));
  if (!shape) return filled(undefined);
  // A symbol on both sides cancels out.
  const have = [...shape];
  const want = fixed.filter(size => {
    const at = typeof size === 'string' ? have.indexOf(size) : -1;
    if (at >= 0) have.splice(at, 1);
    return at < 0;
  });
  const unsure = want.filter(size => typeof size !== 'number');
  const total = product(have);
  const part = product(want.filter(size => typeof size === 'number'));
  const isOpen = fixed.length < wanted.length;
  if (typeof total !== 'number' || typeof part !== 'number' || !part)
    return filled(part === 1 && !unsure.length ? total : undefined);
  if (isOpen || unsure.length ? total % part === 0 : total === part) {
    // A size that we do not know may be the -1.
    const rest = wanted.length - fixed.length + unsure.length === 1 ? total / part : undefined;
    return filled(rest).map(size => size ?? rest);
  }
  const each = have.length < shape.length ? ' for each "?"' : '';
  const others = product(want.slice(0, -1));
  const fitting =
    !isOpen && !unsure.length && typeof others === 'number' && total % others === 0
      ? `${printShape(
          wanted.with(
            wanted.findLastIndex(size => typeof size === 'number'),
            total / others
          )
        )} would fit`
      : isOpen || unsure.length
        ? `${total} is no multiple of ${part}`
        : `That takes ${part}`;
  return new Misfit(
    `Shape ${printShape(shape)} has ${counted(total, 'element')}${each}, which do not make ${printShape(wanted)}`,
    fitting
  );
}

export function permute(shape: Shape, order: readonly number[]): Outcome {
  if (order.length !== shape.length)
    return new Misfit(
      `Shape ${printShape(shape)} needs an order of ${counted(shape.length, 'axis', 'axes')}, and gets ${order.length}`
    );
  const axes = axesIn(shape, order);
  return axes instanceof Misfit ? axes : axes.map(axis => shape[axis]);
}

export function swap(shape: Shape, one: number, other: number): Outcome {
  return along(shape, one, a =>
    along(shape, other, b => shape.with(a, shape[b]).with(b, shape[a]))
  );
}

export function move(shape: Shape, from: number, to: number): Outcome {
  return along(shape, from, a =>
    along(shape, to, b => shape.toSpliced(a, 1).toSpliced(b, 0, shape[a]))
  );
}

/** With a size of 1 at each of these axes of the result. */
export function expand(shape: Shape, axes: readonly number[]): Outcome {
  const rank = shape.length + axes.length;
  const added = axesIn(shape, axes, rank);
  if (added instanceof Misfit) return added;
  const rest = [...shape];
  return unknownSizes(rank).map((_, i) => (added.includes(i) ? 1 : rest.shift()));
}

/** Without any size of 1. */
export function squeeze(shape: Shape): Outcome {
  return shape.every(size => typeof size === 'number')
    ? shape.filter(size => size !== 1)
    : undefined;
}

/** The shape that all have, apart from one axis. */
function common(shapes: readonly Shape[], verb: string, except?: number): Shape | Misfit {
  let result = shapes[0];
  for (const shape of shapes) {
    const problem = `Shapes ${printShape(result)} and ${printShape(shape)} cannot be ${verb}`;
    if (shape.length !== result.length)
      return new Misfit(
        `${problem}: ${counted(result.length, 'dimension')} against ${shape.length}`
      );
    const axis = shape.findIndex((size, i) => i !== except && differ(size, result[i]));
    if (axis >= 0) {
      const fitsThere =
        except !== undefined && shape.every((size, i) => i === axis || size === result[i]);
      return new Misfit(
        `${problem}: ${against(result[axis], shape[axis])} on axis ${axis}`,
        fitsThere ? `They would fit along axis ${axis}` : undefined
      );
    }
    result = result.map((size, i) => (i === except ? size : either(size, shape[i])));
  }
  return result;
}

export function concatenate(shapes: readonly (Shape | undefined)[], axis: number): Outcome {
  const known = shapes.filter(shape => shape !== undefined);
  if (!known.length) return undefined;
  if (known.some(shape => !shape.length))
    return new Misfit('A single number cannot be joined', 'Put it in a list');
  return along(known[0], axis, at =>
    then(common(known, `joined along axis ${at}`, at), shape =>
      shape.with(at, shapes.map(each => each?.[at]).reduce(plus))
    )
  );
}

export function stack(shapes: readonly (Shape | undefined)[], axis: number): Outcome {
  const known = shapes.filter(shape => shape !== undefined);
  if (!known.length) return undefined;
  return then(common(known, 'stacked'), shape =>
    along(shape, axis, at => shape.toSpliced(at, 0, shapes.length), shape.length + 1)
  );
}
