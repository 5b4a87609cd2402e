/** The shape and the dtype of what each function and method of tensors gives. */
import { wordSet } from '../../base/words';
import { byName } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { printShape, type Shape } from '../shared/arrays/array';
import {
  ArrayCall,
  sameKind,
  type ArrayLibrary,
  type ElementsRule,
  type Rule,
  type ShapeRule
} from '../shared/arrays/calls';
import { Misfit, type Outcome } from '../shared/arrays/misfit';
import { shapeType } from '../shared/arrays/model';
import { isInteger, sizesIn } from '../shared/arrays/operands';
import { numpyArray } from '../shared/arrays/plainArrays';
import {
  alongAxis,
  always,
  asOperator,
  concatenation,
  created,
  elementsOfDtype,
  elementwise,
  expanding,
  joinedElements,
  joinedParts,
  matrixProduct,
  ofShape,
  permuting,
  reduction,
  reshaping,
  sameShape,
  sized,
  stacking,
  twoAxes,
  UNKNOWN_ELEMENTS
} from '../shared/arrays/rules';
import { along, squeeze, swap } from '../shared/arrays/shapes';
import { product, sizeOf, typeOfSize } from '../shared/arrays/sizes';
import { SCHEMA } from '../shared/schema';
import {
  AS_GIVEN,
  combineTensors,
  DTYPE,
  DTYPE_NAMES,
  FLOATS,
  orGivenDtype,
  STILL_FLOAT
} from './dtypes';

const WHOLE = orGivenDtype(always('int64'));
const TRUE_OR_FALSE = always('bool');

const bySizes: ShapeRule = call => created(call.spread('size', 0));
const dimAt = (call: ArrayCall, position: number, otherwise?: number): number | undefined =>
  call.integer('dim axis', position, otherwise);

export function flattenedBetween(
  shape: Shape,
  from: number | undefined,
  to: number | undefined
): Outcome {
  if (from === undefined || to === undefined || !shape.length) return undefined;
  return along(shape, from, first =>
    along(shape, to, last =>
      last < first
        ? undefined
        : shape.toSpliced(first, last - first + 1, product(shape.slice(first, last + 1)))
    )
  );
}

const squeezedTensor = ofShape((shape, call) => {
  if (!call.given('dim', 1)) return squeeze(shape);
  const dim = dimAt(call, 1);
  if (dim === undefined || !shape.length) return undefined;
  return along(shape, dim, at =>
    shape[at] === 1 ? shape.toSpliced(at, 1) : typeof shape[at] === 'number' ? shape : undefined
  );
});

/** With a dimension, `max` gives the values and their positions. With a tensor, it compares. */
const extreme: ShapeRule = call => {
  if (!call.argument('dim axis other', 1)) return [];
  const shape = dimAt(call, 1) === undefined ? undefined : reduction(1, 2)(call);
  return shape instanceof Misfit ? shape : call.use.type;
};

const size: ShapeRule = call => {
  const [shape, dim] = [call.shape(), dimAt(call, 1)];
  if (!shape) return call.use.type;
  if (!call.given('dim', 1)) return shapeType(call.use, shape);
  return dim === undefined
    ? call.use.type
    : along(shape, dim, at => typeOfSize(call.use, shape[at]));
};

/** An empty tensor of one dimension may be joined to anything. */
const catted: ShapeRule = call =>
  joinedParts(call, 'tensors')?.shapes.some(
    shape =>
      !shape ||
      (shape.length === 1 && !shape[0]) ||
      (typeof shape[0] === 'string' && shape.length === 1)
  )
    ? undefined
    : concatenation('tensors')(call);

const viewed: ShapeRule = call =>
  call.positional[1]?.fact(DTYPE) ? undefined : reshaping('shape size')(call);

const ofMatrices =
  (rank: number): ShapeRule =>
  call => {
    const wrong = [call.shape(0), call.shape(1)].find(shape => shape && shape.length !== rank);
    return wrong
      ? new Misfit(
          `"${call.use.name}" needs ${rank} dimensions, and gets shape ${printShape(wrong)}`
        )
      : matrixProduct(call);
  };

/** Moving to a device keeps the dtype. */
const moved: ElementsRule = call => {
  const values = call.use.args.flatMap(({ keyword, value }) =>
    keyword?.id === 'non_blocking' ? [] : [value]
  );
  const dtype = values.map(value => value.fact(DTYPE)).find(Boolean);
  return dtype ? elementsOfDtype(dtype) : values.every(isDevice) ? sameKind(call.elements) : {};
};

export function isDevice({ type }: Value): boolean {
  return membersOf(type).every(
    member =>
      member.kind === 'instance' &&
      /^(builtins\.str|torch\.(_C\.)?device)$/.test(member.cls.fullName)
  );
}

const operation = (op: string): Rule => [
  elementwise(2),
  call => (call.use.args.some(({ keyword }) => keyword) ? {} : asOperator(op)(call))
];

