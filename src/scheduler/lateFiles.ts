/**
 * The checker's file system where files arrive late. It joins the sources, and decides how long a
 * check waits for a file: not at all if its source says that it will be long, and otherwise only
 * so long. The check then goes on without the file, and runs again when it has come.
 */
import { LATE_DATA_PATIENCE_MS, LATE_FILE_PATIENCE_MS } from '../base/limits';
import type { DataSource } from '../data/dataFiles';
import { type FileSystem, NotLoaded, Unavailable } from '../modules/fileSystem';
import type { FileSource, LateData, Listing, Reader } from './fileSource';

export type Scope = 'project' | 'all';

export interface Mount {
  readonly owns: (path: string) => boolean;
  readonly source: FileSource;
  /** What to forget when a file comes late. Without it, the source is always waited for. */
  readonly scope?: Scope;
}

export interface DataMount {
  readonly source: LateData;
  /** A file has come after the check went on without it. */
  readonly came: (path: string) => void;
}

export class LateFiles implements FileSystem {
  readonly data: DataSource | undefined;
  private readonly loading = new Map<string, Promise<void>>();
  private readonly overdue = new Set<string>();

  constructor(
    private readonly mounts: readonly Mount[],
    private readonly changed: (scope: Scope) => void,
    private readonly lateData?: DataMount
  ) {
    this.data = lateData && this.patiently(lateData.source);
  }

  list(folder: string): Listing | undefined {
    return this.look(folder, source => source.list(folder));
  }

  read(path: string): string | undefined {
    return this.look(path, source => source.read(path));
  }

  /** Resolves when the check can go on. */
  load(miss: NotLoaded, reader: Reader): Promise<void> {
    let waiting = this.loading.get(miss.path);
    if (!waiting) {
      waiting = this.fetch(miss, reader).finally(() => this.loading.delete(miss.path));
      this.loading.set(miss.path, waiting);
    }
    return waiting;
  }

  private fetch(miss: NotLoaded, reader: Reader): Promise<void> {
    const { path, need } = miss;
    const { lateData } = this;
    if (lateData && need === 'formats') return lateData.source.load(miss);
    if (lateData && need === 'bytes') {
      const load = (): Promise<void> => lateData.source.load(miss);
      return this.waitFor(path, load, LATE_DATA_PATIENCE_MS, () => lateData.came(path));
    }
    const { source, scope } = this.mountOf(path);
    if (!scope) return source.load(miss, reader, () => undefined);
    const load = (stopWaiting: () => void): Promise<void> => source.load(miss, reader, stopWaiting);
    return this.waitFor(path, load, LATE_FILE_PATIENCE_MS, () => this.changed(scope));
  }

  private waitFor(
    path: string,
    load: (stopWaiting: () => void) => Promise<void>,
    patience: number,
    cameLate: () => void
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        this.overdue.add(path);
        resolve();
      };
      const timer = setTimeout(stopWaiting, patience);
      void load(stopWaiting)
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(timer);
          if (this.overdue.delete(path)) cameLate();
        });
    });
  }

  private look<T>(path: string, look: (source: FileSource) => T): T {
    return this.unlessOverdue(() => look(this.mountOf(path).source));
  }

  private unlessOverdue<T>(look: () => T): T {
    try {
      return look();
    } catch (error) {
      throw error instanceof NotLoaded && this.overdue.has(error.path)
        ? new Unavailable(error.path)
        : error;
    }
  }

  private patiently(source: DataSource): DataSource {
    return {
      formats: () => source.formats(),
      kindOf: path => this.unlessOverdue(() => source.kindOf(path)),
      list: folder => this.unlessOverdue(() => source.list(folder)),
      open: path => {
        const file = this.unlessOverdue(() => source.open(path));
        return { ...file, read: (start, end) => this.unlessOverdue(() => file.read(start, end)) };
      }
    };
  }

  private mountOf(path: string): Mount {
    const mount = this.mounts.find(each => each.owns(path));
    // Such as a folder above the server's root. It may well exist.
    if (!mount) throw new Unavailable(path);
    return mount;
  }
}
