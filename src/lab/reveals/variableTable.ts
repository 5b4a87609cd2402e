/** The columns of a `reveal_locals` panel, its order and its text. */
import type { TranslationBundle } from '@jupyterlab/translation';

import { MAX_PANEL_COLUMNS } from '../../base/limits';
import type { RevealedVariable, RuntimeValue } from '../../diagnostics/results';

export interface Column {
  readonly id: string;
  readonly title: string;
  /** What is shown, sorted by and copied. */
  readonly text: (variable: RevealedVariable) => string;
  /** Follows the text, more quietly. */
  readonly remark?: (variable: RevealedVariable) => string | undefined;
  /** Why the entry is highlighted, if it is. */
  readonly alarm?: (variable: RevealedVariable) => string | undefined;
}

/** Without one, the variables stand as the checker lists them. */
export interface SortOrder {
  readonly column: string;
  readonly direction: 'ascending' | 'descending';
}

export function variableColumns(trans: TranslationBundle): Column[] {
  return [
    { id: 'name', title: trans.__('Name'), text: ({ name }) => name },
    {
      id: 'type',
      title: trans.__('Type'),
      text: ({ type }) => type,
      remark: ({ declared, observed, facts }) => {
        const source = declared
          ? trans.__('narrowed from %1', declared)
          : observed && trans.__('seen at run time');
        return [facts, source].filter(Boolean).join(' · ') || undefined;
      }
    },
    {
      id: 'runtime',
      title: trans.__('At run time'),
      text: ({ runtime }) => runtime?.type ?? '',
      remark: ({ runtime }) => runtime && particulars(runtime, trans),
      alarm: ({ runtime }) =>
        runtime?.disagrees ? trans.__('disagrees with the static type') : undefined
    }
  ];
}

/** The run-time column is left out while nothing has been seen. */
export function columnsInUse(
  columns: readonly Column[],
  variables: readonly RevealedVariable[]
): Column[] {
  return columns.filter(({ id }) => id !== 'runtime' || variables.some(each => each.runtime));
}

function particulars(
  { shape, dtype, columns }: RuntimeValue,
  trans: TranslationBundle
): string | undefined {
  const names = columns?.slice(0, MAX_PANEL_COLUMNS).map(name => JSON.stringify(name));
  if (columns && columns.length > MAX_PANEL_COLUMNS) names!.push('…');
  const parts = [
    shape && trans.__('shape (%1)', shape.join(', ') + (shape.length === 1 ? ',' : '')),
    dtype && trans.__('dtype %1', dtype),
    // Not through `trans`, which would take a `%1` in a name for its own.
    names && `${trans.__('columns')} ${names.join(', ')}`
  ];
  return parts.filter(Boolean).join(' · ') || undefined;
}

/** A click on a heading sorts up, then down, then not at all. */
export function nextOrder(order: SortOrder | undefined, column: string): SortOrder | undefined {
  if (order?.column !== column) return { column, direction: 'ascending' };
  return order.direction === 'ascending' ? { column, direction: 'descending' } : undefined;
}

const collator = new Intl.Collator(undefined, { numeric: true });

export function sorted(
  variables: readonly RevealedVariable[],
  columns: readonly Column[],
  order: SortOrder | undefined
): readonly RevealedVariable[] {
  const column = columns.find(({ id }) => id === order?.column);
  if (!column) return variables;
  const sign = order?.direction === 'ascending' ? 1 : -1;
  return [...variables].sort((a, b) => sign * collator.compare(column.text(a), column.text(b)));
}

/** A line for each variable, written like an annotation. */
export function asText(variables: readonly RevealedVariable[], columns: readonly Column[]): string {
  const line = (variable: RevealedVariable): string => {
    const remarks = columns.flatMap(({ id, title, text, remark, alarm }) => {
      const isFurther = id !== 'name' && id !== 'type' && text(variable);
      const parts = [
        isFurther && `${title}: ${text(variable)}`,
        remark?.(variable),
        alarm?.(variable)
      ];
      return parts.filter(Boolean);
    });
    const comment = remarks.length > 0 ? `  # ${remarks.join('; ')}` : '';
    return `${variable.name}: ${variable.type}${comment}`;
  };
  return variables.map(line).join('\n');
}
