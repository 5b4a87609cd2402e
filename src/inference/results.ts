/** A type that was worked out inside a function, as its callers get it. */
import { functionType, signature as signatureOf, UNKNOWN } from '../types/create';
import { Holds, type Type } from '../types/model';
import { mapType } from '../types/transform';

export function settledResult(type: Type): Type {
  return settled(withFixedResults(type));
}

/** Takes the inferred results of returned functions as they are now, so that no type holds itself. */
function withFixedResults(type: Type): Type {
  return mapType(type, Holds.UserCode, part =>
    part.kind === 'function'
      ? functionType(
          part.signatures.map(sig => signatureOf(sig.params, sig.returns, sig)),
          part
        )
      : undefined
  );
}

/** Outside the function, nothing more will be learnt about the elements of an empty collection. */
function settled(type: Type): Type {
  return mapType(type, Holds.Placeholder, part => (part.kind === 'dynamic' ? UNKNOWN : undefined));
}
