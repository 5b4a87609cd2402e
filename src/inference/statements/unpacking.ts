/** Gives each part of a target such as `a, (b, *c)` its part of a value. */
import { join, simplify } from '../../relations/join';
import type { Expr, List, Tuple } from '../../syntax/ast';
import { ERROR, known, UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, isClass, upperBound } from '../../types/queries';
import { tupleShapeOf, widen } from '../../types/transform';
import { elementsOf, fixedTuple, withLength } from '../../types/tuples';
import { alternativesOf, uniteResults } from '../../types/unions';
import { accuse } from '../accusing';
import { elementType, subject } from '../expressions/iteration';
import { report, type Flow } from '../flow/flow';
import { release } from '../flow/objects';
import { holding } from '../values/holding';
import { modelledItems } from '../values/hooks';
import { BaseUse } from '../values/use';

type Store = (target: Expr, type: Type, value: Expr | undefined) => void;

export function destructure(
  flow: Flow,
  target: Expr,
  given: Type,
  store: Store,
  value?: Expr
): void {
  if (target.kind !== 'Tuple' && target.kind !== 'List') return store(target, given, value);
  const type = withoutFacts(given);
  const held = hasFacts(given) ? heldParts(flow, target, given, value ?? target) : [];
  const bounded = type.kind === 'variable' && upperBound(type).kind === 'union';
  const alternatives = alternativesOf(bounded ? upperBound(type) : withWrittenLength(type, value));
  const split = alternatives.map(({ type: member }) => splitValue(flow, target, member, type));
  const failed = (i: number): boolean => typeof split[i] === 'string';
  const accused = accuse(flow, alternatives, failed, (member, index) => {
    const problem = split[index];
    report(
      flow,
      target,
      'misc',
      problem === 'not iterable'
        ? `${subject(member, type, alternatives.length > 1)} is not iterable`
        : `${problem}`
    );
  });
  const values =
    value?.kind === 'Tuple' &&
    value.items.length === target.items.length &&
    !value.items.some(item => item.kind === 'Starred')
      ? value.items
      : [];
  target.items.forEach((item, i) => {
    const parts = split.map(types => (typeof types === 'string' ? undefined : types[i]));
    const part = !parts.some(Boolean)
      ? accused
        ? ERROR
        : UNKNOWN
      : parts.length === 1
        ? parts[0]!
        : simplify(alternativesOf(uniteResults(alternatives, parts)));
    destructure(
      flow,
      item.kind === 'Starred' ? item.value : item,
      held[i] ? holding(flow, part, held[i]) : part,
      store,
      item.kind === 'Starred' ? item : values[i]
    );
  });
}

/** The value that each target gets, where the facts tell. */
function heldParts(flow: Flow, target: Tuple | List, whole: Type, at: Expr): (Type | undefined)[] {
  const items = modelledItems(flow, whole, at);
  if (!items) return [];
  const { length } = target.items;
  const isStarred = target.items.some(({ kind }) => kind === 'Starred');
  const wanted = isStarred ? length - 1 : length;
  const count = items.length;
  // Where the type has a length, that has been compared.
  const isTyped =
    tupleShapeOf(withWrittenLength(withoutFacts(whole), at))?.variadic === undefined &&
    (at.kind === 'List' || tupleShapeOf(whole));
  if (count !== undefined && !isTyped && (isStarred ? count < wanted : count !== wanted))
    new BaseUse(flow, target, UNKNOWN).report(target, {
      code: 'misc',
      message: `Too ${count > wanted ? 'many' : 'few'} values to unpack: expected ${wanted}, but there ${count === 1 ? 'is' : 'are'} ${count}`,
      raises: 'ValueError'
    });
  if (!isStarred)
    return target.items.map((_, i) => (items.all?.length === length ? items.all[i] : items.each));
  release(flow, items.each);
  return [];
}

/** A list that is written out has a known length, as a tuple has. */
function withWrittenLength(type: Type, value: Expr | undefined): Type {
  if (value?.kind !== 'List' || !isClass(type, 'builtins.list')) return type;
  if (value.items.some(item => item.kind === 'Starred')) return type;
  return fixedTuple(value.items.map(() => argumentOf(type, 0)));
}

/** One type for each target, or what is wrong. */
function splitValue(flow: Flow, target: Tuple | List, type: Type, whole: Type): Type[] | string {
  const { items } = target;
  const star = items.findIndex(item => item.kind === 'Starred');
  const shape = tupleShapeOf(type);
  if (!shape) {
    const element = type.kind === 'dynamic' ? type : elementType(flow, type, target);
    return element
      ? items.map((_, i) => (i === star ? known('builtins.list', widen(element)) : widen(element)))
      : 'not iterable';
  }
  const count = shape.prefix.length + shape.suffix.length;
  const length =
    star < 0
      ? items.length
      : Math.max(items.length - (shape.variadic ? 0 : 1), count + (shape.variadic ? 1 : 0));
  const elements = withLength(shape, length);
  if (!elements) {
    const wanted = items.length - (star < 0 ? 0 : 1);
    return `Too ${count > wanted ? 'many' : 'few'} values to unpack: expected ${wanted}, but ${quote(whole.kind === 'union' ? type : whole)} has ${count}`;
  }
  if (star < 0) return elements;
  const after = items.length - star - 1;
  const middle = elements.slice(star, elements.length - after);
  const gathered = middle.length
    ? widen(join(middle))
    : shape.variadic
      ? join(elementsOf(shape))
      : UNKNOWN;
  return [
    ...elements.slice(0, star),
    known('builtins.list', gathered),
    ...elements.slice(elements.length - after)
  ];
}
