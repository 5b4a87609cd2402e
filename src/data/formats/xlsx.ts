/** The cells of an Excel workbook. The readers on npm all need the whole file, however large. */
import { MAX_SHEET_CELLS, MAX_UNPACKED_XML_BYTES } from '../../base/limits';
import { joinPath } from '../../base/paths';
import type { ByteFile } from '../bytes';
import type { Part } from './parts';
import { visitXml } from './xml';
import { membersOf } from './zip';

/** `other` is a time of day, a span of time, or a text that lies beyond the sample. */
export type Cell =
  string | number | boolean | { readonly kind: 'date' | 'error' | 'other' } | undefined;

export interface Sheet {
  /** From the cell A1 on. Neither a row nor the sheet ends in empty cells. */
  readonly rows: readonly (readonly Cell[])[];
  readonly isWhole: boolean;
  /** How many columns the sheet says that it uses. */
  readonly statedWidth: number | undefined;
}

export interface Workbook {
  readonly sheetNames: readonly string[];
  sheet(index: number): Sheet | undefined;
}

type Parts = (path: string) => Part | undefined;
type Format = 'number' | 'date' | 'other';

const [DATE, ERROR, OTHER] = (['date', 'error', 'other'] as const).map(kind => ({ kind }));

export function readWorkbook(file: ByteFile): Workbook | undefined {
  const members = membersOf(file);
  const parts: Parts = path => members?.get(path)?.(MAX_UNPACKED_XML_BYTES);
  const links = elementsIn(
    parts('xl/_rels/workbook.xml.rels'),
    'Relationship',
    'Id',
    'Type',
    'Target'
  );
  const listed = elementsIn(parts('xl/workbook.xml'), 'sheet', 'name', 'id');
  if (!links || !listed) return undefined;
  const linked = (type: string, id?: string): string | undefined => {
    const link = links.find(([own, kind]) => kind.endsWith(`/${type}`) && own === (id ?? own));
    return link && joinPath('/xl', link[2]).slice(1);
  };
  // A sheet that is only a chart has no cells.
  const sheets = listed.flatMap(([name, id]) => {
    const path = linked('worksheet', id);
    return path === undefined ? [] : [{ name, path }];
  });
  return {
    sheetNames: sheets.map(({ name }) => name),
    sheet(index) {
      const part = sheets[index] && parts(sheets[index].path);
      const strings = part && sharedStrings(parts(linked('sharedStrings') ?? ''));
      return strings && sheetIn(part, strings, formatsIn(parts(linked('styles') ?? '')));
    }
  };
}

/** Some attributes of each element of one name. */
function elementsIn(part: Part | undefined, element: string, ...names: string[]) {
  const found: string[][] = [];
  const isSound =
    part?.isWhole &&
    visitXml(part, {
      open: (name, attribute) => name === element && found.push(names.map(n => attribute(n) ?? ''))
    });
  return isSound ? found : undefined;
}

/** Joins the runs of a text, without the hints for its pronunciation. */
class RichText {
  private text = '';
  private isHint = false;

  open(name: string): void {
    if (name === 'rPh') this.isHint = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isHint = false;
    else if (name === 't' && !this.isHint) this.text += text;
  }

  take(): Cell {
    const { text } = this;
    this.text = '';
    // Readers differ on Excel's own escapes, such as `_x000D_`.
    return /_x[\dA-F]{4}_/i.test(text) ? OTHER : text || undefined;
  }
}

function sharedStrings(part: Part | undefined): Cell[] | undefined {
  const strings: Cell[] = [];
  const rich = new RichText();
  const isSound =
    !part ||
    visitXml(part, {
      open: name => rich.open(name),
      close: (name, text) => (name === 'si' ? strings.push(rich.take()) : rich.close(name, text))
    });
  return isSound ? strings : undefined;
}

/** By style. Only its format tells a date from a number. */
function formatsIn(part: Part | undefined): Format[] {
  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let section = '';
  if (!part) return ['number'];
  visitXml(part, {
    open(name, attribute) {
      if (name !== 'numFmt' && name !== 'xf' && !/^(numFmts|cell\w*Xfs|dxfs)$/.test(name)) return;
      const id = Number(attribute('numFmtId') ?? 0);
      if (name !== 'xf' && name !== 'numFmt') section = name;
      else if (section === 'cellXfs') formats.push(formatOf(id, codes.get(id)));
      else if (section === 'numFmts') codes.set(id, attribute('formatCode') ?? '');
    }
  });
  return formats;
}

function formatOf(id: number, code: string | undefined): Format {
  if (code === undefined) {
    if ((id >= 14 && id <= 17) || id === 22) return 'date';
    return id < 14 || (id >= 37 && id <= 44) || id === 48 || id === 49 ? 'number' : 'other';
  }
  if (code.length > 255 || /\[[hms]+\]/i.test(code)) return 'other';
  const letters = code.split(';')[0].replace(/"[^"]*"|\[[^\]]*\]|[\\_]./g, '');
  return /[dy]/i.test(letters) ? 'date' : /[hms]/i.test(letters) ? 'other' : 'number';
}

function sheetIn(part: Part, strings: readonly Cell[], formats: readonly Format[]) {
  const rows: Cell[][] = [];
  const rich = new RichText();
  let row: Cell[] = [];
  let [rowIndex, column, cells] = [-1, -1, 0];
  let [type, style, value] = ['', 0, ''];
  let statedWidth: number | undefined;
  const cellOf = (): Cell => {
    if (type === 'inlineStr') return rich.take();
    if (value === '') return undefined;
    if (type === 's') return Number(value) in strings ? strings[Number(value)] : OTHER;
    if (type !== 'n')
      return type === 'str' ? value : type === 'b' ? value === '1' : type === 'e' ? ERROR : OTHER;
    const number = Number(value);
    // Below 1 it is a time of day, and the calendar ends with the year 9999.
    if (formats[style] === 'date') return number >= 1 && number < 2_958_466 ? DATE : OTHER;
    return formats[style] === 'number' && Number.isFinite(number) ? number : OTHER;
  };
  const isSound = visitXml(part, {
    open(name, attribute) {
      if (name === 'c') {
        column = columnOf(attribute('r')) ?? column + 1;
        [type, style, value] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), ''];
      } else if (name === 'row') {
        const stated = Number(attribute('r')) - 1;
        [row, column, rowIndex] = [[], -1, Number.isInteger(stated) ? stated : rowIndex + 1];
      } else if (name === 'dimension') {
        const last = columnOf(attribute('ref')?.split(':')[1]);
        statedWidth = last === undefined ? undefined : last + 1;
      } else rich.open(name);
    },
    close(name, text) {
      if (name === 'v') value = text;
      else if (name === 'c') {
        const cell = cellOf();
        if (cell !== undefined) row[column] = cell;
      } else if (name !== 'row') rich.close(name, text);
      else if (row.length > 0 && rowIndex >= rows.length) {
        cells += row.length + rowIndex - rows.length;
        if (cells > MAX_SHEET_CELLS) return;
        while (rows.length < rowIndex) rows.push([]);
        rows.push(Array.from(row));
      }
    }
  });
  const isWhole = part.isWhole && cells <= MAX_SHEET_CELLS;
  return isSound ? { rows, isWhole, statedWidth } : undefined;
}

/** The index of a cell's column, from a name such as `AB12`. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((n, c) => n * 26 + c.charCodeAt(0) - 64, 0) - 1 : undefined;
}
