/** Says in terms of keys why a method of a `TypedDict` refused its first argument. */
import { findingAt } from '../../declarations/home';
import { typedDictOf } from '../../relations/typedDicts';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { stringValue } from '../../types/queries';
import { itemFor, unknownKeyFinding } from '../mismatch';
import type { Arg, Outcome } from './outcome';

export function explainPop(receiver: Type, [first]: readonly Arg[], outcome: Outcome): Outcome {
  const shape = outcome.faults.length ? typedDictOf(receiver) : undefined;
  const key = shape && first && stringValue(first.type);
  if (!shape || key === undefined) return outcome;
  const item = itemFor(shape, key);
  if (item && !item.required && !item.readOnly) return outcome;
  const finding = item
    ? findingAt(
        first.span,
        'misc',
        `Key "${key}" of TypedDict ${quote(receiver)} cannot be deleted`
      )
    : unknownKeyFinding(first.span, receiver, key, 'typeddict-item');
  return { ...outcome, faults: [() => [finding]] };
}
