/** The reference entry of every code. `docs/error-codes.md` is generated from it. */
import type { Code } from '../codes';
import { DEFAULT_SEVERITY, isIncomplete, OPT_IN_CODES } from '../defaults';
import type { Severity } from '../results';
import { DEFINITION_ENTRIES } from './definitions';
import type { EntryText } from './entry';
import { FILE_ENTRIES } from './files';
import { KERNEL_ENTRIES } from './kernel';
import { NAME_ENTRIES } from './names';
import { STRICT_ENTRIES } from './strict';
import { VALUE_ENTRIES } from './values';

/** When a code is reported: always, in strict mode, or once a setting enables it. */
export type Profile = 'standard' | 'strict' | 'optional';

export interface CatalogueEntry {
  readonly severity: Severity;
  readonly profile: Profile;
  readonly title: string;
  /** One paragraph, with code in backticks. */
  readonly explanation: string;
  /** Each is one cell. A code that no cell alone can cause has none. */
  readonly examples?: { readonly wrong: string; readonly right: string };
}

const TEXTS: Readonly<Record<Code, EntryText>> = {
  ...NAME_ENTRIES,
  ...VALUE_ENTRIES,
  ...DEFINITION_ENTRIES,
  ...FILE_ENTRIES,
  ...KERNEL_ENTRIES,
  ...STRICT_ENTRIES
};

function entryOf(code: Code): CatalogueEntry {
  const { title, explanation, shared = '', wrong, right } = TEXTS[code];
  const example = (text: string): string => (shared && `${shared}\n\n`) + text;
  return {
    severity: DEFAULT_SEVERITY[code],
    profile: OPT_IN_CODES.has(code) ? 'optional' : code in STRICT_ENTRIES ? 'strict' : 'standard',
    title,
    explanation,
    ...(wrong && right && { examples: { wrong: example(wrong), right: example(right) } })
  };
}

export const CATALOGUE = Object.fromEntries(
  (Object.keys(TEXTS) as Code[]).sort().map(code => [code, entryOf(code)])
) as Readonly<Record<Code, CatalogueEntry>>;

/** A sentence on when and how a code is reported. */
export function describeDefault(code: Code): string {
  const { severity, profile } = CATALOGUE[code];
  if (isIncomplete(code)) return 'A note that cannot be silenced.';
  const when = { standard: '', strict: ' in strict mode', optional: ' once enabled' }[profile];
  return `${severity === 'error' ? 'An' : 'A'} ${severity}${when}.`;
}
