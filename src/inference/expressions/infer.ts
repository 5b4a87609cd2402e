/** The type of any expression. */
import { constantType } from '../../declarations/literalTypes';
import { denotedType } from '../../relations/assignability';
import { simplify } from '../../relations/join';
import type { Conditional, Expr, FString, Magic, Walrus } from '../../syntax/ast';
import { boolType, instance, known, PLACEHOLDER, strType, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { alternativesOf, membersOf, resolveAlias, unionOf } from '../../types/unions';
import { inferCall } from '../calls/callExpression';
import { frameExpression } from '../columns/hooks';
import { assignName, promiseOf } from '../flow/bind';
import { joinPaths, mergeStates } from '../flow/merge';
import { checkSpecification } from '../formatting/values';
import { infer, inferSilently, speculate, spendWork, type Frame } from '../frame';
import { inferAttribute, isSuperCall, warnIfDeprecated } from './attributes';
import { inferComparison } from './comparisons';
import { inferDict, inferSequence, inferTuple } from './displays';
import { inferYield } from './generators';
import { awaitValue } from './iteration';
import { readName } from './names';
import { inferComprehension, inferLambda } from './nestedScopes';
import { inferBinary, inferUnary } from './operators';
import { evaluateTypeIn, inferSlice, inferSubscript } from './subscripts';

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

export function inferExpression(frame: Frame, expr: Expr, expected?: Type): Type {
  if (frame.ready?.node === expr) {
    const { type } = frame.ready;
    frame.ready = undefined;
    return type;
  }
  const form = expected && asTypeForm(frame, expr, expected);
  if (form) return form;
  // A chain is walked from its innermost link outwards, because the worker's stack is small.
  let inner = innerLink(expr);
  if (inner) {
    const chain: Expr[] = [];
    for (; inner; inner = innerLink(inner)) chain.push(inner);
    for (const node of chain.reverse())
      frame.ready = { node, type: inferNode(frame, node, undefined) };
  }
  return inferNode(frame, expr, expected);
}

function inferNode(frame: Frame, expr: Expr, expected: Type | undefined): Type {
  spendWork(frame.run);
  const found = resolveAlias(dispatch(frame, expr, expected));
  const type = found === PLACEHOLDER && expr.kind !== 'Name' ? UNKNOWN : found;
  return frameExpression(frame, expr, type);
}

function dispatch(frame: Frame, expr: Expr, expected: Type | undefined): Type {
  switch (expr.kind) {
    case 'Name': {
      const type = readName(frame, expr);
      if (frame.run.reporting) warnIfDeprecated(frame, expr, type);
      return type;
    }
    case 'Int':
    case 'Str':
    case 'Constant':
      return (
        constantType(expr, true) ?? (frame.home.isStub ? UNKNOWN : known('types.EllipsisType'))
      );
    case 'Float':
      return known(expr.imaginary ? 'builtins.complex' : 'builtins.float');
    case 'FString':
      return inferFormatted(frame, expr);
    case 'Attribute':
      return inferAttribute(frame, expr);
    case 'Subscript':
      return inferSubscript(frame, expr);
    case 'Slice':
      return inferSlice(frame, expr);
    case 'Call':
      return inferCall(frame, expr, expected);
    case 'Binary':
      return inferBinary(frame, expr, expected);
    case 'Compare':
      return inferComparison(frame, expr);
    case 'Unary':
    case 'BoolOp': {
      if (expr.kind === 'Unary' && expr.op !== 'not') return inferUnary(frame, expr);
      const { type, yes, no } =
        expr.kind === 'BoolOp'
          ? frame.walks.condition(frame, expr, expected ?? UNKNOWN)
          : frame.walks.condition(frame, expr);
      frame.state = mergeStates(frame, [yes, no]);
      return expr.kind === 'Unary' ? boolType() : type;
    }
    case 'Conditional':
      return inferConditional(frame, expr, expected);
    case 'Walrus':
      return inferWalrus(frame, expr, expected);
    case 'Lambda':
      return inferLambda(frame, expr, expected);
    case 'Tuple':
      return inferTuple(frame, expr, expected);
    case 'List':
    case 'Set':
      return inferSequence(frame, expr, expected);
    case 'Dict':
      return inferDict(frame, expr, expected);
    case 'Comprehension':
      return inferComprehension(frame, expr, expected);
    case 'Starred':
      infer(frame, expr.value);
      return UNKNOWN;
    case 'Await':
      return awaitValue(
        frame,
        infer(frame, expr.value, expected && known('typing.Awaitable', expected)),
        expr.value
      );
    case 'Yield':
      return inferYield(frame, expr);
    case 'Magic':
      return inferMagic(frame, expr);
  }
}

/** Where a `TypeForm` is expected, an expression that spells a type is read as that type. */
function asTypeForm(frame: Frame, expr: Expr, expected: Type): Type | undefined {
  if (!membersOf(expected).some(member => isClass(member, '_typecheck.TypeForm'))) return undefined;
  const spelt = speculate(frame, () => evaluateTypeIn(frame, expr));
  if (!spelt.findings.some(finding => finding.code !== 'type-arg'))
    return known('_typecheck.TypeForm', spelt.value);
  const value = inferSilently(frame, expr);
  return expr.kind !== 'Call' && expr.kind !== 'Name' && denotedType(value)
    ? known('builtins.object')
    : undefined;
}

function inferFormatted(frame: Frame, node: FString): Type {
  const parts = node.values.map(value => infer(frame, value));
  if (node.template)
    return frame.home.target.minor >= 14 ? known('string.templatelib.Template') : UNKNOWN;
  for (const [i, spec] of node.specs.entries())
    if (spec) checkSpecification(frame, { span: node.values[i], type: parts[i] }, spec);
  const literal = parts.every(
    part =>
      isClass(part, 'builtins.str') &&
      (part.literal !== undefined || part.refinement?.literalString)
  );
  const fresh = parts.every(part => part.kind === 'instance' && part.fresh);
  return literal
    ? instance(strType().cls, [], { fresh, refinement: { literalString: true } })
    : strType();
}

function inferConditional(frame: Frame, node: Conditional, expected: Type | undefined): Type {
  const { yes, no } = frame.walks.condition(frame, node.test);
  const branches = (
    [
      [yes, node.body],
      [no, node.orElse]
    ] as const
  ).map(([state, value]) => {
    frame.state = state;
    const type = state.reach === 'dead' ? undefined : infer(frame, value, expected);
    return { type, state: frame.state };
  });
  frame.state = mergeStates(
    frame,
    branches.map(({ state }) => state)
  );
  const live = branches.filter(({ state }) => state.reach === 'live');
  const types = (live.length ? live : branches).flatMap(({ type }) => type ?? []);
  // Against an expected type, each branch has to fit by itself.
  if (expected && expected.kind !== 'dynamic') return simplify(alternativesOf(unionOf(types)));
  return types.length ? joinPaths(frame, types) : UNKNOWN;
}

function inferWalrus(frame: Frame, node: Walrus, expected: Type | undefined): Type {
  const type = infer(frame, node.value, promiseOf(frame, node.target)?.annotation ?? expected);
  assignName(frame, node.target, type, node.value);
  return type;
}

function inferMagic(frame: Frame, node: Magic): Type {
  for (const value of node.interpolations) inferSilently(frame, value);
  return node.shell ? known('_ipython.SList') : UNKNOWN;
}
