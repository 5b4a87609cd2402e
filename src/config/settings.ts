/** Merges the places where settings are made into the settings of one notebook or file. */
import type { Mode } from '../base/metadata';
import type { PythonMinor } from '../base/python';
import type { Code, ReportFlag } from '../diagnostics/codes';
import { DEFAULT_SEVERITY, OPT_IN_CODES } from '../diagnostics/defaults';
import { codesNamedBy } from '../diagnostics/mypyCodes';
import type { Severity } from '../diagnostics/results';
import type { Comment } from '../syntax/ast';
import type { Dialect } from './dialect';
import { sectionsFor } from './moduleSections';
import type { Options } from './options';
import { readSettingsComment } from './settingsComments';

export { isSettingsComment } from './settingsComments';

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
  readonly workingFolders: readonly string[];
  /** The folders at which the names of modules start, if the settings say so. */
  readonly packageBases: readonly string[];
  /** Nothing where code means what the typing specification says. */
  readonly dialect: Dialect | undefined;
  readonly ignoreErrors: boolean;
  readonly readsDataFiles: boolean;
  /** Equal for two settings exactly when they give the same types. */
  readonly typeKey: string;
  /** Whether a `.py` module is left unread. As in mypy, do not ask this of a stub. */
  skipsImport(moduleName: string): boolean;
  ignoresMissingImport(moduleName: string): boolean;
  excusesUntypedCall(fullName: string): boolean;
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
  // Whoever turns it off means it: a notebook that someone else wrote cannot turn it on again.
  const readsDataFiles = own.every(layer => layer.readDataFiles !== false);
  const platform = strongest(own, 'platform');
  const pythonCellMagics = unique(own.flatMap(layer => layer.pythonCellMagics ?? [])).sort();
  const searchFolders = unique(own.toReversed().flatMap(layer => layer.searchFolders ?? []));
  const workingFolders = unique(own.toReversed().flatMap(layer => layer.workingFolder ?? []));
  const dialect = dialectOf(weakestFirst, own);
  const flags = chosenFlags(own);
  const { switches, severities } = chosenCodes(own);
  const isSet = (flag: ReportFlag): boolean => flags.get(flag) ?? mode === 'strict';
  const skipRules = skipRulesOf(weakestFirst);

  return {
    mode,
    pythonMinor,
    platform,
    pythonCellMagics,
    readsDataFiles,
    searchFolders,
    workingFolders,
    packageBases: strongest(own, 'explicitPackageBases')
      ? [...searchFolders, ...workingFolders]
      : [],
    dialect,
    ignoreErrors: strongest(own, 'ignoreErrors') ?? false,
    typeKey: JSON.stringify([
      pythonMinor,
      platform,
      pythonCellMagics,
      readsDataFiles,
      searchFolders,
      workingFolders,
      skipRules,
      dialect
    ]),
    skipsImport: name =>
      skipRules.length > 0 && strongest(optionsFor(name), 'skipImports') === true,
    ignoresMissingImport: name => strongest(optionsFor(name), 'ignoreMissingImports') === true,
    excusesUntypedCall: fullName =>
      own.some(layer =>
        layer.untypedCallsExclude?.some(name => `${fullName}.`.startsWith(`${name}.`))
      ),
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
  if (strongest(layers, 'warnNoReturn') === false) switches.set('return', false);
  if (strongest(layers, 'allowEmptyBodies')) switches.set('empty-body', false);
  return { switches, severities };
}

/** `own` has the sections of the module that is checked, which `layers` holds unopened. */
function dialectOf(layers: readonly Options[], own: readonly Options[]): Dialect | undefined {
  const constants = own.flatMap(({ alwaysTrue = [], alwaysFalse = [] }) => [
    ...alwaysTrue.map(name => [name, true] as const),
    ...alwaysFalse.map(name => [name, false] as const)
  ]);
  const noneFitsAll = strongest(own, 'strictOptional') === false;
  const rules = layers.map(({ implicitOptional: everywhere, modules = [] }) => ({
    everywhere,
    modules: modules.flatMap(({ pattern, options: { implicitOptional } }) =>
      implicitOptional === undefined ? [] : [{ pattern, options: implicitOptional }]
    )
  }));
  const isImplicit = rules.some(rule => rule.everywhere || rule.modules.some(one => one.options));
  if (constants.length === 0 && !noneFitsAll && !isImplicit) return undefined;
  return { constants, noneFitsAll, implicitOptional: isImplicit ? rules : [] };
}

/** All that decides `skipsImport`, in a form that can be compared. */
function skipRulesOf(layers: readonly Options[]): unknown[] {
  const rules = layers
    .flatMap(layer => [{ pattern: '', options: layer }, ...(layer.modules ?? [])])
    .filter(({ options }) => options.skipImports !== undefined)
    .map(({ pattern, options }) => [pattern, options.skipImports]);
  return rules.some(([, skips]) => skips) ? rules : [];
}
