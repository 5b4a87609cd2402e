/** Assigning to and deleting `value[index]`. */
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { typedDictOf } from '../../relations/typedDicts';
import type { Subscript } from '../../syntax/ast';
import { strType, UNKNOWN } from '../../types/create';
import type { Type, TypedDictShape } from '../../types/model';
import { quote } from '../../types/print';
import { isVouchedFor, stringValue } from '../../types/queries';
import { membersOf } from '../../types/unions';
import { callSpecial } from '../calls/callValue';
import { typedArg } from '../calls/outcome';
import { fill, isFillable } from '../expressions/collections';
import { invalidIndex } from '../expressions/subscripts';
import type { Flow } from '../flow/flow';
import { itemFor, unknownKeyFinding } from '../mismatch';
import { refuse, store, type Slot, type Stored } from './stores';

function keySlot(
  node: Subscript,
  receiver: Type,
  dict: TypedDictShape,
  index: Type,
  deleting: boolean
): Slot {
  const key = stringValue(membersOf(index)[0] ?? index);
  if (index.kind === 'dynamic') return { plain: false };
  const uniform =
    dict.extra &&
    !dict.extra.readOnly &&
    [...dict.items.values()].every(item => !item.required && !item.readOnly);
  if (key === undefined) {
    return uniform && isAssignable(index, strType())
      ? { plain: false, type: dict.extra.type }
      : refuse(
          node.index,
          'The key of a TypedDict must be a string literal',
          deleting ? 'misc' : 'literal-required'
        );
  }
  const item = itemFor(dict, key);
  if (!item)
    return {
      plain: false,
      refusal: () => [
        unknownKeyFinding(
          node.index,
          receiver,
          key,
          deleting ? 'typeddict-item' : 'typeddict-unknown-key'
        )
      ]
    };
  if (item.readOnly)
    return refuse(
      node.index,
      `Key "${key}" of TypedDict ${quote(receiver)} is read-only`,
      'typeddict-readonly-mutated'
    );
  if (deleting && item.required)
    return refuse(
      node.index,
      `Key "${key}" of TypedDict ${quote(receiver)} is required and cannot be deleted`
    );
  return { plain: true, type: item.type };
}

/** The type that `receiver[index] = value` declares for the value, where a single one stands out. */
export function expectedForItem(node: Subscript, receiver: Type, index: Type): Type | undefined {
  const dict = typedDictOf(receiver);
  if (dict) return keySlot(node, receiver, dict, index, false).type;
  const method =
    receiver.kind === 'instance' && !isFillable(receiver)
      ? readAttribute(newRelation(), receiver, '__setitem__', 'special')?.type
      : undefined;
  if (
    method?.kind !== 'function' ||
    method.signatures.length > 2 ||
    !isVouchedFor(method.signatures[0].traits)
  )
    return undefined;
  const sig = method.signatures.find(
    ({ params }) => params[0] && isAssignable(index, params[0].type)
  );
  return sig && !sig.typeParams.length ? sig.params[1]?.type : undefined;
}

export function storeItem(
  flow: Flow,
  node: Subscript,
  receiver: Type,
  index: Type,
  stored: Stored
): void {
  const slotOf = (member: Type): Slot => {
    const dict = typedDictOf(member);
    if (dict) return keySlot(node, member, dict, index, false);
    const args = [
      typedArg(index, node.index, node.index),
      typedArg(
        stored.type,
        stored.value ?? node,
        stored.value?.kind === 'Lambda' ? undefined : stored.value
      )
    ];
    const outcome = callSpecial(flow, member, '__setitem__', args, node);
    if (!outcome)
      return refuse(node.value, `${quote(member)} does not support item assignment`, 'index');
    const type = expectedForItem(node, member, index);
    const builtin =
      member.kind === 'instance' && /^(builtins|collections|typing)\./.test(member.cls.fullName);
    if (!outcome.faults.length)
      return type?.kind === 'union' && builtin && isAssignable(stored.type, type)
        ? { plain: true, type }
        : { plain: false };
    const probe = callSpecial(
      flow,
      member,
      '__setitem__',
      [args[0], typedArg(UNKNOWN, node)],
      node
    );
    if (probe?.faults.length)
      return {
        plain: false,
        refusal: () => [invalidIndex(node.index, member, index, '__setitem__')]
      };
    const wanted = type ?? probe?.signature?.params[1]?.type;
    return wanted && !isAssignable(stored.type, wanted)
      ? { plain: false, type: wanted }
      : { plain: false, refusal: outcome.faults[0] };
  };
  const key = stringValue(index);
  const isDict = membersOf(receiver).some(typedDictOf);
  store(
    flow,
    node,
    receiver,
    slotOf,
    stored,
    isDict ? 'typeddict-item' : 'assignment',
    (given, wanted) =>
      isDict
        ? `Value of "${key}" has incompatible type ${given}; expected ${wanted}`
        : `Incompatible types in assignment (expression has type ${given}, target has type ${wanted})`
  );
  if (!isFillable(receiver) || node.index.kind === 'Slice') return;
  const mapping = receiver.args.length > 1 || receiver.cls.name === 'Counter';
  if (receiver.refinement?.accepts === 'anything' || !slotOf(receiver).type)
    fill(flow, node.value, receiver, mapping ? [index, stored.type] : [stored.type]);
}

export function deleteItem(flow: Flow, node: Subscript, receiver: Type, index: Type): void {
  const slotOf = (member: Type): Slot => {
    const dict = typedDictOf(member);
    if (dict) return { ...keySlot(node, member, dict, index, true), type: undefined, plain: false };
    const outcome = callSpecial(flow, member, '__delitem__', [typedArg(index, node.index)], node);
    if (!outcome)
      return refuse(node.value, `${quote(member)} does not support item deletion`, 'attr-defined');
    return outcome.faults.length
      ? { plain: false, refusal: () => [invalidIndex(node.index, member, index, '__delitem__')] }
      : { plain: false };
  };
  store(flow, node, receiver, slotOf, { type: UNKNOWN, value: undefined }, 'misc', () => '');
}
