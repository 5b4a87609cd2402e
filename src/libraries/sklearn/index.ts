import type { Model } from '../../models/model';

/** These hand the data to steps and functions that the user may have written. */
const DELEGATING =
  /^sklearn\.(pipeline|compose|base|preprocessing\.(_function|FunctionTransformer))/;

export const model: Model = {
  touches: ({ path }) => (DELEGATING.test(path) ? undefined : 'nothing')
};
