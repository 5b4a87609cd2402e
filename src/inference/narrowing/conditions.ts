/** What a condition shows, in the branch where it holds and in the one where it does not. */
import { staticTruth } from '../../binding/staticConditions';
import { fullNameAt } from '../../declarations/typeContext';
import { withConstant } from '../../models/constant';
import { oneOf } from '../../models/contents';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { simplify } from '../../relations/join';
import { findMember } from '../../relations/members';
import { typedDictOf } from '../../relations/typedDicts';
import type { BoolOp, Call, Compare, CompareOperator, Expr } from '../../syntax/ast';
import { boolType, UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import {
  argumentOf,
  instanceBehind,
  integerValue,
  isClass,
  stringValue
} from '../../types/queries';
import { tupleShapeOf } from '../../types/transform';
import { elementAt } from '../../types/tuples';
import {
  alternativesOf,
  literalsOf,
  mapUnion,
  membersOf,
  unionOf,
  type Alternative
} from '../../types/unions';
import { inferGuardedCall, isGuard } from '../calls/callExpression';
import { classTests } from '../calls/instanceChecks';
import { elementType } from '../expressions/iteration';
import { inferSilently, inferValue, report, type Condition, type Flow } from '../flow/flow';
import { joinsStrictly, mergeStates } from '../flow/merge';
import { carry } from '../flow/objects';
import { narrow, referenceOf } from '../flow/references';
import type { FlowState } from '../flow/state';
import { guardOutcomes, isRuledOut, truthOf } from '../values/guards';
import { modelledTest } from '../values/hooks';
import { byCallable, byClass, bySubclass, byTypeIs } from './byClass';
import {
  byEqualTo,
  byKey,
  byLength,
  byMembership,
  byTruth,
  byValue,
  isSingleton,
  narrowMembers
} from './byValue';

/** Narrows `subject` for the branch in which the test comes out as `holds`. */
interface Test {
  readonly subject: Expr;
  readonly narrow: (type: Type, holds: boolean) => Type;
}

/** `expected` is given where the value is wanted, not only its truth. */
export function inferCondition(flow: Flow, expr: Expr, expected?: Type): Condition {
  if (expr.kind === 'BoolOp') return inferBoolOp(flow, expr, expected);
  if (expr.kind === 'Unary' && expr.op === 'not') {
    const { type, yes, no } = inferCondition(flow, expr.operand);
    const truth = truthOf(type);
    return {
      type: withConstant(boolType(), truth === undefined ? undefined : !truth),
      yes: no,
      no: yes
    };
  }
  const { uses } = flow.run.objects;
  const value =
    expr.kind === 'Call' && expr.func.kind !== 'Call' && !isChained(expr)
      ? inferGuardedCall(flow, expr, expected)
      : inferValue(flow, expr, expected);
  const informed = flow.run.objects.uses > uses;
  const result = withoutFacts(value);
  const type = isGuard(result) ? boolType() : value;
  if (expr.kind === 'Call') flow.run.observer?.expression?.(expr, type, flow);
  if (!expected) {
    checkTruth(flow, expr, result);
    modelledTest(flow, value, expr);
  }
  const fixed = staticTruth(expr, flow.home.target) ?? constantTruth(expr);
  const start = flow.state;
  const tests = fixed === undefined ? testsOf(flow, expr, result) : [];
  const branch = (holds: boolean): FlowState => {
    flow.state = start.fork(fixed === !holds ? 'dead' : start.reach);
    for (const test of tests) applyTest(flow, test.subject, current => test.narrow(current, holds));
    if (holds && expr.kind === 'Call') assumeAttribute(flow, expr);
    return flow.state;
  };
  const condition = { type, yes: branch(true), no: branch(false) };
  flow.state = start;
  if (fixed === undefined) guardOutcomes(flow, condition, informed);
  return condition;
}

/** A call on the result of another call may be the end of a long chain, which `infer` must walk. */
function isChained({ func }: Call): boolean {
  return (
    func.kind === 'Attribute' && func.value.kind === 'Call' && func.value.func.kind === 'Attribute'
  );
}

function constantTruth(expr: Expr): boolean | undefined {
  if (expr.kind === 'Int') return expr.value !== 0n;
  return expr.kind === 'Constant' && (expr.value === 'True' || expr.value === 'False')
    ? expr.value === 'True'
    : undefined;
}

/** A table or an expression of columns refuses to be true or false, and says so in its `__bool__`. */
function checkTruth(flow: Flow, expr: Expr, type: Type): void {
  const refuses = (member: Type): boolean => {
    const method =
      member.kind === 'instance' &&
      !member.cls.fullName.startsWith('builtins.') &&
      findMember(member.cls, '__bool__')?.member.type;
    return (
      !!method &&
      method.kind === 'function' &&
      !method.signatures[0].traits.inferredResult &&
      method.signatures[0].returns.kind === 'never'
    );
  };
  const members = flow.run.reporting ? membersOf(type) : [];
  if (!members.length || !members.every(refuses)) return;
  report(
    flow,
    expr,
    'operator',
    `The truth value of ${quote(type)} is ambiguous; use "&", "|" and "~" between masks, or ".any()" or ".all()"`
  );
}

function inferBoolOp(flow: Flow, node: BoolOp, expected: Type | undefined): Condition {
  const isAnd = node.op === 'and';
  const decided: FlowState[] = [];
  const parts: Alternative[] = [];
  const values: Type[] = [];
  let last: Condition | undefined;
  for (const [i, value] of node.values.entries()) {
    if (last) flow.state = isAnd ? last.yes : last.no;
    if (flow.state.reach === 'dead') break;
    const reach = flow.state.reach;
    const isLast = i === node.values.length - 1;
    // Only the last operand's truth may go untested; `a or []` takes its context from `a`.
    const context =
      expected?.kind === 'dynamic' && !isAnd && parts.length
        ? unionOf(parts.map(part => part.type))
        : expected;
    last = inferCondition(flow, value, isLast ? context : undefined);
    decided.push(isAnd ? last.no : last.yes);
    if (reach !== 'live' && parts.length) continue;
    const guessed = !joinsStrictly(flow) && (!expected || expected.kind === 'dynamic');
    if (isLast || !isRuledOut(decided.at(-1)!)) values.push(last.type);
    for (const part of alternativesOf(withoutFacts(last.type), guessed)) {
      const type = isLast ? part.type : byTruth(part.type, !isAnd);
      parts.push(...alternativesOf(type, part.guessed));
    }
  }
  const shortCut = mergeOutcomes(flow, decided.length ? decided : [flow.state]);
  const through = last ? (isAnd ? last.yes : last.no) : flow.state;
  const plain = parts.length ? simplify(parts) : UNKNOWN;
  const type =
    expected && values.some(hasFacts)
      ? keptOnEachWay(flow, oneOf(values), plain, [shortCut, through])
      : plain;
  flow.run.observer?.expression?.(node, type, flow);
  return { type, yes: isAnd ? through : shortCut, no: isAnd ? shortCut : through };
}

/** `a or b` guards what it leads to if either test would. */
function mergeOutcomes(flow: Flow, outcomes: readonly FlowState[]): FlowState {
  const merged = mergeStates(flow, outcomes);
  if (
    outcomes.some(({ guards, reach }) => reach === 'live' && guards.length > merged.guards.length)
  )
    merged.guard({});
  return merged;
}

/** As `carry`, where the code goes on in several states. */
function keptOnEachWay(flow: Flow, value: Type, type: Type, states: readonly FlowState[]): Type {
  const own = flow.state;
  const [kept] = states.map(state => ((flow.state = state), carry(flow, value, type)));
  flow.state = own;
  return kept;
}

/** Narrows a reference in the flow's state, and the union that it is a member of: `shape.kind == "circle"`. */
export function applyTest(flow: Flow, written: Expr, test: (type: Type) => Type): void {
  const subject = written.kind === 'Walrus' ? written.target : written;
  const reference = referenceOf(subject);
  if (!reference) return;
  const current = inferSilently(flow, subject);
  const narrowed = test(current);
  if (narrowed === current) return;
  if (narrowed.kind === 'never') ruleOut(flow);
  if (subject.kind === 'Attribute' || subject.kind === 'Subscript') {
    const holder = referenceOf(subject.value);
    const whole = inferSilently(flow, subject.value);
    const kept =
      whole.kind === 'union'
        ? mapUnion(whole, member =>
            test(partOf(member, subject) ?? UNKNOWN).kind === 'never' ? undefined : member
          )
        : whole;
    if (holder && kept !== whole) narrow(flow, holder, kept, whole);
  }
  narrow(flow, reference, narrowed, current);
}

function partOf(
  holder: Type,
  access: Expr & { kind: 'Attribute' | 'Subscript' }
): Type | undefined {
  if (access.kind === 'Attribute')
    return readAttribute(newRelation(), holder, access.attr.id)?.type;
  const { index } = access;
  if (index.kind === 'Str') return typedDictOf(holder)?.items.get(index.value)?.type;
  const shape = tupleShapeOf(holder);
  return shape && index.kind === 'Int' ? elementAt(shape, Number(index.value)) : undefined;
}

function testsOf(flow: Flow, expr: Expr, result: Type): Test[] {
  if (expr.kind === 'Compare') return comparisonTests(flow, expr);
  if (expr.kind === 'Call') return callTests(flow, expr, result);
  const own: Test = { subject: expr, narrow: byTruth };
  return expr.kind === 'Walrus' && expr.value.kind !== 'Call'
    ? [own, ...testsOf(flow, expr.value, result)]
    : [own];
}

function builtinName(flow: Flow, call: Call): string | undefined {
  return call.func.kind === 'Name' && !call.args.some(arg => arg.star)
    ? fullNameAt(call.func, flow.scope)
    : undefined;
}

function callTests(flow: Flow, call: Call, result: Type): Test[] {
  const [subject, second] = call.args.map(arg => arg.value);
  if (!subject) return [];
  const name = builtinName(flow, call);
  if (name === 'builtins.callable') return [{ subject, narrow: byCallable }];
  if (name === 'builtins.bool') return testsOf(flow, subject, UNKNOWN);
  if (result.kind === 'instance' && isGuard(result)) {
    const guarded = argumentOf(result, 0);
    const narrowTo = isClass(result, '_typecheck.TypeIs')
      ? (type: Type, holds: boolean) => byTypeIs(type, guarded, holds)
      : (type: Type, holds: boolean) => (holds ? guarded : type);
    return [{ subject, narrow: narrowTo }];
  }
  if (!second || !referenceOf(subject)) return [];
  if (name === 'builtins.isinstance' || name === 'builtins.issubclass') {
    const tests = classTests(inferSilently(flow, second));
    return [
      {
        subject,
        narrow: (type, holds) =>
          (name === 'builtins.isinstance' ? byClass : bySubclass)(type, tests, holds)
      }
    ];
  }
  if (name !== 'builtins.hasattr' || second.kind !== 'Str') return [];
  const has = (member: Type): boolean =>
    readAttribute(newRelation(), member, second.value)?.member !== undefined;
  const narrowUnion = (type: Type, holds: boolean): Type =>
    type.kind === 'union' && type.members.some(has)
      ? mapUnion(type, member =>
          has(member) === holds || member.kind === 'dynamic' ? member : undefined
        )
      : type;
  return [{ subject, narrow: narrowUnion }];
}

/** After `hasattr(x, "name")`, `x.name` exists even if the class does not declare it. */
function assumeAttribute(flow: Flow, call: Call): void {
  const [subject, name] = call.args.map(arg => arg.value);
  const reference =
    name?.kind === 'Str' && builtinName(flow, call) === 'builtins.hasattr' && referenceOf(subject);
  if (
    !reference ||
    name?.kind !== 'Str' ||
    readAttribute(newRelation(), inferSilently(flow, subject), name.value)
  )
    return;
  narrow(flow, { ...reference, path: `${reference.path}.${name.value}` }, UNKNOWN, UNKNOWN);
}

const MIRRORED: Readonly<Partial<Record<CompareOperator, CompareOperator>>> = {
  '<': '>',
  '>': '<',
  '<=': '>=',
  '>=': '<='
};

function comparisonTests(flow: Flow, { operands, ops }: Compare): Test[] {
  const tests = ops.flatMap((op, i) => {
    const [left, right] = [operands[i], operands[i + 1]];
    if (op === 'in' || op === 'not in') return membershipTests(flow, left, right, op === 'in');
    return [
      ...operandTests(flow, left, op, right),
      ...operandTests(flow, right, MIRRORED[op] ?? op, left)
    ];
  });
  // When a chain is false, it is not known which link was.
  return ops.length === 1
    ? tests
    : tests.map(test => ({
        ...test,
        narrow: (type, holds) => (holds ? test.narrow(type, true) : type)
      }));
}

function operandTests(flow: Flow, subject: Expr, op: CompareOperator, other: Expr): Test[] {
  const positive = op === '==' || op === 'is';
  const equality = positive || op === '!=' || op === 'is not';
  if (subject.kind === 'Call' && subject.args.length === 1) {
    const inner = subject.args[0].value;
    const name = referenceOf(inner) && builtinName(flow, subject);
    if (name === 'builtins.len')
      return lengthTests(inner, op, integerValue(inferSilently(flow, other)));
    if (name !== 'builtins.type' || !equality) return [];
    const tests = classTests(inferSilently(flow, other));
    const final = tests.every(
      ({ type }) =>
        type.kind === 'none' ||
        instanceBehind(type)?.cls.definition.isFinal ||
        /^builtins\./.test(instanceBehind(type)?.cls.fullName ?? '')
    );
    return [
      {
        subject: inner,
        narrow: (type, holds) =>
          holds === positive
            ? byClass(type, tests, true)
            : final && type.kind === 'union'
              ? byClass(type, tests, false)
              : type
      }
    ];
  }
  if (!equality || !referenceOf(subject)) return [];
  const given = inferSilently(flow, other.kind === 'Walrus' ? other.target : other);
  const [sole, ...more] = literalsOf(given) ?? [];
  const value = sole && !more.length ? sole : given;
  const identity = op.startsWith('is');
  // A variable's first value is no promise, but a constant written in the test is.
  const constant =
    value.kind === 'none'
      ? other.kind === 'Constant'
      : value.kind === 'instance' &&
        (other.kind !== 'Name' ||
          !value.fresh ||
          (identity && value.cls.definition.enumMembers !== undefined));
  if (
    constant &&
    (isSingleton(value) || (value.kind === 'instance' && value.literal !== undefined))
  ) {
    return [
      {
        subject,
        narrow: (type, holds) =>
          byValue(type, value, holds === positive, identity && isSingleton(value))
      }
    ];
  }
  if (value.kind === 'class' && value.form !== 'subclass' && identity) {
    return [
      {
        subject,
        narrow: (type, holds) =>
          holds === positive
            ? narrowMembers(type, member =>
                member.kind === 'class' || member.kind === 'dynamic' ? value : undefined
              )
            : type
      }
    ];
  }
  return [
    {
      subject,
      narrow: (type, holds) =>
        holds === positive && value.kind !== 'none' ? byEqualTo(type, value) : type
    }
  ];
}

function lengthTests(subject: Expr, op: CompareOperator, length: number | undefined): Test[] {
  if (length === undefined) return [];
  const compare = (n: number): boolean =>
    op === '<'
      ? n < length
      : op === '<='
        ? n <= length
        : op === '>'
          ? n > length
          : op === '>='
            ? n >= length
            : (n === length) === (op === '==' || op === 'is');
  const exactly = (holds: boolean): number | undefined =>
    op === (holds ? '==' : '!=') ? length : undefined;
  return [
    { subject, narrow: (type, holds) => byLength(type, n => compare(n) === holds, exactly(holds)) }
  ];
}

function membershipTests(flow: Flow, item: Expr, container: Expr, positive: boolean): Test[] {
  const tests: Test[] = [];
  const key = referenceOf(container) ? stringValue(inferSilently(flow, item)) : undefined;
  if (key !== undefined)
    tests.push({
      subject: container,
      narrow: (type, holds) => byKey(type, key, holds === positive)
    });
  if (!referenceOf(item)) return tests;
  const written =
    (container.kind === 'List' || container.kind === 'Set' || container.kind === 'Tuple') &&
    container.items.length <= 64;
  const type = written ? undefined : inferSilently(flow, container);
  const builtin =
    type?.kind === 'instance' &&
    /^(builtins\.(list|set|frozenset|dict|tuple)|collections\.)/.test(type.cls.fullName);
  const element = written
    ? unionOf(container.items.map(value => inferSilently(flow, value)))
    : builtin
      ? elementType(flow, type, container)
      : undefined;
  const closed =
    written || (type?.kind === 'instance' && type.tuple !== undefined && !type.tuple.variadic);
  if (element)
    tests.push({
      subject: item,
      narrow: (current, holds) => byMembership(current, element, holds === positive, closed)
    });
  return tests;
}

/** The types exclude this path. Under one choice of constraints it is simply meant for another. */
export function ruleOut(flow: Flow): void {
  if (flow.state.reach === 'live') flow.state.reach = flow.function?.choice ? 'dead' : 'impossible';
}
