/** The imports that an undefined name most likely lacks. */
import { wordSet } from '../../base/words';
import { CUSTOMARY_ALIASES, PACKAGE_NAMES } from '../../libraries/conventions';
import type { View } from '../view';
import type { WantedImport } from './imports';

/** Where names are looked for, most likely first. Reading a whole environment would take too long. */
const STANDARD_MODULES = wordSet(`
  pathlib collections typing dataclasses datetime enum functools itertools math abc decimal
  fractions copy pprint contextlib io statistics`);

/** `dotted` are the attributes that follow the name, as they would a module. */
export function missingImports(
  view: View,
  name: string,
  dotted: readonly string[]
): WantedImport[] {
  const { project } = view;
  const aliased = CUSTOMARY_ALIASES.get(name);
  if (aliased) return [{ module: aliased, alias: name }];
  const exports = (module: string): boolean => {
    const found = project.find(module);
    return typeof found === 'object' && found.starNames().names.has(name);
  };
  const members = [
    ...[...STANDARD_MODULES].filter(exports),
    ...PACKAGE_NAMES.filter(
      ([module, names]) =>
        wordSet(names).has(name) && project.resolver.resolve(module) !== 'missing'
    ).map(([module]) => module),
    // Many a module has a function of its own name: `time`, `glob`.
    ...[...importedFrom(view), name].filter(exports)
  ];
  const file = project.resolver.resolve(name);
  const isModule = typeof file === 'object' && file.kind !== 'namespace';
  const modules = isModule ? [{ module: moduleToImport(view, name, dotted) }] : [];
  const named = [...new Set(members)].map(module => ({ module, name }));
  return dotted.length ? [...modules, ...named] : [...named, ...modules];
}

/** `import urllib` is not enough for `urllib.request.urlopen`, while `import os` is for `os.path`. */
function moduleToImport(view: View, module: string, [next, ...rest]: readonly string[]): string {
  const found = view.project.find(module);
  const isSubmodule =
    next && typeof view.project.resolver.resolve(`${module}.${next}`) === 'object';
  return isSubmodule && typeof found === 'object' && !found.exportOf(next)
    ? moduleToImport(view, `${module}.${next}`, rest)
    : module;
}

/** The modules that the document already takes names from. */
function importedFrom({ document }: View): string[] {
  return document
    .cellTexts()
    .flatMap(({ text }) => [...text.matchAll(/^from (\w[\w.]*) import/gm)].map(match => match[1]));
}
