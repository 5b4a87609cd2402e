/** Arithmetic, comparison and unary operators, through their dunder methods. */
import { MAX_REPEATED_ITEMS } from '../../base/limits';
import type { Span } from '../../base/span';
import { constantType } from '../../declarations/literalTypes';
import { modelOf } from '../../libraries/registry';
import { isAssignable } from '../../relations/assignability';
import { simplify } from '../../relations/join';
import { findMember } from '../../relations/members';
import { typedDictOf } from '../../relations/typedDicts';
import type { Binary, BinaryOperator, CompareOperator, Expr, Unary } from '../../syntax/ast';
import { boolType, ERROR, instance, literalOf, UNKNOWN, withoutFacts } from '../../types/create';
import { typeKey } from '../../types/key';
import { Holds, type Instance, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { derivesFrom, integerValue, isClass, numericRank } from '../../types/queries';
import { partsOf, widen } from '../../types/transform';
import { concatShapes, tupleOfShape } from '../../types/tuples';
import { alternativesOf, membersOf, uniteResults } from '../../types/unions';
import { currentLibrary } from '../../types/wellKnown';
import { accuse, blame, reportUnlessAllowed, type Blame } from '../accusing';
import { asChoice, callSpecial, reportDeprecated } from '../calls/callValue';
import { typedArg, type Outcome } from '../calls/outcome';
import { sharesResults } from '../calls/overloads';
import { inferSilently, inferValue, report, type Flow } from '../flow/flow';
import { checkPercentFormat } from '../formatting/percent';
import { modelledOperator } from '../values/hooks';
import { asReceiver } from './attributes';
import { eachMember, elementType } from './iteration';
import { inferTypeForm } from './subscripts';

const ARITHMETIC: Readonly<Record<BinaryOperator, string>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'truediv',
  '//': 'floordiv',
  '%': 'mod',
  '**': 'pow',
  '@': 'matmul',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'lshift',
  '>>': 'rshift'
};
const COMPARISONS: Readonly<Record<string, readonly [string, string]>> = {
  '<': ['lt', 'gt'],
  '>': ['gt', 'lt'],
  '<=': ['le', 'ge'],
  '>=': ['ge', 'le'],
  '==': ['eq', 'eq'],
  '!=': ['ne', 'ne']
};

export interface Operation {
  readonly op: BinaryOperator | CompareOperator;
  readonly span: Span;
  readonly right: Expr;
  readonly inPlace?: boolean;
}

export function inferBinary(flow: Flow, node: Binary, expected: Type | undefined): Type {
  const first = inferValue(flow, node.left);
  const left = withoutFacts(first);
  const spellsUnion =
    node.op === '|' &&
    (left.kind === 'class' ||
      left.kind === 'none' ||
      (left.kind === 'instance' &&
        left.cls.fullName.match(/^typing\.(?!Abs|Mut|Keys|Items)|UnionType$/)));
  const form = spellsUnion ? inferTypeForm(flow, node) : undefined;
  if (form) return form;
  const second = inferValue(flow, node.right);
  const type = binaryResult(flow, node, left, withoutFacts(second), expected);
  return modelledOperator(
    flow,
    { op: node.op, span: node },
    { type: first, expr: node.left },
    { type: second, expr: node.right },
    type
  );
}

function binaryResult(
  flow: Flow,
  node: Binary,
  left: Type,
  right: Type,
  expected: Type | undefined
): Type {
  if (node.op === '%') checkPercentFormat(flow, node, right);
  const result = operate(flow, { op: node.op, span: node, right: node.right }, left, right);
  if (!expected || !isClass(result, 'builtins.list') || isAssignable(result, expected))
    return result;
  // `[None] * n` and `a + [b]` make a new list, which may be of any element that its parts fit.
  const parts =
    node.op === '*'
      ? [isClass(left, 'builtins.list') ? node.left : node.right]
      : [node.left, node.right];
  const wanted = membersOf(expected).find(
    member =>
      isClass(member, 'builtins.list') &&
      parts.every(part => {
        const type = inferSilently(flow, part, member);
        return isClass(type, 'builtins.list') && isAssignable(type.args[0], member.args[0]);
      })
  );
  return wanted ?? result;
}

