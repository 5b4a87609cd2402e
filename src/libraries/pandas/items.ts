/** Reading a frame or a series by subscript and by attribute. */
import { didYouMean, nearName } from '../../base/nearName';
import { itemsIn } from '../../models/contents';
import type { AttributeUse, SubscriptUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { attributeNames } from '../../relations/attributes';
import type { Type } from '../../types/model';
import { isClass } from '../../types/queries';
import { membersOf } from '../../types/unions';
import { slicePositions } from '../python/lists';
import { ARRAY } from '../shared/arrays/array';
import { counted } from '../shared/arrays/misfit';
import { lengthOf } from '../shared/arrays/operands';
import { checkColumn, partsOf, textsOf } from '../shared/labels';
import type { Rows } from '../shared/rows';
import { filtered, SCHEMA, selecting, type Schema } from '../shared/schema';
import { filteredSeries, seriesOf, type SeriesFacts } from '../shared/series';
import { isPandas } from './classes';
import { asFrame, asSeries, columnOf, isVersion3 } from './frames';
import { checkKey, checkRows, labelOf, listedLabels } from './labels';

/** With plain labels, one label that occurs once gives one column. */
export function oneColumn(
  use: Use,
  frame: Value,
  schema: Schema,
  label: string | undefined,
  type: Type
): Type {
  const { columns } = schema;
  const isRepeated =
    label === undefined
      ? new Set(columns).size < columns.length
      : columns.indexOf(label) !== columns.lastIndexOf(label);
  return isRepeated ? type : asSeries(use, type, columnOf(frame, schema, label));
}

/** The columns of a key that picks several. After a typo, those meant are unknown. */
export function pickedColumns(use: Use, schema: Schema, key: Value): Schema | undefined {
  const labels = key.constant === undefined ? listedLabels(key, schema) : undefined;
  const isThere = (label: string): boolean =>
    schema.columns.filter(column => column === label).length === 1 ||
    (!!schema.open && !schema.columns.includes(label));
  if (labels?.length && labels.every(isThere)) return selecting(schema, labels, use.here);
  // Whatever a list picks, it is some of these.
  const isSelection =
    !labels &&
    key.isA('builtins.list') &&
    itemsIn(key.type)?.each.kind === 'instance' &&
    isClass(itemsIn(key.type)!.each, 'builtins.str');
  return isSelection ? { ...schema, uncertain: true, elements: undefined } : undefined;
}

export function isMask(key: Value): boolean {
  const kind = seriesOf(key)?.elements.kind ?? key.fact(ARRAY)?.elements.kind;
  return kind === 'boolean';
}

/** A slice, a mask, or a series that may be one. */
export function picksRows(key: Value): boolean {
  const members = membersOf(key.type);
  return (
    key.isA('builtins.slice') ||
    isMask(key) ||
    (members.some(member => isPandas(member, 'Series')) &&
      !members.some(({ kind }) => kind === 'dynamic'))
  );
}

/** A mask has to cover every row. */
export function checkMask(use: Use, rows: Rows, key: Value): void {
  const [series, length] = [seriesOf(key), isMask(key) ? lengthOf(key) : undefined];
  if (typeof length !== 'number' || rows.length === undefined) return;
  if (series ? rows.rowLabels?.isRange && length < rows.length : length !== rows.length)
    use.report(key.span, {
      code: 'shape',
      message: `The mask has ${counted(length, 'value')}, and is used on ${counted(rows.length, 'row')}`
    });
}

/** How many rows a slice of positions takes. */
export function slicedLength({ length }: Rows, key: Value): number | undefined {
  return key.slice && length !== undefined ? slicePositions(key.slice, length)?.count : undefined;
}

function reportTuple(use: Use, key: Value): void {
  const written = use.sourceOf(key.span);
  const suggestion = `[${written.replace(/^\((.*)\)$/s, '$1')}]`;
  use.report(key.span, {
    code: 'index',
    message: 'Several columns are picked with a list, so with two pairs of brackets',
    raises: 'KeyError',
    suggestion: key.isComputedHere ? suggestion : undefined
  });
}

/** `frame["a", "b"]`. A column may be labelled by a tuple, but then the columns are not all known. */
function isTupleOfLabels(key: Value): boolean {
  return key.isA('builtins.tuple') && (textsOf(key.items)?.length ?? 0) > 1;
}

export function readFromFrame(use: SubscriptUse, schema: Schema, type: Type): Type {
  const { receiver, key } = use;
  if (picksRows(key)) {
    checkMask(use, schema, key);
    const rows = filtered(schema, schema.rowLabels?.kind ? slicedLength(schema, key) : undefined);
    // A series of labels picks columns instead, but only ones that the frame has.
    return asFrame(
      use,
      receiver.type,
      key.isA('builtins.slice') || isMask(key) ? rows : { ...rows, uncertain: true }
    );
  }
  if (!schema.open && key.isA('builtins.tuple') && key.items?.some(part => part.slice))
    use.report(key.span, {
      code: 'index',
      message: 'A frame takes rows and columns together only through loc or iloc'
    });
  if (!schema.open && isTupleOfLabels(key)) reportTuple(use, key);
  const isThere = checkKey(use, schema, key, 'use iloc for positions');
  if (key.isA('builtins.str') || key.integer !== undefined)
    return oneColumn(use, receiver, schema, isThere ? labelOf(key, schema) : undefined, type);
  return asFrame(use, type, pickedColumns(use, schema, key));
}

export function readFromSeries(
  use: SubscriptUse,
  series: SeriesFacts,
  type: Type,
  byLabel = false
): Type {
  const { receiver, key } = use;
  const isFlat = series.rowLabels?.levels === 1;
  if (key.isA('builtins.slice') || isMask(key)) {
    checkMask(use, series, key);
    return asSeries(
      use,
      type,
      filteredSeries(
        series,
        series.rowLabels?.kind && !byLabel ? slicedLength(series, key) : undefined
      )
    );
  }
  if (isFlat && series.rowLabels?.kind && isTupleOfLabels(key)) reportTuple(use, key);
  // Before version 3, a number that is no label is taken for a position.
  const mayBePosition =
    !byLabel && !isVersion3(use) && series.rowLabels?.kind !== 'integer' && !textsOf(partsOf(key));
  const cure = (label: string | number): string | undefined =>
    typeof label === 'number'
      ? 'use iloc for positions'
      : label === series.name
        ? 'this is that column already, and no frame'
        : undefined;
  if (!mayBePosition) checkRows(use, series, key, cure);
  return key.isA('builtins.list') && isFlat && isPandas(receiver.type, 'Series')
    ? asSeries(use, type, filteredSeries(series))
    : type;
}

/** `frame.name` and `groups.name`, where the class has no such member. Says whether the column may be there. */
export function checkColumnAttribute(use: AttributeUse, schema: Schema): boolean {
  const { receiver, name, nameSpan } = use;
  if (schema.columns.includes(name) || schema.open) return true;
  const member =
    nearName(name, schema.columns) || schema.fates?.has(name)
      ? undefined
      : nearName(name, attributeNames(receiver.type));
  if (!member) return checkColumn(use, schema, nameSpan, name, !receiver.fact(SCHEMA));
  const message = `The frame has no column or attribute '${name}'; did you mean '${member}'?`;
  use.report(nameSpan, {
    code: 'unknown-column',
    message,
    raises: 'AttributeError',
    suggestion: member
  });
  return false;
}

/** `series.name` is an element only where a row has that label. */
export function checkLabelAttribute(use: AttributeUse, { rowLabels }: SeriesFacts): boolean {
  const { receiver, name, nameSpan } = use;
  const { known, kind, levels } = rowLabels ?? {};
  if (levels !== 1 || (known ? known.includes(name) : kind !== 'integer' && kind !== 'datetime'))
    return true;
  const near = nearName(name, [...(known ?? []).map(String), ...attributeNames(receiver.type)]);
  use.report(nameSpan, {
    code: 'attr-defined',
    message: `"Series" has no attribute "${name}"${didYouMean(near)}`,
    raises: 'AttributeError',
    suggestion: near
  });
  return false;
}
