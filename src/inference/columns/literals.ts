/** The columns of a frame that is made from literals. */
import type { Call, Expr } from '../../syntax/ast';
import type { Type } from '../../types/model';
import { argument, isConstant, keysOf, labelsOf } from './labels';
import { tableAt, tableKind, type Layout } from './tables';

/** The layout that a call of `DataFrame`, `LazyFrame` or one of their `from_` forms gives. */
export function literalLayout(call: Call, callee: Type): Layout | undefined {
  if (call.args.some(({ star }) => star)) return undefined;
  const kind = callee.kind === 'class' ? tableKind(callee.of) : undefined;
  const name = callee.kind === 'function' ? callee.fullName : '';
  const data = argument(call, 'data', 0);
  let layout: Layout | undefined;
  if (kind === 'pandas frame') layout = pandasLayout(call, data);
  else if (kind === 'polars frame' || /^polars\..*\.from_(dicts?|records)$/.test(name)) {
    const schema = argument(call, 'schema', 1);
    const columns = !schema
      ? keysIn(data)
      : schema.kind === 'Dict'
        ? keysOf(schema)
        : labelsOf(schema);
    layout = columns && { columns, indexNames: [] };
  } else if (/^pandas\.core\.frame\.DataFrame\.from_(dict|records)$/.test(name)) {
    const columns = call.args.length === 1 ? keysIn(data) : undefined;
    layout = columns && { columns };
  } else if (/^polars\..*\.from_pandas$/.test(name) && call.args.length === 1) {
    const source = data && tableAt(data);
    layout = source && { columns: source.columns, indexNames: [] };
  }
  // A frame that starts empty takes its columns from whatever is put into it.
  return layout?.columns.length ? layout : undefined;
}

function pandasLayout(call: Call, data: Expr | undefined): Layout | undefined {
  const given = argument(call, 'columns', 2);
  const columns =
    !given || isConstant(given, 'None')
      ? keysIn(data)
      : given.kind === 'Str'
        ? undefined
        : labelsOf(given);
  const index = argument(call, 'index', 1);
  // A series among the data, or an `Index`, may bring a name for the index.
  const parts = data?.kind === 'Dict' ? data.entries.map(({ value }) => value) : data ? [data] : [];
  const unnamed = index ? index.kind === 'List' : parts.some(isDisplay) && parts.every(isPlainData);
  return columns && { columns, indexNames: unnamed || (!index && !data) ? [] : undefined };
}

function isDisplay({ kind }: Expr): boolean {
  return kind === 'List' || kind === 'Tuple' || kind === 'Comprehension';
}

function isPlainData(expr: Expr): boolean {
  if (expr.kind === 'Binary') return isDisplay(expr.left);
  return isDisplay(expr) || ['Str', 'Int', 'Float', 'Constant'].includes(expr.kind);
}

/** The keys of `{...}`, of `dict(a=...)`, or of a list of those. */
function keysIn(data: Expr | undefined): string[] | undefined {
  const rows =
    data?.kind === 'List'
      ? data.items
      : data?.kind === 'Comprehension' && data.form === 'list'
        ? [data.element]
        : [data];
  const keys = rows.map(keysOfRow);
  return keys.every(row => row !== undefined) ? [...new Set(keys.flat())] : undefined;
}

function keysOfRow(row: Expr | undefined): string[] | undefined {
  if (row?.kind === 'Dict') return keysOf(row);
  if (row?.kind !== 'Call' || row.func.kind !== 'Name' || row.func.id !== 'dict') return undefined;
  const keys = row.args.map(({ keyword }) => keyword?.id);
  return keys.every(key => key !== undefined) ? keys : undefined;
}
