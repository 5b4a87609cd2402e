import type { DataSource } from '../data/dataFiles';

/**
 * The checker's only way to files. Paths are absolute and use `/`; the bundled stubs have roots
 * of their own in the same space. Nothing here waits: a host whose files arrive late throws
 * `NotLoaded`, which unwinds the unit of work, then fetches and runs the unit again.
 */
export interface FileSystem {
  /** The entries of a folder by name, or nothing if there is no such folder. */
  list(folder: string): ReadonlyMap<string, 'file' | 'folder'> | undefined;
  /** A file's decoded text, or nothing if there is no such file. */
  read(path: string): string | undefined;
  /** Absent where the host reads no data files. */
  readonly data?: DataSource;
}

export class NotLoaded extends Error {
  constructor(
    readonly need: 'list' | 'read' | 'bytes' | 'formats',
    readonly path: string,
    /** For `bytes`. Without it, the whole file is needed. */
    readonly range?: { readonly start: number; readonly end: number }
  ) {
    super(`${path} is not loaded yet`);
  }
}

/**
 * Thrown by a host that cannot look at a path now, as when the kernel is busy. The module is then
 * unknown and is not called missing; the host calls `Program.filesChanged` once it can look.
 */
export class Unavailable extends Error {
  constructor(readonly path: string) {
    super(`${path} cannot be read now`);
  }
}

/** typeshed's standard library, with its `VERSIONS` file. */
export const STDLIB_ROOT = '/<bundled>/stdlib';
/** typeshed's third-party stubs, merged into one folder of top-level packages. */
export const THIRD_PARTY_ROOT = '/<bundled>/third-party';
/** The project's own `stubs/` folder. */
export const OWN_STUBS_ROOT = '/<bundled>/own';
/** The overlays of all libraries, as `<module>.pyi`. */
export const OVERLAY_ROOT = '/<bundled>/overlays';
/** What a `NotLoaded` names for a library's model, which is code and no file. */
export const MODEL_ROOT = '/<bundled>/models';

/** The start of a path that is named like a zip file, which Python imports from as from a folder. */
export function archiveAround(path: string): string | undefined {
  return /^.*\.(?:zip|egg|whl|pyz|jar)(?=\/|$)/i.exec(path)?.[0];
}

export function unlessUnavailable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Unavailable) return undefined;
    throw error;
  }
}
