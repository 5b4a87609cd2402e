/** Functions of the standard library that pass their arguments on, which their stubs cannot say. */
import { dataclassOf } from '../../declarations/dataclasses';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { constructorAsFunction } from '../../relations/constructors';
import { functionType, known, refined, signature } from '../../types/create';
import type { Parameter, Signature, Type } from '../../types/model';
import { instanceBehind, isPositional } from '../../types/queries';
import { replaceVariables, unknownFor } from '../../types/transform';
import type { Flow } from '../flow/flow';
import { matchArguments } from './matching';
import type { CallSite, Outcome } from './outcome';
import { callSignature } from './signatureCall';

/** Nothing where the call is of another function, or is too unusual to follow. */
export function callForwarder(flow: Flow, fullName: string, site: CallSite): Outcome | undefined {
  if (fullName !== 'functools.partial' && fullName !== 'dataclasses.replace') return undefined;
  const [first, ...args] = site.args;
  if (!first || first.keyword || first.expr?.kind === 'Lambda' || site.args.some(arg => arg.star))
    return undefined;
  return (fullName === 'functools.partial' ? partial : replace)(flow, first.type, {
    args,
    span: site.span
  });
}

function optional(param: Parameter): Parameter {
  return param.category === 'variadic' || param.category === 'keywords'
    ? param
    : { ...param, optional: true };
}

function partial(flow: Flow, target: Type, site: CallSite): Outcome | undefined {
  const callee =
    target.kind === 'class'
      ? constructorAsFunction(newRelation(), target)
      : target.kind === 'instance'
        ? readAttribute(newRelation(), target, '__call__', 'special')?.type
        : target;
  if (callee?.kind !== 'function' || callee.signatures.length > 1) return undefined;
  const [whole] = callee.signatures;
  if (whole.paramSpec || whole.params.some(param => param.unpacked)) return undefined;
  const relaxed: Signature = { ...whole, params: whole.params.map(optional) };
  const outcome = callSignature(flow, callee, relaxed, site);
  const given = new Map(
    matchArguments(relaxed, site, () => '').pairs.map(({ param, arg }) => [param, arg])
  );
  let afterKeyword = false;
  const rest = whole.params.flatMap((param, i): Parameter[] => {
    const arg =
      isPositional(param) || param.category === 'keyword'
        ? given.get(relaxed.params[i])
        : undefined;
    if (arg && !arg.keyword) return [];
    // Once one is given by keyword, it and those after it can be reached only by keyword.
    afterKeyword ||= arg !== undefined && isPositional(param);
    if (afterKeyword && param.category === 'variadic') return [];
    const category = afterKeyword && isPositional(param) ? 'keyword' : param.category;
    const type = replaceVariables(param.type, variable =>
      whole.typeParams.some(({ id }) => id === variable.id) ? unknownFor(variable) : undefined
    );
    return [{ ...param, type, category, optional: param.optional || arg !== undefined }];
  });
  const traits = { ...whole.traits, inferredResult: false, untyped: false, code: undefined };
  const call = functionType([signature(rest, outcome.result, { gradual: whole.gradual, traits })], {
    ...callee,
    binds: 'none'
  });
  return {
    ...outcome,
    signature: undefined,
    result: refined(known('functools.partial', outcome.result), { call })
  };
}

function replace(flow: Flow, original: Type, site: CallSite): Outcome | undefined {
  const cls = instanceBehind(original)?.cls;
  const init = cls && dataclassOf(cls) && readAttribute(newRelation(), original, '__init__')?.type;
  if (!init || init.kind !== 'function' || init.signatures.length > 1) return undefined;
  const params = init.signatures[0].params.map((param): Parameter =>
    isPositional(param) ? { ...param, category: 'keyword', optional: true } : optional(param)
  );
  const callee = functionType([signature(params, original)], {
    binds: 'none',
    name: 'replace',
    fullName: 'dataclasses.replace'
  });
  return callSignature(flow, callee, callee.signatures[0], site);
}
