/** What JupyterLab and the command line both read from a notebook's and a cell's metadata. */
import { isRecord } from './json';

export const MODES = ['off', 'standard', 'strict'] as const;
export type Mode = (typeof MODES)[number];

/** Our key in a notebook's metadata. */
export const METADATA_KEY = 'typecheck';

export interface NotebookChoices {
  readonly mode?: Mode;
  readonly disabledCodes?: readonly string[];
}

export function isMode(value: unknown): value is Mode {
  return MODES.includes(value as Mode);
}

/** The choices in the value stored under `METADATA_KEY`. What is not understood is left out. */
export function readChoices(stored: unknown): NotebookChoices {
  if (!isRecord(stored)) return {};
  const { mode, disabledCodes } = stored;
  return {
    ...(isMode(mode) && { mode }),
    ...(Array.isArray(disabledCodes) && {
      disabledCodes: disabledCodes.filter(code => typeof code === 'string')
    })
  };
}

/** The value to store after a change. Unknown keys are kept; an `undefined` choice is removed. */
export function withChoices(stored: unknown, changes: NotebookChoices): Record<string, unknown> {
  const merged = { ...(isRecord(stored) && stored), ...changes };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined));
}

export const NO_TYPECHECK_TAG = 'no-typecheck';
/** A cell with one of these tags gives its names and reports nothing. */
export const SILENT_TAGS: readonly string[] = [NO_TYPECHECK_TAG, 'raises-exception'];

export function isSilentCell(cellMetadata: unknown): boolean {
  const tags = field(cellMetadata, 'tags');
  return Array.isArray(tags) && tags.some(tag => SILENT_TAGS.includes(tag));
}

const DATABRICKS_NOTEBOOK = 'application/vnd.databricks.v1+notebook';
const PYTHON_NAME = /python|^py(spark|odide|py)?\d*$/i;
/** Kernels that old notebooks name without saying their language. */
const KERNEL_LANGUAGES: readonly (readonly [RegExp, string])[] = [
  [/^ir(\d|$)/, 'R'],
  [/^julia/, 'julia'],
  [/^bash$/, 'bash']
];

/** The language of a notebook that is not Python. One that names no language is Python. */
export function foreignNotebookLanguage(metadata: unknown): string | undefined {
  const kernel = kernelNameOf(metadata) ?? '';
  return unlessPython(
    text(metadata, 'kernelspec', 'language') ??
      text(metadata, 'language_info', 'name') ??
      text(metadata, DATABRICKS_NOTEBOOK, 'language') ??
      text(metadata, 'language') ??
      KERNEL_LANGUAGES.find(([name]) => name.test(kernel))?.[1]
  );
}

/** The kernelspec that a notebook was saved with. */
export function kernelNameOf(metadata: unknown): string | undefined {
  return text(metadata, 'kernelspec', 'name');
}

/** Databricks changes a cell's language with one `%`, where IPython would need two. */
const DATABRICKS_MAGIC = /^\s*%(sql|md-sandbox|md|scala|r|sh|fs|skip)(?=\s|$)/;
/** Without Databricks' metadata, `%sql SELECT 1` on one line is an extension's line magic. */
const LONE_MAGIC = /^\s*%(sql|md-sandbox|md|scala|r|sh|fs)[ \t]*[\r\n]/;

/** The language of a code cell that is not Python, in a Python notebook. */
export function foreignCellLanguage(
  source: string,
  cellMetadata: unknown,
  notebookMetadata?: unknown
): string | undefined {
  const fromDatabricks = field(notebookMetadata, DATABRICKS_NOTEBOOK) !== undefined;
  const magic = (fromDatabricks ? DATABRICKS_MAGIC : LONE_MAGIC).exec(source)?.[1];
  if (magic) return magic.startsWith('md') ? 'markdown' : magic;
  // An editor only colours a `%%sql` cell as SQL: it is still IPython, and may bind a name.
  if (/^\s*%%/.test(source)) return undefined;
  return unlessPython(text(cellMetadata, 'vscode', 'languageId') ?? text(cellMetadata, 'language'));
}

function unlessPython(language: string | undefined): string | undefined {
  return language === undefined || PYTHON_NAME.test(language) ? undefined : language;
}

function field(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

function text(value: unknown, ...keys: string[]): string | undefined {
  const found = field(value, ...keys);
  return typeof found === 'string' && found !== '' ? found : undefined;
}
