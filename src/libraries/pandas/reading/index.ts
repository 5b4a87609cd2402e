/** What pandas' `read_*` functions make of a file, and what `to_csv` puts into one. */
import { pathIn } from '../../../models/disk';
import { byName, type CallUse } from '../../../models/model';
import { numberType, schemaOfFile, type Spelling } from '../../shared/fileSchemas';
import type { FileTable } from '../../shared/fileTables';
import {
  character,
  choice,
  effects,
  listOf,
  ReaderArguments,
  text,
  truth
} from '../../shared/readerArguments';
import { findFile, readTable, type Source } from '../../shared/reading';
import type { Schema } from '../../shared/schema';
import { readCsv } from './csv';
import { readExcel } from './excel';
import { readJson } from './json';
import {
  compressionOf,
  csvOptions,
  excelOptions,
  JSON_EFFECTS,
  jsonOptions,
  TABLE_EFFECTS
} from './options';
import { readParquet } from './parquet';

type Read = (call: CallUse, source: Source) => FileTable | undefined;

/** The name of each reader's first parameter. */
const PATH_PARAMETERS = byName({
  'read_csv read_table read_fwf read_pickle read_stata read_sas': 'filepath_or_buffer',
  read_excel: 'io',
  ExcelFile: 'path_or_buffer',
  'read_json read_hdf': 'path_or_buf',
  'read_parquet read_feather read_orc read_spss': 'path'
});

const delimited =
  (separator: string): Read =>
  (call, source) => {
    const args = new ReaderArguments(call, ['filepath_or_buffer'], TABLE_EFFECTS);
    const compression = compressionOf(args, source.path);
    const options = compression && csvOptions(args, compression, separator);
    return options && readTable(call, source, args, readCsv, options);
  };

const READERS = byName<Read>({
  read_csv: delimited(','),
  read_table: delimited('\t'),
  read_excel(call, source) {
    const args = new ReaderArguments(call, ['io', 'sheet_name'], TABLE_EFFECTS);
    // With `None` it gives a dictionary of all the sheets.
    return args.value('sheet_name')?.constant === null
      ? undefined
      : readTable(call, source, args, readExcel, excelOptions(args));
  },
  read_json(call, source) {
    const args = new ReaderArguments(call, ['path_or_buf'], JSON_EFFECTS);
    const compression = compressionOf(args, source.path);
    return compression && readTable(call, source, args, readJson, jsonOptions(args, compression));
  },
  read_parquet(call, source) {
    const args = new ReaderArguments(
      call,
      ['path', 'engine', 'columns'],
      effects({ types: 'dtype_backend', rows: 'filters' })
    );
    args.take('engine', choice('auto', 'pyarrow'));
    return readTable(call, source, args, readParquet, args.take('columns', listOf(text)));
  }
});

/** That of texts and of dates depends on the version. */
const spelling: Spelling = column =>
  numberType(column) ??
  (column.type === 'boolean' ? 'bool' : column.type === 'category' ? 'category' : undefined);

export function schemaRead(call: CallUse): Schema | undefined {
  const parameter =
    call.receiver || call.argument('filesystem') ? undefined : PATH_PARAMETERS.get(call.name);
  const value = parameter === undefined ? undefined : call.argument(parameter, 0);
  // pandas 2 takes a text that names no file for the JSON itself.
  if (call.name === 'read_json' && /^\s*[[{"\d]/.test(value?.text ?? '')) return undefined;
  const source = findFile(call, value);
  return schemaOfFile(source && READERS.get(call.name)?.(call, source), spelling);
}

/** Notes the header that `to_csv` writes, so that a later cell may read it back. */
export function noteCsv(call: CallUse, { columns, indexNames, open, uncertain }: Schema): void {
  if (open || uncertain) return;
  const args = new ReaderArguments(
    call,
    ['path_or_buf'],
    effects({ nothing: 'na_rep float_format date_format decimal' })
  );
  const path = pathIn(args.value('path_or_buf'));
  const separator = args.take('sep', character) ?? ',';
  const index =
    args.take('index', truth) === false ? [] : indexNames?.length === 0 ? [''] : indexNames;
  args.take('encoding', choice('utf-8', 'utf8'));
  args.take('header', value => truth(value) || undefined);
  const names = index && [...index, ...columns];
  const isPlain =
    names?.length && names.every(name => !/["\r\n]/.test(name) && !name.includes(separator));
  if (!isPlain || !path || !/\.(?:csv|tsv|txt)$/i.test(path) || args.mayChange('all')) return;
  call.disk?.note(path, { text: `${names.join(separator)}\n`, isOutline: true });
}
