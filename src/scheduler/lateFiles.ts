/**
 * The checker's file system where files arrive late. It joins the sources, and decides how long a
 * check waits for a file: not at all if its source says that it will be long, and otherwise only
 * so long. The check then goes on without the file, and runs again when it has come.
 */
import { LATE_FILE_PATIENCE_MS } from '../base/limits';
import { type FileSystem, NotLoaded, Unavailable } from '../modules/fileSystem';
import type { FileSource, Listing, Reader } from './fileSource';

export type Scope = 'project' | 'all';

export interface Mount {
  readonly owns: (path: string) => boolean;
  readonly source: FileSource;
  /** What to forget when a file comes late. Without it, the source is always waited for. */
  readonly scope?: Scope;
}

export class LateFiles implements FileSystem {
  private readonly loading = new Map<string, Promise<void>>();
  private readonly overdue = new Set<string>();

  constructor(
    private readonly mounts: readonly Mount[],
    private readonly changed: (scope: Scope) => void
  ) {}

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
    const { source, scope } = this.mountOf(miss.path);
    if (!scope) return source.load(miss, reader, () => undefined);
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        this.overdue.add(miss.path);
        resolve();
      };
      const timer = setTimeout(stopWaiting, LATE_FILE_PATIENCE_MS);
      void source
        .load(miss, reader, stopWaiting)
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(timer);
          if (this.overdue.delete(miss.path)) this.changed(scope);
        });
    });
  }

  private look<T>(path: string, look: (source: FileSource) => T): T {
    try {
      return look(this.mountOf(path).source);
    } catch (error) {
      throw error instanceof NotLoaded && this.overdue.has(error.path)
        ? new Unavailable(path)
        : error;
    }
  }

  private mountOf(path: string): Mount {
    const mount = this.mounts.find(each => each.owns(path));
    // Such as a folder above the server's root. It may well exist.
    if (!mount) throw new Unavailable(path);
    return mount;
  }
}
