import type { CellResult, Diagnostic } from '../../src/diagnostics/results';
import { NO_RESULT, ShownResults } from '../../src/lab/checker/shownResults';

function result(...diagnostics: [number, number, Partial<Diagnostic>?][]): CellResult {
  return {
    diagnostics: diagnostics.map(([start, end, rest]) => ({
      ...({ start, end, code: 'name-defined', severity: 'error', message: '' } as const),
      ...rest
    })),
    reveals: []
  };
}

function showing(first: CellResult): ShownResults {
  const shown = new ShownResults();
  shown.receive(1, [['a', first]], true);
  return shown;
}

const spans = (shown: ShownResults) => shown.get('a').diagnostics.map(d => [d.start, d.end]);

describe('an edit', () => {
  test('drops the underline that it touches and moves those after it', () => {
    const shown = showing(result([0, 2], [5, 8], [12, 15]));
    shown.edit('a', [{ retain: 6 }, { delete: 1 }, { insert: 'xyz' }], 2);
    expect(spans(shown)).toEqual([
      [0, 2],
      [14, 17]
    ]);
    expect(shown.counts.errors).toBe(2);
  });

  test('hides a result for older text, until a finished check confirms it', () => {
    const shown = showing(result([0, 2]));
    shown.edit('a', [{ insert: 'x' }], 3);
    shown.receive(2, [['a', result([4, 6])]], true);
    expect(spans(shown)).toEqual([]);
    shown.receive(3, [], false);
    expect(spans(shown)).toEqual([]);
    shown.receive(3, [], true);
    expect(spans(shown)).toEqual([[4, 6]]);
  });

  test('gets its result before the other cells are done', () => {
    const shown = showing(NO_RESULT);
    shown.edit('a', [{ insert: 'x' }], 2);
    shown.receive(2, [['a', result([0, 1])]], false);
    expect(shown.takeChanged()).toEqual(['a']);
  });
});

test('a cell that is deleted and restored between two checks gets its result back', () => {
  const shown = showing(result([0, 2]));
  shown.hide('a', 2);
  expect(shown.counts).toMatchObject({ errors: 0, cellsWithErrors: 0 });
  shown.receive(2, [], true);
  expect(spans(shown)).toEqual([[0, 2]]);
});

test('what a new worker does not report goes once it has finished', () => {
  const shown = showing(result([0, 2]));
  shown.expectAll(2);
  expect(spans(shown)).toEqual([[0, 2]]);
  shown.receive(2, [], true);
  expect(spans(shown)).toEqual([]);
});

test.each<[string, string, [number, number, Partial<Diagnostic>?], boolean]>([
  ['the name being typed', 'pri|', [0, 3], true],
  ['a name with the cursor inside', 'pr|i', [0, 3], true],
  ['an expression that ends in that name', 'f(a.nam|)', [2, 7], true],
  ['a name in another script', 'größ|', [0, 4], true],
  ['another name', 'foo + ba|', [0, 3], false],
  ['a finished name', 'foo |', [0, 3], false],
  ['a number', 'x: str = 1|', [9, 10], false],
  ['an unfinished expression', 'x = 1 + |', [6, 7, { code: 'syntax' }], true],
  ['a bracket that is still open', 'f(a, |', [1, 2, { code: 'syntax' }], true],
  ['a syntax error on the line before', 'x = 1 +\n|', [6, 7, { code: 'syntax' }], false]
])('while typing: %s', (_, typed, diagnostic, isHeld) => {
  const shown = showing(result(diagnostic));
  shown.setTyping({ cellId: 'a', text: typed.replace('|', ''), cursor: typed.indexOf('|') });
  expect(shown.counts.errors).toBe(isHeld ? 0 : 1);
  shown.setTyping(undefined);
  expect(shown.counts.errors).toBe(1);
});
