/** A call as it is written: its callee, its arguments, and the functions that need special care. */
import { flatMap } from '../../base/arrays';
import { FILLING_METHODS } from '../../binding/clues';
import { fullNameAt } from '../../declarations/typeContext';
import { ATTRIBUTES } from '../../models/contents';
import { isAssignable } from '../../relations/assignability';
import { metaclassOf } from '../../relations/members';
import { typedDictOf } from '../../relations/typedDicts';
import type { Argument, Call, Expr } from '../../syntax/ast';
import { boolType, classObject, ERROR, strType, UNKNOWN, withoutFacts } from '../../types/create';
import { factOf } from '../../types/facts';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, derivesFrom, instanceBehind, isClass } from '../../types/queries';
import { tupleShapeOf, widen, withoutLiteral } from '../../types/transform';
import { isTupleVariable } from '../../types/tuples';
import { mapUnion, membersOf } from '../../types/unions';
import { accuses } from '../accusing';
import { attributeOf } from '../expressions/attributes';
import { addedBy, fill, isFillable } from '../expressions/collections';
import { unpackMapping } from '../expressions/displays';
import { iterate } from '../expressions/iteration';
import { lambdaShape } from '../expressions/lambdas';
import { softenText } from '../expressions/operators';
import { inferSubscript } from '../expressions/subscripts';
import { isSuperCall, superAttribute } from '../expressions/superCalls';
import { infer, inferValue, report, type Flow } from '../flow/flow';
import { excuseUnenforced } from '../following/failures';
import { selfOfSuperCall } from '../following/ownObjects';
import { handOver } from '../following/reach';
import { checkFormatCall } from '../formatting/method';
import { typedDictFindings } from '../mismatch';
import { explainFaults, modelledCall, type Operands } from '../values/calls';
import { modelledAttribute } from '../values/hooks';
import { callLeniently, callValue, reportDeprecated } from './callValue';
import { inferDirective, isDirective } from './directives';
import { callForwarder } from './forwarders';
import { checkClassTest } from './instanceChecks';
import { calleeName, reportOutcome, type Arg, type Outcome } from './outcome';
import { explainPop } from './typedDictCalls';

/** Functions that make a class from their arguments. Only an assignment of one declares it. */
const CLASS_FACTORIES = new Set([
  'collections.namedtuple',
  'dataclasses.make_dataclass',
  'types.new_class'
]);

export function inferCall(flow: Flow, node: Call, expected: Type | undefined): Type {
  const type = inferGuardedCall(flow, node, expected);
  return isGuard(type) ? boolType() : type;
}

export function isGuard(type: Type): boolean {
  return isClass(type, '_typecheck.TypeGuard') || isClass(type, '_typecheck.TypeIs');
}

/** As `inferCall`, but a `TypeGuard` or `TypeIs` result is kept, for narrowing. */
export function inferGuardedCall(flow: Flow, node: Call, expected: Type | undefined): Type {
  const { func } = node;
  // These two work with or without an import, and whatever stands in for them at run time.
  if (func.kind === 'Name' && (func.id === 'reveal_type' || func.id === 'reveal_locals'))
    return inferDirective(flow, func.id, node);
  handOver(node);
  const called = inferCallee(flow, func);
  const callee = withoutFacts(called.callee);
  const receiver = called.holder && withoutFacts(called.holder);
  const fullName = calleeFullName(flow, func, callee);
  if (fullName.startsWith('typing.') && isDirective(fullName.slice(7)))
    return inferDirective(flow, fullName.slice(7), node);
  const given = node.args.map(({ value, star }) =>
    value.kind === 'Lambda' && !star ? lambdaShape(value, flow.scope) : inferValue(flow, value)
  );
  const operands = { callee: called.callee, holder: called.holder, given };
  const args = flatMap(node.args, (arg, i) => asArguments(flow, arg, withoutFacts(given[i])));
  const special = specialResult(flow, node, fullName, callee, args, expected);
  const site = { args, span: node, expected };
  const outcome = special
    ? undefined
    : (callForwarder(flow, fullName, site) ?? callLeniently(flow, callee, site));
  if (!outcome?.sawLambdas)
    for (const { expr } of args) if (expr?.kind === 'Lambda') infer(flow, expr);
  flow.run.observer?.call?.(node, callee, outcome?.signature);
  if (!outcome) return modelledCall(flow, node, operands, special!, false);
  const popped = receiver && func.kind === 'Attribute' && func.attr.id === 'pop';
  const reported = flow.run.findings.length;
  if (flow.run.reporting)
    reportCall(
      flow,
      node,
      callee,
      fullName,
      args,
      popped ? explainPop(receiver, args, outcome) : outcome
    );
  if (outcome.faults.length || callee === ERROR) explainFaults(flow, node, operands, reported);
  if (
    receiver &&
    func.kind === 'Attribute' &&
    isFillable(receiver) &&
    FILLING_METHODS.has(func.attr.id) &&
    !outcome.faults.length
  ) {
    const added = addedBy(flow, receiver, func.attr.id, args);
    if (added) fill(flow, func.value, receiver, added);
  }
  const sources = args.map(arg => arg.type);
  if (receiver) sources.push(receiver);
  const passesText =
    outcome.signature?.traits.evidence !== 'user' &&
    sources.some(source => membersOf(source).some(member => isClass(member, 'builtins.str')));
  const result = passesText
    ? mapUnion(outcome.result, member => softenText(member, sources))
    : outcome.result;
  return modelledCall(flow, node, operands, result, outcome.faults.length > 0);
}

