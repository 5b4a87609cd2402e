/** The minor version of Python 3. */
export type PythonMinor = number;

export const OLDEST_MINOR: PythonMinor = 10;
export const NEWEST_MINOR: PythonMinor = 15;

/** The version that is checked for: the nearest one we know, and the newest when none is named. */
export function supportedMinor(minor: PythonMinor | undefined): PythonMinor {
  return Math.min(NEWEST_MINOR, Math.max(OLDEST_MINOR, minor ?? NEWEST_MINOR));
}

/** What an interpreter, or a kernel, says of itself. */
export interface PythonEnvironment {
  /** How a message names it, such as the interpreter's path. */
  readonly label: string;
  readonly minor: PythonMinor | undefined;
  /** The value of `sys.platform`. */
  readonly platform: string;
  /** Folders of installed packages in import order, as paths of the `FileSystem`. */
  readonly packageFolders: readonly string[];
  /** Editable installs that no folder gives: a module's name to its path, without `.py`. */
  readonly editable?: Readonly<Record<string, string>>;
  /** False when the packages could not be looked at: then no import is called missing. */
  readonly searched: boolean;
}

/** What `describe_environment` in `environment.py` returns. */
export interface Description {
  readonly version: readonly number[];
  readonly platform: string;
  readonly executable: string;
  readonly packageFolders: readonly string[];
  readonly editable: Readonly<Record<string, string>>;
}

/** `locate` turns one of the interpreter's paths into a path of the `FileSystem`. */
export function describedEnvironment(
  { executable, version, platform, packageFolders, editable }: Description,
  locate: (path: string) => string
): PythonEnvironment {
  return {
    label: executable,
    minor: version[1],
    platform,
    packageFolders: packageFolders.map(path => locate(path)),
    editable: Object.fromEntries(Object.entries(editable).map(([name, at]) => [name, locate(at)])),
    searched: true
  };
}
