/** Texts that take the place of files: what an editor holds unsaved, or what `%%writefile` writes. */
import type { FileSystem } from '../modules/fileSystem';

export class Drafts {
  /** Grows with each change. */
  revision = 0;
  private readonly texts = new Map<string, string>();
  private readonly changedAt = new Map<string, number>();

  set(path: string, text: string | undefined): void {
    if (this.texts.get(path) === text) return;
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
    this.changedAt.set(path, ++this.revision);
  }

  /** Withdraws a text, unless another has taken its place. */
  withdraw(path: string, text: string): void {
    if (this.texts.get(path) === text) this.set(path, undefined);
  }

  changedSince(revision: number): string[] {
    if (revision === this.revision) return [];
    return [...this.changedAt].filter(([, at]) => at > revision).map(([path]) => path);
  }

  over(files: FileSystem): FileSystem {
    return {
      read: path => this.texts.get(path) ?? files.read(path),
      list: folder => files.list(folder)
    };
  }
}

/** Lists files that are not on the disk too. */
export function withListed(files: FileSystem, paths: readonly string[]): FileSystem {
  return {
    read: path => files.read(path),
    list(folder) {
      const prefix = folder.endsWith('/') ? folder : `${folder}/`;
      const added = paths
        .filter(path => path.startsWith(prefix))
        .map(path => path.slice(prefix.length).split('/'));
      const entries = files.list(folder);
      if (!added.length) return entries;
      return new Map([
        ...(entries ?? []),
        ...added.map(([name, ...rest]) => [name, rest.length ? 'folder' : 'file'] as const)
      ]);
    }
  };
}
