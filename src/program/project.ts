/** The user's own files as one document sees them, on top of a shared `Library`. */
import { ancestors, basename, dirname, joinPath } from '../base/paths';
import { bindModule } from '../binding/binder';
import type { Declaration, Importer, Module } from '../declarations/home';
import type { Surroundings } from '../declarations/module';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import type { Installed } from '../models/installed';
import { Unavailable, type FileSystem } from '../modules/fileSystem';
import type { ModuleFile, ModuleResolver } from '../modules/moduleFile';
import { codeCellsOf } from '../modules/notebookFile';
import { createResolver } from '../modules/resolver';
import { unseenPackage } from '../modules/unseen';
import type { ParsedSource, Stmt } from '../syntax/ast';
import { parseCell, parseModule } from '../syntax/parse';
import type { ParsedText } from '../syntax/reparse';
import { useLibrary } from '../types/wellKnown';
import { ProjectData, type DataMemory } from './dataFiles';
import { Drafts, withListed } from './drafts';
import type { TextOf } from './fingerprints';
import { readIfAvailable, type Library } from './library';
import { OwnModule } from './ownModule';
import type { SearchPaths } from './searchPaths';
import { Topics } from './topics';

export interface ProjectOptions extends SearchPaths {
  /** Texts that take the place of files for this project alone: what `%%writefile` writes, or a scratch copy's text. */
  readonly written: ReadonlyMap<string, string>;
  readonly skipsImport: (name: string) => boolean;
  /** Absent where data files are not to be read. */
  readonly dataMemory?: DataMemory;
}

/** A module that may be checked. */
export type CheckedModule = Pick<OwnModule, 'module' | 'scope' | 'source' | 'importsRevision'>;

export class Project implements Importer {
  readonly resolver: ModuleResolver;
  readonly files: FileSystem;
  readonly surroundings: Surroundings;
  readonly topics = new Topics();
  readonly data: ProjectData | undefined;
  readonly textOf: TextOf = home => {
    const own = this.modules.get(home.path);
    return own?.module === home ? own.source.text : '';
  };
  private readonly written = new Drafts();
  /** The revisions of `drafts` and `written` that the modules are up to date with. */
  private seen: readonly [drafts: number, written: number];
  private readonly modules = new Map<string, OwnModule | undefined>();
  private platformStubs: Module[] | undefined;

  constructor(
    files: FileSystem,
    private readonly drafts: Drafts,
    readonly library: Library,
    private readonly options: ProjectOptions
  ) {
    const { environment, target } = library;
    const edited = drafts.over(files);
    const paths = [...options.written.keys()];
    this.files = paths.length ? withListed(this.written.over(edited), paths) : edited;
    const { dataMemory } = options;
    this.data =
      files.data && dataMemory && new ProjectData(files.data, dataMemory, this.topics, paths);
    this.write(options.written);
    this.seen = [drafts.revision, this.written.revision];
    this.resolver = createResolver(this.files, {
      environment,
      minor: target.minor,
      projectFolders: options.folders,
      stdlibRoot: library.stdlibRoot
    });
    this.surroundings = this.surroundingsOf(() => undefined);
  }

  get installed(): Installed {
    return this.library.installed;
  }

  /** `used` is told of each module that is found. */
  private surroundingsOf(used: (module: Module) => void): Surroundings {
    const { surroundings } = this.library;
    const noted = <T extends Module | string | undefined>(found: T): T => {
      if (typeof found === 'object') used(found);
      return found;
    };
    return {
      ...surroundings,
      importer: {
        installed: this.installed,
        find: name => noted(this.find(name)),
        run: path => noted(this.run(path)),
        unseenPackage: name => this.unseenPackage(name),
        moduleNames: () => this.moduleNames()
      },
      builtin: name =>
        surroundings.builtin(name) ??
        this.platformModules()
          .map(module => noted(module).exportOf(name))
          .find(Boolean),
      submodulesOf: name => this.resolver.submodules(name)
    };
  }

  /** New texts for the paths that the project was made with. */
  write(written: ReadonlyMap<string, string>): void {
    for (const [path, text] of written) this.written.set(path, text);
  }

  /**
   * Makes this the project at work, and gives each edited module a new version, and with it those
   * that import it. May throw `NotLoaded`, and has then changed nothing.
   */
  catchUp(): void {
    useLibrary(this.library);
    this.data?.catchUp();
    const { drafts, written, seen } = this;
    if (seen[0] === drafts.revision && seen[1] === written.revision) return;
    const texts = new Map<OwnModule, string>();
    for (const path of [...drafts.changedSince(seen[0]), ...written.changedSince(seen[1])]) {
      const own = this.modules.get(path);
      if (!own) this.modules.delete(path);
      const text = own && (readIfAvailable(this.files, path) ?? '');
      if (own && text !== own.source.text) texts.set(own, text!);
    }
    const affected = new Set(texts.keys());
    // Taking a fingerprint may follow an import for the first time, so the set can grow again.
    for (let known = 0; known < affected.size;) {
      for (const own of affected) own.topics.willChange();
      known = affected.size;
      for (const own of affected) own.importers.forEach(importer => affected.add(importer));
    }
    for (const own of affected) {
      const text = texts.get(own);
      const { source, module, lastWhole } = own;
      own.renew(
        text === undefined ? source : { text, parsed: parseFile(module.path, text, lastWhole) }
      );
      for (const importer of own.importers) importer.importsRevision++;
    }
    this.seen = [drafts.revision, written.revision];
  }

