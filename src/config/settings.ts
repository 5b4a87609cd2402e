/** Merges the places where settings are made into the settings of one notebook or file. */
import type { Mode } from '../base/metadata';
import type { PythonMinor } from '../base/python';
import type { Code, ReportFlag } from '../diagnostics/codes';
import { DEFAULT_SEVERITY, OPT_IN_CODES } from '../diagnostics/defaults';
import { codesNamedBy } from '../diagnostics/mypyCodes';
import type { Severity } from '../diagnostics/results';
import type { Comment } from '../syntax/ast';
import { sectionsFor } from './moduleSections';
import { readSettingsComment } from './settingsComments';

export { isSettingsComment } from './settingsComments';

/** What one place says. It is plain data, and whatever it leaves out comes from a weaker place. */
export interface Options {
  readonly mode?: Mode;
  readonly pythonMinor?: PythonMinor;
  readonly platform?: string;
  readonly flags?: Readonly<Partial<Record<ReportFlag, boolean>>>;
  readonly enabledCodes?: readonly string[];
  readonly disabledCodes?: readonly string[];
  readonly severities?: Readonly<Record<string, Severity | 'off'>>;
  /** Further cell magics whose body is Python, without the `%%`. */
  readonly pythonCellMagics?: readonly string[];
  /** Absolute folders to import from: mypy's `mypy_path`. */
  readonly searchFolders?: readonly string[];
  /** An absolute path, or a bare name to look for on PATH. Only the command uses it. */
  readonly pythonExecutable?: string;
  readonly ignoreMissingImports?: boolean;
  readonly skipImports?: boolean;
  readonly ignoreErrors?: boolean;
  readonly modules?: readonly ModuleSection[];
}

/** Options for the modules that match a pattern such as `pkg`, `pkg.*` or `*.tests.*`. */
export interface ModuleSection {
  readonly pattern: string;
  readonly options: Options;
}

/** Strongest first. Comments rank between `notebook` and `project`. */
export interface SettingLayers {
  readonly commandLine?: Options;
  /** The notebook's metadata, as `readChoices` gives it. */
  readonly notebook?: Options;
  /** The `config.options` of `findProjectConfig`. */
  readonly project?: Options;
  /** JupyterLab's settings. */
  readonly defaults?: Options;
}

export interface Settings {
  readonly mode: Mode;
  /** Nothing where no setting names one: the interpreter's then counts. */
  readonly pythonMinor: PythonMinor | undefined;
  readonly platform: string | undefined;
  readonly pythonCellMagics: readonly string[];
  readonly searchFolders: readonly string[];
  readonly ignoreErrors: boolean;
  /** Equal for two settings exactly when they give the same types. */
  readonly typeKey: string;
  /** Whether a `.py` module is left unread. As in mypy, do not ask this of a stub. */
  skipsImport(moduleName: string): boolean;
  ignoresMissingImport(moduleName: string): boolean;
  hasFlag(flag: ReportFlag): boolean;
  /** Nothing for a code that is turned off. */
  severityOf(code: Code): Severity | undefined;
}

export function resolveSettings(
  layers: SettingLayers,
  comments: readonly Comment[],
  moduleName: string
): Settings {
  const weakestFirst = [
    layers.defaults,
    layers.project,
    ...comments.map(comment => readSettingsComment(comment.text).options),
    layers.notebook,
    layers.commandLine
  ].filter(layer => layer !== undefined);
  const optionsFor = (name: string): Options[] =>
    weakestFirst.flatMap(layer => [layer, ...sectionsFor(layer.modules ?? [], name)]);

  const own = optionsFor(moduleName);
  const mode = strongest(own, 'mode') ?? 'standard';
  const pythonMinor = strongest(own, 'pythonMinor');
  const platform = strongest(own, 'platform');
  const pythonCellMagics = unique(own.flatMap(layer => layer.pythonCellMagics ?? [])).sort();
  const searchFolders = unique(own.toReversed().flatMap(layer => layer.searchFolders ?? []));
  const flags = chosenFlags(own);
  const { switches, severities } = chosenCodes(own);
  const isSet = (flag: ReportFlag): boolean => flags.get(flag) ?? mode === 'strict';
  const skipRules = skipRulesOf(weakestFirst);

  return {
    mode,
    pythonMinor,
    platform,
    pythonCellMagics,
    searchFolders,
    ignoreErrors: strongest(own, 'ignoreErrors') ?? false,
    typeKey: JSON.stringify([pythonMinor, platform, pythonCellMagics, searchFolders, skipRules]),
    skipsImport: name =>
      skipRules.length > 0 && strongest(optionsFor(name), 'skipImports') === true,
    ignoresMissingImport: name => strongest(optionsFor(name), 'ignoreMissingImports') === true,
    hasFlag: flag =>
      isSet(flag) ||
      // A definition that is partly annotated is not a typed one.
      (flag === 'disallow_incomplete_defs' && isSet('disallow_untyped_defs')) ||
      (flag === 'warn_unused_ignores' && switches.get('unused-ignore') === true),
    severityOf: code =>
      (switches.get(code) ?? !OPT_IN_CODES.has(code))
        ? (severities.get(code) ?? DEFAULT_SEVERITY[code])
        : undefined
  };
}

function strongest<Key extends keyof Options>(layers: readonly Options[], key: Key): Options[Key] {
  return layers.findLast(layer => layer[key] !== undefined)?.[key];
}

function unique(items: readonly string[]): string[] {
  return [...new Set(items)];
}

/** A single flag wins over the mode of its own layer, but strict mode wins over weaker flags. */
function chosenFlags(layers: readonly Options[]): Map<string, boolean> {
  const flags = new Map<string, boolean>();
  for (const layer of layers) {
    if (layer.mode === 'strict') for (const flag of flags.keys()) flags.set(flag, true);
    for (const [flag, on] of Object.entries(layer.flags ?? {})) flags.set(flag, on);
  }
  return flags;
}

function chosenCodes(layers: readonly Options[]): {
  switches: Map<string, boolean>;
  severities: Map<string, Severity>;
} {
  const switches = new Map<string, boolean>();
  const severities = new Map<string, Severity>();
  for (const layer of layers) {
    for (const [code, severity] of Object.entries(layer.severities ?? {})) {
      if (severity !== 'off') severities.set(code, severity);
      // Choosing a severity asks for an optional code, but does not make `unused-ignore` standard.
      if (severity === 'off' || code !== 'unused-ignore') switches.set(code, severity !== 'off');
    }
    for (const code of (layer.disabledCodes ?? []).flatMap(codesNamedBy)) switches.set(code, false);
    for (const code of (layer.enabledCodes ?? []).flatMap(codesNamedBy)) switches.set(code, true);
  }
  return { switches, severities };
}

/** All that decides `skipsImport`, in a form that can be compared. */
function skipRulesOf(layers: readonly Options[]): unknown[] {
  const rules = layers
    .flatMap(layer => [{ pattern: '', options: layer }, ...(layer.modules ?? [])])
    .filter(({ options }) => options.skipImports !== undefined)
    .map(({ pattern, options }) => [pattern, options.skipImports]);
  return rules.some(([, skips]) => skips) ? rules : [];
}
