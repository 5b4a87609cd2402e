/** The items of lists and tuples, through reading, slicing, joining and changing in place. */
import { MAX_KNOWN_ITEMS } from '../../base/limits';
import {
  concatItems,
  exactItems,
  ITEMS,
  itemsIn,
  oneOf,
  someItems,
  type Items
} from '../../models/contents';
import {
  byName,
  type CallUse,
  type OperatorUse,
  type StoreUse,
  type SubscriptUse,
  type Use
} from '../../models/model';
import type { SliceParts, Value } from '../../models/value';
import { UNKNOWN } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { checkPosition } from './refusals';

const isList = ({ type }: Value): boolean => isClass(type, 'builtins.list');

/** The positions that a slice takes from a sequence of this length, if all its parts are known. */
export function slicePositions(
  { lower, upper, step }: SliceParts,
  length: number
): { start: number; step: number; count: number } | undefined {
  if ([lower, upper, step].some(part => part.constant !== null && part.integer === undefined))
    return undefined;
  const stride = step.integer ?? 1;
  if (!stride) return undefined;
  const [least, most] = stride > 0 ? [0, length] : [-1, length - 1];
  const place = (index: number | undefined, otherwise: number): number =>
    index === undefined
      ? otherwise
      : Math.min(Math.max(index < 0 ? index + length : index, least), most);
  const start = place(lower.integer, stride > 0 ? least : most);
  const end = place(upper.integer, stride > 0 ? most : least);
  return { start, step: stride, count: Math.max(0, Math.ceil((end - start) / stride)) };
}

function sliced(items: Items, slice: SliceParts): Items {
  const { all, length } = items;
  const taken = length === undefined ? undefined : slicePositions(slice, length);
  if (!all || !taken) return someItems(items.each, taken?.count);
  return exactItems(
    Array.from({ length: taken.count }, (_, i) => all[taken.start + i * taken.step])
  );
}

export function readItem(use: SubscriptUse): Type | undefined {
  const { receiver, key } = use;
  const isSequence = isList(receiver) || receiver.isA('builtins.tuple');
  const items = isSequence && hasFacts(receiver.type) ? itemsIn(receiver.type) : undefined;
  if (!items) return undefined;
  if (key.slice) return use.describe(use.type, ITEMS, sliced(items, key.slice));
  if (!key.isA('builtins.int')) return undefined;
  checkPosition(use, use, items.length);
  return use.giving((key.integer !== undefined && items.all?.at(key.integer)) || items.each);
}

export function storeItem(use: StoreUse): boolean {
  const { receiver, key, value } = use;
  const items = isList(receiver) ? receiver.fact(ITEMS) : undefined;
  if (!items || !value || !key?.isA('builtins.int')) return false;
  const { all, length } = items;
  checkPosition(use, use, length);
  const changed =
    key.integer !== undefined && all?.at(key.integer)
      ? exactItems(all.with(key.integer, value.type))
      : someItems(oneOf([items.each, value.type]), length);
  use.change(receiver, ITEMS, changed);
  return true;
}

/** What a list gets from an iterable. One that we cannot see into may hand out what it holds. */
export function takenFrom(use: Use, iterable: Value): Items {
  const items = use.itemsOf(iterable);
  if (!items && !iterable.isA('builtins.dict')) use.release(iterable);
  return items ?? someItems(UNKNOWN);
}

function without(items: Items, index: number | undefined): Items {
  const { all, length } = items;
  return index !== undefined && all?.at(index)
    ? exactItems(all.toSpliced(index, 1))
    : someItems(items.each, length ? length - 1 : undefined);
}

/** The items after each method that changes a list. */
const CHANGES = byName<(items: Items, args: readonly Value[], call: CallUse) => Items>({
  append: (items, [item]) => concatItems(items, exactItems([item.type])),
  extend: (items, [more], call) => concatItems(items, takenFrom(call, more)),
  insert: (items, [index, item]) =>
    items.all && index.integer !== undefined
      ? exactItems(items.all.toSpliced(index.integer, 0, item.type))
      : concatItems(someItems(items.each, items.length), exactItems([item.type])),
  pop: (items, [index]) => without(items, index ? index.integer : -1),
  remove(items, [item], { receiver }) {
    const texts = receiver!.items?.map(({ text }) => text);
    const index = texts?.every(text => text !== undefined) ? texts.indexOf(item.text!) : -1;
    return without(items, index < 0 ? undefined : index);
  },
  clear: () => exactItems([]),
  reverse: items => (items.all ? exactItems(items.all.toReversed()) : items),
  sort: items => someItems(items.each, items.length)
});

export function callListMethod(call: CallUse, list: Value): Type | undefined {
  const items = isList(list) ? list.fact(ITEMS) : undefined;
  if (!items) return undefined;
  if (call.name === 'copy') return call.describe(call.type, ITEMS, items);
  const change = CHANGES.get(call.name);
  if (!change) return undefined;
  call.change(list, ITEMS, change(items, call.positional, call));
  return call.name === 'pop' ? call.giving(items.each) : call.type;
}

function repeated(items: Items, times: number | undefined): Items {
  const { all, length } = items;
  const count =
    times === undefined || length === undefined ? undefined : Math.max(times, 0) * length;
  if (!all || count === undefined || count > MAX_KNOWN_ITEMS) return someItems(items.each, count);
  return exactItems(Array.from({ length: count }, (_, i) => all[i % all.length]));
}

export function operateOnSequence(use: OperatorUse): Type | undefined {
  const { op, left, right, inPlace } = use;
  if (!right || !isClass(use.type, 'builtins.list')) return undefined;
  const [list, other] = isList(left) ? [left, right] : [right, left];
  const items = list.fact(ITEMS);
  if (!items || (op !== '+' && op !== '*')) return undefined;
  const result =
    op === '*' ? repeated(items, other.integer) : concatItems(items, takenFrom(use, other));
  if (!inPlace || list !== left) return use.describe(use.type, ITEMS, result);
  use.change(left, ITEMS, result);
  return use.giving(left.type);
}
