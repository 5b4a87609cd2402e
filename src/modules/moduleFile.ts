import type { StdlibChange } from '../diagnostics/unseenPackages';

/** Where a module's types come from, which decides what they may accuse. */
export type ModuleOrigin =
  /** The user's own files: beside the notebook, on `sys.path` or in `mypy_path`. */
  | 'project'
  | 'stdlib'
  /** A stub package, a `py.typed` package or typeshed's third-party stubs. */
  | 'typed'
  /** An installed package that makes no promise about its annotations. */
  | 'untyped';

export interface ModuleFile {
  readonly name: string;
  /** The `.py` or `.pyi` file; for a namespace package, its first folder. */
  readonly path: string;
  readonly kind: 'source' | 'stub' | 'namespace';
  readonly isPackage: boolean;
  readonly origin: ModuleOrigin;
}

/** `unknown` is a module that exists or may exist but has no types: compiled, or not readable now. */
export type Resolution = ModuleFile | 'unknown' | 'missing';

export interface ModuleResolver {
  /** Finds an absolute dotted name. Answers are cached for the resolver's life. */
  resolve(name: string): Resolution;
  /** The modules directly under a package, or all top-level ones for `''`. */
  submodules(packageName: string): string[];
  /** For a module that only other versions of Python have. */
  stdlibChange(name: string): StdlibChange | undefined;
  /** The `.py` file behind a stub, for docstrings and definitions. */
  sourceOf(file: ModuleFile): string | undefined;
}
