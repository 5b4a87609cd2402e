/** One document's kernel as the worker sees it: its state, and its account of its environment. */
import { isRecord } from '../../base/json';
import { describedEnvironment, type Description, type PythonEnvironment } from '../../base/python';
import type { KernelState } from '../../protocol/messages';
import type { FolderSurvey, PackageFolder } from './packageFolder';

/** What `survey` in `reader.py` returns. */
export interface Survey {
  readonly environment: Description;
  /** The package folders, and the parents of editable installs. */
  readonly folders: readonly string[];
  /** Those of them that have changed. The cache has them all. */
  readonly changed: Readonly<Record<string, FolderSurvey>>;
  readonly stamps: readonly (string | null)[];
  readonly isFresh: boolean;
  readonly names: readonly string[];
}

export interface KernelLink {
  readonly document: number;
  /** Surveys the kernel if it is idle. If not, that happens when it next becomes so. */
  readonly refresh: () => Promise<void>;
  key: string;
  kernelId: string | undefined;
  state: KernelState;
  survey?: Survey;
  folders: PackageFolder[];
  /** Whether `survey` is from this kernel, and not from the cache. */
  isLive: boolean;
  /** Why the kernel could not be surveyed. */
  problem?: string;
}

const NO_ENVIRONMENT: PythonEnvironment = {
  label: 'the bundled stubs',
  minor: undefined,
  platform: 'linux',
  packageFolders: [],
  searched: false
};

/** The same from the cache as from the kernel, so that nothing is read again when that answers. */
export function environmentOf({ survey }: KernelLink): PythonEnvironment {
  if (!survey) return NO_ENVIRONMENT;
  const { environment } = survey;
  return describedEnvironment(environment, path => mountedPath(environment.executable, path));
}

/** Each interpreter has a root of its own: two kernels may be on different machines. */
export function mountedPath(executable: string, kernelPath: string): string {
  const names = kernelPath.split(/[\\/]/).filter(Boolean);
  return [`/<kernel:${encodeURIComponent(executable)}>`, ...names].join('/');
}

export function isKernelPath(path: string): boolean {
  return path.startsWith('/<kernel:');
}

/** Whether something from the cache is a whole survey. */
export function isSurvey(value: unknown): value is Survey {
  if (!isRecord(value) || !isRecord(value.environment)) return false;
  const { environment, folders, changed, names } = value;
  const isTexts = (list: unknown): list is string[] =>
    Array.isArray(list) && list.every(each => typeof each === 'string');
  const isFolder = (folder: unknown): boolean => isRecord(folder) && isRecord(folder.packages);
  return (
    Array.isArray(environment.version) &&
    isRecord(environment.editable) &&
    isTexts([environment.executable, environment.platform]) &&
    isTexts(Object.values(environment.editable)) &&
    isTexts(environment.packageFolders) &&
    isTexts(names) &&
    isTexts(folders) &&
    isRecord(changed) &&
    folders.every(folder => isFolder(changed[folder]))
  );
}
