/** mypy's patterns for per-module sections. */

/** Options for the modules that match a pattern such as `pkg`, `pkg.*` or `*.tests.*`. */
export interface ModuleSection<Options> {
  readonly pattern: string;
  readonly options: Options;
}

/** A pattern is dotted names, any of which may be a `*` that stands for any number of names. */
export function isModulePattern(pattern: string): boolean {
  return pattern.split('.').every(part => part === '*' || /^[^*?[\]\s]+$/.test(part));
}

/** The options of the sections that match, weakest first. */
export function sectionsFor<Options>(
  sections: readonly ModuleSection<Options>[],
  moduleName: string
): Options[] {
  const names = moduleName.split('.');
  return sections
    .filter(({ pattern }) => matches(pattern.split('.'), names))
    .sort((a, b) => strength(a.pattern) - strength(b.pattern))
    .map(section => section.options);
}

function matches(pattern: readonly string[], names: readonly string[]): boolean {
  // The numbers of names that the parts so far can stand for.
  let reached = [0];
  for (const part of pattern) {
    if (reached.length === 0) return false;
    const first = reached[0];
    reached =
      part === '*'
        ? Array.from({ length: names.length - first + 1 }, (_, more) => first + more)
        : reached.filter(count => names[count] === part).map(count => count + 1);
  }
  return reached.includes(names.length);
}

/** As in mypy: an exact name beats `*.tests.*`, which beats `a.b.*`, which beats `a.*`. */
function strength(pattern: string): number {
  const star = pattern.indexOf('*');
  if (star < 0) return 2;
  return star < pattern.length - 1 ? 1 : -1 / pattern.length;
}
