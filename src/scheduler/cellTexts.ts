/** Quick looks at the cells' text, for which no parse is needed. */
import { isSettingsComment } from '../config/settings';
import type { CellInput } from '../program/api';
import type { Comment } from '../syntax/ast';

/** A guess at what the cells import. It is only a hint of what to fetch. */
export function importedModules(cells: Iterable<CellInput>): string[] {
  const modules = new Set<string>();
  for (const { text } of cells) {
    const imports = text.matchAll(/^[ \t]*(?:from +([\w.]+) +)?import +(\([^)]*|[^#\n]*)/gm);
    for (const [, from, names] of imports) {
      for (const [, name] of names.matchAll(/(?:^|[(,])\s*([\w.]+)/g)) {
        modules.add(from ? `${from}.${name}` : name);
      }
    }
  }
  return [...modules];
}

export function settingsComments(text: string): Comment[] {
  return [...text.matchAll(/^[ \t]*#.*/gm)]
    .map(({ 0: line, index }) => ({ text: line.trim(), start: index, end: index + line.length }))
    .filter(comment => isSettingsComment(comment.text));
}
