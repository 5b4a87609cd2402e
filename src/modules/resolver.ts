/**
 * Finds modules in the order of the typing specification. A dotted name is found a name at a time:
 * each package gives the places in which the next name is looked for, so a stub package can lie
 * over the package that it describes, and a namespace package can span several folders.
 */
import { basename, dirname, joinPath } from '../base/paths';
import type { PythonEnvironment } from '../base/python';
import type { StdlibChange } from '../diagnostics/unseenPackages';
import { BORROWED_MODULES } from '../libraries/conventions';
import {
  archiveAround,
  STDLIB_ROOT,
  THIRD_PARTY_ROOT,
  unlessUnavailable,
  type FileSystem
} from './fileSystem';
import { entryIn, moduleNamesIn, type Entry } from './folderEntries';
import type { ModuleFile, ModuleOrigin, ModuleResolver, Resolution } from './moduleFile';
import { isAlwaysLoaded, lacksStubs, readVersions, type VersionRange } from './stdlib';

export interface ResolverOptions {
  readonly environment: PythonEnvironment;
  readonly minor: number;
  readonly projectFolders: readonly string[];
  readonly stdlibRoot?: string;
}

/** A folder in which to look for the next name. */
interface Place {
  readonly folder: string;
  readonly kind: 'project' | 'stdlib' | 'stub-package' | 'installed' | 'bundled';
  /** A `py.typed` file lies in it or above it. */
  readonly typed?: boolean;
  /** Complete stubs describe this package, so its own annotations do not count. */
  readonly hidden?: boolean;
}

type Hit = Entry & { readonly place: Place };

interface Located {
  readonly resolution: Resolution;
  /** Where its submodules are. */
  readonly places: readonly Place[];
  /** The `.py` file that runs. */
  readonly source?: string;
}

interface Search extends ResolverOptions {
  readonly files: FileSystem;
  readonly stdlibRoot: string;
  readonly located: Map<string, Located>;
  versions?: ReadonlyMap<string, VersionRange>;
}

const MISSING: Located = { resolution: 'missing', places: [] };
const UNKNOWN: Located = { resolution: 'unknown', places: [] };
/** Code that provides submodules which are in no folder. */
const MAKES_SUBMODULES =
  /\b__path__\s*(?:\+?=[^=]|\.(?:append|extend|insert))|sys\.modules\[.+\]\s*=[^=]|sys\.meta_path/;

export function createResolver(files: FileSystem, options: ResolverOptions): ModuleResolver {
  const stdlibRoot = options.stdlibRoot ?? STDLIB_ROOT;
  const search: Search = { ...options, files, stdlibRoot, located: new Map() };
  return {
    resolve: name => locate(search, name).resolution,
    submodules: packageName => submodules(search, packageName),
    stdlibChange: name => stdlibChange(search, name),
    sourceOf: file => (file.kind === 'source' ? file.path : locate(search, file.name).source)
  };
}

function locate(search: Search, name: string): Located {
  let located = search.located.get(name);
  if (!located) {
    const find = name.includes('.') ? locateSubmodule : locateTopLevel;
    located = unlessUnavailable(() => find(search, name)) ?? UNKNOWN;
    if (located === MISSING) located = editableNamespace(search, name) ?? MISSING;
    search.located.set(name, located);
  }
  return located;
}

/** An editable install of `corp.tools` gives `corp` too, though no folder holds it. */
function editableNamespace({ environment }: Search, name: string): Located | undefined {
  const part = Object.entries(environment.editable ?? {}).find(([key]) =>
    key.startsWith(`${name}.`)
  );
  if (!part) return undefined;
  const path = dirname(part[1]);
  const resolution = { name, path, kind: 'namespace', isPackage: true, origin: 'untyped' } as const;
  return { resolution, places: [] };
}

