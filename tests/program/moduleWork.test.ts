/** An edit to a file or to a long cell costs what it touches, and a hover checks only its own place. */
import type { ModuleDocument } from '../../src/program/moduleDocument';
import type { NotebookDocument } from '../../src/program/notebook';
import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, codesOf, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const COUNT = 30;
const many = (line: (i: number) => string) => Array.from({ length: COUNT }, (_, i) => line(i));
const HELPER = [
  'RATE = 0.5',
  'class Shape:',
  '    def area(self) -> float:\n        return 1.0',
  '    def label(self) -> str:\n        return "shape"',
  'def guess(n):\n    return 1',
  'def scaled() -> float:\n    return RATE * guess(1)',
  'def named(shape: Shape) -> str:\n    return shape.label()',
  ...many(i => `def f${i}(shape: Shape) -> float:\n    return shape.area() + ${i}`)
].join('\n');
const USERS = [
  'import helper\nfrom helper import Shape, guess',
  'print(guess(1) + 1)',
  'print(Shape().label())',
  ...many(i => `v${i} = helper.f${i}(Shape()) + Shape().area()`)
];
const FILE = setupOf({ kind: 'module', path: '/project/helper.py' });

/** What is replaced by what, and how many other bodies and cells read what that changes. One cell follows a call into the file, and always runs. */
const EDITS = [
  ['a body', 'area() + 7\n', 'area() + 70\n', 1, 1],
  ['a comment at the top', 'RATE =', '# rates\nRATE =', 0, 1],
  ['the end, adding a function', 'area() + 29', 'area() + 29\ndef extra() -> None: ...', 1, 1],
  ['a constant', 'RATE = 0.5', 'RATE = "high"', 1, 1],
  ['an inferred result', 'return 1\n', 'return "1"\n', 2, 2],
  ['a method', 'label(self) -> str', 'label(self) -> bytes', 2, 2],
  ['a signature', 'f7(shape: Shape) -> float', 'f7(shape: Shape) -> int', 1, 2]
] as const;

const program = createProgram(testFiles({ '/project/helper.py': HELPER }));
let opened: (ModuleDocument | NotebookDocument)[] = [];

function open(setup: typeof FILE, texts: readonly string[]) {
  const document = program.open(setup) as ModuleDocument | NotebookDocument;
  document.setCells(cellsOf(texts));
  finish(document);
  opened.push(document);
  return document;
}

function unitsOf(document: ModuleDocument | NotebookDocument): number {
  const before = document.unitsRun;
  finish(document);
  return document.unitsRun - before;
}

beforeAll(loadParser);
afterEach(() => {
  for (const document of opened) document.close();
  opened = [];
});

describe.each(EDITS)('editing %s', (edited, from, to, bodies, cells) => {
  const text = HELPER.replace(from, to);

  test('in an open file', () => {
    const [file, notebook] = [open(FILE, [HELPER]), open(setupOf(), USERS)];
    file.editCell({ id: 'cell0', text });
    expect({ file: unitsOf(file), notebook: unitsOf(notebook) }).toEqual({
      file: (edited === 'a body' ? 0 : 1) + bodies,
      notebook: cells
    });
  });

  test('in a cell', () => {
    const notebook = open(setupOf(), [HELPER]);
    notebook.editCell({ id: 'cell0', text });
    expect(unitsOf(notebook)).toBe(1 + bodies);
  });

  test('under %%writefile', () => {
    const notebook = open(setupOf(), [`%%writefile helper.py\n${HELPER}`, ...USERS]);
    notebook.editCell({ id: 'cell0', text: `%%writefile helper.py\n${text}` });
    expect(unitsOf(notebook)).toBe(1 + text.match(/def /g)!.length + cells);
  });
});

test('a notebook that does not import an edited file does nothing', () => {
  const [file, notebook] = [open(FILE, [HELPER]), open(setupOf(), ['x = 1'])];
  file.editCell({ id: 'cell0', text: '' });
  expect(notebook.step()).toBe(false);
});

test('a notebook sees a file as it is being edited, and as saved once it is closed', () => {
  const file = open(FILE, ['RATE = ""']);
  const notebook = open(setupOf(), ['from helper import RATE\nRATE + 1']);
  expect(codesOf(notebook.result('cell0'))).toEqual(['operator']);
  file.scratch().setCells(cellsOf(['RATE = 1']));
  finish(file.scratch());
  expect(unitsOf(notebook)).toBe(0);
  file.close();
  finish(notebook);
  expect(codesOf(notebook.result('cell0'))).toEqual([]);
});

test.each([
  ['in a body', 'area() + 20', 1],
  ['in a header', 'f20(', 2],
  ['at the top level', 'RATE =', 1]
])('a hover %s runs only the statements there', (_, place, expected) => {
  const file = open(FILE, [HELPER]);
  let statements = 0;
  const observer = { focus: HELPER.indexOf(place), statement: () => void statements++ };
  file.inspect('cell0', undefined, observer, () => undefined);
  expect(statements).toBe(expected);
});

describe('a syntax error in a file', () => {
  const check = (text: string) => codesOf(checkFresh(program, FILE, cellsOf([text]))[0]);

  test.each([
    ['another function', 'def a():\n    x = (\ndef b() -> int:\n    return ""'],
    [
      'another method',
      'class A:\n    def a(self:\n        pass\n    def b(self) -> int:\n        return ""'
    ]
  ])('leaves the errors of %s', (_, text) =>
    expect(check(text)).toEqual(['syntax', 'return-value'])
  );

  test.each([
    ['its own function', 'def a() -> int:\n    if x ==:\n        return ""'],
    ['a name that it may define', 'def a():\n    return b()\nx = """\ndef b(): ...'],
    [
      'an attribute that it may set',
      'class A:\n    def a(self) -> None:\n        self.n = = 1\nA().n'
    ]
  ])('accuses nothing else in %s', (_, text) => expect(check(text)).toEqual(['syntax']));
});
