/** How the codes in people's comments and configuration files relate to ours. */
import type { Code } from './codes';
import { isCode } from './defaults';

/** mypy's broad codes, which also name narrower ones. */
const SUB_CODES = new Map<string, readonly Code[]>([
  ['import', ['import-not-found']],
  ['misc', ['overload-cannot-match', 'overload-overlap']],
  ['typeddict-item', ['typeddict-unknown-key']]
]);

/** Where mypy has, or it or we once had, another code for a mistake that we report. */
const REPORTED_AS = new Map<string, readonly Code[]>([
  ['await-not-async', ['misc', 'syntax']],
  ['call-overload', ['assignment', 'index']],
  ['dict-item', ['assignment']],
  ['exit-return', ['misc']],
  ['import-untyped', ['import-not-found']],
  ['index', ['call-overload']],
  ['method-assign', ['assignment']],
  [
    'misc',
    [
      'literal-required',
      'metaclass',
      'type-abstract',
      'type-arg',
      'untyped-decorator',
      'valid-newtype',
      'valid-type'
    ]
  ],
  ['prop-decorator', ['misc']],
  ['top-level-await', ['misc', 'syntax']]
]);

/** Of our everyday codes, the few messages that mypy files under `misc`. */
const MISC_MESSAGES: Partial<Record<Code, RegExp>> = {
  'arg-type': /^Argument 2 to "is(instance|subclass)"/,
  'attr-defined': /\(not iterable\)/
};

/** mypy's codes that we never report. Settings may name them. */
const MYPY_ONLY = new Set(
  `annotation-unchecked await-not-async exit-return explicit-any file has-type ignore-without-code
  import import-untyped maybe-unrecognized-str-typeform method-assign mutable-override
  no-any-unimported nonetype-type possibly-undefined prop-decorator redundant-expr redundant-self
  str-bytes-safe str-unpack top-level-await truthy-bool truthy-function truthy-iterable
  unimported-reveal unreachable unused-awaitable performance-limit`.split(/\s+/)
);

export function isKnownCode(name: string): boolean {
  return isCode(name) || MYPY_ONLY.has(name);
}

/** The codes that enabling or disabling a name switches. */
export function codesNamedBy(name: string): Code[] {
  return [...(isCode(name) ? [name] : []), ...(SUB_CODES.get(name) ?? [])];
}

/** Whether `# type: ignore[name]` silences a finding. */
export function ignoreCovers(name: string, code: Code, message = ''): boolean {
  if (name === 'misc' && MISC_MESSAGES[code]?.test(message)) return true;
  return codesNamedBy(name).includes(code) || (REPORTED_AS.get(name)?.includes(code) ?? false);
}
