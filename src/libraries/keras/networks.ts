/** A chain of layers: a layer by itself, a `Sequential`, or a symbolic tensor and the model that is made of it. */
import { keyOfData, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import type { Domain } from '../../types/model';
import { printShape, type Shape } from '../shared/arrays/array';
import { Misfit, reportMisfit } from '../shared/arrays/misfit';
import { checkOption, type LateFault } from '../shared/options';
import { isSame } from '../shared/rows';
import { madeStep, throughSteps, type Step } from './layers';
import { activationOption } from './names';

export interface Network {
  /** The shape of one sample. */
  readonly input?: Shape;
  readonly steps: readonly Step[];
  /** From `compile`. */
  readonly loss?: string;
  /** The keys that its metrics have in a history, if all are known. */
  readonly metrics?: readonly string[];
  readonly fault?: LateFault;
}

export const NETWORK: Domain<Network> = {
  name: 'network',
  mutable: true,
  join: (a, b) => (keyOfData(a) === keyOfData(b) ? a : undefined),
  widen: () => undefined,
  key: keyOfData,
  print({ input, steps }) {
    const output = input && throughSteps(steps, input);
    return output && !(output instanceof Misfit)
      ? `gives ${printShape([undefined, ...output])}`
      : undefined;
  }
};

const UNKNOWN_STEP: Network = { steps: [{ name: '', options: {} }] };

export function sampleShape(value: Value | undefined): Shape | undefined {
  return value?.items?.map(({ integer }) => integer);
}

export function madeLayer(call: CallUse, name: string): Network {
  checkOption(
    call,
    call.argument('activation', name === 'Dense' ? 1 : name === 'Activation' ? 0 : -1),
    () => activationOption(call)
  );
  const width = call.argument('input_dim');
  const input =
    sampleShape(
      call.argument('input_shape') ??
        (name === 'InputLayer' ? call.argument('shape', 0) : undefined)
    ) ?? (name === 'Dense' && width ? [width.integer] : undefined);
  return { input, steps: name === 'InputLayer' ? [] : [madeStep(call, name)] };
}

/** With one more layer. Keras builds it at once where the input is known, which raises if it does not fit. */
export function extended(call: CallUse, network: Network, layer: Value): Network {
  const { input, steps } = layer.fact(NETWORK) ?? UNKNOWN_STEP;
  const whole = {
    input: network.steps.length ? network.input : (network.input ?? input),
    steps: [...network.steps, ...steps]
  };
  const misfit = whole.input && throughSteps(whole.steps, whole.input);
  if (!(misfit instanceof Misfit)) return whole;
  reportMisfit(call, layer.span, misfit, [], 'ValueError');
  return UNKNOWN_STEP;
}

export function madeSequential(call: CallUse): Network | undefined {
  const layers = call.argument('layers', 0);
  return (layers ? layers.items : [])?.reduce<Network>(
    (network, layer) => extended(call, network, layer),
    { steps: [] }
  );
}

/** `Model(inputs, outputs)`, where the outputs were made from the inputs. */
export function madeFunctional(call: CallUse): Network | undefined {
  const [inputs, outputs] = [call.argument('inputs', 0), call.argument('outputs', 1)].map(value =>
    value?.fact(NETWORK)
  );
  return inputs?.steps.length === 0 && outputs?.input && isSame(inputs.input, outputs.input)
    ? outputs
    : undefined;
}
