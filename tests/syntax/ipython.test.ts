import { parseCell } from '../../src/syntax/parse';
import { loadParser } from '../support/parser';
import { IPYTHON } from './samples';
import { allNodes, marked, showAll } from './show';

beforeAll(loadParser);

test.each(IPYTHON)('reads %j', (text, tree) => {
  for (const saved of [text, `\uFEFF${text}\n`.replaceAll('\n', '\r\n')]) {
    const { body, problems } = parseCell(saved);
    expect([problems, showAll(body)]).toEqual([[], tree]);
    for (const node of allNodes(body)) {
      if (node.kind === 'Name') expect(saved.slice(node.start, node.end)).toBe(node.id);
    }
  }
});

test.each([
  '%time f«(»',
  '%%time\na «+»',
  '>>> a «=»',
  'a = 1\npip «install» b',
  'f()«?»',
  '  «a»\nb',
  '%%time\n«await» a',
  'async def f():\n  %time «await» a'
])('finds the mistake in %j', expected => {
  const text = expected.replace(/[«»]/g, '');
  expect(marked(text, parseCell(text))).toBe(expected);
});

test('a line without % is read both as Python and as a magic', () => {
  const { problems, automagic } = parseCell('cd my data\n');
  expect(problems).toHaveLength(1);
  expect(automagic).toMatchObject({
    name: 'cd',
    cell: { problems: [], body: [{ path: 'my data' }] }
  });
});

test.each(['autoreload 2', 'autoreload', 'tensorboard --logdir logs', 'watermark -v'])(
  "%j is an extension's automagic",
  text => expect(parseCell(text).automagic?.cell.problems).toEqual([])
);

test.each(['sql', 'time = 1', 'history.pop()', 'lss', 'ls\nls'])('%j is no automagic', text => {
  expect(parseCell(text).automagic).toBeUndefined();
});

test('%%writefile gives a module with the offsets of the cell', () => {
  expect(parseCell('%%writefile -a lib/a.py\nb = 1')).toMatchObject({
    writes: { path: 'lib/a.py', append: true, text: 'b = 1' },
    body: [{ kind: 'Assign', start: 24 }]
  });
  expect(parseCell('%%writefile a.py\n!ls').problems).toHaveLength(1);
  expect(parseCell("%%writefile a.txt\nit's")).toMatchObject({
    body: [{ kind: 'Opaque' }],
    problems: []
  });
});

test('an unknown cell magic touches the names on its line, unless it is listed as Python', () => {
  const text = '%%extend Shape\na = 1';
  expect(parseCell(text).body).toMatchObject([
    { touches: [{ id: 'Shape' }], binds: [{ id: 'a' }] }
  ]);
  expect(showAll(parseCell(text, { pythonCellMagics: ['extend'] }).body)).toBe('(Assign a 1)');
});

test('%pylab stands as its imports', () => {
  const stars = (text: string) =>
    parseCell(text).body.filter(node => node.kind === 'ImportFrom' && node.star && node.synthetic);
  expect(stars('%pylab inline')).toHaveLength(2);
  expect(stars('%pylab --no-import-all')).toHaveLength(0);
});
