import { NotLoaded, type FileSystem } from '../../src/modules/fileSystem';
import type { Document } from '../../src/program/api';

/**
 * Files as the browser has them. A path is there only once a `NotLoaded` for it has come out of
 * `step`, so the checker may swallow none.
 */
export function lateFiles(files: FileSystem) {
  const loaded = new Set<string>();
  const demand = (need: 'list' | 'read', path: string) => {
    if (!loaded.has(need + path)) throw new NotLoaded(need, path);
    return path;
  };
  const late: FileSystem = {
    list: folder => files.list(demand('list', folder)),
    read: path => files.read(demand('read', path))
  };
  const step = (document: Document) => {
    try {
      return document.step();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      loaded.add(error.need + error.path);
      return true;
    }
  };
  return { files: late, step, loaded };
}
