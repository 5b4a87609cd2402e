/** What a sequence, a dictionary or an object of the user's own class holds. */
import { MAX_KNOWN_ITEMS } from '../base/limits';
import { NEVER } from '../types/create';
import { factOf } from '../types/facts';
import type { Domain, Type } from '../types/model';
import { unionOf } from '../types/unions';
import { literalAsFact, typeOfConstant, type Constant } from './constant';

/** A value that is one of `types`. Unlike a join it loses no object, so none is lost from sight. */
export function oneOf(types: readonly Type[]): Type {
  return types.length === 1 ? types[0] : unionOf(types.map(literalAsFact), 'guessed');
}

export interface Items {
  /** Each item, in order, where that is known. */
  readonly all: readonly Type[] | undefined;
  /** What any one item is. */
  readonly each: Type;
  readonly length: number | undefined;
}

class ExactItems implements Items {
  readonly length: number;
  private any: Type | undefined;

  constructor(readonly all: readonly Type[]) {
    this.length = all.length;
  }

  get each(): Type {
    return (this.any ??= oneOf(this.all));
  }
}

export function exactItems(all: readonly Type[]): Items {
  return all.length > MAX_KNOWN_ITEMS ? someItems(oneOf(all), all.length) : new ExactItems(all);
}

export function someItems(each: Type, length?: number): Items {
  return { all: undefined, each, length };
}

export function concatItems(a: Items, b: Items): Items {
  if (a.all && b.all) return exactItems([...a.all, ...b.all]);
  const length = a.length === undefined || b.length === undefined ? undefined : a.length + b.length;
  return someItems(oneOf([a.each, b.each]), length);
}

export const ITEMS: Domain<Items> = {
  name: 'items',
  mutable: true,
  join(a, b) {
    const length = a.length === b.length ? a.length : undefined;
    return a.all && b.all && length !== undefined
      ? exactItems(a.all.map((item, i) => (item === b.all![i] ? item : oneOf([item, b.all![i]]))))
      : someItems(oneOf([a.each, b.each]), length);
  },
  widen: () => undefined,
  key: (items, keyOf) =>
    items.all ? `[${items.all.map(keyOf)}]` : `${keyOf(items.each)}*${items.length}`,
  print: () => undefined,
  parts: items => items.all ?? [items.each]
};

/** The lower and upper bound and the step of a slice that is written out. */
export const BOUNDS: Domain<readonly Type[]> = {
  name: 'bounds',
  mutable: false,
  join: () => undefined,
  widen: () => undefined,
  key: (parts, keyOf) => parts.map(keyOf).join(),
  print: () => undefined
};

export interface Entry {
  readonly value: Type;
  /** False where the key is there on some paths only, or its place among the keys is not known. */
  readonly certain: boolean;
}

export interface Entries {
  readonly known: ReadonlyMap<Constant, Entry>;
  /** What is under keys that we do not know. Absent where there are none. */
  readonly others: Type | undefined;
}

export const NO_ENTRIES: Entries = { known: new Map(), others: undefined };

/** `True` and `1` are one key to Python. */
export function asKey(key: Constant): Constant {
  return typeof key === 'boolean' ? Number(key) : key;
}

/** After each value is stored under its key. An unknown key may be any of those that are there. */
export function storing(
  entries: Entries,
  pairs: readonly (readonly [key: Constant | undefined, value: Type])[]
): Entries {
  const known = new Map(entries.known);
  const unplaced: Type[] = [];
  for (const [key, value] of pairs) {
    if (key === undefined || known.size >= MAX_KNOWN_ITEMS) unplaced.push(value);
    // A key that was there on some paths only keeps its place on those, and comes last on the others.
    else known.set(asKey(key), { value, certain: known.get(asKey(key))?.certain ?? true });
  }
  if (!unplaced.length) return { known, others: entries.others };
  const any = oneOf(unplaced);
  for (const [key, entry] of known) known.set(key, { ...entry, value: oneOf([entry.value, any]) });
  return { known, others: oneOf([entries.others ?? NEVER, any]) };
}

export function valuesIn({ known, others }: Entries): Type[] {
  return [...[...known.values()].map(({ value }) => value), ...(others ? [others] : [])];
}

/** What a key gives if it is there. Nothing means that it is not there. */
export function valueAt(entries: Entries, key: Constant | undefined): Type | undefined {
  if (key !== undefined) return entries.known.get(asKey(key))?.value ?? entries.others;
  const values = valuesIn(entries);
  return values.length ? oneOf(values) : undefined;
}

/** Whether the keys are exactly the known ones. */
export function isExact({ known, others }: Entries): boolean {
  return !others && [...known.values()].every(({ certain }) => certain);
}

function joinEntries(a: Entries, b: Entries): Entries {
  const known = new Map<Constant, Entry>();
  const [keys, otherKeys] = [[...a.known.keys()], [...b.known.keys()]];
  // Exact entries are in order too.
  const isReordered =
    keys.length === otherKeys.length && keys.some((key, at) => key !== otherKeys[at]);
  for (const key of new Set([...keys, ...otherKeys])) {
    const [one, other] = [a.known.get(key), b.known.get(key)];
    const values = [a, b].flatMap(entries => valueAt(entries, key) ?? []);
    const certain = one?.certain === true && other?.certain === true && !isReordered;
    known.set(key, one && one === other && !isReordered ? one : { value: oneOf(values), certain });
  }
  const others = [a.others ?? [], b.others ?? []].flat();
  return { known, others: others.length ? oneOf(others) : undefined };
}

export const ENTRIES: Domain<Entries> = {
  name: 'entries',
  mutable: true,
  join: joinEntries,
  widen: () => undefined,
  key: ({ known, others }, keyOf) =>
    [...known]
      .map(
        ([key, { value, certain }]) => JSON.stringify(key) + (certain ? ':' : '?') + keyOf(value)
      )
      .join() + (others ? `*${keyOf(others)}` : ''),
  print: () => undefined,
  parts: valuesIn,
  labels: ({ known }) => [...known.keys()].filter(key => typeof key === 'string')
};

/** The attributes that have been set on an object whose making we followed. */
export const ATTRIBUTES: Domain<Entries> = { ...ENTRIES, name: 'attributes', labels: undefined };

/** What iterating gives, as far as the type's own facts and positions tell. */
export function itemsIn(type: Type): Items | undefined {
  const entries = factOf(type, ENTRIES);
  if (entries)
    return isExact(entries) ? exactItems([...entries.known.keys()].map(typeOfConstant)) : undefined;
  const shape = type.kind === 'instance' ? type.tuple : undefined;
  return factOf(type, ITEMS) ?? (shape && !shape.variadic ? exactItems(shape.prefix) : undefined);
}
