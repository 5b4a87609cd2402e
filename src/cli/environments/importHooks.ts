/**
 * Reads, as text, the import hooks of editable installs: those of setuptools, of the `editables`
 * library and of meson-python. In a kernel `environment.py` does the same, and one test holds both
 * to the same answers.
 */
import { isRecord } from '../../base/json';
import { isAbsolute, joinPath } from '../../base/paths';
import { orNothing, type Disk } from '../disk';
import { stringsIn } from './pythonStrings';

type Mapping = [module: string, path: string][];

/** The modules that a hook provides, each with its path without a suffix. */
export function mappedByHook(disk: Disk, folder: string, hook: string): Mapping {
  const text = disk.read(joinPath(folder, `${hook.replaceAll('.', '/')}.py`)) ?? '';
  if (text.includes('MesonpyMetaFinder')) {
    return stringsIn(text)
      .filter(isAbsolute)
      .flatMap(build => mesonModules(disk, build));
  }
  const strings = stringsIn(text.match(/^(MAPPING|F\.map_module\().*/gm)?.join('\n') ?? '');
  return strings.flatMap((path, at): Mapping =>
    at % 2 === 1 ? [[strings[at - 1], modulePath(joinPath(path))]] : []
  );
}

function mesonModules(disk: Disk, build: string): Mapping {
  const text = disk.read(joinPath(build, 'meson-info/intro-install_plan.json')) ?? '';
  const plan: unknown = orNothing(() => JSON.parse(text));
  const modules = new Map<string, string>();
  for (const [group, files] of Object.entries(isRecord(plan) ? plan : {})) {
    for (const [source, target] of Object.entries(isRecord(files) ? files : {})) {
      const destination = String(isRecord(target) && target.destination).replaceAll('\\', '/');
      const inside = /^\{py_p(?:ure|lat)lib\}\/(.+)/.exec(destination)?.[1];
      if (inside && (group === 'install_subdirs' || /\.(py|so|pyd)$/.test(inside))) {
        modules.set(modulePath(inside).replaceAll('/', '.'), modulePath(joinPath(source)));
      }
    }
  }
  // The plan lists every file, and most of them lie in their package's folder.
  return [...modules].filter(([name, path]) => {
    const dot = name.lastIndexOf('.');
    return dot < 0 || path !== `${modules.get(name.slice(0, dot))}/${name.slice(dot + 1)}`;
  });
}

function modulePath(file: string): string {
  return file.replace(/(\/__init__)?(\.py|(\.[\w-]+)?\.(so|pyd))$/, '');
}
