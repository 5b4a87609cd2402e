/** Works out how a document is to be checked, from its options, its folder and its kernel. */
import { dirname } from '../base/paths';
import type { Options } from '../config/options';
import { findProjectConfig } from '../config/projectConfig';
import { Unavailable, type FileSystem } from '../modules/fileSystem';
import type { DocumentSetup } from '../program/api';
import type { CheckerPreferences, DocumentOptions, Notice } from '../protocol/messages';
import { environmentOf, type KernelLink } from './packages/kernelLink';
import { contentsPath, isProjectPath, projectPath } from './projectFiles';

/** May throw `NotLoaded`. */
export function documentSetup(
  options: DocumentOptions,
  link: KernelLink,
  files: FileSystem
): { setup: DocumentSetup; notices: Notice[] } {
  const path = projectPath(options.drive, options.path);
  const notices: Notice[] = [];
  const notice = (path: string, message: string, line?: number): void => {
    const { drive, path: local } = contentsPath(path);
    notices.push({ path: drive ? `${drive}:${local}` : local, message, line });
  };
  const orNothing = <T>(path: string, look: () => T): T | undefined => {
    try {
      return look();
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      // What lies above the server's root is out of reach by design.
      if (isProjectPath(path)) notice(path, 'It could not be read, so its settings do not apply');
      return undefined;
    }
  };
  const { config, problems } = findProjectConfig(
    {
      list: folder => orNothing(folder, () => files.list(folder)),
      read: file => orNothing(file, () => files.read(file))
    },
    dirname(path)
  );
  for (const problem of problems) notice(problem.path, problem.message, problem.line);

  const setup: DocumentSetup = {
    path,
    kind: options.kind === 'module' ? 'text' : 'notebook',
    environment: environmentOf(link),
    settings: {
      // A package may have been installed since the cache was filled.
      commandLine: link.survey && !link.isLive ? { ignoreMissingImports: true } : undefined,
      notebook: options.choices,
      project: config?.options,
      defaults: defaultsOf(options.preferences)
    },
    platformNames: options.kind === 'notebook' ? link.survey?.names : undefined
  };
  return { setup, notices };
}

function defaultsOf(preferences: CheckerPreferences): Options {
  const minor = /^3\.(\d+)$/.exec(preferences.pythonVersion)?.[1];
  return {
    mode: preferences.strict ? 'strict' : 'standard',
    pythonMinor: minor === undefined ? undefined : Number(minor),
    pythonCellMagics: preferences.pythonCellMagics.map(name => name.trim().replace(/^%+/, '')),
    readDataFiles: preferences.readDataFiles,
    severities: preferences.severities
  };
}
