/** Gives the models the source of installed modules. */
import type { Importer } from '../declarations/home';
import type { Installed } from '../models/installed';
import { unlessUnavailable, type FileSystem } from '../modules/fileSystem';
import type { Stmt } from '../syntax/ast';
import { parseLibrary } from '../syntax/parse';

export function installedSources(
  importer: Importer,
  files: FileSystem,
  packageFolders: readonly string[]
): Installed {
  const sources = new Map<string, readonly Stmt[] | undefined>();
  const pathOf = (name: string): string | undefined => {
    const [top, ...inner] = name.split('.');
    const site = packageFolders.find(folder => files.list(folder)?.get(top) === 'folder');
    if (site === undefined) return undefined;
    const parts = [site, top, ...inner];
    const last = parts.pop()!;
    const entries = files.list(parts.join('/'));
    if (entries?.has(`${last}.py`)) return [...parts, `${last}.py`].join('/');
    return entries?.get(last) === 'folder' ? [...parts, last, '__init__.py'].join('/') : undefined;
  };
  return {
    module(name) {
      const found = importer.find(name);
      return typeof found === 'string' ? undefined : found;
    },
    source(name) {
      if (sources.has(name)) return sources.get(name);
      return unlessUnavailable(() => {
        const path = pathOf(name);
        const text = path && files.read(path);
        sources.set(name, text ? parseLibrary(text) : undefined);
        return sources.get(name);
      });
    }
  };
}
