/** Reads the text of an `.ipynb` file, of nbformat 3 or 4, however it was saved. */
import { isRecord } from '../base/json';
import { foreignCellLanguage, foreignNotebookLanguage, isSilentCell } from '../base/metadata';

export interface NotebookCell {
  readonly kind: 'code' | 'other';
  /** With `\n` for every line break, as an editor shows it. */
  readonly text: string;
  readonly silent: boolean;
  /** The language of a code cell that is not Python. */
  readonly foreignLanguage?: string;
}

export interface Notebook {
  /** All cells, of every kind. */
  readonly cells: readonly NotebookCell[];
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The language of a notebook that is not Python. */
  readonly foreignLanguage?: string;
}

export interface Damage {
  readonly cause:
    'empty' | 'lfs-pointer' | 'merge-conflict' | 'truncated' | 'not-json' | 'not-a-notebook';
  readonly message: string;
}

export function readNotebook(saved: string): Notebook | Damage {
  const text = saved.replace(/^\uFEFF/, '');
  let data: unknown;
  try {
    data = parsePythonJson(text);
  } catch (error) {
    return damageOfText(text) ?? damageOfJson(text, String(error));
  }
  const stored = isRecord(data) ? storedCells(data) : undefined;
  if (!isRecord(data) || !stored) return notANotebook('it is JSON, but has no list of cells');

  const metadata = isRecord(data.metadata) ? data.metadata : {};
  const cells: NotebookCell[] = [];
  for (const cell of stored) {
    const where = `cell ${cells.length + 1}`;
    if (!isRecord(cell) || typeof cell.cell_type !== 'string') {
      return notANotebook(`${where} has no "cell_type"`);
    }
    if (cell.cell_type !== 'code') {
      cells.push({ kind: 'other', text: '', silent: false });
      continue;
    }
    const lines = [cell.source ?? cell.input ?? ''].flat();
    if (!lines.every(line => typeof line === 'string')) {
      return notANotebook(`the source of ${where} is not text`);
    }
    const text = lines.join('').replace(/\r\n?/g, '\n');
    // nbformat 3 has the language beside the metadata.
    const about = { language: cell.language, ...(isRecord(cell.metadata) && cell.metadata) };
    const foreignLanguage = foreignCellLanguage(text, about, metadata);
    cells.push({ kind: 'code', text, silent: isSilentCell(about), foreignLanguage });
  }
  return { cells, metadata, foreignLanguage: foreignNotebookLanguage(metadata) };
}

/** The text of each Python cell, or nothing for a file that is not a Python notebook. */
export function codeCellsOf(text: string): string[] | undefined {
  const notebook = readNotebook(text);
  if ('cause' in notebook || notebook.foreignLanguage) return undefined;
  return notebook.cells
    .filter(cell => cell.kind === 'code' && !cell.foreignLanguage)
    .map(cell => cell.text);
}

/** What git may leave in place of a file of any kind. */
export function damageOfText(text: string): Damage | undefined {
  if (text.startsWith('version https://git-lfs.github.com/spec/')) {
    const message = 'the file is a Git LFS pointer; run "git lfs pull" to fetch its content';
    return { cause: 'lfs-pointer', message };
  }
  const marker = text.search(/^<{7}(?: |\r?$)/m);
  if (marker < 0 || !/^>{7}(?: |\r?$)/m.test(text)) return undefined;
  const message = `the file has merge-conflict markers, from line ${lineAt(text, marker)}`;
  return { cause: 'merge-conflict', message };
}

/** Python writes `NaN` and `Infinity` into outputs, and Jupyter reads them back. */
function parsePythonJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) throw error;
    let inString = false;
    const standard = text.replace(/\\.|"|NaN|Infinity/g, token => {
      if (token === '"') inString = !inString;
      // Of the same length, so that a later error keeps its position.
      return inString || !/^[NI]/.test(token) ? token : '0'.padEnd(token.length);
    });
    return JSON.parse(standard);
  }
}

function storedCells({ cells, worksheets }: Record<string, unknown>): unknown[] | undefined {
  if (Array.isArray(cells)) return cells;
  if (!Array.isArray(worksheets)) return undefined;
  const sheets = worksheets.map(sheet => (isRecord(sheet) ? sheet.cells : undefined));
  return sheets.every(Array.isArray) ? sheets.flat() : undefined;
}

function damageOfJson(text: string, error: string): Damage {
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) return { cause: 'empty', message: 'the file is empty' };
  if (first === '<') return notJson('the file is a web page (HTML), not a notebook');
  if (first !== '{') return notJson('the file is not JSON, so it is not a notebook');
  // An interrupted write may leave zeros after what was written.
  let end = text.length;
  while (/[\s\0]/.test(text[end - 1])) end--;
  const position = /position (\d+)/.exec(error)?.[1];
  if (
    /end of (JSON|data)|unterminated/i.test(error) ||
    Number(position) >= end ||
    text[end] === '\0'
  ) {
    return { cause: 'truncated', message: 'the file is truncated: its JSON stops before the end' };
  }
  const where = position === undefined ? '' : ` at line ${lineAt(text, Number(position))}`;
  const reason = error.replace(/^SyntaxError: | in JSON at .*|, (\.\.\.)?"[^]*/g, '');
  return notJson(`the file is not valid JSON${where}: ${reason}`);
}

function notJson(message: string): Damage {
  return { cause: 'not-json', message };
}

function notANotebook(reason: string): Damage {
  return { cause: 'not-a-notebook', message: `the file is not a notebook: ${reason}` };
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
