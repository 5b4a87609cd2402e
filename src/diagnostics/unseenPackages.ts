/** The imports whose uses could not be checked, which any "no problems" has to own up to. */

export interface UnseenPackage {
  /** The shortest dotted name that was not seen: `pandas` for `import pandas.io`. */
  readonly name: string;
  /** `not-read` may well be installed: it is compiled, or could not be looked for or at. */
  readonly why: 'not-found' | 'not-read';
  /** Present if other versions of Python have it in the standard library. */
  readonly stdlib?: StdlibChange;
}

export interface StdlibChange {
  readonly change: 'added' | 'removed';
  /** Such as `3.11`. */
  readonly version: string;
}

/** Each package once, by name. One that was found missing somewhere counts as missing. */
export function distinctPackages(all: readonly UnseenPackage[]): UnseenPackage[] {
  const byName = new Map<string, UnseenPackage>();
  for (const one of all) if (byName.get(one.name)?.why !== 'not-found') byName.set(one.name, one);
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
