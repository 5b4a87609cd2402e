/**
 * An immutable map from names whose versions share what they have in common. Making a version, and
 * finding where two differ, cost only as much as the change, however many names there are.
 */

/** Three levels of arrays. The outermost has no bound, so neither has the map. */
type Tree<T> = readonly (readonly (readonly (T | undefined)[] | undefined)[] | undefined)[];

const BITS = 5;
const MASK = (1 << BITS) - 1;
const NOTHING: readonly never[] = [];

/** All versions give a name the same slot, in the order in which any of them first had it. */
interface Slots {
  readonly byName: Map<string, number>;
  readonly names: string[];
}

export class SharedMap<T> {
  constructor(
    private readonly slots: Slots = { byName: new Map(), names: [] },
    private readonly tree: Tree<T> = NOTHING
  ) {}

  get(name: string): T | undefined {
    const slot = this.slots.byName.get(name);
    return slot === undefined
      ? undefined
      : this.tree[slot >> (2 * BITS)]?.[(slot >> BITS) & MASK]?.[slot & MASK];
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  with(name: string, value: T): SharedMap<T> {
    const { slots, tree } = this;
    let slot = slots.byName.get(name);
    if (slot === undefined) slots.byName.set(name, (slot = slots.names.push(name) - 1));
    const outer = slot >> (2 * BITS);
    const inner = (slot >> BITS) & MASK;
    const root = tree.slice();
    const branch = (tree[outer] ?? NOTHING).slice();
    const leaf = (branch[inner] ?? NOTHING).slice();
    leaf[slot & MASK] = value;
    branch[inner] = leaf;
    root[outer] = branch;
    return new SharedMap(slots, root);
  }

  keys(): string[] {
    return this.slots.names.filter(name => this.has(name));
  }

  *[Symbol.iterator](): IterableIterator<[string, T]> {
    for (const name of this.keys()) yield [name, this.get(name)!];
  }

  /** The names that the two do not give the very same value. */
  differences(other: SharedMap<T>): string[] {
    if (this.slots !== other.slots) {
      const all = new Set([...this.keys(), ...other.keys()]);
      return [...all].filter(name => this.get(name) !== other.get(name));
    }
    const found: string[] = [];
    forEachDifference(this.tree, other.tree, (outer, a, b) =>
      forEachDifference(a, b, (inner, c, d) =>
        forEachDifference(c, d, at =>
          found.push(this.slots.names[(((outer << BITS) | inner) << BITS) | at])
        )
      )
    );
    return found;
  }
}

function forEachDifference<T>(
  a: readonly T[] | undefined = NOTHING,
  b: readonly T[] | undefined = NOTHING,
  visit: (at: number, a: T, b: T) => void
): void {
  if (a === b) return;
  const length = Math.max(a.length, b.length);
  for (let at = 0; at < length; at++) if (a[at] !== b[at]) visit(at, a[at], b[at]);
}
