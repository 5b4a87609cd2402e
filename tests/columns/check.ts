import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, setupOf } from '../support/checker';
import { filesWithPackages, realEnvironment } from '../support/packages';

const program = createProgram(filesWithPackages());
const setup = setupOf({ environment: realEnvironment() });

/** The diagnostics of a notebook, each with the text that it underlines. */
export function diagnosticsOf(...cells: string[]) {
  return checkFresh(program, setup, cellsOf(cells)).flatMap(({ diagnostics }, i) =>
    diagnostics.map(found => ({ ...found, text: cells[i].slice(found.start, found.end) }))
  );
}

/** Each diagnostic as its code and the underlined text. */
export function problemsOf(...cells: string[]): string[] {
  return diagnosticsOf(...cells).map(({ code, text }) => `${code} ${text}`);
}
