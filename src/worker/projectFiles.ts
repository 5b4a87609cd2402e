/** The user's own files, read through the contents API. Each drive has a root of its own. */
import { decodeText } from '../base/decode';
import { basename, dirname } from '../base/paths';
import { NotLoaded, Unavailable } from '../modules/fileSystem';
import type { AskHost, ContentsEntry, FileContent } from '../protocol/hostRequests';
import { fromBase64 } from './base64';
import type { FileSource, Listing } from '../scheduler/fileSource';

const PROJECT_PATH = /^\/<contents:([^/]*)>(?:\/(.*))?$/s;
/** Other files come and go all the time, and no import or setting depends on them. */
const IMPORTABLE = /\.(pyi?|ipy|so|pyd|pyx|toml|ini|cfg|typed)$|^pyrightconfig\.json$/;

export function projectPath(drive: string, path: string): string {
  return `/<contents:${drive}>/${path}`;
}

export function isProjectPath(path: string): boolean {
  return PROJECT_PATH.test(path);
}

export function contentsPath(path: string): { drive: string; path: string } {
  const [, drive = '', rest = ''] = PROJECT_PATH.exec(path) ?? [];
  return { drive, path: rest };
}

interface Folder {
  readonly listing: Listing;
  readonly entries: ReadonlyMap<string, ContentsEntry>;
}

/** `failed` is tried again at the next refresh. */
type Loaded<T> = T | 'absent' | 'failed';

export class ProjectFiles implements FileSource {
  private readonly folders = new Map<string, Loaded<Folder>>();
  private readonly files = new Map<string, Loaded<{ text: string }>>();
  private readonly asked = new Set<string>();

  constructor(private readonly ask: AskHost) {}

  list(folder: string): Listing | undefined {
    // Its parent tells that it is absent, which saves a request that would fail.
    if (contentsPath(folder).path && !isHidden(folder)) {
      this.asked.add(folder);
      if (!this.folders.has(folder) && this.kindOf(folder) !== 'folder') return undefined;
    }
    return loaded(this.folders, 'list', folder)?.listing;
  }

  read(path: string): string | undefined {
    this.asked.add(path);
    return this.kindOf(path) === 'file' ? loaded(this.files, 'read', path)?.text : undefined;
  }

  /** Unlike the others, this does not make the whole project depend on the file. */
  entryAt(path: string): ContentsEntry | undefined {
    if (!contentsPath(path).path) return { name: '', kind: 'folder', stamp: '' };
    const folder = this.list(dirname(path)) && loaded(this.folders, 'list', dirname(path));
    return folder?.entries.get(basename(path));
  }

  async load({ need, path }: NotLoaded): Promise<void> {
    if (need === 'list') this.folders.set(path, await this.fetchFolder(path));
    else this.files.set(path, await this.fetchFile(path));
  }

  /** Lists every known folder again, and returns whether anything that matters has changed. */
  async refresh(): Promise<boolean> {
    const changes = await Promise.all([...this.folders.keys()].map(path => this.relist(path)));
    return changes.includes(true);
  }

  private async relist(folder: string): Promise<boolean> {
    const now = await this.fetchFolder(folder);
    const before = this.folders.get(folder);
    // What is known stays while the server is out of reach.
    if (now === 'failed' || before === undefined) return false;
    this.folders.set(folder, now);
    const [old, fresh] = [before, now].map(each => (typeof each === 'object' ? each : undefined));
    let changed = typeof before === 'string' && before !== now;
    for (const name of new Set([
      ...(old?.entries.keys() ?? []),
      ...(fresh?.entries.keys() ?? [])
    ])) {
      const path = `${folder}/${name}`;
      const kinds = [old?.listing.get(name), fresh?.listing.get(name)];
      const matters = kinds.includes('folder') || IMPORTABLE.test(name) || this.asked.has(path);
      if (kinds[0] !== kinds[1] && matters) changed = true;
      const isStale = old?.entries.get(name)?.stamp !== fresh?.entries.get(name)?.stamp;
      if ((isStale || this.files.get(path) === 'failed') && this.files.delete(path)) changed = true;
    }
    return changed;
  }

  private kindOf(path: string): 'file' | 'folder' | undefined {
    return loaded(this.folders, 'list', dirname(path))?.listing.get(basename(path));
  }

  private async fetchFolder(path: string): Promise<Loaded<Folder>> {
    let entries: readonly ContentsEntry[] | null;
    try {
      entries = await this.ask('list', contentsPath(path));
    } catch {
      return 'failed';
    }
    // The server denies that hidden folders exist.
    if (!entries) return isHidden(path) ? 'failed' : 'absent';
    return {
      listing: new Map(entries.map(({ name, kind }) => [name, kind])),
      entries: new Map(entries.map(entry => [entry.name, entry]))
    };
  }

  private async fetchFile(path: string): Promise<Loaded<{ text: string }>> {
    try {
      const file = await this.ask('read', contentsPath(path));
      return file ? { text: textOf(file, path) } : 'absent';
    } catch {
      return 'failed';
    }
  }
}

function loaded<T extends object>(
  store: ReadonlyMap<string, Loaded<T>>,
  need: NotLoaded['need'],
  path: string
): T | undefined {
  const found = store.get(path);
  if (found === undefined) throw new NotLoaded(need, path);
  if (found === 'failed') throw new Unavailable(path);
  return found === 'absent' ? undefined : found;
}

function isHidden(path: string): boolean {
  return path.includes('/.');
}

function textOf({ format, content }: FileContent, path: string): string {
  if (format !== 'base64') return content;
  return decodeText(fromBase64(content), path);
}
