/** The places where inference lets the columns of a data frame have a say. */
import type { Attribute, Call, Expr, Subscript } from '../../syntax/ast';
import type { Type } from '../../types/model';
import type { Frame } from '../frame';

/** The type of `receiver.name`, given what the class alone says. */
export function frameAttribute(_frame: Frame, _node: Attribute, _receiver: Type, type: Type): Type {
  return type;
}

/** The type of `receiver[index]`, given what the class alone says. */
export function frameSubscript(_frame: Frame, _node: Subscript, _receiver: Type, type: Type): Type {
  return type;
}

/** The result of a call. `receiver` is the object of a method call. */
export function frameCall(
  _frame: Frame,
  _node: Call,
  _callee: Type,
  _receiver: Type | undefined,
  result: Type
): Type {
  return result;
}

/** `value` has been stored in `target`; both are absent where unknown, and `value` for a `del`. */
export function frameStore(_frame: Frame, _target: Expr, _value: Expr | undefined): void {}
