/** The entries of a library's table. Positions count the array itself as 0. */
import { itemsIn } from '../../../models/contents';
import { membersOf } from '../../../types/unions';
import type { Elements } from '../elements';
import { printShape, type Shape } from './array';
import { sameKind, type ArrayCall, type ElementsRule, type ShapeRule } from './calls';
import { Misfit, type Outcome } from './misfit';
import { integersIn, isSequence, mixed, sizesIn } from './operands';
import * as shapes from './shapes';
import { product } from './sizes';

/** A rule about the first argument, where its shape is known. */
export function ofShape(rule: (shape: Shape, call: ArrayCall) => ReturnType<ShapeRule>): ShapeRule {
  return call => {
    const shape = call.shape();
    return shape && rule(shape, call);
  };
}

export const sameShape: ShapeRule = call => call.shape();

export const flattened: ShapeRule = call => [product(call.shape() ?? [undefined])];

/** The first `count` arguments broadcast together. */
export function elementwise(count: number): ShapeRule {
  return call => shapes.broadcast(shapes.unknownSizes(count).map((_, i) => call.shape(i)));
}

export const matrixProduct: ShapeRule = call => shapes.matmul(call.shape(0), call.shape(1));

/** A shape that is asked for, where no size is negative. */
export function created(shape: Shape | undefined): Outcome {
  return shape?.some(size => typeof size === 'number' && size < 0)
    ? new Misfit(`An array cannot have the shape ${printShape(shape)}: a size is negative`)
    : shape;
}

/** `zeros((3, 4))` */
export function sized(names: string, position = 0): ShapeRule {
  return call => created(sizesIn(call.argument(names, position)));
}

/** `sum(x, axis, keepdims=…)` */
export function reduction(axisAt = 1, keepAt = -1): ShapeRule {
  return call => {
    const [shape, axes] = [call.shape(), call.axes(axisAt)];
    const keep = call.flag(call.library.keepdims, keepAt);
    if (axes === 'all' && keep === false) return [];
    return shape && axes && keep !== undefined ? shapes.reduce(shape, axes, keep) : undefined;
  };
}

/** `sort(x, axis)`: the shape stays, and has to have the axis. */
export function alongAxis(axisAt = 1): ShapeRule {
  return ofShape((shape, call) => {
    const axes = call.axes(axisAt);
    const checked = shape.length && typeof axes === 'object' && shapes.axesIn(shape, axes);
    return checked instanceof Misfit ? checked : shape;
  });
}

/** `x.reshape(2, -1)` and `reshape(x, (2, -1))` */
export function reshaping(names = 'shape'): ShapeRule {
  return call => {
    const [shape, wanted] = [call.shape(), call.spread(names, 1)];
    return wanted && shapes.reshape(shape, wanted);
  };
}

/** `x.transpose(1, 0, 2)`. With no order, the axes are reversed. */
export function permuting(names: string): ShapeRule {
  return ofShape((shape, call) => {
    if (!call.given(names, 1)) return shape.toReversed();
    const order = call.spread(names, 1);
    return order?.every(axis => typeof axis === 'number')
      ? shapes.permute(shape, order)
      : undefined;
  });
}

/** `swapaxes(x, 0, 1)` with `shapes.swap`, and `moveaxis(x, 0, -1)` with `shapes.move`. */
export function twoAxes(change: typeof shapes.swap, first: string, second: string): ShapeRule {
  return ofShape((shape, call) => {
    const [one, other] = [call.integer(first, 1), call.integer(second, 2)];
    return one === undefined || other === undefined ? undefined : change(shape, one, other);
  });
}

/** `expand_dims(x, 0)` */
export const expanding = ofShape((shape, call) => {
  const axes = integersIn(call.argument(call.library.axis, 1));
  return axes && shapes.expand(shape, axes);
});

export interface Parts {
  readonly shapes: readonly (Shape | undefined)[];
  /** False where `shapes` has one of each kind of part, and not each part. */
  readonly exact: boolean;
  readonly count: number | undefined;
}

/** The arrays that the first argument holds, for a function that joins them. */
export function joinedParts(call: ArrayCall, names = ''): Parts | undefined {
  const whole = call.argument(names, 0);
  const items = whole && isSequence(whole) ? itemsIn(whole.type) : undefined;
  if (!whole || !items) return undefined;
  const parts = whole.items ?? membersOf(items.each).map(each => whole.part(each));
  const exact = items.all !== undefined;
  return { shapes: parts.map(part => call.read(part).shape), exact, count: items.length };
}

/** Joins parts along an axis that they have, after `prepare` has reshaped each. */
export function joined(
  parts: Parts | undefined,
  axis: number | undefined,
  prepare: (shape: Shape) => Shape = shape => shape
): Outcome {
  if (!parts || axis === undefined) return undefined;
  const each = parts.shapes.map(shape => shape && prepare(shape));
  if (parts.exact) return shapes.concatenate(each, axis);
  if (each.length !== 1) return undefined;
  return shapes.then(shapes.concatenate(each, axis), shape => {
    const size = shape.at(axis);
    return shape.with(axis, typeof size === 'number' ? product([size, parts.count]) : undefined);
  });
}

/** `concatenate([a, b], axis)` */
export function concatenation(names = ''): ShapeRule {
  return call => joined(joinedParts(call, names), call.integer(call.library.axis, 1, 0));
}

/** `stack([a, b], axis)` */
export function stacking(names = ''): ShapeRule {
  return call => {
    const [parts, axis] = [joinedParts(call, names), call.integer(call.library.axis, 1, 0)];
    if (!parts || axis === undefined || (!parts.exact && parts.shapes.length !== 1))
      return undefined;
    return shapes.then(shapes.stack(parts.shapes, axis), shape => shape.with(axis, parts.count));
  };
}

export const UNKNOWN_ELEMENTS: ElementsRule = () => ({});

export function elementsOfDtype(dtype: string | undefined): Elements {
  if (dtype === 'bool') return { dtype, kind: 'boolean' };
  return /^(u?int|b?float|complex)\d+$/.test(dtype ?? '') ? { dtype, kind: 'number' } : { dtype };
}

export function always(dtype: string): ElementsRule {
  return () => elementsOfDtype(dtype);
}

/** For a result that has every element of the first argument, so that one that is missing stays. */
export const allElements: ElementsRule = call => call.elements;

/** For a result that holds the elements of all that the shape rule has read. */
export const joinedElements: ElementsRule = ({ operands }) =>
  operands.length ? sameKind(operands.map(({ elements }) => elements).reduce(mixed)) : {};

/** For a function that works as this operator does on what the shape rule has read. */
export function asOperator(op: string): ElementsRule {
  return ({ library, operands }) => library.combine(op, operands);
}
