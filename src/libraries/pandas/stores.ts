/** What an assignment or a `del` does to a frame or a series. */
import type { StoreUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { ARRAY } from '../shared/arrays/array';
import { counted } from '../shared/arrays/misfit';
import { isSequence, lengthOf } from '../shared/arrays/operands';
import { withGaps } from '../shared/elements';
import { labelsIn, relabelled } from '../shared/labels';
import { rowsOf, type Rows } from '../shared/rows';
import {
  adding,
  dropping,
  mapElements,
  SCHEMA,
  widthOf,
  withColumn,
  withFates,
  type Schema
} from '../shared/schema';
import { SERIES, type SeriesFacts } from '../shared/series';
import { isPandas } from './classes';
import { rowsFrom } from './construction';
import { elementsAssigned } from './dtypes';
import { VIEW } from './frames';
import { rowsAndColumns } from './indexers';
import { picksRows } from './items';
import { checkLabels, listedLabels } from './labels';
import { forgetSharedValues } from './sharedValues';

const withoutElements = (schema: Schema): Schema => ({ ...schema, elements: undefined });

/** A list or an array needs a value for each row. */
function checkLength(use: Use, { length }: Rows, value: Value): void {
  const count = isSequence(value) || value.fact(ARRAY) ? lengthOf(value) : undefined;
  if (
    length &&
    typeof count === 'number' &&
    count !== length &&
    (count !== 1 || !value.fact(ARRAY))
  )
    use.report(value.span, {
      code: 'shape',
      message: `The frame has ${counted(length, 'row')}, and gets ${counted(count, 'value')}`,
      raises: 'ValueError'
    });
}

/** A frame with no rows takes those of its first column. */
export function assigned(use: Use, schema: Schema, label: string, value: Value): Schema {
  checkLength(use, schema, value);
  const isSingle = schema.columns.indexOf(label) === schema.columns.lastIndexOf(label);
  const mayGrow =
    schema.length === 0 || (!schema.length && (isSequence(value) || value.fact(ARRAY)));
  return {
    ...withColumn(
      mayGrow ? mapElements(schema, withGaps) : schema,
      label,
      isSingle ? elementsAssigned(schema, value) : {}
    ),
    ...(schema.length === 0 && rowsOf({}))
  };
}

export function withNewLabels(use: Use, schema: Schema, value: Value): Schema | undefined {
  const columns = value.text === undefined ? labelsIn(value) : undefined;
  const width = widthOf(schema);
  if (!columns) return undefined;
  if (width === columns.length) return relabelled(schema, columns, use.here);
  if (width !== undefined)
    use.report(value.span, {
      code: 'shape',
      message: `The frame has ${counted(width, 'column')}, and gets ${counted(columns.length, 'label')}`,
      raises: 'ValueError'
    });
  return { columns, ...rowsOf(schema) };
}

export function dropped(use: Use, schema: Schema, labels: readonly string[]): Schema {
  return withFates(dropping(schema, labels), labels, () => ({
    story: `it was dropped ${use.here}`
  }));
}

function afterOwnStore(use: StoreUse, schema: Schema): Schema | undefined {
  const { key, name, value } = use;
  if (name === 'index')
    return { ...schema, ...rowsOf(value ? rowsFrom(value) : {}), length: schema.length };
  if (name === 'columns') return value && withNewLabels(use, schema, value);
  if (!key)
    return value && schema.columns.includes(name!) ? assigned(use, schema, name!, value) : schema;
  const labels = listedLabels(key, schema);
  if (!value)
    return checkLabels(use, schema, key) && labels ? dropped(use, schema, labels) : undefined;
  if (key.text !== undefined) return assigned(use, schema, key.text, value);
  if (labels) return { ...adding(schema, labels), ...(schema.length === 0 && rowsOf({})) };
  if (picksRows(key) || isPandas(key.type, 'DataFrame')) return withoutElements(schema);
  return { ...withoutElements(schema), open: true, length: schema.length || undefined };
}

function afterStoreThrough(
  through: string,
  key: Value | undefined,
  schema: Schema
): Schema | undefined {
  if (through === 'columns') return undefined;
  if (through === 'index') return { ...schema, ...rowsOf({ length: schema.length }) };
  if (!key || (through !== 'loc' && through !== 'at')) return withoutElements(schema);
  const [rows, columns] = rowsAndColumns(key);
  // A label that is not there makes a new row.
  const grown =
    picksRows(rows) && schema.length !== 0
      ? schema
      : { ...withoutElements(schema), ...rowsOf({ indexNames: schema.indexNames }) };
  // A key that we do not know may be a tuple, whose second part would be a new column.
  if (!columns)
    return rows.type.kind === 'dynamic' || rows.isA('builtins.tuple')
      ? undefined
      : withoutElements(grown);
  if (columns.isA('builtins.slice')) return withoutElements(grown);
  const labels = listedLabels(columns, schema);
  return labels ? adding(grown, labels) : { ...withoutElements(grown), open: true };
}

/** Before version 3, a change to a column's series shows in its frame. */
export function changeSeries(use: Use, value: Value, after: SeriesFacts | undefined): void {
  const { sources = [], name } = value.fact(SERIES) ?? {};
  for (const frame of sources.map(source => value.part(source))) {
    const schema = frame.fact(SCHEMA);
    if (schema)
      use.change(
        frame,
        SCHEMA,
        mapElements(schema, (elements, label) =>
          typeof name === 'string' && label !== name ? elements : {}
        )
      );
  }
  use.change(value, SERIES, {
    elements: {},
    ...after,
    sources:
      value.fact(SERIES)?.sources &&
      (typeof name === 'string' && after?.name === name ? sources : undefined)
  });
}

/** Follows a change that is made through a view, as by `frame.index.name = …`. */
export function changeThrough(use: Use, view: Value, key?: Value): void {
  const { frame, through } = view.fact(VIEW)!;
  const owner = view.part(frame);
  const schema = owner.fact(SCHEMA);
  if (owner.fact(SERIES))
    changeSeries(use, owner, { name: owner.fact(SERIES)!.name, elements: {} });
  else use.change(owner, SCHEMA, schema && afterStoreThrough(through, key, schema));
}

export function store(use: StoreUse): boolean {
  const { receiver, key, value, name } = use;
  const schema = receiver.fact(SCHEMA);
  forgetSharedValues(use);
  if (receiver.fact(VIEW)) changeThrough(use, receiver, key);
  else if (schema) use.change(receiver, SCHEMA, afterOwnStore(use, schema));
  else if (receiver.fact(SERIES))
    changeSeries(use, receiver, { name: key && receiver.fact(SERIES)!.name, elements: {} });
  else if (!isPandas(receiver.type, 'DataFrame')) return false;
  // A column's data is copied, but an element or any other attribute keeps the object itself.
  const isCopied = key
    ? !!schema || !receiver.fact(SERIES)
    : name === 'columns' || name === 'index' || schema?.columns.includes(name!);
  if (value && !isCopied) use.release(value);
  return true;
}
