/** Which failures are reported: the rule of evidence, and the allowances that strict mode withdraws. */
import { allows, type Withdrawable } from '../diagnostics/allowances';
import type { Finding } from '../diagnostics/results';
import type { Type } from '../types/model';
import { accusable, isLibraryNone, type Alternative } from '../types/unions';
import type { Flow } from './flow/flow';

export function excusedBy(allowance: Withdrawable, findings: readonly Finding[]): Finding[] {
  return findings.map(finding => ({ ...finding, allowance }));
}

export function excusedAmong(findings: readonly Finding[] = []): Finding[] {
  return findings.filter(({ allowance }) => allowance);
}

/** Whether some finding is one that no allowance excuses. */
export function accuses(findings: readonly Finding[]): boolean {
  return findings.some(({ allowance }) => !allowance);
}

/** Where the allowance holds, what `complain` reports is shown in strict mode only. */
export function reportUnlessAllowed(
  { home, run }: Flow,
  allowance: Withdrawable,
  complain: () => void
): void {
  const before = run.findings.length;
  complain();
  if (allows(home, allowance))
    run.findings.push(...excusedBy(allowance, run.findings.splice(before)));
}

export interface Blame {
  readonly member: Type;
  /** Its place among the alternatives. */
  readonly index: number;
  readonly allowance?: Withdrawable;
}

/** The member of a union to blame, where a use of it failed for some. */
export function blame(
  { home }: Flow,
  from: readonly Alternative[],
  failed: (index: number) => boolean
): Blame | undefined {
  const accused = accusable(from, failed);
  if (!accused.length) return undefined;
  const excusable = accused.length < from.length && allows(home, 'library-none');
  const guilty = excusable ? accused.find(member => !isLibraryNone(member)) : accused[0];
  const member = guilty ?? accused[0];
  const index = from.findIndex(({ type }) => type === member);
  return { member, index, allowance: guilty ? undefined : 'library-none' };
}

/** Has `complain` report the member to blame, if any. Gives whether the use is wrong in every mode. */
export function accuse(
  flow: Flow,
  from: readonly Alternative[],
  failed: (index: number) => boolean,
  complain: (member: Type, index: number) => void
): boolean {
  const blamed = blame(flow, from, failed);
  if (!blamed) return false;
  const { member, index, allowance } = blamed;
  if (allowance) reportUnlessAllowed(flow, allowance, () => complain(member, index));
  else complain(member, index);
  return !allowance;
}
