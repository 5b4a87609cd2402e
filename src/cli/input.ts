/** Turns a file's text into the cells that the checker takes. */
import { isJsonNotebook, isMarkdown } from '../base/fileKinds';
import { kernelNameOf, METADATA_KEY, readChoices, type NotebookChoices } from '../base/metadata';
import { damageOfText, readNotebook } from '../modules/notebookFile';
import { readTextNotebook } from '../notebooks/formats';
import type { Document } from '../program/api';
import { Refusal } from './refusal';

export interface InputCell {
  readonly text: string;
  readonly silent?: boolean;
  /** In an `.ipynb` file, its place among all cells, from 1. */
  readonly number?: number;
}

export interface SkipNote {
  readonly cell?: number;
  readonly line?: number;
  readonly message: string;
}

export interface Input {
  readonly kind: 'notebook' | 'text';
  readonly isModule?: boolean;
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
  return isJsonNotebook(path) ? notebookInput(text) : textInput(path, text);
}

/** The id of a cell is its place in the input. */
export function checkCells(document: Document, { cells }: Input): void {
  document.setCells(cells.map(({ text, silent }, at) => ({ id: String(at), text, silent })));
  while (document.step());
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
  const kernelName = kernelNameOf(notebook.metadata);
  return { kind: 'notebook', cells, choices, notes, kernelName };
}

function textInput(path: string, saved: string): Input {
  const text = saved.replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new Refusal('the file holds null bytes, so it is not Python text');
  const damage = damageOfText(text);
  if (damage) throw new Refusal(damage.message);
  const notebook = readTextNotebook(path, text);
  const input = { kind: 'text', cells: [{ text }], choices: {}, notes: [] } as const;
  if (!notebook) {
    if (!isMarkdown(path)) return { ...input, isModule: true };
    return { ...input, skipped: 'it is plain Markdown, not a notebook' };
  }
  if (isMarkdown(path) && !notebook.cells.some(({ saved, language }) => saved && !language))
    return { ...input, skipped: 'it has no Python cell that is run' };
  const notes = notebook.cells.flatMap(({ saved, language }) =>
    language ? [{ line: saved?.firstLine, message: foreignCell(language) }] : []
  );
  return { ...input, notes, kernelName: notebook.kernelName };
}

function foreignCell(language: string): string {
  return `Skipped: the cell is in ${language}, not Python`;
}
