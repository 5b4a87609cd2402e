/** A Parquet file's columns and length, from its footer alone. */
import type { FileMetaData, SchemaElement } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { MAX_WHOLE_DATA_BYTES } from '../../base/limits';
import type { ByteFile } from '../bytes';
import { readingsIn, type Reading } from './arrowSchema';
import { viewOf } from './parts';

export type StoredType =
  'boolean' | 'integer' | 'real' | 'text' | 'category' | 'date' | 'timestamp' | 'duration';

export interface ParquetColumn {
  readonly name: string;
  /** Absent for lists, records, decimals and the like. */
  readonly type: StoredType | undefined;
  /** For numbers: such as `uint8` or `float32`. */
  readonly sized: string | undefined;
  readonly nulls: number | undefined;
}

export interface ParquetTable {
  readonly columns: readonly ParquetColumn[];
  readonly length: number;
  /** What the writer has noted, by key. */
  readonly notes: ReadonlyMap<string, string | undefined>;
}

/** The footer's length, and `PAR1`. */
const TRAILER_BYTES = 8;

export function readParquet(file: ByteFile): ParquetTable | undefined {
  const { size } = file;
  if (size < TRAILER_BYTES) return undefined;
  const trailer = file.read(size - TRAILER_BYTES, size);
  const length = viewOf(trailer).getUint32(0, true) + TRAILER_BYTES;
  const isParquet = String.fromCharCode(...trailer.subarray(4)) === 'PAR1';
  if (!isParquet || length > Math.min(size, MAX_WHOLE_DATA_BYTES)) return undefined;
  const footer = file.read(size - length, size);
  try {
    return tableOf(parquetMetadata(new Uint8Array(footer).buffer, { geoparquet: false }));
  } catch {
    // hyparquet checks little, so a damaged footer may fail there or in any use of its result.
    return undefined;
  }
}

function tableOf(metadata: FileMetaData): ParquetTable | undefined {
  const notes = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
  const arrow = notes.get('ARROW:schema');
  const readings = arrow === undefined ? undefined : (readingsIn(arrow) ?? []);
  const nulls = nullCounts(metadata);
  const columns = parquetSchema(metadata).children.map(({ element, children }, i) => {
    const isFlat = !children.length && element.repetition_type !== 'REPEATED';
    const type = isFlat ? typeOf(element, readings ? readings[i] : 'plain') : undefined;
    const count = element.repetition_type === 'REQUIRED' ? 0 : nulls.get(element.name);
    return {
      name: element.name,
      type,
      sized: sizeOf(type, element),
      nulls: isFlat && count! >= 0 ? count : undefined
    };
  });
  const length = Number(metadata.num_rows);
  const isSound = length >= 0 && columns.every(({ name }) => typeof name === 'string');
  return isSound ? { columns, length, notes } : undefined;
}

/** `NaN` where some group of rows does not say. */
function nullCounts({ row_groups }: FileMetaData): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { meta_data: chunk } of row_groups.flatMap(({ columns }) => columns)) {
    if (chunk?.path_in_schema.length !== 1) continue;
    const [name] = chunk.path_in_schema;
    counts.set(name, (counts.get(name) ?? 0) + Number(chunk.statistics?.null_count));
  }
  return counts;
}

function sizeOf(type: StoredType | undefined, element: SchemaElement): string | undefined {
  const { logical_type: logical, converted_type: converted } = element;
  if (type === 'real') return element.type === 'FLOAT' ? 'float32' : 'float64';
  if (type !== 'integer') return undefined;
  if (logical?.type === 'INTEGER') return `${logical.isSigned ? 'int' : 'uint'}${logical.bitWidth}`;
  return (converted ?? element.type)?.replace('_', '').toLowerCase();
}

function typeOf(element: SchemaElement, reading: Reading | undefined): StoredType | undefined {
  const meaning = element.logical_type?.type ?? element.converted_type ?? element.type ?? '';
  const isText = meaning === 'STRING' || meaning === 'UTF8';
  if (reading === 'dictionary') return isText ? 'category' : undefined;
  if (reading !== 'plain') return reading === 'duration' ? reading : undefined;
  if (isText) return 'text';
  if (/^TIMESTAMP|^INT96$/.test(meaning)) return 'timestamp';
  if (/^U?INT/.test(meaning) && meaning !== 'INTERVAL') return 'integer';
  if (meaning === 'FLOAT' || meaning === 'DOUBLE') return 'real';
  return meaning === 'BOOLEAN' ? 'boolean' : meaning === 'DATE' ? 'date' : undefined;
}