  find(name: string): Module | 'unknown' | 'missing' {
    const file = this.resolver.resolve(name);
    if (typeof file === 'string') return this.options.unsure ? 'unknown' : file;
    if (file.kind === 'source' && this.options.skipsImport(name)) return 'unknown';
    return file.origin === 'project'
      ? (this.own(file)?.module ?? 'unknown')
      : this.library.moduleOf(file);
  }

  unseenPackage(name: string): UnseenPackage | undefined {
    return unseenPackage(this.resolver, name, part => this.find(part) !== 'unknown');
  }

  moduleNames(): readonly string[] {
    return this.resolver.submodules('');
  }

  run(written: string): Module | undefined {
    for (const folder of this.options.workingFolders) {
      for (const suffix of ['', '.py', '.ipynb', '.ipy']) {
        const path = joinPath(folder, written + suffix);
        if (!this.holds(path)) continue;
        const name = basename(path).replace(/\.\w+$/, '');
        return this.own({ name, path, kind: 'source', isPackage: false, origin: 'project' })
          ?.module;
      }
    }
    return undefined;
  }

  /** Whether a `%run` file that is not found may still exist. */
  get unsure(): boolean {
    return this.options.unsure;
  }

  /** A module of the user's own. A file that is checked and also imported is this one object. */
  own(file: ModuleFile): CheckedModule | undefined {
    const shared = this.library.stdlibRoot
      ? this.library.moduleOf({ ...file, origin: 'stdlib' })
      : 'unknown';
    const source = this.library.checkedSources.get(file.path);
    if (shared !== 'unknown' && source)
      return { module: shared, scope: shared.scope, source, importsRevision: 0 };
    if (!this.modules.has(file.path)) this.modules.set(file.path, this.load(file));
    return this.modules.get(file.path);
  }

  private load(file: ModuleFile): OwnModule | undefined {
    const text = file.kind === 'namespace' ? '' : readIfAvailable(this.files, file.path);
    if (text === undefined) return undefined;
    const { topics, textOf } = this;
    const surroundings = this.surroundingsOf(({ path }) =>
      this.modules.get(path)?.importers.add(own)
    );
    const source = { text, parsed: parseFile(file.path, text) };
    const own: OwnModule = new OwnModule(file, source, { surroundings, topics, textOf });
    return own;
  }

  private holds(path: string): boolean {
    try {
      return this.files.list(dirname(path))?.get(basename(path)) === 'file';
    } catch (error) {
      if (error instanceof Unavailable) return false;
      throw error;
    }
  }

  /** Each `__builtins__.pyi` in the document's folder or above it. */
  private platformModules(): readonly Module[] {
    this.platformStubs ??= ancestors(this.options.workingFolders[0])
      .map(folder => joinPath(folder, '__builtins__.pyi'))
      .filter(path => this.holds(path))
      .flatMap(
        path =>
          this.own({
            name: '__builtins__',
            path,
            kind: 'stub',
            isPackage: false,
            origin: 'project'
          })?.module ?? []
      );
    return this.platformStubs;
  }

  /** Declarations of unknown type, for names that only the kernel has told us of. */
  declareUnknown(names: readonly string[]): ReadonlyMap<string, readonly Declaration[]> {
    const binds = names.map(id => ({ kind: 'Name', id, start: 0, end: 0 }) as const);
    const statement: Stmt = {
      kind: 'Opaque',
      start: 0,
      end: 0,
      binds,
      value: 'unknown',
      touches: [],
      bindsAnything: false
    };
    return bindModule([statement], this.library.required('_ipython'), false).symbols;
  }
}

function parseFile(path: string, text: string, before?: ParsedText): ParsedSource {
  if (/\.pyi?$/.test(path)) return parseModule(text, before);
  const cells = path.endsWith('.ipynb') ? (codeCellsOf(text) ?? []) : [text];
  // Each cell is padded to its own stretch of offsets, so that their order shows in their positions.
  let offset = 0;
  const body = cells.flatMap(cell => {
    const parsed = parseCell('\n'.repeat(offset) + cell, {});
    offset += cell.length + 1;
    return parsed.writes ? [] : (parsed.automagic?.cell ?? parsed).body;
  });
  return { body, problems: [], versioned: [], comments: [] };
}
