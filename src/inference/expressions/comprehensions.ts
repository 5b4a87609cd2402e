/** A comprehension's type comes from one round that stands for all. Over known items, its facts come from each. */
import { MAX_KNOWN_ITEMS } from '../../base/limits';
import { constantOf } from '../../models/constant';
import {
  ENTRIES,
  exactItems,
  ITEMS,
  NO_ENTRIES,
  someItems,
  storing,
  type Items
} from '../../models/contents';
import type { Comprehension, Expr } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { known, NONE, UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { argumentOf, isClass } from '../../types/queries';
import { widen } from '../../types/transform';
import { infer, inferValue, type Flow } from '../flow/flow';
import { changedObjects, current, describe, provisionally, release, settle } from '../flow/objects';
import { destructure } from '../statements/unpacking';
import { holding } from '../values/holding';
import { asksModels } from '../values/hooks';
import { mayUnroll, unrolled } from '../values/unrolling';
import { inferCollection, inferItem, unpackMapping, type InferParts } from './displays';
import { inferIterable } from './iteration';
import { bindTemporary } from './lambdas';

/** The values that one round gives: an element, or a key and a value. */
type Round = readonly Type[];

interface GeneralRound {
  readonly round: Round;
  /** The items of the first iterable. */
  readonly source: Items | undefined;
  /** Whether the round changed an object, so that the next may give something else. */
  readonly changes: boolean;
}

export function inferComprehension(
  flow: Flow,
  node: Comprehension,
  expected: Type | undefined
): Type {
  const start = flow.state.fork();
  const { objects, calls } = flow.run;
  const unsettled = [...objects.unsettled];
  let cost = 0;
  let general: GeneralRound | undefined;
  const type = typeOfComprehension(flow, node, expected, context => {
    objects.repeating++;
    const before = calls.inferred;
    general = provisionally(flow, () => generalRound(flow, node, context));
    cost = calls.inferred - before;
    objects.repeating--;
    return general.round.map(value => [withoutFacts(value)]);
  });
  if (!asksModels(flow)) return type;
  const { round, source, changes } = general!;
  const rounds: Round[] = [];
  const end =
    source?.all &&
    unrolled(flow, cost, source.all, start, own =>
      eachRound(own, node, 0, rounds, cost) ? own.state : undefined
    );
  if (end && node.form !== 'set') {
    flow.state.objects = end.objects;
    objects.unsettled.clear();
    for (const identity of unsettled) objects.unsettled.add(identity);
    return node.form === 'dict'
      ? describe(
          flow,
          type,
          ENTRIES,
          storing(
            NO_ENTRIES,
            rounds.map(([key, value]) => [constantOf(key), value])
          )
        )
      : describe(flow, type, ITEMS, exactItems(rounds.map(([element]) => element)));
  }
  settle(flow);
  const value = round.at(-1)!;
  if (changes || node.form === 'set') release(flow, value);
  const each = changes ? withoutFacts(value) : value;
  if (node.form === 'set') return type;
  if (node.form === 'dict')
    return describe(flow, type, ENTRIES, storing(NO_ENTRIES, [[undefined, each]]));
  const [{ conditions }, ...more] = node.clauses;
  const isOneEach = !conditions.length && !more.length && node.element.kind !== 'Starred';
  return describe(flow, type, ITEMS, someItems(each, isOneEach ? source?.length : undefined));
}

function typeOfComprehension(
  flow: Flow,
  node: Comprehension,
  expected: Type | undefined,
  inferParts: InferParts
): Type {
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

function inferElement(
  flow: Flow,
  { form, key, element }: Comprehension,
  context?: readonly Type[]
): Round {
  if (key) return [inferValue(flow, key, context?.[0]), inferValue(flow, element, context?.[1])];
  if (form === 'dict') return unpackMapping(flow, element, infer(flow, element), 'dict-item');
  const { type, value } = inferItem(flow, element, context?.[0]);
  if (element.kind !== 'Starred') return [value];
  release(flow, value);
  return [type];
}

function bindTarget(flow: Flow, target: Expr, item: Type): void {
  destructure(
    flow,
    target,
    item,
    (part, type) => part.kind === 'Name' && bindTemporary(flow, part, type)
  );
}

/** Only what `:=` binds is left behind. */
function generalRound(
  flow: Flow,
  node: Comprehension,
  context: readonly Type[] | undefined
): GeneralRound {
  const outside = flow.state.fork();
  const since = flow.history.length;
  let entered = outside;
  const sources = node.clauses.map(({ target, iterable, conditions, isAsync }, i) => {
    const { element, items } = inferIterable(flow, iterable, isAsync);
    if (!i) entered = flow.state.fork();
    bindTarget(flow, target, items ? holding(flow, widen(element), items.each) : widen(element));
    for (const test of conditions) flow.state = flow.walks.condition(flow, test).yes;
    return items;
  });
  const round = inferElement(flow, node, context);
  const changes = changedObjects(entered, flow.state).length > 0;
  for (const { name, binding } of flow.history.slice(since)) {
    release(flow, binding.type);
    outside.set(name, { ...binding, type: withoutFacts(binding.type) });
  }
  flow.state = outside;
  return { round, source: sources[0], changes };
}

/** Adds what each round gives from this clause on, and says whether all of that could be told. */
function eachRound(
  flow: Flow,
  node: Comprehension,
  clause: number,
  rounds: Round[],
  cost: number
): boolean {
  if (clause === node.clauses.length) {
    const isPlain =
      node.element.kind !== 'Starred' && (node.form !== 'dict' || node.key !== undefined);
    return (
      isPlain &&
      rounds.push(inferElement(flow, node).map(value => current(flow, value))) <= MAX_KNOWN_ITEMS
    );
  }
  const { target, iterable, conditions, isAsync } = node.clauses[clause];
  const { element, items } = inferIterable(flow, iterable, isAsync);
  if (!items?.all || (clause && !mayUnroll(flow, cost, items.all))) return false;
  return items.all.every(item => {
    bindTarget(flow, target, holding(flow, widen(element), item));
    for (const test of conditions) {
      const { yes, no } = flow.walks.condition(flow, test);
      if (yes.reach === no.reach) return false;
      flow.state = yes.reach === 'live' ? yes : no;
      if (flow.state === no) return true;
    }
    return eachRound(flow, node, clause + 1, rounds, cost);
  });
}
