/** Tries a call against one signature: checks each argument and solves the type variables. */
import { findingAt } from '../../declarations/home';
import type { Finding, Reveal } from '../../diagnostics/results';
import { isAssignable, judge, newRelation } from '../../relations/assignability';
import { simplify } from '../../relations/join';
import { asCallback, towards, without } from '../../relations/leniency';
import { attempt, Solver, type Relation } from '../../relations/relation';
import { typedDictOf } from '../../relations/typedDicts';
import type { Expr } from '../../syntax/ast';
import { functionType, PLACEHOLDER } from '../../types/create';
import {
  Holds,
  type FunctionType,
  type Signature,
  type Type,
  type TypeVariable
} from '../../types/model';
import { quote } from '../../types/print';
import { isClass, isVouchedFor } from '../../types/queries';
import {
  erasedInstance,
  freshSignature,
  mapSignature,
  parameterTypes,
  replaceVariables,
  unknownFor,
  variablesIn
} from '../../types/transform';
import { concatShapes, singleShape, tupleOfShape } from '../../types/tuples';
import { alternativesOf, asDeclared, membersOf } from '../../types/unions';
import { excusedAmong } from '../accusing';
import { infer, inferSilently, speculate, type Flow } from '../flow/flow';
import { mismatchFindings, verdictFindings, type Describe } from '../mismatch';
import { concreteFindings } from './abstractClasses';
import { matchArguments, type Matching, type Pair } from './matching';
import { calleeName, typedArg, type Arg, type CallSite, type Fault, type Outcome } from './outcome';

interface Attempt {
  readonly flow: Flow;
  readonly callee: FunctionType;
  readonly sig: Signature;
  readonly site: CallSite;
  readonly solver: Solver;
  readonly relation: Relation;
  readonly faults: Fault[];
  readonly findings: Finding[];
  readonly reveals: Reveal[];
  /** The type variables that a fault already names. */
  readonly refused: string[];
  /** One of several overloads: the first fault ends it, and any mismatch rules it out. */
  readonly probing: boolean;
}

export function callSignature(
  flow: Flow,
  callee: FunctionType,
  generic: Signature,
  site: CallSite,
  probing = false
): Outcome {
  const sig = generic.traits.evidence === 'user' ? freshSignature(generic) : generic;
  const matching = matchArguments(sig, site, () => calleeName(callee));
  const first = solve(flow, callee, sig, site, matching, probing, undefined);
  const { expected } = site;
  if (
    !expected ||
    expected.kind === 'dynamic' ||
    !sig.typeParams.length ||
    (first.faults.length && (probing || matching.faults.length))
  )
    return { ...first, signature: generic };
  // The expected type is asked only when the arguments alone leave the result vague or unfit.
  const settled =
    !first.faults.length &&
    !(first.result.holds & Holds.Dynamic) &&
    isAssignable(first.result, expected);
  const second =
    settled || first.result.kind === 'dynamic'
      ? undefined
      : solve(flow, callee, sig, site, matching, probing, expected);
  const better = second && !second.faults.length && isAssignable(second.result, expected);
  return { ...(better ? second : first), signature: generic };
}

function solve(
  flow: Flow,
  callee: FunctionType,
  sig: Signature,
  site: CallSite,
  matching: Matching,
  probing: boolean,
  expected: Type | undefined
): Outcome {
  const solver = new Solver(sig.typeParams);
  const leniency = site.leniency && towards(sig.traits.evidence, site.leniency);
  const relation = newRelation(solver, false, leniency);
  const call: Attempt = {
    flow,
    callee,
    sig,
    site,
    solver,
    relation,
    faults: [...matching.faults],
    findings: [],
    reveals: [],
    refused: [],
    probing
  };
  if (expected)
    (solver.solves(sig.returns) && membersOf(expected).some(isLiteral)
      ? [expected]
      : membersOf(expected)
    ).some(member => attempt(relation, () => relation.fits(sig.returns, member)));
  relation.guessed = false;

  const variadic = sig.params.find(param => param.unpacked);
  const pairs = variadic
    ? [...matching.pairs, { arg: gathered(matching.rest, site), param: variadic }]
    : matching.pairs;
  // Functions come after plain values and lambdas last, because each may need what the others solve.
  const ordered =
    sig.typeParams.length && pairs.length > 1
      ? pairs.toSorted((a, b) => turnOf(a) - turnOf(b))
      : pairs;
  for (const pair of ordered) {
    if (probing && call.faults.length) break;
    checkPair(call, pair);
  }
  if (sig.paramSpec && !call.faults.length) checkForwarded(call, matching.rest);
  const sawLambdas = site.args.every(
    arg => arg.expr?.kind !== 'Lambda' || pairs.some(pair => pair.arg === arg)
  );
  const result = probing && call.faults.length ? PLACEHOLDER : resultOf(call);
  return {
    result,
    signature: undefined,
    faults: call.faults,
    guessed: relation.guessed,
    findings: call.findings,
    reveals: call.reveals,
    sawLambdas
  };
}

