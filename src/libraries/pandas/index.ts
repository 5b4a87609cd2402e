/** pandas: the columns and rows of its frames and series, and the types that its own annotations leave out. */
import { combined } from '../../models/combined';
import { typeOfConstant, withConstant } from '../../models/constant';
import { exactItems, someItems } from '../../models/contents';
import type { CallUse, Model, SubscriptUse, Touch } from '../../models/model';
import { Value } from '../../models/value';
import { UNKNOWN } from '../../types/create';
import { factOf } from '../../types/facts';
import type { Type } from '../../types/model';
import { elementsOfName } from '../shared/elements';
import { parameterNames } from '../shared/options';
import { counting } from '../shared/rows';
import { SCHEMA, withSeen, type Schema } from '../shared/schema';
import { SERIES, seriesOf } from '../shared/series';
import { advice } from './advice';
import { isAttached } from './attachments';
import { attribute, hasMember } from './attributes';
import { isFrameOrSeries, isPandas, isPandasClass, memberOfClass } from './classes';
import { exactLabels, labelsItem, labelsMethod } from './columnLabels';
import { concatenated, merged } from './combining';
import { convertedSeries, madeIndex, madeSchema, madeSeries } from './construction';
import {
  ANY_COLUMNS,
  asFrame,
  asSeries,
  frameBehind,
  isVersion3,
  mayBeInPlace,
  VIEW
} from './frames';
import { groupsMethod, pickFromGroups, schemaOfGroups } from './groups';
import { checkPositions, readIndexed } from './indexers';
import { readFromFrame, readFromSeries } from './items';
import { checkLabels, listedLabels } from './labels';
import { CHANGING, checkLabelParameters, frameMethod } from './methods';
import { operator } from './operators';
import { checkOptions } from './options';
import { checkPlot } from './plotting';
import { noteCsv, schemaRead } from './reading';
import { dummies, melt, pivot } from './reshaping';
import { callResult, itemForUnknownKey, memberResult, numpyResult } from './results';
import { accessorResult, seriesMethod } from './series';
import { changeThrough, store } from './stores';

/** These give flat columns and numbered rows, unless they are told otherwise. */
const TABLE_READERS = /^pandas\.read_(csv|table|excel|fwf|sql|sql_query)$/;

function schemaOfReader(call: CallUse, type: Type): Schema | undefined {
  const read = schemaRead(call);
  const header = call.argument('header');
  const isPlain =
    TABLE_READERS.test(call.path) &&
    !call.open &&
    call.positional.length < 3 &&
    (!header || header.constant !== undefined) &&
    !call.argument('names')?.items?.some(name => name.isA('builtins.tuple'));
  if (!memberOfClass(type, 'DataFrame')) return undefined;
  if (!read) return isPlain && isPandas(type, 'DataFrame') ? ANY_COLUMNS : undefined;
  return isPlain && !call.argument('index_col') && read.indexNames?.length === 0
    ? { ...read, ...counting(read.length) }
    : read;
}

function functionResult(call: CallUse, type: Type): Type {
  const { path } = call;
  const first = call.positional[0] ?? call.argument('data') ?? call.argument('frame');
  const own =
    /^pandas\.(melt|pivot|pivot_table)$/.test(path) && !call.open ? first?.fact(SCHEMA) : undefined;
  if (own)
    return asFrame(
      call,
      type,
      checkLabelParameters(call, own, 1)
        ? (call.name === 'melt' ? melt : pivot)(call, own)
        : undefined
    );
  if (path === 'pandas.concat') return asFrame(call, type, concatenated(call));
  if (path === 'pandas.get_dummies') return asFrame(call, type, dummies(call));
  const series = madeSeries(call) ?? convertedSeries(call);
  return series
    ? asSeries(call, type, series)
    : (madeIndex(call) ?? asFrame(call, type, schemaOfReader(call, type) ?? madeSchema(call)));
}

/** `frame.pipe(helper, 1)` is `helper(frame, 1)`. */
function piped(call: CallUse, receiver: Value): Type | undefined {
  const [helper] = call.positional;
  if (call.open || helper?.type.kind !== 'function' || !isFrameOrSeries(receiver.type))
    return undefined;
  // From version 3 on the helper gets a copy, and before that the frame itself.
  const schema = receiver.fact(SCHEMA);
  const table =
    schema && isVersion3(call) ? receiver.part(asFrame(call, receiver.type, schema)) : receiver;
  const result = call.call(
    helper,
    [{ keyword: undefined, value: table }, ...call.args.slice(1)],
    'once'
  );
  return result === UNKNOWN ? undefined : result;
}

