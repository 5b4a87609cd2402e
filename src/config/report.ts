/** Decides which of the checker's findings are shown, and how severely. */
import type { Span } from '../base/span';
import type { Code } from '../diagnostics/codes';
import { DEFAULT_SEVERITY, isCode, isIncomplete } from '../diagnostics/defaults';
import { ignoreCovers, isKnownCode } from '../diagnostics/mypyCodes';
import { withShortOpening } from '../diagnostics/opening';
import type { Diagnostic, Finding, Severity } from '../diagnostics/results';
import type { Comment } from '../syntax/ast';
import { findIgnores, silences, standsAlone, type Ignore } from './ignoreComments';
import type { Settings } from './settings';
import { isSettingsComment, readSettingsComment } from './settingsComments';

export interface ReportedSource {
  readonly text: string;
  readonly comments: readonly Comment[];
  readonly kind: 'notebook' | 'module';
  /** Code that was not checked, such as another platform's branch: no ignore there is unused. */
  readonly unreachable?: readonly Span[];
}

export function reportFindings(
  findings: readonly Finding[],
  source: ReportedSource,
  settings: Settings
): Diagnostic[] {
  if (findings.length === 0 && source.comments.length === 0) return [];
  const shown = findings
    .filter(finding => isIncomplete(finding.code))
    .map(finding => diagnose(finding, DEFAULT_SEVERITY[finding.code]));
  if (settings.mode === 'off' || settings.ignoreErrors) return inOrder(shown);

  const ignores = findIgnores(source.text, source.comments, source.kind);
  const silenced = new Map<Ignore, Code[]>(ignores.map(ignore => [ignore, []]));
  for (const finding of [...findings, ...commentProblems(source)]) {
    const severity = wantedSeverity(finding, settings);
    if (!severity) continue;
    const silencers = ignores.filter(ignore => silences(ignore, finding, source.text));
    for (const ignore of silencers) silenced.get(ignore)?.push(finding.code);
    const allowed = finding.onlyInMypy || (finding.allowance && settings.mode !== 'strict');
    if (silencers.length === 0 && !allowed) shown.push(diagnose(finding, severity));
  }

  const severity = settings.hasFlag('warn_unused_ignores') && settings.severityOf('unused-ignore');
  if (severity && wasCheckedWhole(findings, ignores)) {
    const hasUntypedImport = findings.some(finding => finding.onlyInMypy);
    for (const [ignore, codes] of silenced) {
      if (hasUntypedImport && mayAnswerAny(ignore, source)) continue;
      const message = unusedMessage(ignore, codes);
      if (message && !isUnreachable(ignore, source)) {
        shown.push({
          start: ignore.start,
          end: ignore.end,
          code: 'unused-ignore',
          severity,
          message
        });
      }
    }
  }
  return inOrder(shown);
}

function wantedSeverity(
  { code, flag, module, callee }: Finding,
  settings: Settings
): Severity | undefined {
  if (isIncomplete(code) || (flag && !settings.hasFlag(flag))) return undefined;
  if (code === 'import-not-found' && settings.ignoresMissingImport(module ?? '')) return undefined;
  if (callee && settings.excusesUntypedCall(callee)) return undefined;
  return settings.severityOf(code);
}

function diagnose(finding: Finding, severity: Severity): Diagnostic {
  const { start, end, code, message, suggestion, isExact, related } = finding;
  return {
    start,
    end,
    code,
    severity,
    message: withShortOpening(message),
    ...(related && { related }),
    ...(suggestion !== undefined && { suggestion }),
    ...(isExact && { isExact })
  };
}

function commentProblems({ text, comments }: ReportedSource): Finding[] {
  return comments
    .filter(comment => isSettingsComment(comment.text) && standsAlone(text, comment))
    .flatMap(({ start, end, text }) =>
      readSettingsComment(text).problems.map(problem => ({
        start,
        end,
        code: 'misc' as const,
        message: `${problem} in a "# mypy:" comment`
      }))
    );
}

function wasCheckedWhole(findings: readonly Finding[], ignores: readonly Ignore[]): boolean {
  return (
    !findings.some(({ code }) => code === 'syntax' || isIncomplete(code)) &&
    !ignores.some(({ reach, codes }) => reach === 'all' && !codes)
  );
}

/** What we read from an untyped package is `Any` to mypy, which strict mode objects to in these places. */
function mayAnswerAny({ reach, codes }: Ignore, { text }: ReportedSource): boolean {
  if (codes) return codes.some(code => code === 'no-any-return' || code === 'untyped-decorator');
  return reach !== 'all' && /^\s*(class\b|return\b|@)/.test(text.slice(reach.start, reach.end));
}

function isUnreachable({ reach }: Ignore, { unreachable = [] }: ReportedSource): boolean {
  return (
    reach !== 'all' && unreachable.some(span => span.start <= reach.end && reach.start < span.end)
  );
}

function unusedMessage({ codes, foreign }: Ignore, silenced: readonly Code[]): string | undefined {
  if (foreign || codes?.includes('unused-ignore')) return undefined;
  if (!codes) return silenced.length === 0 ? 'Unused "type: ignore" comment' : undefined;
  // Only mypy can tell whether a code that it alone reports is needed, or its catch-all `misc`.
  const unused = codes
    .filter(name => name !== 'misc' && (isCode(name) || !isKnownCode(name)))
    .filter(name => !silenced.some(code => ignoreCovers(name, code)));
  if (unused.length === 0) return undefined;
  return `Unused "type: ignore${codes.length > 1 ? `[${unused.join(', ')}]` : ''}" comment`;
}

/** Sorted by position, and without repeats. */
function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  const compare = (a: Diagnostic, b: Diagnostic): number =>
    a.start - b.start || a.end - b.end || byText(a.code, b.code) || byText(a.message, b.message);
  return diagnostics.sort(compare).filter((one, at, all) => at === 0 || compare(all[at - 1], one));
}
