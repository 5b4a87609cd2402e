/** How pandas makes a frame of rows of cells: `header`, `names`, `usecols`, `index_col` and the dtypes. */
import type { Cell } from '../../../data/formats';
import type { FileColumn, FileTable, Label, Reading } from '../../shared/fileTables';
import { areDates, inferredColumn, type CellOptions } from './cells';

export type GivenType = Pick<FileColumn, 'type' | 'sized'>;

export interface Layout extends CellOptions {
  /** The row that holds the names, or `null` for none. */
  readonly header: number | null;
  readonly names?: readonly Label[];
  readonly usecols?: readonly Label[];
  readonly indexCol?: readonly Label[] | false;
  readonly nrows?: number;
  readonly parseDates: readonly Label[];
  /** With no label it holds for all columns. */
  readonly dtypes: readonly (readonly [label: Label | null, type: GivenType])[];
}

export interface Grid {
  readonly rows: readonly (readonly Cell[])[];
  readonly isWhole: boolean;
}

interface Placed {
  readonly label: Label;
  /** Where its cells are in a row, if that is sure. */
  readonly at: number | undefined;
  readonly isUnnamed?: boolean;
}

/** Gives the empty names and the repeated ones theirs: `Unnamed: 2`, `price.1`. */
function headerOf(cells: readonly Cell[]): Placed[] | undefined {
  const isUnnamed = (at: number): boolean => (cells[at] ?? '') === '';
  const labels = cells.map((cell, at) => (isUnnamed(at) ? `Unnamed: ${at}` : cell));
  if (
    !labels.every(
      (label): label is Label => typeof label === 'string' || Number.isSafeInteger(label)
    )
  )
    return undefined;
  const places = [...labels.keys()];
  const counts = new Map<Label, number>();
  const taken = new Set(labels);
  for (const at of [...places.filter(at => !isUnnamed(at)), ...places.filter(isUnnamed)]) {
    const written = labels[at];
    for (let count = counts.get(written) ?? 0; count > 0;) {
      counts.set(written, count + 1);
      labels[at] = `${written}.${count}`;
      count = taken.has(labels[at]) ? count + 1 : 0;
    }
    taken.add(labels[at]);
    counts.set(labels[at], 1);
  }
  return labels.map((label, at) => ({ label, at, isUnnamed: isUnnamed(at) }));
}

function allColumns(rows: Grid['rows'], { header, names, usecols }: Layout): Placed[] | undefined {
  const first = rows.at(header ?? 0);
  if (!first?.length) return undefined;
  if (!names) return header === null ? first.map((_, at) => ({ label: at, at })) : headerOf(first);
  if (new Set(names).size < names.length) return undefined;
  if (names.length === first.length || (!usecols && header === null))
    return names.map((label, at) => ({ label, at }));
  // There is a name for each column that is used.
  const places = usecols?.filter(each => typeof each === 'number').sort((a, b) => a - b);
  const fits = places?.length === names.length && places.every(at => at < first.length);
  return fits ? names.map((label, i) => ({ label, at: places[i] })) : undefined;
}

const tableOf = (placed: readonly Placed[]): FileTable => ({
  columns: placed.map(({ label }) => ({ label }))
});

export function layOut({ rows, isWhole }: Grid, layout: Layout): Reading {
  const { header, usecols, indexCol, nrows } = layout;
  const all = allColumns(rows, layout);
  if (!all) return undefined;
  const body = rows.slice(header === null ? 0 : header + 1);
  if (!isWhole && !body.length) return undefined;
  const lack = (argument: string, lacking: Label, placed: readonly Placed[]): Reading =>
    typeof lacking === 'string' ? { argument, lacking, present: tableOf(placed) } : undefined;
  const isNamedBy = (wanted: Label, { label, at }: Placed): boolean =>
    wanted === (typeof wanted === 'string' ? label : at);

  const unused = usecols?.find(wanted => !all.some(each => isNamedBy(wanted, each)));
  if (unused !== undefined) return lack('usecols', unused, all);
  let placed = all.filter(each => usecols?.some(wanted => isNamedBy(wanted, each)) ?? true);

  // Where the first row is longer than the header, its leading cells become the index.
  const width = layout.names && !usecols ? all.length : rows[header ?? 0].length;
  const leading = indexCol === false ? 0 : Math.max(0, (body[0]?.length ?? 0) - width);
  if (leading > 0 && (indexCol || usecols)) return undefined;
  placed = placed.map(each => ({ ...each, at: each.at! + leading }));

  const find = (wanted: Label): Placed | undefined =>
    typeof wanted === 'string' ? placed.find(({ label }) => label === wanted) : placed.at(wanted);
  for (const [argument, labels] of [
    ['parse_dates', layout.parseDates],
    ['index_col', indexCol || []]
  ] as const) {
    const absent = labels.find(label => !find(label));
    if (absent !== undefined) return lack(argument, absent, placed);
  }
  const index = (indexCol || []).map(label => find(label)!);
  const used = nrows === undefined ? body : body.slice(0, nrows);
  const isAll = isWhole || used.length === nrows;
  // What a position means depends on the engine once columns are left out or shifted.
  const isByPosition = [...layout.parseDates, ...layout.dtypes.map(([label]) => label)].some(
    label => typeof label === 'number'
  );
  const isUnclear =
    isByPosition &&
    (usecols !== undefined ||
      leading > 0 ||
      all.some(({ label, at }) => typeof label === 'number' && label !== at));
  return {
    columns: placed
      .filter(each => !index.includes(each))
      .map(each => (isUnclear ? { label: each.label } : columnOf(each, used, isAll, layout))),
    length: isAll ? used.length : undefined,
    indexNames: index.filter(({ isUnnamed }) => !isUnnamed).map(({ label }) => label)
  };
}

function columnOf(
  { label, at }: Placed,
  rows: Grid['rows'],
  isAll: boolean,
  layout: Layout
): FileColumn {
  const cells = rows.map(row => row[at!]);
  const inferred = inferredColumn(cells, isAll, layout);
  const isMeant = (wanted: Label | null): boolean =>
    wanted === null || wanted === label || wanted === at;
  const given = layout.dtypes.find(([wanted]) => isMeant(wanted));
  if (layout.parseDates.some(isMeant)) {
    const isSure = inferred.type === 'timestamp' || (isAll && areDates(cells));
    return { label, type: isSure && !given ? 'timestamp' : undefined };
  }
  // `price.1` takes the dtype that is given for `price`.
  if (!given && layout.dtypes.some(([wanted]) => String(label).startsWith(`${wanted}.`)))
    return { label };
  return given ? { label, ...given[1] } : { label, ...inferred };
}
