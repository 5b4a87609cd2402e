/** Assignment statements in their three forms, and `del`. */
import { isEllipsis } from '../../binding/traversal';
import { keywordValue } from '../../declarations/callArguments';
import type { Declaration } from '../../declarations/home';
import { loosen } from '../../declarations/looseness';
import { evaluateQualified, variableQualifiers } from '../../declarations/qualifiers';
import { annotationContext, fullNameAt } from '../../declarations/typeContext';
import { valueOfMeaning } from '../../declarations/values';
import { allows } from '../../diagnostics/allowances';
import { modelOf } from '../../libraries/registry';
import { literalAsFact } from '../../models/constant';
import { isEquivalent } from '../../relations/assignability';
import { typedDictOf } from '../../relations/typedDicts';
import type {
  AnnAssign,
  Assign,
  Attribute,
  AugAssign,
  Call,
  Delete,
  Expr,
  Name,
  Subscript
} from '../../syntax/ast';
import { ERROR, UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { isClass, isVouchedFor } from '../../types/queries';
import { widen, withoutFreshness } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import { concreteFindings } from '../calls/abstractClasses';
import { callSpecial } from '../calls/callValue';
import { reportOutcome, typedArg } from '../calls/outcome';
import { underChoice } from '../constraints';
import { attributeOf } from '../expressions/attributes';
import { addedBy, fill, isFillable } from '../expressions/collections';
import { operate } from '../expressions/operators';
import { isSuperCall } from '../expressions/superCalls';
import {
  assignName,
  checkAssignment,
  heldBy,
  narrowedByAssignment,
  promiseOf,
  setBinding
} from '../flow/bind';
import {
  infer,
  inferSilently,
  inferValue,
  inspect,
  report,
  speculate,
  type Flow
} from '../flow/flow';
import { bindingOf } from '../flow/references';
import { plainBinding } from '../flow/state';
import { modelledOperator, modelledStore, type Store } from '../values/hooks';
import { deleteAttribute, expectedForAttribute, storeAttribute } from './attributeStores';
import { deleteItem, expectedForItem, storeItem } from './itemStores';
import { checkQualifiers } from './qualifierRules';
import type { Stored } from './stores';
import {
  checkAliasKept,
  checkAnnotatedTarget,
  checkEmptyAttribute,
  checkEmptyVariable
} from './targetRules';
import { destructure } from './unpacking';

export function assignTarget(flow: Flow, target: Expr, type: Type, value?: Expr): void {
  destructure(
    flow,
    target,
    type,
    (part, partType, partValue) => storeIn(flow, part, partType, partValue),
    value
  );
}

function storeIn(flow: Flow, target: Expr, type: Type, value: Expr | undefined): void {
  if (target.kind === 'Name') return assignName(flow, target, type, value);
  if (target.kind !== 'Attribute' && target.kind !== 'Subscript') return;
  if (isSuperCall(target.value) && target.kind === 'Attribute')
    return report(flow, target, 'misc', 'An attribute cannot be assigned through "super()"');
  const operands = operandsOf(flow, target);
  storeThrough(flow, operands, { type: withoutFacts(type), value });
  modelledStore(flow, { ...operands, stored: { type, value } });
}

function operandsOf(flow: Flow, target: Attribute | Subscript): Store {
  const holder = inferValue(flow, target.value);
  return {
    target,
    holder,
    key: target.kind === 'Subscript' ? inferValue(flow, target.index) : undefined
  };
}

function storeThrough(flow: Flow, { target, holder, key }: Store, stored: Stored): void {
  if (target.kind === 'Subscript')
    return storeItem(flow, target, withoutFacts(holder), withoutFacts(key!), stored);
  const { length } = flow.run.findings;
  storeAttribute(flow, target, withoutFacts(holder), stored);
  // An attribute that its class does not declare is seldom refused when it runs.
  if (flow.invocation) flow.run.findings.length = length;
}

function expectedFor(flow: Flow, target: Expr): Type | undefined {
  switch (target.kind) {
    case 'Name':
      return promiseOf(flow, target)?.annotation;
    case 'Attribute':
      return expectedForAttribute(flow, target, inferSilently(flow, target.value));
    case 'Subscript':
      return expectedForItem(
        target,
        inferSilently(flow, target.value),
        inferSilently(flow, target.index)
      );
    case 'Tuple': {
      const parts = target.items.map(item => expectedFor(flow, item));
      return parts.some(Boolean) ? fixedTuple(parts.map(part => part ?? UNKNOWN)) : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether knowing the target's type can change what is inferred for the value. */
function takesContext(value: Expr): boolean {
  return !['Name', 'Int', 'Float', 'Constant', 'FString', 'Attribute', 'Compare'].includes(
    value.kind
  );
}

/** The value of a name that declares a type: an alias, a type variable, a class made by a call. */
function declaredType(flow: Flow, declaration: Declaration | undefined): Type | undefined {
  if (
    declaration?.kind !== 'variable' ||
    (declaration.value?.kind === 'Name' && !declaration.annotation)
  )
    return undefined;
  const meaning = flow.home.evaluator.meaningOf(declaration);
  const passedOn = declaration.value?.kind === 'Attribute' && !declaration.annotation;
  return passedOn ? undefined : valueOfMeaning(meaning, declaration);
}

export function executeAssign(flow: Flow, { targets, value }: Assign): void {
  const [first] = targets;
  const promise = first.kind === 'Name' ? promiseOf(flow, first) : undefined;
  if (first.kind === 'Name') checkAliasKept(flow, first);
  const declaration =
    first.kind === 'Name' && !promise ? flow.scope.declarationAt.get(first) : undefined;
  const declared = targets.length === 1 ? declaredType(flow, declaration) : undefined;
  if (declared && first.kind === 'Name') {
    // Of the calls that declare a type, only this one has a stub that says what it takes.
    if (value.kind === 'Call')
      infer(flow, fullNameAt(value, flow.scope) === 'collections.namedtuple' ? value : value.func);
    return setBinding(flow, first, plainBinding(declared, declaration));
  }
  const given = inferValue(
    flow,
    value,
    promise?.annotation ?? (takesContext(value) ? expectedFor(flow, first) : undefined)
  );
  const type = withoutFacts(given);
  if (promise?.annotation)
    flow.run.findings.push(...concreteFindings(value, type, promise.annotation));
  if (
    first.kind === 'Name' &&
    !promise &&
    type.kind === 'none' &&
    reportLostValue(flow, first, value)
  ) {
    // Each later use would fail for this one reason.
    for (const target of targets) assignTarget(flow, target, ERROR, value);
    return;
  }
  if (first.kind === 'Name' && !promise && flow.run.reporting)
    checkInferred(flow, first, value, type);
  else if (first.kind === 'Attribute' && flow.run.reporting) checkEmptyAttribute(flow, first, type);
  for (const target of targets) assignTarget(flow, target, given, value);
}

/** `items = items.sort()`, where the method works in place and gives `None`. */
function reportLostValue(flow: Flow, name: Name, value: Expr): boolean {
  if (value.kind !== 'Call' || value.func.kind !== 'Attribute') return false;
  const { value: receiver, attr } = value.func;
  if (receiver.kind !== 'Name' || receiver.id !== name.id) return false;
  const callee = inferSilently(flow, value.func);
  const option = value.args.find(({ keyword }) => keyword?.id === 'inplace');
  const isProcedure =
    callee.kind === 'function' &&
    callee.signatures.every(({ traits }) => traits.procedure && isVouchedFor(traits));
  if (!option && !isProcedure) return false;
  const cure = option ? 'Leave out "inplace", or the assignment' : `Leave out "${name.id} ="`;
  report(
    flow,
    value,
    'func-returns-value',
    `"${attr.id}" works in place and does not return a value, so "${name.id}" becomes None. ${cure}.`
  );
  return true;
}

function checkInferred(flow: Flow, name: Name, value: Expr, type: Type): void {
  checkEmptyVariable(flow, name, type);
  if (type.kind !== 'none' || value.kind !== 'Call' || name.id === '_') return;
  const callee = inferSilently(flow, value.func);
  if (
    callee.kind === 'function' &&
    callee.signatures.every(({ traits }) => traits.procedure && isVouchedFor(traits))
  ) {
    report(
      flow,
      value,
      'func-returns-value',
      `"${callee.name || 'The function'}" does not return a value (it only ever returns None)`
    );
  }
}

export function executeAnnotated(flow: Flow, statement: AnnAssign): void {
  const { target, value } = statement;
  const declaration = target.kind === 'Name' ? flow.scope.declarationAt.get(target) : undefined;
  const written =
    declaration?.kind === 'variable'
      ? variableQualifiers(declaration)
      : evaluateQualified(
          statement.annotation,
          annotationContext(flow.scope, statement.annotation.start)
        );
  const { qualifiers } = written;
  const qualified = {
    qualifiers,
    type: written.type && underChoice(written.type, flow.function?.choice)
  };
  if (flow.run.reporting) checkAnnotatedTarget(flow, target);
  if (flow.run.reporting) checkQualifiers(flow, statement, qualified);
  const alias =
    value && (qualifiers.has('TypeAlias') || value.kind === 'Call')
      ? declaredType(flow, declaration)
      : undefined;
  if (target.kind === 'Name' && (alias || qualifiers.has('TypeAlias')))
    return setBinding(flow, target, plainBinding(alias ?? UNKNOWN, declaration));

  if (target.kind === 'Name' && value?.kind === 'Call' && makesField(flow, value)) {
    const initial = infer(flow, value, qualified.type);
    if (qualified.type && !keywordValue(value.args, 'converter'))
      checkAssignment(flow, initial, qualified.type, value, value);
    return setBinding(flow, target, plainBinding(UNKNOWN, declaration));
  }
  const placeholder = isEllipsis(value) && (flow.home.isStub || flow.scope.kind === 'class');
  const held = value && !placeholder ? inferValue(flow, value, qualified.type) : undefined;
  const given = held && withoutFacts(held);
  const final = qualifiers.has('Final');
  const annotation =
    qualified.type ??
    (!given ? UNKNOWN : final ? withoutFreshness(given) : loosen(widen(given), value, flow.home));
  const fits =
    given && (!qualified.type || checkAssignment(flow, given, annotation, value!, value));
  if (given) flow.run.findings.push(...concreteFindings(value!, given, annotation));
  if (target.kind === 'Attribute' && given) {
    const operands = operandsOf(flow, target);
    storeAttribute(
      flow,
      target,
      withoutFacts(operands.holder),
      { type: fits ? given : UNKNOWN, value },
      true
    );
    modelledStore(flow, { ...operands, stored: { type: held, value } });
  } else if (target.kind === 'Subscript' && held) {
    modelledStore(flow, { ...operandsOf(flow, target), stored: { type: held, value } });
  } else if (target.kind === 'Name') {
    checkRedeclaration(flow, target, annotation);
    const current = !value && flow.state.bindings.get(target.id);
    const type = fits
      ? heldBy(flow, target, literalAsFact(held!), narrowedByAssignment(annotation, given, true))
      : current && current.annotation === annotation
        ? current.type
        : annotation;
    // A final name without a value yet may still get its one value.
    setBinding(flow, target, {
      type,
      assigned: annotation,
      annotation,
      final: final && value !== undefined,
      declaration
    });
  }
}

function makesField({ scope }: Flow, call: Call): boolean {
  const fullName = (scope.kind === 'class' && fullNameAt(call, scope)) || '';
  return (
    modelOf(fullName).fieldMakers?.includes(fullName.slice(fullName.indexOf('.') + 1)) === true
  );
}

/** A file gives each name one declared type. A notebook may declare it again. */
function checkRedeclaration(flow: Flow, name: Name, annotation: Type): void {
  const earlier =
    flow.scope.kind === 'module' && allows(flow.home, 'redeclaration')
      ? undefined
      : flow.state.bindings.get(name.id);
  if (
    !earlier?.annotation ||
    earlier.declaration?.name === name ||
    name.id === '_' ||
    isEquivalent(earlier.annotation, annotation)
  )
    return;
  report(
    flow,
    name,
    'no-redef',
    `Name "${name.id}" is already declared as ${quote(earlier.annotation)}`
  );
}

export function executeAugmented(flow: Flow, statement: AugAssign): void {
  const { target, op, value } = statement;
  const [first, second] = [target, value].map(expr => ({ type: inferValue(flow, expr), expr }));
  const [current, right] = [withoutFacts(first.type), withoutFacts(second.type)];
  const plain =
    extendInPlace(flow, statement, current, right) ??
    operate(flow, { op, span: statement, right: value, inPlace: true }, current, right);
  const result = modelledOperator(
    flow,
    { op, span: statement, inPlace: true },
    first,
    second,
    plain
  );
  if (
    isFillable(current) &&
    plain.kind === 'instance' &&
    plain.cls === current.cls &&
    (op === '+' || op === '|')
  ) {
    const added = addedBy(flow, current, 'extend', [typedArg(right, value)]);
    if (added) fill(flow, target, current, added);
  } else if (target.kind === 'Name') assignName(flow, target, result);
  else if (target.kind === 'Attribute' || target.kind === 'Subscript') {
    const operands = speculate(flow, () => operandsOf(flow, target)).value;
    if (target.kind === 'Attribute' || current.kind !== 'dynamic')
      storeThrough(flow, operands, { type: withoutFacts(result), value: undefined });
    modelledStore(flow, { ...operands, stored: { type: result, value: undefined } });
  }
}

/** A built-in collection always takes another in place, so Python never falls back on `+` or `|`. */
function extendInPlace(
  flow: Flow,
  statement: AugAssign,
  current: Type,
  right: Type
): Type | undefined {
  const { op, value } = statement;
  const method =
    op === '+' && isClass(current, 'builtins.list')
      ? '__iadd__'
      : op === '|' && (isClass(current, 'builtins.set') || typedDictOf(current))
        ? '__ior__'
        : undefined;
  if (
    !method ||
    right.kind !== 'instance' ||
    !/^builtins\.(list|set|tuple|dict)$/.test(right.cls.fullName)
  )
    return undefined;
  const outcome = callSpecial(flow, current, method, [typedArg(right, value, value)], statement);
  if (outcome) reportOutcome(flow, outcome);
  return outcome && current;
}

export function executeDelete(flow: Flow, { targets }: Pick<Delete, 'targets'>): void {
  for (const target of targets) {
    if (target.kind === 'Tuple' || target.kind === 'List')
      executeDelete(flow, { targets: target.items });
    else if (target.kind === 'Subscript' || target.kind === 'Attribute') {
      const operands = operandsOf(flow, target);
      const receiver = withoutFacts(operands.holder);
      if (target.kind === 'Subscript')
        deleteItem(flow, target, receiver, withoutFacts(operands.key!));
      else {
        attributeOf(flow, receiver, target, false);
        deleteAttribute(flow, target, receiver);
      }
      modelledStore(flow, operands);
    } else if (target.kind === 'Name') {
      inspect(flow, target);
      if (bindingOf(flow, target.id, target.start))
        flow.state.set(target.id, { ...plainBinding(UNKNOWN), deleted: true });
    }
  }
}
