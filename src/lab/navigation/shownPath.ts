/** A path without the made-up root, such as `/<contents:>`, under which the checker keeps it. */
export function shownPath(path: string): string {
  return path.replace(/^\/?<[^/]*>\//, '');
}
