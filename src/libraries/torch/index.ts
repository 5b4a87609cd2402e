/** PyTorch: the shapes and dtypes of tensors, through layers, losses and the user's own modules. */
import { combined } from '../../models/combined';
import { ATTRIBUTES } from '../../models/contents';
import { byName, type CallUse, type Model, type Touch } from '../../models/model';
import { Value } from '../../models/value';
import { ERROR } from '../../types/create';
import type { Type } from '../../types/model';
import { arrayModel, withSeenShape } from '../shared/arrays/model';
import { layerOptions } from '../shared/arrays/windows';
import { DTYPE, DTYPE_NAMES } from './dtypes';
import { checkConversion, needingGradient, passingGradient } from './gradients';
import { LAYER, layerRule, throughLayer } from './layers';
import { batchesOf, madeSamples, SAMPLES } from './loaders';
import { LOSSES, lossOf } from './losses';
import {
  checkInitialised,
  checkMember,
  isModule,
  lacksMember,
  leavesModule,
  madeModule,
  moduleMethod
} from './modules';
import { DIFFERENTIABLE, isTensor, TORCH } from './rules';

const tensors = arrayModel(TORCH);
const PASSING_GRADIENTS = byName(DIFFERENTIABLE);

/** A function of `torch.nn.functional` does what the layer or the loss of that name does. */
function functional(call: CallUse): Type | undefined {
  const { name, args } = call;
  if (LOSSES.has(name)) return call.open ? undefined : lossOf(call, name, args.length === 2);
  const [rule, input] = [layerRule(call), call.argument('input', 0)];
  return (
    rule &&
    input &&
    throughLayer(call, { name, options: layerOptions(call, rule.parameters, 1) }, input)
  );
}

function call(use: CallUse): Type | undefined {
  const { receiver, name, path, callee } = use;
  if (receiver && isModule(receiver)) return moduleMethod(use, receiver);
  if (callee.type.kind === 'class') return madeModule(use) ?? madeSamples(use);
  if (path.startsWith('torch.nn.functional.')) return functional(use);
  checkConversion(use);
  const result = tensors.call!(use);
  if (result && use.argument('requires_grad')?.constant === true)
    return needingGradient(use, result);
  return PASSING_GRADIENTS.has(name)
    ? passingGradient(use, result, [receiver, ...use.positional])
    : result;
}

function touches(use: CallUse, operand: Value): Touch | undefined {
  const { name, receiver, callee } = use;
  if (operand === receiver && isModule(operand))
    return leavesModule(use) ||
      lacksMember(operand, name) ||
      (operand.fact(LAYER) && /^(__call__|forward)$/.test(name))
      ? 'nothing'
      : undefined;
  if (
    receiver &&
    /^(register_(buffer|parameter|module)|add_module)$/.test(name) &&
    receiver.fact(ATTRIBUTES)
  )
    return 'nothing';
  if (operand.fact(SAMPLES)) return 'nothing';
  // A method whose name ends so works in place.
  if (isTensor(operand.type))
    return (/[^_]_$/.test(name) &&
      !use.path.startsWith('torch.nn.init.') &&
      operand === (receiver ?? use.positional[0])) ||
      operand === use.argument('out')
      ? undefined
      : 'nothing';
  const isHeld =
    callee.type.kind === 'class' && name === 'Sequential' && use.positional.every(isModule);
  return isHeld || (!receiver && callee.type.kind !== 'class' && !isModule(operand))
    ? 'nothing'
    : undefined;
}

const own: Model = {
  call,
  touches,
  variable: (use, name) =>
    use.type.kind === 'instance' && use.type.cls.name === 'dtype'
      ? use.describe(use.type, DTYPE, DTYPE_NAMES.get(name))
      : undefined,
  attribute(use) {
    const { receiver, name, nameSpan } = use;
    if (!isModule(receiver)) return undefined;
    // A part of a `Sequential` is out of sight once it is reached by its name.
    if (receiver.fact(LAYER)?.parts) use.release(receiver);
    return checkMember(use, receiver, name, nameSpan) ? undefined : ERROR;
  },
  subscript(use) {
    const { receiver, key } = use;
    const part =
      key.integer === undefined ? undefined : receiver.fact(LAYER)?.parts?.at(key.integer);
    return part ?? passingGradient(use, tensors.subscript!(use), [receiver]);
  },
  observed: (seen, type, maker) => (isTensor(type) ? withSeenShape(type, seen, maker) : undefined),
  store: checkInitialised,
  operator: use => passingGradient(use, tensors.operator!(use), [use.left, use.right]),
  iterate: batchesOf
};

const { passed, attribute, store, iterate, tested } = tensors;

export const model = combined(own, { passed, attribute, store, iterate, tested });
