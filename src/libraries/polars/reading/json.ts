/** `read_json`, `read_ndjson` and `scan_ndjson`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { Json, StoredType } from '../../../data/formats';
import { areRecords, valuesByKey, type Reading } from '../../shared/fileTables';

export interface JsonOptions {
  readonly lines: boolean;
  /** How many records decide the columns. */
  readonly inferredFrom: number;
}

export function readJson(
  file: ByteFile,
  formats: Formats,
  { lines, inferredFrom }: JsonOptions
): Reading {
  const text = formats.readText(file, { encoding: 'utf-8', compression: 'detect' });
  const json = text && 'text' in text ? formats.parseJson(text) : undefined;
  if (!json || (lines ? !json.isOnePerLine : json.values.length !== 1)) return undefined;
  const [top] = json.values;
  const records = !lines && top.kind === 'array' ? top.items : json.values;
  if (!areRecords(records)) return undefined;
  const values = valuesByKey(records.slice(0, inferredFrom));
  // Its versions differ on a key that first comes in a later record.
  if (values.size !== valuesByKey(records).size || !values.size) return undefined;
  const isSure = json.isWhole || records.length > inferredFrom;
  return {
    columns: [...values].map(([label, each]) => ({
      label,
      type: isSure ? typeOf(each) : undefined
    })),
    isOpen: !isSure,
    isUnordered: records.some(
      ({ entries }) => [...entries.keys()].join() !== [...values.keys()].join()
    ),
    length: json.isWhole ? records.length : undefined
  };
}

function typeOf(values: readonly Json[]): StoredType | undefined {
  if (values.some(value => value.kind === 'integer' && value.text.length > 18)) return undefined;
  const kinds = [...new Set(values.map(({ kind }) => kind))].sort().join();
  if (kinds === 'integer,real') return 'real';
  return kinds === 'text' || kinds === 'integer' || kinds === 'real' || kinds === 'boolean'
    ? kinds
    : undefined;
}
