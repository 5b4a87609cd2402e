/** The real file system, which remembers what it was asked so that `--watch` can see changes. */
import * as fs from 'node:fs';
import * as nodePath from 'node:path';
import { decodeText } from '../base/decode';
import { MAX_FILE_BYTES } from '../base/limits';
import { archiveAround, type FileSystem } from '../modules/fileSystem';
import { openArchive, type Archive } from './archive';
import { dataKindOf, loadFormats, openData } from './dataSource';
import { causeOf, Refusal } from './refusal';

type Kind = 'file' | 'folder';

const MAY_MATTER = /\.(ipynb|pyi?|q?md|so|pyd|typed|pth|start|gitignore)$/i;

export interface Disk extends FileSystem {
  kindOf(path: string): Kind | undefined;
  /** Like `read`, but throws a `Refusal` with the cause. */
  readOrRefuse(path: string): string;
  bytesOrRefuse(path: string): Uint8Array;
  /** From now on the path has these bytes, whatever the real file holds. */
  standIn(path: string, bytes: Uint8Array): void;
  hasStandIn(path: string): boolean;
  /** The paths that have changed since they were looked at, or since the last call. */
  takeChanges(): string[];
  /** Whether the path was looked at as a data file and in no other way. */
  isOnlyData(path: string): boolean;
}

/** An absolute path in the form of the `FileSystem`. */
export function absolute(path: string): string {
  return nodePath.resolve(path).replaceAll(nodePath.sep, '/');
}

/** The same with symbolic links followed, as far as the path exists. */
export function realPath(path: string): string {
  const whole = nodePath.resolve(path);
  const real = orNothing(() => fs.realpathSync.native(whole));
  const above = nodePath.dirname(whole);
  if (real !== undefined || above === whole) return absolute(real ?? whole);
  return absolute(nodePath.join(realPath(above), nodePath.basename(whole)));
}

/** The entries of a variable such as `PYTHONPATH`. */
export function foldersIn(list = ''): string[] {
  return list.split(nodePath.delimiter).filter(Boolean).map(absolute);
}

export function relative(folder: string, path: string): string {
  return nodePath.relative(folder, path).replaceAll(nodePath.sep, '/');
}

export function createDisk(tracksChanges: boolean): Disk {
  const listings = new Map<string, Map<string, Kind> | undefined>();
  const stamps = new Map<string, string>();
  const onlyData = new Set<string>();
  const note = (path: string, asData = false): void => {
    if (!asData) onlyData.delete(path);
    else if (tracksChanges && !stamps.has(path)) onlyData.add(path);
    if (tracksChanges && !stamps.has(path)) stamps.set(path, stampOf(path));
  };
  const archives = new Map<string, Archive | undefined>();
  /** The zip file that a path is or lies in, and the rest of the path. */
  const archived = (path: string): [Archive | undefined, string] => {
    const file = archiveAround(path);
    if (file === undefined) return [undefined, path];
    note(file);
    if (!archives.has(file))
      archives.set(
        file,
        orNothing(() => openArchive(readBytes(file)))
      );
    return [archives.get(file), path.slice(file.length + 1)];
  };
  const standIns = new Map<string, Uint8Array>();
  const bytesOrRefuse = (path: string): Uint8Array => {
    note(path);
    const [archive, inner] = archived(path);
    return standIns.get(path) ?? archive?.read(inner) ?? readBytes(path);
  };
  const readOrRefuse = (path: string): string => decodeText(bytesOrRefuse(path), path);
  return {
    readOrRefuse,
    bytesOrRefuse,
    standIn: (path, bytes) => void standIns.set(path, bytes),
    hasStandIn: path => standIns.has(path),
    read: path => orNothing(() => readOrRefuse(path)),
    kindOf: path => (note(path), standIns.has(path) ? 'file' : kindOf(path)),
    list(folder) {
      const [archive, inner] = archived(folder);
      if (archive) return archive.folders.get(inner);
      note(folder);
      if (!listings.has(folder))
        listings.set(
          folder,
          orNothing(() => listFolder(folder))
        );
      return listings.get(folder);
    },
    data: {
      kindOf: path => (note(path, true), dataKindOf(path)),
      list: folder => orNothing(() => listFolder(folder)),
      open: openData,
      formats: loadFormats
    },
    isOnlyData: path => onlyData.has(path),
    takeChanges() {
      const changed = [...stamps.keys()].filter(path => stampOf(path) !== stamps.get(path));
      for (const path of changed) stamps.set(path, stampOf(path));
      if (changed.length > 0) for (const kept of [listings, archives]) kept.clear();
      return changed;
    }
  };
}

export function orNothing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function statOf(path: string): fs.Stats | undefined {
  return orNothing(() => fs.statSync(path, { throwIfNoEntry: false }));
}

function kindOf(path: string): Kind | undefined {
  const stat = statOf(path);
  return stat && (stat.isDirectory() ? 'folder' : 'file');
}

/** A folder counts as changed only by what could be code, so a log written into it starts no pass. */
function stampOf(path: string): string {
  const stat = statOf(path);
  if (stat?.isDirectory()) {
    const entries = [...(orNothing(() => listFolder(path)) ?? [])];
    return `/${entries.filter(([name, kind]) => kind === 'folder' || MAY_MATTER.test(name))}`;
  }
  return stat ? `${stat.ino} ${stat.ctimeMs} ${stat.size}` : '';
}

function listFolder(folder: string): Map<string, Kind> {
  const listing = new Map<string, Kind>();
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const isFolder = entry.isSymbolicLink()
      ? kindOf(`${folder}/${entry.name}`) === 'folder'
      : entry.isDirectory();
    listing.set(entry.name, isFolder ? 'folder' : 'file');
  }
  return listing;
}

function readBytes(path: string): Uint8Array {
  try {
    const stat = fs.statSync(path);
    // Reading a pipe or a device might never end.
    if (!stat.isFile()) throw new Error('it is not a regular file');
    if (stat.size > MAX_FILE_BYTES) {
      throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
    }
    return fs.readFileSync(path);
  } catch (error) {
    throw new Refusal(`cannot read the file: ${causeOf(error)}`);
  }
}
