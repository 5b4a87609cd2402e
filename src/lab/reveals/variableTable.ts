/** The columns of a `reveal_locals` panel, its order and its text. */
import type { TranslationBundle } from '@jupyterlab/translation';

import type { RevealedVariable } from '../../diagnostics/results';

export interface Column {
  readonly id: string;
  readonly title: string;
  /** What is shown, sorted by and copied. */
  readonly text: (variable: RevealedVariable) => string;
  /** Follows the text, more quietly. */
  readonly remark?: (variable: RevealedVariable) => string | undefined;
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
      remark: ({ declared }) => declared && trans.__('narrowed from %1', declared)
    }
  ];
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
    const remarks = columns.flatMap(column => column.remark?.(variable) ?? []);
    const comment = remarks.length > 0 ? `  # ${remarks.join('; ')}` : '';
    return `${variable.name}: ${variable.type}${comment}`;
  };
  return variables.map(line).join('\n');
}
