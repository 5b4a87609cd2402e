import { NotLoaded, type FileSystem } from '../../src/modules/fileSystem';
import type { Document } from '../../src/program/api';

/**
 * Files as the browser has them. A path is there only once a `NotLoaded` for it has come out of
 * `step`, so the checker may swallow none.
 */
export function lateFiles(files: FileSystem) {
  const loaded = new Set<string>();
  const demand = (need: NotLoaded['need'], path: string) => {
    if (!loaded.has(need + path)) throw new NotLoaded(need, path);
    return path;
  };
  const { data } = files;
  const late: FileSystem = {
    list: folder => files.list(demand('list', folder)),
    read: path => files.read(demand('read', path)),
    data: data && {
      kindOf: path => data.kindOf(demand('list', path)),
      list: folder => data.list(demand('list', folder)),
      open: path => data.open(demand('bytes', path)),
      formats: () => (demand('formats', ''), data.formats())
    }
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
