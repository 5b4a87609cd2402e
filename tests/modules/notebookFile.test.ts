import { codeCellsOf, readNotebook } from '../../src/modules/notebookFile';

const code = (source: unknown, metadata = {}) => ({ cell_type: 'code', source, metadata });
const clean = JSON.stringify({ cells: [{ cell_type: 'markdown' }, code('a\nb')] }, null, 1);

test.each([
  `\uFEFF${clean}`,
  JSON.stringify({ cells: [code(['a\r\n', 'b']), code('x', { vscode: { languageId: 'r' } })] }),
  JSON.stringify({ worksheets: [{ cells: [{ cell_type: 'code', input: ['a\n', 'b'] }] }] })
])('reads the code of %j', text => {
  expect(codeCellsOf(text)).toEqual(['a\nb']);
});

test.each([
  [' \n', 'empty'],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:0', 'lfs-pointer'],
  [clean.replace('\n', '\n<<<<<<< HEAD\n=======\n>>>>>>> other\n'), 'merge-conflict'],
  [`${clean.slice(0, 30)}\0\0\0`, 'truncated'],
  ['<!DOCTYPE html>', 'not-json'],
  [clean.replace('},', '}'), 'not-json'],
  ['{"name": "x"}', 'not-a-notebook'],
  [JSON.stringify({ cells: [code(3)] }), 'not-a-notebook']
])('names the damage in %j', (text, cause) => {
  expect(readNotebook(text)).toMatchObject({ cause });
  expect(codeCellsOf(text)).toBeUndefined();
});

test("reads Python's NaN and Infinity, and leaves them alone in code", () => {
  const text = JSON.stringify({ cells: [code('"\\" NaN')] }).replace(
    '{',
    '{"n": [NaN, -Infinity],'
  );
  expect(codeCellsOf(text)).toEqual(['"\\" NaN']);
});

test('every proper prefix of a notebook is called truncated', () => {
  const whole = JSON.stringify(
    { cells: [{ ...code(['"\u0001']), n: [null, -1.5, true] }] },
    null,
    1
  );
  for (let end = 1; end < whole.length; end++) {
    expect([end, readNotebook(whole.slice(0, end))]).toMatchObject([end, { cause: 'truncated' }]);
  }
});
