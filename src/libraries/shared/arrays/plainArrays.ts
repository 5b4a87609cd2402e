/** For libraries whose results are numpy's arrays, without bringing numpy's model along. */
import type { Use } from '../../../models/model';
import { Value } from '../../../models/value';
import { UNKNOWN } from '../../../types/create';
import type { Type } from '../../../types/model';
import type { Elements } from '../elements';
import { ARRAY, type Shape } from './array';
import { Misfit, reportMisfit } from './misfit';
import { arrayOf, lengthOf } from './operands';
import { against, differ } from './sizes';

export function numpyArray(
  use: Use,
  shape: Shape | undefined,
  elements: Elements = {},
  maker: Use['many'] = use
): Type {
  const array = use.instanceOf('numpy.ndarray');
  return array ? maker.describe(array, ARRAY, { shape, elements, origin: use.here }) : UNKNOWN;
}

/** A message for two operands whose lengths have to agree. Says whether they may. */
export function checkLengths(
  use: Use,
  problem: string,
  a: Value | undefined,
  b: Value | undefined
): boolean {
  const [one, other] = [lengthOf(a), lengthOf(b)];
  if (!a || !b || !differ(one, other)) return true;
  reportMisfit(
    use,
    use.span,
    new Misfit(`${problem}: ${against(one, other)}`),
    [arrayOf(a), arrayOf(b)],
    'ValueError'
  );
  return false;
}