function inferCallee(flow: Flow, func: Expr): Pick<Operands, 'callee' | 'holder'> {
  if (func.kind === 'Subscript' && flow.ready?.node !== func)
    return { callee: inferSubscript(flow, func, true), holder: undefined };
  if (func.kind !== 'Attribute') return { callee: inferValue(flow, func), holder: undefined };
  if (isSuperCall(func.value)) {
    const callee = superAttribute(flow, func.value, func.attr);
    flow.run.observer?.expression?.(func, callee, flow);
    return { callee, holder: selfOfSuperCall(flow, func.attr.id, callee) };
  }
  const holder = inferValue(flow, func.value);
  const member = attributeOf(flow, withoutFacts(holder), func, true);
  // An object that is called, as in `frame.plot(…)`, may have facts of its own.
  const isHeld = member.kind === 'instance' || factOf(holder, ATTRIBUTES)?.known.has(func.attr.id);
  const callee = isHeld ? modelledAttribute(flow, func, holder, member) : member;
  flow.run.observer?.expression?.(func, callee, flow);
  return { callee, holder };
}

function calleeFullName(flow: Flow, func: Expr, callee: Type): string {
  if (callee.kind === 'function') return callee.fullName;
  if (callee.kind === 'class' && callee.form === 'bare')
    return instanceBehind(callee.of)?.cls.fullName ?? '';
  return isClass(callee, 'typing._SpecialForm') ? (fullNameAt(func, flow.scope) ?? '') : '';
}

function asArguments(flow: Flow, { keyword, star, value }: Argument, type: Type): Arg[] {
  if (!star) return [{ span: value, keyword, star, expr: value, type }];
  const part = (element: Type, more?: Partial<Arg>): Arg => ({
    span: value,
    keyword: undefined,
    star: '',
    expr: undefined,
    type: element,
    ...more
  });
  if (type.kind === 'variable' && type.component) return [part(type, { star })];
  if (star === '**') {
    const dict = typedDictOf(type);
    if (!dict) {
      const [key, item] = unpackMapping(flow, value, type, 'arg-type');
      // A key that is only known to be `Hashable` may well be text.
      if (!isAssignable(key, strType()) && !isAssignable(strType(), key))
        report(flow, value, 'arg-type', `Keywords must be strings, but these are ${quote(key)}`);
      return [part(item, { star })];
    }
    const spread = ([id, item]: [string, { type: Type; required: boolean }]): Arg =>
      part(item.type, {
        keyword: { id, start: value.start, end: value.end },
        spread: item.required ? 'required' : 'optional'
      });
    return [...dict.items].map(spread);
  }
  const shape = tupleShapeOf(type);
  if (!shape) return [part(iterate(flow, type, value), { star })];
  const middle = shape.variadic
    ? [part(isTupleVariable(shape.variadic) ? shape.variadic : widen(shape.variadic), { star })]
    : [];
  return [
    ...shape.prefix.map(item => part(item)),
    ...middle,
    ...shape.suffix.map(item => part(item))
  ];
}

