/** The shape and the dtype of what each function and method gives. */
import { ITEMS, someItems } from '../../models/contents';
import { byName, type CallUse, type Use } from '../../models/model';
import { known, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { fixedTuple } from '../../types/tuples';
import { ARRAY, printShape, type Shape } from '../shared/arrays/array';
import { sameKind, type Rule, type ShapeRule } from '../shared/arrays/calls';
import { Misfit } from '../shared/arrays/misfit';
import { sizesIn } from '../shared/arrays/operands';
import {
  allElements,
  alongAxis,
  always,
  asOperator,
  concatenation,
  elementwise,
  expanding,
  flattened,
  joined,
  joinedElements,
  matrixProduct,
  ofShape,
  joinedParts,
  permuting,
  reduction,
  reshaping,
  sameShape,
  stacking,
  twoAxes,
  UNKNOWN_ELEMENTS
} from '../shared/arrays/rules';
import {
  along,
  broadcast,
  concatenate,
  dot,
  move,
  reshape,
  squeeze,
  swap,
  then
} from '../shared/arrays/shapes';
import { differ, plus, product, type Size } from '../shared/arrays/sizes';
import { atLeast, CREATION, RANDOM } from './creation';
import { asReal, combine, keepsShape, orDtype, REAL, SUMMED } from './dtypes';
import { LINALG } from './linalg';

const TRUTHS = always('bool');
const POSITIONS = always('int64');

const dotted: ShapeRule = call => dot(call.shape(0), call.shape(1));

/** `cumsum` and `repeat` flatten the array unless they are given an axis. */
const accumulated: ShapeRule = call =>
  call.axes(1) === 'all' ? flattened(call) : alongAxis()(call);

const differences = ofShape((shape, call) => {
  const [order, axis] = [call.integer('n', 1, 1), call.integer('axis', 2, -1)];
  if (
    axis === undefined ||
    !shape.length ||
    call.argument('prepend', 3) ||
    call.argument('append', 4)
  )
    return undefined;
  const shorter = (size: Size): Size =>
    order === undefined
      ? undefined
      : typeof size === 'number'
        ? Math.max(0, size - order)
        : plus(size, -order);
  return along(shape, axis, at => shape.with(at, shorter(shape[at])));
});

const concatenated: ShapeRule = call =>
  call.argument('axis', 1)?.constant === null ? [undefined] : concatenation()(call);

const horizontal: ShapeRule = call => {
  const parts = joinedParts(call, 'tup');
  const first = parts?.shapes[0];
  return first && joined(parts, first.length > 1 ? 1 : 0, shape => atLeast(shape, 1));
};

const appended: ShapeRule = call => {
  const shapes = [call.shape(0, 'arr'), call.shape(1, 'values')];
  if (!call.given('axis', 2)) return [shapes.map(shape => shape && product(shape)).reduce(plus)];
  const axis = call.integer('axis', 2);
  return axis === undefined ? undefined : concatenate(shapes, axis);
};

const squeezed = ofShape((shape, call) => (call.given('axis', 1) ? undefined : squeeze(shape)));

const diagonal = (takesVector: boolean): ShapeRule =>
  ofShape((shape, call) => {
    if (shape.length < (takesVector ? 1 : 2))
      return new Misfit(`Shape ${printShape(shape)} has no diagonal`);
    if (call.use.args.length > (call.use.receiver ? 0 : 1) || shape.length > 2) return undefined;
    const [rows, columns] = shape;
    if (shape.length === 1) return [rows, rows];
    return [
      typeof rows === 'number' && typeof columns === 'number' ? Math.min(rows, columns) : undefined
    ];
  });

const paired: ShapeRule = call => {
  const [x, y] = [call.shape(0), call.shape(1, 'y')];
  if (x?.length !== 1 || !y || y.length > 1 || call.positional.length < 2) return undefined;
  if (differ(x[0], y[0] ?? (y.length ? undefined : 1)))
    return new Misfit(
      `"${call.use.name}" needs equal lengths, and gets shapes ${printShape(x)} and ${printShape(y)}`
    );
  return call.use.name === 'polyfit' ? undefined : [2, 2];
};

const meshgrid: ShapeRule = call => {
  const { use, positional } = call;
  if (positional.length !== 2 || use.args.length !== 2) return use.type;
  const [x, y] = [0, 1].map(at => product(call.shape(at) ?? [undefined]));
  return fixedTuple(
    positional.map(value => call.array([y, x], sameKind(call.read(value).elements), UNKNOWN))
  );
};

const unique: ShapeRule = call => (call.use.args.length === 1 ? [undefined] : call.use.type);

const where: ShapeRule = call =>
  call.positional.length === 3 ? elementwise(3)(call) : call.use.type;

const binary = (op: string): Rule => [elementwise(2), orDtype(asOperator(op))];

/** These are both functions and methods. */
const SHARED: Readonly<Record<string, Rule>> = {
  'sum prod nansum': [reduction(1, 4), SUMMED],
  'mean std var nanmean nanstd nanvar': [reduction(), REAL],
  'min max amin amax nanmin nanmax': reduction(1, 3),
  'any all': [reduction(1, 3), TRUTHS],
  'argmin argmax': [reduction(), POSITIONS],
  'cumsum cumprod': [accumulated, SUMMED],
  argsort: [
    call => (call.argument('axis', 1)?.constant === null ? flattened(call) : alongAxis()(call)),
    POSITIONS
  ],
  argpartition: [
    call => (call.argument('axis', 2)?.constant === null ? flattened(call) : alongAxis(2)(call)),
    POSITIONS
  ],
  'ravel flatten': [flattened, allElements],
  swapaxes: [twoAxes(swap, 'axis1', 'axis2'), allElements],
  squeeze: [squeezed, allElements],
  diagonal: diagonal(false),
  dot: [dotted, asOperator('@')],
  'round around': [
    sameShape,
    call => (call.elements.kind === 'number' ? sameKind(call.elements) : {})
  ],
  clip: [
    call =>
      broadcast([
        call.shape(),
        ...call.use.args
          .slice(call.use.receiver ? 0 : 1)
          .map(({ value }) => (value.constant === null ? [] : call.read(value).shape))
      ]),
    UNKNOWN_ELEMENTS
  ]
};

export const METHODS = byName<Rule>({
  ...SHARED,
  reshape: [reshaping(), allElements],
  transpose: [permuting('axes'), allElements],
  copy: [sameShape, allElements],
  astype: [
    call => (keepsShape(call.argument('dtype', 1)) ? call.shape() : undefined),
    orDtype(UNKNOWN_ELEMENTS, 1)
  ],
  tolist: ofShape((shape, { use }) =>
    shape.length ? nestedLists(use, shape, elementsOfList(use)) : use.type
  )
});

function elementsOfList({ receiver }: CallUse): string | undefined {
  return receiver?.fact(ARRAY)?.elements.dtype;
}

function nestedLists(
  use: Use,
  [length, ...inner]: Shape,
  dtype: string | undefined,
  maker: Use['many'] = use
): Type {
  const scalar = /^(float|u?int|bool)/.exec(dtype ?? '')?.[1].replace('u', '');
  const each = inner.length
    ? nestedLists(use, inner, dtype, use.many)
    : scalar
      ? known(`builtins.${scalar}`)
      : UNKNOWN;
  return maker.describe(
    known('builtins.list', UNKNOWN),
    ITEMS,
    someItems(each, typeof length === 'number' ? length : undefined)
  );
}

const TOP_LEVEL: Readonly<Record<string, Rule>> = {
  ...SHARED,
  ...CREATION,
  'median nanmedian': [reduction(1, 4), REAL],
  'percentile quantile': [
    call => (call.shape(1, 'q')?.length === 0 ? reduction(2)(call) : undefined),
    call => (call.elements.dtype === 'float32' ? {} : asReal(call.elements))
  ],
  'sqrt exp expm1 log log2 log10 log1p sin cos tan arcsin arccos arctan sinh cosh tanh deg2rad rad2deg radians degrees':
    [sameShape, REAL],
  'abs absolute square sign negative floor ceil nan_to_num': [
    sameShape,
    ({ elements }) =>
      elements.dtype?.startsWith('float')
        ? sameKind(elements)
        : { kind: elements.kind === 'number' ? 'number' : undefined }
  ],
  'isnan isinf isfinite logical_not': [sameShape, TRUTHS],
  isin: [sameShape, TRUTHS],
  'logical_and logical_or logical_xor equal not_equal less less_equal greater greater_equal isclose':
    [elementwise(2), TRUTHS],
  allclose: call =>
    then(broadcast([call.shape(0), call.shape(1)]), () => call.use.type) ?? call.use.type,
  'add maximum minimum': binary('+'),
  subtract: binary('-'),
  multiply: binary('*'),
  'divide true_divide': binary('/'),
  'power mod floor_divide': binary('**'),
  'arctan2 hypot': [elementwise(2), UNKNOWN_ELEMENTS],
  where: [where, call => combine('+', call.operands.slice(1))],
  matmul: [matrixProduct, asOperator('@')],
  outer: [call => [0, 1].map(at => product(call.shape(at) ?? [undefined])), asOperator('*')],
  reshape: [
    call => {
      const wanted = sizesIn(call.argument('shape newshape', 1));
      return wanted && reshape(call.shape(), wanted);
    },
    allElements
  ],
  transpose: [permuting('axes'), allElements],
  moveaxis: [twoAxes(move, 'source', 'destination'), allElements],
  expand_dims: [expanding, allElements],
  atleast_2d: [
    ofShape((shape, call) => (call.positional.length === 1 ? atLeast(shape, 2) : call.use.type)),
    allElements
  ],
  'sort flip': [
    call => (call.argument('axis', 1)?.constant === null ? undefined : alongAxis()(call)),
    allElements
  ],
  partition: [
    call =>
      call.shape()?.length === 0
        ? new Misfit('A single number cannot be partitioned')
        : call.argument('axis', 2)?.constant === null
          ? undefined
          : alongAxis(2)(call),
    allElements
  ],
  roll: [alongAxis(2), allElements],
  'fliplr flipud': [sameShape, allElements],
  diff: differences,
  diag: diagonal(true),
  unique: [unique, allElements],
  concatenate: [concatenated, orDtype(joinedElements)],
  stack: [stacking('arrays'), orDtype(joinedElements)],
  vstack: [
    call => joined(joinedParts(call, 'tup'), 0, shape => atLeast(shape, 2)),
    orDtype(joinedElements)
  ],
  hstack: [horizontal, orDtype(joinedElements)],
  column_stack: [
    call =>
      joined(joinedParts(call, 'tup'), 1, shape =>
        shape.length < 2 ? [shape[0] ?? (shape.length ? undefined : 1), 1] : shape
      ),
    joinedElements
  ],
  append: [appended, joinedElements],
  'corrcoef cov polyfit': [paired, UNKNOWN_ELEMENTS],
  meshgrid
};

function under(module: string, rules: ReadonlyMap<string, Rule>): (readonly [string, Rule])[] {
  return [...rules].map(([name, rule]) => [`${module}.${name}`, rule]);
}

export const FUNCTIONS: ReadonlyMap<string, Rule> = new Map([
  ...under('numpy', byName(TOP_LEVEL)),
  ...under('numpy.linalg', byName(LINALG)),
  ...under('numpy.random', RANDOM)
]);
