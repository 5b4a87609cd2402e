/** mypy's options by name, for configuration files, comments and flags alike. */
import { isMode, MODES, type Mode } from '../base/metadata';
import { expandPath, joinPath, type Variables } from '../base/paths';
import type { PythonMinor } from '../base/python';
import type { ReportFlag } from '../diagnostics/codes';
import { isKnownCode } from '../diagnostics/mypyCodes';
import type { Severity } from '../diagnostics/results';
import type { ModuleSection } from './moduleSections';

export type DraftOptions = { -readonly [Key in keyof Options]: Options[Key] };

export interface OptionProblem {
  readonly message: string;
  /** An unknown name may belong to a newer mypy; a bad value is certainly a mistake. */
  readonly severity: 'error' | 'warning';
}

/** What the paths in a configuration file are read against. */
export interface PathContext {
  readonly folder: string;
  /** The environment variables, where the host has any. */
  readonly variables: Variables;
}

export class BadValue extends Error {}

/** The options that strict mode stands for and that can be set singly. */
export const REPORT_FLAGS: readonly ReportFlag[] = [
  'disallow_any_generics',
  'disallow_incomplete_defs',
  'disallow_subclassing_any',
  'disallow_untyped_calls',
  'disallow_untyped_decorators',
  'disallow_untyped_defs',
  'extra_checks',
  'no_implicit_reexport',
  'require_var_annotations',
  'strict_bytes',
  'strict_equality',
  'warn_redundant_casts',
  'warn_return_any',
  'warn_unused_ignores'
];

/** mypy's options that have no effect here. Naming one is not a mistake. */
const UNREAD = new Set(
  `allow_redefinition allow_redefinition_new allow_redefinition_old any_exprs_report
  bytearray_promotion cache_dir cache_fine_grained check_unreachable check_untyped_defs
  cobertura_xml_report color_output custom_typeshed_dir custom_typing_module debug_cache
  deprecated_calls_exclude disable_bytearray_promotion disable_expression_cache
  disable_memoryview_promotion disallow_any_decorated disallow_any_explicit disallow_any_expr
  disallow_any_unimported enable_incomplete_feature error_summary exclude_gitignore fast_exit
  fast_module_lookup files fixed_format_cache follow_imports_for_stubs follow_untyped_imports
  force_union_syntax force_uppercase_builtins hide_error_codes hide_error_context html_report
  incremental install_types junit_format junit_xml linecount_report linecoverage_report
  lineprecision_report local_partial_types many_errors_threshold modules namespace_packages
  native_parser non_interactive num_workers old_type_inference output packages pdb plugins
  pos_only_special_methods pretty raise_exceptions report_deprecated_as_note reveal_verbose_types
  scripts_are_modules shadow_file show_absolute_path show_column_numbers show_error_code_links
  show_error_codes show_error_context show_error_end show_traceback silence_site_packages
  site_packages skip_cache_mtime_checks skip_version_check sqlite_cache sqlite_num_shards
  strict_concatenate strict_equality_for_none txt_report use_fine_grained_cache verbosity
  warn_incomplete_stub warn_unreachable warn_unused_configs xml_report xslt_html_report
  xslt_txt_report`.split(/\s+/)
);

const SWITCHES = new Map<string, (draft: DraftOptions, on: boolean) => void>([
  ['strict', (draft, on) => (draft.mode = on ? 'strict' : 'standard')],
  ['ignore_errors', (draft, on) => (draft.ignoreErrors = on)],
  ['ignore_missing_imports', (draft, on) => (draft.ignoreMissingImports = on)],
  ['read_data_files', (draft, on) => (draft.readDataFiles = on)],
  ['explicit_package_bases', (draft, on) => (draft.explicitPackageBases = on)],
  ['implicit_optional', (draft, on) => (draft.implicitOptional = on)],
  ['strict_optional', (draft, on) => (draft.strictOptional = on)],
  ['warn_no_return', (draft, on) => (draft.warnNoReturn = on)],
  ['allow_empty_bodies', (draft, on) => (draft.allowEmptyBodies = on)],
  [
    'allow_untyped_globals',
    (draft, on) => on && (draft.flags = { ...draft.flags, require_var_annotations: false })
  ],
  ...REPORT_FLAGS.map(
    flag =>
      [
        flag,
        (draft: DraftOptions, on: boolean) => (draft.flags = { ...draft.flags, [flag]: on })
      ] as const
  )
]);

const VALUES = new Map<string, (value: unknown, draft: DraftOptions, at?: PathContext) => Options>([
  ['python_version', value => ({ pythonMinor: readPythonMinor(value) })],
  ['platform', value => ({ platform: readText(value) })],
  ['mode', value => ({ mode: isMode(value) ? value : badChoice(value, MODES) })],
  ['follow_imports', value => ({ skipImports: readSkipImports(value) })],
  ['always_true', (value, draft) => ({ alwaysTrue: extended(draft.alwaysTrue, value) })],
  ['always_false', (value, draft) => ({ alwaysFalse: extended(draft.alwaysFalse, value) })],
  [
    'untyped_calls_exclude',
    (value, draft) => ({ untypedCallsExclude: extended(draft.untypedCallsExclude, value) })
  ],
  ['mypy_path', (value, _, at) => ({ searchFolders: readFolders(value, at) })],
  ['python_executable', (value, _, at) => ({ pythonExecutable: readExecutable(value, at) })],
  ['enable_error_code', (value, draft) => ({ enabledCodes: extended(draft.enabledCodes, value) })],
  [
    'disable_error_code',
    (value, draft) => ({ disabledCodes: extended(draft.disabledCodes, value) })
  ],
  [
    'python_cell_magics',
    (value, draft) => ({
      pythonCellMagics: [
        ...(draft.pythonCellMagics ?? []),
        ...readList(value).map(name => name.replace(/^%+/, ''))
      ]
    })
  ]
]);

