import { MAX_CHAIN_LENGTH, MAX_SOURCE_LENGTH } from '../../src/base/limits';
import { parseCell, parseExpression, parseModule } from '../../src/syntax/parse';
import { loadParser } from '../support/parser';
import { BROKEN, INVALID, TYPE_COMMENTS, VALID } from './samples';
import { allNodes, marked, show, showAll } from './show';

beforeAll(loadParser);

test.each([...VALID, ...TYPE_COMMENTS])('reads %j', (text, tree) => {
  for (const saved of [
    text,
    text.replaceAll('\n', '\r'),
    `\uFEFF${text}\n`.replaceAll('\n', '\r\n')
  ]) {
    const { body, problems } = parseCell(saved);
    expect([problems, showAll(body)]).toEqual([[], tree]);
  }
});

test.each(INVALID)('refuses %j', (expected, message) => {
  const text = expected.replace(/[«»]/g, '');
  const parsed = parseModule(text);
  expect(marked(text, parsed)).toBe(expected);
  expect(parsed.problems[0].message).toContain(message);
});

test.each(BROKEN)('keeps what it can of %j', (text, tree) => {
  const { body, problems } = parseCell(text);
  expect([problems.length, showAll(body)]).toEqual([1, tree]);
});

test('reports separate mistakes separately', () => {
  const text = 'a = 1 +\nb = 2\nc = = 3';
  expect(marked(text, parseModule(text))).toBe('a = 1 «+»\nb = 2\nc = «=» 3');
});

test('spans leave out parentheses, except those of tuples and generators', () => {
  const text = "'😀'; (a) + (b, c); f(x for x in y)";
  const written = allNodes(parseModule(text).body).map(node => text.slice(node.start, node.end));
  expect(written).toEqual(
    expect.arrayContaining(['a', '(b, c)', '(a) + (b, c)', '(x for x in y)'])
  );
  expect(written).not.toContain('(a)');
});

test('tells the kinds of parameters apart', () => {
  expect(parseModule('def f(a, /, b, *c, d, **e): ...').body[0]).toMatchObject({
    colon: 26,
    params: ['positional', 'standard', 'variadic', 'keyword', 'keywords'].map(category => ({
      category
    }))
  });
});

test('collects comments, but not from strings or shell lines', () => {
  const { comments } = parseCell('# a\nx = ("#", # b\n 1)\n!echo # c');
  expect(comments.map(comment => comment.text)).toEqual(['# a', '# b']);
});

test.each([
  ['try: a\nexcept* E: b', [11]],
  ['a[*b]', [11]],
  ['def f(*a: *Ts): ...', [11]],
  ['type A[T] = T', [12]],
  ['f"{a["k"]}"', [12]],
  ['class A[T = int]: ...', [12, 13]],
  ['t"{a}"', [14]],
  ['lazy import a', [15]],
  ['[*a for a in b], {**a for a in b}', [15, 15]],
  ['match a:\n  case +1: pass', [15]],
  ['try: a\nexcept A, B: b', [14]],
  ['f"{a[\'k\']}\\n"; a[(*b,)]', []]
])('knows which Python %j needs', (text, minors) => {
  const { problems, versioned } = parseModule(text);
  expect([problems, versioned.map(use => use.sinceMinor)]).toEqual([[], minors]);
});

describe('a string annotation', () => {
  test('may span lines, and has the offsets of its file', () => {
    const expr = parseExpression(' list["A"]\n | None', 100);
    expect(expr && show(expr)).toBe('(Binary | (Subscript list "A") None)');
    expect(expr).toMatchObject({ start: 101, end: 118, left: { index: { valueStart: 107 } } });
  });

  test.each(['', 'a b', 'a) | (b', 'list['])('is refused if it is %j', text => {
    expect(parseExpression(text, 0)).toBeUndefined();
  });
});

describe('limits', () => {
  test.each([
    ['literal', `[${'1, '.repeat(50_000)}]`],
    ['elif', `if a: b\n${'elif a: b\n'.repeat(500)}`],
    ['method chain', `a${'.b()'.repeat(200)}`],
    ['sum', `a${' + a'.repeat(2_000)}`]
  ])('a long %s is read', (_, text) => {
    const { body, problems } = parseCell(text);
    expect(problems).toEqual([]);
    expect(allNodes(body).length).toBeGreaterThan(400);
  });

  test.each([
    ['text', '#'.repeat(MAX_SOURCE_LENGTH + 1)],
    ['brackets', '('.repeat(10_000)],
    ['signs', `${'-'.repeat(10_000)}1`],
    ['f-strings', 'f"{'.repeat(10_000)],
    ['blocks', Array.from({ length: 300 }, (_, level) => `${' '.repeat(level)}if a:\n`).join('')],
    ['magics', '%%time\n'.repeat(10_000)],
    ['terms', `a${' + a'.repeat(MAX_CHAIN_LENGTH + 1)}`]
  ])('an excess of %s gives one note', (_, text) => {
    expect(parseCell(text).problems).toMatchObject([{ limit: true }]);
  });
});
