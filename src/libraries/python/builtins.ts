/** Built-in functions that count, copy, pair or order what they are given. */
import { MAX_KNOWN_ITEMS } from '../../base/limits';
import { wordSet } from '../../base/words';
import { constantOf, typeOfConstant, withConstant } from '../../models/constant';
import { exactItems, ITEMS, someItems, type Items } from '../../models/contents';
import { byName, type CallUse } from '../../models/model';
import type { Value } from '../../models/value';
import { intType, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { fixedTuple } from '../../types/tuples';
import { makeDict } from './dicts';

const builtins = (names: string): string[] => [...wordSet(names)].map(name => `builtins.${name}`);

/** They neither change what they are given nor hand out what it holds. */
export const LOOKING_FUNCTIONS: ReadonlySet<string> = new Set([
  ...builtins(
    'abs all any bool float format hasattr id int isinstance len print repr round str type'
  ),
  ...wordSet(`_ipython.display IPython.display.display json.dump json.dumps pprint.pformat pprint.pprint
    statistics.mean statistics.median statistics.stdev copy.deepcopy`)
]);

/** They leave a collection as it is, but their result may hold its items. */
export const PASSING_FUNCTIONS: ReadonlySet<string> = new Set([
  ...builtins(
    'dict enumerate filter frozenset iter list map max min reversed set sorted sum tuple zip'
  ),
  ...wordSet('collections.Counter random.choice random.choices random.sample')
]);

function range([first, second, third]: readonly Value[]): Items | undefined {
  const [start, stop] = second ? [first.integer, second.integer] : [0, first?.integer];
  const step = third ? third.integer : 1;
  if (start === undefined || stop === undefined || !step) return undefined;
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (length > MAX_KNOWN_ITEMS) return someItems(intType(), length);
  return exactItems(Array.from({ length }, (_, i) => typeOfConstant(start + i * step)));
}

function zipped(columns: readonly Items[]): Items {
  const lengths = columns.map(({ length }) => length);
  const length = lengths.every(each => each !== undefined) ? Math.min(...lengths) : undefined;
  if (length === undefined || !columns.every(({ all }) => all))
    return someItems(fixedTuple(columns.map(({ each }) => each)), length);
  return exactItems(
    Array.from({ length }, (_, i) => fixedTuple(columns.map(({ all }) => all![i])))
  );
}

function enumerated(items: Items, start: number | undefined): Items {
  return items.all && start !== undefined
    ? exactItems(items.all.map((item, i) => fixedTuple([typeOfConstant(start + i), item])))
    : someItems(fixedTuple([intType(), items.each]), items.length);
}

function sorted(items: Items, call: CallUse): Items {
  const texts = call.args.length === 1 ? items.all?.map(constantOf) : undefined;
  return texts?.every(text => typeof text === 'string')
    ? exactItems(texts.toSorted().map(typeOfConstant))
    : someItems(items.each, items.length);
}

/** The items of the result, from those of the first argument. */
const OF_ITEMS = byName<(items: Items, call: CallUse) => Items>({
  'list tuple': items => items,
  sorted,
  reversed: items => (items.all ? exactItems(items.all.toReversed()) : items),
  enumerate: (items, call) =>
    enumerated(items, call.args.length > 1 ? call.argument('start', 1)?.integer : 0)
});

function converted(name: string, value: Value | undefined): string | number | undefined {
  const constant = value?.constant;
  if (name === 'str') return value?.text ?? value?.integer?.toString();
  if (typeof constant !== 'number') return undefined;
  return name === 'int' ? Math.trunc(constant) : name === 'abs' ? Math.abs(constant) : constant;
}

export function callBuiltin(call: CallUse): Type | undefined {
  const { name, path, positional } = call;
  const first = positional[0];
  if (path !== `builtins.${name}`) return undefined;
  switch (name) {
    case 'len':
      return withConstant(
        call.type,
        first && (first.text === undefined ? call.itemsOf(first)?.length : [...first.text].length)
      );
    case 'str':
    case 'int':
    case 'float':
    case 'abs':
      return call.args.length === 1 ? withConstant(call.type, converted(name, first)) : undefined;
    case 'globals':
    case 'locals':
    case 'vars':
    case 'eval':
    case 'exec':
      if (name !== 'vars' || !first)
        for (const variable of call.variables()) call.release(variable);
      return undefined;
    case 'range':
      return call.describe(call.type, ITEMS, range(positional));
    case 'dict':
      return makeDict(call);
    case 'zip': {
      const columns = positional.map(value => call.itemsOf(value));
      if (!columns.some(Boolean)) return undefined;
      return call.describe(
        call.type,
        ITEMS,
        zipped(columns.map(items => items ?? someItems(UNKNOWN)))
      );
    }
  }
  const rule = OF_ITEMS.get(name);
  const items = rule && (first ? call.itemsOf(first) : exactItems([]));
  return items && call.describe(call.type, ITEMS, rule(items, call));
}

/** `map(f, items)`, `sorted(items, key=f)` and their kin call the function with each item. */
export function callFunctionsGiven(call: CallUse): void {
  const { path, positional, receiver } = call;
  const leads = /^builtins\.(map|filter)$/.test(path) && positional.length === 2;
  const isKeyed = /^builtins\.(sorted|min|max)$/.test(path) && positional.length === 1;
  const source = leads
    ? positional[1]
    : isKeyed
      ? positional[0]
      : path === 'builtins.list.sort'
        ? receiver
        : undefined;
  const callee = leads ? positional[0] : call.argument('key');
  if (!source || callee?.type.kind !== 'function' || !callee.type.name) return;
  const items = call.itemsOf(source);
  const declared = isClass(source.type, 'builtins.list') ? source.type.args[0] : UNKNOWN;
  const each = items && items.each.kind !== 'dynamic' ? items.each : declared;
  if (items?.length !== 0 && each.kind !== 'never')
    call.call(callee, [{ keyword: undefined, value: source.part(each) }]);
}
