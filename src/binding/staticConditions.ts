/** Conditions that a checker decides by itself: the version, the platform and `TYPE_CHECKING`. */
import type { Dialect } from '../config/dialect';
import type { Compare, CompareOperator, Expr, If, Stmt } from '../syntax/ast';

export interface Target {
  readonly minor: number;
  readonly platform: string;
  readonly dialect?: Dialect;
}

/** The blocks of an `if` that can run. */
export function liveBlocks(statement: If, target: Target): (readonly Stmt[])[] {
  const blocks: (readonly Stmt[])[] = [];
  for (const branch of statement.branches) {
    const truth = staticTruth(branch.test, target);
    if (truth !== false) blocks.push(branch.body);
    if (truth === true) return blocks;
  }
  return [...blocks, statement.orElse];
}

export function staticTruth(test: Expr, target: Target): boolean | undefined {
  switch (test.kind) {
    case 'Name':
      return truthOfName(test.id, target);
    case 'Attribute':
      return truthOfName(test.attr.id, target);
    case 'Unary': {
      const truth = test.op === 'not' ? staticTruth(test.operand, target) : undefined;
      return truth === undefined ? undefined : !truth;
    }
    case 'BoolOp': {
      const decisive = test.op === 'or';
      const truths = test.values.map(value => staticTruth(value, target));
      return truths.includes(decisive)
        ? decisive
        : truths.includes(undefined)
          ? undefined
          : !decisive;
    }
    case 'Compare':
      return test.ops.length === 1 ? compareStatically(test, target) : undefined;
    case 'Call': {
      const { func, args } = test;
      const prefix = args[0]?.value;
      const asks =
        func.kind === 'Attribute' && func.attr.id === 'startswith' && isSys(func.value, 'platform');
      return asks && prefix?.kind === 'Str' ? target.platform.startsWith(prefix.value) : undefined;
    }
    default:
      return undefined;
  }
}

function truthOfName(name: string, { dialect }: Target): boolean | undefined {
  return name === 'TYPE_CHECKING' || dialect?.constants.findLast(([known]) => known === name)?.[1];
}

function isSys(expr: Expr, name: string): boolean {
  return (
    expr.kind === 'Attribute' &&
    expr.attr.id === name &&
    expr.value.kind === 'Name' &&
    /^_?sys$/.test(expr.value.id)
  );
}

function compareStatically(
  { operands: [left, right], ops: [op] }: Compare,
  target: Target
): boolean | undefined {
  if (isSys(left, 'platform')) {
    const names =
      right.kind === 'Tuple' || right.kind === 'List' || right.kind === 'Set'
        ? right.items
        : [right];
    if (
      !names.every(name => name.kind === 'Str') ||
      (right.kind === 'Str') !== (op === '==' || op === '!=')
    )
      return undefined;
    const listed = names.some(name => name.value === target.platform);
    return op === '==' || op === 'in'
      ? listed
      : op === '!=' || op === 'not in'
        ? !listed
        : undefined;
  }
  const version = versionPart(left, target);
  const items = right.kind === 'Tuple' ? right.items : [right];
  if (!version || !items.every(item => item.kind === 'Int')) return undefined;
  for (const [i, item] of items.entries()) {
    // The micro version is not known; it matters only when the rest is equal.
    if (i >= version.parts.length) return undefined;
    const difference = version.parts[i] - Number(item.value);
    if (difference) return holds(op, difference);
  }
  return holds(op, version.whole ? 1 : version.parts.length - items.length);
}

function versionPart(
  expr: Expr,
  { minor }: Target
): { parts: number[]; whole: boolean } | undefined {
  if (isSys(expr, 'version_info')) return { parts: [3, minor], whole: true };
  if (
    (expr.kind !== 'Subscript' && expr.kind !== 'Attribute') ||
    !isSys(expr.value, 'version_info')
  )
    return undefined;
  const part = (parts: number[]): { parts: number[]; whole: boolean } | undefined =>
    parts.length ? { parts, whole: false } : undefined;
  if (expr.kind === 'Attribute')
    return part(expr.attr.id === 'major' ? [3] : expr.attr.id === 'minor' ? [minor] : []);
  const { index } = expr;
  if (index.kind === 'Int')
    return part([3, minor].slice(Number(index.value), Number(index.value) + 1));
  return index.kind === 'Slice' &&
    !index.lower &&
    index.upper?.kind === 'Int' &&
    index.upper.value <= 2n
    ? part([3, minor].slice(0, Number(index.upper.value)))
    : undefined;
}

function holds(op: CompareOperator, difference: number): boolean | undefined {
  switch (op) {
    case '<':
      return difference < 0;
    case '<=':
      return difference <= 0;
    case '>':
      return difference > 0;
    case '>=':
      return difference >= 0;
    case '==':
      return difference === 0;
    case '!=':
      return difference !== 0;
    default:
      return undefined;
  }
}
