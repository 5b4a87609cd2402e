import type { Model } from '../../models/model';

/** It computes from what it is given, and changes none of it. */
export const model: Model = { touches: () => 'nothing' };
