/** Reading through `loc` and `iloc`. */
import { pythonText } from '../../base/pythonText';
import type { SubscriptUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { slicePositions } from '../python/lists';
import { counted } from '../shared/arrays/misfit';
import { isInteger } from '../shared/arrays/operands';
import { partsOf } from '../shared/labels';
import { rowsOf } from '../shared/rows';
import { filtered, SCHEMA, selecting, widthOf, type Schema } from '../shared/schema';
import { filteredSeries, seriesOf } from '../shared/series';
import { acrossColumns, asFrame, asSeries, columnOf } from './frames';
import {
  checkMask,
  oneColumn,
  pickedColumns,
  picksRows,
  readFromSeries,
  slicedLength
} from './items';
import { checkKey, checkRows } from './labels';

export function rowsAndColumns(key: Value): readonly [rows: Value, columns?: Value] {
  const parts = key.isA('builtins.tuple') ? key.items : undefined;
  return parts?.length === 2 ? [parts[0], parts[1]] : [key];
}

export function isEverything({ slice }: Value): boolean {
  return (
    !!slice && [slice.lower, slice.upper, slice.step].every(({ constant }) => constant === null)
  );
}

const picksSeveral = (key: Value): boolean =>
  picksRows(key) || key.isA('builtins.list') || key.isA('builtins.range');

function boundsOf({ slice }: Value): Value[] {
  return slice ? [slice.lower, slice.upper] : [];
}

/** `iloc` takes no text, whatever it is used on. Says whether the key may be fine. */
export function checkPositions(use: SubscriptUse): boolean {
  const parts = use.key.isA('builtins.tuple') ? (use.key.items ?? []) : [use.key];
  const text = parts
    .flatMap(part => [...(partsOf(part) ?? []), ...boundsOf(part)])
    .find(part => part.isA('builtins.str'));
  if (text)
    use.report(text.span, {
      code: 'index',
      message: 'iloc takes positions, and gets a label; use loc for labels'
    });
  return !text;
}

function checkRange(use: Use, key: Value, size: number | undefined, what: string): boolean {
  const wrong =
    size === undefined
      ? undefined
      : partsOf(key)?.find(
          ({ integer }) => integer !== undefined && (integer >= size || integer < -size)
        );
  if (wrong)
    use.report(wrong.span, {
      code: 'index',
      message: `Position ${wrong.integer} is out of range for ${counted(size!, what)}`,
      raises: 'IndexError'
    });
  return !wrong;
}

function rowsPicked(schema: Schema, rows: Value, byPosition: boolean): Schema {
  if (isEverything(rows)) return schema;
  return filtered(
    schema,
    byPosition
      ? (slicedLength(schema, rows) ??
          (rows.items?.every(isInteger) ? rows.items.length : undefined))
      : undefined
  );
}

function columnsAt(schema: Schema, key: Value): string[] | undefined {
  const { columns } = schema;
  if (widthOf(schema) === undefined) return undefined;
  const taken = key.slice && slicePositions(key.slice, columns.length);
  if (taken)
    return Array.from({ length: taken.count }, (_, i) => columns[taken.start + i * taken.step]);
  const labels = partsOf(key)?.map(part =>
    typeof part.constant === 'number' && part.integer !== undefined
      ? columns.at(part.integer)
      : undefined
  );
  return labels?.every(label => label !== undefined) ? labels : undefined;
}

function readByPosition(use: SubscriptUse, frame: Value, schema: Schema, type: Type): Type {
  const [rows, columns] = rowsAndColumns(use.key);
  if (
    !checkRange(use, rows, schema.length, 'row') ||
    (columns && !checkRange(use, columns, widthOf(schema), 'column'))
  )
    return type;
  if (!picksSeveral(rows))
    return isInteger(rows) && !columns ? asSeries(use, type, acrossColumns(schema)) : type;
  const part = rowsPicked(schema, rows, true);
  if (!columns || isEverything(columns)) return asFrame(use, type, part);
  const labels = columnsAt(schema, columns);
  if (isInteger(columns)) return asSeries(use, type, columnOf(frame, part, labels?.[0]));
  if (labels) return asFrame(use, type, selecting(part, labels, use.here));
  return picksSeveral(columns)
    ? asFrame(use, type, { ...part, uncertain: true, elements: undefined })
    : type;
}

/** Under an index of several levels, `loc["a", "b"]` may name a row. */
function namesColumns(rows: Value, { indexNames, rowLabels }: Schema): boolean {
  if (rowLabels?.levels) return rowLabels.levels === 1 || picksRows(rows);
  if (indexNames?.length) return indexNames.length < 2;
  return picksRows(rows) || rows.isA('builtins.list') || rows.isA('builtins.tuple');
}

function checkBounds(use: Use, key: Value, kind: string | undefined): boolean {
  const wrong =
    kind === 'text'
      ? boundsOf(key).find(({ constant }) => typeof constant === 'number')
      : undefined;
  if (wrong)
    use.report(key.span, {
      code: 'index',
      message: 'loc takes labels, and these are texts; use iloc for positions',
      raises: 'TypeError'
    });
  return !wrong;
}

function readByLabel(use: SubscriptUse, frame: Value, schema: Schema, type: Type): Type {
  const [rows, columns] = rowsAndColumns(use.key);
  const cure = (label: string | number): string | undefined =>
    typeof label === 'number'
      ? 'use iloc for positions'
      : schema.columns.includes(label)
        ? `for that column, write loc[:, ${pythonText(label)}]`
        : undefined;
  checkMask(use, schema, rows);
  if (!checkRows(use, schema, rows, cure) || !checkBounds(use, rows, schema.rowLabels?.kind))
    return type;
  if (use.key.isA('builtins.tuple') && (!columns || !namesColumns(rows, schema))) return type;
  // Some levels of the index may be used up.
  const part =
    picksRows(rows) || schema.rowLabels?.levels === 1
      ? rowsPicked(schema, rows, false)
      : { ...filtered(schema), ...rowsOf({}) };
  if (!columns || isEverything(columns))
    return picksSeveral(rows) ? asFrame(use, type, part) : type;
  const isText = !schema.open && !schema.numbered && schema.columns.length > 0;
  if (
    !checkBounds(use, columns, isText ? 'text' : undefined) ||
    !checkKey(use, schema, columns, 'use iloc for positions') ||
    !picksSeveral(rows)
  )
    return type;
  if (columns.isA('builtins.str')) return oneColumn(use, frame, part, columns.text, type);
  return asFrame(
    use,
    type,
    columns.slice
      ? { ...part, uncertain: true, elements: undefined }
      : pickedColumns(use, part, columns)
  );
}

export function readIndexed(use: SubscriptUse, owner: Value, through: string, type: Type): Type {
  const [schema, series] = [owner.fact(SCHEMA), seriesOf(owner)];
  const byPosition = through.startsWith('i');
  if (schema) return (byPosition ? readByPosition : readByLabel)(use, owner, schema, type);
  if (!series) return type;
  const { key } = use;
  if (
    key.isA('builtins.tuple') &&
    (key.items?.length ?? 0) > 1 &&
    (byPosition || (series.rowLabels?.levels === 1 && series.rowLabels.kind)) &&
    !key.items!.some(part => part.isA('types.EllipsisType'))
  ) {
    use.report(key.span, {
      code: 'index',
      message: 'A series has rows only, and gets two indices'
    });
    return type;
  }
  if (!byPosition) return readFromSeries(use, series, type, true);
  checkRange(use, key, series.length, 'row');
  return picksSeveral(key)
    ? asSeries(use, type, filteredSeries(series, slicedLength(series, key)))
    : type;
}
