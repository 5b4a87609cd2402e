import type { Model } from '../../models/model';

export const model: Model = { inheritsClassOptions: true };
