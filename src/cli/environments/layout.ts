/** What `pyvenv.cfg` and the folders of an installation say of it, with nothing run. */
import { homedir } from 'node:os';
import * as path from 'node:path';
import { basename, dirname, joinPath } from '../../base/paths';
import { absolute, realPath, type Disk } from '../disk';
import { inEnvironment, IS_WINDOWS, type Installation } from './interpreter';

export interface Layout extends Installation {
  /** The interpreter could say no more: this is a virtual environment that sees only itself. */
  readonly isExact: boolean;
}

/** `place` is an interpreter, or the folder of an environment. */
export function readLayout(disk: Disk, place: string): Layout | undefined {
  const kind = disk.kindOf(place);
  // A link to an interpreter that is gone still has its environment around it.
  const prefix = kind === 'folder' ? place : prefixOf(place);
  const executable = kind === 'folder' ? inEnvironment(place)[0] : path.resolve(place);
  const settings = disk.read(joinPath(prefix, 'pyvenv.cfg'));
  if (settings !== undefined) return virtualLayout(disk, prefix, executable, settings);
  if (!kind) return undefined;

  const real = realPath(executable);
  const minor = minorIn(basename(real)) ?? soleMinor(disk, prefix);
  const siteFolders = systemFolders(disk, kind === 'folder' ? place : prefixOf(real), minor);
  if (siteFolders.length === 0) return undefined;
  return { executable, minor, platform: process.platform, siteFolders, isExact: false };
}

/** The folder of the installation that an interpreter, or a script beside it, belongs to. */
export function prefixOf(executable: string): string {
  const folder = dirname(absolute(executable));
  return /^(bin|Scripts)$/i.test(basename(folder)) ? dirname(folder) : folder;
}

function virtualLayout(
  disk: Disk,
  prefix: string,
  executable: string,
  settings: string
): Layout | undefined {
  const setting = (name: string): string =>
    new RegExp(`^[ \\t]*${name}[ \\t]*=(.*)`, 'im').exec(settings)?.[1].trim() ?? '';
  const minor = minorIn(setting('version(?:_info)?')) ?? soleMinor(disk, prefix);
  const siteFolders = siteFoldersIn(disk, prefix, minor);
  if (siteFolders.length === 0) return undefined;
  const isolated = setting('include-system-site-packages').toLowerCase() === 'false';
  if (!isolated && setting('home')) {
    const base = prefixOf(realPath(joinPath(prefix, setting('home'), 'python3')));
    siteFolders.push(...systemFolders(disk, base, minor));
  }
  return { executable, minor, platform: process.platform, siteFolders, isExact: isolated };
}

function minorIn(text: string): number | undefined {
  const minor = /^(?:python|pypy)?3\.?(\d{1,2})/i.exec(text)?.[1];
  return minor === undefined ? undefined : Number(minor);
}

/** By `lib/python3.12`, or on Windows `python312.dll`. conda adds a link called `python3.1`. */
function soleMinor(disk: Disk, prefix: string): number | undefined {
  const minors = [joinPath(prefix, 'lib'), prefix]
    .flatMap(folder => [...(disk.list(folder)?.keys() ?? [])])
    .filter(name => /^(python|pypy)/i.test(name))
    .flatMap(name => minorIn(name) ?? []);
  return minors.length > 0 ? Math.max(...minors) : undefined;
}

function siteFoldersIn(disk: Disk, prefix: string, minor: number | undefined): string[] {
  const versions = [`python3.${minor}`, `python3.${minor}t`, `pypy3.${minor}`];
  return [
    // Debian and Fedora keep what pip installs under `local`.
    ...['local/lib64', 'local/lib', 'lib64', 'lib'].flatMap(lib =>
      versions.flatMap(version =>
        ['site-packages', 'dist-packages'].map(last => `${lib}/${version}/${last}`)
      )
    ),
    'lib/python3/dist-packages',
    'Lib/site-packages'
  ]
    .map(folder => joinPath(prefix, folder))
    .filter(folder => disk.kindOf(folder) === 'folder')
    .filter(folder => !folder.includes('/lib64/') || realPath(folder).includes('/lib64/'));
}

/** Those of an installation that is not virtual, after the user's own. */
function systemFolders(disk: Disk, prefix: string, minor: number | undefined): string[] {
  const own = siteFoldersIn(disk, prefix, minor);
  const { PYTHONNOUSERSITE, PYTHONUSERBASE, APPDATA = '' } = process.env;
  if (own.length === 0 || PYTHONNOUSERSITE) return own;
  const users = IS_WINDOWS
    ? [path.join(PYTHONUSERBASE || path.join(APPDATA, 'Python'), `Python3${minor}`)]
    : [
        path.join(PYTHONUSERBASE || path.join(homedir(), '.local'), `lib/python3.${minor}`),
        path.join(homedir(), `Library/Python/3.${minor}/lib/python`)
      ];
  return [...users.map(folder => absolute(path.join(folder, 'site-packages'))), ...own];
}
