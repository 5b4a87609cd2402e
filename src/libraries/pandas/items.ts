/** Reading and storing the columns of a frame by subscript, `loc` and attribute. */
import { nearName } from '../../base/nearName';
import type { AttributeUse, StoreUse, SubscriptUse, Use } from '../../models/model';
import type { Value } from '../../models/value';
import { attributeNames } from '../../relations/attributes';
import { ERROR } from '../../types/create';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { checkColumn, labelsIn } from '../shared/labels';
import { adding, dropping, SCHEMA, type Schema } from '../shared/schema';
import { isPandas, memberOfClass } from './classes';
import { asFrame, checkLabels, frameBehind, listedLabels, schemaOfGroups, VIEW } from './frames';

/** With plain labels, one label that occurs once gives one column. */
function oneColumn({ columns }: Schema, label: string, type: Type): Type {
  if (columns.indexOf(label) !== columns.lastIndexOf(label)) return type;
  return memberOfClass(type, 'Series') ?? memberOfClass(type, 'SeriesGroupBy') ?? type;
}

/** The labels of a key that picks columns which are all there. After a typo, those meant are unknown. */
function picked(schema: Schema, key: Value): string[] | undefined {
  const labels = listedLabels(key);
  return labels?.every(label => schema.columns.includes(label)) ? labels : undefined;
}

function selected(use: Use, schema: Schema, key: Value, type: Type): Type {
  checkLabels(use, schema, key);
  if (key.text !== undefined) return oneColumn(schema, key.text, type);
  const columns = picked(schema, key);
  return asFrame(use, type, columns && { columns, indexNames: schema.indexNames });
}

/**
 * A slice or a mask. A series of labels picks columns instead, but only ones that the frame has, so
 * taking it for a mask accuses nobody.
 */
function picksRows(key: Value): boolean {
  const members = membersOf(key.type);
  return (
    key.isA('builtins.slice') ||
    (members.some(member => isPandas(member, 'Series')) &&
      !members.some(({ kind }) => kind === 'dynamic'))
  );
}

function rowsAndColumns(key: Value): readonly [rows: Value, columns?: Value] {
  const parts = key.isA('builtins.tuple') ? key.items : undefined;
  return parts?.length === 2 ? [parts[0], parts[1]] : [key];
}

/** Under an index of several levels, `loc["a", "b"]` may name a row. */
function namesColumns(rows: Value, { indexNames }: Schema): boolean {
  if (indexNames) return indexNames.length < 2;
  return picksRows(rows) || rows.isA('builtins.list') || rows.isA('builtins.tuple');
}

function readIndexed(use: SubscriptUse, schema: Schema, type: Type): Type {
  const [rows, columns] = rowsAndColumns(use.key);
  const bounds = columns?.slice;
  const isFrame = isPandas(type, 'DataFrame');
  if (!columns || (bounds?.lower.constant === null && bounds.upper.constant === null))
    return isFrame && !rows.isA('builtins.tuple') ? asFrame(use, type, schema) : type;
  if (!frameBehind(use.receiver, 'loc', 'at') || !namesColumns(rows, schema)) return type;
  const result = selected(use, schema, columns, type);
  return columns.text !== undefined || isFrame ? result : type;
}

export function readItem(use: SubscriptUse, type: Type): Type {
  const { receiver, key } = use;
  const own = receiver.fact(SCHEMA);
  if (own && picksRows(key)) return asFrame(use, receiver.type, own);
  if (own) return selected(use, own, key, type);
  const grouped = schemaOfGroups(receiver);
  if (grouped) {
    checkLabels(use, grouped, key, true);
    if (key.text !== undefined) return oneColumn(grouped, key.text, type);
    const labels = picked(grouped, key);
    return use.describe(type, VIEW, labels && { ...receiver.fact(VIEW)!, picked: labels });
  }
  const indexed = frameBehind(receiver, 'loc', 'at', 'iloc', 'iat')?.fact(SCHEMA);
  return indexed ? readIndexed(use, indexed, type) : type;
}

/** `frame.name` and `groups.name`, where the class has no such member. */
export function readColumnAttribute(use: AttributeUse, schema: Schema): Type {
  const { receiver, name, nameSpan, type } = use;
  if (schema.columns.includes(name)) return oneColumn(schema, name, type);
  const member = nearName(name, schema.columns)
    ? undefined
    : nearName(name, attributeNames(receiver.type));
  if (!member)
    return checkColumn(use, schema, nameSpan, name, !receiver.fact(SCHEMA)) ? type : ERROR;
  const message = `The frame has no column or attribute '${name}'; did you mean '${member}'?`;
  use.report(nameSpan, {
    code: 'unknown-column',
    message,
    raises: 'AttributeError',
    suggestion: member
  });
  return ERROR;
}

function afterOwnStore(use: StoreUse, schema: Schema): Schema | undefined {
  const { key, name, value } = use;
  if (name === 'index') return { ...schema, indexNames: undefined };
  if (name === 'columns') {
    const columns = value?.text === undefined ? labelsIn(value) : undefined;
    return columns && { columns, indexNames: schema.indexNames };
  }
  if (!key) return schema;
  if (!value) checkLabels(use, schema, key);
  const labels = listedLabels(key);
  if (labels) return (value ? adding : dropping)(schema, labels);
  return picksRows(key) || isPandas(key.type, 'DataFrame') ? schema : undefined;
}

function afterStoreThrough(
  through: string,
  key: Value | undefined,
  schema: Schema
): Schema | undefined {
  if (through === 'columns') return undefined;
  if (through === 'index') return { ...schema, indexNames: undefined };
  if (!key || (through !== 'loc' && through !== 'at')) return schema;
  const [rows, columns] = rowsAndColumns(key);
  if (columns?.isA('builtins.slice')) return schema;
  // A key that we do not know may be a tuple, whose second part would be a new column.
  if (!columns)
    return rows.type.kind === 'dynamic' || rows.isA('builtins.tuple') ? undefined : schema;
  const labels = listedLabels(columns);
  return labels && adding(schema, labels);
}

/** Follows a change that is made through a view, as by `frame.index.name = …`. */
export function changeThrough(use: Use, view: Value, key?: Value): void {
  const { frame, through } = view.fact(VIEW)!;
  const owner = view.part(frame);
  const schema = owner.fact(SCHEMA);
  use.change(owner, SCHEMA, schema && afterStoreThrough(through, key, schema));
}

export function store(use: StoreUse): boolean {
  const { receiver, key, value, name } = use;
  const schema = receiver.fact(SCHEMA);
  if (receiver.fact(VIEW)) changeThrough(use, receiver, key);
  else if (schema) use.change(receiver, SCHEMA, afterOwnStore(use, schema));
  else if (!isPandas(receiver.type, 'DataFrame')) return false;
  // A column's data is copied, but any other attribute keeps the object itself.
  if (value && name !== undefined && name !== 'columns' && name !== 'index') use.release(value);
  return true;
}
