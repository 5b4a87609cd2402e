/** The other notebooks and modules of a project, each as a document that can be asked. */
import type { FileCell } from '../../base/editorAnswers';
import { isJsonNotebook, isSource } from '../../base/fileKinds';
import { MAX_SEARCHED_FILES } from '../../base/limits';
import { ancestors, dirname, joinPath, pathWithin } from '../../base/paths';
import { Unavailable, type FileSystem } from '../../modules/fileSystem';
import { readNotebook } from '../../modules/notebookFile';
import type { Document, DocumentSetup, Program } from '../../program/api';
import { readIfAvailable } from '../../program/library';
import { withPlainLineEnds } from './sources';

/** What a host shows of the project around the document that is asked. */
export interface Surroundings {
  readonly program: Program;
  readonly files: FileSystem;
  /** The asked document's, which serves for the files that are not open too. */
  readonly setup: DocumentSetup;
  /** No file outside this folder is looked at. */
  readonly root: string;
  /** The host's documents by path, whose unsaved text counts. */
  readonly open: ReadonlyMap<string, Document>;
}

export interface ProjectFile {
  readonly path: string;
  readonly document: Document;
  /** How a host finds one of the document's cells again. */
  readonly cellOf: (cellId: string) => FileCell;
}

const PROJECT_MARKS = ['pyproject.toml', 'setup.py', '.git'];
const ENVIRONMENT_MARKS = ['pyvenv.cfg', 'conda-meta'];
const SKIPPED_NAME = /^(\..*|__pycache__|node_modules|site-packages)$/;

/** The project's files, those nearest to `start` first. */
export function filesAround(
  { files, root }: Surroundings,
  start: string
): { paths: string[]; isWhole: boolean } {
  const list = (folder: string) => {
    try {
      return files.list(folder);
    } catch (error) {
      if (error instanceof Unavailable) return undefined;
      throw error;
    }
  };
  const above = ancestors(dirname(start)).filter(
    (each, up) => up === 0 || pathWithin(root, each) !== undefined
  );
  const top = above.findIndex(folder => PROJECT_MARKS.some(mark => list(folder)?.has(mark)));
  const paths: string[] = [];
  const seen = new Set<string>();
  for (const home of top < 0 ? above : above.slice(0, top + 1)) {
    const queue = [home];
    for (const folder of queue) {
      if (seen.has(folder)) continue;
      if (Math.max(seen.size, paths.length) >= MAX_SEARCHED_FILES) return { paths, isWhole: false };
      seen.add(folder);
      const entries = list(folder);
      if (!entries || ENVIRONMENT_MARKS.some(mark => entries.has(mark))) continue;
      for (const name of [...entries.keys()].sort()) {
        if (SKIPPED_NAME.test(name)) continue;
        if (entries.get(name) === 'folder') queue.push(joinPath(folder, name));
        else if (isSource(name)) paths.push(joinPath(folder, name));
      }
    }
  }
  return { paths: paths.slice(0, MAX_SEARCHED_FILES), isWhole: paths.length <= MAX_SEARCHED_FILES };
}

/** Gives `use` the files among `paths` that may have `word`, and closes those that it opened. */
export function withFiles<T>(
  { program, files, setup, open }: Surroundings,
  paths: readonly string[],
  word: RegExp,
  use: (found: readonly ProjectFile[]) => T
): T {
  // All are read before any is parsed, because each one that is not loaded yet starts this again.
  const saved = paths
    .filter(path => !open.has(path))
    .map(path => [path, readIfAvailable(files, path) ?? '']);
  const closed = saved.flatMap(([path, text]) => {
    const cells = savedCells(path, text);
    return cells.some(({ text }) => text.search(word) >= 0) ? { path, cells } : [];
  });
  const opened = closed.map(({ path, cells }): ProjectFile => {
    const isJson = isJsonNotebook(path);
    const settings = { ...setup.settings, notebook: undefined };
    const document = program.open({ ...setup, path, settings, kind: isJson ? 'notebook' : 'text' });
    document.setCells(cells);
    return {
      path,
      document,
      cellOf: id => ({ path, cellNumber: isJson ? Number(id) : undefined })
    };
  });
  const live = [...open]
    .filter(([path]) => paths.includes(path))
    .map(([path, document]): ProjectFile => ({
      path,
      document,
      cellOf: openCellId => ({ path, openCellId })
    }));
  try {
    return use([...live, ...opened].sort((a, b) => (a.path < b.path ? -1 : 1)));
  } finally {
    for (const { document } of opened) document.close();
  }
}

/** A cell's id is its number. */
function savedCells(path: string, saved: string): { id: string; text: string }[] {
  if (!isJsonNotebook(path)) return [{ id: '1', text: withPlainLineEnds(saved) }];
  const notebook = readNotebook(saved);
  if ('cause' in notebook || notebook.foreignLanguage) return [];
  return notebook.cells.flatMap(({ kind, text, foreignLanguage }, at) =>
    kind === 'code' && !foreignLanguage ? { id: `${at + 1}`, text } : []
  );
}
