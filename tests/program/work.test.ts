/** An edit runs the units that it touches, and no others. */
import type { NotebookDocument } from '../../src/program/notebook';
import { createProgram } from '../../src/program/program';
import { cellsOf, codesOf, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const USERS = 40;
const SHAPE = `class Shape:
    def __init__(self, side: float) -> None:
        self.side = side
    def area(self) -> float:
        return self.side ** 2`;
const SCALE = 'def scale(n: float) -> float:\n    return n * 2';
const GUESS = 'def guess(n):\n    return 1';
const CELLS = cellsOf([
  'import math',
  SHAPE,
  SCALE,
  GUESS,
  'rate = 0.5',
  'print(rate + 1)',
  ...Array.from({ length: USERS }, (_, i) => `v${i} = scale(Shape(math.pi).area()) + guess(${i})`)
]);
const AT = { imports: 0, shape: 1, scale: 2, guess: 3, rate: 4, rateUser: 5, user: 20 };

const program = createProgram(testFiles());
let document: NotebookDocument;

beforeAll(loadParser);
beforeEach(() => {
  document = program.open(setupOf()) as NotebookDocument;
  document.setCells(CELLS);
  finish(document);
  document.takeChanges();
});

function unitsAfter(change: () => void): number {
  const before = document.unitsRun;
  change();
  finish(document);
  return document.unitsRun - before;
}

const edit = (at: number, text: string) => () => document.editCell({ id: CELLS[at].id, text });

test.each([
  ['nothing', AT.scale, SCALE, 0],
  ['the body of an annotated function', AT.scale, SCALE.replace('* 2', '* 3 + 1'), 2],
  ['the body of a method', AT.shape, SHAPE.replace('** 2', '* self.side'), 2],
  ['a class, adding a method', AT.shape, `${SHAPE}\n    def grow(self) -> None: ...`, 2],
  ['a comment above a class', AT.shape, `# A square\n${SHAPE}`, 2],
  ['the body of a helper, which is checked for each caller', AT.guess, `${GUESS} + 1`, 2 + USERS],
  ['a value that one cell uses, keeping its type', AT.rate, 'rate = 0.75', 2],
  ['the type of a value that one cell uses', AT.rate, 'rate = "high"', 2],
  ['a cell that none uses', AT.user, 'other = scale(1)', 1],
  ['the imports, adding one', AT.imports, 'import math\nimport os', 1]
])('editing %s', (_, at, text, units) => {
  expect(unitsAfter(edit(at, text))).toBeLessThanOrEqual(units);
});

test('inserting, deleting or moving an unrelated cell runs no other', () => {
  const extra = { id: 'extra', text: 'note = "n"' };
  expect(unitsAfter(() => document.setCells(CELLS.toSpliced(3, 0, extra)))).toBe(1);
  expect(unitsAfter(() => document.setCells([...CELLS, extra]))).toBeLessThanOrEqual(1);
  expect(unitsAfter(() => document.setCells(CELLS))).toBe(0);
});

test('a plain type variable outlives an edit to its cell, and one that gains a bound does not', () => {
  const declared = 'from typing import Generic, TypeVar\nT = TypeVar("T")';
  const box = 'class Box(Generic[T]):\n    def __init__(self, item: T) -> None: ...';
  const cells = cellsOf([declared, box, 'Box("text")']);
  document.setCells(cells);
  finish(document);
  expect(unitsAfter(edit(0, `import os\n${declared}`))).toBe(1);
  unitsAfter(edit(0, declared.replace('"T"', '"T", bound=int')));
  expect(codesOf(document.result(cells[2].id))).toEqual(['type-var']);
});

test("what is remembered of a library holds no other notebook's function", () => {
  const codesWith = (key: string) => {
    const helper = `def pick(row: dict[str, int]) -> int:\n    return row["${key}"]`;
    const cells = cellsOf([helper, 'from copy import copy\ncopy(pick)({"a": 1})']);
    const other = program.open(setupOf());
    other.setCells(cells);
    finish(other);
    return codesOf(other.result(cells[1].id));
  };
  expect(['a', 'b', 'a'].map(key => codesWith(key).length)).toEqual([0, 1, 0]);
});

test('strict mode changes what is reported without checking again', () => {
  const strict = setupOf({ settings: { notebook: { mode: 'strict' } } });
  expect(unitsAfter(() => document.configure(strict))).toBe(0);
  expect(codesOf(document.takeChanges().get(CELLS[AT.guess].id)!)).toEqual(['no-untyped-def']);
});

test('only results that changed are sent', () => {
  unitsAfter(edit(AT.rate, 'rate = "high"'));
  expect([...document.takeChanges().keys()]).toEqual([CELLS[AT.rateUser].id]);
  expect(document.takeChanges().size).toBe(0);
});

test('the edited cell is answered before the cells that use it', () => {
  edit(AT.shape, SHAPE.replace('area(self) -> float', 'size(self) -> str'))();
  document.step();
  document.step();
  expect([...document.takeChanges().keys()]).toEqual([CELLS[AT.shape].id]);
  finish(document);
  expect(document.takeChanges().size).toBe(USERS);
});

test('a chain of helpers that each call the last one twice costs as much for each', () => {
  const followed = (count: number): number => {
    const helpers = Array.from(
      { length: count },
      (_, i) => `def f${i + 1}(x):\n    return f${i}(x) + f${i}(x)`
    );
    const cells = cellsOf(['def f0(x):\n    return x', ...helpers, `f${count}(1)`]);
    document.setCells(cells);
    finish(document);
    expect(cells.flatMap(({ id }) => document.result(id).diagnostics)).toEqual([]);
    return document.inspect(cells.at(-1)!.id, undefined, {}, ({ flow }) => flow.run.calls.spent);
  };
  expect(followed(300)).toBeGreaterThan(0);
  expect(followed(3000)).toBeLessThanOrEqual(10 * followed(300));
});
