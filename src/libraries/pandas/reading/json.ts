/** `read_json`. */
import type { ByteFile } from '../../../data/bytes';
import type { Formats } from '../../../data/dataFiles';
import type { Json, StoredType, TextOptions } from '../../../data/formats';
import {
  areRecords,
  textOrRefusal,
  valuesByKey,
  type FileTable,
  type Reading
} from '../../shared/fileTables';
import { kindOfText } from './cells';

export interface JsonOptions extends TextOptions {
  readonly lines: boolean;
  readonly orient: 'records' | 'columns' | undefined;
}

/** Columns of these names are tried as dates. */
const DATE_NAME = /_at$|_time$|^timestamp|^(?:modified|date|datetime)$/i;
/** The labels are turned into numbers or dates if all of them can be. This one cannot. */
const PLAIN_LABEL =
  /^(?!(?:nan|nat|inf|infinity|now|today|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))\p{L}/iu;

export function readJson(file: ByteFile, formats: Formats, options: JsonOptions): Reading {
  const text = textOrRefusal(file, formats, options);
  if (!text || !('text' in text)) return text;
  const json = formats.parseJson(text);
  if (!json?.values.length) return undefined;
  const { values, isOnePerLine, isWhole } = json;
  const [top] = values;
  if (options.lines) {
    const isIndented =
      values.length === 1 &&
      !isOnePerLine &&
      /^\s*[[{]\s*\n/.test(text.text) &&
      text.text.split('\n').length > 3;
    if (isIndented && isWhole)
      return {
        refusal: 'holds one JSON value over many lines; it may need lines=False',
        raises: 'ValueError'
      };
    return isOnePerLine && options.orient !== 'columns' ? fromRecords(values, isWhole) : undefined;
  }
  if (values.length > 1)
    return {
      refusal: 'holds more than one JSON value; it may need lines=True',
      raises: 'ValueError'
    };
  if (top.kind === 'array') return fromRecords(top.items, isWhole);
  if (top.kind !== 'object' || options.orient === 'records' || !top.entries.size) return undefined;
  const isScalar = ({ kind }: Json): boolean => kind !== 'object' && kind !== 'array';
  if (isWhole && [...top.entries.values()].every(isScalar))
    return {
      refusal: 'holds a single record; it may need typ="series" or lines=True',
      raises: 'ValueError'
    };
  return labelled({ columns: [...top.entries.keys()].map(label => ({ label })), isOpen: !isWhole });
}

function labelled(table: FileTable): FileTable | undefined {
  const isPlain = table.columns.some(({ label }) => PLAIN_LABEL.test(String(label)));
  return isPlain ? { ...table, indexNames: [] } : undefined;
}

function fromRecords(records: readonly Json[], isWhole: boolean): FileTable | undefined {
  if (!areRecords(records)) return undefined;
  const columns = [...valuesByKey(records)].map(([label, values]) => {
    const type = DATE_NAME.test(label) ? undefined : typeOf(values, values.length < records.length);
    return {
      label,
      type: isWhole || type === 'text' ? type : undefined,
      hasWords: type === 'text' || undefined
    };
  });
  return labelled({ columns, isOpen: !isWhole, length: isWhole ? records.length : undefined });
}

/** pandas turns texts into numbers, and whole numbers into integers, wherever it can. */
function typeOf(values: readonly Json[], hasMissing: boolean): StoredType | undefined {
  if (!values.length) return undefined;
  if (values.every(({ kind }) => kind === 'boolean')) return hasMissing ? undefined : 'boolean';
  const texts = values.flatMap(value => (value.kind === 'text' ? value.text : []));
  if (texts.length === values.length)
    return texts.some(text => text.trim() && kindOfText(text) === 'text') ? 'text' : undefined;
  const numbers = values.map(value =>
    value.kind === 'integer' || value.kind === 'real' ? Number(value.text) : NaN
  );
  if (!numbers.every(number => Math.abs(number) < 1e15)) return undefined;
  return hasMissing || !numbers.every(Number.isInteger) ? 'real' : 'integer';
}
