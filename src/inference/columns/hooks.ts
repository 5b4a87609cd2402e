/** The places where inference lets pandas, polars and the columns of their tables have a say. */
import { Fact } from '../../binding/facts';
import { findMember } from '../../relations/members';
import type { Attribute, Call, Expr, Subscript } from '../../syntax/ast';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import type { Arg } from '../calls/outcome';
import type { Frame } from '../frame';
import { inheritedResult, numpyResult, usesOtherPlotting } from './results';
import { isPandas, mayBeFrameOrSeries } from './tables';

export { correctedMethod } from './results';

/** The type of `receiver.name`, given what the class alone says. */
export function frameAttribute(frame: Frame, node: Attribute, receiver: Type, type: Type): Type {
  if (
    mayBeFrameOrSeries(type) &&
    frame.home.hasFact(Fact.setsAttribute(node.attr.id)) &&
    mayBeFrameOrSeries(receiver)
  )
    return UNKNOWN;
  return inheritedResult(receiver, type);
}

/** The type of `receiver[index]`, given what the class alone says. */
export function frameSubscript(_frame: Frame, _node: Subscript, receiver: Type, type: Type): Type {
  // Whatever the key is, the last overload covers it.
  if (
    type === UNKNOWN &&
    (isPandas(receiver, 'DataFrame') || isPandas(receiver, 'DataFrameGroupBy'))
  ) {
    const method = findMember((receiver as Type & { kind: 'instance' }).cls, '__getitem__')?.member
      .type;
    if (method?.kind === 'function' && method.signatures[0].facts.evidence === 'untyped')
      return method.signatures.at(-1)!.returns;
  }
  return inheritedResult(receiver, type);
}

/** The result of a call. `receiver` is the object of a method call. */
export function frameCall(
  frame: Frame,
  node: Call,
  callee: Type,
  receiver: Type | undefined,
  result: Type,
  args: readonly Arg[]
): Type {
  if (usesOtherPlotting(frame, node, callee, receiver)) return UNKNOWN;
  return numpyResult(callee, args) ?? inheritedResult(receiver, result);
}

/** `value` has been stored in `target`; both are absent where unknown, and `value` for a `del`. */
export function frameStore(_frame: Frame, _target: Expr, _value: Expr | undefined): void {}
