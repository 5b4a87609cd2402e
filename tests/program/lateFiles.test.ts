/** In the browser every file arrives late, and the unit that wanted it runs again. */
import { NotLoaded, type FileSystem } from '../../src/modules/fileSystem';
import { createProgram } from '../../src/program/program';
import { readCases } from '../support/cases';
import { checkFresh, finish } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const cases = readCases();
const files = testFiles(Object.assign({}, ...cases.map(({ files }) => files)));

beforeAll(loadParser);

/** A path is there only once a `NotLoaded` for it has reached the host, so none may be swallowed. */
function lateProgram() {
  const loaded = new Set<string>();
  const demand = (need: 'list' | 'read', path: string) => {
    if (!loaded.has(need + path)) throw new NotLoaded(need, path);
    return path;
  };
  const late: FileSystem = {
    list: folder => files.list(demand('list', folder)),
    read: path => files.read(demand('read', path))
  };
  const patiently = (step: () => boolean) => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      loaded.add(error.need + error.path);
      return true;
    }
  };
  return { program: createProgram(late), patiently, loaded };
}

const reference = createProgram(files);

test.each([...new Set(cases.map(({ file }) => file))])('late files change nothing in %s', file => {
  const { program, patiently, loaded } = lateProgram();
  for (const { title, setup, cells } of cases.filter(each => each.file === file)) {
    const document = program.open(setup);
    document.setCells(cells);
    finish({ step: () => patiently(() => document.step()) });
    const results = cells.map(({ id }) => document.result(id));
    expect({ title, results }).toEqual({ title, results: checkFresh(reference, setup, cells) });
  }
  expect(loaded.size).toBeGreaterThan(0);
});
