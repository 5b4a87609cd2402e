/** What polars' `read_*` and `scan_*` functions make of a file. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import { pathIn } from '../../../models/disk';
import { byName, type CallUse } from '../../../models/model';
import { numberType, schemaOfFile, type Spelling } from '../../shared/fileSchemas';
import type { FileTable, Reading } from '../../shared/fileTables';
import {
  character,
  count,
  effects,
  listOf,
  ReaderArguments,
  text,
  truth
} from '../../shared/readerArguments';
import { findFile, readTable, type Reader, type Source } from '../../shared/reading';
import type { Schema } from '../../shared/schema';
import { readCsv } from './csv';
import { readJson } from './json';

const EFFECTS = effects({
  nothing:
    'low_memory rechunk cache n_threads batch_size parallel use_statistics memory_map raise_if_empty',
  types:
    'schema_overrides dtypes null_values infer_schema decimal_comma missing_utf8_is_empty_string',
  rows: 'n_rows ignore_errors truncate_ragged_lines skip_rows_after_header'
});

/** The default of `infer_schema_length`. */
const INFERRED_FROM = 100;

function inferredFrom(args: ReaderArguments): number {
  return (
    args.take('infer_schema_length', value =>
      value.constant === null ? Number.MAX_SAFE_INTEGER : count(value) || undefined
    ) ?? INFERRED_FROM
  );
}

/** Adds `columns=` to a reader. */
function choosing<Options>(
  reader: Reader<Options, FileTable>
): Reader<Options & { readonly columns?: readonly string[] }, FileTable> {
  return (file, formats, options) => {
    const table = reader(file, formats, options);
    const wanted = options.columns;
    if (!wanted || !table || !('columns' in table)) return table;
    const lacking = wanted.find(name => !table.columns.some(({ label }) => label === name));
    if (lacking !== undefined)
      return /^\^|^\*$/.test(lacking)
        ? undefined
        : { argument: 'columns', lacking, present: table };
    const columns = wanted.map(name => table.columns.find(({ label }) => label === name)!);
    // Its versions differ on whether the file or the argument gives the order.
    const isInOrder = table.columns
      .filter(column => columns.includes(column))
      .every((column, at) => column === columns[at]);
    return wanted.length ? { ...table, columns, isUnordered: !isInOrder } : undefined;
  };
}

function readParquet(file: ByteFile, formats: Formats): Reading {
  const table = formats.readParquet(file);
  return (
    table && {
      columns: table.columns.map(({ name, type, sized }) => ({ label: name, type, sized })),
      length: table.length
    }
  );
}

const [CSV, PARQUET] = [choosing(readCsv), choosing<object>(readParquet)];

type Read = (call: CallUse, source: Source, args: ReaderArguments) => FileTable | undefined;

const READERS = byName<Read>({
  'read_csv scan_csv'(call, source, args) {
    const newColumns = args.take('new_columns', listOf(text));
    return readTable(call, source, args, CSV, {
      newColumns,
      columns: newColumns ? undefined : args.take('columns', listOf(text)),
      separator: args.take('separator', character) ?? ',',
      quote:
        args.take('quote_char', value => (value.constant === null ? '' : character(value))) ?? '"',
      encoding: args.take('encoding', text) ?? 'utf-8',
      hasHeader: args.take('has_header', truth) ?? true,
      skipRows: args.take('skip_rows', count) ?? 0,
      nullValues: args.take('null_values', listOf(text)) ?? [],
      triesDates: args.take('try_parse_dates', truth) ?? false,
      inferredFrom: inferredFrom(args)
    });
  },
  'read_json read_ndjson scan_ndjson': (call, source, args) =>
    readTable(call, source, args, readJson, {
      lines: call.name !== 'read_json',
      inferredFrom: inferredFrom(args)
    }),
  'read_parquet scan_parquet': (call, source, args) =>
    // A folder such as `year=2024` adds a column, in some versions.
    source.path.includes('=')
      ? undefined
      : readTable(call, source, args, PARQUET, { columns: args.take('columns', listOf(text)) }),
  'read_ipc scan_ipc read_avro read_excel': () => undefined
});

const DTYPES = byName({ text: 'String', boolean: 'Boolean', date: 'Date' });

const spelling: Spelling = column =>
  numberType(column)?.replace(/^(?:ui|.)/, start => start.toUpperCase()) ??
  DTYPES.get(column.type ?? '');

export function schemaRead(call: CallUse): Schema | undefined {
  const read = call.receiver ? undefined : READERS.get(call.name);
  const value = read && call.argument('source', 0);
  const source = /[*?[]/.test(pathIn(value) ?? '') ? undefined : findFile(call, value);
  const table = source && read?.(call, source, new ReaderArguments(call, ['source'], EFFECTS));
  return schemaOfFile(table && { ...table, indexNames: [] }, spelling);
}
