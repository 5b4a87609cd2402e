/** What every unit of work does, for a cell and for a file alike. */
import type { Span } from '../base/span';
import { checkDefinition } from '../checks/definitions';
import { reportFindings } from '../config/report';
import type { Settings } from '../config/settings';
import { findingAt, type Scope } from '../declarations/home';
import { isIncomplete } from '../diagnostics/defaults';
import type { CellResult, Finding, Reveal } from '../diagnostics/results';
import { distinctPackages, type UnseenPackage } from '../diagnostics/unseenPackages';
import { checkBody } from '../inference/bodies';
import { WorkLimit, type DeferredBody, type FollowedCall, type Run } from '../inference/flow/flow';
import { NotLoaded } from '../modules/fileSystem';
import type { ParsedSource } from '../syntax/ast';
import { apartFrom, brokenStretches } from './brokenCode';

export interface UnitOutput {
  readonly findings: readonly Finding[];
  readonly reveals: readonly Reveal[];
  readonly unreachable: readonly Span[];
  readonly unseen: readonly UnseenPackage[];
  readonly calls: readonly FollowedCall[];
}

export const NO_OUTPUT: UnitOutput = {
  findings: [],
  reveals: [],
  unreachable: [],
  unseen: [],
  calls: []
};
export const NO_RESULT: CellResult = { diagnostics: [], reveals: [] };

export function outputOf({ findings, reveals, unreachable, unseen, calls }: Run): UnitOutput {
  return { findings, reveals, unreachable, unseen, calls: calls.followed };
}

/** The same output once the text from the offset `from` on has moved. */
export function moved(output: UnitOutput, distance: number, from: number): UnitOutput {
  const { findings, reveals, unreachable } = output;
  if (!findings.length && !reveals.length && !unreachable.length) return output;
  const place = (offset: number): number => (offset < from ? offset : offset + distance);
  const move = <T extends Span>(each: T): T => ({
    ...each,
    start: place(each.start),
    end: place(each.end)
  });
  return {
    ...output,
    findings: findings.map(move),
    reveals: reveals.map(move),
    unreachable: unreachable.map(move)
  };
}

/** Runs `work`, and gives whether it finished. A fault of ours becomes one visible note. */
export function guarded(run: Run, where: Span, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof NotLoaded) throw error;
    const tooMuch =
      error instanceof WorkLimit
        ? 'needs more work than the limit allows'
        : isStackOverflow(error)
          ? 'is nested too deeply'
          : undefined;
    const [what, origin = ''] = (
      error instanceof Error ? (error.stack ?? error.message) : String(error)
    ).split('\n');
    const message = tooMuch
      ? `This code ${tooMuch}, and was not fully checked`
      : `Internal error, so this code was not fully checked; please report it: ${what} ${origin.trim()}`;
    run.findings.push(findingAt(where, tooMuch ? 'limit' : 'internal', message));
    return false;
  }
}

/** For a fingerprint. Without one its readers run again, and it is they who show the fault. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NotLoaded) throw error;
    return undefined;
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

/** Applies the rules that had to wait for a scope's flow to end, and gathers what its declarations found. */
export function finishScope(scope: Scope, run: Run): void {
  for (const definition of run.definitions.splice(0)) checkDefinition(definition, run.findings);
  if (!scope.problems) return;
  const { deferred, findings } = scope.problems;
  // A check may defer further ones, and one that is cut short by a missing file must run again.
  for (const check of deferred) check();
  deferred.length = 0;
  for (const finding of findings) run.findings.push(finding);
}

export function checkBodies(bodies: readonly DeferredBody[], run: Run): void {
  const focus = run.observer?.focus;
  run.bodies.push(...bodies);
  for (let i = 0; i < run.bodies.length; i++) {
    const body = run.bodies[i];
    const { start, end } = body.declaration.node;
    if (focus !== undefined && (focus < start || focus > end)) continue;
    const finished = guarded(run, body.declaration.name, () =>
      finishScope(checkBody(body, run), run)
    );
    if (!finished && run.findings.at(-1)?.code === 'limit') return;
  }
}

/** The first line that is not blank, which is where a note about a whole text goes. */
export function openingOf(text: string): Span {
  const start = Math.max(0, text.search(/\S/));
  const end = text.indexOf('\n', start);
  return { start, end: end < 0 ? text.length : end };
}

export interface Shown {
  readonly text: string;
  readonly parsed: ParsedSource;
  readonly kind: 'notebook' | 'module';
  readonly silent: boolean;
  readonly minor: number;
  readonly isStub?: boolean;
}

export function resultOf(
  { text, parsed, kind, silent, minor, isStub }: Shown,
  outputs: readonly UnitOutput[],
  settings: Settings
): CellResult {
  // A stub has to name what is deprecated in order to describe it.
  const all = outputs
    .flatMap(output => output.findings)
    .filter(({ code }) => !isStub || code !== 'deprecated');
  const incomplete = all.filter(({ code }) => isIncomplete(code));
  const broken = parsed.problems.map(problem =>
    findingAt(problem, problem.limit ? 'limit' : 'syntax', problem.message)
  );
  const tooNew = parsed.versioned
    .filter(({ sinceMinor }) => sinceMinor > minor)
    .map(use =>
      findingAt(
        use,
        'syntax',
        `${use.feature} needs Python 3.${use.sinceMinor} or later, and this is checked as 3.${minor}`
      )
    );
  // A cell with a syntax error does not run, and what else seems wrong in it may follow from that error.
  const isWhole = silent || (broken.length > 0 && kind === 'notebook');
  const skipped = isWhole ? [{ start: 0, end: text.length }] : brokenStretches(parsed, text);
  const rest = [...tooNew, ...all.filter(({ code }) => !isIncomplete(code))];
  const findings = [
    ...broken.filter(({ code }) => !silent || code === 'limit'),
    ...incomplete,
    ...(isWhole ? [] : apartFrom(skipped, rest, text))
  ];
  const unchecked = [...skipped, ...outputs.flatMap(output => output.unreachable)];
  const diagnostics = reportFindings(
    findings,
    { text, comments: silent ? [] : parsed.comments, kind, unreachable: unchecked },
    settings
  );
  const byPlace = new Map(
    outputs.flatMap(output => output.reveals).map(reveal => [reveal.start, reveal])
  );
  const reveals =
    settings.mode === 'off' ? [] : [...byPlace.values()].sort((a, b) => a.start - b.start);
  const unseen =
    settings.mode === 'off' ? [] : distinctPackages(outputs.flatMap(output => output.unseen));
  if (unseen.length) return { diagnostics, reveals, unseen };
  return diagnostics.length || reveals.length ? { diagnostics, reveals } : NO_RESULT;
}
