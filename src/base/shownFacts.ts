/** What is known of a value besides its type, as every host shows it. It holds names, types and sizes only. */

export interface FactTable {
  /** Each column's label and its dtype, which is empty where it is not known. */
  readonly columns: readonly (readonly [label: string, dtype: string])[];
  /** How many further columns are known. */
  readonly hidden: number;
  /** There may be further ones. */
  readonly isOpen: boolean;
  readonly rows?: number;
  /** Absent for a table that the code spells out. */
  readonly origin?: 'file' | 'run';
}

export interface ShownFacts {
  /** One line, such as `(32, 16) float32`. */
  readonly facts?: string;
  readonly table?: FactTable;
}

/** For a host that shows text only. */
export function tableLines({ columns, hidden, isOpen, rows, origin }: FactTable): string[] {
  const width = Math.max(0, ...columns.map(([label]) => JSON.stringify(label).length));
  const caption = [
    rows !== undefined && `${rows} ${rows === 1 ? 'row' : 'rows'}`,
    origin && (origin === 'file' ? 'from the file' : 'from the run')
  ];
  return [
    ...columns.map(([label, dtype]) =>
      `${JSON.stringify(label).padEnd(width)}  ${dtype}`.trimEnd()
    ),
    hidden ? `and ${hidden} more` : isOpen ? 'and perhaps more' : '',
    caption.filter(Boolean).join(', ')
  ].filter(Boolean);
}

/** A value's line with its facts, and under it its table. */
export function valueLines(head: string, { facts, table }: ShownFacts): string[] {
  const indent = `${/^ */.exec(head)![0]}    `;
  return [
    facts ? `${head}  ${facts}` : head,
    ...(table ? tableLines(table) : []).map(line => indent + line)
  ];
}
