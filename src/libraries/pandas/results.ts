/** Results that neither pandas' annotations nor an overlay's signatures can state. */
import { wordSet } from '../../base/words';
import type { CallUse } from '../../models/model';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import { instance, UNKNOWN } from '../../types/create';
import { Holds, type Parameter, type Type } from '../../types/model';
import { derivesFrom, instanceBehind, isClass } from '../../types/queries';
import { fixedTuple } from '../../types/tuples';
import { mapUnion, membersOf, unionOf } from '../../types/unions';
import { CONVERTING_METHODS } from '../conventions';
import { isFrameOrSeries, isPandas, isPandasClass, mayBeFrameOrSeries } from './classes';

/** A subclass such as `GeoDataFrame` gets its own kind back where pandas declares a plain one. */
function inheritedResult(receiver: Type, result: Type): Type {
  const isSubclass = (type: Type): boolean => {
    const cls = instanceBehind(type)?.cls;
    return !!cls && !isPandasClass(cls) && derivesFrom(cls, 'pandas.core.generic.NDFrame');
  };
  const isPandasObject = (type: Type): boolean =>
    type.kind === 'instance' && isPandasClass(type.cls);
  return membersOf(result).some(isPandasObject) && membersOf(receiver).some(isSubclass)
    ? UNKNOWN
    : result;
}

/** NumPy functions that call the argument's method of that name, or wrap their result like it. */
const DELEGATING = wordSet(
  `all any amax amin argsort around clip cumprod cumsum fix max mean min prod ptp repeat round
   squeeze std sum take transpose var`
);

/** What NumPy gives for a table is a table, although its stubs promise an array. */
export function numpyResult({ callee: { type: callee }, args }: CallUse): Type | undefined {
  const table = args.find(({ value }) => mayBeFrameOrSeries(value.type))?.value.type;
  if (!table) return undefined;
  if (callee.kind === 'function')
    return callee.fullName.startsWith('numpy.') && DELEGATING.has(callee.name)
      ? UNKNOWN
      : undefined;
  if (callee.kind !== 'instance' || !derivesFrom(callee.cls, 'numpy.ufunc')) return undefined;
  // `modf` gives two results and `matmul` may give a number.
  const elementwise = !/Nout2|GUFunc|_ufunc_\d2|gufunc/.test(callee.cls.name);
  if (!elementwise || !membersOf(table).every(isFrameOrSeries)) return UNKNOWN;
  return mapUnion(table, each => (each.kind === 'instance' ? instance(each.cls, each.args) : each));
}

/** Another backend, such as plotly's, gives its own figures in place of matplotlib's axes. */
export function usesOtherPlotting(call: CallUse): boolean {
  const { receiver, callee, clues } = call;
  const plots = [receiver, callee].some(
    value => value && membersOf(value.type).some(member => isPandas(member, 'PlotAccessor'))
  );
  return (
    plots &&
    (call.argument('backend') !== undefined ||
      clues.setsAttribute('backend') ||
      ['set_option', 'option_context'].some(name => clues.calls(name, 'plotting.backend')))
  );
}

/**
 * `frame[label]` is a guess of `Series | DataFrame`. Where only one of the two has a member, that
 * member is meant, not a column of the other.
 */
export function declaredAttribute(receiver: Type, name: string, type: Type): Type {
  if (receiver.kind !== 'union' || !receiver.members.every(isFrameOrSeries)) return type;
  const reads = receiver.members.map(member => readAttribute(newRelation(), member, name));
  const declared = reads.filter(read => read && !read.dynamic);
  return declared.length === 1 ? declared[0]!.type : type;
}

/** What a series gives is often unknown, and then what a frame would give only misleads. */
function withoutFalseLeads(receiver: Type, type: Type): Type {
  const vague =
    type.kind === 'union' && type.guessed && type.members.find(({ kind }) => kind === 'dynamic');
  return vague && mayBeFrameOrSeries(receiver) ? vague : type;
}

