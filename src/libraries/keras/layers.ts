/** What each layer makes of the shape of one sample. */
import { byName, type CallUse } from '../../models/model';
import { printShape, type Shape } from '../shared/arrays/array';
import { counted, Misfit, type Outcome } from '../shared/arrays/misfit';
import { reshape, then } from '../shared/arrays/shapes';
import { differ, product } from '../shared/arrays/sizes';
import { layerOptions, sizeAt, slidOver, type LayerOptions } from '../shared/arrays/windows';

export interface Step {
  /** Its class. */
  readonly name: string;
  readonly options: LayerOptions;
}

interface StepRule {
  readonly parameters: string;
  /** Its weights are made for the last size of its input. */
  readonly weighs?: string;
  apply(shape: Shape, options: LayerOptions, name: string): Outcome;
}

function withRank(name: string, shape: Shape, rank: number): Misfit | undefined {
  return shape.length === rank
    ? undefined
    : new Misfit(
        `${name} expects samples of ${counted(rank, 'dimension')} and gets shape ${printShape(shape)}`
      );
}

function windowed(axes: number, kernel: string, parameters: string, weighs?: string): StepRule {
  return {
    parameters,
    weighs,
    apply(shape, options, name) {
      const { strides, padding } = options;
      const sizes = shape.slice(0, axes).map((size, axis) => {
        const stride = sizeAt(strides === null ? options[kernel] : strides, axis);
        if (padding === 'valid')
          return slidOver(size, {
            kernel: sizeAt(options[kernel], axis),
            stride,
            padding: 0,
            dilation: 1
          });
        return padding === 'same' && typeof size === 'number' && stride
          ? Math.ceil(size / stride)
          : undefined;
      });
      return (
        withRank(name, shape, axes + 1) ??
        (sizes.some(size => typeof size === 'number' && size < 1)
          ? undefined
          : [...sizes, weighs ? sizeAt(options.filters) : shape.at(-1)])
      );
    }
  };
}

const convolving = (axes: number): StepRule =>
  windowed(axes, 'kernel_size', 'filters kernel_size strides=1 padding="valid"', 'channel');
const pooled = (axes: number): StepRule =>
  windowed(axes, 'pool_size', 'pool_size=2 strides=null padding="valid"');

export const STEPS = byName<StepRule>({
  Dense: {
    parameters: 'units',
    weighs: 'feature',
    apply: (shape, { units }) => (shape.length ? shape.with(-1, sizeAt(units)) : undefined)
  },
  Conv1D: convolving(1),
  Conv2D: convolving(2),
  'MaxPooling1D AveragePooling1D': pooled(1),
  'MaxPooling2D AveragePooling2D': pooled(2),
  'GlobalAveragePooling1D GlobalMaxPooling1D': {
    parameters: '',
    apply: (shape, _, name) => withRank(name, shape, 2) ?? shape.slice(-1)
  },
  'GlobalAveragePooling2D GlobalMaxPooling2D': {
    parameters: '',
    apply: (shape, _, name) => withRank(name, shape, 3) ?? shape.slice(-1)
  },
  Flatten: { parameters: '', apply: shape => [product(shape)] },
  Reshape: {
    parameters: 'target_shape',
    apply: (shape, { target_shape: wanted }) =>
      Array.isArray(wanted) ? reshape(shape, wanted as Shape) : undefined
  },
  Embedding: {
    parameters: 'input_dim output_dim',
    apply: (shape, options) => [...shape, sizeAt(options.output_dim)]
  },
  'LSTM GRU SimpleRNN': {
    parameters: 'units',
    weighs: 'feature',
    apply: (shape, { units, sequences }, name) =>
      withRank(name, shape, 2) ??
      (sequences === undefined ? undefined : [...(sequences ? [shape[0]] : []), sizeAt(units)])
  },
  'Activation BatchNormalization Dropout LayerNormalization LeakyReLU ReLU Rescaling Softmax': {
    parameters: '',
    apply: shape => shape
  }
});

/** The shape after all steps. `built` is the input that the weights were made for. */
export function throughSteps(steps: readonly Step[], shape: Shape, built = shape): Outcome {
  const [step, ...rest] = steps;
  const rule = step && STEPS.get(step.name);
  if (!rule) return step ? undefined : shape;
  const [wanted, got] = [built.at(-1), shape.at(-1)];
  if (rule.weighs && differ(wanted, got))
    return new Misfit(
      `${step.name} expects ${counted(wanted as number, rule.weighs)} and gets ${got}`
    );
  return then(rule.apply(shape, step.options, step.name), next =>
    then(rule.apply(built, step.options, step.name), made => throughSteps(rest, next, made))
  );
}

export function madeStep(call: CallUse, name: string): Step {
  const rule = STEPS.get(name);
  const changesShape =
    ['data_format', 'dilation_rate', 'keepdims', 'return_state'].some(keyword =>
      call.argument(keyword)
    ) || call.clues.callsAny('set_image_data_format');
  if (!rule || call.open || changesShape || call.positional.length > 4)
    return { name: '', options: {} };
  const sequences = call.argument('return_sequences');
  return {
    name,
    options: {
      ...layerOptions(call, rule.parameters),
      sequences: sequences ? sequences.constant : false
    }
  };
}
