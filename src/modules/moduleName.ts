/** The dotted name under which a file is imported. */
import { ancestors, basename, dirname, pathWithin } from '../base/paths';
import { unlessUnavailable, type FileSystem } from './fileSystem';

export interface ModuleName {
  readonly name: string;
  /** The folder from which the file's own imports start. */
  readonly root: string;
  /** Where `name` starts, if that is higher: a folder without `__init__.py` lies inside a package. */
  readonly outerRoot?: string;
}

/** As in mypy, a name starts at the nearest of `bases`, else above the highest `__init__.py`. */
export function moduleNameOf(
  files: FileSystem,
  path: string,
  bases: readonly string[] = []
): ModuleName {
  const above = ancestors(dirname(path));
  const named = above.slice(
    0,
    above.findIndex(folder => !isImportable(folder))
  );
  const nameFrom = (root: string): string => {
    const parts = pathWithin(root, path.replace(/\.[^./]*$/, ''))!.split('/');
    if (parts.length > 1 && parts.at(-1) === '__init__') parts.pop();
    return parts.map(part => part.replace(/-stubs$/, '')).join('.');
  };
  const base = above.slice(0, named.length + 1).find(folder => bases.includes(folder));
  if (base !== undefined) return { name: nameFrom(base), root: base };

  const arePackages = named.map(folder => holdsInit(files, folder));
  const root = above[[...arePackages, false].indexOf(false)];
  const outer = above[arePackages.lastIndexOf(true) + 1];
  return { name: nameFrom(outer), root, outerRoot: outer === root ? undefined : outer };
}

function isImportable(folder: string): boolean {
  return folder !== dirname(folder) && /^\p{ID_Continue}+(-stubs)?$/u.test(basename(folder));
}

function holdsInit(files: FileSystem, folder: string): boolean {
  const entries = unlessUnavailable(() => files.list(folder));
  return (entries?.get('__init__.py') ?? entries?.get('__init__.pyi')) === 'file';
}
