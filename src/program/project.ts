/** The user's own files as one document sees them, on top of a shared `Library`. */
import { ancestors, basename, dirname, joinPath } from '../base/paths';
import { bindModule } from '../binding/binder';
import type { Declaration, Importer, Module } from '../declarations/home';
import { createModule, type Surroundings } from '../declarations/module';
import type { UnseenPackage } from '../diagnostics/unseenPackages';
import { Unavailable, type FileSystem } from '../modules/fileSystem';
import type { ModuleFile, ModuleResolver } from '../modules/moduleFile';
import { codeCellsOf } from '../modules/notebookFile';
import { createResolver } from '../modules/resolver';
import { unseenPackage } from '../modules/unseen';
import type { ParsedSource, Stmt } from '../syntax/ast';
import { parseCell, parseModule } from '../syntax/parse';
import { computesNames, readIfAvailable, type Library } from './library';
import type { SearchPaths } from './searchPaths';

export interface ProjectOptions extends SearchPaths {
  /** Texts that take the place of files: what `%%writefile` writes, or an editor's unsaved text. */
  readonly written: ReadonlyMap<string, string>;
  readonly skipsImport: (name: string) => boolean;
}

export interface OwnModule {
  readonly module: Module;
  readonly parsed: ParsedSource;
}

export class Project implements Importer {
  readonly resolver: ModuleResolver;
  readonly files: FileSystem;
  readonly surroundings: Surroundings;
  private readonly modules = new Map<string, OwnModule | undefined>();
  private platformStubs: Module[] | undefined;

  constructor(
    files: FileSystem,
    readonly library: Library,
    private readonly options: ProjectOptions
  ) {
    const { environment, target, surroundings } = library;
    this.files = options.written.size ? withWritten(files, options.written) : files;
    this.resolver = createResolver(this.files, {
      environment,
      minor: target.minor,
      projectFolders: options.folders,
      stdlibRoot: library.stdlibRoot
    });
    this.surroundings = {
      ...surroundings,
      importer: this,
      builtin: name => surroundings.builtin(name) ?? this.platformName(name),
      submodulesOf: name => this.resolver.submodules(name)
    };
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
  own(file: ModuleFile): OwnModule | undefined {
    const shared = this.library.stdlibRoot
      ? this.library.moduleOf({ ...file, origin: 'stdlib' })
      : 'unknown';
    const source = this.library.checkedSources.get(file.path);
    if (shared !== 'unknown' && source) return { module: shared, parsed: source };
    if (!this.modules.has(file.path)) {
      const text = file.kind === 'namespace' ? '' : readIfAvailable(this.files, file.path);
      const parsed = text === undefined ? undefined : parseFile(file.path, text);
      const open = file.kind === 'source' && computesNames(text ?? '');
      this.modules.set(
        file.path,
        parsed && {
          parsed,
          module: createModule({ file, body: parsed.body, computesNames: open }, this.surroundings)
        }
      );
    }
    return this.modules.get(file.path);
  }

  private holds(path: string): boolean {
    try {
      return this.files.list(dirname(path))?.get(basename(path)) === 'file';
    } catch (error) {
      if (error instanceof Unavailable) return false;
      throw error;
    }
  }

  /** A name from a `__builtins__.pyi` in the document's folder or above it. */
  private platformName(name: string): Declaration | undefined {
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
    return this.platformStubs.map(module => module.exportOf(name)).find(Boolean);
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

function parseFile(path: string, text: string): ParsedSource {
  if (/\.pyi?$/.test(path)) return parseModule(text);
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

function withWritten(files: FileSystem, written: ReadonlyMap<string, string>): FileSystem {
  return {
    read: path => written.get(path) ?? files.read(path),
    list(folder) {
      const prefix = folder.endsWith('/') ? folder : `${folder}/`;
      const added = [...written.keys()]
        .filter(path => path.startsWith(prefix))
        .map(path => path.slice(prefix.length).split('/'));
      const entries = files.list(folder);
      if (!added.length) return entries;
      return new Map([
        ...(entries ?? []),
        ...added.map(([name, ...rest]) => [name, rest.length ? 'folder' : 'file'] as const)
      ]);
    }
  };
}
