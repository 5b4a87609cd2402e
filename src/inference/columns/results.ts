/** Results of pandas and polars that neither their annotations nor an overlay's signatures can state. */
import { Fact } from '../../binding/facts';
import { TableFact } from '../../binding/tableUses';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import type { Call } from '../../syntax/ast';
import { functionType, instance, signature, UNKNOWN } from '../../types/create';
import { Holds, type Instance, type Parameter, type Type } from '../../types/model';
import { derivesFrom, instanceBehind, isClass } from '../../types/queries';
import { fixedTuple } from '../../types/tuples';
import { mapUnion, membersOf, unionOf } from '../../types/unions';
import type { Arg } from '../calls/outcome';
import type { Flow } from '../flow/flow';
import { nameAssigned } from './bindings';
import { isFrameOrSeries, isPandas, isPandasClass, mayBeFrameOrSeries } from './tables';

/**
 * A method with the result that an overlay gives it through `_returns_NAME`, or through `_returns`
 * if it declares none. Its parameters and its documentation stay those of the installed version.
 */
export function correctedMethod(receiver: Type, name: string, method: Type): Type {
  if (method.kind !== 'function' || receiver.kind !== 'instance' || name.startsWith('_'))
    return method;
  if (!/^(pandas|polars)\./.test(method.fullName)) return method;
  const undeclared = method.signatures[0].facts.inferredResult;
  const correction =
    findMember(receiver.cls, `_returns_${name}`) ??
    (undeclared ? findMember(receiver.cls, '_returns') : undefined);
  if (!correction) return method;
  const corrected = method.signatures.map(sig =>
    signature(sig.params, correction.member.type, {
      paramSpec: sig.paramSpec,
      gradual: sig.gradual,
      typeParams: sig.typeParams,
      facts: { ...sig.facts, inferredResult: false }
    })
  );
  return functionType(corrected, method);
}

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
const DELEGATING = new Set(
  `all any amax amin argsort around clip cumprod cumsum fix max mean min prod ptp repeat round
   squeeze std sum take transpose var`.split(/\s+/)
);

/** What NumPy gives for a table is a table, although its stubs promise an array. */
export function numpyResult(callee: Type, args: readonly Arg[]): Type | undefined {
  const tables = args.filter(arg => mayBeFrameOrSeries(arg.type));
  if (!tables.length) return undefined;
  if (callee.kind === 'function')
    return callee.fullName.startsWith('numpy.') && DELEGATING.has(callee.name)
      ? UNKNOWN
      : undefined;
  const isUfunc = callee.kind === 'instance' && derivesFrom(callee.cls, 'numpy.ufunc');
  if (!isUfunc) return undefined;
  // `modf` gives two results and `matmul` may give a number.
  const elementwise = !/Nout2|GUFunc|_ufunc_\d2|gufunc/.test(callee.cls.name);
  if (!elementwise || !membersOf(tables[0].type).every(isFrameOrSeries)) return UNKNOWN;
  return mapUnion(tables[0].type, table =>
    table.kind === 'instance' ? instance(table.cls, table.args) : table
  );
}

/** Another backend, such as plotly's, gives its own figures in place of matplotlib's axes. */
export function usesOtherPlotting(
  flow: Flow,
  node: Call,
  callee: Type,
  receiver: Type | undefined
): boolean {
  const plots = (type: Type): boolean =>
    membersOf(type).some(member => isPandas(member, 'PlotAccessor'));
  if (!plots(callee) && !(receiver && plots(receiver))) return false;
  return (
    flow.home.hasFact(Fact.setsAttribute('backend')) ||
    flow.home.hasFact(TableFact.choosesPlotting) ||
    node.args.some(arg => arg.keyword?.id === 'backend')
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
  return last && last.facts.evidence === 'untyped' ? last.returns : UNKNOWN;
}

/** Keywords that choose among pandas' overloads, whatever the other arguments are. */
const SWITCHES = new Set(['inplace', 'iterator', 'chunksize']);

/** An unknown path or label fits every overload, but with no switch given only the plain ones apply. */
export function resultWithoutSwitches(node: Call, callee: Type): Type {
  const methods = membersOf(callee);
  const switched = node.args.some(({ star, keyword }) => star || SWITCHES.has(keyword?.id ?? ''));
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

/** pandas' own scalars, indexes and series hand an operator over to a table on their right. */
export function takesOverOperator(left: Instance, right: Instance): boolean {
  const isTable = isFrameOrSeries(right) && !isPandas(left, 'DataFrame');
  return isTable && isPandasClass(left.cls);
}

/** `concat` of parts that may be series, such as `frame["a"]`, is not sure to give a frame. */
export function concatResult(node: Call, callee: Type, args: readonly Arg[]): Type | undefined {
  if (callee.kind !== 'function' || callee.fullName !== 'pandas.core.reshape.concat.concat')
    return undefined;
  const parts = args[0]?.type.kind === 'instance' ? args[0].type.args.at(-1) : undefined;
  const either = parts?.kind === 'union' && parts.guessed && parts.members.every(isFrameOrSeries);
  return either && !node.args.some(({ keyword }) => keyword?.id === 'axis') ? parts : undefined;
}

/** Arrow, Spark, Dask and others agree on what these methods give, even where we cannot read them. */
export function convertedResult(flow: Flow, node: Call, callee: Type): Type | undefined {
  const { func, args } = node;
  const converts = func.kind === 'Attribute' && /^(to_pandas|toPandas)$/.test(func.attr.id);
  if (!converts || args.length || callee.kind !== 'dynamic') return undefined;
  const pandas = flow.home.importer.find('pandas');
  // One column converts to a series, but what is given further columns is a frame.
  const target = nameAssigned(flow, node);
  const isFrame = target && flow.home.hasFact(TableFact.getsColumn(target.id));
  const tables = (isFrame ? ['DataFrame'] : ['DataFrame', 'Series']).flatMap(name => {
    const made = typeof pandas === 'string' ? undefined : pandas.member(name)?.type;
    return made?.kind === 'class' ? [made.of] : [];
  });
  return tables.length ? unionOf(tables, 'guessed') : undefined;
}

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
