/** In the browser every file arrives late, and the unit that wanted it runs again. */
import { createProgram } from '../../src/program/program';
import { readCases } from '../support/cases';
import { checkFresh, finish } from '../support/checker';
import { testFiles } from '../support/files';
import { lateFiles } from '../support/lateFiles';
import { loadParser } from '../support/parser';

const cases = readCases();
const files = testFiles(Object.assign({}, ...cases.map(({ files }) => files)));

beforeAll(loadParser);

const reference = createProgram(files);

test.each([...new Set(cases.map(({ file }) => file))])('late files change nothing in %s', file => {
  const late = lateFiles(files);
  const program = createProgram(late.files);
  for (const { title, setup, cells } of cases.filter(each => each.file === file)) {
    const document = program.open(setup);
    document.setCells(cells);
    finish({ step: () => late.step(document) });
    const results = cells.map(({ id }) => document.result(id));
    expect({ title, results }).toEqual({ title, results: checkFresh(reference, setup, cells) });
  }
  expect(late.loaded.size).toBeGreaterThan(0);
});
