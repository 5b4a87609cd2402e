/**
 * Before version 3, `head()` and a slice share their values with the table that they come from, so a value
 * that is written into either may show in the other. Any variable with a column of that label may be such a one.
 */
import type { StoreUse } from '../../models/model';
import type { Elements } from '../shared/elements';
import { mapElements, SCHEMA } from '../shared/schema';
import { SERIES } from '../shared/series';
import { frameBehind, isVersion3 } from './frames';
import { rowsAndColumns } from './indexers';
import { listedLabels } from './labels';

/** A write keeps the dtype of what it reaches, and a column of objects may then hold anything. */
function afterWrite({ dtype, kind }: Elements): Elements {
  return { dtype, kind: kind === 'text' ? undefined : kind };
}

/** The labels that a write may touch. Nothing stands for any. */
function writtenLabels({ receiver, key }: StoreUse): readonly string[] | undefined {
  const table = frameBehind(receiver, 'loc', 'at', 'iloc', 'iat') ?? receiver;
  const name = table.fact(SERIES)?.name;
  if (typeof name === 'string') return [name];
  const schema = table.fact(SCHEMA);
  return listedLabels(rowsAndColumns(key!)[1]) ?? (schema?.open ? undefined : schema?.columns);
}

export function forgetSharedValues(use: StoreUse): void {
  const { receiver, key, value } = use;
  const isInPlace =
    receiver.type.kind === 'instance' && /Indexer|^Series$/.test(receiver.type.cls.name);
  if (!key || !value || !isInPlace || isVersion3(use)) return;
  const labels = writtenLabels(use);
  const isWritten = (label: string | null | undefined): boolean =>
    !labels || typeof label !== 'string' || labels.includes(label);
  for (const variable of use.variables()) {
    const schema = variable.fact(SCHEMA);
    const series = variable.fact(SERIES);
    if (schema?.columns.some(isWritten)) {
      const after = mapElements(schema, (own, label) => (isWritten(label) ? afterWrite(own) : own));
      use.change(variable, SCHEMA, after);
    } else if (series && isWritten(series.name))
      use.change(variable, SERIES, { ...series, elements: afterWrite(series.elements) });
  }
}
