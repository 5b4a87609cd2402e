import { expectChanges } from '../../src/lab/editing/changes';
import { fixChoices, problemsNear } from '../../src/lab/fixes/offers';
import { listReferences, presentOffset } from '../../src/lab/navigation/referenceList';
import { shownPath } from '../../src/lab/navigation/shownPath';
import { renameAt, type RenameQuestions } from '../../src/lab/rename/renameAt';
import { FakeCell, fakeSession, problem, trans } from './fakes';

const change = (cellId: string, ...edits: [number, number, string][]) => ({
  cellId,
  edits: edits.map(([start, end, text]) => ({ start, end, text }))
});

describe('applying changes', () => {
  test('makes a cell’s edits in one step, whatever their order', () => {
    const cell = new FakeCell('x = x');
    expectChanges(
      fakeSession([cell]),
      trans
    )([
      change('0', [4, 5, 'long'], [0, 1, 'long']),
      change('0', [0, 0, 'import a\n'], [0, 0, 'import b\n'])
    ]);
    expect(cell.text).toBe('import a\nimport b\nlong = long');
    expect(cell.steps).toEqual(['boundary', 'edit', 'boundary']);
  });

  test.each([
    ['changed', (cell: FakeCell) => (cell.text = 'b ')],
    ['read-only', (cell: FakeCell) => cell.setMetadata('editable', false)]
  ])('edits no cell if one is %s', (reason, spoil) => {
    const cells = [new FakeCell('a'), new FakeCell('b')];
    const apply = expectChanges(fakeSession(cells), trans);
    spoil(cells[1]);
    expect(() => apply([change('0', [0, 1, 'z']), change('1', [0, 1, 'z'])])).toThrow(reason);
    expect(cells[0].text).toBe('a');
  });
});

describe('renaming', () => {
  const at = { cellId: '0', offset: 0 };
  const doubts = [
    { change: change('2', [1, 2, 'doubtful']) },
    { change: change('0', [4, 5, '!']) }
  ];
  const answers = {
    prepareRename: () => ({ name: 'a' }),
    rename: ({ newName }: { newName: string }) =>
      newName === 'b'
        ? { refused: 'b is taken' }
        : { changes: [change('0', [0, 1, newName])], doubts: newName === 'doubtful' ? doubts : [] }
  };
  const renameIn = (cells: (FakeCell | null)[], questions: Partial<RenameQuestions>) =>
    renameAt(fakeSession(cells, answers), at, questions as RenameQuestions, trans);

  test('asks again with the reason after a refusal', async () => {
    const cell = new FakeCell('a = b');
    const askName = jest.fn().mockResolvedValueOnce('b').mockResolvedValueOnce(' c ');
    const outcome = await renameIn([cell], { askName });
    expect(outcome?.message).toBe('Renamed a to c in 1 place. Cell 1 changed.');
    expect(askName).toHaveBeenLastCalledWith({ oldName: 'a', text: 'b', refused: 'b is taken' });
    expect(cell.text).toBe('c = b');
  });

  test('asks for no name where none would do', async () => {
    const askName = jest.fn();
    const session = fakeSession([], { prepareRename: () => ({ refused: 'It is built in' }) });
    const outcome = await renameAt(session, at, { askName, askAbout: jest.fn() }, trans);
    expect(outcome).toEqual({ message: 'It is built in' });
    expect(askName).not.toHaveBeenCalled();
  });

  test('gives up if the text changes while the dialog is open', async () => {
    const cell = new FakeCell('a = b');
    const askName = async () => ((cell.text = 'z = a'), 'c');
    await expect(renameIn([cell], { askName })).rejects.toThrow('changed');
  });

  test('renames the doubtful places that are ticked, and is undone as a whole or not at all', async () => {
    const [first, third] = [new FakeCell('a = b'), new FakeCell('"a"')];
    const texts = () => [first.text, third.text];
    const rename = (askAbout: RenameQuestions['askAbout']) =>
      renameIn([first, null, third], { askName: async () => 'doubtful', askAbout });
    expect(await rename(async () => undefined)).toBeUndefined();
    expect(texts()).toEqual(['a = b', '"a"']);

    const outcome = await rename(async ({ doubts }) => doubts.slice(0, 1));
    expect(outcome?.message).toBe('Renamed a to doubtful in 2 places. Cells 1, 3 changed.');
    third.text += ' ';
    await expect(outcome!.undo!()).rejects.toThrow('changed');
    third.text = third.text.trim();
    expect(texts()).toEqual(['doubtful = b', '"doubtful"']);
    await outcome!.undo!();
    expect(texts()).toEqual(['a = b', '"a"']);
  });
});

describe('quick fixes', () => {
  const problems = [problem(0, 2), problem(5, 7), problem(20, 22)];

  test('are for the problem at the cursor, or else for those on its line', () => {
    expect(problemsNear(problems, 7, { start: 0, end: 10 })).toEqual([problems[1]]);
    expect(problemsNear(problems, 9, { start: 0, end: 10 })).toEqual(problems.slice(0, 2));
  });

  test('come once each, with silencing last', async () => {
    const cell = new FakeCell('aa + bb');
    const quickFixes = ({ start, end }: { start: number; end: number }) => [
      { kind: 'spelling', title: `fix ${start}`, changes: [change('0', [start, end, 'ok'])] },
      { kind: 'ignore', title: 'ignore', changes: [change('0', [7, 7, '  # type: ignore[misc]'])] }
    ];
    const choices = await fixChoices(
      { session: fakeSession([cell], { quickFixes }), cellId: '0' },
      problems.slice(0, 2),
      trans
    );
    expect(choices.map(choice => choice.label)).toEqual(['fix 0', 'fix 5', 'ignore']);
    choices[1].run();
    expect(cell.text).toBe('aa + ok');
  });
});

describe('references', () => {
  const text = 'n = 1\nif n:\n    print(n)';
  const [group] = listReferences(
    fakeSession([null, new FakeCell(text)]),
    [{ cellId: '1', start: 22, end: 23, isBinding: false }],
    trans
  );

  test('are listed with their cell and line', () => {
    expect(group).toMatchObject({
      title: 'Cell 2',
      places: [{ line: 3, excerpt: ['print(', 'n', ')'] }]
    });
  });

  test('are found again after an edit', () => {
    expect(presentOffset(text, group.places[0])).toBe(22);
    expect(presentOffset(`# a new first line\n${text}`, group.places[0])).toBe(41);
    expect(presentOffset('x', group.places[0])).toBe(1);
  });
});

test('a library’s path is shown without the checker’s own root', () => {
  expect(shownPath('/<bundled>/stdlib/os/path.pyi')).toBe('stdlib/os/path.pyi');
});