/** The result of a call that the stubs cannot describe. */
function specialResult(
  flow: Flow,
  node: Call,
  fullName: string,
  callee: Type,
  args: readonly Arg[],
  expected: Type | undefined
): Type | undefined {
  if (fullName === 'collections.namedtuple')
    reportOutcome(flow, callValue(flow, callee, { args, span: node }));
  if (fullName === 'builtins.super' || CLASS_FACTORIES.has(fullName)) return UNKNOWN;
  if (fullName === 'builtins.type') {
    if (args.length === 3) return UNKNOWN;
    if (args.length === 1 && !args[0].star)
      return mapUnion(withoutLiteral(args[0].type), member => classOf(member));
  }
  const dict =
    callee.kind === 'class' && typedDictOf(callee.of)
      ? callee.of
      : fullName === 'builtins.dict' && expected && membersOf(expected).find(typedDictOf);
  if (
    !dict ||
    (dict.kind === 'instance' && dict.args.length && fullName !== 'builtins.dict') ||
    node.args.some(arg => !arg.keyword)
  )
    return undefined;
  // `Movie(name=...)` and `dict(name=...)` are checked like the display that they stand for.
  const entries = node.args.map(({ keyword, value }) => ({
    key: {
      kind: 'Str',
      start: keyword!.start,
      end: keyword!.end,
      value: keyword!.id,
      bytes: false,
      valueStart: undefined
    } as const,
    value
  }));
  const findings = typedDictFindings(
    flow,
    { kind: 'Dict', start: node.start, end: node.end, entries },
    dict
  );
  if (fullName === 'builtins.dict' && accuses(findings)) return undefined;
  flow.run.findings.push(
    ...findings.map(finding => ({
      ...finding,
      suggestion: finding.suggestion?.replaceAll('"', '')
    }))
  );
  return dict;
}

function classOf(type: Type): Type {
  if (type.kind === 'class') return classObject(metaclassOf(type.of), 'subclass');
  return classObject(
    type.kind === 'function' || type.kind === 'module' ? UNKNOWN : type,
    'subclass'
  );
}

function reportCall(
  flow: Flow,
  node: Call,
  callee: Type,
  fullName: string,
  args: readonly Arg[],
  outcome: Outcome
): void {
  const isClassTest =
    (fullName === 'builtins.isinstance' || fullName === 'builtins.issubclass') &&
    args.length === 2 &&
    node.args.length === 2;
  // `Callable` and `Optional[int]` work in such a test, though their stubs do not say so.
  const spellsClass =
    isClassTest &&
    membersOf(
      args[1].type.kind === 'instance' && args[1].type.tuple
        ? argumentOf(args[1].type, 0)
        : args[1].type
    ).some(type => isClass(type, 'typing._SpecialForm'));
  const since = flow.run.findings.length;
  if (!spellsClass) reportOutcome(flow, outcome);
  if (flow.invocation) excuseUnenforced(flow, callee, since);
  if (fullName === 'builtins.str.format') checkFormatCall(flow, node, args);
  if (isClassTest && (spellsClass || !outcome.faults.length))
    checkClassTest(flow, node, fullName.slice('builtins.'.length), args[0].type, args[1].type);
  const { signature } = outcome;
  const named =
    callee.kind === 'function'
      ? callee
      : {
          name: instanceBehind(callee.kind === 'class' ? callee.of : callee)?.cls.name ?? '',
          fullName: ''
        };
  // A function that is deprecated as a whole has been reported where it is named.
  const reason = signature?.traits.deprecated;
  if (callee.kind !== 'function' || callee.signatures.some(sig => sig.traits.deprecated !== reason))
    reportDeprecated(flow, outcome, node.func, named);
  if (
    signature?.traits.untyped &&
    signature.traits.evidence === 'user' &&
    !flow.function?.untyped
  ) {
    report(
      flow,
      node.func,
      'no-untyped-call',
      `Call to untyped function ${calleeName(named)} in typed context`,
      { flag: 'disallow_untyped_calls', callee: named.fullName }
    );
  }
}

export function isCoroutine(type: Type): boolean {
  return type.kind === 'instance' && derivesFrom(type.cls, 'typing.Coroutine');
}
