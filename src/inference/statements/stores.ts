/** What a store to an attribute and a store to an item have in common. */
import { findingAt } from '../../declarations/home';
import { loosen } from '../../declarations/looseness';
import type { Finding } from '../../diagnostics/results';
import { judge } from '../../relations/assignability';
import type { Attribute, Expr, Subscript } from '../../syntax/ast';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { widen } from '../../types/transform';
import { alternativesOf } from '../../types/unions';
import { accuse } from '../accusing';
import { narrowedByAssignment } from '../flow/bind';
import { assignPath, referenceOf } from '../flow/references';
import { type Flow } from '../flow/flow';
import { verdictFindings } from '../mismatch';

/** What a target takes. */
export interface Slot {
  /** Absent where anything goes. */
  readonly type?: Type;
  /** Reading it back gives what was assigned, as it does not through a property or a converter. */
  readonly plain: boolean;
  readonly refusal?: () => readonly Finding[];
}

export const OPEN: Slot = { plain: true };

export interface Stored {
  readonly type: Type;
  readonly value: Expr | undefined;
}

export function refuse(span: Expr, message: string, code: Finding['code'] = 'misc'): Slot {
  return { plain: false, refusal: () => [findingAt(span, code, message)] };
}

/** Checks the value against each member's slot, then records what the target now holds. */
export function store(
  flow: Flow,
  node: Attribute | Subscript,
  receiver: Type,
  slotOf: (member: Type) => Slot,
  { type, value }: Stored,
  code: Finding['code'],
  describe: (given: string, wanted: string) => string
): void {
  const alternatives = alternativesOf(receiver);
  const slots = alternatives.map(({ type: member }) => slotOf(member));
  const verdicts = slots.map(slot => slot.type && judge(type, slot.type, flow.home, 'user'));
  const failed = slots.map((slot, i) => !!slot.refusal || verdicts[i]?.kind === 'does not fit');
  const complain = (index: number): void => {
    const { refusal, type: target } = slots[index];
    const mismatch = { type, target: target!, span: value ?? node, value };
    flow.run.findings.push(
      ...(refusal?.() ?? verdictFindings(flow, verdicts[index]!, mismatch, code, describe))
    );
  };
  if (flow.run.reporting) {
    const wrong = accuse(
      flow,
      alternatives,
      i => failed[i],
      (_, index) => complain(index)
    );
    if (
      !wrong &&
      verdicts.length &&
      verdicts.every(verdict => verdict?.kind === 'fits by allowance')
    )
      complain(0);
  }
  const reference = referenceOf(node);
  if (!reference) return;
  const slot = slots.find((_, i) => !failed[i]) ?? slots[0];
  if (!slot?.plain || receiver.kind === 'dynamic' || (slot.type && failed.every(Boolean)))
    return assignPath(flow, reference, undefined);
  // Any call may replace a `None` in an attribute that nothing declares.
  const loose = type.kind === 'none' ? UNKNOWN : loosen(widen(type), value, flow.home);
  const narrowed = slot.type && narrowedByAssignment(slot.type, type);
  assignPath(
    flow,
    reference,
    !slot.type
      ? { type: loose, assigned: loose }
      : narrowed === slot.type
        ? undefined
        : { type: narrowed!, assigned: slot.type }
  );
}
