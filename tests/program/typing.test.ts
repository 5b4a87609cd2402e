/** Lines are retyped a key at a time. The short cuts that make that fast change no answer. */
import { createProgram } from '../../src/program/program';
import type { NotebookDocument } from '../../src/program/notebook';
import { Scheduler } from '../../src/scheduler/scheduler';
import { parseModule } from '../../src/syntax/parse';
import { readCases } from '../support/cases';
import { cellsOf, checkFresh, codesOf, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { seededRandom, seeds, type Random } from '../support/random';

const CASES_PER_SEED = 25;
const cases = readCases().filter(({ files }) => !Object.keys(files).length);
const withBodies = cases.filter(({ cells }) => cells.some(({ text }) => /def .*:\n/.test(text)));
const [program, reference] = [createProgram(testFiles()), createProgram(testFiles())];

beforeAll(loadParser);

/** The texts on the way from an emptied line to some line of the text, typed in its place. */
function retypings(text: string, random: Random, place: RegExp): string[] {
  const lines = text.split('\n');
  const fitting = [...lines.keys()].filter(at => place.test(lines[at]));
  if (!fitting.length) return [];
  const at = random.pick(fitting);
  const indent = /^ */.exec(lines[at])![0];
  const code = lines[random.below(2) ? at : random.pick(fitting)].replace(/ +#.*/, '').trim();
  const removed = random.below(2);
  return Array.from({ length: code.length + 1 }, (_, length) => length)
    .filter(length => length === code.length || random.below(3) === 0)
    .map(length => lines.toSpliced(at, removed, indent + code.slice(0, length)).join('\n'));
}

test.each(seeds(2))(
  'each text of a file has the tree and the result of a fresh one, seed %i',
  seed => {
    const random = seededRandom(seed);
    const setup = setupOf({ kind: 'module', path: '/project/typed.py' });
    for (let i = 0; i < CASES_PER_SEED; i++) {
      let text = random
        .pick(withBodies)
        .cells.map(cell => cell.text)
        .join('\n');
      let lastWhole = { text, parsed: parseModule(text) };
      const document = program.open(setup);
      document.setCells(cellsOf([text]));
      finish(document);
      for (let line = 0; line < 2; line++) {
        for (const typed of retypings(text, random, /^ +[^\s#]/)) {
          const parsed = parseModule((text = typed), lastWhole);
          if (!parsed.problems.length) lastWhole = { text, parsed };
          expect({ text, ...parsed }).toEqual({ text, ...parseModule(text) });
          const cells = cellsOf([text]);
          document.setCells(cells);
          finish(document);
          const [fresh] = checkFresh(reference, setup, cells);
          expect({ text, ...document.result(cells[0].id) }).toEqual({ text, ...fresh });
        }
      }
      document.close();
    }
  }
);

test.each(seeds(2))('a finished notebook has the result of a fresh one, seed %i', seed => {
  const random = seededRandom(seed);
  const setup = setupOf();
  for (let i = 0; i < CASES_PER_SEED; i++) {
    const cells = cellsOf(random.pick(cases).cells.map(({ text }) => text));
    const document = program.open(setup);
    document.setCells(cells);
    finish(document);
    const shown = document.takeChanges();
    document.setTyping!(true);
    for (let line = 0; line < 3; line++) {
      const at = random.below(cells.length);
      const texts = retypings(cells[at].text, random, /^ *[^\s#]/);
      for (const text of texts.slice(0, random.below(3) ? undefined : -2)) {
        document.editCell((cells[at] = { ...cells[at], text }));
        finish(document);
        for (const [id, result] of document.takeChanges()) shown.set(id, result);
      }
    }
    if (document.setTyping!(false)) finish(document);
    for (const [id, result] of document.takeChanges()) shown.set(id, result);
    expect(cells.map(({ id, text }) => ({ text, ...shown.get(id) }))).toEqual(
      checkFresh(reference, setup, cells).map((result, at) => ({ text: cells[at].text, ...result }))
    );
    document.close();
  }
});

test.each([
  [
    'in a generic class',
    `class Box[T]:
    def get(self) -> T: raise KeyError
    def twice(self) -> T:
        BODY
        return self.get()`,
    ['print(1)', 'print(2)'],
    []
  ],
  [
    'that set any attribute',
    'class Options:\n    def __init__(self, **values):\n        BODY\nOptions().size',
    ['self.__dict__.update(values)', 'values.update(values)'],
    ['attr-defined']
  ],
  [
    'that a subclass calls',
    `from abc import ABC, abstractmethod
class Shape(ABC):
    @abstractmethod
    def area(self) -> float:
        BODY
class Half(Shape):
    def area(self) -> float:
        return super().area()`,
    ['return 1', '...'],
    ['safe-super']
  ]
])('an edit to the body of a method %s', (_, text, bodies, codes) => {
  const document = program.open(setupOf({ kind: 'module', path: '/project/edited.py' }));
  for (const body of bodies) {
    document.setCells(cellsOf([text.replace('BODY', body)]));
    finish(document);
  }
  expect(codesOf(document.result('cell0'))).toEqual(codes);
  document.close();
});

describe('a half-typed header', () => {
  const CELLS = cellsOf(['class Shape:\n    side = 1', 'print(Shape().side)']);
  const broken = { id: CELLS[0].id, text: 'class Sh\n    side = 1' };

  test('shows its syntax error, and runs nothing', () => {
    const document = program.open(setupOf()) as NotebookDocument;
    document.setCells(CELLS);
    finish(document);
    const before = document.unitsRun;
    document.setTyping(true);
    document.editCell(broken);
    finish(document);
    expect(CELLS.map(({ id }) => codesOf(document.result(id)))).toEqual([['syntax'], []]);
    expect(document.unitsRun).toBe(before);
  });

  test('is checked as it stands once the typing has stopped', () => {
    jest.useFakeTimers();
    const shown = new Map<string, string[]>();
    const scheduler = new Scheduler({
      program,
      load: async () => {},
      defer: task => setTimeout(task)
    });
    const document = scheduler.open({
      setUp: () => setupOf(),
      report: ({ changes }) => changes.forEach((result, id) => shown.set(id, codesOf(result)))
    });
    document.edit(
      1,
      CELLS,
      CELLS.map(({ id }) => id)
    );
    jest.advanceTimersByTime(10);
    document.edit(2, [broken], undefined);
    jest.advanceTimersByTime(10);
    expect([...shown.values()]).toEqual([['syntax']]);
    jest.runAllTimers();
    jest.useRealTimers();
    expect([...shown.values()]).toEqual([['syntax'], ['name-defined']]);
  });
});