/** Applies an operator to each pairing of the operands' members, and reports by the rule of evidence. */
export function operate(flow: Flow, operation: Operation, left: Type, right: Type): Type {
  if (operation.op.endsWith('in') && (left.kind === 'never' || right.kind === 'dynamic'))
    return boolType();
  if (
    (left.kind === 'dynamic' && !operation.op.endsWith('in')) ||
    left.kind === 'never' ||
    right.kind === 'never'
  )
    return left.kind === 'dynamic' && left.reason !== 'placeholder' ? left : UNKNOWN;
  const [lefts, rights] = [alternativesOf(asChoice(left)), alternativesOf(asChoice(right))];
  const complain = (one: Type, other: Type): void => {
    if (!flow.run.reporting) return;
    const whole =
      lefts.length > 1
        ? `; the left operand is ${quote(left)}`
        : rights.length > 1
          ? `; the right operand is ${quote(right)}`
          : '';
    const op = operation.op + (operation.inPlace ? '=' : '');
    report(
      flow,
      operation.span,
      'operator',
      `Unsupported operand types for ${op} (${quote(one)} and ${quote(other)})${whole}`
    );
  };
  const culprits: (Blame | undefined)[] = [];
  const results = lefts.map(({ type: one }, at) => {
    const each = rights.map(({ type: other }) =>
      operatePair(flow, operation, one, other, rights.length === 1)
    );
    const culprit = (culprits[at] = blame(flow, rights, i => !each[i]));
    return culprit && !culprit.allowance ? undefined : uniteResults(rights, each);
  });
  const first = results.findIndex(result => !result);
  if (
    accuse(
      flow,
      lefts,
      i => !results[i],
      (one, i) => complain(one, i === first ? culprits[i]!.member : right)
    )
  )
    return ERROR;
  const excused = first < 0 ? culprits.findIndex(Boolean) : -1;
  if (excused >= 0) {
    const { allowance, member } = culprits[excused]!;
    reportUnlessAllowed(flow, allowance!, () => complain(lefts[excused].type, member));
  }
  return lefts.length * rights.length > 1
    ? simplify(alternativesOf(uniteResults(lefts, results)))
    : results[0]!;
}

const knownResults = new WeakMap<object, Map<string, Type>>();

function operatePair(
  flow: Flow,
  operation: Operation,
  left: Type,
  right: Type,
  whole: boolean
): Type | undefined {
  const { op } = operation;
  if (op === 'in' || op === 'not in') return contains(flow, operation, left, right);
  if (left.kind === 'dynamic' || (right.kind === 'dynamic' && dependsOnRight(op, left)))
    return left.kind === 'dynamic' ? left : UNKNOWN;
  if (op === '+' && isPlainTuple(left) && isPlainTuple(right))
    return tupleOfShape(concatShapes([left.tuple!, right.tuple!]));
  const repeated = op === '*' && (repeatedTuple(left, right) ?? repeatedTuple(right, left));
  if (repeated) return repeated;
  // Keys that are written out are judged by the `TypedDict` that they join.
  if (whole && operation.right.kind === 'Dict' && typedDictOf(left))
    return tryMethods(flow, operation, left, right, operation.right)?.result;
  const receiver = asReceiver(left);
  // Only a power's result depends on the value of its right operand.
  const operand = op === '**' ? right : asReceiver(right);
  const library = currentLibrary();
  if (!knownResults.has(library)) knownResults.set(library, new Map());
  const cache =
    (receiver.holds | operand.holds) & (Holds.UserCode | Holds.Variable) || op === '**'
      ? undefined
      : knownResults.get(library)!;
  const key =
    cache &&
    `${typeKey(receiver)} ${op}${operation.inPlace ? '=' : ''}${sharesResults(flow)} ${typeKey(operand)}`;
  let result = cache?.get(key!);
  if (!result) {
    const plain = tryMethods(flow, operation, receiver, operand, undefined);
    const outcome =
      plain ??
      (whole ? tryMethods(flow, operation, receiver, operand, operation.right) : undefined);
    if (!outcome) return undefined;
    result = outcome.result;
    if (outcome.signature?.traits.deprecated !== undefined)
      reportDeprecated(flow, outcome, operation.span, { name: op, fullName: '' });
    else if (plain) cache?.set(key!, result);
  }
  return softenText(result, [left, right]);
}

function isPlainTuple(type: Type): type is Instance {
  return type.kind === 'instance' && type.tuple !== undefined;
}

function repeatedTuple(tuple: Type, count: Type): Type | undefined {
  const shape = isPlainTuple(tuple) ? tuple.tuple : undefined;
  const times = integerValue(count);
  if (
    !shape ||
    shape.variadic ||
    times === undefined ||
    times * Math.max(shape.prefix.length, 1) > MAX_REPEATED_ITEMS
  )
    return undefined;
  return tupleOfShape(concatShapes(Array.from({ length: times }, () => shape)));
}

/** With a built-in on the left, an unknown right operand such as an array decides the result. */
function dependsOnRight(op: string, left: Type): boolean {
  if (left.kind !== 'instance') return true;
  const repeats = op === '*' && !numericRank(left) && left.cls.fullName.startsWith('builtins.');
  const formats = op === '%' && !numericRank(left);
  if (repeats || formats) return false;
  return /^(builtins|datetime)\./.test(left.cls.fullName) || yieldsTo(left, UNKNOWN);
}

