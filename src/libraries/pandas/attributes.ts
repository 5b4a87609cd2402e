/** The attributes of frames, series and groups. */
import type { AttributeUse } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import { ERROR, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import { shapeType } from '../shared/arrays/model';
import { SCHEMA, widthOf, type Schema } from '../shared/schema';
import { seriesOf, type SeriesFacts } from '../shared/series';
import { CHANGING_ACCESSORS, isAttached } from './attachments';
import { mayBeFrameOrSeries } from './classes';
import { columnsOf, labelsAttribute } from './columnLabels';
import { asFrame, frameBehind, VIEW } from './frames';
import { pickFromGroups, schemaOfGroups } from './groups';
import { checkColumnAttribute, checkLabelAttribute, oneColumn } from './items';
import { transposed } from './reshaping';
import { declaredAttribute, memberResult } from './results';
import { accessorOf, accessorResult, asArray } from './series';

const VIEWS = /^(loc|at|iloc|iat|plot|index|columns)$/;

export function hasMember({ type }: Value, name: string): boolean {
  return membersOf(type).some(member => member.kind === 'instance' && findMember(member.cls, name));
}

function ofFrame(use: AttributeUse, schema: Schema): Type {
  const { receiver, name, type } = use;
  if (name === 'columns') return columnsOf(use, receiver, schema);
  if (VIEWS.test(name)) return use.describe(type, VIEW, { frame: receiver.type, through: name });
  if (name === 'shape') return shapeType(use, [schema.length, widthOf(schema)]);
  if (name === 'values') return asArray(use, receiver);
  if (name === 'T') return asFrame(use, type, transposed(schema));
  if (hasMember(receiver, name) || name.startsWith('_')) return type;
  if (!checkColumnAttribute(use, schema)) return ERROR;
  // In a frame that may have further columns, it may as well be something that we do not know of.
  return schema.columns.includes(name) ? oneColumn(use, receiver, schema, name, type) : type;
}

function ofSeries(use: AttributeUse, series: SeriesFacts): Type {
  const { receiver, name, type } = use;
  if (/^(str|dt|cat)$/.test(name)) return accessorOf(use, series);
  if (VIEWS.test(name) && name !== 'columns')
    return use.describe(type, VIEW, { frame: receiver.type, through: name });
  if (name === 'shape') return shapeType(use, [series.length]);
  if (name === 'values' && series.elements.kind === 'number') return asArray(use, receiver);
  const isLabel = !hasMember(receiver, name) && !name.startsWith('_');
  return isLabel && !checkLabelAttribute(use, series) ? ERROR : memberResult(receiver.type, type);
}

export function attribute(use: AttributeUse): Type {
  const { receiver, name, type, clues } = use;
  const [schema, series, groups] = [
    receiver.fact(SCHEMA),
    seriesOf(receiver),
    schemaOfGroups(receiver)
  ];
  const dates = seriesOf(frameBehind(receiver, 'dt'));
  if (dates) return accessorResult(use, dates, type);
  if (!schema && !groups && !mayBeFrameOrSeries(receiver.type))
    return labelsAttribute(use) ?? memberResult(receiver.type, type);
  const isColumn = !hasMember(receiver, name);
  const attached =
    isColumn && !(schema ?? groups)?.columns.includes(name) && isAttached(name, clues);
  // A view of a value that may be one of several kinds would go out of sight.
  if (attached || CHANGING_ACCESSORS.includes(name) || (!schema && !series && VIEWS.test(name)))
    use.release(receiver);
  if (attached) return UNKNOWN;
  if (schema) return ofFrame(use, schema);
  if (series) return ofSeries(use, series);
  if (!groups) return memberResult(receiver.type, declaredAttribute(receiver.type, name, type));
  if (!isColumn || name.startsWith('_')) return type;
  return checkColumnAttribute(use, groups)
    ? pickFromGroups(use, receiver, groups, groups.columns.includes(name) ? name : undefined, type)
    : ERROR;
}
