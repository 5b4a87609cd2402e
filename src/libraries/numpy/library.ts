/** What the shared rules for arrays need to know of numpy. */
import { wordSet } from '../../base/words';
import type { CallUse, SubscriptUse, Use } from '../../models/model';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { membersOf } from '../../types/unions';
import type { ArrayFacts } from '../shared/arrays/array';
import type { ArrayLibrary } from '../shared/arrays/calls';
import { isEllipsis, partsOfKey } from '../shared/arrays/indexing';
import { combine } from './dtypes';
import { FUNCTIONS, METHODS } from './rules';

/** These give an array even where it has no dimension. All else gives a scalar then. */
const NEVER_SCALAR =
  /^(array|asarray|ascontiguousarray|copy|astype|zeros|ones|empty|full|\w+_like|reshape|squeeze|transpose|where|flip|roll|nan_to_num)$/;

export const isNumpyArray = (type: Type): boolean => isClass(type, 'numpy.ndarray');

function typeOf(use: Use, { shape, elements: { dtype } }: ArrayFacts, declared: Type): Type {
  if (!shape) return declared;
  // `x[0, ...]` is an array even with no dimension left.
  const { key } = use as Partial<SubscriptUse>;
  if (shape.length || (key && partsOfKey(key)?.some(isEllipsis)))
    return membersOf(declared).find(isNumpyArray) ?? use.instanceOf('numpy.ndarray') ?? declared;
  const isScalar = dtype !== undefined && !NEVER_SCALAR.test((use as Partial<CallUse>).name ?? '');
  return (isScalar && use.instanceOf(`numpy.${dtype}`)) || declared;
}

export const NUMPY: ArrayLibrary = {
  owns: isNumpyArray,
  typeOf,
  combine,
  functions: FUNCTIONS,
  methods: METHODS,
  axis: 'axis',
  keepdims: 'keepdims',
  mayGiveItself: wordSet('asarray ascontiguousarray atleast_2d squeeze'),
  raises: 'ValueError'
};
