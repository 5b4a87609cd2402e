// Rejects an import that breaks the order of the layers in src/, import cycles, and a library's name in the core.
// Usage: node scripts/check-imports.mjs [FOLDER]   (default: src)
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

import { transformSync } from 'esbuild';
import ts from 'typescript';

const LAYERS =
  `base data diagnostics syntax config binding modules notebooks types relations models libraries
  declarations inference checks program ide scheduler protocol worker cli lab`.split(/\s+/);
/** These run on the page's thread, where no code of the checker belongs. */
const ONLY = { protocol: ['base', 'diagnostics'], lab: ['base', 'diagnostics', 'protocol'] };
/** The core runs in a worker and in Node alike, so each platform's modules have one home. */
const HOMES = [
  [/^node:/, 'cli'],
  [/^@(jupyter|jupyterlab|lumino|codemirror)\//, 'lab']
];

/** The browser downloads this only for a notebook that reads data. */
const ON_DEMAND = 'data/formats/';

/** All that the core may know of the libraries. The first is plain data, which any layer may read. */
const LIBRARY_DOORS = ['libraries/conventions.ts', 'libraries/registry.ts'];
/** The other two hold examples for people to read, and the names of docstring styles. */
const MAY_NAME_LIBRARIES = /^(libraries|diagnostics\/catalogue|lab\/docstrings)\//;

const root = process.argv[2] ?? 'src';
const files = fs
  .readdirSync(root, { recursive: true })
  .map(name => name.replaceAll(path.sep, '/'))
  .filter(name => name.endsWith('.ts'));

/** Each import's specifier, and whether it is still there at run time. */
function importsOf(file) {
  const text = fs.readFileSync(path.join(root, file), 'utf8');
  const names = source => ts.preProcessFile(source).importedFiles.map(each => each.fileName);
  const kept = new Set(names(transformSync(text, { loader: 'ts' }).code));
  return names(text).map(specifier => ({ specifier, atRunTime: kept.has(specifier) }));
}

/** The libraries with a folder that the file's code names, comments aside. */
function librariesNamedIn(file) {
  const { code } = transformSync(fs.readFileSync(path.join(root, file), 'utf8'), {
    loader: 'ts',
    minifyWhitespace: true
  });
  const folders = new Set(
    files.flatMap(name => /^libraries\/(\w+)\/index\.ts$/.exec(name)?.[1] ?? [])
  );
  folders.delete('python');
  // As the start of a text or of a pattern, which is how a full name is tested for.
  return [...folders].filter(name => new RegExp(`["'\`^(|/]${name}["'\`.\\\\|)]`).test(code));
}

const problems = [];
const graph = new Map(files.map(file => [file, []]));
for (const file of files) {
  const layer = file.split('/')[0];
  if (!LAYERS.includes(layer)) problems.push(`${file} is in no layer`);
  for (const name of MAY_NAME_LIBRARIES.test(file) ? [] : librariesNamedIn(file))
    problems.push(`${file} names ${name}, which only src/libraries may`);
  const allowed = [layer, ...(ONLY[layer] ?? LAYERS.slice(0, LAYERS.indexOf(layer)))];
  for (const { specifier, atRunTime } of importsOf(file)) {
    const home = HOMES.find(([pattern]) => pattern.test(specifier))?.[1] ?? layer;
    if (home !== layer) problems.push(`${file} imports ${specifier}, which only ${home} may`);
    if (!specifier.startsWith('.')) continue;
    const stem = path.posix.join(path.posix.dirname(file), specifier);
    const target = [`${stem}.ts`, `${stem}/index.ts`].find(name => graph.has(name));
    if (!target) continue;
    if (target.startsWith('libraries/') && layer !== 'libraries' && !LIBRARY_DOORS.includes(target))
      problems.push(`${file} imports ${target}, and not the registry`);
    if (!allowed.includes(target.split('/')[0]) && target !== LIBRARY_DOORS[0]) {
      problems.push(`${file} imports ${target}, against the order of the layers`);
    }
    if (atRunTime && target.startsWith(ON_DEMAND) && !file.startsWith(ON_DEMAND)) {
      if (layer !== 'cli') problems.push(`${file} imports ${target}, which is loaded on demand`);
    }
    graph.get(file).push(target);
  }
}

const finished = new Set();
function findCycles(file, trail) {
  if (trail.includes(file)) {
    problems.push(`Import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
  } else if (!finished.has(file)) {
    for (const next of new Set(graph.get(file))) findCycles(next, [...trail, file]);
    finished.add(file);
  }
}
for (const file of files) findCycles(file, []);

console.log(problems.join('\n') || `The imports of ${files.length} files are in order.`);
process.exitCode = problems.length > 0 ? 1 : 0;
