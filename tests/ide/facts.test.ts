/** What the editor shows and completes of shapes, columns and options, with the real packages. */
import { editorService } from '../../src/ide/service';
import { createProgram } from '../../src/program/program';
import { cellsOf, finish, setupOf } from '../support/checker';
import { filesWithPackages, realEnvironment } from '../support/packages';
import { loadParser } from '../support/parser';

beforeAll(loadParser);
const program = createProgram(filesWithPackages({ '/project/sales.csv': 'shop,units\nnorth,3\n' }));
const IMPORTS =
  'import matplotlib.pyplot as plt, numpy as np, pandas as pd, seaborn as sns\nfrom sklearn.linear_model import Ridge\ndf = pd.read_csv("sales.csv")';

function open(marked: string, ...later: string[]) {
  const cells = cellsOf([IMPORTS, marked.replace('‸', ''), ...later]);
  const document = program.open(setupOf({ environment: realEnvironment() }));
  document.setCells(cells);
  finish(document);
  return {
    document,
    service: editorService(document),
    at: { cellId: cells[1].id, offset: marked.indexOf('‸') }
  };
}

test('a hover shows a shape, and in a helper what its callers pass', () => {
  const codeOf = ({ service, at }: ReturnType<typeof open>) => service.hover(at)?.code;
  expect(codeOf(open('‸a = np.zeros((32, 16), dtype="float32")'))).toBe(
    'a: ndarray (32, 16) float32'
  );
  expect(codeOf(open('np.‸zeros(3)'))).toMatch(/^def zeros\(\s*shape/);
  expect(codeOf(open('def f(x):\n    return ‸x', 'f(np.ones(3))'))).toBe('x: ndarray (3,) float64');
});

test('a hover shows the columns of a file, and no value', () => {
  const { service, at } = open('‸df');
  expect(service.hover(at)?.table).toEqual({
    columns: [
      ['shop', 'text'],
      ['units', 'int64']
    ],
    hidden: 0,
    isOpen: false,
    rows: 1,
    origin: 'file'
  });
});

test('a hint shows the shape after each line, inside a helper too', () => {
  const { service, at } = open('def f(x):\n    y = x.T\n    return y[0]', 'f(np.ones((2, 3)))');
  const shapes = service.inlayHints(at.cellId).filter(({ kind }) => kind === 'shape');
  expect(shapes.map(({ label }) => label.trim())).toEqual(['(3, 2) float64', '(2,) float64']);
});

test.each([
  ['df["‸"]', 'units'],
  ['df.groupby("‸")', 'shop'],
  ['sns.barplot(df, x="‸")', 'shop'],
  ['df.merge(df, how="‸")', 'outer'],
  ['plt.plot([1], color="‸")', 'teal'],
  ['Ridge(solver="‸")', 'lsqr'],
  ['{"rate": 1}["‸"]', 'rate']
])('%s completes', (code, label) => {
  const { service, at } = open(code);
  expect(service.completions(at)?.items.map(item => item.label)).toContain(label);
});

test('inside a helper, completion knows what its callers pass', () => {
  const { service, at } = open('def f(frame):\n    return frame["‸"]', 'f(df)');
  expect(service.completions(at)?.items.map(item => item.label)).toContain('units');
});
