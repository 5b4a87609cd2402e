/** The columns that a name holds, and the uses of the name after which they are unknown. */
import { Fact } from '../../binding/facts';
import { partsOfArgument, TableFact, tableUsesIn, type TableUse } from '../../binding/tableUses';
import type { Call, Expr, Name, Stmt } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { membersOf } from '../../types/unions';
import { bindingOf } from '../flow/references';
import type { Flow } from '../flow/flow';
import { hasColumns, tableAt, tableKind, withLayout, withoutLayout, type Layout } from './tables';

/** Gives the frame that `name` holds a new layout, or an unknown one. */
export function setLayout(flow: Flow, name: Pick<Name, 'id' | 'start'>, layout?: Layout): void {
  const binding = bindingOf(flow, name.id, name.start);
  if (!binding || (layout ? !tableKind(binding.type) : !hasColumns(binding.type))) return;
  const type = withLayout(withoutLayout(binding.type), layout);
  flow.state.set(name.id, { ...binding, type, assigned: binding.annotation ?? type });
  flow.raising.at(-1)?.push(flow.state.fork());
}

/** The outermost statement under way in each frame. Its uses are worked out only if it has a table. */
const running = new WeakMap<Flow, { statement: Stmt; uses?: Map<Name, TableUse> }>();

export function beginStatement(flow: Flow, statement: Stmt): void {
  const outer = running.get(flow)?.statement;
  if (!outer || statement.start < outer.start || statement.start >= outer.end)
    running.set(flow, { statement });
  if (statement.kind === 'Assign' && statement.targets.length > 1)
    sharedValues.add(statement.value);
  if (statement.kind !== 'Opaque') return;
  // What is not checked, such as a line that is still being typed, may change any frame it names.
  for (const [id] of flow.globals
    .sourceOf(statement)
    .matchAll(/(?<![\w.'"])[\p{XIDS}_]\p{XIDC}*/gu))
    setLayout(flow, { id, start: statement.start });
}

/** The type of a name that is bound to a table with a layout, as far as the layout can be trusted. */
export function readTableName(flow: Flow, name: Name, type: Type): Type {
  const current = running.get(flow);
  if (!current || !runsInOrder(flow, name.id)) return withoutLayout(type);
  current.uses ??= tableUsesIn(current.statement);
  const use = current.uses.get(name) ?? 'escapes';
  if (use === 'escapes' || use === 'tested' || type.kind === 'union') setLayout(flow, name);
  return use === 'tested' ? withoutLayout(type) : type;
}

/** Whether everything that happens to the name's frame happens in the order in which we see it. */
function runsInOrder(
  { scope, home, lambdaDepth, parent, function: body }: Flow,
  id: string
): boolean {
  const own = body ? scope.symbols.has(id) && !scope.outerNames.has(id) : !parent;
  return (
    own &&
    !lambdaDepth &&
    !home.hasFact(TableFact.changedLater(id)) &&
    !home.hasFact(Fact.touches(id)) &&
    !home.hasFact(Fact.bindsAnything)
  );
}

/** The name that the statement under way assigns `value` to, if that is what it does. */
export function nameAssigned(flow: Flow, value: Expr): Name | undefined {
  const statement = running.get(flow)?.statement;
  const target = statement?.kind === 'Assign' && statement.value === value && statement.targets[0];
  return target && target.kind === 'Name' ? target : undefined;
}

/** Values that are assigned to several targets at once, each of which is an alias of the others. */
const sharedValues = new WeakSet<Expr>();

/** `name = value` has been run. */
export function bindTable(flow: Flow, name: Name, value: Expr): void {
  const table = value.kind === 'Name' ? undefined : tableAt(value);
  if (sharedValues.has(value)) setLayout(flow, name);
  else if (table) setLayout(flow, name, table);
}

/** Callees that show, plot or compute from a frame, and neither change it nor hand it to user code. */
const LOOKS_ONLY = new RegExp(
  '^(' +
    [
      'builtins\\.(print|len|repr|str|format|list|tuple|set|sorted|sum|min|max|abs|round|id|isinstance|enumerate|zip)$',
      '(_ipython|IPython)\\..*display\\w*$',
      '(pandas|polars|numpy|scipy|matplotlib|seaborn|plotly|altair|statsmodels|missingno|pprint|tabulate)\\.',
      'sklearn\\.(?!pipeline|compose|base|preprocessing\\._function)'
    ].join('|') +
    ')'
);

/** Forgets the columns of each frame that is passed to a callee which may change them. */
export function passTables(flow: Flow, call: Call, callee: Type): void {
  const passed = call.args.flatMap(({ value }) => partsOfArgument(value)).filter(tableAt);
  if (!passed.length || membersOf(callee).every(looksOnly)) return;
  for (const expr of passed) if (expr.kind === 'Name') setLayout(flow, expr);
}

function looksOnly(callee: Type): boolean {
  if (callee.kind === 'function') return LOOKS_ONLY.test(callee.fullName) && callee.name !== 'pipe';
  const cls = instanceBehind(callee.kind === 'class' ? callee.of : callee)?.cls;
  return cls !== undefined && LOOKS_ONLY.test(cls.fullName);
}
