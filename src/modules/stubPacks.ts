/**
 * Serves the bundled stubs from the packs that `scripts/pack-stubs.mjs` writes. A pack is gzipped.
 * Inside, a line `length path` for each file and an empty line are followed by the files' bytes,
 * so that only the files that are asked for are ever decoded.
 */
import { NotLoaded, type FileSystem } from './fileSystem';

/** The content of `index.json`, beside the packs. */
export interface StubIndex {
  /** By pack's file name: its root, and the entries directly under that root that it holds. */
  readonly packs: Readonly<Record<string, { root: string; entries: readonly string[] }>>;
  /** The packs that every check needs, which a host may fetch at once. */
  readonly startup: readonly string[];
}

export interface StubFiles extends FileSystem {
  /** The file name of the pack to load after a `NotLoaded` for this path. */
  packOf(path: string): string | undefined;
}

type Listing = Map<string, 'file' | 'folder'>;

interface Pack {
  readonly files: Map<string, Uint8Array>;
  readonly folders: Map<string, Listing>;
}

const BUNDLED = /^(\/<bundled>\/[^/]+)\/([^/]+)/;
const NEWLINE = 10;
const decoder = new TextDecoder();

export function isBundledPath(path: string): boolean {
  return path.startsWith('/<bundled>/');
}

/**
 * `unzipped` gives a pack's bytes. For one that is not there yet it throws `NotLoaded`, or gives
 * nothing, and the `NotLoaded` then names the path that was asked for.
 */
export function createStubFiles(
  index: StubIndex,
  unzipped: (pack: string) => Uint8Array | undefined
): StubFiles {
  const roots = new Map<string, Listing>();
  const packNames = new Map<string, string>();
  for (const [pack, { root, entries }] of Object.entries(index.packs)) {
    for (const entry of entries) {
      const name = entry.replace(/\/$/, '');
      listingOf(roots, root).set(name, name === entry ? 'file' : 'folder');
      packNames.set(`${root}/${name}`, pack);
    }
  }

  const packOf = (path: string): string | undefined => packNames.get(BUNDLED.exec(path)?.[0] ?? '');
  const opened = new Map<string, Pack>();
  const open = (need: 'list' | 'read', path: string): Pack | undefined => {
    const name = packOf(path);
    if (name === undefined) return undefined;
    if (!opened.has(name)) {
      const bytes = unzipped(name);
      if (!bytes) throw new NotLoaded(need, path);
      opened.set(name, readPack(index.packs[name].root, bytes));
    }
    return opened.get(name);
  };
  return {
    packOf,
    list: folder => roots.get(folder) ?? open('list', folder)?.folders.get(folder),
    read: path => {
      const bytes = open('read', path)?.files.get(path);
      return bytes && decoder.decode(bytes);
    }
  };
}

/** One file system of the bundled roots and a host's own files. */
export function withBundledStubs(stubs: FileSystem, others: FileSystem): FileSystem {
  return {
    list: folder => (isBundledPath(folder) ? stubs : others).list(folder),
    read: path => (isBundledPath(path) ? stubs : others).read(path),
    data: others.data
  };
}

function readPack(root: string, bytes: Uint8Array): Pack {
  let end = 0;
  do end = bytes.indexOf(NEWLINE, end + 1);
  while (end >= 0 && bytes[end + 1] !== NEWLINE);

  const pack: Pack = { files: new Map(), folders: new Map() };
  let offset = end + 2;
  for (const line of decoder.decode(bytes.subarray(0, Math.max(end, 0))).split('\n')) {
    const space = line.indexOf(' ');
    const names = line.slice(space + 1).split('/');
    let path = root;
    names.forEach((name, depth) => {
      listingOf(pack.folders, path).set(name, depth === names.length - 1 ? 'file' : 'folder');
      path += `/${name}`;
    });
    pack.files.set(path, bytes.subarray(offset, (offset += Number(line.slice(0, space)))));
  }
  if (end < 0 || offset !== bytes.length) throw new Error(`A pack of stubs for ${root} is damaged`);
  return pack;
}

function listingOf(folders: Map<string, Listing>, folder: string): Listing {
  if (!folders.has(folder)) folders.set(folder, new Map());
  return folders.get(folder) as Listing;
}
