/**
 * The classes that the language itself refers to, such as the class of `[]`. They depend on the
 * Python version, so the program names the library before each unit of work.
 */
import type { Dialect } from '../config/dialect';
import type { ClassInfo } from './model';

export interface ClassLibrary {
  /** Finds a class by its module and name, such as `builtins.list`. */
  findClass(fullName: string): ClassInfo | undefined;
  /** Answers that hold for as long as the library does. */
  readonly relationCache: Map<string, number>;
  readonly target: { readonly dialect?: Dialect };
}

let library: ClassLibrary;

export function useLibrary(current: ClassLibrary): void {
  library = current;
}

export function currentLibrary(): ClassLibrary {
  return library;
}

/** mypy's `strict_optional = False`. */
export function noneFitsAll(): boolean {
  return library.target.dialect?.noneFitsAll === true;
}

export function knownClass(fullName: string): ClassInfo {
  const found = library.findClass(fullName);
  if (!found) throw new Error(`the bundled stubs have no class ${fullName}`);
  return found;
}
