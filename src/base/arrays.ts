/** As the method of that name, which is several times slower. For the paths that every expression takes. */
export function flatMap<T, U>(
  items: readonly T[],
  expand: (item: T, at: number) => readonly U[] | undefined
): U[] {
  const all: U[] = [];
  for (let at = 0; at < items.length; at++) {
    const parts = expand(items[at], at);
    if (parts) for (let i = 0; i < parts.length; i++) all.push(parts[i]);
  }
  return all;
}
