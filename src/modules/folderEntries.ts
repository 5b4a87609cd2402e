/** What a name means in one folder, by Python's own rules. */
import type { FileSystem } from './fileSystem';

/** A module, a package, or with nothing but `folder`, a part of a namespace package. */
export interface Entry {
  readonly stub?: string;
  readonly source?: string;
  readonly compiled: boolean;
  readonly folder?: string;
  /** The folder holds `py.typed`. */
  readonly typed?: boolean;
}

type Listing = ReadonlyMap<string, 'file' | 'folder'>;

const COMPILED = /\.(?:so|pyd|pyc|pyx)$/;
const MODULE_FILE = /\.(?:pyi?|so|pyd)$/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

export function entryIn(files: FileSystem, parent: string, name: string): Entry | undefined {
  const listing = files.list(parent);
  if (!listing) return undefined;
  const prefix = parent.endsWith('/') ? parent : `${parent}/`;
  if (listing.get(name) !== 'folder') return moduleIn(listing, prefix, name);

  const folder = prefix + name;
  const contents: Listing = files.list(folder) ?? new Map();
  const asPackage = { folder, typed: contents.has('py.typed') };
  const init = moduleIn(contents, `${folder}/`, '__init__');
  if (init) return { ...init, ...asPackage };
  return moduleIn(listing, prefix, name) ?? { compiled: false, ...asPackage };
}

function moduleIn(listing: Listing, prefix: string, name: string): Entry | undefined {
  const pathOf = (file: string): string | undefined =>
    listing.get(file) === 'file' ? prefix + file : undefined;
  const [stub, source] = [pathOf(`${name}.pyi`), pathOf(`${name}.py`)];
  if (stub || source) return { stub, source, compiled: false };
  const stem = `${name}.`;
  for (const file of listing.keys()) {
    if (file.startsWith(stem) && COMPILED.test(file)) return { compiled: true };
  }
  return undefined;
}

/** The names in a folder that could be imported. */
export function moduleNamesIn(files: FileSystem, folder: string): string[] {
  return [...(files.list(folder) ?? [])]
    .filter(([name, kind]) => kind === 'folder' || MODULE_FILE.test(name))
    .map(([name, kind]) => (kind === 'folder' ? name.replace(/-stubs$/, '') : name.split('.')[0]))
    .filter(name => IDENTIFIER.test(name) && name !== '__init__' && name !== '__pycache__');
}