function isLiteral(type: Type): boolean {
  return type.kind === 'instance' && type.literal !== undefined;
}

function turnOf({ arg: { expr, type }, param }: Pair): number {
  const callable =
    param.type.kind === 'function' ||
    membersOf(type).some(({ kind }) => kind === 'function' || kind === 'class');
  return expr?.kind === 'Lambda' ? 2 : callable ? 1 : 0;
}

/** The arguments for `*args: *Ts`, as one tuple. */
function gathered(rest: readonly Arg[], site: CallSite): Arg {
  const shapes = rest.map(({ star, type }) =>
    star ? { prefix: [], variadic: type, suffix: [] } : singleShape(type)
  );
  const span = rest.length ? { start: rest[0].span.start, end: rest.at(-1)!.span.end } : site.span;
  return typedArg(tupleOfShape(concatShapes(shapes)), span);
}

function checkPair(call: Attempt, { arg, param }: Pair): void {
  const { flow, sig, solver, relation } = call;
  const vouched = isVouchedFor(sig.traits);
  if (
    !vouched &&
    !call.probing &&
    arg.expr?.kind !== 'Lambda' &&
    !(param.type.holds & Holds.Variable)
  )
    return;
  // `*args: P.args` passed on to a function that takes anything is a tuple of unknown things.
  if (
    arg.star &&
    arg.type.kind === 'variable' &&
    (arg.type.component || arg.type.info.category === 'tuple')
  )
    return;
  solver.refused = undefined;
  if (sig.traits.evidence === 'user')
    call.findings.push(...concreteFindings(arg.span, arg.type, param.type));
  relation.allowance = undefined;
  const type = fitArgument(call, arg, param.type);
  if (!type && vouched && flow.run.reporting) noteAllowance(call, arg, param.type);
  if (!type || (!vouched && !call.probing)) return;
  const { converts } = param;
  const { leniency } = call.site;
  if (converts && leniency && !fitArgument(call, arg, converts) && leniency('converted-field'))
    return;
  const refused = solver.refused as Solver['refused'];
  // Several arguments that break one variable's bound are one mistake.
  if (refused && call.refused.includes(refused.variable.id)) return;
  if (refused) call.refused.push(refused.variable.id);
  const target = solver.apply(param.type, relation, variable => variable);
  call.faults.push(() => {
    const name = calleeName(call.callee);
    if (refused) {
      const { info } = refused.variable;
      const limit = info.bound
        ? `a subtype of ${quote(info.bound)}`
        : `one of ${info.constraints.map(c => quote(c)).join(', ')}`;
      return [
        findingAt(
          arg.span,
          'type-var',
          `Value of type variable "${info.name}" of ${name} cannot be ${quote(refused.type)}; it must be ${limit}`
        )
      ];
    }
    const mismatch = { type, target, span: arg.span, value: arg.expr };
    return mismatchFindings(flow, mismatch, 'arg-type', describeArgument(call, arg));
  });
}

function describeArgument({ site, callee }: Attempt, arg: Arg): Describe {
  const position = site.args.indexOf(arg) + 1;
  const label = arg.keyword
    ? `Argument "${arg.keyword.id}"`
    : position
      ? `Argument ${position}`
      : 'The list of arguments';
  return (given, wanted) =>
    `${label} to ${calleeName(callee)} has ${arg.star ? 'elements of ' : ''}incompatible type ${given}; expected ${wanted}`;
}

/** Tells strict mode of an argument that needs an allowance, even when it is inferred for its parameter. */
function noteAllowance(call: Attempt, arg: Arg, declared: Type): void {
  const { flow, sig, solver, relation } = call;
  if (!relation.allowance) return;
  const target = solver.apply(declared, relation);
  const type = arg.expr ? inferSilently(flow, arg.expr, target) : arg.type;
  const verdict = judge(type, target, flow.home, sig.traits.evidence);
  if (verdict.kind !== 'fits by allowance') return;
  const mismatch = { type, target, span: arg.span, value: arg.expr };
  call.findings.push(
    ...verdictFindings(flow, verdict, mismatch, 'arg-type', describeArgument(call, arg))
  );
}

