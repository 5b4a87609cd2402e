import { MAX_CHAIN_LENGTH, MAX_SOURCE_LENGTH, MAX_SYNTAX_NESTING } from '../../src/base/limits';
import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, codesOf, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const program = createProgram(testFiles());
const check = (...texts: string[]) => checkFresh(program, setupOf(), cellsOf(texts));
const many = (count: number, item: (i: number) => string, between = '\n') =>
  Array.from({ length: count }, (_, i) => item(i)).join(between);
const branches = (count: number, body: (i: number) => string) =>
  many(count, i => `${i ? 'elif' : 'if'} n == ${i}:\n    ${body(i)}`);

beforeAll(loadParser);

test.each([
  ['a list of 50,000 numbers', `x = [${many(50_000, String, ', ')}]`, 'list[int]'],
  ['a declared list', `x: list[float] = [${many(50_000, String, ', ')}]`, 'list[float]'],
  ['a dict of 50,000 words', `x = {${many(50_000, i => `"w${i}": ${i}`, ', ')}}`, 'dict[str, int]'],
  ['a tuple of 50,000 numbers', `x = sum((${many(50_000, String, ', ')}))`, 'int'],
  [
    'a list passed to a function',
    `x = sorted([${many(50_000, i => `"${i}"`, ', ')}])`,
    'list[str]'
  ],
  [
    '10,000 records',
    `x = [${many(10_000, i => `{"a": [${i}], "b": [-${i}]}`, ',\n')}]`,
    'list[dict[str, list[int]]]'
  ],
  ['500 branches', `n = int()\n${branches(500, i => `x = "${i}"`)}\nelse:\n    x = ""`, 'str'],
  ['a chain of 200 calls', `x = str()${'.strip()'.repeat(200)}`, 'str'],
  ['a sum of 2,000 terms', `n = 1.5\nx = ${many(2_000, () => 'n', ' + ')}`, 'float'],
  ['2,000 alternatives', `n = int()\nx = ${many(2_000, i => `n == ${i}`, ' or ')}`, 'bool'],
  ['5,000 statements', `v0 = 1\n${many(5_000, i => `v${i + 1} = v${i}`)}\nx = v5000`, 'int'],
  ['30 nested generic calls', `x = ${'list(sorted('.repeat(15)}[1]${'))'.repeat(15)}`, 'list[int]'],
  ['30 nested overloaded calls', `x = ${'max(1, '.repeat(30)}1${')'.repeat(30)}`, 'int'],
  [
    '15 nested loops',
    `x = 0\n${many(15, i => `${' '.repeat(i)}for i${i} in range(2):`)}\n${' '.repeat(15)}x += 1`,
    'int'
  ],
  [
    '200 generations of a class',
    `class C0:\n    n = 1\n${many(200, i => `class C${i + 1}(C${i}): ...`)}\nx = C200().n`,
    'int'
  ],
  [
    'an enum of 1,000 members',
    `import enum\nclass E(enum.Enum):\n${many(1_000, i => `    M${i} = ${i}`)}\nx = [e for e in E if e is not E.M1][0].name`,
    'str'
  ]
])('%s is checked normally', (_, text, type) => {
  const [large, after] = check(`${text}\nlen(1)`, 'reveal_type(x)');
  expect(codesOf(large)).toEqual(['arg-type']);
  expect(after).toMatchObject({ diagnostics: [], reveals: [{ type }] });
});

test('a type flows through 2,000 cells', () => {
  const cells = many(2_000, i => `v${i + 1} = v${i}`).split('\n');
  const results = check('v0 = 1', ...cells, 'v2000.upper()');
  expect(results.flatMap(codesOf)).toEqual(['attr-defined']);
});

test('1,000 unannotated functions that call each other end quietly', () => {
  const results = check(
    many(1_000, i => `def f${i}():\n    return f${(i + 1) % 1_000}()`),
    'f0()'
  );
  expect(results.flatMap(codesOf)).toEqual([]);
});

test('a type that doubles on every line ends quietly', () => {
  const results = check(`x = 1\n${many(60, () => 'x = (x, x)')}\nreveal_type(x)`, 'len(1)');
  expect(results.map(codesOf)).toEqual([[], ['arg-type']]);
});

test('nested loops that never settle end quietly', () => {
  const loop = (i: number) =>
    [`x${i} = 0`, `for _ in range(2):`, ` x${i} = [x${i}]`].map(line => ' '.repeat(i) + line);
  expect(check(many(18, i => loop(i).join('\n'))).flatMap(codesOf)).toEqual([]);
});

const tooDeep = MAX_SYNTAX_NESTING + 1;

test.each([
  ['brackets', `x = ${'['.repeat(tooDeep)}${']'.repeat(tooDeep)}`],
  ['blocks', `${many(tooDeep, i => `${' '.repeat(i)}if input():`)}\n${' '.repeat(tooDeep)}x = 1`],
  ['a chain', `x = ${many(MAX_CHAIN_LENGTH + 2, () => '1', ' + ')}`],
  ['work', `${'max([1], key=lambda a: '.repeat(30)}1${')'.repeat(30)}`],
  ['length', `x = "${'a'.repeat(MAX_SOURCE_LENGTH)}"`]
])('past the limit on %s, one note is given and other cells are checked', (_, text) => {
  const [before, large, after] = check('n = 1\nn.upper()', text, 'n.lower()');
  expect(large.diagnostics).toMatchObject([{ code: 'limit', severity: 'note' }]);
  expect([before, after].map(codesOf)).toEqual([['attr-defined'], ['attr-defined']]);
});
