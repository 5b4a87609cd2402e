/** Where the files near a module, which import it, have a name. It goes by their text alone. */
import type { QuotedPlace, TextSource } from '../../base/editorAnswers';
import { MAX_SEARCHED_FILES } from '../../base/limits';
import { basename, dirname, joinPath } from '../../base/paths';
import type { Span } from '../../base/span';
import { Unavailable, type FileSystem } from '../../modules/fileSystem';
import { readNotebook } from '../../modules/notebookFile';
import { moduleNameOf } from '../../modules/moduleName';
import { readIfAvailable } from '../../program/library';
import { endOfLine, startOfLine } from '../typing/cursor';
import { wordPattern } from './references';
import { withPlainLineEnds } from './sources';

export function quotePlace(source: TextSource, text: string, { start, end }: Span): QuotedPlace {
  const lineStart = startOfLine(text, start);
  const lineText = text.slice(lineStart, endOfLine(text, start));
  const line = text.slice(0, start).split('\n').length;
  return {
    source,
    start,
    end: Math.min(end, lineStart + lineText.length),
    line,
    lineText,
    lineStart
  };
}

/** Matches a line that imports or runs a module, or a package that it is in. */
export function importOf(moduleName: string): RegExp {
  const names = moduleName.match(/\p{ID_Continue}+/gu) ?? [];
  const module = wordPattern(`(?:${names.join('|')})`).source;
  return new RegExp(`(?:import|from|%run)\\b.*${module}`, 'u');
}

/** The matches of `use`, a global pattern, in the files that import the module at `path`. */
export function usesInImporters(files: FileSystem, path: string, use: RegExp): QuotedPlace[] {
  const imports = importOf(moduleNameOf(files, path).name);
  return neighboursOf(files, path).flatMap(neighbour => {
    const texts = textsOf(files, neighbour);
    if (!texts.some(({ text }) => imports.test(text))) return [];
    return texts.flatMap(({ source, text }) =>
      [...text.matchAll(use)].map(({ 0: word, index }) =>
        quotePlace(source, text, { start: index, end: index + word.length })
      )
    );
  });
}

/** The Python files in the module's folder, in the one that it is imported from, and one level down. */
function neighboursOf(files: FileSystem, path: string): string[] {
  const entries = (folder: string, wanted: 'file' | 'folder'): string[] => {
    try {
      return [...(files.list(folder) ?? [])]
        .filter(([name, kind]) => kind === wanted && !/^\.|^__pycache__$/.test(name))
        .map(([name]) => joinPath(folder, name));
    } catch (error) {
      if (error instanceof Unavailable) return [];
      throw error;
    }
  };
  const homes = [dirname(path), moduleNameOf(files, path).root];
  const folders = new Set([...homes, ...homes.flatMap(home => entries(home, 'folder'))]);
  return [...folders]
    .slice(0, MAX_SEARCHED_FILES)
    .flatMap(folder => entries(folder, 'file'))
    .filter(file => file !== path && /\.(py|ipynb)$/.test(basename(file)))
    .slice(0, MAX_SEARCHED_FILES);
}

function textsOf(files: FileSystem, path: string): { source: TextSource; text: string }[] {
  const saved = readIfAvailable(files, path) ?? '';
  if (!path.endsWith('.ipynb')) return [{ source: { path }, text: withPlainLineEnds(saved) }];
  const notebook = readNotebook(saved);
  const cells = 'cause' in notebook ? [] : notebook.cells;
  return cells.map(({ text }, i) => ({ source: { path, cellNumber: i + 1 }, text }));
}
