/** The import path that a normal start of Python would give, with `.pth` files read and not run. */
import { isAbsolute, joinPath } from '../../base/paths';
import type { PythonEnvironment } from '../../base/python';
import { realPath, type Disk } from '../disk';
import { mappedByHook } from './importHooks';
import type { Installation } from './interpreter';
import { stringsIn } from './pythonStrings';

/** `pythonPath` has the folders of `PYTHONPATH`. */
export function environmentOf(
  disk: Disk,
  { executable, minor, platform, siteFolders }: Installation,
  pythonPath: readonly string[]
): PythonEnvironment {
  const entries = new Set(pythonPath);
  const editable = new Map<string, string>();
  const visited = new Set<string>();

  function addHook(folder: string, hook: string): void {
    for (const [name, path] of mappedByHook(disk, folder, hook)) {
      if (!editable.has(name)) editable.set(name, path);
    }
  }

  function addCode(folder: string, line: string): void {
    addHook(folder, /^import\s+([\w.]*)/.exec(line)![1]);
    const paths = stringsIn(line)
      .filter(isAbsolute)
      .map(path => joinPath(path));
    if (line.includes('addsitedir')) paths.forEach(addSite);
    else if (line.includes('sys.path.')) paths.forEach(path => entries.add(path));
  }

  function addSite(folder: string): void {
    if (visited.size === visited.add(realPath(folder)).size) return;
    entries.add(folder);
    const names = [...(disk.list(folder)?.keys() ?? [])];
    for (const name of names.filter(name => /^[^.].*\.(pth|start)$/.test(name)).sort()) {
      for (const line of (disk.read(joinPath(folder, name)) ?? '').split(/\s*[\r\n]/)) {
        if (/^\s*(#|$)/.test(line)) continue;
        if (name.endsWith('.start')) addHook(folder, line.split(':')[0].trim());
        else if (/^import\s/.test(line)) addCode(folder, line);
        else entries.add(joinPath(folder, line.trimEnd()));
      }
    }
  }

  siteFolders.forEach(addSite);
  return {
    label: executable,
    minor,
    platform,
    packageFolders: [...entries].filter(entry => disk.list(entry)),
    editable: Object.fromEntries(editable),
    searched: true
  };
}
