/** A zip file on the import path, such as Spark's, as a tree of folders. */
import type * as Fflate from 'fflate';
import { MAX_ARCHIVED_FILE_BYTES } from '../base/limits';

export interface Archive {
  /** By path within the archive; its top is `''`. */
  readonly folders: ReadonlyMap<string, ReadonlyMap<string, 'file' | 'folder'>>;
  read(path: string): Uint8Array | undefined;
}

/** Throws if the archive is damaged, and so does `read`. */
export function openArchive(bytes: Uint8Array): Archive {
  // Few environments have an archive, and the package builds its tables as it loads.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { unzipSync } = require('fflate') as typeof Fflate;
  const folders = new Map<string, Map<string, 'file' | 'folder'>>();
  const note = (path: string): void => {
    const names = path.split('/');
    names.forEach((name, depth) => {
      const parent = names.slice(0, depth).join('/');
      if (!folders.has(parent)) folders.set(parent, new Map());
      if (name) folders.get(parent)!.set(name, depth === names.length - 1 ? 'file' : 'folder');
    });
  };
  unzipSync(bytes, { filter: ({ name }) => (note(name), false) });
  return {
    folders,
    read: path =>
      unzipSync(bytes, {
        filter: ({ name, originalSize }) => name === path && originalSize <= MAX_ARCHIVED_FILE_BYTES
      })[path]
  };
}
