/** Lambdas, whose parameters are names of their own. */
import { codeOfLambda, freeNamesOf } from '../../declarations/code';
import type { Scope } from '../../declarations/home';
import { isAssignable } from '../../relations/assignability';
import type { Lambda, Name, Parameter as ParameterNode } from '../../syntax/ast';
import {
  functionType,
  known,
  parameter,
  paramSpecComponent,
  signature,
  strType,
  UNKNOWN,
  withoutFacts
} from '../../types/create';
import type { Signature, Type } from '../../types/model';
import { isPositional } from '../../types/queries';
import { widen } from '../../types/transform';
import { homogeneousTuple } from '../../types/tuples';
import { infer, type Flow } from '../flow/flow';
import { provisionally } from '../flow/objects';
import { forgetIndexedBy } from '../flow/references';
import { callableContexts } from './contexts';

export function bindTemporary(flow: Flow, name: Name, type: Type): void {
  const earlier = flow.state.bindings.get(name.id);
  const binding = {
    type,
    assigned: withoutFacts(type),
    declaration: undefined,
    hides: earlier?.hides ?? { binding: earlier }
  };
  flow.state.set(name.id, binding);
  forgetIndexedBy(flow, name.id);
  flow.run.observer?.binding?.(name, binding, flow);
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
  const body = provisionally(flow, () => infer(flow, node.body, context?.returns));
  flow.lambdaDepth--;
  flow.state = outside;
  flow.history.length = since;
  const keepsLiteral = context && !isAssignable(widen(body), context.returns);
  const gradual =
    params.filter(param => param.category === 'variadic' || param.category === 'keywords')
      .length === 2;
  const sig = signature(params, keepsLiteral ? body : widen(body), {
    gradual,
    traits: {
      evidence: 'user',
      code: takesTemporary(flow, node) ? undefined : codeOfLambda(node, flow.scope)
    }
  });
  return functionType([sig], { binds: 'instance', name: '', fullName: '' });
}

/** Such a name is gone by the time that the lambda is called. */
function takesTemporary({ state }: Flow, node: Lambda): boolean {
  return freeNamesOf(node).some(name => state.bindings.get(name)?.hides);
}

/** A lambda's shape, before any parameter type is known and without looking at its body. */
export function lambdaShape(node: Lambda, scope: Scope): Type {
  const params = node.params.map(param =>
    parameter(param.name.id, UNKNOWN, param.category, param.default !== undefined)
  );
  return functionType([
    signature(params, UNKNOWN, { traits: { evidence: 'typed', code: codeOfLambda(node, scope) } })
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
