/** The arguments of pandas' readers, as plain data. */
import type { Compression } from '../../../data/formats';
import type { Value } from '../../../models/value';
import type { Label } from '../../shared/fileTables';
import {
  character,
  choice,
  count,
  effects,
  label,
  listOf,
  text,
  truth,
  type Convert,
  type ReaderArguments
} from '../../shared/readerArguments';
import type { CsvOptions } from './csv';
import type { ExcelOptions } from './excel';
import type { JsonOptions } from './json';
import type { GivenType, Layout } from './layout';

export const TABLE_EFFECTS = effects({
  nothing: 'low_memory memory_map cache_dates float_precision infer_datetime_format verbose',
  types: `dtype converters true_values false_values na_values keep_default_na na_filter thousands decimal
    dtype_backend dayfirst date_format date_parser`,
  rows: 'nrows skipfooter on_bad_lines'
});

export const JSON_EFFECTS = effects({
  nothing: 'precise_float date_unit',
  types: 'dtype convert_dates keep_default_dates dtype_backend'
});

const isList = (value: Value): boolean => value.isA('builtins.list') || value.isA('builtins.tuple');
const labels: Convert<Label[]> = value =>
  value.constant === undefined ? listOf(label)(value) : undefined;

/** Nothing where the name asks for a method that we cannot unpack. */
export function compressionOf(args: ReaderArguments, path: string): Compression | undefined {
  const given = args.take('compression', value =>
    value.constant === null ? 'none' : choice('infer', 'gzip', 'zip')(value)
  );
  if (given && given !== 'infer') return given;
  if (/\.(?:tar(?:\.\w+)?|bz2|xz|zst)$/i.test(path)) return undefined;
  return /\.gz$/i.test(path) ? 'gzip' : /\.zip$/i.test(path) ? 'zip' : 'none';
}

function typeNamed({ text, type }: Value): GivenType {
  const name =
    text ?? (type.kind === 'class' && type.of.kind === 'instance' ? type.of.cls.name : '');
  const sized = /\d/.test(name) ? name : undefined;
  if (/^(?:int|u?int(?:8|16|32|64))$/.test(name)) return { type: 'integer', sized };
  if (/^float(?:32|64)?$/.test(name)) return { type: 'real', sized };
  return { type: name === 'str' ? 'text' : name === 'category' ? name : undefined };
}

const dtypes: Convert<Layout['dtypes']> = value => {
  if (value.constant === null) return [];
  const entries = value.entries?.map(([key, type]) => [label(key), typeNamed(type)] as const);
  if (!entries) return [[null, typeNamed(value)]];
  return entries.every((entry): entry is [Label, GivenType] => entry[0] !== undefined)
    ? entries
    : undefined;
};

function layoutOf(
  args: ReaderArguments,
  usecols: Convert<Label[]>,
  defaultHeader: (hasNames: boolean) => number | null
): Layout {
  const names = args.take('names', labels);
  const header = args.take('header', value =>
    value.constant === null ? null : value.text === 'infer' ? defaultHeader(!!names) : count(value)
  );
  const filtersNa = args.take('na_filter', truth) ?? true;
  const naValues = args.take(
    'na_values',
    listOf(({ constant }) => (typeof constant === 'boolean' ? undefined : (constant ?? undefined)))
  );
  return {
    names,
    header: header === undefined ? defaultHeader(!!names) : header,
    usecols: args.take('usecols', value => {
      const used = usecols(value);
      return used?.length && used.every(each => typeof each === typeof used[0]) ? used : undefined;
    }),
    indexCol: args.take<Label[] | false>('index_col', value =>
      value.constant === false ? false : listOf(label)(value)
    ),
    nrows: args.take('nrows', value => count(value) || undefined),
    // `True` concerns only the index.
    parseDates:
      args.take('parse_dates', value => (truth(value) === undefined ? labels(value) : [])) ?? [],
    dtypes: args.take('dtype', dtypes) ?? [],
    naValues: (filtersNa && naValues) || [],
    keepsDefaultNa: (args.take('keep_default_na', truth) ?? true) && filtersNa,
    thousands: args.take('thousands', character),
    decimal: args.take('decimal', character)
  };
}

function skiprowsOf(args: ReaderArguments): CsvOptions['skiprows'] {
  const isMany = (value: Value): boolean => isList(value) || value.isA('builtins.range');
  return (
    args.take<number | number[]>('skiprows', value =>
      isMany(value) ? listOf(count)(value) : count(value)
    ) ?? 0
  );
}

export function csvOptions(
  args: ReaderArguments,
  compression: Compression,
  defaultSeparator: string
): CsvOptions | undefined {
  const separatorOf: Convert<string> = value =>
    value.text === '\\s+' ? value.text : character(value);
  // `sep=None` asks pandas to guess.
  if (args.value('sep')?.constant === null && !args.value('delimiter')?.text) return undefined;
  const [delimiter, sep] = ['delimiter', 'sep'].map(name => args.take(name, separatorOf));
  const separator = args.take('delim_whitespace', truth)
    ? '\\s+'
    : (delimiter ?? sep ?? defaultSeparator);
  const isPython =
    args.take('engine', choice('c', 'python')) === 'python' ||
    args.value('skipfooter') !== undefined;
  const layout = layoutOf(args, labels, hasNames => (hasNames ? null : 0));
  const isLazy = ['nrows', 'chunksize', 'iterator', 'on_bad_lines'].some(name => args.value(name));
  return {
    ...layout,
    compression,
    separator: separator === '\\s+' ? undefined : separator,
    encoding: args.take('encoding', text) ?? 'utf-8',
    quote: args.take('quotechar', character) ?? '"',
    escape: args.take('escapechar', character),
    comment: args.take('comment', character),
    skipsInitialSpace: args.take('skipinitialspace', truth),
    keepsBlankLines: args.take('skip_blank_lines', truth) === false,
    skiprows: skiprowsOf(args),
    isPython,
    isStrict: !isLazy && !isPython
  };
}

/** `"A:C,E"` as positions. */
function lettered(ranges: string): number[] | undefined {
  const place = (letters: string): number =>
    [...letters].reduce((n, c) => n * 26 + c.charCodeAt(0) - 64, 0) - 1;
  const parts = ranges
    .toUpperCase()
    .split(',')
    .map(part => /^ *([A-Z]{1,2})(?::([A-Z]{1,2}))? *$/.exec(part));
  if (!parts.every(part => part !== null)) return undefined;
  return parts.flatMap(([, first, last = first]) =>
    Array.from({ length: Math.max(0, place(last) - place(first) + 1) }, (_, i) => place(first) + i)
  );
}

export function excelOptions(args: ReaderArguments): ExcelOptions {
  args.take('engine', choice('openpyxl'));
  const usecols: Convert<Label[]> = value =>
    value.text === undefined ? labels(value) : lettered(value.text);
  return {
    ...layoutOf(args, usecols, () => 0),
    sheet: args.take('sheet_name', label) ?? 0,
    skiprows: skiprowsOf(args)
  };
}

export function jsonOptions(args: ReaderArguments, compression: Compression): JsonOptions {
  args.take('typ', choice('frame'));
  return {
    compression,
    encoding: args.take('encoding', text) ?? 'utf-8',
    lines: args.take('lines', truth) ?? false,
    orient: args.take('orient', choice('records', 'columns'))
  };
}
