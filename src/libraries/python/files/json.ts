/** `json.load`: the keys, lengths and types in a file. Its values become no facts. */
import { MAX_JSON_OUTLINE_PARTS, MAX_KNOWN_ITEMS } from '../../../base/limits';
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { Json, JsonArray, JsonObject } from '../../../data/formats';
import { ENTRIES, ITEMS, someItems } from '../../../models/contents';
import type { CallUse } from '../../../models/model';
import { known, UNKNOWN } from '../../../types/create';
import type { Type } from '../../../types/model';
import type { Reading } from '../../shared/fileTables';

/** What holds of each of some values. */
export type Outline =
  | { readonly kind: 'str' | 'int' | 'float' | 'bool' | 'unknown' }
  | { readonly kind: 'list'; readonly each: Outline; readonly length: number | undefined }
  | {
      readonly kind: 'dict';
      readonly entries: readonly (readonly [key: string, value: Outline, isCertain: boolean])[];
      readonly isOpen: boolean;
    };

const UNKNOWN_OUTLINE: Outline = { kind: 'unknown' };
const CLASSES = {
  text: 'str',
  integer: 'int',
  real: 'float',
  boolean: 'bool',
  null: 'unknown'
} as const;

export function readJson(file: ByteFile, formats: Formats, encoding: string): Reading<Outline> {
  const text = formats.readText(file, { encoding, compression: 'none' });
  if (!text || !('text' in text)) return undefined;
  if (text.text.startsWith('\ufeff'))
    return {
      refusal: 'starts with a byte-order mark; it may need encoding="utf-8-sig"',
      raises: 'ValueError'
    };
  const json = formats.parseJson(text);
  if (!json?.values.length) return undefined;
  if (json.values.length === 1) return outlineOf(json.values, { left: MAX_JSON_OUTLINE_PARTS });
  return {
    refusal: 'holds more than one JSON value; it may need json.loads for each line',
    raises: 'ValueError'
  };
}

function outlineOf(values: readonly Json[], budget: { left: number }): Outline {
  const kind = values[0]?.kind;
  if (!kind || budget.left-- <= 0 || values.some(value => value.kind !== kind))
    return UNKNOWN_OUTLINE;
  if (kind === 'array') {
    const lists = values as JsonArray[];
    const { length } = lists[0].items;
    // The items that were not read may be of any kind.
    if (lists.some(({ isCut }) => isCut))
      return { kind: 'list', each: UNKNOWN_OUTLINE, length: undefined };
    const each = outlineOf(
      lists.flatMap(({ items }) => items),
      budget
    );
    return {
      kind: 'list',
      each,
      length: lists.every(({ items }) => items.length === length) ? length : undefined
    };
  }
  if (kind !== 'object') return { kind: CLASSES[kind] };
  const byKey = new Map<string, Json[]>();
  for (const [key, value] of (values as JsonObject[]).flatMap(({ entries }) => [...entries])) {
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)!.push(value);
  }
  // So many keys are themselves data, such as customers' names.
  if (byKey.size > MAX_KNOWN_ITEMS) return { kind: 'dict', entries: [], isOpen: true };
  return {
    kind: 'dict',
    entries: [...byKey].map(([key, each]) => [
      key,
      outlineOf(each, budget),
      each.length === values.length
    ]),
    isOpen: (values as JsonObject[]).some(({ isCut }) => isCut)
  };
}

/** `isOne` is false for what stands for each item of a list. */
export function typeOfOutline(call: CallUse, outline: Outline, isOne = true): Type {
  const maker = isOne ? call : call.many;
  switch (outline.kind) {
    case 'unknown':
      return UNKNOWN;
    case 'list': {
      const items = someItems(typeOfOutline(call, outline.each, false), outline.length);
      return maker.describe(known('builtins.list', UNKNOWN), ITEMS, items);
    }
    case 'dict': {
      const entries = outline.entries.map(
        ([key, value, certain]) =>
          [key, { value: typeOfOutline(call, value, isOne), certain }] as const
      );
      const type = known('builtins.dict', UNKNOWN, UNKNOWN);
      return maker.describe(type, ENTRIES, {
        known: new Map(entries),
        others: outline.isOpen ? UNKNOWN : undefined
      });
    }
    default:
      return known(`builtins.${outline.kind}`);
  }
}
