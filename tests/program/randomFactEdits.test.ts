/** With data files, helpers, shapes and half-typed lines too, a notebook's results are those of a fresh check. */
import type { CellInput } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { checkFresh, finish, setupOf } from '../support/checker';
import { filesWithPackages, realEnvironment } from '../support/packages';
import { loadParser } from '../support/parser';
import { seededRandom, seeds } from '../support/random';

const TEXTS = [
  'df = pd.read_csv("a.csv")',
  'df = pd.read_csv("b.csv")',
  'df.to_csv("b.csv", index=False)',
  'df["z"] = df["x"] * 2',
  'df = df.drop(columns="x")',
  'other = df',
  'other.rename(columns={"y": "x"}, inplace=True)',
  'df["x"].mean(), df["z"]\nreveal_locals()',
  'def add(frame):\n    frame["z"] = frame["y"]',
  'def add(frame):\n    frame["w"] = frame["xx"]\n    return scale(frame)',
  'def scale(values):\n    return values @ m',
  'def scale(values, by=2):\n    return values.uper() * by',
  'add(df)',
  'reveal_type(scale(m))',
  'scale("a")',
  'n = 3',
  'n = len(df)',
  'm = np.ones((n, 2))',
  'm = m.T',
  'reveal_type(m + np.zeros(2))',
  'class Box:\n    def __init__(self, held):\n        self.held = held\n    def first(self):\n        return self.held["x"]',
  'Box(df).first()',
  'import helper\nhelper.pick(df)'
];
const VERSIONS: Record<string, (string | undefined)[]> = {
  '/project/a.csv': ['x,y\n1,2\n3,4\n', 'x,y\na,2\n', 'y,z\n1,2\n', undefined],
  '/project/helper.py': [
    'def pick(frame):\n    return frame["x"]',
    '\ndef pick(frame):\n    return frame["q"]'
  ]
};

beforeAll(loadParser);

const files: Record<string, string> = {};
const [program, reference] = [0, 1].map(() => createProgram(filesWithPackages(files)));

test.each(seeds(4))(
  'seed %i',
  seed => {
    const random = seededRandom(seed);
    const setup = setupOf({ environment: realEnvironment() });
    const changeFile = (path: string, text: string | undefined) => {
      if (text === undefined) delete files[path];
      else files[path] = text;
      for (const each of [program, reference]) {
        if (path.endsWith('.py')) each.filesChanged('project');
        else each.dataChanged([path]);
      }
    };
    for (const [path, [first]] of Object.entries(VERSIONS)) changeFile(path, first);
    const imports = { id: 'imports', text: 'import numpy as np\nimport pandas as pd' };
    let cells: CellInput[] = [
      TEXTS[0],
      'n = 2',
      'm = np.eye(n)',
      ...Array.from({ length: 7 }, () => random.pick(TEXTS))
    ].map((text, at) => ({ id: `c${at}`, text }));
    const document = program.open(setup);
    let messages = 0;
    for (let round = 0; round < 40; round++) {
      const [at, roll, text] = [random.below(cells.length), random.below(8), random.pick(TEXTS)];
      const path = random.pick(Object.keys(VERSIONS));
      if (roll === 0) changeFile(path, random.pick(VERSIONS[path]));
      else if (roll === 1)
        cells = cells.toSpliced(at, 1).toSpliced(random.below(cells.length), 0, cells[at]);
      else
        cells = cells.with(at, {
          ...cells[at],
          text: roll === 2 ? text.slice(0, random.below(text.length)) : text
        });
      const all = [imports, ...cells];
      document.setCells(all);
      finish(document);
      const results = all.map(({ id }) => document.result(id));
      expect({ all, results }).toEqual({ all, results: checkFresh(reference, setup, all) });
      messages += results.flatMap(({ diagnostics }) => diagnostics).length;
    }
    document.close();
    expect(messages).toBeGreaterThan(0);
  },
  60_000
);
