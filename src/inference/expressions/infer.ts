/** The type of any expression. */
import { constantType } from '../../declarations/literalTypes';
import { withConstant } from '../../models/constant';
import { oneOf } from '../../models/contents';
import { denotedType } from '../../relations/assignability';
import { simplify } from '../../relations/join';
import type { Conditional, Expr, FString, Magic, Walrus } from '../../syntax/ast';
import { instance, known, PLACEHOLDER, strType, UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { alternativesOf, asGuess, membersOf, resolveAlias, unionOf } from '../../types/unions';
import { inferCall } from '../calls/callExpression';
import { underChoice } from '../constraints';
import { assignName, promiseOf } from '../flow/bind';
import { infer, inferSilently, inferValue, speculate, spendWork, type Flow } from '../flow/flow';
import { joinPaths, mergeStates } from '../flow/merge';
import { carry } from '../flow/objects';
import { unlessGuarded, withoutAbstractions } from '../following/failures';
import { checkSpecification } from '../formatting/values';
import { noteMagic } from '../values/disk';
import { isRuledOut } from '../values/guards';
import { formatted } from '../values/holding';
import { asksModels } from '../values/hooks';
import { inferAttribute, warnIfDeprecated } from './attributes';
import { inferComparison } from './comparisons';
import { inferComprehension } from './comprehensions';
import { inferDict, inferSequence, inferTuple } from './displays';
import { inferYield } from './generators';
import { awaitValue } from './iteration';
import { inferLambda } from './lambdas';
import { readName } from './names';
import { inferBinary, inferUnary } from './operators';
import { evaluateTypeIn, inferSlice, inferSubscript } from './subscripts';
import { isSuperCall } from './superCalls';

/** The operand that is evaluated first in a chain such as `a.b().c[0]` or `a + b + c`. */
function innerLink(expr: Expr): Expr | undefined {
  const link =
    expr.kind === 'Call' && (expr.func.kind === 'Attribute' || expr.func.kind === 'Subscript')
      ? expr.func
      : expr;
  const inner =
    link.kind === 'Attribute' || link.kind === 'Subscript'
      ? link.value
      : link.kind === 'Binary'
        ? link.left
        : link.kind === 'Call'
          ? link.func
          : undefined;
  return inner && inner.kind !== 'Name' && !isSuperCall(inner) ? inner : undefined;
}

export function inferExpression(flow: Flow, expr: Expr, expected?: Type): Type {
  if (flow.ready?.node === expr) {
    const { type } = flow.ready;
    flow.ready = undefined;
    return type;
  }
  const form = expected && asTypeForm(flow, expr, expected);
  // Counted like any expression, which is how `rememberCall` sees that an argument's text had a say.
  if (form) return (spendWork(flow.run), form);
  // A chain is walked from its innermost link outwards, because the worker's stack is small.
  let inner = innerLink(expr);
  if (inner) {
    const chain: Expr[] = [];
    for (; inner; inner = innerLink(inner)) chain.push(inner);
    for (const node of chain.reverse())
      flow.ready = { node, type: inferNode(flow, node, undefined) };
  }
  return inferNode(flow, expr, expected);
}

function inferNode(flow: Flow, expr: Expr, expected: Type | undefined): Type {
  spendWork(flow.run);
  if (flow.invocation) return inferFollowed(flow, expr, expected);
  const found = underChoice(resolveAlias(dispatch(flow, expr, expected)), flow.function?.choice);
  const type = found === PLACEHOLDER && expr.kind !== 'Name' ? UNKNOWN : found;
  flow.run.observer?.expression?.(expr, type, flow);
  return type;
}

/** For one call, a use is wrong only if it is wrong for all that the value may be, and is sure to be reached. */
function inferFollowed(flow: Flow, expr: Expr, expected: Type | undefined): Type {
  const found = resolveAlias(unlessGuarded(flow, () => dispatch(flow, expr, expected)));
  return found === PLACEHOLDER && expr.kind !== 'Name'
    ? UNKNOWN
    : asGuess(withoutAbstractions(flow, found));
}

function dispatch(flow: Flow, expr: Expr, expected: Type | undefined): Type {
  switch (expr.kind) {
    case 'Name': {
      const type = readName(flow, expr);
      if (flow.run.reporting) warnIfDeprecated(flow, expr, type);
      return type;
    }
    case 'Int':
    case 'Str':
    case 'Constant':
      return constantType(expr, true) ?? (flow.home.isStub ? UNKNOWN : known('types.EllipsisType'));
    case 'Float':
      return expr.imaginary
        ? known('builtins.complex')
        : withConstant(known('builtins.float'), asksModels(flow) ? expr.value : undefined);
    case 'FString':
      return inferFormatted(flow, expr);
    case 'Attribute':
      return inferAttribute(flow, expr);
    case 'Subscript':
      return inferSubscript(flow, expr);
    case 'Slice':
      return inferSlice(flow, expr);
    case 'Call':
      return inferCall(flow, expr, expected);
    case 'Binary':
      return inferBinary(flow, expr, expected);
    case 'Compare':
      return inferComparison(flow, expr);
    case 'Unary':
    case 'BoolOp': {
      if (expr.kind === 'Unary' && expr.op !== 'not') return inferUnary(flow, expr);
      const { type, yes, no } =
        expr.kind === 'BoolOp'
          ? flow.walks.condition(flow, expr, expected ?? UNKNOWN)
          : flow.walks.condition(flow, expr);
      flow.state = mergeStates(flow, [yes, no]);
      return type;
    }
    case 'Conditional':
      return inferConditional(flow, expr, expected);
    case 'Walrus':
      return inferWalrus(flow, expr, expected);
    case 'Lambda':
      return inferLambda(flow, expr, expected);
    case 'Tuple':
      return inferTuple(flow, expr, expected);
    case 'List':
    case 'Set':
      return inferSequence(flow, expr, expected);
    case 'Dict':
      return inferDict(flow, expr, expected);
    case 'Comprehension':
      return inferComprehension(flow, expr, expected);
    case 'Starred':
      infer(flow, expr.value);
      return UNKNOWN;
    case 'Await':
      return awaitValue(
        flow,
        infer(flow, expr.value, expected && known('typing.Awaitable', expected)),
        expr.value
      );
    case 'Yield':
      return inferYield(flow, expr);
    case 'Magic':
      return inferMagic(flow, expr);
  }
}

/** Where a `TypeForm` is expected, an expression that spells a type is read as that type. */
function asTypeForm(flow: Flow, expr: Expr, expected: Type): Type | undefined {
  if (!membersOf(expected).some(member => isClass(member, '_typecheck.TypeForm'))) return undefined;
  const spelt = speculate(flow, () => evaluateTypeIn(flow, expr));
  if (!spelt.findings.some(finding => finding.code !== 'type-arg'))
    return known('_typecheck.TypeForm', spelt.value);
  const value = inferSilently(flow, expr);
  return expr.kind !== 'Call' && expr.kind !== 'Name' && denotedType(value)
    ? known('builtins.object')
    : undefined;
}

function inferFormatted(flow: Flow, node: FString): Type {
  const values = node.values.map(value => inferValue(flow, value));
  const parts = values.map(withoutFacts);
  if (node.template)
    return flow.home.target.minor >= 14 ? known('string.templatelib.Template') : UNKNOWN;
  for (const [i, spec] of node.specs.entries())
    if (spec) checkSpecification(flow, { span: node.values[i], type: parts[i] }, spec);
  const literal = parts.every(
    part =>
      isClass(part, 'builtins.str') &&
      (part.literal !== undefined || part.refinement?.literalString)
  );
  const fresh = parts.every(part => part.kind === 'instance' && part.fresh);
  const type = literal
    ? instance(strType().cls, [], { fresh, refinement: { literalString: true } })
    : strType();
  return formatted(node, type, values);
}

function inferConditional(flow: Flow, node: Conditional, expected: Type | undefined): Type {
  const { yes, no } = flow.walks.condition(flow, node.test);
  const branches = (
    [
      [yes, node.body],
      [no, node.orElse]
    ] as const
  ).map(([state, value]) => {
    flow.state = state;
    const type = state.reach === 'dead' ? undefined : inferValue(flow, value, expected);
    return { type, state: flow.state };
  });
  flow.state = mergeStates(
    flow,
    branches.map(({ state }) => state)
  );
  const live = branches.filter(({ state }) => state.reach === 'live');
  const taken = live.length ? live : branches;
  const types = taken.flatMap(({ type }) => (type ? withoutFacts(type) : []));
  if (!types.length) return UNKNOWN;
  // Against an expected type, each branch has to fit by itself.
  const joined =
    expected && expected.kind !== 'dynamic'
      ? simplify(alternativesOf(unionOf(types)))
      : joinPaths(flow, types);
  const values = taken.flatMap(({ type, state }) => (type && !isRuledOut(state) ? type : []));
  return values.some(hasFacts) ? carry(flow, oneOf(values), joined) : joined;
}

function inferWalrus(flow: Flow, node: Walrus, expected: Type | undefined): Type {
  const type = inferValue(flow, node.value, promiseOf(flow, node.target)?.annotation ?? expected);
  assignName(flow, node.target, type, node.value);
  return type;
}

function inferMagic(flow: Flow, node: Magic): Type {
  for (const value of node.interpolations) inferSilently(flow, value);
  noteMagic(flow, node);
  return node.shell ? known('_ipython.SList') : UNKNOWN;
}
