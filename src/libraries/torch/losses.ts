/** Whether a loss can compare an output with a target. */
import { byName, type CallUse } from '../../models/model';
import type { Type } from '../../types/model';
import { ARRAY, printShape, type Shape } from '../shared/arrays/array';
import { Misfit, reportMisfit, type Operand } from '../shared/arrays/misfit';
import { arrayOf, shapeOf } from '../shared/arrays/operands';
import { broadcast } from '../shared/arrays/shapes';
import { differ, product } from '../shared/arrays/sizes';
import { isTensor } from './rules';

type LossRule = (
  output: Operand & { shape: Shape },
  target: Operand & { shape: Shape },
  name: string
) => Misfit | undefined;

const areUnlike = (a: Shape, b: Shape): boolean =>
  a.length !== b.length || a.some((size, i) => differ(size, b[i]));

const shapeForShape: LossRule = (output, target, name) => {
  const advice =
    output.shape.at(-1) === 1 && output.shape.length > target.shape.length
      ? 'Use squeeze(-1) on the output'
      : undefined;
  if (areUnlike(output.shape, target.shape))
    return new Misfit(
      `${name} needs equal shapes, and gets ${printShape(output.shape)} and ${printShape(target.shape)}`,
      advice
    );
  return target.elements.dtype === 'int64'
    ? new Misfit(
        `${name} needs a target of floats, and gets int64`,
        'Convert it with float()',
        'dtype'
      )
    : undefined;
};

/** The target has the number of a class for each sample, or a probability for each class. */
const byClass: LossRule = (output, target, name) => {
  const classes = output.shape.toSpliced(output.shape.length > 1 ? 1 : 0, 1);
  const takesProbabilities =
    /^(CrossEntropyLoss|cross_entropy)$/.test(name) && !areUnlike(output.shape, target.shape);
  if (output.shape.length < 2) return undefined;
  if (takesProbabilities && target.elements.dtype !== 'int64') return undefined;
  if (areUnlike(classes, target.shape))
    return new Misfit(
      `${name} needs a target of shape ${printShape(classes)} for an output of ${printShape(output.shape)}, and gets ${printShape(target.shape)}`
    );
  return target.elements.dtype?.startsWith('float')
    ? new Misfit(
        `${name} needs the numbers of classes, and gets ${target.elements.dtype}`,
        'Convert the target with long()',
        'dtype'
      )
    : undefined;
};

const elementByElement: LossRule = (output, target) => {
  const shape = broadcast([output.shape, target.shape]);
  return shape instanceof Misfit ? shape : undefined;
};

export const LOSSES = byName<LossRule>({
  'BCELoss BCEWithLogitsLoss binary_cross_entropy binary_cross_entropy_with_logits': shapeForShape,
  'CrossEntropyLoss NLLLoss cross_entropy nll_loss': byClass,
  'MSELoss L1Loss SmoothL1Loss HuberLoss mse_loss l1_loss': elementByElement
});

/** `reduces` says whether the result is known to be one number. */
export function lossOf(call: CallUse, name: string, reduces: boolean): Type | undefined {
  const values = [call.argument('input', 0), call.argument('target', 1)];
  const [output, target] = values.map(value =>
    value && isTensor(value.type) ? arrayOf(value) : undefined
  );
  const misfit =
    output?.shape &&
    target?.shape &&
    LOSSES.get(name)!({ ...output, shape: output.shape }, { ...target, shape: target.shape }, name);
  if (misfit) return void reportMisfit(call, call.span, misfit, [output, target]);
  const tensor = call.instanceOf('torch.Tensor');
  return tensor && reduces
    ? call.describe(tensor, ARRAY, { shape: [], elements: { kind: 'number' } })
    : tensor;
}

/** `nn.MSELoss(output, target)`, where the class stands in place of an object of it. */
export function checkLossMade(call: CallUse): void {
  const sizes = call.positional.map(value =>
    isTensor(value.type) ? product(shapeOf(value) ?? [undefined]) : undefined
  );
  if (sizes.length === 2 && sizes.every(size => typeof size === 'number' && size > 1))
    call.report(call.span, {
      code: 'call-arg',
      message: `This makes a ${call.name} and does not compute it; make it first, as in ${call.name}()(output, target)`,
      raises: 'RuntimeError'
    });
}
