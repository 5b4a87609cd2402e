import { NotLoaded, Unavailable } from '../../modules/fileSystem';
import type { Listing } from '../../scheduler/fileSource';

/** What `read_package` in `reader.py` sends. */
interface Reply {
  readonly paths: readonly string[];
  readonly stamp: string;
  readonly files: Readonly<Record<string, string | null>>;
}

/** One entry of a folder on a kernel's import path. Paths here are relative to that folder. */
export class InstalledPackage {
  /** The kernel's replies as they came, which is how they are cached. */
  readonly replies: Uint8Array<ArrayBuffer>[] = [];
  /** Changes when any of its files does. Known once it has been read. */
  contentStamp: string | undefined;
  /** Why the kernel could not give it. */
  failure: string | undefined;
  /** The one look in the cache, and the request to a kernel that is under way. */
  lookUp: Promise<void> | undefined;
  request: Promise<void> | undefined;
  private folders: Map<string, Map<string, 'file' | 'folder'>> | undefined;
  private readonly files = new Map<string, string | null>();

  /** A package without a `version` was not put there by an installer, and may be edited. */
  constructor(
    readonly name: string,
    readonly version: string | null
  ) {}

  get heldFiles(): string[] {
    return [...this.files.keys()];
  }

  has(need: NotLoaded['need'], path: string): boolean {
    if (!this.folders) return false;
    return need === 'list' || this.files.has(path) || !this.isFile(path);
  }

  list(path: string, fullPath: string): Listing | undefined {
    this.require('list', path, fullPath);
    return this.folders?.get(path);
  }

  read(path: string, fullPath: string): string | undefined {
    this.require('read', path, fullPath);
    const text = this.files.get(path);
    if (text === null) throw new Unavailable(fullPath);
    return text;
  }

  /** Rejects, and changes nothing, if the reply is damaged. */
  async add(deflated: Uint8Array<ArrayBuffer>): Promise<void> {
    const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
    const reply = (await new Response(stream).json()) as Reply;
    this.folders ??= foldersOf(reply.paths);
    this.contentStamp ??= reply.stamp;
    for (const [path, text] of Object.entries(reply.files)) this.files.set(path, text);
    this.replies.push(deflated);
  }

  private require(need: NotLoaded['need'], path: string, fullPath: string): void {
    if (this.has(need, path)) return;
    throw this.failure === undefined ? new NotLoaded(need, fullPath) : new Unavailable(fullPath);
  }

  private isFile(path: string): boolean {
    const [parent, name] = split(path);
    return this.folders?.get(parent)?.get(name) === 'file';
  }
}

function split(path: string): [parent: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

/** A folder's path ends in a slash, and comes before those of its entries. */
export function foldersOf(paths: readonly string[]): Map<string, Map<string, 'file' | 'folder'>> {
  const folders = new Map([['', new Map<string, 'file' | 'folder'>()]]);
  for (const entry of paths) {
    const isFolder = entry.endsWith('/');
    const path = isFolder ? entry.slice(0, -1) : entry;
    const [parent, name] = split(path);
    folders.get(parent)?.set(name, isFolder ? 'folder' : 'file');
    if (isFolder) folders.set(path, new Map());
  }
  return folders;
}
