/** Column labels as they are written in the code, and what is said when there is no such column. */
import { MAX_LISTED_LABELS } from '../../base/limits';
import { nearName } from '../../base/nearName';
import { partsOfArgument, TableFact } from '../../binding/tableUses';
import { keywordValue } from '../../declarations/callArguments';
import type { Call, Dict, Expr, Name, Str } from '../../syntax/ast';
import { report, type Flow } from '../flow/flow';
import { tableKind, type Layout, type Table } from './tables';

export function isLabel(expr: Expr | undefined): expr is Str {
  return expr?.kind === 'Str' && !expr.bytes;
}

/** The labels of `"a"` or `["a", "b"]`, if every one is written out. */
export function labelsOf(expr: Expr | undefined): string[] | undefined {
  const parts = expr && partsOfArgument(expr);
  return parts?.every(isLabel) ? parts.map(({ value }) => value) : undefined;
}

/** As `labelsOf`, for a place where pandas takes a tuple to be one label. */
export function listedLabels(expr: Expr | undefined): string[] | undefined {
  return expr?.kind === 'Tuple' ? undefined : labelsOf(expr);
}

export function keysOf({ entries }: Dict): string[] | undefined {
  const keys = entries.map(({ key }) => key);
  return keys.every(isLabel) ? keys.map(({ value }) => value) : undefined;
}

export function argument(call: Call, keyword: string, position = -1): Expr | undefined {
  const named = keywordValue(call.args, keyword);
  const placed = call.args[position];
  return named ?? (placed && !placed.keyword && !placed.star ? placed.value : undefined);
}

export function isConstant(expr: Expr | undefined, value: 'True' | 'False' | 'None'): boolean {
  return expr?.kind === 'Constant' && expr.value === value;
}

export function adding(layout: Layout, labels: readonly string[]): Layout {
  const added = [...new Set(labels)].filter(label => !layout.columns.includes(label));
  return { indexNames: layout.indexNames, columns: [...layout.columns, ...added] };
}

export function dropping(layout: Layout, labels: readonly string[]): Layout {
  const columns = layout.columns.filter(column => !labels.includes(column));
  return { indexNames: layout.indexNames, columns };
}

export function renaming(layout: Layout, mapping: Expr | undefined): Layout | undefined {
  if (mapping?.kind !== 'Dict') return undefined;
  const from = keysOf(mapping);
  const to = mapping.entries.map(({ value }) => value);
  if (!from || !to.every(isLabel)) return undefined;
  const columns = layout.columns.map(column => to[from.lastIndexOf(column)]?.value ?? column);
  return { indexNames: layout.indexNames, columns };
}

/** Checks each label that `expr` writes out. `orIndex` is for places that take an index's name too. */
export function checkLabels(
  flow: Flow,
  table: Table,
  expr: Expr | undefined,
  orIndex = false
): void {
  if (!expr || expr.kind === 'Tuple') return;
  for (const part of partsOfArgument(expr))
    if (isLabel(part)) checkLabel(flow, table, part, orIndex);
}

/** Reports a label that is no column, and says whether the label is fine. */
export function checkLabel(flow: Flow, table: Table, node: Str | Name, orIndex = false): boolean {
  const label = node.kind === 'Str' ? node.value : node.id;
  const { columns, indexNames } = table;
  if (columns.includes(label) || (orIndex && indexNames?.includes(label))) return true;
  // Inside a `try`, asking for a column may be the way to find out whether it is there.
  if (!flow.run.reporting || flow.raising.length) return false;
  const near = nearName(label, orIndex ? [...columns, ...(indexNames ?? [])] : columns);
  // pandas' groups see the columns that their frame gets afterwards.
  const grouped = tableKind(table.type) === 'pandas groups';
  if (grouped && flow.home.hasFact(TableFact.storesKey(label))) return false;
  if (!near && orIndex && !indexNames) return false;
  const hint = near === undefined ? listing(columns) : `; did you mean ${spelt(near)}?`;
  report(flow, node, 'unknown-column', `The frame has no column ${spelt(label)}${hint}`, {
    suggestion: near === undefined ? undefined : replacement(flow, node, near)
  });
  return false;
}

function listing(columns: readonly string[]): string {
  if (!columns.length) return '';
  const more =
    columns.length > MAX_LISTED_LABELS ? ` and ${columns.length - MAX_LISTED_LABELS} more` : '';
  return `; it has ${columns
    .slice(0, MAX_LISTED_LABELS)
    .map(label => spelt(label))
    .join(', ')}${more}`;
}

/** A Python literal on one line, whatever the label holds. */
function spelt(label: string, quote = "'"): string {
  const escaped = JSON.stringify(label);
  if (quote === '"') return escaped;
  return `'${escaped.slice(1, -1).replace(/\\.|'/g, part => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}

/** The quotes stay the user's, since the other kind may end an f-string. */
function replacement(flow: Flow, node: Str | Name, label: string): string | undefined {
  if (node.kind === 'Name') return /^[\p{XIDS}_]\p{XIDC}*$/u.test(label) ? label : undefined;
  return spelt(label, flow.globals.sourceOf(node).endsWith("'") ? "'" : '"');
}
