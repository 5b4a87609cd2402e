/** Whether a tensor needs a gradient, which numpy cannot take along. */
import type { CallUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { factOf } from '../../types/facts';
import type { Domain, Type } from '../../types/model';
import { ARRAY } from '../shared/arrays/array';

export const GRADIENT: Domain<true> = {
  name: 'gradient',
  mutable: true,
  join: () => true,
  widen: () => undefined,
  key: () => '',
  print: () => 'needs a gradient'
};

/** Any `with` may be `no_grad`. */
export function recordsGradients({ within, clues }: Use): boolean {
  return !within.length && !clues.callsAny('set_grad_enabled');
}

export function needingGradient(use: Use, type: Type): Type {
  return factOf(type, ARRAY)?.elements.dtype?.startsWith('float')
    ? use.describe(type, GRADIENT, true)
    : type;
}

export function passingGradient(
  use: Use,
  type: Type | undefined,
  operands: readonly (Value | undefined)[]
): Type | undefined {
  const flows =
    type &&
    recordsGradients(use) &&
    operands.some(operand => operand?.fact(GRADIENT)) &&
    !operands.some(operand => operand && isSameObject(operand.type, type));
  return flows ? needingGradient(use, type) : type;
}

export function checkConversion(call: CallUse): void {
  const { receiver, name, args } = call;
  if (name === 'numpy' && !args.length && receiver?.fact(GRADIENT) && recordsGradients(call))
    call.report(call.span, {
      code: 'dtype',
      message: 'The tensor needs a gradient, so it cannot become an array; call detach() first',
      raises: 'RuntimeError'
    });
}

function isSameObject(a: Type, b: Type): boolean {
  return (
    a.kind === 'instance' &&
    b.kind === 'instance' &&
    !!a.identities?.some(identity => b.identities?.includes(identity))
  );
}
