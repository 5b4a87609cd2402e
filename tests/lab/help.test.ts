import { ChangeSet, EditorState } from '@codemirror/state';

import type { InlayHint, Signature } from '../../src/base/editorAnswers';
import { TypedCompletions } from '../../src/lab/completion/provider';
import { KernelDocstrings } from '../../src/lab/docstrings/kernelDocstrings';
import { carryHints, mergeHints } from '../../src/lab/inlayHints/shownHints';
import { asText, nextOrder, sorted, variableColumns } from '../../src/lab/reveals/variableTable';
import { labelParts, relevantText, startsArgument } from '../../src/lab/signature/content';
import { fakeSession, trans } from './fakes';

describe('completion', () => {
  const session = fakeSession([], {
    completions: () => ({ start: 2, end: 3, items: [{ label: 'key=', kind: 'parameter' }] }),
    completionDetail: ({ label }: { label: string }) => ({ code: `about ${label}` })
  });
  const context = { editor: { model: {} } } as never;
  const provider = (isOn: boolean) =>
    new TypedCompletions(
      { placeFor: () => (isOn ? { session, cellId: '0' } : undefined) } as never,
      async () => 'Docs.'
    );

  test('gives items as the kernel would spell them, and documents one on demand', async () => {
    const reply = await provider(true).fetch({ text: 'f(k', offset: 3 }, context);
    expect(reply).toMatchObject({
      start: 2,
      end: 3,
      items: [{ insertText: 'key=', type: 'param' }]
    });
    const item = await provider(true).resolve(
      { ...reply.items[0], label: '<mark>k</mark>ey=' },
      context
    );
    expect(item.documentation).toBe('about key=\n\nDocs.');
  });

  test('stands aside when it is off', async () => {
    expect(await provider(false).isApplicable(context)).toBe(false);
  });
});

describe('signature help', () => {
  const signature: Signature = {
    label: 'f(a: int, *rest: str)',
    parameters: [
      { name: 'a', start: 2, end: 8 },
      { name: 'rest', start: 10, end: 20 }
    ],
    activeParameter: 1
  };

  test.each([
    ['(', 'input.type', true],
    ['()', 'input.type', true],
    [',', 'input.type', true],
    ['a', 'input.type', false],
    ['(', 'input.paste', false]
  ])('%s by %s opens it: %s', (insert, userEvent, opens) => {
    expect(
      startsArgument(EditorState.create().update({ changes: { from: 0, insert }, userEvent }))
    ).toBe(opens);
  });

  test('marks the current parameter and quotes its documentation, or else the summary', () => {
    const docstring = 'Summary.\n\nArgs:\n    *rest: The others.';
    expect(labelParts(signature)).toEqual(['f(a: int, ', '*rest: str', ')']);
    expect(relevantText(signature, docstring)).toMatchObject([{ text: 'The others.' }]);
    expect(relevantText({ ...signature, activeParameter: 0 }, docstring)).toMatchObject([
      { text: 'Summary.' }
    ]);
  });
});

describe('inlay hints', () => {
  const hint = (offset: number, label = ': int'): InlayHint => ({
    offset,
    label,
    kind: 'variable'
  });

  test('follow a growing name and go with a deleted line', () => {
    const changes = ChangeSet.of(
      [
        { from: 1, insert: 'yz' },
        { from: 5, to: 11 }
      ],
      11
    );
    expect(carryHints([hint(1), hint(7)], changes)).toEqual([hint(3)]);
  });

  test('do not change on the line that is being typed', () => {
    const answer = [hint(1, ': str'), hint(7, ': str'), hint(9)];
    expect(mergeHints([hint(1), hint(7)], answer, { start: 6, end: 11 })).toEqual([
      hint(1, ': str'),
      hint(7)
    ]);
    expect(mergeHints([hint(1), hint(7)], answer, undefined)).toEqual(answer);
  });
});

describe('a reveal_locals table', () => {
  const columns = variableColumns(trans);
  const variables = [
    { name: 'x10', type: 'str', declared: 'str | None' },
    { name: 'x2', type: 'int' },
    { name: 'y', type: 'bool' }
  ];

  test('sorts up, down and back', () => {
    const up = nextOrder({ column: 'type', direction: 'ascending' }, 'name');
    const down = nextOrder(up, 'name');
    const names = [up, down, nextOrder(down, 'name')].map(order =>
      sorted(variables, columns, order)
        .map(each => each.name)
        .join()
    );
    expect(names).toEqual(['x2,x10,y', 'y,x10,x2', 'x10,x2,y']);
  });

  test('is copied with both types of a narrowed name', () => {
    expect(asText(variables.slice(0, 2), columns)).toBe(
      'x10: str  # narrowed from str | None\nx2: int'
    );
  });
});

describe('docstrings from a kernel', () => {
  const name = { module: 'builtins', name: 'len' };
  afterEach(() => jest.useRealTimers());

  test('are asked for once, until the kernel has run something', async () => {
    let changed = () => undefined;
    const kernel = {
      changed: { connect: (slot: typeof changed) => (changed = slot) },
      call: jest.fn().mockRejectedValueOnce(new Error('gone')).mockResolvedValue('Docs.')
    };
    const docstrings = new KernelDocstrings('');
    const get = () => docstrings.get(kernel as never, name);
    expect([await get(), await get()]).toEqual(['', '']);
    changed();
    expect([await get(), await get()]).toEqual(['Docs.', 'Docs.']);
    expect(kernel.call).toHaveBeenCalledTimes(2);
  });

  test('are not waited for', async () => {
    jest.useFakeTimers();
    const kernel = { changed: { connect: () => true }, call: () => new Promise(() => undefined) };
    const docstring = new KernelDocstrings('').get(kernel as never, name);
    jest.runAllTimers();
    expect(await docstring).toBe('');
  });
});
