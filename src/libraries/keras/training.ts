/** `compile`, `fit` and `predict`: the data against the input, and the last layer against the loss. */
import { pythonText } from '../../base/pythonText';
import { ATTRIBUTES, ENTRIES, NO_ENTRIES, storing } from '../../models/contents';
import type { CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { known, strType } from '../../types/create';
import type { Type } from '../../types/model';
import { ARRAY, printShape, type Shape } from '../shared/arrays/array';
import { counted, Misfit, reportMisfit } from '../shared/arrays/misfit';
import { arrayOf, lengthOf, shapeOf } from '../shared/arrays/operands';
import { checkLengths, numpyArray } from '../shared/arrays/plainArrays';
import { differ } from '../shared/arrays/sizes';
import { textsOf } from '../shared/labels';
import { checkOption, lateFault, reportLateFault, wrongOption } from '../shared/options';
import { SCHEMA } from '../shared/schema';
import { SERIES } from '../shared/series';
import { throughSteps } from './layers';
import { lossOption, metricOption, optimiserOption } from './names';
import type { Network } from './networks';

const PLAIN_METRICS = /^(acc|accuracy|mae|mse|mape)$/;

export function compiled(call: CallUse, network: Network): Network {
  const [loss, listed] = [call.argument('loss', 1), call.argument('metrics', 3)];
  checkOption(call, call.argument('optimizer', 0), () => optimiserOption(call));
  const named = [
    ...(loss ? [[loss, lossOption] as const] : []),
    ...(listed?.items ?? []).map(metric => [metric, metricOption] as const)
  ];
  // Keras looks these up when it first needs them.
  const faults = named.flatMap(([value, optionOf]) => {
    const option = value.text === undefined ? undefined : optionOf(call);
    const wrong = option && wrongOption(value.text!, option);
    if (option) call.offer(value.span, () => option.choices);
    return wrong ? [lateFault(call, value, wrong)] : [];
  });
  const metrics = listed ? textsOf(listed.items) : [];
  const isPlain =
    metrics?.every(name => PLAIN_METRICS.test(name)) &&
    new Set(metrics).size === metrics.length &&
    !call.argument('weighted_metrics', 4);
  return {
    input: network.input,
    steps: network.steps,
    loss: loss?.text,
    metrics: isPlain ? metrics : undefined,
    fault: faults[0]
  };
}

/** The shape of one sample's output. Reports samples that do not fit. */
function outputFor(
  call: CallUse,
  { input, steps }: Network,
  samples: Value | undefined
): Shape | undefined {
  const given =
    (samples?.fact(ARRAY) ?? samples?.fact(SCHEMA)) ? shapeOf(samples)?.slice(1) : undefined;
  if (!input || !samples) return undefined;
  // Keras adds or drops a last size of 1.
  const isAdjusted = given && given.length !== input.length;
  const mayFit =
    !isAdjusted ||
    (given.length === input.length + 1 && !differ(given.at(-1), 1)) ||
    (given.length === input.length - 1 && !differ(input.at(-1), 1));
  const output = mayFit
    ? throughSteps(
        steps,
        !given ? input : isAdjusted ? [...given, 1].slice(0, input.length) : given,
        input
      )
    : new Misfit(
        `The model expects samples of shape ${printShape(input)} and gets ${printShape(given)}`
      );
  if (!(output instanceof Misfit)) return output;
  reportMisfit(call, samples.span, output, [arrayOf(samples)]);
  return undefined;
}

function lossMisfit(loss: string, output: Shape, target: Shape): Misfit | undefined {
  const [units, width] = [output[0], target.length ? target[0] : 1];
  if (
    output.length !== 1 ||
    target.length > 1 ||
    typeof units !== 'number' ||
    typeof width !== 'number'
  )
    return undefined;
  const has = target.length ? `${counted(width, 'value')}` : 'one value';
  const problem = `The last layer gives ${counted(units, 'value')} for each sample, and the target has ${has}`;
  if (loss === 'sparse_categorical_crossentropy')
    return width > 1
      ? new Misfit(
          `${pythonText(loss)} needs one class for each sample, and gets ${width} values`,
          "Use 'categorical_crossentropy'"
        )
      : undefined;
  if (/^(categorical|binary)_crossentropy$/.test(loss) && units !== width)
    return new Misfit(
      problem,
      width === 1
        ? "For numbers of classes, use 'sparse_categorical_crossentropy'"
        : `The last layer needs ${width} units`
    );
  return /^(mse|mae|mean_(squared|absolute)_error)$/.test(loss) &&
    units !== width &&
    units > 1 &&
    width > 1
    ? new Misfit(problem)
    : undefined;
}

function historyOf(call: CallUse, { metrics }: Network): Type | undefined {
  const history = call.instanceOf('keras.callbacks.History');
  // A callback may log anything.
  if (!history || !metrics || call.argument('callbacks', 5) || call.positional.length > 5)
    return history;
  const keys = ['loss', ...metrics];
  const validates = call.argument('validation_data') ?? call.argument('validation_split');
  const list = known('builtins.list', known('builtins.float'));
  const entries = [...keys, ...(validates ? keys.map(key => `val_${key}`) : [])].map(
    key => [key, { value: list, certain: !key.startsWith('val_') }] as const
  );
  const logs = call.describe(known('builtins.dict', strType(), list), ENTRIES, {
    known: new Map(entries),
    others: undefined
  });
  return call.describe(history, ATTRIBUTES, storing(NO_ENTRIES, [['history', logs]]));
}

export function trained(call: CallUse, network: Network): Type | undefined {
  const [samples, target] = [call.argument('x', 0), call.argument('y', 1)];
  const isTable = (value: Value | undefined): boolean =>
    !!(value?.fact(ARRAY) ?? value?.fact(SCHEMA) ?? value?.fact(SERIES));
  if (network.fault) reportLateFault(call, network.fault);
  else if (
    !isTable(samples) ||
    !isTable(target) ||
    call.argument('validation_split') ||
    checkLengths(call, 'x and y must have as many samples', samples, target)
  ) {
    const [output, wanted] = [
      outputFor(call, network, samples),
      isTable(target) ? shapeOf(target) : undefined
    ];
    const misfit =
      output && wanted && network.loss && lossMisfit(network.loss, output, wanted.slice(1));
    if (misfit) reportMisfit(call, target!.span, misfit, [arrayOf(target!)]);
  }
  return call.name === 'fit' ? historyOf(call, network) : undefined;
}

export function predictedBy(call: CallUse, network: Network): Type | undefined {
  const samples = call.argument('x', 0);
  const output = outputFor(call, network, samples);
  return (
    output &&
    numpyArray(call, [samples?.fact(ARRAY) ? lengthOf(samples) : undefined, ...output], {
      kind: 'number'
    })
  );
}