function locateTopLevel(search: Search, name: string): Located {
  const { files, environment } = search;
  if (name === '') return MISSING;
  const project: Hit[] = [];
  let lookedEverywhere = environment.searched;
  for (const folder of isAlwaysLoaded(name) ? [] : search.projectFolders) {
    // The standard library stays known while a folder of the project cannot be read.
    const place: Place = { folder, kind: 'project' };
    const hits = unlessUnavailable(() => [
      ...hitsIn(files, [place], `${name}-stubs`),
      ...hitsIn(files, [place], name)
    ]);
    lookedEverywhere &&= hits !== undefined && !isClosedArchive(files, folder);
    project.push(...(hits ?? []));
  }
  const own = project.find(isModule);
  if (own?.source) return choose(search, name, project);

  const stdlib = isInStdlib(search, name)
    ? hitsIn(files, [{ folder: search.stdlibRoot, kind: 'stdlib' }], name)
    : [];
  if (stdlib.length > 0) return choose(search, name, [...project.filter(isModule), ...stdlib]);
  if (!own && lacksStubs(name)) return UNKNOWN;

  const installed = (): Hit[] => [
    ...hitsIn(files, placesOf(environment.packageFolders, 'stub-package'), `${name}-stubs`),
    ...hitsIn(files, placesOf(environment.packageFolders, 'installed'), name),
    ...editableHits(search, name)
  ];
  const hits = [...project, ...(own ? (unlessUnavailable(installed) ?? []) : installed())];
  const located = choose(search, name, hits, [{ folder: THIRD_PARTY_ROOT, kind: 'bundled' }]);
  if (lookedEverywhere) return located;
  // A folder of data may share its name with a package that could not be looked for.
  const isEmpty = !hits.some(isModule) && !located.places.some(place => holdsCode(files, place));
  return located === MISSING || (isNamespace(located) && isEmpty) ? UNKNOWN : located;
}

function locateSubmodule(search: Search, name: string): Located {
  const dot = name.lastIndexOf('.');
  const [parent, last] = [locate(search, name.slice(0, dot)), name.slice(dot + 1)];
  if (parent.resolution === 'missing') return MISSING;
  const isStdlib = parent.resolution !== 'unknown' && parent.resolution.origin === 'stdlib';
  if (isStdlib && !isInStdlib(search, name)) return MISSING;
  const borrowed = borrowedModule(search, name);
  if (borrowed) return borrowed;

  // Bundled stubs under a namespace such as `google` count only for the parts that are installed.
  const isOptional = (place: Place): boolean => place.kind === 'bundled' && isNamespace(parent);
  const certain = parent.places.filter(place => !isOptional(place));
  const hits = [...hitsIn(search.files, certain, last), ...editableHits(search, name)].sort(
    (a, b) => rank(a) - rank(b)
  );
  const located = choose(search, name, hits, parent.places.filter(isOptional));
  if (located !== MISSING) return located;

  if (parent.resolution === 'unknown') return UNKNOWN;
  if (isStdlib) return MISSING;
  const mayBeInstalled = isNamespace(parent) || parent.resolution.origin !== 'project';
  if (mayBeInstalled && !search.environment.searched) return UNKNOWN;
  const source = parent.source && search.files.read(parent.source);
  return source && MAKES_SUBMODULES.test(source) ? UNKNOWN : MISSING;
}

function borrowedModule(search: Search, name: string): Located | undefined {
  const dot = name.indexOf('.', name.indexOf('.') + 1);
  const [head, rest] = dot < 0 ? [name, ''] : [name.slice(0, dot), name.slice(dot)];
  const lender = BORROWED_MODULES.get(head);
  if (!lender || typeof locate(search, lender.source).resolution === 'string') return undefined;
  if (lender.rival && locate(search, lender.rival) !== MISSING) return UNKNOWN;
  const located = locate(search, lender.source + rest);
  const { resolution } = located;
  return typeof resolution === 'string'
    ? located
    : { ...located, resolution: { ...resolution, name } };
}

/** Picks among all that one name may mean. `bundled` is asked only when nothing else has types. */
function choose(
  search: Search,
  name: string,
  found: readonly Hit[],
  bundled: readonly Place[] = []
): Located {
  const { files, environment } = search;
  let hits = found;
  const isInstalled = hits.some(hit => hit.place.kind === 'installed');
  const first = hits.find(isModule);
  const lacksTypes = !first || originOf(first, name) === 'untyped';
  if (lacksTypes && (isInstalled || !environment.searched)) {
    const stubs = hitsIn(files, bundled, name.slice(name.lastIndexOf('.') + 1));
    hits = [...hits, ...stubs].sort((a, b) => rank(a) - rank(b));
  }

  const chosen = hits.find(isModule);
  if (!chosen) {
    const places = hits.flatMap(hit => inside(hit));
    if (places.length === 0) return MISSING;
    const [path, origin] = [places[0].folder, originOf(hits[0], name)];
    return { resolution: { name, path, kind: 'namespace', isPackage: true, origin }, places };
  }

  // Stubs may leave out submodules, which are then looked for in the package that runs.
  const others = hits.filter(hit => hit !== chosen && /^(project|installed)$/.test(hit.place.kind));
  const runs = chosen.source || chosen.compiled ? undefined : (others.find(isModule) ?? others[0]);
  const places = [
    ...inside(chosen),
    ...(runs ? inside(runs, hasCompleteStubs(files, chosen)) : [])
  ];
  const path = chosen.place.hidden ? undefined : (chosen.stub ?? chosen.source);
  const resolution: Resolution = path ? moduleFile(name, path, chosen) : 'unknown';
  return { resolution, places, source: chosen.source ?? runs?.source };
}

