/** The configuration of each folder in a run. */
import { dirname, joinPath, pathWithin } from '../base/paths';
import { configInFolder, readConfigFiles } from '../config/projectConfig';
import type { ConfigProblem, FoundConfig, ProjectConfig } from '../config/projectConfig';
import { CONFIG_FILE_NAMES } from '../config/projectConfig';
import { pythonRegex } from '../config/pythonRegex';
import { absolute, type Disk } from './disk';
import { Refusal } from './refusal';

export interface Configs {
  of(folder: string): ProjectConfig | undefined;
  /** Whether `exclude` names a path. A folder's path ends in `/`. */
  excludes(path: string): boolean;
  /** The problems of all files that have been read so far. */
  readonly problems: readonly ConfigProblem[];
}

/** With a `configFile`, that file serves every folder. An empty name means none, as in mypy. */
export function createConfigs(disk: Disk, configFile: string | undefined): Configs {
  const problems: ConfigProblem[] = [];
  const files = {
    variables: process.env,
    // Asking for each name works where a folder may be entered but not listed.
    list: (folder: string) =>
      new Map(
        CONFIG_FILE_NAMES.filter(name => disk.kindOf(joinPath(folder, name)) === 'file').map(
          name => [name, 'file'] as const
        )
      ),
    read(path: string): string | undefined {
      try {
        return disk.readOrRefuse(path);
      } catch (error) {
        problems.push({ path, line: 1, message: (error as Error).message, severity: 'error' });
        return undefined;
      }
    }
  };
  const keep = (found: FoundConfig): ProjectConfig | undefined => {
    problems.push(...found.problems);
    return found.config;
  };

  const named = configFile ? keep(readConfigFiles(files, [absolute(configFile)])) : undefined;
  if (configFile && !named) {
    const cause = problems[0]?.message ?? 'it has no [mypy], [tool.mypy] or [tool.pyright] section';
    const line = problems[0]?.line > 1 ? `, line ${problems[0].line}` : '';
    throw new Refusal(`--config-file ${configFile}${line}: ${cause}`);
  }

  const byFolder = new Map<string, ProjectConfig | undefined>();
  const of = (folder: string): ProjectConfig | undefined => {
    if (configFile !== undefined) return named;
    if (!byFolder.has(folder)) {
      const found = configInFolder(files, folder);
      const above = dirname(folder);
      byFolder.set(folder, found ? keep(found) : above === folder ? undefined : of(above));
    }
    return byFolder.get(folder);
  };
  const excludes = (path: string): boolean => {
    const config = of(dirname(path.replace(/\/$/, '')));
    const inside = config && pathWithin(config.folder, path);
    return !!inside && config.exclude.some(pattern => pythonRegex(pattern).test(inside));
  };
  return { of, excludes, problems };
}
