/** The calls of `__get__` and `__set__` that reading and assigning an attribute make. */
import type { Span } from '../../base/span';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import type { Type } from '../../types/model';
import { callValue } from '../calls/callValue';
import { typedArg, type Fault } from '../calls/outcome';
import type { Flow } from '../flow/flow';

/** Why a descriptor of the user's refuses the call, if it does. Libraries' stubs are too loose to judge. */
export function descriptorFault(
  flow: Flow,
  descriptor: Type,
  hook: '__get__' | '__set__',
  args: readonly Type[],
  span: Span
): Fault | undefined {
  if (descriptor.kind !== 'instance' || descriptor.cls.evidence !== 'user') return undefined;
  const method = readAttribute(newRelation(), descriptor, hook, 'special');
  if (method?.found?.owner.evidence !== 'user') return undefined;
  return callValue(flow, method.type, { args: args.map(arg => typedArg(arg, span)), span })
    .faults[0];
}
