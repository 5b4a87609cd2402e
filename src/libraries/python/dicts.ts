/** The entries of dictionaries, through reading, merging and changing in place. */
import { typeOfConstant, type Constant } from '../../models/constant';
import {
  asKey,
  ENTRIES,
  exactItems,
  isExact,
  ITEMS,
  NO_ENTRIES,
  oneOf,
  someItems,
  storing,
  valueAt,
  type Entries,
  type Items
} from '../../models/contents';
import type { CallUse, OperatorUse, StoreUse, SubscriptUse, Use } from '../../models/model';
import type { Value } from '../../models/value';
import { NEVER, NONE, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { fixedTuple } from '../../types/tuples';
import { reportMissingKey } from './refusals';

export function readEntry(use: SubscriptUse): Type | undefined {
  const entries = use.receiver.fact(ENTRIES);
  if (!entries) return undefined;
  const { receiver, key } = use;
  const value = valueAt(entries, key.constant);
  use.offer(key.span, () => ENTRIES.labels!(entries));
  if (value || key.constant === undefined || !isClass(receiver.type, 'builtins.dict'))
    return value && use.giving(value);
  reportMissingKey(use, entries, key);
  return use.type;
}

function without(entries: Entries, key: Constant | undefined): Entries {
  const kept = [...entries.known].filter(([other]) => key === undefined || other !== asKey(key));
  const known = kept.map(
    ([other, entry]) => [other, key === undefined ? { ...entry, certain: false } : entry] as const
  );
  return { known: new Map(known), others: entries.others };
}

export function storeEntry(use: StoreUse): boolean {
  const { receiver, key, value } = use;
  const entries = receiver.fact(ENTRIES);
  if (!entries || !key) return false;
  use.change(
    receiver,
    ENTRIES,
    value ? storing(entries, [[key.constant, value.type]]) : without(entries, key.constant)
  );
  return true;
}

/** After `update` with a dictionary or with pairs. */
function updated(use: Use, entries: Entries, source: Value): Entries {
  const pairs = source.isA('builtins.dict')
    ? source.entries
    : source.items?.map(pair => pair.items);
  if (pairs?.every(pair => pair?.length === 2))
    return storing(
      entries,
      pairs.map(pair => [pair![0].constant, pair![1].type])
    );
  use.release(source);
  return storing(entries, [[undefined, UNKNOWN]]);
}

/** After taking the arguments of `dict(...)` or `update(...)`. */
function withArguments(call: CallUse, entries: Entries): Entries {
  return call.args.reduce(
    (soFar, { keyword, value }) =>
      keyword ? storing(soFar, [[keyword.id, value.type]]) : updated(call, soFar, value),
    entries
  );
}

export function makeDict(call: CallUse): Type {
  return call.describe(call.type, ENTRIES, withArguments(call, NO_ENTRIES));
}

/** What `keys()`, `values()` or `items()` gives. */
function viewed(entries: Entries, item: (key: Type, value: Type) => Type): Items {
  return isExact(entries)
    ? exactItems([...entries.known].map(([key, { value }]) => item(typeOfConstant(key), value)))
    : someItems(item(UNKNOWN, valueAt(entries, undefined) ?? NEVER));
}

export function callDictMethod(call: CallUse, dict: Value): Type | undefined {
  const entries = dict.fact(ENTRIES);
  if (!entries) return undefined;
  const [key, fallback] = call.positional;
  const lookedUp = (): Type => {
    const entry = key.constant === undefined ? undefined : entries.known.get(asKey(key.constant));
    return entry?.certain
      ? entry.value
      : oneOf([valueAt(entries, key.constant) ?? NEVER, fallback?.type ?? NONE]);
  };
  switch (call.name) {
    case 'keys':
      return call.describe(
        call.type,
        ITEMS,
        viewed(entries, name => name)
      );
    case 'values':
      return call.describe(
        call.type,
        ITEMS,
        viewed(entries, (_, value) => value)
      );
    case 'items':
      return call.describe(
        call.type,
        ITEMS,
        viewed(entries, (name, value) => fixedTuple([name, value]))
      );
    case 'copy':
      return call.describe(call.type, ENTRIES, entries);
    case 'get':
      return call.giving(lookedUp());
    case 'pop':
      call.change(dict, ENTRIES, without(entries, key.constant));
      return call.giving(lookedUp());
    case 'setdefault':
      call.change(dict, ENTRIES, storing(entries, [[key.constant, lookedUp()]]));
      return call.giving(lookedUp());
    case 'update':
      call.change(dict, ENTRIES, withArguments(call, entries));
      return call.type;
    default:
      return undefined;
  }
}

export function operateOnDict(use: OperatorUse): Type | undefined {
  const { op, left, right, inPlace } = use;
  const entries = left.fact(ENTRIES);
  if (op !== '|' || !entries || !right || !isClass(use.type, 'builtins.dict')) return undefined;
  const merged = updated(use, entries, right);
  if (!inPlace) return use.describe(use.type, ENTRIES, merged);
  use.change(left, ENTRIES, merged);
  return use.giving(left.type);
}
