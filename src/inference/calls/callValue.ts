/** Calling a value of any type. */
import type { Span } from '../../base/span';
import { findingAt } from '../../declarations/home';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { constructorAsFunction } from '../../relations/constructors';
import { leniently } from '../../relations/leniency';
import { ERROR, functionType, UNKNOWN } from '../../types/create';
import type { FunctionType, Type } from '../../types/model';
import { quote } from '../../types/print';
import { upperBound } from '../../types/queries';
import { alternativesOf, uniteResults } from '../../types/unions';
import { blame, excusedBy } from '../accusing';
import { report, type Flow } from '../flow/flow';
import { instantiate } from './instantiation';
import { rememberCall } from './knownCalls';
import { calleeName, succeeded, type Arg, type CallSite, type Outcome } from './outcome';
import { callFunction } from './overloads';

export function callValue(flow: Flow, callee: Type, site: CallSite, depth = 0): Outcome {
  switch (callee.kind) {
    case 'dynamic':
    case 'never':
      return succeeded(callee.kind === 'dynamic' ? callee : UNKNOWN);
    case 'function':
      return rememberCall(
        flow,
        callee,
        site,
        () => overEachOverload(flow, callee, site) ?? callFunction(flow, callee, site)
      );
    case 'class':
      return rememberCall(flow, callee, site, () => instantiate(flow, callee, site));
    case 'union':
    case 'alias':
      return callUnion(flow, callee, site, depth);
    case 'variable':
      return callValue(flow, upperBound(callee), site, depth + 1);
    default: {
      const method = readAttribute(newRelation(), callee, '__call__', 'special');
      // `__call__` may be an instance of its own class.
      if (method)
        return depth > 4 ? succeeded(UNKNOWN) : callValue(flow, method.type, site, depth + 1);
      const name = callee.kind === 'module' ? `Module "${callee.module.name}"` : quote(callee);
      return {
        result: ERROR,
        faults: [
          () => [
            findingAt(
              site.span,
              callee.kind === 'none' ? 'misc' : 'operator',
              `${name} is not callable`
            )
          ]
        ]
      };
    }
  }
}

/** A call that fails is tried again with the allowances of last resort. */
export function callLeniently(flow: Flow, callee: Type, site: CallSite): Outcome {
  const plain = callValue(flow, callee, site);
  if (!plain.faults.length) return plain;
  const { value, allowance } = leniently(flow.home, leniency =>
    callValue(flow, callee, { ...site, leniency })
  );
  if (!allowance) return plain;
  if (value.faults.length || !flow.run.reporting) return value;
  const excused = excusedBy(
    allowance,
    plain.faults.flatMap(fault => fault())
  );
  return { ...value, findings: [...(value.findings ?? []), ...excused] };
}

/** A variable over `str` and `bytes` fits whichever of the two a member of a union wants. */
export function asChoice(type: Type): Type {
  return type.kind === 'variable' && type.info.constraints.length ? upperBound(type) : type;
}

function callUnion(flow: Flow, callee: Type, site: CallSite, depth: number): Outcome {
  const alternatives = alternativesOf(callee);
  const args = site.args.map(arg => ({ ...arg, type: asChoice(arg.type) }));
  const outcomes = alternatives.map(({ type }) =>
    callValue(flow, type, { ...site, args }, depth + 1)
  );
  const blamed = blame(flow, alternatives, i => outcomes[i].faults.length > 0);
  const excused = blamed?.allowance && site.leniency?.(blamed.allowance);
  const shown =
    outcomes[
      blamed && !excused ? blamed.index : outcomes.findIndex(({ faults }) => !faults.length)
    ];
  const results = outcomes.map(({ result, faults }) => (faults.length ? undefined : result));
  return { ...shown, result: results.some(Boolean) ? uniteResults(alternatives, results) : ERROR };
}

/** A `ParamSpec` holds one signature, so a decorator is applied to each overload of its argument. */
function overEachOverload(flow: Flow, callee: FunctionType, site: CallSite): Outcome | undefined {
  if (
    !callee.signatures.some(sig =>
      sig.typeParams.some(variable => variable.info.category === 'parameters')
    )
  )
    return undefined;
  const callables = site.args.map(({ type }) =>
    type.kind === 'class' ? constructorAsFunction(newRelation(), type) : type
  );
  const index = callables.findIndex(type => type.kind === 'function' && type.signatures.length > 1);
  const overloaded = callables[index];
  if (overloaded?.kind !== 'function') return undefined;
  const outcomes = overloaded.signatures
    .map((sig): Arg => ({ ...site.args[index], type: functionType([sig], overloaded) }))
    .map(arg => callFunction(flow, callee, { ...site, args: site.args.with(index, arg) }))
    .filter(outcome => !outcome.faults.length);
  const results = outcomes.map(({ result }) => result);
  if (!results.length || results.length === 1) return outcomes[0];
  if (results.every(result => result.kind === 'function'))
    return succeeded(
      functionType(
        results.flatMap(result => result.signatures),
        results[0]
      )
    );
  return site.args.length > 1 ? outcomes[0] : succeeded(UNKNOWN);
}

/** Calls a dunder method as Python would for an operator; nothing if the type has none. */
export function callSpecial(
  flow: Flow,
  receiver: Type,
  name: string,
  args: readonly Arg[],
  span: Span,
  expected?: Type
): Outcome | undefined {
  const method = readAttribute(newRelation(), receiver, name, 'special');
  if (!method || method.refusesSelf || method.type.kind === 'none') return undefined;
  // An operator has other methods to try first, which an allowance must not forestall.
  const call = /^__(get|set|del)item__$/.test(name) ? callLeniently : callValue;
  return call(flow, method.type, { args, span, expected });
}

export function reportDeprecated(
  flow: Flow,
  { signature }: Outcome,
  span: Span,
  callee: { name: string; fullName: string }
): void {
  const reason = signature?.traits.deprecated;
  if (reason !== undefined)
    report(flow, span, 'deprecated', `${calleeName(callee)} is deprecated: ${reason}`);
}
