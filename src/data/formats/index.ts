/**
 * The readers of file formats. Each reads a bounded part of a file, and gives nothing for one that
 * is damaged. Other layers import only types from this folder, and get the code from their host.
 */
export { splitRows } from './delimited';
export { parseJson } from './json';
export { readArrayHeader, readArrayArchive } from './npy';
export { readParquet } from './parquet';
export { readText } from './text';
export { readWorkbook } from './xlsx';

export type { Dialect, Rows } from './delimited';
export type { Json, JsonArray, JsonObject, JsonValues } from './json';
export type { ArrayHeader } from './npy';
export type { ParquetColumn, ParquetTable, StoredType } from './parquet';
export type { Compression, Text, TextOptions } from './text';
export type { Cell, Sheet, Workbook } from './xlsx';
