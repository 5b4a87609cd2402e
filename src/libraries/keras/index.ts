/** Keras 3, also as `tensorflow.keras`: chains of layers, and the data that a model is given. */
import { wordSet } from '../../base/words';
import { byName, type CallUse, type Model } from '../../models/model';
import { withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { instanceMadeBy } from '../../types/transform';
import { shapeOf } from '../shared/arrays/operands';
import { numpyArray } from '../shared/arrays/plainArrays';
import {
  extended,
  madeFunctional,
  madeLayer,
  madeSequential,
  NETWORK,
  sampleShape
} from './networks';
import { compiled, predictedBy, trained } from './training';

function made(call: CallUse): Type | undefined {
  const { type } = call.callee;
  if (type.kind === 'function' && /^keras\..*\.Input$/.test(type.fullName)) {
    const tensor = call.instanceOf('keras.KerasTensor');
    return (
      tensor &&
      call.describe(tensor, NETWORK, { input: sampleShape(call.argument('shape', 0)), steps: [] })
    );
  }
  const object = type.kind === 'class' ? instanceMadeBy(type) : undefined;
  if (!object?.cls.fullName.startsWith('keras.src.')) return undefined;
  const { name, fullName } = object.cls;
  const network = fullName.startsWith('keras.src.layers.')
    ? madeLayer(call, name)
    : call.open
      ? undefined
      : name === 'Sequential'
        ? madeSequential(call)
        : name === 'Model'
          ? madeFunctional(call)
          : undefined;
  return network && call.describe(object, NETWORK, network);
}

const GONE = byName({
  predict_classes: 'use predict(x).argmax(axis=-1)',
  'predict_proba predict_generator': 'use "predict"',
  fit_generator: 'use "fit"',
  evaluate_generator: 'use "evaluate"'
});

function call(use: CallUse): Type | undefined {
  const { receiver, name, positional } = use;
  const network = receiver?.fact(NETWORK);
  if (name === 'to_categorical') return oneHot(use);
  if (!receiver) return made(use);
  if (!network || use.open) return undefined;
  const gone = GONE.get(name);
  if (gone)
    use.report(use.span, {
      code: 'attr-defined',
      message: `A model has no attribute "${name}"; it was removed; ${gone}`,
      raises: 'AttributeError'
    });
  if (name === 'add' && positional[0])
    use.change(receiver, NETWORK, extended(use, network, positional[0]));
  if (name === 'compile') use.change(receiver, NETWORK, compiled(use, network));
  if (name === 'fit' || name === 'evaluate') return trained(use, network);
  if (name === 'predict') return predictedBy(use, network);
  const before =
    name === '__call__' && positional[0]?.isA('keras.src.backend.common.keras_tensor.KerasTensor')
      ? positional[0].fact(NETWORK)
      : undefined;
  return (
    before?.input &&
    use.describe(withoutFacts(positional[0].type), NETWORK, extended(use, before, receiver))
  );
}

/** A last size of 1 is dropped. */
function oneHot(call: CallUse): Type | undefined {
  const shape = shapeOf(call.argument('x', 0));
  return shape?.length === 1
    ? numpyArray(call, [shape[0], call.argument('num_classes', 1)?.integer], { kind: 'number' })
    : undefined;
}

const LEAVING = wordSet(
  '__call__ count_params evaluate fit get_weights load_weights predict save save_weights summary'
);

export const model: Model = {
  call,
  touches: ({ name, receiver }, operand) =>
    operand !== receiver || LEAVING.has(name) ? 'nothing' : undefined
};
