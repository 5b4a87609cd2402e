/** The user's data files. A small one comes whole, and of a large one only the ranges that are read. */
import { KEPT_DATA_BYTES, MAX_WHOLE_DATA_BYTES, MIN_RANGE_BYTES } from '../base/limits';
import { fileOf, type ByteFile } from '../data/bytes';
import type { EntryKind, Formats } from '../data/dataFiles';
import { NotLoaded, Unavailable } from '../modules/fileSystem';
import type { AskHost } from '../protocol/hostRequests';
import type { LateData, Listing } from '../scheduler/fileSource';
import { fromBase64 } from './base64';
import { contentsPath, isProjectPath, type ProjectFiles } from './projectFiles';

interface Fetched {
  readonly pieces: { readonly start: number; readonly bytes: Uint8Array }[];
  /** `failed` is tried again at the next refresh, and `refused` when the file changes. */
  trouble?: 'failed' | 'refused';
}

/** Jupyter's server leaves these out of its listings. */
const UNLISTED = /\/\.|\/__pycache__|(?:\.py[co]|\.so|\.dylib|~)$/;

export class DriveData implements LateData {
  /** How each path looked when it was asked about. */
  private readonly stamps = new Map<string, string>();
  /** In memory only, the oldest first. */
  private readonly fetched = new Map<string, Fetched>();
  private loadedFormats: Formats | undefined;

  constructor(
    private readonly project: ProjectFiles,
    private readonly ask: AskHost,
    private readonly importFormats: () => Promise<Formats>
  ) {}

  kindOf(path: string): EntryKind | undefined {
    return this.watching(path, () => this.project.entryAt(path)?.kind);
  }

  list(folder: string): Listing | undefined {
    return this.watching(folder, () => this.project.list(folder));
  }

  open(path: string): ByteFile {
    const size = this.watching(path, () => this.project.entryAt(path)?.size);
    if (size === undefined) throw new Unavailable(path);
    // A drive without a server may count characters, so the bytes themselves give the size.
    if (size <= MAX_WHOLE_DATA_BYTES) return fileOf(this.bytes(path, undefined, size));
    return { size, read: (start, end) => this.bytes(path, { start, end }, size) };
  }

  formats(): Formats {
    if (this.loadedFormats) return this.loadedFormats;
    throw new NotLoaded('formats', '/<formats>');
  }

  async load({ need, path, range }: NotLoaded): Promise<void> {
    // Whoever reads a file needs them next.
    const formats = this.loadedFormats ?? this.importFormats();
    [this.loadedFormats] = await Promise.all([
      formats,
      need === 'bytes' && this.fetch(path, range)
    ]);
  }

  /** The paths that differ in the project's latest listings from when they were asked about. */
  takeChanges(): string[] {
    const changed = [...this.stamps]
      .filter(
        ([path, stamp]) =>
          stamp !== this.stampOf(path) || this.fetched.get(path)?.trouble === 'failed'
      )
      .map(([path]) => path);
    for (const path of changed) for (const kept of [this.stamps, this.fetched]) kept.delete(path);
    return changed;
  }

  private watching<T>(path: string, look: () => T): T {
    if (!isProjectPath(path) || UNLISTED.test(path)) throw new Unavailable(path);
    const found = look();
    if (!this.stamps.has(path)) this.stamps.set(path, this.stampOf(path));
    return found;
  }

  private stampOf(path: string): string {
    try {
      return this.project.entryAt(path)?.stamp ?? 'absent';
    } catch (error) {
      if (error instanceof NotLoaded || error instanceof Unavailable) return 'unknown';
      throw error;
    }
  }

  private bytes(path: string, range: NotLoaded['range'], size: number): Uint8Array {
    const { pieces = [], trouble } = this.fetched.get(path) ?? {};
    for (const { start, bytes } of pieces) {
      if (!range) return bytes;
      if (start <= range.start && range.end <= start + bytes.length)
        return bytes.subarray(range.start - start, range.end - start);
    }
    if (trouble) throw new Unavailable(path);
    if (!range) throw new NotLoaded('bytes', path);
    // What is read next lies close by: after a header, or before a trailer.
    const end = Math.min(size, Math.max(range.end, range.start + MIN_RANGE_BYTES));
    throw new NotLoaded('bytes', path, {
      start: Math.min(range.start, end - MIN_RANGE_BYTES),
      end
    });
  }

  private async fetch(path: string, range: NotLoaded['range']): Promise<void> {
    // If the file changes meanwhile, this is no longer in the map and the bytes are dropped.
    const fetched = this.fetched.get(path) ?? { pieces: [] };
    this.fetched.delete(path);
    this.makeRoom();
    this.fetched.set(path, fetched);
    try {
      const bytes = await (range
        ? this.ask('range', { ...contentsPath(path), ...range })
        : this.whole(path));
      if (bytes) fetched.pieces.push({ start: range?.start ?? 0, bytes });
      else fetched.trouble = 'refused';
    } catch {
      fetched.trouble = 'failed';
    }
  }

  private async whole(path: string): Promise<Uint8Array | undefined> {
    const file = await this.ask('read', contentsPath(path));
    // What a drive has parsed is no longer the file: `1.0` has become `1`.
    if (!file || file.format === 'json') return undefined;
    return file.format === 'text'
      ? new TextEncoder().encode(file.content)
      : fromBase64(file.content);
  }

  private makeRoom(): void {
    let total = 0;
    for (const [path, { pieces }] of [...this.fetched].reverse()) {
      total += pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
      if (total > KEPT_DATA_BYTES && pieces.length > 0) this.fetched.delete(path);
    }
  }
}
