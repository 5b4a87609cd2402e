/** The shape and the elements of an array or a tensor, whichever library it belongs to. */
import { keyOfData } from '../../../models/model';
import type { Domain } from '../../../types/model';
import { joinElements, type Elements } from '../elements';
import type { Size } from './sizes';

export type { Size };
export type Shape = readonly Size[];

export interface ArrayFacts {
  /** Absent where not even the number of dimensions is known. */
  readonly shape: Shape | undefined;
  readonly elements: Elements;
  /** Where it got this shape: a use's `here`. */
  readonly origin?: string;
}

export function printShape(shape: Shape): string {
  const sizes = shape.map(size => (typeof size === 'number' ? size : '?'));
  return `(${sizes.join(', ')}${sizes.length === 1 ? ',' : ''})`;
}

export const ARRAY: Domain<ArrayFacts> = {
  name: 'array',
  mutable: true,
  join: (a, b) => ({
    shape:
      a.shape?.length === b.shape?.length
        ? a.shape?.map((size, i) => (size === b.shape![i] ? size : undefined))
        : undefined,
    elements: joinElements(a.elements, b.elements),
    origin: a.origin === b.origin ? a.origin : undefined
  }),
  widen: () => undefined,
  key: keyOfData,
  print: ({ shape, elements }) =>
    [shape && printShape(shape), elements.dtype].filter(Boolean).join(' ') || undefined
};
