/** What each layer makes of a shape. */
import { byName, keyOfData, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { UNKNOWN } from '../../types/create';
import type { Domain, Type } from '../../types/model';
import { ARRAY, printShape, type Shape } from '../shared/arrays/array';
import { orItself } from '../shared/arrays/calls';
import { counted, Misfit, reportMisfit, type Outcome } from '../shared/arrays/misfit';
import { arrayOf } from '../shared/arrays/operands';
import { elementsOfDtype } from '../shared/arrays/rules';
import { then } from '../shared/arrays/shapes';
import { differ, type Size } from '../shared/arrays/sizes';
import { sizeAt, slidOver, type LayerOptions } from '../shared/arrays/windows';
import { needingGradient, passingGradient, recordsGradients } from './gradients';
import { flattenedBetween, isTensor } from './rules';

interface LayerRule {
  /** As `layerOptions` takes them. */
  readonly parameters: string;
  /** It has weights, whose dtype its input must have. */
  readonly weighs?: true;
  apply(shape: Shape, options: LayerOptions, name: string): Outcome;
}

function expecting(
  name: string,
  wanted: Size,
  got: Size,
  what: string,
  advice?: string
): Misfit | undefined {
  return differ(wanted, got)
    ? new Misfit(`${name} expects ${counted(wanted as number, what)} and gets ${got}`, advice)
    : undefined;
}

function ofRank(name: string, shape: Shape, ranks: readonly number[]): Misfit | undefined {
  return ranks.includes(shape.length)
    ? undefined
    : new Misfit(
        `${name} expects ${ranks.join(' or ')} dimensions and gets shape ${printShape(shape)}`
      );
}

function slid(name: string, shape: Shape, axes: number, options: LayerOptions): Outcome {
  const { kernel_size: kernel, stride, padding, dilation = 1, ceil_mode: ceils = false } = options;
  const sizes = shape.slice(-axes).map((size, axis) => {
    if (padding === 'same') return size;
    const window = {
      kernel: sizeAt(kernel, axis),
      stride: sizeAt(stride === null ? kernel : stride, axis),
      padding: padding === 'valid' ? 0 : sizeAt(padding, axis),
      dilation: sizeAt(dilation, axis)
    };
    const isKnown = ceils === false && Object.values(options).every(option => option !== undefined);
    return isKnown ? slidOver(size, window) : undefined;
  });
  if (sizes.some(size => typeof size === 'number' && size < 1))
    return new Misfit(
      `The kernel of ${name} is larger than its input of shape ${printShape(shape)}`
    );
  return [...shape.slice(0, -axes), ...sizes];
}

const convolution = (axes: number): LayerRule => ({
  parameters: 'in_channels out_channels kernel_size stride=1 padding=0 dilation=1',
  weighs: true,
  apply(shape, options, name) {
    const wanted = sizeAt(options.in_channels);
    const advice =
      axes === 2 && shape.at(-1) === wanted
        ? 'The channels go before the rows and columns, as after permute(0, 3, 1, 2)'
        : undefined;
    return (
      ofRank(name, shape, [axes + 1, axes + 2]) ??
      expecting(name, wanted, shape.at(-axes - 1), 'channel', advice) ??
      then(slid(name, shape, axes, options), result =>
        result.with(-axes - 1, sizeAt(options.out_channels))
      )
    );
  }
});

const pooling = (axes: number, rest: string): LayerRule => ({
  parameters: `kernel_size stride=null padding=0 ${rest}`,
  apply: (shape, options, name) =>
    ofRank(name, shape, [axes + 1, axes + 2]) ?? slid(name, shape, axes, options)
});

const normalising = (ranks: readonly number[]): LayerRule => ({
  parameters: 'num_features eps=0 momentum=0 affine=true',
  apply: (shape, options, name) =>
    ofRank(name, shape, ranks) ??
    // An empty batch is passed through unchecked.
    (options.affine === true && !shape.includes(0)
      ? expecting(name, sizeAt(options.num_features), shape[1], 'channel')
      : undefined) ??
    shape
});

const LAYERS = byName<LayerRule>({
  Linear: {
    parameters: 'in_features out_features',
    weighs: true,
    apply: (shape, options, name) =>
      shape.length
        ? (expecting(name, sizeAt(options.in_features), shape.at(-1), 'feature') ??
          shape.with(-1, sizeAt(options.out_features)))
        : undefined
  },
  LazyLinear: {
    parameters: 'out_features',
    apply: (shape, options) =>
      shape.length ? shape.with(-1, sizeAt(options.out_features)) : undefined
  },
  Conv1d: convolution(1),
  Conv2d: convolution(2),
  'MaxPool1d max_pool1d': pooling(1, 'dilation=1 ceil_mode=false'),
  'MaxPool2d max_pool2d': pooling(2, 'dilation=1 ceil_mode=false'),
  'AvgPool2d avg_pool2d': pooling(2, 'ceil_mode=false'),
  'AdaptiveAvgPool2d AdaptiveMaxPool2d adaptive_avg_pool2d': {
    parameters: 'output_size',
    apply: (shape, { output_size: size }) =>
      shape.length > 2 ? [...shape.slice(0, -2), sizeAt(size, 0), sizeAt(size, 1)] : undefined
  },
  BatchNorm1d: normalising([2, 3]),
  BatchNorm2d: normalising([4]),
  Flatten: {
    parameters: 'start_dim=1 end_dim=-1',
    apply: (shape, options) =>
      flattenedBetween(shape, sizeAt(options.start_dim), sizeAt(options.end_dim))
  },
  Embedding: {
    parameters: 'num_embeddings embedding_dim',
    apply: (shape, options) => [...shape, sizeAt(options.embedding_dim)]
  },
  [`ReLU LeakyReLU ELU GELU SiLU Sigmoid Tanh Softplus Softmax LogSoftmax Dropout Dropout2d Identity LayerNorm
    relu leaky_relu elu gelu silu sigmoid tanh softplus softmax log_softmax dropout`]: {
    parameters: '',
    apply: shape => shape
  }
});

/** The rule of a class of `torch.nn`, or of the function that does the same. With `return_indices` a pooling gives a pair. */
export function layerRule(call: CallUse): LayerRule | undefined {
  const givesPair =
    call.argument('return_indices') ??
    (/MaxPool/.test(call.name)
      ? call.positional[call.name.startsWith('Adaptive') ? 1 : 4]
      : undefined);
  return givesPair || call.open ? undefined : LAYERS.get(call.name);
}

export interface Layer {
  /** Its class. */
  readonly name: string;
  readonly options: LayerOptions;
  /** That of its weights. */
  readonly dtype?: string;
  /** The modules of a `Sequential`. */
  readonly parts?: readonly Type[];
}

const keyOfLayer: Domain<Layer>['key'] = ({ parts, ...rest }, keyOf) =>
  keyOfData(rest) + parts?.map(keyOf).join();

export const LAYER: Domain<Layer> = {
  name: 'layer',
  mutable: true,
  join: () => undefined,
  widen: () => undefined,
  key: keyOfLayer,
  print: () => undefined,
  parts: ({ parts }) => parts ?? []
};

export function throughLayer(
  call: CallUse,
  { name, options, dtype }: Layer,
  input: Value
): Type | undefined {
  const rule = LAYERS.get(name);
  const tensor = isTensor(input.type) ? arrayOf(input) : undefined;
  if (!rule || !tensor) return undefined;
  const given = tensor.elements.dtype;
  const shape = tensor.shape && rule.apply(tensor.shape, options, name);
  if (shape instanceof Misfit) return void reportMisfit(call, call.span, shape, [tensor]);
  if (rule.weighs && dtype === 'float32' && (given === 'float64' || given === 'int64'))
    return void call.report(call.span, {
      code: 'dtype',
      message: `${name} has float32 weights and gets ${given}; convert the input with float()`,
      raises: 'RuntimeError'
    });
  // Under `autocast` a result has fewer bits.
  const elements = call.within.length
    ? {}
    : rule.weighs || name === 'Embedding'
      ? elementsOfDtype(dtype)
      : given?.startsWith('float')
        ? elementsOfDtype(given)
        : {};
  const result = call.describe(call.instanceOf('torch.Tensor') ?? UNKNOWN, ARRAY, {
    shape,
    elements,
    origin: call.here
  });
  if (
    /^(Flatten|Identity|Dropout\w*|dropout)$/.test(name) &&
    shape?.length === tensor.shape?.length
  )
    return orItself(result, input);
  const mayBeFrozen =
    call.clues.setsAttribute('requires_grad') || call.clues.callsAny('requires_grad_');
  return rule.weighs && !mayBeFrozen && recordsGradients(call)
    ? needingGradient(call, result)
    : passingGradient(call, result, [input]);
}
