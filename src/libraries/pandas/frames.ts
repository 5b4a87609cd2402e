/** Frames with known columns, and the objects through which a frame is seen: `loc`, `plot`, groups. */
import type { Use } from '../../models/model';
import type { Value } from '../../models/value';
import { factOf } from '../../types/facts';
import type { Domain, Type } from '../../types/model';
import { checkColumn, labelsIn, partsOf } from '../shared/labels';
import { SCHEMA, type Schema } from '../shared/schema';
import { memberOfClass } from './classes';

/** A view sees what happens to its frame after it was made. */
export interface View {
  readonly frame: Type;
  /** The attribute or method that gave it. */
  readonly through: string;
  /** For groups: what becomes the index of their results, if that is known. */
  readonly keys?: readonly string[];
  /** For groups: the columns that were picked from them. */
  readonly picked?: readonly string[];
}

export const VIEW: Domain<View> = {
  name: 'view of a frame',
  mutable: false,
  join: () => undefined,
  widen: () => undefined,
  key: ({ frame, through, keys, picked }, keyOf) =>
    keyOf(frame) + JSON.stringify([through, keys, picked]),
  print: () => undefined,
  labels: ({ frame, picked }) => picked ?? factOf(frame, SCHEMA)?.columns ?? []
};

/** The frame behind a view that was made in one of these ways. */
export function frameBehind(value: Value, ...through: string[]): Value | undefined {
  const view = value.fact(VIEW);
  return view && through.includes(view.through) ? value.part(view.frame) : undefined;
}

/** The columns that groups see, with their keys as the index. */
export function schemaOfGroups(groups: Value): Schema | undefined {
  const schema = frameBehind(groups, 'groupby')?.fact(SCHEMA);
  const view = groups.fact(VIEW);
  return (
    schema && view && { ...schema, columns: view.picked ?? schema.columns, indexNames: view.keys }
  );
}

/** What still holds after any operation that keeps track of the labels. */
export function labelsOnly(schema: Schema | undefined): Schema | undefined {
  return schema && !schema.open ? { ...schema, elements: undefined, length: undefined } : undefined;
}

/** The use's result as a frame with these columns, if it is a frame or may be one. */
export function asFrame(use: Use, type: Type, schema: Schema | undefined): Type {
  const frame = schema && memberOfClass(type, 'DataFrame');
  return frame ? use.describe(frame, SCHEMA, labelsOnly(schema)) : type;
}

/** pandas takes a tuple to be one label. */
export function listedLabels(value: Value | undefined): string[] | undefined {
  return value?.isA('builtins.tuple') ? undefined : labelsIn(value);
}

/** Checks each label that is known, and says whether all are fine. */
export function checkLabels(
  use: Use,
  schema: Schema,
  value: Value | undefined,
  orIndex = false
): boolean {
  const parts = value?.isA('builtins.tuple') ? [] : (partsOf(value) ?? []);
  return parts
    .map(({ span, text }) => text === undefined || checkColumn(use, schema, span, text, orIndex))
    .every(Boolean);
}