function yieldsTo(left: Instance, right: Type): boolean {
  return modelOf(left.cls.fullName).yieldsTo?.(left, right) === true;
}

function tryMethods(
  flow: Flow,
  { op, span, inPlace }: Operation,
  left: Type,
  right: Type,
  rightExpr: Expr | undefined
): Outcome | undefined {
  const name = ARITHMETIC[op as BinaryOperator];
  const [forward, reflected] = name ? [name, `r${name}`] : COMPARISONS[op];
  const call =
    (receiver: Type, method: string, operand: Type, expr?: Expr) => (): Outcome | undefined =>
      callSpecial(flow, receiver, `__${method}__`, [typedArg(operand, span, expr)], span);
  const attempts = [
    call(left, forward, right, rightExpr),
    call(asReceiver(right), reflected, left)
  ];
  if (rightGoesFirst(left, right, `__${reflected}__`)) attempts.reverse();
  if (inPlace) attempts.unshift(call(left, `i${name}`, right, rightExpr));
  for (const attempt of attempts) {
    const outcome = attempt();
    if (outcome && !outcome.faults.length) return outcome;
  }
  return undefined;
}

/** A subclass gets the first turn, and so does a table beside an array, or an array beside a built-in. */
function rightGoesFirst(left: Type, right: Type, method: string): boolean {
  if (left.kind !== 'instance' || right.kind !== 'instance' || left.cls === right.cls) return false;
  if (modelOf(right.cls.fullName).takesOver?.(left, right)) return true;
  const owner = findMember(right.cls, method)?.owner;
  if (!owner || owner.fullName.startsWith('builtins.')) return false;
  if (derivesFrom(right.cls, left.cls)) return !derivesFrom(left.cls, owner);
  if (method === '__eq__' || method === '__ne__') return left.cls.fullName.startsWith('builtins.');
  return yieldsTo(left, right);
}

function contains(flow: Flow, { span }: Operation, item: Type, container: Type): Type | undefined {
  if (container.kind === 'dynamic') return boolType();
  const outcome = callSpecial(
    flow,
    asReceiver(container),
    '__contains__',
    [typedArg(item, span)],
    span
  );
  return (outcome ? !outcome.faults.length : elementType(flow, container, span))
    ? boolType()
    : undefined;
}

/**
 * Text made only of literals is a `LiteralString`, but one that widens to `str` like the literals
 * themselves, unless a declared `LiteralString` went into it.
 */
export function softenText(result: Type, sources: readonly Type[]): Type {
  const isText = (type: Type): type is Instance =>
    type.kind === 'instance' && type.refinement?.literalString === true;
  const holdsText = (type: Type): boolean =>
    isText(type) ? !type.fresh : partsOf(type).some(holdsText);
  if (result.kind !== 'instance' || !holdsText(result) || sources.some(holdsText)) return result;
  if (isText(result))
    return instance(result.cls, [], { fresh: true, refinement: result.refinement });
  const plain = (type: Type): Type => (isText(type) ? instance(type.cls) : type);
  const { tuple } = result as Instance;
  if (tuple)
    return tupleOfShape({
      prefix: tuple.prefix.map(plain),
      variadic: tuple.variadic && plain(tuple.variadic),
      suffix: tuple.suffix.map(plain)
    });
  return instance((result as Instance).cls, (result as Instance).args.map(plain));
}

const UNARY: Readonly<Record<string, string>> = {
  '-': '__neg__',
  '+': '__pos__',
  '~': '__invert__'
};

export function inferUnary(flow: Flow, node: Unary): Type {
  const constant = constantType(node, true);
  if (constant) return constant;
  const value = inferValue(flow, node.operand);
  const apply = (member: Type): Type | undefined => {
    const declared = member.kind === 'instance' && !member.fresh ? member.literal : undefined;
    if (typeof declared === 'bigint' && node.op !== '~')
      return literalOf(node.op === '-' ? -declared : declared, true);
    const outcome = callSpecial(flow, widen(member), UNARY[node.op], [], node);
    if (outcome) reportDeprecated(flow, outcome, node, { name: node.op, fullName: '' });
    return outcome && !outcome.faults.length ? outcome.result : undefined;
  };
  const type = eachMember(flow, withoutFacts(value), apply, member =>
    report(
      flow,
      node,
      'operator',
      `Unsupported operand type for unary ${node.op} (${quote(member)})`
    )
  );
  return modelledOperator(
    flow,
    { op: node.op as '-' | '+' | '~', span: node },
    { type: value, expr: node.operand },
    undefined,
    type
  );
}
