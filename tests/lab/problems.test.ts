import type { ICellModel } from '@jupyterlab/cells';

import { CODES } from '../../src/diagnostics/defaults';
import type { Severity } from '../../src/diagnostics/results';
import { adjacentProblem, listProblems } from '../../src/lab/problems/problemList';
import { hasSilenceTag, setCodeReported, setSilenceTag } from '../../src/lab/problems/silencing';
import { chosenSeverities, severityProperties } from '../../src/lab/severities/choices';
import { FakeCell, fakeSession, problem, trans } from './fakes';

const session = fakeSession([
  null,
  new FakeCell('a\r\n"😀" + b', [
    problem(0, 1, { severity: 'warning', code: 'used-before-def' }),
    problem(9, 10, { message: 'Name "b" is not defined', code: 'name-defined' })
  ]),
  new FakeCell('fine'),
  null,
  new FakeCell('c', [problem(0, 1)])
]);

describe('the list of problems', () => {
  const list = (text: string, ...hidden: Severity[]) =>
    listProblems(session, { text, hidden: new Set(hidden) }, trans);
  const places = (text: string, ...hidden: Severity[]) =>
    list(text, ...hidden).groups.flatMap(({ title, places }) =>
      places.map(each => `${title} ${each.line}:${each.column}`)
    );

  test('numbers cells, lines and columns as the command line does', () => {
    expect(places('')).toEqual(['Cell 2 1:1', 'Cell 2 2:7', 'Cell 5 1:1']);
  });

  test('filters by severity and by every word, and still counts all', () => {
    expect(places('', 'error')).toEqual(['Cell 2 1:1']);
    expect(places(' NOT [name-d')).toEqual(['Cell 2 2:7']);
    expect(places('not misc')).toEqual([]);
    expect(list('nothing', 'error').totals).toEqual({ error: 2, warning: 1, note: 0 });
  });

  test('names a Python file by its path', () => {
    const file = {
      ...fakeSession([new FakeCell('c', [problem(0, 1)])]),
      kind: 'module',
      context: { localPath: 'lib/a.py' }
    };
    const { groups } = listProblems(file as never, { text: '', hidden: new Set() }, trans);
    expect(groups.map(group => group.title)).toEqual(['lib/a.py']);
  });
});

test.each([
  [1, 0, 1, '1@0'],
  [2, 0, 1, '1@9'],
  [2, 9, 1, '4@0'],
  [5, 0, 1, '1@0'],
  [4, 0, -1, '1@9'],
  [2, 9, -1, '1@0'],
  [2, 0, -1, '4@0']
] as const)(
  'from cell %d at %d, a step of %d reaches %s',
  (cellNumber, offset, direction, expected) => {
    const found = adjacentProblem(session, { cellNumber, offset }, direction)!;
    expect(`${found.cellId}@${found.start}`).toBe(expected);
  }
);

test('turning a code off and on again leaves nothing in the notebook', () => {
  const notebook = fakeSession([]);
  for (const code of ['misc', 'index', 'misc']) setCodeReported(notebook, code, false);
  expect(notebook.choices.disabledCodes).toEqual(['index', 'misc']);
  for (const code of ['misc', 'index']) setCodeReported(notebook, code, true);
  expect(notebook.choices.disabledCodes).toBeUndefined();
});

test('the silence tag keeps a cell’s other tags', () => {
  const cell = new FakeCell('') as FakeCell & ICellModel;
  cell.setMetadata('tags', ['parameters']);
  setSilenceTag(cell, true);
  expect([hasSilenceTag(cell), cell.getMetadata('tags')]).toEqual([
    true,
    ['parameters', 'no-typecheck']
  ]);
  setSilenceTag(cell, false);
  expect([hasSilenceTag(cell), cell.getMetadata('tags')]).toEqual([false, ['parameters']]);
});

test('each code has a severity in the settings, but for those that say a check is incomplete', () => {
  const offered = Object.keys(severityProperties(trans));
  expect(CODES.filter(code => !offered.includes(code))).toEqual(['limit', 'internal']);
  const settings = {
    misc: 'default',
    index: 'off',
    operator: 'note',
    limit: 'off',
    syntax: 7,
    later: 'error'
  };
  expect(chosenSeverities(settings)).toEqual({ index: 'off', operator: 'note' });
});