/** Functions and methods through which a gradient flows. */
export const DIFFERENTIABLE: Readonly<Record<string, Rule>> = {
  'exp log sqrt sin cos tanh sigmoid': [sameShape, STILL_FLOAT],
  'relu abs neg': sameShape,
  'clone contiguous cpu cuda': sameShape,
  'softmax log_softmax': [alongAxis(), STILL_FLOAT],
  sum: [
    reduction(1, 2),
    orGivenDtype(call =>
      call.elements.dtype?.startsWith('float') ? sameKind(call.elements) : { kind: 'number' }
    )
  ],
  mean: [reduction(1, 2), STILL_FLOAT],
  'max min': extreme,
  reshape: reshaping(),
  view: [viewed, call => (call.positional[1]?.fact(DTYPE) ? {} : sameKind(call.elements))],
  flatten: ofShape((shape, call) =>
    flattenedBetween(shape, call.integer('start_dim', 1, 0), call.integer('end_dim', 2, -1))
  ),
  squeeze: squeezedTensor,
  unsqueeze: expanding,
  permute: permuting('dims'),
  transpose: ofShape((shape, call) =>
    shape.length ? twoAxes(swap, 'dim0', 'dim1')(call) : undefined
  ),
  t: ofShape(shape =>
    shape.length > 2
      ? new Misfit(`"t" needs at most 2 dimensions, and gets shape ${printShape(shape)}`)
      : shape.toReversed()
  ),
  matmul: [matrixProduct, asOperator('@')],
  mm: [ofMatrices(2), asOperator('@')],
  bmm: [ofMatrices(3), asOperator('@')],
  add: operation('+'),
  sub: operation('-'),
  mul: operation('*'),
  div: operation('/'),
  'cat concat': [catted, joinedElements],
  stack: [stacking('tensors'), joinedElements]
};

const SHARED_RULES: Readonly<Record<string, Rule>> = {
  ...DIFFERENTIABLE,
  'argmax argmin': [
    call =>
      !call.given('dim axis', 1) && call.argument('keepdim') ? undefined : reduction(1, 2)(call),
    always('int64')
  ],
  'eq ne lt le gt ge': [elementwise(2), TRUE_OR_FALSE]
};

export const TENSOR_METHODS = byName<Rule>({
  ...SHARED_RULES,
  detach: sameShape,
  size,
  dim: ofShape((shape, { use }) => typeOfSize(use, shape.length)),
  to: [sameShape, moved],
  type: [
    call => (call.argument('dtype', 1) ? call.shape() : call.use.type),
    call => elementsOfDtype(call.argument('dtype', 1)?.fact(DTYPE))
  ],
  'float double half long int bool': [
    sameShape,
    ({ use }) => elementsOfDtype(DTYPE_NAMES.get(use.name))
  ],
  item: ofShape((shape, { use }) => {
    const count = product(shape);
    return typeof count === 'number' && count !== 1
      ? new Misfit(`"item" needs one element, and gets ${count}`)
      : use.type;
  }),
  numpy: call => numpyArray(call.use, call.shape(), sameKind(call.elements))
});

const TOP_LEVEL = byName<Rule>({
  ...SHARED_RULES,
  'zeros ones empty rand randn': [bySizes, FLOATS],
  'zeros_like ones_like rand_like randn_like': [
    sameShape,
    orGivenDtype(call => sameKind(call.elements))
  ],
  full: [sized('size'), orGivenDtype(UNKNOWN_ELEMENTS)],
  randint: [call => created(sizesIn(call.argument('size', call.positional.length - 1))), WHOLE],
  randperm: [call => [sizeOf(call.argument('n', 0))], WHOLE],
  eye: [
    call => [sizeOf(call.argument('n', 0)), sizeOf(call.argument('m', 1) ?? call.argument('n', 0))],
    FLOATS
  ],
  linspace: [call => [sizeOf(call.argument('steps', 2))], FLOATS],
  arange: [
    call => [
      call.positional.length === 1 && !call.argument('end step')
        ? sizeOf(call.positional[0])
        : undefined
    ],
    orGivenDtype(call =>
      call.positional.every(isInteger) && !call.argument('start end step')
        ? elementsOfDtype('int64')
        : {}
    )
  ],
  'tensor as_tensor from_numpy': [
    call => (call.positional[0]?.fact(SCHEMA) ? undefined : call.shape(0, 'data')),
    AS_GIVEN
  ]
});

export const isTensor = (type: Type): boolean =>
  type.kind === 'instance' &&
  /^torch\.(_tensor\.Tensor|nn\.parameter\.Parameter)$/.test(type.cls.fullName);

export const TORCH: ArrayLibrary = {
  owns: isTensor,
  typeOf: (use, { shape }, declared) =>
    shape ? (use.instanceOf('torch.Tensor') ?? declared) : declared,
  combine: combineTensors,
  functions: new Map([...TOP_LEVEL].map(([name, rule]) => [`torch.${name}`, rule])),
  methods: TENSOR_METHODS,
  axis: 'dim axis',
  keepdims: 'keepdim keepdims',
  mayGiveItself: wordSet(
    'as_tensor bool contiguous cpu cuda double flatten float half int long to type'
  ),
  raises: 'RuntimeError'
};
