import { isMarkdown } from '../base/fileKinds';
import { marimoCells } from './marimoCells';
import { markdownNotebook } from './markdownCells';
import { scriptCells } from './scriptCells';
import type { TextNotebook } from './textNotebook';

/** The notebook that a text file holds. Nothing for a module or plain Markdown. Lines end in `\n`. */
export function readTextNotebook(path: string, text: string): TextNotebook | undefined {
  if (isMarkdown(path)) return markdownNotebook(path, text);
  const cells = /\.pyi$/i.test(path) ? undefined : (marimoCells(text) ?? scriptCells(text));
  return cells && { cells };
}
