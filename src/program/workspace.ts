/** Hands out libraries and projects, so that documents with the same needs share them. */
import { KEPT_LIBRARIES, KEPT_PROJECTS } from '../base/limits';
import { supportedMinor, type PythonEnvironment } from '../base/python';
import type { Settings } from '../config/settings';
import type { FileSystem } from '../modules/fileSystem';
import { DataMemory } from './dataFiles';
import { Drafts } from './drafts';
import { Library } from './library';
import { Project } from './project';
import type { SearchPaths } from './searchPaths';

export interface Needs {
  readonly environment: PythonEnvironment;
  readonly settings: Settings;
  readonly paths: SearchPaths;
  readonly written: ReadonlyMap<string, string>;
  /** A standard library to use in place of the bundled one. */
  readonly stdlibRoot?: string;
}

export class Workspace {
  /** Changes whenever what was read from files has been forgotten. */
  generation = 0;
  /** The texts of the files that are open. */
  readonly drafts = new Drafts();
  readonly data = new DataMemory();
  private readonly libraries = new Map<string, Library>();
  private readonly projects = new Map<string, Project>();

  constructor(readonly files: FileSystem) {}

  /** Equal for two needs exactly when one project serves both, given the texts of `written`. */
  keyOf({ environment, settings, paths, written, stdlibRoot }: Needs): string {
    return JSON.stringify([
      this.generation,
      environment,
      settings.typeKey,
      paths,
      [...written.keys()],
      stdlibRoot
    ]);
  }

  projectFor(needs: Needs): Project {
    const { environment, settings, paths, written, stdlibRoot } = needs;
    const target = {
      minor: supportedMinor(settings.pythonMinor ?? environment.minor),
      platform: settings.platform ?? environment.platform,
      dialect: settings.dialect
    };
    const create = (): Project => {
      const library = recent(
        this.libraries,
        JSON.stringify([environment, target, stdlibRoot && [stdlibRoot, this.generation]]),
        KEPT_LIBRARIES,
        () => new Library(this.files, environment, target, stdlibRoot)
      );
      const searched = [...settings.searchFolders, ...paths.folders, ...settings.workingFolders];
      const folders = stdlibRoot ? [] : [...new Set(searched)];
      return new Project(this.files, this.drafts, library, {
        ...paths,
        folders,
        written,
        skipsImport: settings.skipsImport,
        dataMemory: settings.readsDataFiles ? this.data : undefined
      });
    };
    return written.size
      ? create()
      : recent(this.projects, this.keyOf(needs), KEPT_PROJECTS, create);
  }

  forget(which: 'project' | 'all'): void {
    this.generation++;
    this.projects.clear();
    this.data.forget();
    if (which === 'all') this.libraries.clear();
  }
}

function recent<T>(cache: Map<string, T>, key: string, limit: number, create: () => T): T {
  const value = cache.get(key) ?? create();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > limit) cache.delete(cache.keys().next().value!);
  return value;
}