function call(use: CallUse): Type {
  const { receiver, name } = use;
  const type = callResult(use);
  checkOptions(use);
  if (name === 'merge' && use.path.startsWith('pandas.')) return asFrame(use, type, merged(use));
  if (!receiver || receiver.type.kind === 'class') return functionResult(use, type);
  if (isPandas(receiver.type, 'PlotAccessor')) checkPlot(use, frameBehind(receiver, 'plot'));
  if (receiver.fact(VIEW) && mayBeInPlace(use)) changeThrough(use, receiver);
  if (name === 'pipe') return piped(use, receiver) ?? type;
  const [own, series, groups] = [
    receiver.fact(SCHEMA),
    seriesOf(receiver),
    schemaOfGroups(receiver)
  ];
  const accessed = seriesOf(frameBehind(receiver, 'str', 'dt'));
  if (own && name === 'to_csv') noteCsv(use, own);
  if (own) return frameMethod(use, receiver, own, type);
  if (series) return seriesMethod(use, receiver, series, type);
  if (accessed) return accessorResult(use, accessed, type);
  return groups ? groupsMethod(use, receiver, groups, type) : (labelsMethod(use, receiver) ?? type);
}

function subscript(use: SubscriptUse): Type {
  const { receiver, key } = use;
  const type = memberResult(
    receiver.type,
    use.type === UNKNOWN ? itemForUnknownKey(receiver.type) : use.type
  );
  const [schema, series, groups] = [
    receiver.fact(SCHEMA),
    seriesOf(receiver),
    schemaOfGroups(receiver)
  ];
  if (schema) return readFromFrame(use, schema, type);
  if (series) return readFromSeries(use, series, type);
  if (groups)
    return checkLabels(use, groups, key, true)
      ? pickFromGroups(use, receiver, groups, key.text ?? listedLabels(key), type)
      : type;
  const owner = frameBehind(receiver, 'loc', 'at', 'iloc', 'iat');
  const through = receiver.fact(VIEW)?.through ?? '';
  const isByPosition =
    through === 'iloc' ||
    (receiver.isComputedHere && use.sourceOf(receiver.span).endsWith('.iloc'));
  if (isByPosition && !checkPositions(use)) return type;
  return owner ? readIndexed(use, owner, through, type) : (labelsItem(use) ?? type);
}

/** These give their further arguments to a function. */
const FORWARDING = /^(apply|map|agg|aggregate|transform)$/;

function touches(use: CallUse, operand: Value): Touch | undefined {
  const { name, receiver } = use;
  if (name === 'pipe')
    return use.open ||
      use.positional[0]?.type.kind !== 'function' ||
      !isFrameOrSeries(receiver?.type ?? UNKNOWN)
      ? undefined
      : 'nothing';
  if (operand !== receiver)
    return FORWARDING.test(name) && operand !== use.positional[0] ? undefined : 'nothing';
  return CHANGING.has(name) || mayBeInPlace(use) || !hasMember(receiver, name)
    ? undefined
    : 'nothing';
}

/** `len(frame)`, and numpy's functions. */
function passed(call: CallUse): Type | undefined {
  const [first] = call.positional;
  const rows =
    call.path === 'builtins.len' ? (first?.fact(SCHEMA) ?? first?.fact(SERIES)) : undefined;
  return rows ? withConstant(call.type, rows.length) : numpyResult(call);
}

const own: Model = {
  call,
  passed,
  touches,
  attribute,
  isHarmless: ({ receiver, name, type }) =>
    isFrameOrSeries(receiver.type) &&
    name !== 'pipe' &&
    !CHANGING.has(name) &&
    !parameterNames(type).includes('inplace'),
  subscript,
  store,
  operator,
  iterate({ value }) {
    const schema = value.fact(SCHEMA);
    const labels = schema && exactLabels(schema);
    const series = value.fact(SERIES);
    return labels
      ? exactItems(labels.map(typeOfConstant))
      : series && someItems(UNKNOWN, series.length);
  },
  observed(seen, type, maker) {
    const schema = isPandas(type, 'DataFrame') ? withSeen(factOf(type, SCHEMA), seen) : undefined;
    if (schema) return maker.describe(type, SCHEMA, schema);
    const isNew = isPandas(type, 'Series') && !factOf(type, SERIES) && seen.shape && !seen.doubtful;
    return isNew
      ? maker.describe(type, SERIES, {
          length: seen.shape![0],
          elements: elementsOfName(seen.dtype)
        })
      : undefined;
  },
  // pandas answers any unknown name with a column, and a column cannot be called.
  lacksMethod: (cls, name, clues) =>
    /(Frame|Series|GroupBy|Resampler|Window)$/.test(cls.name) && !isAttached(name, clues),
  // Its own scalars, indexes and series hand an operator over to a table on their right.
  takesOver: (left, right) =>
    isPandasClass(left.cls) && isFrameOrSeries(right) && !isPandas(left, 'DataFrame')
};

export const model = combined(own, advice);
