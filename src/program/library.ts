/** The standard library and the installed packages of one environment, shared by all its documents. */
import type { PythonEnvironment } from '../base/python';
import type { Target } from '../binding/staticConditions';
import type { Declaration, Importer, Module } from '../declarations/home';
import { followImport, isModule } from '../declarations/lookup';
import { declaredClass } from '../declarations/meaning';
import { createModule, type Surroundings } from '../declarations/module';
import { evaluator } from '../inference/evaluator';
import type { Installed } from '../models/installed';
import { OVERLAY_ROOT, OWN_STUBS_ROOT, Unavailable, type FileSystem } from '../modules/fileSystem';
import type { ModuleFile, ModuleResolver } from '../modules/moduleFile';
import { createResolver } from '../modules/resolver';
import type { ParsedSource } from '../syntax/ast';
import { parseLibrary, parseModule } from '../syntax/parse';
import type { ClassInfo } from '../types/model';
import type { ClassLibrary } from '../types/wellKnown';
import { installedSources } from './installedSources';

/** By this line an overlay has its package read as one without `py.typed`. */
const UNCHECKED = /^_annotations_are_unchecked = True$/m;

/** Code that makes a module's names in a way that no statement shows. */
const COMPUTES_NAMES = [
  // `locals()` and `vars()` are the module's names only outside a function.
  /(?:\bglobals|^ {0,4}(?:locals|vars))\(\)\s*(?:\[[^\]]*\]\s*=[^=]|\.update|\.setdefault)/m,
  /^ {0,4}exec\(|^\w+ = (?:globals|vars)\(\)/m,
  /setattr\(\s*sys\.modules\[__name__\]|sys\.modules\[__name__\](?:\.__class__)?\s*=[^=]|^\w+ = sys\.modules\[__name__\]/m
];

export function computesNames(text: string): boolean {
  return (
    /globals\(\)|locals\(\)|vars\(\)|exec\(|sys\.modules\[__name__/.test(text) &&
    COMPUTES_NAMES.some(pattern => pattern.test(text))
  );
}

/** A file's text, or nothing if it is gone or cannot be read now. */
export function readIfAvailable(files: FileSystem, path: string): string | undefined {
  try {
    return files.read(path);
  } catch (error) {
    if (error instanceof Unavailable) return undefined;
    throw error;
  }
}

export class Library implements ClassLibrary, Importer {
  readonly relationCache = new Map<string, number>();
  /** The files of `stdlibRoot`, which are read in full because they are being checked. */
  readonly checkedSources = new Map<string, { text: string; parsed: ParsedSource }>();
  readonly resolver: ModuleResolver;
  readonly installed: Installed;
  readonly surroundings: Surroundings;
  private readonly modules = new Map<string, Module | 'unknown'>();
  private readonly classes = new Map<string, ClassInfo | undefined>();
  private readonly builtins = new Map<string, Declaration | undefined>();
  private names: readonly string[] | undefined;

  constructor(
    private readonly files: FileSystem,
    readonly environment: PythonEnvironment,
    readonly target: Target,
    readonly stdlibRoot?: string
  ) {
    this.resolver = createResolver(files, {
      environment,
      minor: target.minor,
      projectFolders: [],
      stdlibRoot
    });
    this.installed = installedSources(this, files, environment.packageFolders);
    this.surroundings = {
      target,
      evaluator,
      importer: this,
      builtin: name => this.builtin(name),
      builtinNames: () =>
        (this.names ??= [...this.required('builtins').scope.symbols.keys()].filter(name =>
          this.builtin(name)
        )),
      submodulesOf: name => this.resolver.submodules(name)
    };
  }

  find(name: string): Module | 'unknown' | 'missing' {
    if (name === '_typecheck') return this.required(name);
    const file = this.resolver.resolve(name);
    return typeof file === 'string' ? file : this.moduleOf(file);
  }

  moduleNames(): readonly string[] {
    return this.resolver.submodules('');
  }

  run(): undefined {
    return undefined;
  }

  moduleOf(file: ModuleFile): Module | 'unknown' {
    const key = `${file.name} ${file.path}`;
    let module = this.modules.get(key);
    if (!module) this.modules.set(key, (module = this.load(file)));
    return module;
  }

  private load(file: ModuleFile): Module | 'unknown' {
    const text = file.kind === 'namespace' ? '' : readIfAvailable(this.files, file.path);
    if (text === undefined) return 'unknown';
    if (this.stdlibRoot && file.path.startsWith(`${this.stdlibRoot}/`)) {
      const parsed = parseModule(text);
      this.checkedSources.set(file.path, { text, parsed });
      return createModule({ file, body: parsed.body, checked: true }, this.surroundings);
    }
    // A stub package is written for checkers, and needs no corrections of ours.
    const path = `${OVERLAY_ROOT}/${file.name}.pyi`;
    const corrects = (name: string): boolean =>
      !/-stubs\//.test(file.path) && this.files.list(OVERLAY_ROOT)?.has(`${name}.pyi`) === true;
    const corrected = corrects(file.name);
    const [top] = file.name.split('.');
    const overlay = corrected
      ? { path, body: parseLibrary(this.files.read(path) ?? '') }
      : undefined;
    const unchecked =
      corrects(top) && UNCHECKED.test(this.files.read(`${OVERLAY_ROOT}/${top}.pyi`) ?? '');
    let computes: boolean | undefined;
    return createModule(
      {
        file: unchecked ? { ...file, origin: 'untyped' } : file,
        body: parseLibrary(text),
        overlay,
        correctedPackage: corrects(top) ? top : undefined,
        // Few modules are ever asked for a name that they lack, and the search is slow.
        get computesNames() {
          return file.kind === 'source' && (computes ??= computesNames(text));
        }
      },
      this.surroundings
    );
  }

  /** A module of the bundled stubs, without which nothing can be checked. */
  required(name: string): Module {
    const own: ModuleFile = {
      name,
      path: `${OWN_STUBS_ROOT}/${name}.pyi`,
      kind: 'stub',
      isPackage: false,
      origin: 'stdlib'
    };
    const module =
      name === '_typecheck' || name === '_ipython' ? this.moduleOf(own) : this.find(name);
    if (typeof module === 'string') throw new Error(`the bundled stubs have no module ${name}`);
    return module;
  }

  findClass(fullName: string): ClassInfo | undefined {
    let cls = this.classes.get(fullName);
    if (cls) return cls;
    const dot = fullName.lastIndexOf('.');
    const declaration = this.required(fullName.slice(0, dot)).declarationOf(
      fullName.slice(dot + 1)
    );
    const origin = declaration && followImport(declaration);
    cls =
      origin && origin !== 'unknown' && !isModule(origin) && origin.kind === 'class'
        ? declaredClass(origin)
        : undefined;
    this.classes.set(fullName, cls);
    return cls;
  }

  private builtin(name: string): Declaration | undefined {
    if (!this.builtins.has(name)) {
      // The stubs' helpers and the classes that exist only for checkers are not Python's builtins.
      const hidden = /^_[^_]/.test(name) || name === 'function' || name === 'ellipsis';
      const implicit =
        name.startsWith('__') || name.startsWith('reveal_')
          ? this.required('_typecheck').exportOf(name)
          : undefined;
      this.builtins.set(
        name,
        implicit ?? (hidden ? undefined : this.required('builtins').exportOf(name))
      );
    }
    return this.builtins.get(name);
  }
}
