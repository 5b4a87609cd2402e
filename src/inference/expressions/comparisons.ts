import { isAssignable } from '../../relations/assignability';
import { runtimeInstance } from '../../relations/attributes';
import { join } from '../../relations/join';
import { findMember } from '../../relations/members';
import type { Compare, CompareOperator } from '../../syntax/ast';
import { boolType, UNKNOWN, withoutFacts } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, numericRank } from '../../types/queries';
import { asAncestor, erasedInstance, widen } from '../../types/transform';
import { membersOf } from '../../types/unions';
import { inferValue, report, speculate, type Flow } from '../flow/flow';
import { modelledOperator } from '../values/hooks';
import { operate } from './operators';

export function inferComparison(flow: Flow, node: Compare): Type {
  const values = node.operands.map(expr => ({ type: inferValue(flow, expr), expr }));
  const types = values.map(({ type }) => withoutFacts(type));
  const results = node.ops.map((op, i) => {
    const [left, right] = [types[i], types[i + 1]];
    const operation = {
      op,
      span: { start: node.operands[i].start, end: node.operands[i + 1].end },
      right: node.operands[i + 1]
    };
    if (flow.run.reporting) checkOverlap(flow, op, operation.span, left, right);
    if (op === 'is' || op === 'is not') return boolType();
    if (op !== '==' && op !== '!=') return operate(flow, operation, left, right);
    if (left.kind === 'dynamic' || right.kind === 'dynamic') {
      if (![left, right].some(side => membersOf(side).some(hasOwnEquality))) return UNKNOWN;
    } else if (![...membersOf(left), ...membersOf(right)].some(hasOwnEquality)) return boolType();
    // Anything may be compared for equality, whatever an `__eq__` says that it takes.
    const tried = speculate(flow, () => operate(flow, operation, left, right));
    return tried.findings.some(finding => finding.code === 'operator') ? UNKNOWN : tried.value;
  });
  const [op, ...more] = node.ops;
  return more.length
    ? join(results)
    : modelledOperator(flow, { op, span: node }, values[0], values[1], results[0]);
}

function hasOwnEquality(type: Type): boolean {
  const cls = type.kind === 'class' ? undefined : runtimeInstance(type)?.cls;
  if (!cls || cls.fullName.startsWith('builtins.')) return false;
  return (
    cls.definition.incomplete ||
    !/^(builtins|typing|types|enum)\./.test(
      findMember(cls, '__eq__')?.owner.fullName ?? 'builtins.'
    )
  );
}

/** Strict mode's check for a comparison that can never be true. */
function checkOverlap(
  flow: Flow,
  op: CompareOperator,
  span: { start: number; end: number },
  left: Type,
  right: Type
): void {
  const container = op.endsWith('in');
  if (!container && !['==', '!=', 'is', 'is not'].includes(op)) return;
  const builtin =
    right.kind === 'instance' &&
    /^builtins\.(list|set|frozenset|dict|tuple)$/.test(right.cls.fullName);
  const other = !container
    ? right
    : builtin
      ? argumentOf(asAncestor(right, 'typing.Iterable')!, 0)
      : UNKNOWN;
  const [lefts, rights] = [left, other].map(type => membersOf(type));
  if (!lefts.length || !rights.length || lefts.some(a => rights.some(b => mayBeEqual(a, b))))
    return;
  const kind = container ? 'container' : op.startsWith('is') ? 'identity' : 'equality';
  const literals = [left, other].some(type =>
    membersOf(type).some(
      member => member.kind === 'instance' && member.literal !== undefined && !member.fresh
    )
  );
  const [a, b] = [left, other].map(type => quote(type, literals ? 'keep' : 'widen'));
  report(
    flow,
    span,
    'comparison-overlap',
    `Non-overlapping ${kind} check: ${a} is never equal to ${b}`,
    { flag: 'strict_equality' }
  );
}

function mayBeEqual(a: Type, b: Type): boolean {
  if (a.kind !== 'instance' || b.kind !== 'instance' || hasOwnEquality(a) || hasOwnEquality(b))
    return true;
  if (a.cls === b.cls && a.literal !== undefined && b.literal !== undefined)
    return a.literal === b.literal || (a.fresh && b.fresh);
  if (numericRank(a) && numericRank(b)) return true;
  const family = (type: Type): string =>
    type.kind === 'instance'
      ? type.cls.name.replace('frozenset', 'set').replace(/bytearray|memoryview/, 'bytes')
      : '';
  if (a.cls !== b.cls && family(a) === family(b)) return true;
  const [wideA, wideB] = [a, b].map(type =>
    type.args.length && type.holds & Holds.Dynamic ? erasedInstance(type.cls) : widen(type)
  );
  // A recursive alias has no end to compare.
  if (a.cls === b.cls && !a.tuple && !((a.holds | b.holds) & Holds.Alias))
    return a.args.every((arg, i) =>
      membersOf(arg).some(x => membersOf(argumentOf(b, i)).some(y => mayBeEqual(x, y)))
    );
  return (
    a.cls === b.cls ||
    isAssignable(wideA, wideB) ||
    isAssignable(wideB, wideA) ||
    a.cls.definition.isProtocol ||
    b.cls.definition.isProtocol
  );
}
