/** What every reader does: find the file, warn if it is missing, and say why reading it would fail. */
import { basename } from '../../base/paths';
import { pythonText } from '../../base/pythonText';
import type { ByteFile } from '../../data/bytes';
import type { Formats } from '../../data/dataFiles';
import { pathIn } from '../../models/disk';
import type { CallUse } from '../../models/model';
import type { Value } from '../../models/value';
import { remarkOn } from './fileSchemas';
import type { FileTable, Lack, Reading, Refusal } from './fileTables';
import { checkChoice, partsOf } from './labels';
import { reportMissing } from './missingFiles';
import type { ReaderArguments } from './readerArguments';

/** A file that is there, or that the notebook has written. */
export interface Source {
  readonly path: string;
  /** Where the code names it. */
  readonly value: Value;
}

/** `options` are plain data, and with the function they decide the result. */
export type Reader<Options, T> = (file: ByteFile, formats: Formats, options: Options) => Reading<T>;

/** Warns if the file is certainly missing. `endings` are those that the reader also tries. */
export function findFile(
  call: CallUse,
  value: Value | undefined,
  endings: readonly string[] = []
): Source | undefined {
  const written = pathIn(value);
  const disk = written === undefined ? undefined : call.disk;
  const path = disk?.locate(written);
  if (!disk || !value || path === undefined) return undefined;
  const isMissing = (each: string): boolean =>
    disk.fateOf(each) === 'nothing' && disk.files.kindOf(each) === 'absent';
  if (!['', ...endings].every(ending => isMissing(path + ending))) return { path, value };
  reportMissing(call, disk, value);
  return undefined;
}

const readerNames = new Map<unknown, number>();

export function readFile<Options, T extends object>(
  call: CallUse,
  source: Source,
  reader: Reader<Options, T>,
  options: Options
): T | undefined {
  const { disk } = call;
  const fate = disk?.fateOf(source.path);
  if (!disk || fate === 'changed') return undefined;
  const work = (file: ByteFile, formats: Formats): Reading<T> => reader(file, formats, options);
  if (!readerNames.has(reader)) readerNames.set(reader, readerNames.size);
  const reading =
    typeof fate === 'object'
      ? disk.files.deriveFromText(fate.text, work)
      : disk.files.derive(source.path, JSON.stringify([readerNames.get(reader), options]), work);
  if (reading && 'lacking' in reading) reportLack(call, source, reading);
  else if (reading && 'refusal' in reading) reportRefusal(call, source, reading);
  else return reading;
  return undefined;
}

export function readTable<Options>(
  call: CallUse,
  source: Source | undefined,
  args: ReaderArguments,
  reader: Reader<Options, FileTable>,
  options: Options
): FileTable | undefined {
  if (!source || args.mayChange('all')) return undefined;
  const table = readFile(call, source, reader, options);
  if (!table) return undefined;
  const fate = call.disk?.fateOf(source.path);
  const isOutline = typeof fate === 'object' && fate.isOutline;
  const known = isOutline
    ? { ...table, columns: table.columns.map(({ label }) => ({ label })), length: undefined }
    : args.settled(table);
  return { ...known, file: basename(source.path) };
}

function reportRefusal(call: CallUse, { path, value }: Source, { refusal, raises }: Refusal): void {
  call.report(value.span, {
    code: 'file-format',
    message: `${pythonText(basename(path))} ${refusal}`,
    raises
  });
}

function reportLack(call: CallUse, { path }: Source, { argument, lacking, present }: Lack): void {
  const given = call.argument(argument, argument === 'sheet_name' ? 1 : undefined);
  const span = (partsOf(given)?.find(({ constant }) => constant === lacking) ?? given ?? call).span;
  checkChoice(call, span, String(lacking), {
    lacks: `${pythonText(basename(path))} has no ${argument === 'sheet_name' ? 'sheet' : 'column'}`,
    choices: present.columns.map(({ label }) => String(label)),
    remark: remarkOn(present, basename(path))
  });
}