function moduleFile(name: string, path: string, hit: Hit): ModuleFile {
  const kind = path === hit.stub ? 'stub' : 'source';
  return { name, path, kind, isPackage: hit.folder !== undefined, origin: originOf(hit, name) };
}

const RANKS = { project: 0, stdlib: 1, 'stub-package': 2, bundled: 3, installed: 4 } as const;

function rank(hit: Hit): number {
  return RANKS[hit.place.kind];
}

function originOf({ place, typed, stub, folder }: Hit, name: string): ModuleOrigin {
  if (place.kind === 'project' || place.kind === 'stdlib') return place.kind;
  // A lone module has nowhere to put `py.typed`, so a stub beside it is its promise.
  const isLoneStub = stub !== undefined && folder === undefined && !name.includes('.');
  return place.kind !== 'installed' || place.typed || typed || isLoneStub ? 'typed' : 'untyped';
}

function hasCompleteStubs(files: FileSystem, { place, folder, typed }: Hit): boolean {
  if (place.kind !== 'stub-package' || folder === undefined || !folder.endsWith('-stubs')) {
    return false;
  }
  return !(typed && files.read(`${folder}/py.typed`)?.includes('partial'));
}

/** The place of a package's submodules. */
function inside({ place, folder, typed }: Hit, hidden = false): Place[] {
  if (folder === undefined) return [];
  return [
    { folder, kind: place.kind, typed: place.typed || typed, hidden: place.hidden || hidden }
  ];
}

function isModule(hit: Hit): boolean {
  return hit.stub !== undefined || hit.source !== undefined || hit.compiled;
}

function isNamespace({ resolution }: Located): boolean {
  return typeof resolution === 'object' && resolution.kind === 'namespace';
}

/** A zip file on the path, where the host cannot look into one. */
function isClosedArchive(files: FileSystem, folder: string): boolean {
  const archive = archiveAround(folder);
  if (archive === undefined || files.list(archive)) return false;
  return unlessUnavailable(() => files.list(dirname(archive)))?.get(basename(archive)) === 'file';
}

function holdsCode(files: FileSystem, { folder }: Place): boolean {
  return moduleNamesIn(files, folder).length > 0;
}

function placesOf(folders: readonly string[], kind: Place['kind']): Place[] {
  return folders.map(folder => ({ folder, kind }));
}

function hitsIn(files: FileSystem, places: readonly Place[], name: string): Hit[] {
  return places.flatMap(place => {
    const entry = entryIn(files, place.folder, name);
    return entry ? [{ ...entry, place }] : [];
  });
}

function editableHits({ files, environment: { editable } }: Search, name: string): Hit[] {
  if (!editable || !Object.hasOwn(editable, name)) return [];
  const path = joinPath(editable[name]);
  return hitsIn(files, [{ folder: dirname(path), kind: 'installed' }], basename(path));
}

function stdlibRange(search: Search, name: string): VersionRange {
  search.versions ??= readVersions(search.files.read(`${search.stdlibRoot}/VERSIONS`) ?? '');
  return search.versions.get(name) ?? [0, Infinity];
}

function isInStdlib(search: Search, name: string): boolean {
  const [first, last] = stdlibRange(search, name);
  return first <= search.minor && search.minor <= last;
}

function stdlibChange(search: Search, name: string): StdlibChange | undefined {
  const [first, last] = stdlibRange(search, name);
  if (search.minor < first) return { change: 'added', version: `3.${first}` };
  return search.minor > last ? { change: 'removed', version: `3.${last + 1}` } : undefined;
}

function submodules(search: Search, packageName: string): string[] {
  const { files, environment } = search;
  const places: readonly Place[] = packageName
    ? locate(search, packageName).places
    : [
        ...placesOf(search.projectFolders, 'project'),
        ...placesOf([search.stdlibRoot], 'stdlib'),
        ...placesOf(environment.packageFolders, 'installed'),
        ...placesOf(environment.searched ? [] : [THIRD_PARTY_ROOT], 'bundled')
      ];
  const prefix = packageName && `${packageName}.`;
  const listed = places.flatMap(({ folder, kind }) =>
    (unlessUnavailable(() => moduleNamesIn(files, folder)) ?? []).filter(
      name => kind !== 'stdlib' || isInStdlib(search, prefix + name)
    )
  );
  const editable = Object.keys(environment.editable ?? {})
    .filter(name => name.startsWith(prefix))
    .map(name => name.slice(prefix.length).split('.')[0]);
  return [...new Set([...listed, ...editable])].sort();
}
