/** Data sets of tensors, and the batches that a loader makes of them. */
import { exactItems, ITEMS, someItems, type Items } from '../../models/contents';
import { keyOfData, type CallUse, type ValueUse } from '../../models/model';
import { known } from '../../types/create';
import type { Domain, Type } from '../../types/model';
import { ARRAY, type ArrayFacts } from '../shared/arrays/array';
import { sameKind } from '../shared/arrays/calls';
import { arrayOf, isInteger, lengthOf } from '../shared/arrays/operands';
import { checkLengths } from '../shared/arrays/plainArrays';

interface Samples {
  /** What each tensor of an item is. */
  readonly parts: readonly ArrayFacts[];
  /** The number of items. */
  readonly length: number | undefined;
  readonly isBatched?: true;
}

export const SAMPLES: Domain<Samples> = {
  name: 'samples',
  mutable: true,
  join: () => undefined,
  widen: () => undefined,
  key: keyOfData,
  print: () => undefined
};

function dataset(call: CallUse): Samples | undefined {
  const [first] = call.positional;
  if (
    !call.positional.every(value =>
      checkLengths(call, 'The tensors must have as many rows', first, value)
    )
  )
    return undefined;
  const parts = call.positional
    .map(arrayOf)
    .map(({ shape, elements }) => ({ shape: shape?.slice(1), elements: sameKind(elements) }));
  return {
    parts,
    length: call.positional.map(lengthOf).find(length => typeof length === 'number')
  };
}

function loader(call: CallUse): Samples | undefined {
  const samples = call.argument('dataset', 0)?.fact(SAMPLES);
  const given = call.argument('batch_size', 1);
  const isPlain =
    call.positional.length < 4 &&
    ['sampler', 'batch_sampler', 'collate_fn'].every(name => !call.argument(name));
  if (!samples || samples.isBatched || !isPlain || (given && !isInteger(given))) return undefined;
  const size = given ? given.integer : 1;
  const isEven =
    call.argument('drop_last')?.constant === true ||
    (!!size && samples.length !== undefined && samples.length % size === 0);
  // The last batch may be shorter.
  const batch = isEven ? size : undefined;
  return {
    parts: samples.parts.map(({ shape, elements }) => ({
      shape: shape && [batch, ...shape],
      elements
    })),
    length: undefined,
    isBatched: true
  };
}

export function madeSamples(call: CallUse): Type | undefined {
  const make =
    call.name === 'TensorDataset' ? dataset : call.name === 'DataLoader' ? loader : undefined;
  const samples =
    make && !call.open && call.path.startsWith('torch.utils.data.') ? make(call) : undefined;
  return samples && call.describe(call.type, SAMPLES, samples);
}

export function batchesOf(use: ValueUse): Items | undefined {
  const samples = use.value.fact(SAMPLES);
  const tensor = samples?.isBatched && use.instanceOf('torch.Tensor');
  if (!tensor) return undefined;
  const parts = samples.parts.map(part => use.many.describe(tensor, ARRAY, part));
  return someItems(use.many.describe(known('builtins.list', tensor), ITEMS, exactItems(parts)));
}
