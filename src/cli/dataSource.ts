/** Data files on the real disk. Only the bytes that are asked for are read. */
import * as fs from 'node:fs';
import type { ByteFile } from '../data/bytes';
import type { Formats } from '../data/dataFiles';
import { Unavailable } from '../modules/fileSystem';

/** Nothing if it is certainly not there, and not merely out of reach. */
export function dataKindOf(path: string): 'file' | 'folder' | undefined {
  const stat = orUnavailable(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  return stat && (stat.isDirectory() ? 'folder' : 'file');
}

export function openData(path: string): ByteFile {
  const stat = orUnavailable(path, () => fs.statSync(path));
  // Reading a pipe or a device might never end.
  if (!stat.isFile()) throw new Unavailable(path);
  return {
    size: stat.size,
    read(start, end) {
      const bytes = new Uint8Array(end - start);
      const descriptor = orUnavailable(path, () => fs.openSync(path, 'r'));
      try {
        for (let at = 0, count = 0; at < bytes.length; at += count) {
          const rest = bytes.subarray(at);
          count = orUnavailable(path, () =>
            fs.readSync(descriptor, rest, 0, rest.length, start + at)
          );
          if (count === 0) throw new Unavailable(path);
        }
        return bytes;
      } finally {
        fs.closeSync(descriptor);
      }
    }
  };
}

/** Most runs read no data, and need not wait for the formats' libraries to start. */
export function loadFormats(): Formats {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('../data/formats') as Formats;
}

function orUnavailable<T>(path: string, look: () => T): T {
  try {
    return look();
  } catch {
    throw new Unavailable(path);
  }
}
