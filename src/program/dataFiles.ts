/** What is known of data files, and the topics through which their readers hear of a change. */
import { KEPT_DATA_FILES, KEPT_READINGS_PER_FILE } from '../base/limits';
import { dirname } from '../base/paths';
import { fileOf } from '../data/bytes';
import type { DataFiles, DataSource, Derivation, EntryKind } from '../data/dataFiles';
import { unlessUnavailable } from '../modules/fileSystem';
import { uniqueId } from '../types/classes';
import { FileTopics, type Topics } from './topics';

/** Shared by all projects. */
export class DataMemory {
  /** Grows with each change. */
  revision = 0;
  readonly changedAt = new Map<string, number>();
  private readonly derived = new Map<string, Map<string, unknown>>();

  changed(paths: readonly string[]): void {
    for (const path of paths) {
      this.derived.delete(path);
      this.changedAt.set(path, ++this.revision);
    }
  }

  forget(): void {
    this.derived.clear();
  }

  /** Nothing is kept if `work` throws. */
  remember<T>(path: string, key: string, work: () => T): T {
    const known = this.derived.get(path) ?? new Map<string, unknown>();
    const result = known.has(key) ? (known.get(key) as T) : work();
    keepLatest(known, key, result, KEPT_READINGS_PER_FILE);
    keepLatest(this.derived, path, known, KEPT_DATA_FILES);
    return result;
  }
}

function keepLatest<T>(kept: Map<string, T>, key: string, value: T, limit: number): void {
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > limit) kept.delete(kept.keys().next().value!);
}

/** The data files as one project's units see them. */
export class ProjectData implements DataFiles {
  private readonly watched = new Map<string, { topics: FileTopics; note: () => void }>();
  private seen: number;

  constructor(
    private readonly source: DataSource,
    private readonly memory: DataMemory,
    private readonly topics: Topics,
    /** The modules that `%%writefile` writes, which need not be on the disk yet. */
    private readonly written: readonly string[]
  ) {
    this.seen = memory.revision;
  }

  catchUp(): void {
    const { revision, changedAt } = this.memory;
    if (revision === this.seen) return;
    for (const [path, at] of changedAt) {
      if (at <= this.seen) continue;
      for (const each of [path, dirname(path)]) this.watched.get(each)?.topics.didChange();
    }
    this.seen = revision;
  }

  kindOf(path: string): EntryKind | 'absent' | undefined {
    if (this.written.includes(path)) return undefined;
    return this.look(path, () => this.source.kindOf(path) ?? 'absent');
  }

  list(folder: string): ReadonlyMap<string, EntryKind> {
    return this.look(folder, () => this.source.list(folder)) ?? new Map();
  }

  derive<T>(path: string, key: string, work: Derivation<T>): T | undefined {
    const { source, memory } = this;
    if (this.kindOf(path) !== 'file') return undefined;
    return unlessUnavailable(() =>
      memory.remember(path, key, () => work(source.open(path), source.formats()))
    );
  }

  deriveFromText<T>(text: string, work: Derivation<T>): T | undefined {
    const file = fileOf(new TextEncoder().encode(text));
    return unlessUnavailable(() => work(file, this.source.formats()));
  }

  private look<T>(path: string, look: () => T): T | undefined {
    let watched = this.watched.get(path);
    if (!watched) {
      const topics = new FileTopics(this.topics);
      // Any change counts. The spread stops at the reader, if it binds what it did before.
      const note = topics.family(uniqueId);
      this.watched.set(path, (watched = { topics, note: () => note('') }));
    }
    watched.note();
    return unlessUnavailable(look);
  }
}
