/** The dtypes of tensors. */
import { byName, type Use } from '../../models/model';
import { Value } from '../../models/value';
import type { Domain } from '../../types/model';
import { ARRAY } from '../shared/arrays/array';
import type { ElementsRule } from '../shared/arrays/calls';
import type { Operand } from '../shared/arrays/misfit';
import { elementsOfDtype } from '../shared/arrays/rules';
import type { Elements } from '../shared/elements';
import { ifEqual } from '../shared/rows';

/** `torch.float32` and its kin are objects, so each is given its name. */
export const DTYPE: Domain<string> = {
  name: 'torch dtype',
  mutable: false,
  join: ifEqual,
  widen: name => name,
  key: name => name,
  print: () => undefined
};

export const DTYPE_NAMES = byName({
  'float float32': 'float32',
  'double float64': 'float64',
  'half float16': 'float16',
  'long int64': 'int64',
  'int int32': 'int32',
  uint8: 'uint8',
  bool: 'bool'
});

export function defaultFloat({ clues }: Use): Elements {
  return ['set_default_dtype', 'set_default_tensor_type'].some(name => clues.callsAny(name))
    ? { kind: 'number' }
    : elementsOfDtype('float32');
}

export function orGivenDtype(otherwise: ElementsRule): ElementsRule {
  return call => {
    const given = call.given('dtype');
    return given ? elementsOfDtype(given.fact(DTYPE)) : otherwise(call);
  };
}

export const FLOATS = orGivenDtype(({ use }) => defaultFloat(use));

/** Python's own floats become the default dtype, and an array keeps its own. */
export const AS_GIVEN = orGivenDtype(call => {
  const [data] = call.positional;
  const { dtype, kind } = call.elements;
  if (!data || data.fact(ARRAY)) return { dtype, kind };
  const isWritten = (value: Value): boolean =>
    value.constant !== undefined || (value.items?.every(isWritten) ?? false);
  return !isWritten(data) ? {} : dtype === 'float64' ? defaultFloat(call.use) : { dtype, kind };
});

/** For `exp`, `softmax` and others whose result is never whole. */
export const STILL_FLOAT = orGivenDtype(({ elements: { dtype } }) =>
  dtype?.startsWith('float') ? elementsOfDtype(dtype) : { kind: 'number' }
);

export function combineTensors(op: string, operands: readonly Operand[]): Elements {
  if (/^[<>=!]=?$/.test(op)) return elementsOfDtype('bool');
  const tensors = operands.filter(({ value }) => value.constant === undefined);
  const dtypes = new Set(tensors.map(({ elements }) => elements.dtype));
  const [dtype] = dtypes;
  const isPlain = dtypes.size === 1 && tensors.every(({ value }) => value.fact(ARRAY));
  if (isPlain && (dtype?.startsWith('float') || (tensors.length === operands.length && op !== '/')))
    return elementsOfDtype(dtype);
  return operands.some(({ elements }) => elements.kind === 'number') ? { kind: 'number' } : {};
}
