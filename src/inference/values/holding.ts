/** The facts of displays, and the type of something that is taken out of a container. */
import { MAX_CONSTANT_LENGTH, MAX_KNOWN_DISPLAY_LENGTH } from '../../base/limits';
import type { Span } from '../../base/span';
import { loosenCollection } from '../../declarations/looseness';
import { constantOf, literalAsFact, withConstant } from '../../models/constant';
import {
  concatItems,
  ENTRIES,
  exactItems,
  isExact,
  ITEMS,
  itemsIn,
  NO_ENTRIES,
  someItems,
  storing,
  type Items
} from '../../models/contents';
import type { Dict, FString, List } from '../../syntax/ast';
import { UNKNOWN, withoutFacts } from '../../types/create';
import { factOf, withFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { widen } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { carry, current, describe, release } from '../flow/objects';
import { PATH } from '../../models/disk';

/** The type of a value that is `held`, where the container's type says `ordinary`. */
export function holding(flow: Flow, ordinary: Type, held: Type): Type {
  const exact = literalAsFact(current(flow, held));
  if (exact.kind !== 'instance') return carry(flow, exact, ordinary);
  const isGuess = ordinary.kind === 'union' && ordinary.guessed?.every(Boolean);
  const chosen =
    ordinary.kind === 'dynamic' && ordinary.reason !== 'explicit'
      ? loosenCollection(widen(withoutFacts(exact)))
      : (isGuess && onlyOfClass(ordinary, exact)) || ordinary;
  const parts =
    isClass(chosen, 'builtins.tuple') && !chosen.tuple?.variadic ? chosen.tuple?.prefix : undefined;
  return parts && parts.length === exact.tuple?.prefix.length
    ? fixedTuple(parts.map((part, i) => holding(flow, part, exact.tuple!.prefix[i])))
    : carry(flow, exact, chosen);
}

function onlyOfClass(union: Type, like: Type & { kind: 'instance' }): Type | undefined {
  const alike = membersOf(union).filter(
    member => member.kind === 'instance' && member.cls === like.cls
  );
  return alike.length === 1 ? alike[0] : undefined;
}

/** Of pasted data only the length is kept, so that it stays cheap. */
export function isPasted({ start, end }: Span): boolean {
  return end - start > MAX_KNOWN_DISPLAY_LENGTH;
}

/** `parts` has the type of each item, and for a starred one that of the whole iterable. */
export function listed(flow: Flow, node: List, type: Type, parts: readonly Type[]): Type {
  const starred = node.items.some(({ kind }) => kind === 'Starred');
  if (isPasted(node)) {
    for (const part of parts) release(flow, part);
    return describe(flow, type, ITEMS, someItems(UNKNOWN, starred ? undefined : parts.length));
  }
  const piece = (part: Type, i: number): Items => {
    const items = node.items[i].kind === 'Starred' ? itemsIn(part) : exactItems([part]);
    if (!items) release(flow, part);
    return items ?? someItems(UNKNOWN);
  };
  return describe(
    flow,
    type,
    ITEMS,
    starred ? parts.map(piece).reduce(concatItems) : exactItems(parts)
  );
}

/** `parts` has the type of each key and value, and for `**` that of the whole mapping. */
export function keyed(
  flow: Flow,
  node: Dict,
  type: Type,
  parts: readonly (readonly [Type | undefined, Type])[]
): Type {
  if (isPasted(node)) {
    for (const [, value] of parts) release(flow, value);
    return type;
  }
  const pairs = parts.flatMap(([key, value]): Parameters<typeof storing>[1] => {
    if (key) return [[constantOf(key), value]];
    const merged = factOf(value, ENTRIES);
    if (merged && isExact(merged))
      return [...merged.known].map(([name, entry]) => [name, entry.value]);
    release(flow, value);
    return [[undefined, UNKNOWN]];
  });
  return describe(flow, type, ENTRIES, storing(NO_ENTRIES, pairs));
}

/** The text of an f-string whose every part is a known text or whole number. */
export function formatted({ texts }: FString, type: Type, parts: readonly Type[]): Type {
  const shown = parts.map(part =>
    isClass(part, 'builtins.str') || isClass(part, 'builtins.int') ? constantOf(part) : undefined
  );
  // At the start of a text, a path still leads where it did.
  const path = texts?.[0] === '' && parts[0] ? factOf(parts[0], PATH) : undefined;
  if (path !== undefined) shown[0] = path;
  if (!texts || shown.includes(undefined)) return type;
  const text = texts.map((between, i) => between + (shown[i] ?? '')).join('');
  if (text.length > MAX_CONSTANT_LENGTH || type.kind !== 'instance') return type;
  return path === undefined
    ? withConstant(type, text)
    : withFacts(type, new Map([[PATH, text]]), undefined);
}
