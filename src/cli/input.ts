/** Turns a file's text into the cells that the checker takes. */
import { isRecord } from '../base/json';
import { METADATA_KEY, readChoices, type NotebookChoices } from '../base/metadata';
import { damageOfText, readNotebook } from '../modules/notebookFile';
import { Refusal } from './refusal';
import { scriptCells } from './scriptCells';

export interface InputCell {
  readonly text: string;
  readonly silent?: boolean;
  /** In an `.ipynb` file, its place among all cells, from 1. */
  readonly number?: number;
  /** In a script, its lines as they were saved and the number of the first. */
  readonly saved?: { readonly firstLine: number; readonly lines: readonly string[] };
}

export interface SkipNote {
  readonly cell?: number;
  readonly line?: number;
  readonly message: string;
}

export interface Input {
  readonly kind: 'notebook' | 'module';
  readonly cells: readonly InputCell[];
  readonly choices: NotebookChoices;
  readonly notes: readonly SkipNote[];
  /** The kernelspec that a notebook was saved with. */
  readonly kernelName?: string;
  /** Why the whole file is left alone. */
  readonly skipped?: string;
}

/** Throws a `Refusal` for a damaged file. */
export function readInput(path: string, text: string): Input {
  return /\.ipynb$/i.test(path) ? notebookInput(text) : scriptInput(path, text);
}

function notebookInput(text: string): Input {
  const notebook = readNotebook(text);
  if ('cause' in notebook) throw new Refusal(notebook.message);
  const choices = readChoices(notebook.metadata[METADATA_KEY]);
  const cells: InputCell[] = [];
  const notes: SkipNote[] = [];
  if (notebook.foreignLanguage) {
    const skipped = `the notebook is in ${notebook.foreignLanguage}, not Python`;
    return { kind: 'notebook', cells, choices, notes, skipped };
  }
  notebook.cells.forEach(({ kind, text, silent, foreignLanguage }, at) => {
    if (foreignLanguage) notes.push({ cell: at + 1, message: foreignCell(foreignLanguage) });
    else if (kind === 'code') cells.push({ text, silent, number: at + 1 });
  });
  const { kernelspec } = notebook.metadata;
  const name = isRecord(kernelspec) ? kernelspec.name : undefined;
  const kernelName = typeof name === 'string' ? name : undefined;
  return { kind: 'notebook', cells, choices, notes, kernelName };
}

function scriptInput(path: string, saved: string): Input {
  const text = saved.replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new Refusal('the file holds null bytes, so it is not Python text');
  const damage = damageOfText(text);
  if (damage) throw new Refusal(damage.message);
  const cells = /\.py$/i.test(path) ? scriptCells(text) : undefined;
  if (!cells) return { kind: 'module', cells: [{ text }], choices: {}, notes: [] };
  const notes = cells.flatMap(({ saved, language }) =>
    language ? [{ line: saved.firstLine, message: foreignCell(language) }] : []
  );
  return { kind: 'notebook', cells: cells.filter(cell => !cell.language), choices: {}, notes };
}

function foreignCell(language: string): string {
  return `Skipped: the cell is in ${language}, not Python`;
}
