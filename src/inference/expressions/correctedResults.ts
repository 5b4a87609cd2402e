import { OVERLAY_ROOT } from '../../modules/fileSystem';
import { findMember } from '../../relations/members';
import { functionType, signature } from '../../types/create';
import type { Type } from '../../types/model';

/**
 * A library's method with the result that an overlay gives it through `_returns_NAME`, or through
 * `_returns` if it declares none. Its parameters and documentation stay those of the installed version.
 */
export function correctedMethod(receiver: Type, name: string, method: Type): Type {
  if (method.kind !== 'function' || receiver.kind !== 'instance' || name.startsWith('_'))
    return method;
  const { evidence, inferredResult } = method.signatures[0].traits;
  if (evidence === 'user' || receiver.cls.fullName.startsWith('builtins.')) return method;
  const correction =
    findMember(receiver.cls, `_returns_${name}`) ??
    (inferredResult ? findMember(receiver.cls, '_returns') : undefined);
  if (!correction?.member.location?.path.startsWith(OVERLAY_ROOT)) return method;
  const corrected = method.signatures.map(sig =>
    signature(sig.params, correction.member.type, {
      paramSpec: sig.paramSpec,
      gradual: sig.gradual,
      typeParams: sig.typeParams,
      traits: { ...sig.traits, inferredResult: false }
    })
  );
  return functionType(corrected, method);
}
