/** Results of pandas that neither its annotations nor an overlay's signatures can state. */
import { Fact } from '../../binding/facts';
import { findMember } from '../../relations/members';
import type { Call } from '../../syntax/ast';
import { functionType, instance, signature, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { mapUnion, membersOf } from '../../types/unions';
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
  if (!method.fullName.startsWith('pandas.')) return method;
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
  const isSubclass = (type: Type): boolean =>
    type.kind === 'instance' &&
    !isPandasClass(type.cls) &&
    type.cls.definition.mro.some(({ cls }) => cls.name === 'NDFrame' && isPandasClass(cls));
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
  const isUfunc =
    callee.kind === 'instance' &&
    callee.cls.definition.mro.some(({ cls }) => cls.fullName === 'numpy.ufunc');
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
