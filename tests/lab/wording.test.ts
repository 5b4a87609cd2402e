import type { TranslationBundle } from '@jupyterlab/translation';

import { type SessionState, statusParts, summarize } from '../../src/lab/status/wording';

const fill = (text: string, ...values: unknown[]) =>
  text.replace(/%(\d)/g, (_, at) => String(values[at - 1]));
const trans = {
  __: fill,
  _n: (one: string, many: string, count: number) => fill(count === 1 ? one : many, count)
} as TranslationBundle;

function state(counts = {}, status = {}): SessionState {
  return {
    isActive: true,
    mode: 'standard',
    counts: { errors: 0, warnings: 0, cellsWithErrors: 0, incomplete: 0, ...counts },
    status: { state: 'done', reading: [], waiting: [], notices: [], ...status }
  };
}

test.each([
  [state(), 'no problems', 'Success: no issues found'],
  [state({ errors: 1, cellsWithErrors: 1 }), '1 error', 'Found 1 error in 1 cell'],
  [
    state({ errors: 3, warnings: 1, cellsWithErrors: 2 }),
    '3 errors, 1 warning',
    'Found 3 errors in 2 cells'
  ],
  [state({ incomplete: 1 }), 'partly checked', 'Found no errors (some code was not checked)'],
  [
    state({}, { waiting: ['pandas'] }),
    'waiting for the kernel to read pandas',
    'Found no errors (pandas not read yet)'
  ],
  [
    state({}, { notices: [{ path: 'mypy.ini', line: 2, message: 'Bad' }] }),
    '1 setup problem',
    'Found no errors (mypy.ini:2: Bad)'
  ],
  [
    state({}, { state: 'failed', reason: 'no memory' }),
    'checker failed: no memory',
    'The type checker failed: no memory'
  ]
])('only a whole, clean check is a success (%#)', (session, status, summary) => {
  expect(statusParts(session, trans).join(', ')).toBe(status);
  expect(summarize(session, trans).text).toBe(summary);
});
