/** The installed packages, for a model that takes its tables from the version that is there. */
import type { Stmt } from '../syntax/ast';
import type { ModuleInfo } from '../types/model';

/** There is one for each environment, so it is the key under which to keep what was read. */
export interface Installed {
  /** The module as the checker sees it, which may be through its stub. */
  module(name: string): ModuleInfo | undefined;
  /** The statements of the module's own `.py` file, even where it has a stub. */
  source(name: string): readonly Stmt[] | undefined;
}
