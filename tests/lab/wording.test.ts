import { type SessionState, statusParts, summarize } from '../../src/lab/status/wording';
import { trans } from './fakes';

const unseen = (why: string, ...names: string[]) => names.map(name => ({ name, why }));

function state(counts = {}, status = {}): SessionState {
  return {
    isActive: true,
    mode: 'standard',
    kernel: undefined,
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
    state({ warnings: 1 }, { unseen: [...unseen('not-read', 'cv2'), ...unseen('not-found', 'a')] }),
    '1 warning, a not found, cv2 not read',
    'Found no errors and 1 warning (a not found; cv2 not read)'
  ],
  [
    {
      ...state({}, { unseen: unseen('not-read', 'numpy', 'pandas') }),
      kernel: { state: 'absent' }
    } as SessionState,
    'numpy, pandas not read',
    'Found no errors (numpy, pandas not read; packages are read once a kernel is running)'
  ],
  [
    state({}, { waiting: ['google'], unseen: unseen('not-read', 'google.cloud') }),
    'waiting for the kernel to read google',
    'Found no errors (google not read yet)'
  ],
  [
    state({}, { unseen: unseen('not-found', ...'abcdefghijkl') }),
    'a, b, c, d, e, f, g, h, i, j and 2 more not found',
    'Found no errors (a, b, c, d, e, f, g, h, i, j and 2 more not found)'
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
