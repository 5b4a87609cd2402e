/**
 * The places where inference lets pandas, polars and the columns of their tables have a say.
 *
 * A table's columns are a refinement of its type, but only on the binding of a name and on their way
 * out of the hooks below. `frameExpression` shows them to the editor and takes them off again, so
 * they never reach a place where the table could change unseen.
 */
import { Fact } from '../../binding/facts';
import { CHANGING_METHODS, isInPlace, rootName, TableFact } from '../../binding/tableUses';
import { findMember } from '../../relations/members';
import type { Attribute, Call, Expr, Subscript } from '../../syntax/ast';
import type { ClassInfo } from '../../types/classes';
import { UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import type { Arg } from '../calls/outcome';
import type { Flow } from '../flow/flow';
import { bindTable, passTables, readTableName, setLayout } from './bindings';
import { literalLayout } from './literals';
import {
  afterInnerChange,
  indexerOf,
  readColumnAttribute,
  readIndexed,
  readItem,
  storeInFrame
} from './pandasItems';
import { afterMethod, checkMerge, checkPlot, frameMethod, groupsMethod } from './pandasMethods';
import { noteExpressionAttribute, noteExpressionCall } from './polarsExpressions';
import { checkJoin, polarsMethod, readPolarsItem } from './polarsMethods';
import {
  concatResult,
  convertedResult,
  declaredAttribute,
  itemForUnknownKey,
  memberResult,
  numpyResult,
  resultWithoutSwitches,
  usesOtherPlotting
} from './results';
import {
  detachLayout,
  hasColumns,
  isPandasClass,
  mayBeFrameOrSeries,
  tableAt,
  tableKind,
  withLayout,
  type Layout,
  type Table
} from './tables';

export { beginStatement as frameStatement } from './bindings';
export { correctedMethod, takesOverOperator } from './results';

/** Every expression ends here: the observer is told its type, and inference gets it without columns. */
export function frameExpression(flow: Flow, expr: Expr, found: Type): Type {
  const type = expr.kind === 'Name' && hasColumns(found) ? readTableName(flow, expr, found) : found;
  flow.run.observer?.expression?.(expr, type, flow);
  return detachLayout(expr, type);
}

/** Whether the class's `__getattr__` answers with a column, which cannot be called. */
export function answersWithColumn(cls: ClassInfo): boolean {
  return isPandasClass(cls) && /(Frame|Series|GroupBy|Resampler|Window)$/.test(cls.name);
}

/** Whether the notebook gives pandas' objects an attribute of this name. */
export function isAttached({ home }: Flow, name: string): boolean {
  // `frame.a = frame.a + 1` needs "a" to be there already, so it is a column.
  if (home.hasFact(Fact.setsAttribute(name)))
    return !home.hasFact(TableFact.updatesAttribute(name));
  return home.hasFact(TableFact.extendsPandas(name)) || home.hasFact(TableFact.extendsPandas('*'));
}

/** The type of `receiver.name`, given what the class alone says. */
export function frameAttribute(flow: Flow, node: Attribute, receiver: Type, type: Type): Type {
  noteExpressionAttribute(node, receiver);
  const table = tableAt(node.value);
  if (!table && !mayBeFrameOrSeries(receiver)) return memberResult(receiver, type);
  const { id } = node.attr;
  const isColumn = !membersOf(receiver).some(
    member => member.kind === 'instance' && findMember(member.cls, id)
  );
  const attached = isColumn && !table?.columns.includes(id) && isAttached(flow, id);
  // Another package's accessor may add columns, as `frame.ta.sma(append=True)` does.
  if (table && node.value.kind === 'Name' && (attached || id === 'ta')) setLayout(flow, node.value);
  if (attached) return UNKNOWN;
  if (table && tableKind(table.type)?.startsWith('pandas'))
    return readColumnAttribute(flow, node, table, type);
  return memberResult(receiver, declaredAttribute(receiver, id, type));
}

/** The type of `receiver[key]`, given what the class alone says. */
export function frameSubscript(
  flow: Flow,
  node: Subscript,
  receiver: Type,
  key: Type,
  plain: Type
): Type {
  const type = memberResult(receiver, plain === UNKNOWN ? itemForUnknownKey(receiver) : plain);
  const table = tableAt(node.value);
  if (table && tableKind(table.type) === 'polars frame')
    return readPolarsItem(flow, node, table, type);
  if (table) return readItem(flow, node, table, key, type);
  const indexer = indexerOf(node.value);
  return indexer ? readIndexed(flow, node, indexer.name, indexer.table, type) : type;
}

/** The result of a call. `receiver` is the object of a method call. */
export function frameCall(
  flow: Flow,
  node: Call,
  callee: Type,
  receiver: Type | undefined,
  plain: Type,
  args: readonly Arg[]
): Type {
  const stated = plain === UNKNOWN ? resultWithoutSwitches(node, callee) : plain;
  const result = usesOtherPlotting(flow, node, callee, receiver)
    ? UNKNOWN
    : (convertedResult(flow, node, callee) ??
      numpyResult(callee, args) ??
      concatResult(node, callee, args) ??
      memberResult(receiver, stated));
  if (flow.home.evidence !== 'user') return result;
  noteExpressionCall(node, callee, receiver, result);
  checkTwoTables(flow, node, callee);
  const layout =
    node.func.kind === 'Attribute' && receiver?.kind !== 'module'
      ? methodLayout(flow, node, node.func)
      : undefined;
  passTables(flow, node, callee);
  return withLayout(result, layout ?? literalLayout(node, callee));
}

function checkTwoTables(flow: Flow, node: Call, callee: Type): void {
  if (callee.kind !== 'function') return;
  const receiver = node.func.kind === 'Attribute' ? node.func.value : undefined;
  if (callee.fullName === 'pandas.core.reshape.merge.merge') checkMerge(flow, node, undefined);
  else if (receiver && callee.fullName === 'pandas.core.frame.DataFrame.merge')
    checkMerge(flow, node, receiver);
  else if (receiver && /^polars\..*Frame\.join$/.test(callee.fullName))
    checkJoin(flow, node, receiver);
}

/** Checks a method call on a table, follows what it does to the table, and gives its result's layout. */
function methodLayout(flow: Flow, node: Call, func: Attribute): Layout | undefined {
  const name = func.attr.id;
  const plotted = name === 'plot' ? func : func.value;
  const drawn =
    plotted.kind === 'Attribute' && plotted.attr.id === 'plot' ? tableAt(plotted.value) : undefined;
  if (drawn && tableKind(drawn.type) === 'pandas frame') checkPlot(flow, node, drawn);
  const table = tableAt(func.value);
  const layout = table && resultLayout(flow, node, name, table);
  const root = rootName(func);
  const held = root && tableAt(root);
  if (held) {
    const after = layoutAfterCall(node, func, held);
    if (after !== held) setLayout(flow, root, after);
  }
  return layout;
}

function resultLayout(flow: Flow, node: Call, name: string, table: Table): Layout | undefined {
  const kind = tableKind(table.type);
  const follow =
    kind === 'pandas frame' ? frameMethod : kind === 'pandas groups' ? groupsMethod : polarsMethod;
  const layout = follow(flow, node, name, table);
  // Changed in place, the result may be the frame itself, and so an alias.
  return isInPlace(node) ? undefined : layout;
}

function layoutAfterCall(node: Call, func: Attribute, held: Table): Layout | undefined {
  const name = func.attr.id;
  const changes = CHANGING_METHODS.has(name) || isInPlace(node);
  if (func.value.kind !== 'Name') return changes ? afterInnerChange(func, held) : held;
  if (!findMember(held.type.cls, name)) return undefined;
  if (tableKind(held.type) === 'pandas frame') return afterMethod(node, name, held);
  return changes ? undefined : held;
}

/** `value` has been stored in `target`; it is absent where it is not one expression. */
export function frameStore(flow: Flow, target: Expr, value: Expr | 'del' | undefined): void {
  if (target.kind === 'Attribute' || target.kind === 'Subscript') storeInFrame(flow, target, value);
  else if (target.kind === 'Name' && value && value !== 'del') bindTable(flow, target, value);
}
