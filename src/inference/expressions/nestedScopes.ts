/** Comprehensions and lambdas: expressions that bind names of their own. */
import { isAssignable } from '../../relations/assignability';
import type {
  Comprehension,
  Expr,
  Lambda,
  Name,
  Parameter as ParameterNode
} from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import {
  functionType,
  known,
  NONE,
  parameter,
  paramSpecComponent,
  signature,
  strType,
  UNKNOWN
} from '../../types/create';
import type { Signature, Type } from '../../types/model';
import { argumentOf, isClass, isPositional } from '../../types/queries';
import { widen } from '../../types/transform';
import { homogeneousTuple } from '../../types/tuples';
import { forgetIndexedBy } from '../flow/references';
import { plainBinding } from '../flow/state';
import { infer, type Flow } from '../flow/flow';
import { destructure } from '../statements/unpacking';
import { callableContexts } from './contexts';
import { inferCollection, inferItem, unpackMapping } from './displays';
import { iterate } from './iteration';

function bindTemporary(flow: Flow, name: Name, type: Type): void {
  const binding = plainBinding(type);
  flow.state.set(name.id, binding);
  forgetIndexedBy(flow, name.id);
  flow.run.observer?.binding?.(name, binding, flow);
}

export function inferComprehension(
  flow: Flow,
  node: Comprehension,
  expected: Type | undefined
): Type {
  const inferParts = (context: readonly Type[] | undefined): Type[][] =>
    withinClauses(flow, node, () => inferElement(flow, node, context).map(type => [type]));
  if (node.form !== 'generator')
    return inferCollection(flow, `builtins.${node.form}`, expected, inferParts);
  const iterator = inferCollection(
    flow,
    'typing.Iterator',
    expected && isClass(expected, 'typing.Generator')
      ? known('typing.Iterator', expected.args[0])
      : expected,
    inferParts
  );
  const element = iterator.kind === 'instance' ? argumentOf(iterator, 0) : UNKNOWN;
  let isAsync = node.clauses.some(clause => clause.isAsync);
  walk(
    [node.element, ...node.clauses.flatMap(clause => clause.conditions)],
    child => void (isAsync ||= child.kind === 'Await')
  );
  return isAsync
    ? known('typing.AsyncGenerator', element, NONE)
    : known('typing.Generator', element, NONE, NONE);
}

/** What one round gives: a type for each type argument of the result. */
function inferElement(
  flow: Flow,
  { form, key, element }: Comprehension,
  context: readonly Type[] | undefined
): Type[] {
  if (form !== 'dict') return [inferItem(flow, element, context?.[0])];
  return key
    ? [infer(flow, key, context?.[0]), infer(flow, element, context?.[1])]
    : unpackMapping(flow, element, infer(flow, element), 'dict-item');
}

/** Runs the clauses, then `inner`. Only what `:=` binds is left behind. */
function withinClauses<T>(flow: Flow, node: Comprehension, inner: () => T): T {
  const outside = flow.state.fork();
  const since = flow.history.length;
  for (const { target, iterable, conditions, isAsync } of node.clauses) {
    const element = widen(iterate(flow, infer(flow, iterable), iterable, isAsync));
    destructure(
      flow,
      target,
      element,
      (part: Expr, type) => part.kind === 'Name' && bindTemporary(flow, part, type)
    );
    for (const test of conditions) flow.state = flow.walks.condition(flow, test).yes;
  }
  const result = inner();
  for (const { name, binding } of flow.history.slice(since)) outside.set(name, binding);
  flow.state = outside;
  return result;
}

export function inferLambda(flow: Flow, node: Lambda, expected: Type | undefined): Type {
  const contexts = callableContexts(expected);
  const context = contexts.find(sig => takesSameCount(node, sig)) ?? contexts[0];
  const given = context?.params.filter(isPositional) ?? [];
  const typeOf = (param: ParameterNode, index: number): Type => {
    if (param.default) infer(flow, param.default);
    if (param.category === 'variadic' || param.category === 'keywords') return UNKNOWN;
    const wanted =
      param.category === 'keyword'
        ? context?.params.find(({ name }) => name === param.name.id)
        : given[index];
    return wanted?.type ?? UNKNOWN;
  };
  const params = node.params.map((param, i) =>
    parameter(param.name.id, typeOf(param, i), param.category, param.default !== undefined)
  );
  const outside = flow.state;
  const since = flow.history.length;
  flow.state = outside.fork();
  flow.lambdaDepth++;
  node.params.forEach((param, i) =>
    bindTemporary(flow, param.name, localType(param, params[i].type, context))
  );
  const body = infer(flow, node.body, context?.returns);
  flow.lambdaDepth--;
  flow.state = outside;
  flow.history.length = since;
  const keepsLiteral = context && !isAssignable(widen(body), context.returns);
  const gradual =
    params.filter(param => param.category === 'variadic' || param.category === 'keywords')
      .length === 2;
  const sig = signature(params, keepsLiteral ? body : widen(body), {
    gradual,
    facts: { evidence: 'user' }
  });
  return functionType([sig], { binds: 'instance', name: '', fullName: '' });
}

/** A lambda's shape, before any parameter type is known and without looking at its body. */
export function lambdaShape({ params }: Lambda): Type {
  return functionType([
    signature(
      params.map(param =>
        parameter(param.name.id, UNKNOWN, param.category, param.default !== undefined)
      ),
      UNKNOWN
    )
  ]);
}

function takesSameCount({ params }: Lambda, sig: Signature): boolean {
  return (
    sig.gradual ||
    sig.params.filter(isPositional).length === params.filter(param => !param.default).length
  );
}

function localType({ category }: ParameterNode, type: Type, context: Signature | undefined): Type {
  if (category !== 'variadic' && category !== 'keywords') return type;
  if (context?.paramSpec)
    return paramSpecComponent(context.paramSpec, category === 'variadic' ? 'args' : 'kwargs');
  return category === 'variadic' ? homogeneousTuple(type) : known('builtins.dict', strType(), type);
}
