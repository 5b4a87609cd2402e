/** Labels as the code gives them, and what is said when there is no such thing. */
import { MAX_LISTED_LABELS } from '../../base/limits';
import { nearName } from '../../base/nearName';
import { pythonText } from '../../base/pythonText';
import type { Span } from '../../base/span';
import { ITEMS } from '../../models/contents';
import type { Use } from '../../models/model';
import type { Value } from '../../models/value';
import { mapElements, withFates, type Fate, type Schema } from './schema';

/** The value itself, or the items of a list or a tuple. */
export function partsOf(value: Value | undefined): Value[] | undefined {
  if (!value) return undefined;
  return value.isA('builtins.list') || value.isA('builtins.tuple') || value.fact(ITEMS)
    ? value.items
    : [value];
}

export function textsOf(values: readonly Value[] | undefined): string[] | undefined {
  const texts = values?.map(({ text }) => text);
  return texts?.every(text => text !== undefined) ? texts : undefined;
}

/** The labels of `"a"` or `["a", "b"]`, if every one is known. */
export function labelsIn(value: Value | undefined): string[] | undefined {
  return textsOf(partsOf(value));
}

/** The keys of a dictionary, or all those of a list of dictionaries. */
export function keysIn(data: Value | undefined, use: Use): string[] | undefined {
  const items = data?.isA('builtins.list') ? use.itemsOf(data) : undefined;
  const rows = items ? (items.all ?? [items.each]).map(row => data!.part(row)) : [data];
  const keys = rows.map(row => textsOf(row?.entries?.map(([key]) => key)));
  return keys.every(row => row !== undefined) ? [...new Set(keys.flat())] : undefined;
}

export function renaming(
  schema: Schema,
  mapping: Value | undefined,
  place: string
): Schema | undefined {
  const entries = mapping?.entries;
  const from = entries?.map(([{ constant }]) =>
    typeof constant === 'number' && !schema.numbered ? null : constant
  );
  const to = textsOf(entries?.map(([, label]) => label));
  if (!to || !from?.every(label => label !== undefined)) return undefined;
  // Numbers are spelt as texts, so a key may or may not be one of them.
  if (schema.numbered && from.some(label => typeof label === 'string' && /^\d+$/.test(label)))
    return undefined;
  const written = from.map(label => (label === null ? undefined : String(label)));
  const renamed = relabelled(
    schema,
    schema.columns.map(column => to[written.indexOf(column)] ?? column),
    place
  );
  // A column that we do not know of may have been given any of the new labels.
  return schema.open
    ? mapElements(renamed, (elements, label) => (to.includes(label) ? {} : elements))
    : renamed;
}

/** The same columns, in the same order, under new labels. */
export function relabelled(schema: Schema, columns: readonly string[], place: string): Schema {
  const uses = new Map<string, number>();
  for (const label of columns) uses.set(label, (uses.get(label) ?? 0) + 1);
  const elements = columns.flatMap((label, at) => {
    const held = uses.get(label) === 1 ? schema.elements?.get(schema.columns[at]) : undefined;
    return held ? [[label, held] as const] : [];
  });
  const now = new Map(schema.columns.map((old, at) => [old, columns[at]]));
  return withFates(
    { ...schema, columns, elements: new Map(elements) },
    schema.columns.filter(old => !uses.has(old)),
    old => ({
      story: `it was renamed to ${pythonText(now.get(old)!)} ${place}`,
      now: now.get(old)
    })
  );
}

export interface Lookup {
  /** How a message begins: `The frame has no column`. */
  readonly lacks: string;
  readonly choices: readonly string[];
  /** There may be further choices, so only a slip of a known one is reported. */
  readonly partial?: boolean;
  readonly raises?: string;
  /** Said in place of a list of the choices. */
  readonly remark?: string;
  /** What became of the label, which says more than a near name does. */
  readonly fate?: Fate;
}

/** Reports a label that is not among the choices, and says whether the label is fine. */
export function checkChoice(use: Use, span: Span, label: string, lookup: Lookup): boolean {
  const { lacks, choices, partial, raises, remark, fate } = lookup;
  use.offer(span, () => choices);
  if (choices.includes(label)) return true;
  const near = fate ? choices.find(choice => choice === fate.now) : nearName(label, choices);
  if (near === undefined && partial) return false;
  const hint = fate
    ? `; ${fate.story}`
    : near === undefined
      ? remark
        ? `; ${remark}`
        : listing(choices)
      : `; did you mean ${pythonText(near)}?`;
  use.report(span, {
    code: 'unknown-column',
    message: `${lacks} ${pythonText(label)}${hint}`,
    raises,
    suggestion: near === undefined ? undefined : use.respelt(span, label, near)
  });
  return false;
}

/** `orIndex` is for places that take the name of an index too. */
export function checkColumn(
  use: Use,
  schema: Schema,
  span: Span,
  label: string,
  orIndex = false
): boolean {
  const { columns, indexNames, open, remark } = schema;
  if (open) return (use.offer(span, () => columns), true);
  return checkChoice(use, span, label, {
    lacks: 'The frame has no column',
    choices: orIndex ? [...columns, ...(indexNames ?? [])] : columns,
    partial: orIndex && !indexNames,
    remark,
    fate: schema.fates?.get(label)
  });
}

function listing(choices: readonly string[]): string {
  if (!choices.length) return '';
  const hidden = choices.length - MAX_LISTED_LABELS;
  const shown = choices.slice(0, MAX_LISTED_LABELS).map(label => pythonText(label));
  return `; it has ${shown.join(', ')}${hidden > 0 ? ` and ${hidden} more` : ''}`;
}
