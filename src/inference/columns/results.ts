/** Results of pandas and polars that neither their annotations nor an overlay's signatures can state. */
import { Fact } from '../../binding/facts';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import type { Call } from '../../syntax/ast';
import { functionType, instance, signature, UNKNOWN } from '../../types/create';
import { Holds, type Instance, type Parameter, type Type } from '../../types/model';
import { derivesFrom, instanceBehind } from '../../types/queries';
import { mapUnion, membersOf, unionOf } from '../../types/unions';
import type { Arg } from '../calls/outcome';
import type { Frame } from '../frame';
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
export function inheritedResult(receiver: Type | undefined, result: Type): Type {
  const isSubclass = (type: Type): boolean => {
    const cls = instanceBehind(type)?.cls;
    return !!cls && !isPandasClass(cls) && derivesFrom(cls, 'pandas.core.generic.NDFrame');
  };
  const isPandasObject = (type: Type): boolean =>
    type.kind === 'instance' && isPandasClass(type.cls);
  return receiver && membersOf(result).some(isPandasObject) && membersOf(receiver).some(isSubclass)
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
  frame: Frame,
  node: Call,
  callee: Type,
  receiver: Type | undefined
): boolean {
  const plots = (type: Type): boolean =>
    membersOf(type).some(member => isPandas(member, 'PlotAccessor'));
  if (!plots(callee) && !(receiver && plots(receiver))) return false;
  return (
    frame.home.hasFact(Fact.setsAttribute('backend')) ||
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
export function withoutFalseLeads(receiver: Type | undefined, type: Type): Type {
  const vague =
    type.kind === 'union' && type.guessed && type.members.find(({ kind }) => kind === 'dynamic');
  return vague && receiver && mayBeFrameOrSeries(receiver) ? vague : type;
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
