/** How a convolution or a pooling changes one size. */
import type { Constant } from '../../../models/constant';
import type { CallUse } from '../../../models/model';
import { integersIn } from './operands';
import type { Size } from './sizes';

export interface Window {
  readonly kernel: Size;
  readonly stride: Size;
  /** On each side. */
  readonly padding: Size;
  readonly dilation: Size;
}

/** Below 1 where the window does not fit. */
export function slidOver(size: Size, { kernel, stride, padding, dilation }: Window): Size {
  if (
    typeof size !== 'number' ||
    typeof kernel !== 'number' ||
    typeof stride !== 'number' ||
    typeof padding !== 'number' ||
    typeof dilation !== 'number'
  )
    return undefined;
  return stride > 0
    ? Math.floor((size + 2 * padding - dilation * (kernel - 1) - 1) / stride) + 1
    : undefined;
}

/** The options of a layer as plain data. One that is not known is absent. */
export type LayerOptions = Readonly<Record<string, Constant | readonly number[] | undefined>>;

/** `parameters` are in order, each with its default after `=` as JSON. */
export function layerOptions(call: CallUse, parameters: string, first = 0): LayerOptions {
  const entries = parameters
    .split(' ')
    .filter(Boolean)
    .map((parameter, at) => {
      const [name, usual] = parameter.split('=');
      const value = call.argument(name, first + at);
      if (!value) return [name, usual === undefined ? undefined : (JSON.parse(usual) as Constant)];
      return [name, value.constant === undefined ? integersIn(value) : value.constant];
    });
  return Object.fromEntries(entries) as LayerOptions;
}

/** An option that is one size for all axes, or one for each. */
export function sizeAt(option: LayerOptions[string], axis = 0): number | undefined {
  return typeof option === 'number'
    ? option
    : Array.isArray(option)
      ? (option[option.length === 1 ? 0 : axis] as number | undefined)
      : undefined;
}
