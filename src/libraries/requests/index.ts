import type { Model } from '../../models/model';

/** A request reads its parameters and headers, and keeps none of them. */
export const model: Model = { touches: () => 'nothing' };