/** Gives the argument's type if it does not fit, and nothing if it does. */
function fitArgument(
  { flow, solver, relation, findings, reveals, probing }: Attempt,
  arg: Arg,
  target: Type
): Type | undefined {
  const { expr } = arg;
  // A dictionary that is written in the call shows its keys, so it has to have the right ones.
  const leniency =
    relation.leniency && expr && isWrittenDict(expr)
      ? without(relation.leniency, 'plain-dict')
      : relation.leniency;
  const fits = (type: Type, exact = false): boolean => {
    const own = newRelation(solver, exact, leniency);
    if (!attempt(own, () => own.fits(type, target))) return false;
    relation.guessed ||= own.guessed;
    relation.allowance ??= own.allowance;
    return true;
  };
  const misfit = (type: Type): Type | undefined => (fits(type) ? undefined : type);
  // An overload must take every member of a union; expanding it is the step that lets guesses fail.
  if (probing && arg.type.kind === 'union' && arg.type.guessed && !solver.solves(target))
    return misfit(asDeclared(arg.type));
  if (!expr) return misfit(arg.type);
  const context = (): Type =>
    solver.apply(
      target,
      relation,
      variable => (solver.solves(target) && variable.info.bound) || unknownFor(variable)
    );
  if (expr.kind === 'Lambda') {
    const body = speculate(flow, () => infer(flow, expr, context()));
    findings.push(...body.findings);
    reveals.push(...body.reveals);
    return misfit(body.value);
  }
  if (isClass(target, '_typecheck.TypeForm')) return misfit(inferSilently(flow, expr, target));
  if (expr.kind === 'Call' || expr.kind === 'Binary') {
    if (!misfit(arg.type)) return undefined;
  } else if (isWrittenOut(expr.kind)) {
    // A display is checked element by element, so its mixed elements must all fit.
    if (fits(arg.type, true)) return undefined;
  } else return misfit(asCallback(arg.type));
  const wanted = context();
  if (!mayFitInContext(arg.type, wanted)) return misfit(arg.type);
  const again = speculate(flow, () => infer(flow, expr, wanted));
  findings.push(...excusedAmong(again.findings));
  return misfit(again.value);
}

function isWrittenDict(expr: Expr): boolean {
  return expr.kind === 'List'
    ? expr.items.every(isWrittenDict)
    : expr.kind === 'Dict' && expr.entries.every(({ key }) => key?.kind === 'Str');
}

function isWrittenOut(kind: string): boolean {
  return ['List', 'Set', 'Dict', 'Tuple', 'Comprehension', 'Conditional', 'BoolOp'].includes(kind);
}

/** Whether other type arguments could make a value of this class fit. */
function mayFitInContext(type: Type, wanted: Type): boolean {
  if (type.kind === 'union' || membersOf(wanted).some(isLiteral)) return true;
  if (type.kind !== 'instance' || !type.args.length) return false;
  return (
    isAssignable(erasedInstance(type.cls), wanted) ||
    (type.cls.name === 'dict' && membersOf(wanted).some(typedDictOf))
  );
}

/** The arguments that stand for a `ParamSpec`: those of the captured function, or the caller's own. */
function checkForwarded(call: Attempt, rest: readonly Arg[]): void {
  const { flow, sig, solver, relation, site, callee } = call;
  const spec = sig.paramSpec!;
  const value = solver.solves(spec) ? solver.valueOf(spec, relation) : spec;
  if (value?.kind === 'parameters') {
    const captured = { ...value.signature, typeParams: solver.captured };
    const inner = callSignature(flow, callee, captured, { args: rest, span: site.span });
    call.faults.push(...inner.faults);
  } else if (value?.kind === 'variable') {
    const stands = (arg: Arg | undefined, star: string, component: string): boolean =>
      arg?.star === star &&
      (arg.type.kind === 'dynamic' ||
        (arg.type.kind === 'variable' &&
          arg.type.id === value.id &&
          arg.type.component === component));
    if (rest.length === 2 && stands(rest[0], '*', 'args') && stands(rest[1], '**', 'kwargs'))
      return;
    const { name } = value.info;
    call.faults.push(() => [
      findingAt(
        site.span,
        'call-arg',
        `The call must end with "*args" of type "${name}.args" and "**kwargs" of type "${name}.kwargs"`
      )
    ]);
  }
}

function resultOf({ sig, solver, relation, callee }: Attempt): Type {
  const { returns } = sig;
  if (!sig.typeParams.length) return tidy(returns);
  // A variable that only the returned function's parameters can solve stays that function's own.
  const own =
    returns.kind === 'function'
      ? variablesIn(returns.signatures.flatMap(parameterTypes))
      : undefined;
  const kept: TypeVariable[] = [...solver.captured];
  const constructs = returns.kind === 'instance' && returns.cls.fullName === callee.fullName;
  const result = solver.apply(returns, relation, variable => {
    if (own?.has(variable.id)) return (kept.push(variable), variable);
    return constructs && !variable.info.default && variable.info.category === 'type'
      ? PLACEHOLDER
      : undefined;
  });
  if (!kept.length) return tidy(result);
  if (result.kind !== 'function')
    return replaceVariables(result, variable =>
      kept.some(({ id }) => id === variable.id) ? unknownFor(variable) : undefined
    );
  const typeParams = [...variablesIn(kept).values()];
  return functionType(
    result.signatures.map(inner => ({
      ...mapSignature(inner, type => type),
      typeParams: [...inner.typeParams, ...typeParams]
    })),
    result
  );
}

/** Drops the guesses that add nothing, such as the `0` that `sum` gives for no numbers. */
function tidy(result: Type): Type {
  return result.kind === 'union' && result.guessed ? simplify(alternativesOf(result)) : result;
}
