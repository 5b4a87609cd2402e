/** The protocols behind `for`, `await` and `with`. */
import type { Span } from '../../base/span';
import { itemsIn, type Items } from '../../models/contents';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { join } from '../../relations/join';
import type { Expr } from '../../syntax/ast';
import { ANY, ERROR, intType, UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, instanceBehind, upperBound } from '../../types/queries';
import { asAncestor, tupleShapeOf, widen } from '../../types/transform';
import { elementsOf } from '../../types/tuples';
import { alternativesOf, uniteResults } from '../../types/unions';
import { accuse } from '../accusing';
import { callSpecial } from '../calls/callValue';
import { reportOutcome, typedArg } from '../calls/outcome';
import { inferValue, report, type Flow } from '../flow/flow';
import { modelledItems } from '../values/hooks';

/** Applies an operation to each member. `complain` gets a member for which it may be called wrong. */
export function eachMember(
  flow: Flow,
  type: Type,
  operate: (member: Type) => Type | undefined,
  complain: (member: Type, union: boolean) => void
): Type {
  const spread =
    type.kind === 'variable' && upperBound(type).kind === 'union' ? upperBound(type) : type;
  if (spread.kind === 'never' || spread.kind === 'dynamic') return spread;
  const alternatives = alternativesOf(spread);
  const results = alternatives.map(({ type: member }) => operate(member));
  if (results.length === 1 && results[0]) return results[0];
  const allGuessed = alternatives.every(({ guessed }) => guessed);
  accuse(
    flow,
    alternatives,
    i => !results[i],
    accused => complain(allGuessed ? spread : accused, alternatives.length > 1 && !allGuessed)
  );
  return results.some(Boolean) ? uniteResults(alternatives, results) : ERROR;
}

function resultOf(flow: Flow, receiver: Type, name: string, span: Span): Type | undefined {
  const outcome = callSpecial(flow, receiver, name, [], span);
  return outcome && !outcome.faults.length ? outcome.result : undefined;
}

/** How a message names a value that lacks something: the member of a union, or the whole type. */
export function subject(member: Type, whole: Type, union: boolean): string {
  return union ? `Item ${quote(member)} of ${quote(whole)}` : quote(member);
}

const PLAIN_ITERABLES =
  /^(builtins\.(list|set|frozenset|dict|range)|typing\.(Iterable|Iterator|Sequence|Generator))$/;

/** The type of what iterating gives, or nothing if the value cannot be iterated. */
export function elementType(flow: Flow, type: Type, span: Span): Type | undefined {
  if (type.kind === 'instance' && type.tuple) {
    const elements = elementsOf(type.tuple);
    return elements.length ? join(elements) : UNKNOWN;
  }
  if (type.kind === 'instance' && PLAIN_ITERABLES.test(type.cls.fullName))
    return argumentOf(asAncestor(type, 'typing.Iterable')!, 0);
  const shape =
    type.kind === 'instance' && !instanceBehind(type)!.cls.definition.member('__iter__')
      ? tupleShapeOf(type)
      : undefined;
  if (shape) return join([...elementsOf(shape), ...(elementsOf(shape).length ? [] : [UNKNOWN])]);
  const iterator = resultOf(flow, widen(type), '__iter__', span);
  if (iterator)
    return eachMember(
      flow,
      iterator,
      member => resultOf(flow, member, '__next__', span) ?? UNKNOWN,
      () => undefined
    );
  if (readAttribute(newRelation(), type, '__iter__', 'special')?.refusesSelf) return UNKNOWN;
  const indexed = callSpecial(flow, type, '__getitem__', [typedArg(intType(), span)], span);
  return indexed && !indexed.faults.length ? indexed.result : undefined;
}

export function iterate(flow: Flow, type: Type, span: Span, isAsync = false): Type {
  const method = isAsync ? '__aiter__' : '__iter__';
  const element = (member: Type): Type | undefined => {
    if (!isAsync) return elementType(flow, member, span);
    const iterator = resultOf(flow, member, method, span);
    const next = iterator && resultOf(flow, iterator, '__anext__', span);
    return iterator && (next ? (awaitedType(flow, next, span) ?? UNKNOWN) : UNKNOWN);
  };
  return eachMember(flow, type, element, (member, union) => {
    const other = readAttribute(
      newRelation(),
      member,
      isAsync ? '__iter__' : '__aiter__',
      'special'
    );
    const hint = other ? `; use "${isAsync ? 'for' : 'async for'}"` : '';
    report(
      flow,
      span,
      union ? 'union-attr' : 'attr-defined',
      `${subject(member, type, union)} has no attribute "${method}" (not ${isAsync ? 'async ' : ''}iterable)${hint}`
    );
  });
}

export interface Iterated {
  readonly element: Type;
  readonly items: Items | undefined;
}

/** What a loop over the expression gets. */
export function inferIterable(flow: Flow, iterable: Expr, isAsync: boolean): Iterated {
  const value = inferValue(flow, iterable);
  const element = iterate(flow, withoutFacts(value), iterable, isAsync);
  const items = modelledItems(flow, value, iterable);
  // The user's `Any` is a wish to be left alone. A library's yields to its model.
  return { element: element === ANY && items && !itemsIn(value) ? UNKNOWN : element, items };
}

function awaitedType(flow: Flow, type: Type, span: Span): Type | undefined {
  const awaitable = type.kind === 'instance' && asAncestor(type, 'typing.Awaitable');
  if (awaitable) return argumentOf(awaitable, 0);
  const steps = resultOf(flow, type, '__await__', span);
  const generator = steps?.kind === 'instance' ? asAncestor(steps, 'typing.Generator') : undefined;
  return steps && (generator ? argumentOf(generator, 2) : UNKNOWN);
}

export function awaitValue(flow: Flow, type: Type, span: Span): Type {
  return eachMember(
    flow,
    type,
    member => awaitedType(flow, member, span),
    (member, union) =>
      report(flow, span, 'misc', `${subject(member, type, union)} cannot be awaited`)
  );
}

export interface Entered {
  readonly value: Type;
  /** Whether `__exit__` is declared to swallow exceptions. */
  readonly swallows: boolean;
}

export function enterContext(flow: Flow, type: Type, span: Span, isAsync: boolean): Entered {
  const [enter, exit] = isAsync ? ['__aenter__', '__aexit__'] : ['__enter__', '__exit__'];
  const settle = (result: Type): Type => (isAsync ? awaitValue(flow, result, span) : result);
  let swallows = false;
  let lacking = enter;
  const value = eachMember(
    flow,
    type,
    member => {
      const entered = resultOf(flow, member, enter, span);
      const left = callSpecial(
        flow,
        member,
        exit,
        [UNKNOWN, UNKNOWN, UNKNOWN].map(arg => typedArg(arg, span)),
        span
      );
      if (!entered || !left) return void (lacking = entered ? exit : enter);
      if (left.signature?.traits.evidence !== 'untyped') reportOutcome(flow, left);
      const verdict = settle(left.result);
      swallows ||=
        verdict.kind === 'instance' &&
        verdict.cls.fullName === 'builtins.bool' &&
        verdict.literal !== false &&
        !left.signature?.traits.inferredResult;
      return settle(entered);
    },
    (member, union) =>
      report(
        flow,
        span,
        union ? 'union-attr' : 'attr-defined',
        `${subject(member, type, union)} has no attribute "${lacking}" (not ${isAsync ? 'an async' : 'a'} context manager)`
      )
  );
  return { value, swallows };
}
