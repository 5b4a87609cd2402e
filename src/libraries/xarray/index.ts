/** xarray: the variables and dimensions of a data set or an array that is made from literals. */
import { wordSet } from '../../base/words';
import type { CallUse, Model, Use } from '../../models/model';
import type { Value } from '../../models/value';
import type { Domain, Type } from '../../types/model';
import { checkChoice, keysIn, labelsIn, partsOf } from '../shared/labels';

interface Names {
  /** Data variables and coordinates. */
  readonly variables: readonly string[];
  /** The object has no others. One variable of a data set may have fewer. */
  readonly dimensions: readonly string[];
}

const distinct = (...lists: (readonly string[])[]): string[] => [...new Set(lists.flat())];

const NAMES: Domain<Names> = {
  name: 'xarray names',
  mutable: true,
  join: (a, b) => ({
    variables: distinct(a.variables, b.variables),
    dimensions: distinct(a.dimensions, b.dimensions)
  }),
  widen: () => undefined,
  key: names => JSON.stringify(names),
  print: ({ variables, dimensions }) =>
    `variables: ${variables.join(', ')}\ndimensions: ${dimensions.join(', ')}`,
  labels: ({ variables, dimensions }) => distinct(variables, dimensions)
};

const REDUCING = wordSet('all any count max mean median min prod std sum var');
/** Their results have no name that their object lacks. */
const KEEPING = wordSet('astype compute copy fillna isel load round sel transpose');

/** The names in `{"rain": (("day", "town"), values)}`. A list of plain values is its own dimension. */
function declared(call: CallUse, mapping: Value | undefined): Names | undefined {
  if (!mapping) return { variables: [], dimensions: [] };
  const variables = keysIn(mapping, call);
  const dimensions = mapping.entries?.map(([key, value]) =>
    value.isA('builtins.tuple')
      ? labelsIn(value.items?.[0])
      : value.isA('builtins.list')
        ? labelsIn(key)
        : undefined
  );
  return variables && dimensions?.every(each => each !== undefined)
    ? { variables, dimensions: distinct(...dimensions) }
    : undefined;
}

function made(call: CallUse): Names | undefined {
  const data = call.argument(call.name === 'Dataset' ? 'data_vars' : 'data', 0);
  const coordinates = declared(call, call.argument('coords', 1));
  if (call.name === 'Dataset') {
    const own = declared(call, data);
    return own && coordinates && NAMES.join(own, coordinates);
  }
  // Another library's array may bring coordinates of its own.
  const plain = data?.isA('builtins.list') || data?.isA('numpy.ndarray');
  const dimensions = plain ? labelsIn(call.argument('dims', 2)) : undefined;
  return dimensions && coordinates && { variables: coordinates.variables, dimensions };
}

function checkDimension(use: Use, { dimensions }: Names, span: Value['span'], name: string): void {
  checkChoice(use, span, name, {
    lacks: 'There is no dimension',
    choices: dimensions,
    raises: 'ValueError'
  });
}

function call(use: CallUse): Type | undefined {
  const { receiver, name } = use;
  if (use.open) return undefined;
  if (!receiver)
    return /^(Dataset|DataArray)$/.test(name)
      ? use.describe(use.type, NAMES, made(use))
      : undefined;
  const names = receiver.fact(NAMES);
  if (!names) return undefined;
  if (REDUCING.has(name))
    for (const { span, text } of partsOf(use.argument('dim', 0)) ?? [])
      if (text !== undefined) checkDimension(use, names, span, text);
  if (name === 'isel' && !use.argument('missing_dims'))
    for (const { keyword } of use.args)
      if (keyword && !/^(drop|indexers)$/.test(keyword.id))
        checkDimension(use, names, keyword, keyword.id);
  // Indexing with another array brings that one's dimensions.
  const indexed = use.args.some(
    ({ value }) => value.constant === undefined && !value.slice && !labelsIn(value)
  );
  return (REDUCING.has(name) || KEEPING.has(name)) && !indexed
    ? use.describe(use.type, NAMES, names)
    : undefined;
}

export const model: Model = {
  call,
  touches: ({ name }) => (/^(update|pipe)$/.test(name) ? undefined : 'nothing'),
  // What is stored through `coords` or `variables` changes the object.
  attribute: use => void (/^(coords|variables)$/.test(use.name) && use.release(use.receiver)),
  subscript(use) {
    const { text, span } = use.key;
    const names = use.receiver.fact(NAMES);
    // `"time.month"` is a part of a variable.
    if (!names || text === undefined || text.includes('.')) return undefined;
    const choices = distinct(names.variables, names.dimensions);
    checkChoice(use, span, text, { lacks: 'There is no variable', choices, raises: 'KeyError' });
    return use.describe(use.type, NAMES, names);
  }
};
