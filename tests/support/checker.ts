import type { PythonEnvironment } from '../../src/base/python';
import type { CellResult } from '../../src/diagnostics/results';
import type { CellInput, Document, DocumentSetup, Program } from '../../src/program/api';

export const ENVIRONMENT: PythonEnvironment = {
  label: 'the test environment',
  minor: 13,
  platform: 'linux',
  packageFolders: [],
  searched: true
};

export function setupOf(changes: Partial<DocumentSetup> = {}): DocumentSetup {
  const path = '/project/notebook.ipynb';
  return { path, kind: 'notebook', environment: ENVIRONMENT, settings: {}, ...changes };
}

export function cellsOf(texts: readonly string[]): CellInput[] {
  return texts.map((text, i) => ({ id: `cell${i}`, text }));
}

/** Far more than any test needs: a scheduler that never settles fails instead of hanging. */
const MAX_STEPS = 20_000;

export function finish(document: Pick<Document, 'step'>): void {
  for (let steps = 0; document.step(); steps++)
    if (steps > MAX_STEPS) throw new Error('The check does not settle');
}

/** The results of a document that has never seen anything but these cells. */
export function checkFresh(
  program: Program,
  setup: DocumentSetup,
  cells: readonly CellInput[]
): CellResult[] {
  const document = program.open(setup);
  document.setCells(cells);
  finish(document);
  const results = cells.map(({ id }) => document.result(id));
  document.close();
  return results;
}

export function codesOf(result: CellResult): string[] {
  return result.diagnostics.map(({ code }) => code);
}
