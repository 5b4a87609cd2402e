/** The labels of columns and rows as the code gives them, and whether they are there. */
import { nearName } from '../../base/nearName';
import { pythonText } from '../../base/pythonText';
import type { CallUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { checkColumn, partsOf } from '../shared/labels';
import type { Rows } from '../shared/rows';
import type { Schema } from '../shared/schema';

/** A label as a schema spells it. */
export function labelOf({ text, integer }: Value, schema?: Schema): string | undefined {
  return text ?? (schema?.numbered ? integer?.toString() : undefined);
}

/** pandas takes a tuple to be one label. */
export function listedLabels(value: Value | undefined, schema?: Schema): string[] | undefined {
  const labels = value?.isA('builtins.tuple')
    ? undefined
    : partsOf(value)?.map(part => labelOf(part, schema));
  return labels?.every(label => label !== undefined) ? labels : undefined;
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

/** As `checkLabels`, where a whole number is a label too and no position. */
export function checkKey(use: Use, schema: Schema, key: Value, cure: string): boolean {
  const parts = key.isA('builtins.tuple') || schema.open ? [] : (partsOf(key) ?? []);
  const number = parts.find(
    ({ integer, constant }) =>
      typeof constant === 'number' &&
      integer !== undefined &&
      !(schema.numbered && schema.columns.includes(`${integer}`))
  );
  if (!number) return checkLabels(use, schema, key);
  use.report(number.span, {
    code: 'unknown-column',
    message: `The frame has no column labelled ${number.integer}; ${cure}`,
    raises: 'KeyError'
  });
  return false;
}

function lacksRow({ length, rowLabels }: Rows, label: string | number): boolean {
  const { kind, known, isRange, levels } = rowLabels ?? {};
  if (levels !== 1) return false;
  if (known) return !known.includes(label);
  if (typeof label === 'string') return kind === 'integer';
  return kind === 'text' || (isRange === true && (label < 0 || label >= (length ?? Infinity)));
}

/** Checks each label of a row that is known. `cure` words what to do about one that is not there. */
export function checkRows(
  use: Use,
  rows: Rows,
  key: Value,
  cure: (label: string | number) => string | undefined
): boolean {
  const texts = rows.rowLabels?.known?.filter(label => typeof label === 'string') ?? [];
  for (const part of key.isA('builtins.tuple') ? [] : (partsOf(key) ?? [])) {
    const label = part.text ?? (typeof part.constant === 'number' ? part.integer : undefined);
    if (texts.length && typeof label === 'string') use.offer(part.span, () => texts);
    if (label === undefined || !lacksRow(rows, label)) continue;
    const near = typeof label === 'string' ? nearName(label, texts) : undefined;
    const hint =
      near === undefined
        ? (cure(label) ??
          (rows.rowLabels?.kind === 'integer' && typeof label === 'string'
            ? 'its labels are numbers'
            : undefined))
        : `did you mean ${pythonText(near)}?`;
    use.report(part.span, {
      code: 'index',
      message: `The index has no label ${typeof label === 'string' ? pythonText(label) : label}${hint ? `; ${hint}` : ''}`,
      raises: 'KeyError',
      suggestion: near === undefined ? undefined : use.respelt(part.span, String(label), near)
    });
    return false;
  }
  return true;
}

export function checkKeysOf(call: CallUse, schema: Schema, mapping: Value | undefined): void {
  for (const [key] of mapping?.entries ?? []) checkLabels(call, schema, key);
}
