/** Finds and reads the configuration files of mypy and pyright, and our own `[tool.nbtypecheck]`. */
import { ancestors, basename, dirname, joinPath, type Variables } from '../base/paths';
import {
  Malformed,
  readIni,
  readJson,
  readToml,
  type Section,
  type Setting
} from './configFormats';
import { isModulePattern } from './moduleSections';
import {
  applyOption,
  badChoice,
  BadValue,
  readList,
  requireCode,
  type DraftOptions,
  type OptionProblem,
  type Options,
  type PathContext
} from './options';
import { pythonRegex } from './pythonRegex';

/** The part of the `FileSystem` that is needed here, which lies in a later layer. */
export interface ConfigFiles {
  list(folder: string): ReadonlyMap<string, 'file' | 'folder'> | undefined;
  read(path: string): string | undefined;
  /** The environment variables that paths may name. A browser has none. */
  readonly variables?: Variables;
}

export interface ProjectConfig {
  /** The `project` layer of the settings. */
  readonly options: Options;
  /** Python regular expressions for paths from `folder` that a walk of folders leaves out. */
  readonly exclude: readonly string[];
  readonly folder: string;
}

export interface ConfigProblem extends OptionProblem {
  readonly path: string;
  readonly line: number;
}

export interface FoundConfig {
  readonly config: ProjectConfig | undefined;
  readonly problems: readonly ConfigProblem[];
}

/** Where several hold mypy's options, the first counts, as in mypy. */
export const CONFIG_FILE_NAMES: readonly string[] = [
  'mypy.ini',
  '.mypy.ini',
  'pyrightconfig.json',
  'pyproject.toml',
  'setup.cfg'
];

/** Weakest first. */
const TOOLS = ['pyright', 'mypy', 'nbtypecheck'] as const;
type Tool = (typeof TOOLS)[number];

interface Draft extends PathContext {
  readonly options: DraftOptions;
  readonly exclude: string[];
  readonly problems: ConfigProblem[];
}

/** The configuration of the nearest folder that has any. Whatever `files` throws passes through. */
export function findProjectConfig(files: ConfigFiles, folder: string): FoundConfig {
  for (const above of ancestors(folder)) {
    const found = configInFolder(files, above);
    if (found) return found;
  }
  return { config: undefined, problems: [] };
}

/** Nothing if the folder has no configuration, not even a broken one. */
export function configInFolder(files: ConfigFiles, folder: string): FoundConfig | undefined {
  const listing = files.list(folder);
  const names = CONFIG_FILE_NAMES.filter(name => listing?.get(name) === 'file');
  const found = readConfigFiles(
    files,
    names.map(name => joinPath(folder, name))
  );
  return found.config || found.problems.length > 0 ? found : undefined;
}

/** Reads files of one folder. A name that is neither TOML's nor JSON's is taken for INI. */
export function readConfigFiles(files: ConfigFiles, paths: readonly string[]): FoundConfig {
  const problems: ConfigProblem[] = [];
  const sources = new Map<Tool, { path: string; sections: Section[] }>();
  for (const path of paths) {
    try {
      const all = readSections(path, files.read(path) ?? '');
      for (const tool of TOOLS) {
        const sections = all.filter(section => toolOf(section) === tool);
        if (sections.length > 0 && !sources.has(tool)) sources.set(tool, { path, sections });
      }
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      problems.push({ path, line: error.line, message: error.message, severity: 'error' });
    }
  }
  if (sources.size === 0) return { config: undefined, problems };

  const { variables = {} } = files;
  const draft: Draft = { options: {}, exclude: [], folder: dirname(paths[0]), variables, problems };
  for (const tool of TOOLS) {
    const { path, sections } = sources.get(tool) ?? { path: '', sections: [] };
    for (const section of sections) applySection(draft, tool, path, section);
    // A team that uses mypy often turns pyright off, so as not to hear from both.
    if (tool === 'pyright' && sources.size > 1 && draft.options.mode === 'off') {
      delete draft.options.mode;
    }
  }
  const { options, exclude, folder } = draft;
  // mypy is run in this folder, wherever we are.
  if (options.explicitPackageBases) options.workingFolder = folder;
  return { config: { options, exclude, folder }, problems };
}

