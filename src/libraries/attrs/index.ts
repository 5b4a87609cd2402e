import type { Model } from '../../models/model';

/** In the class's body a field is attrs' own object, as in `@size.validator`, whatever its stubs say. */
export const model: Model = { fieldMakers: ['field', 'ib', 'attrib'] };
