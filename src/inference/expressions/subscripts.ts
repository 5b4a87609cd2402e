/** Reading `value[index]`. */
import type { Span } from '../../base/span';
import { newProblems } from '../../binding/scope';
import { spellsType } from '../../declarations/aliases';
import { findingAt } from '../../declarations/home';
import {
  meaningOfExpr,
  silent,
  typeContext,
  type TypeContext
} from '../../declarations/typeContext';
import { evaluateType } from '../../declarations/typeExpressions';
import { valueOfType } from '../../declarations/values';
import { allows } from '../../diagnostics/allowances';
import type { Finding } from '../../diagnostics/results';
import { BOUNDS } from '../../models/contents';
import { isAssignable, newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { join } from '../../relations/join';
import { findMember } from '../../relations/members';
import { typedDictOf, valueType } from '../../relations/typedDicts';
import type { Expr, Slice, Subscript } from '../../syntax/ast';
import {
  ERROR,
  known,
  NONE,
  PLACEHOLDER,
  strType,
  typeVariable,
  UNKNOWN,
  withoutFacts
} from '../../types/create';
import { withFacts } from '../../types/facts';
import type { TupleShape, Type, TypedDictShape } from '../../types/model';
import { quote } from '../../types/print';
import {
  argumentOf,
  instanceBehind,
  integerValue,
  isClass,
  stringValue
} from '../../types/queries';
import { replaceVariables, tupleShapeOf, unknownFor, widen } from '../../types/transform';
import {
  elementAt,
  elementsOf,
  fixedTuple,
  homogeneousTuple,
  tupleOfShape
} from '../../types/tuples';
import { asGuess, mapUnion, membersOf, unionOf } from '../../types/unions';
import { excusedAmong } from '../accusing';
import { callSpecial } from '../calls/callValue';
import { typedArg, type Outcome } from '../calls/outcome';
import { underChoice } from '../constraints';
import { infer, inferSilently, inferValue, report, type Flow } from '../flow/flow';
import { narrowedType } from '../flow/references';
import { itemFor, unknownKeyFinding } from '../mismatch';
import { modelledSubscript } from '../values/hooks';
import { asReceiver } from './attributes';
import { eachMember } from './iteration';

/** Evaluates a type expression that stands among values, such as the first argument of `cast`. */
export function evaluateTypeIn(flow: Flow, expr: Expr, more?: Partial<TypeContext>): Type {
  const problems = flow.run.reporting ? newProblems() : undefined;
  const type = evaluateType(expr, {
    ...typeContext(flow.scope, expr.start, {
      deferred: flow.function !== undefined || flow.home.isStub
    }),
    problems,
    ...more
  });
  problems?.deferred.forEach(check => check());
  flow.run.findings.push(...(problems?.findings ?? []));
  return underChoice(type, flow.function?.choice);
}

/** The value of `list[int]` or `int | None` written outside an annotation, if that is what `expr` is. */
export function inferTypeForm(flow: Flow, expr: Expr, instantiated = false): Type | undefined {
  const context = silent(typeContext(flow.scope, expr.start));
  const head = expr.kind === 'Subscript' ? meaningOfExpr(expr.value, context) : undefined;
  if (
    head?.kind === 'special' &&
    ['Generic', 'Protocol', 'Unpack', 'Concatenate', 'ClassVar', 'Final'].includes(head.name)
  )
    return known('builtins.object');
  if (!spellsType(expr, context)) return undefined;
  // Outside a call, a free type variable is fine: the value may be used as an alias.
  const bind: TypeContext['bind'] = instantiated ? undefined : info => typeVariable(info, 'value');
  const type = replaceVariables(evaluateTypeIn(flow, expr, { bind }), variable =>
    variable.id.endsWith('@value') ? unknownFor(variable) : undefined
  );
  return valueOfType(type, expr, flow.scope);
}

function isTypeObject(type: Type): boolean {
  return (
    type.kind === 'class' ||
    (type.kind === 'instance' &&
      /^(typing\.(_SpecialForm|TypeAliasType)|types\.UnionType)$/.test(type.cls.fullName))
  );
}

/** `list[item]` among values, where only the run can tell what `item` is. */
function isComputedType(flow: Flow, node: Subscript): boolean {
  if (!flow.function && !allows(flow.home, 'computed-annotation')) return false;
  const context = silent(typeContext(flow.scope, node.start));
  const isComputed = (item: Expr): boolean => {
    if (item.kind === 'Tuple') return item.items.some(isComputed);
    if (item.kind === 'Subscript') return isComputed(item.value) || isComputed(item.index);
    if (item.kind === 'Attribute' || item.kind === 'Starred') return isComputed(item.value);
    if (item.kind !== 'Name') return item.kind === 'Call';
    const kind = meaningOfExpr(item, context)?.kind;
    return kind === 'variable' || kind === 'unknown';
  };
  return spellsType(node, context) && isComputed(node.index);
}

export function inferSubscript(flow: Flow, node: Subscript, instantiated = false): Type {
  const holder = inferValue(flow, node.value);
  const receiver = withoutFacts(holder);
  if (isTypeObject(receiver) && isComputedType(flow, node)) {
    infer(flow, node.index);
    return UNKNOWN;
  }
  const form = isTypeObject(receiver) ? inferTypeForm(flow, node, instantiated) : undefined;
  // With its arguments, an alias of a `type` statement is still no class to call.
  if (form)
    return instantiated && receiver.kind === 'instance' && receiver.cls.name === 'TypeAliasType'
      ? receiver
      : form;
  const key = inferValue(flow, node.index);
  const type = narrowedType(flow, node) ?? itemOf(flow, node, receiver, withoutFacts(key));
  return modelledSubscript(flow, node, holder, key, type);
}

function itemOf(flow: Flow, node: Subscript, receiver: Type, index: Type): Type {
  const faults = new Map<Type, () => readonly Finding[]>();
  const read = (member: Type): Type | undefined => {
    const outcome = readItem(flow, node, member, index, receiver);
    const [excused] = excusedAmong(outcome.findings);
    if (excused)
      flow.run.findings.push({
        ...excused,
        ...invalidIndex(node.index, member, index, '__getitem__')
      });
    if (!outcome.faults.length) return outcome.result;
    faults.set(member, outcome.faults[0]);
    return undefined;
  };
  return eachMember(
    flow,
    receiver,
    read,
    member =>
      flow.run.reporting &&
      flow.run.findings.push(...(faults.get(member) ?? [...faults.values()][0])())
  );
}

function failure(finding: () => Finding): Outcome {
  return { result: ERROR, faults: [() => [finding()]] };
}

function readItem(flow: Flow, node: Subscript, receiver: Type, index: Type, whole: Type): Outcome {
  const dict = typedDictOf(receiver);
  if (dict) return readKey(node, receiver, dict, index);
  const shape = tupleShapeOf(receiver);
  const plainTuple =
    shape &&
    findMember(instanceBehind(receiver)!.cls, '__getitem__')?.owner.fullName === 'builtins.tuple';
  const element = plainTuple ? readElement(flow, node, shape, index) : undefined;
  if (element) return element;
  if (index.kind === 'dynamic' && isClass(receiver, 'builtins.list')) {
    // The index is an integer or a slice, so a use that is wrong for both is wrong.
    return {
      result: join([
        argumentOf(receiver, 0) === PLACEHOLDER ? UNKNOWN : argumentOf(receiver, 0),
        receiver
      ]),
      faults: []
    };
  }
  const args = [typedArg(index, node.index, node.index)];
  const outcome = callSpecial(flow, asReceiver(receiver), '__getitem__', args, node);
  if (outcome?.faults.length)
    return failure(() => invalidIndex(node.index, receiver, index, '__getitem__'));
  if (outcome)
    return {
      ...outcome,
      result:
        receiver.kind === 'instance' && receiver.fresh ? widenText(outcome.result) : outcome.result
    };
  if (receiver.kind === 'class') {
    const hook = readAttribute(newRelation(), receiver, '__class_getitem__');
    if (hook) return { result: UNKNOWN, faults: [] };
    if (receiver.form === 'subclass' || instanceBehind(receiver.of)?.args.length)
      return { result: UNKNOWN, faults: [] };
    return failure(() =>
      findingAt(
        node,
        'misc',
        `The class ${quote(receiver.of)} is not generic and cannot be subscripted`
      )
    );
  }
  const hint = receiver.kind === 'function' ? '; did you forget to call it?' : '';
  return failure(() =>
    findingAt(
      node.value,
      'index',
      `Value of type ${quote(receiver.kind === 'none' ? whole : receiver)} is not indexable${hint}`
    )
  );
}

function widenText(type: Type): Type {
  return type.kind === 'instance' && type.refinement?.literalString ? strType() : type;
}

export function invalidIndex(span: Span, receiver: Type, index: Type, method: string): Finding {
  const found = readAttribute(newRelation(), asReceiver(receiver), method, 'special')?.type;
  const accepted =
    found?.kind === 'function' ? found.signatures.flatMap(sig => sig.params[0]?.type ?? []) : [];
  const expected =
    accepted.length && accepted.length < 4 ? `; expected ${quote(unionOf(accepted))}` : '';
  return findingAt(
    span,
    accepted.length > 1 ? 'call-overload' : 'index',
    `Invalid index type ${quote(index)} for ${quote(receiver)}${expected}`
  );
}

function readKey(node: Subscript, receiver: Type, dict: TypedDictShape, index: Type): Outcome {
  const keys = membersOf(index).map(stringValue);
  if (index.kind === 'dynamic') return { result: UNKNOWN, faults: [] };
  if (keys.some(key => key === undefined)) {
    if (dict.extra && isAssignable(index, strType()))
      return { result: valueType(dict), faults: [] };
    return failure(() =>
      findingAt(
        node.index,
        'literal-required',
        `The key of a TypedDict must be a string literal, one of ${[...dict.items.keys()].map(key => `"${key}"`).join(', ')}`
      )
    );
  }
  const absent = keys.find(key => !itemFor(dict, key!));
  if (absent !== undefined)
    return failure(() => unknownKeyFinding(node.index, receiver, absent, 'typeddict-item'));
  return { result: mapUnion(index, key => itemFor(dict, stringValue(key)!)!.type), faults: [] };
}

function readElement(
  flow: Flow,
  node: Subscript,
  shape: TupleShape,
  index: Type
): Outcome | undefined {
  if (node.index.kind === 'Slice') return { result: sliceOf(flow, shape, node.index), faults: [] };
  const position = integerValue(index);
  const element = position === undefined ? undefined : elementAt(shape, position);
  if (element) return { result: element, faults: [] };
  // A counter that starts out of range may well change before it is used.
  if (
    position !== undefined &&
    !(node.index.kind === 'Name' && index.kind === 'instance' && index.fresh)
  ) {
    return failure(() =>
      findingAt(
        node.index,
        'misc',
        `Tuple index ${position} is out of range for ${quote(tupleOfShape(shape))}`
      )
    );
  }
  const elements = elementsOf(shape);
  return isAssignable(index, known('typing.SupportsIndex'))
    ? { result: elements.length ? widen(join(elements)) : UNKNOWN, faults: [] }
    : undefined;
}

function sliceOf(flow: Flow, shape: TupleShape, { lower, upper, step }: Slice): Type {
  const parts = [lower, upper, step].map(part =>
    part ? (integerValue(inferSilently(flow, part)) ?? NaN) : undefined
  );
  for (const part of [lower, upper, step]) {
    const type = part && inferSilently(flow, part);
    if (type && !isAssignable(type, unionOf([known('typing.SupportsIndex'), NONE])))
      report(flow, part, 'index', `A slice of a tuple takes integers, not ${quote(type)}`);
  }
  const [from, to, stride] = parts;
  const { prefix, variadic, suffix } = shape;
  if (!parts.some(Number.isNaN)) {
    if (!variadic && stride === undefined) return fixedTuple(prefix.slice(from, to));
    if (!variadic && stride === -1 && !lower && !upper) return fixedTuple(prefix.toReversed());
    const withinEnds =
      (from ?? 0) >= 0 &&
      (from ?? 0) <= prefix.length &&
      (to === undefined || (to < 0 && -to <= suffix.length));
    if (variadic && stride === undefined && withinEnds)
      return tupleOfShape({ prefix: prefix.slice(from), variadic, suffix: suffix.slice(0, to) });
  }
  const elements = elementsOf(shape);
  return homogeneousTuple(elements.length ? asGuess(widen(join(elements))) : UNKNOWN);
}

export function inferSlice(flow: Flow, { lower, upper, step }: Slice): Type {
  const parts = [lower, upper, step].map(part => (part ? inferValue(flow, part) : NONE));
  const type = known('builtins.slice', ...parts.map(part => widen(withoutFacts(part))));
  return withFacts(type, new Map([[BOUNDS, parts]]), undefined);
}
