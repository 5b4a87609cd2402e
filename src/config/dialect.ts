/** mypy's options that change what code means, and not only what is said of it. */
import { sectionsFor, type ModuleSection } from './moduleSections';

/** Plain data, equal for two projects exactly when they read code alike. */
export interface Dialect {
  /** The names of `always_true` and `always_false`. */
  readonly constants: ReadonlyArray<readonly [name: string, value: boolean]>;
  /** `strict_optional` is off. */
  readonly noneFitsAll: boolean;
  /** Weakest first. It is the module that defines a function whose setting counts. */
  readonly implicitOptional: readonly ImplicitOptional[];
}

interface ImplicitOptional {
  readonly everywhere: boolean | undefined;
  readonly modules: readonly ModuleSection<boolean>[];
}

/** Whether, in this module, a default of `None` makes a parameter optional. */
export function hasImplicitOptional(dialect: Dialect | undefined, moduleName: string): boolean {
  const said = dialect?.implicitOptional.flatMap(({ everywhere, modules }) => [
    everywhere,
    ...sectionsFor(modules, moduleName)
  ]);
  return said?.findLast(value => value !== undefined) === true;
}
