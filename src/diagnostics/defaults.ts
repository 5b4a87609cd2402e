/** How each code is reported when no setting says otherwise. */
import type { Code } from './codes';
import type { Severity } from './results';

export const DEFAULT_SEVERITY: Readonly<Record<Code, Severity>> = {
  abstract: 'error',
  'arg-type': 'error',
  'assert-type': 'error',
  assignment: 'error',
  'attr-defined': 'error',
  'call-arg': 'error',
  'call-overload': 'error',
  'comparison-overlap': 'error',
  deprecated: 'warning',
  'dict-item': 'error',
  dtype: 'error',
  'not-fitted': 'error',
  'empty-body': 'error',
  'exhaustive-match': 'error',
  'explicit-override': 'error',
  'func-returns-value': 'error',
  'hidden-state': 'warning',
  'import-not-found': 'warning',
  index: 'error',
  'list-item': 'error',
  'literal-required': 'error',
  metaclass: 'error',
  misc: 'error',
  'name-defined': 'error',
  'name-match': 'error',
  'narrowed-type-not-subtype': 'error',
  'no-any-return': 'error',
  'no-overload-impl': 'error',
  'no-redef': 'error',
  'no-untyped-call': 'error',
  'no-untyped-def': 'error',
  operator: 'error',
  'overload-cannot-match': 'error',
  'overload-overlap': 'error',
  override: 'error',
  'redundant-cast': 'error',
  return: 'error',
  'return-value': 'error',
  'runtime-type': 'warning',
  'safe-super': 'error',
  shape: 'error',
  'str-format': 'error',
  syntax: 'error',
  'type-abstract': 'error',
  'type-arg': 'error',
  'type-var': 'error',
  'typeddict-item': 'error',
  'typeddict-readonly-mutated': 'error',
  'typeddict-unknown-key': 'error',
  'union-attr': 'error',
  'unknown-column': 'error',
  'file-format': 'error',
  'file-not-found': 'warning',
  'untyped-decorator': 'error',
  'unused-coroutine': 'error',
  'unused-ignore': 'error',
  'used-before-def': 'warning',
  'valid-newtype': 'error',
  'valid-type': 'error',
  'var-annotated': 'error',
  limit: 'note',
  internal: 'note'
};

export const CODES = Object.keys(DEFAULT_SEVERITY) as readonly Code[];

/** Off, even in strict mode, until a setting enables them. */
export const OPT_IN_CODES: ReadonlySet<Code> = new Set(['exhaustive-match', 'explicit-override']);

export function isCode(name: string): name is Code {
  return Object.hasOwn(DEFAULT_SEVERITY, name);
}

/** Whether a code says that the check is incomplete. No setting or comment silences these. */
export function isIncomplete(code: Code): boolean {
  return code === 'limit' || code === 'internal';
}