/** Sets one option, or says what is wrong with it. */
export function applyOption(
  draft: DraftOptions,
  spelling: string,
  value: unknown,
  at?: PathContext
): OptionProblem | undefined {
  const name = spelling.toLowerCase().replaceAll('-', '_');
  const read = VALUES.get(name);
  const switchName = [name, ...opposites(name)].find(candidate => SWITCHES.has(candidate));
  try {
    if (read) {
      Object.assign(draft, read(value, draft, at));
      // The codes that are known still count.
      if (name.endsWith('_error_code')) readList(value).forEach(requireCode);
    } else if (switchName) {
      SWITCHES.get(switchName)?.(draft, readBoolean(value) === (switchName === name));
    } else if (![name, ...opposites(name)].some(candidate => UNREAD.has(candidate))) {
      return { message: `Unknown option "${spelling}"`, severity: 'warning' };
    }
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    return { message: `${spelling}: ${error.message}`, severity: 'error' };
  }
  return undefined;
}

/** mypy turns a switch round by `no_`, by `allow_` for `disallow_`, or by `hide_` for `show_`. */
function opposites(name: string): string[] {
  if (name.startsWith('hide_')) return [`show_${name.slice(5)}`, `no_${name}`];
  if (name.startsWith('no_')) return [name.slice(3)];
  if (name.startsWith('disallow_')) return [name.slice(3)];
  return name.startsWith('allow_') ? [`dis${name}`] : [`no_${name}`];
}

function show(value: unknown): string {
  return value === '' ? 'nothing' : JSON.stringify(value);
}

export function badChoice(value: unknown, choices: readonly string[]): never {
  throw new BadValue(`expected one of ${choices.join(', ')}, but found ${show(value)}`);
}

export function requireCode(name: string): void {
  if (!isKnownCode(name)) throw new BadValue(`"${name}" is not an error code`);
}

function readBoolean(value: unknown): boolean {
  if (/^(true|yes|on|1)$/i.test(String(value))) return true;
  if (/^(false|no|off|0)$/i.test(String(value))) return false;
  throw new BadValue(`expected true or false, but found ${show(value)}`);
}

function readText(value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new BadValue(`expected a name, but found ${show(value)}`);
}

/** A list, or one string with separators. */
export function readList(value: unknown, separator = /[,\s]/): string[] {
  const items: unknown = typeof value === 'string' ? value.split(separator) : value;
  if (Array.isArray(items) && items.every(item => typeof item === 'string')) {
    return items.map(item => item.trim()).filter(item => item !== '');
  }
  throw new BadValue(`expected a list of strings, but found ${show(value)}`);
}

function extended(list: readonly string[] = [], value: unknown): string[] {
  return [...list, ...readList(value)];
}

function readPythonMinor(value: unknown): number {
  // Unquoted, TOML and JSON read 3.10 as the number 3.1.
  const minor = /^3\.(\d{1,2})(\.\d+)?$/.exec(value === 3.1 ? '3.10' : String(value))?.[1];
  if (minor !== undefined) return Number(minor);
  throw new BadValue(`expected a Python 3 version such as 3.12, but found ${show(value)}`);
}

function readSkipImports(value: unknown): boolean {
  if (value === 'skip' || value === 'error') return true;
  if (value === 'normal' || value === 'silent') return false;
  return badChoice(value, ['normal', 'silent', 'skip', 'error']);
}

function readFolders(value: unknown, at: PathContext | undefined): string[] {
  // A colon separates folders, except after a drive letter.
  return readList(value, /[,;\n]|(?<!(?:^|[,;:\s])[A-Za-z]):|:(?![\\/])/).map(path =>
    readPath(path, at)
  );
}

function readExecutable(value: unknown, at: PathContext | undefined): string {
  const text = readText(value);
  return /^py[\w.-]*$/i.test(text) ? text : readPath(text, at);
}

function readPath(text: string, at: PathContext | undefined): string {
  if (!at) throw new BadValue('this belongs in a configuration file');
  const expanded = expandPath(text, { ...at.variables, MYPY_CONFIG_FILE_DIR: at.folder });
  return joinPath(at.folder, expanded.replaceAll('\\', '/'));
}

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
  readonly readDataFiles?: boolean;
  readonly skipImports?: boolean;
  readonly ignoreErrors?: boolean;
  /** Searched after the file's own folder, as mypy searches the folder that it is run in. */
  readonly workingFolder?: string;
  readonly explicitPackageBases?: boolean;
  readonly implicitOptional?: boolean;
  readonly strictOptional?: boolean;
  readonly alwaysTrue?: readonly string[];
  readonly alwaysFalse?: readonly string[];
  readonly warnNoReturn?: boolean;
  readonly allowEmptyBodies?: boolean;
  /** Modules, classes and functions whose untyped calls are let through. */
  readonly untypedCallsExclude?: readonly string[];
  readonly modules?: readonly ModuleSection<Options>[];
}
