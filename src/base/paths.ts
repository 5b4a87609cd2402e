/** Paths of the `FileSystem`: `/a/b`, or on Windows `C:/a/b` and `//server/share/a`. */

const ROOT = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+(?:\/|$)|\/)/;
const WINDOWS_ROOT = /^(?:[A-Za-z]:[\\/]|\\\\)/;

export function isAbsolute(path: string): boolean {
  return path.startsWith('/') || WINDOWS_ROOT.test(path);
}

/** The folder that holds a path. A root is its own folder. */
export function dirname(path: string): string {
  const root = ROOT.exec(path)?.[0] ?? '';
  const slash = path.lastIndexOf('/');
  return slash < root.length ? root || '.' : path.slice(0, slash);
}

export function basename(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Joins paths and removes `.` and `..`. An absolute part replaces all before it, as in Python. */
export function joinPath(...parts: string[]): string {
  let joined = '';
  for (const part of parts) {
    if (joined === '' || isAbsolute(part)) joined = part;
    else joined += joined.endsWith('/') ? part : `/${part}`;
  }
  if (WINDOWS_ROOT.test(joined)) joined = joined.replaceAll('\\', '/');
  const root = ROOT.exec(joined)?.[0] ?? '';
  const names: string[] = [];
  for (const name of joined.slice(root.length).split('/')) {
    if (name === '' || name === '.') continue;
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '..' || root === '') names.push(name);
  }
  return root + names.join('/') || '.';
}

/** A folder and each one above it, up to the root. */
export function ancestors(folder: string): string[] {
  const folders = [folder];
  for (let above = dirname(folder); above !== folders.at(-1); above = dirname(above)) {
    folders.push(above);
  }
  return folders;
}

/** The path from a folder to something inside it, or nothing if it lies elsewhere. */
export function pathWithin(folder: string, path: string): string | undefined {
  if (path === folder) return '';
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

export type Variables = Readonly<Record<string, string | undefined>>;

/** Fills in `~`, `$NAME` and `${NAME}` as Python does: what is not set stays as it is. */
export function expandPath(text: string, variables: Variables): string {
  const valueOf = (name: string): string | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;
  return text
    .replace(/^~(?=$|[\\/])/, tilde => valueOf('USERPROFILE') ?? valueOf('HOME') ?? tilde)
    .replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (whole, bare?: string, braced?: string) => valueOf(bare ?? braced!) ?? whole
    );
}