/** Whatever an unknown key is, the overlay's last overload covers it. */
export function itemForUnknownKey(receiver: Type): Type {
  const selects = isPandas(receiver, 'DataFrame') || isPandas(receiver, 'DataFrameGroupBy');
  const method =
    selects && receiver.kind === 'instance' && findMember(receiver.cls, '__getitem__')?.member.type;
  const last = method && method.kind === 'function' && method.signatures.at(-1)!;
  return last && last.traits.evidence === 'untyped' ? last.returns : UNKNOWN;
}

/** Keywords that choose among pandas' overloads, whatever the other arguments are. */
const SWITCHES = wordSet('inplace iterator chunksize');

/** An unknown path or label fits every overload, but with no switch given only the plain ones apply. */
function resultWithoutSwitches({ callee, args, open }: CallUse): Type {
  const methods = membersOf(callee.type);
  const switched = open || args.some(({ keyword }) => SWITCHES.has(keyword?.id ?? ''));
  const isOff = ({ type, optional }: Parameter): boolean =>
    optional && (type.kind === 'none' || (type.kind === 'instance' && type.literal === false));
  const results = methods.map(method => {
    if (switched || method.kind !== 'function' || !method.fullName.startsWith('pandas.')) return [];
    return method.signatures
      .filter(({ params, returns }) => {
        const switches = params.filter(({ name }) => SWITCHES.has(name));
        return switches.length && switches.every(isOff) && !(returns.holds & Holds.Variable);
      })
      .map(({ returns }) => returns);
  });
  return results.length && results.every(each => each.length)
    ? unionOf(results.flat(), 'guessed')
    : UNKNOWN;
}

/** `concat` of parts that may be series, such as `frame["a"]`, is not sure to give a frame. */
function concatResult(call: CallUse): Type | undefined {
  const given = call.name === 'concat' ? call.argument('objs', 0)?.type : undefined;
  const parts = given?.kind === 'instance' ? given.args.at(-1) : undefined;
  const either = parts?.kind === 'union' && parts.guessed && parts.members.every(isFrameOrSeries);
  return either && !call.argument('axis') ? parts : undefined;
}

/** Arrow, Spark, Dask and others agree on what `to_pandas` gives, even where we cannot read them. */
function convertedResult(call: CallUse): Type | undefined {
  if (
    CONVERTING_METHODS.get(call.name) !== 'pandas' ||
    call.args.length ||
    call.callee.type.kind !== 'dynamic'
  )
    return undefined;
  // One column converts to a series.
  const tables = ['DataFrame', 'Series'].flatMap(name => call.instanceOf(`pandas.${name}`) ?? []);
  return tables.length ? unionOf(tables, 'guessed') : undefined;
}

/** A union of more members than this is the stubs' list of every scalar. */
const SCALAR_UNION_SIZE = 6;

/**
 * pandas and its stubs declare a label as `Hashable` and a cell as a union of every scalar. What
 * either is depends on the data, so neither may accuse.
 */
function dependentOnData(type: Type): Type {
  if (type.kind === 'union') return type.members.length > SCALAR_UNION_SIZE ? UNKNOWN : type;
  if (type.kind !== 'instance' || !type.cls.fullName.match(/^(typing|builtins)\./)) return type;
  if (isClass(type, 'typing.Hashable')) return UNKNOWN;
  if (type.tuple)
    return type.tuple.variadic ? type : fixedTuple(type.tuple.prefix.map(dependentOnData));
  const args = type.args.map(dependentOnData);
  return args.every((arg, i) => arg === type.args[i]) ? type : instance(type.cls, args);
}

/** The corrections that hold for anything read from an object, or returned by its method. */
export function memberResult(receiver: Type | undefined, type: Type): Type {
  if (!receiver) return type;
  const fromPandas = membersOf(receiver).some(
    member => member.kind === 'instance' && isPandasClass(member.cls)
  );
  return fromPandas
    ? withoutFalseLeads(receiver, dependentOnData(type))
    : inheritedResult(receiver, type);
}

export function callResult(call: CallUse): Type {
  if (usesOtherPlotting(call)) return UNKNOWN;
  const stated = call.type === UNKNOWN ? resultWithoutSwitches(call) : call.type;
  return convertedResult(call) ?? concatResult(call) ?? memberResult(call.receiver?.type, stated);
}
