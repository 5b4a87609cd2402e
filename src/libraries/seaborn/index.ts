import type { Model } from '../../models/model';

/** It draws what it is given, and changes none of it. */
export const model: Model = { touches: () => 'nothing' };
