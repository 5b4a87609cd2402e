/** `read_excel`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import { titleRowsIn, type Label, type Reading } from '../../shared/fileTables';
import { skipping } from './csv';
import { layOut, type Layout } from './layout';

export interface ExcelOptions extends Layout {
  readonly sheet: Label;
  readonly skiprows: number | readonly number[];
}

export function readExcel(file: ByteFile, formats: Formats, options: ExcelOptions): Reading {
  const { sheet: wanted, header, nrows } = options;
  const workbook = formats.readWorkbook(file);
  if (!workbook) return undefined;
  const { sheetNames } = workbook;
  if (typeof wanted === 'string' && !sheetNames.includes(wanted)) {
    const present = { columns: sheetNames.map(label => ({ label })) };
    return { argument: 'sheet_name', lacking: wanted, present };
  }
  const sheet = workbook.sheet(typeof wanted === 'string' ? sheetNames.indexOf(wanted) : wanted);
  if (!sheet) return undefined;

  const widthOf = (rows: typeof sheet.rows): number =>
    rows.reduce((most, row) => Math.max(most, row.length), 0);
  const width = widthOf(sheet.rows);
  const skips = skipping(options.skiprows);
  const kept = sheet.rows.filter((_, line) => !skips(line));
  // With `nrows` pandas stops early, and then drops the empty rows and columns at the edge.
  if (nrows !== undefined && widthOf(kept.slice(0, (header ?? 0) + 1)) < width) return undefined;
  // A row that was not read may be wider, and would move what `names` and `usecols` mean.
  const isOpen = !sheet.isWhole && sheet.statedWidth !== width;
  if (isOpen && (options.names || options.usecols)) return undefined;
  if (options.names && options.names.length !== width) return undefined;

  const rows = kept.map(row => Array.from({ length: width }, (_, at) => row[at]));
  const isPlain = nrows === undefined || rows.every(row => row.some(cell => cell !== undefined));
  const table = layOut(
    { rows, isWhole: sheet.isWhole && isPlain },
    isPlain ? options : { ...options, nrows: undefined }
  );
  const title = header === null || options.names ? undefined : titleRowsIn(rows.slice(header));
  const hint = title ? `seems to have a title, and may need header=${header! + title}` : undefined;
  if (!table || 'refusal' in table) return table;
  if ('lacking' in table) return { ...table, present: { ...table.present, hint } };
  return {
    ...table,
    isOpen,
    hint,
    columns: isPlain ? table.columns : table.columns.map(({ label }) => ({ label }))
  };
}
