/** The cases with one statement to a cell, which makes many cells that depend on each other. */
import { createProgram } from '../../src/program/program';
import { readCases, statementsOf } from '../support/cases';
import { cellsOf, checkFresh, finish } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { seededRandom, seeds } from '../support/random';

const CASES_PER_SEED = 8;
const EDITS_PER_CASE = 6;

const cases = readCases().filter(({ setup }) => setup.kind === 'notebook');
const program = createProgram(testFiles(Object.assign({}, ...cases.map(({ files }) => files))));

beforeAll(loadParser);

test.each(seeds(3))('edits give the results of a fresh check, seed %i', seed => {
  const random = seededRandom(seed);
  for (let count = 0; count < CASES_PER_SEED; count++) {
    const chosen = random.pick(cases);
    const original = cellsOf(statementsOf(chosen));
    const document = program.open(chosen.setup);
    document.setCells(original);
    finish(document);
    for (let edit = 0; edit < EDITS_PER_CASE; edit++) {
      const at = random.below(original.length);
      const { id, text } = original[at];
      const others = original.toSpliced(at, 1);
      const cells = random.pick([
        others,
        others.toSpliced(random.below(original.length), 0, original[at]),
        original.toSpliced(random.below(original.length), 0, { id: 'copy', text }),
        original.with(at, { id, text: text.replace(/\b(int|str)\b/, 'bytes') }),
        original.with(at, { id, text: `\n${text}` })
      ]);
      document.setCells(cells);
      finish(document);
      const results = cells.map(cell => document.result(cell.id));
      const change = { title: chosen.title, edit, text };
      const fresh = checkFresh(program, chosen.setup, cells);
      expect({ change, results }).toEqual({ change, results: fresh });
    }
    document.close();
  }
});