function readSections(path: string, saved: string): Section[] {
  const text = saved.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  // A file that other tools share is none of our business, even if broken, unless it names ours.
  const isShared = /^(pyproject\.toml|setup\.cfg)$/i.test(basename(path));
  if (isShared && !TOOLS.some(tool => text.includes(tool))) return [];
  const marker = text.split('\n').findIndex(line => line.startsWith('<<<<<<< '));
  if (marker >= 0) throw new Malformed('The file has merge-conflict markers', marker + 1);
  if (/\.toml$/i.test(path)) return readToml(text, TOOLS);
  return /\.json$/i.test(path) ? readJson(text) : readIni(text);
}

function toolOf({ name }: Section): Tool | undefined {
  if (name === '' || name === 'tool.pyright') return 'pyright';
  if (/^(mypy$|mypy-|tool\.mypy\b)/.test(name)) return 'mypy';
  return name.startsWith('tool.nbtypecheck') ? 'nbtypecheck' : undefined;
}

function applySection(draft: Draft, tool: Tool, path: string, section: Section): void {
  const attempt = ({ name, line }: Setting, apply: () => OptionProblem | void): void => {
    try {
      const problem = apply();
      if (problem) draft.problems.push({ ...problem, path, line });
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      draft.problems.push({ path, line, message: `${name}: ${error.message}`, severity: 'error' });
    }
  };
  const applyAll = (apply: (setting: Setting) => OptionProblem | void): void => {
    for (const setting of section.settings) attempt(setting, () => apply(setting));
  };
  const { name, line } = section;

  if (tool === 'pyright') {
    applyAll(setting => applyPyrightSetting(draft.options, setting));
  } else if (name === 'mypy' || name === `tool.${tool}`) {
    applyAll(({ name, value }) => {
      if (name.toLowerCase() === 'exclude') return addExclude(draft, value);
      return name === 'overrides' ? undefined : applyOption(draft.options, name, value, draft);
    });
  } else if (name === 'tool.nbtypecheck.severity') {
    applyAll(setting => applySeverity(draft.options, setting));
  } else if (name.startsWith('mypy-') || name.endsWith('.overrides')) {
    const options: DraftOptions = {};
    const modules = section.settings.find(setting => setting.name === 'module') ?? {
      name: `[${name}]`,
      value: name.startsWith('mypy-') ? name.slice('mypy-'.length) : undefined,
      line
    };
    attempt(modules, () => addModuleSections(draft.options, modules.value, options));
    applyAll(setting =>
      setting === modules ? undefined : applyOption(options, setting.name, setting.value, draft)
    );
  } else {
    draft.problems.push({ path, line, message: `Unknown table [${name}]`, severity: 'warning' });
  }
}

function applyPyrightSetting(options: DraftOptions, { name, value }: Setting): void {
  if (name === 'pythonVersion') {
    if (applyOption(options, 'python_version', value)) {
      throw new BadValue(`expected a version such as "3.12", but found ${JSON.stringify(value)}`);
    }
  } else if (name === 'typeCheckingMode') {
    if (value === 'off' || value === 'standard' || value === 'strict') options.mode = value;
    else if (value === 'basic') options.mode = 'standard';
    // basedpyright reads the same files and has two more modes.
    else if (value === 'recommended' || value === 'all') options.mode = 'strict';
    else badChoice(value, ['off', 'basic', 'standard', 'strict']);
  }
}

function addExclude(draft: Draft, value: unknown): void {
  for (const pattern of readList([value].flat())) {
    pythonRegex(pattern);
    draft.exclude.push(pattern);
  }
}

function applySeverity(options: DraftOptions, { name, value }: Setting): void {
  requireCode(name);
  const choices = ['error', 'warning', 'note', 'off'] as const;
  const severity = choices.find(choice => choice === value) ?? badChoice(value, choices);
  options.severities = { ...options.severities, [name]: severity };
}

function addModuleSections(project: DraftOptions, modules: unknown, options: Options): void {
  if (modules === undefined) throw new BadValue('an override needs a "module"');
  for (const pattern of readList(modules)) {
    if (!isModulePattern(pattern)) {
      throw new BadValue(`"${pattern}" is not a module's name or a pattern such as "pkg.*"`);
    }
    project.modules = [...(project.modules ?? []), { pattern, options }];
  }
}
