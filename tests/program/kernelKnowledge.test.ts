import type { Contradiction, SeenValue } from '../../src/base/observations';
import { editorService } from '../../src/ide/service';
import { createProgram } from '../../src/program/program';
import { filesWithPackages, realEnvironment } from '../support/packages';
import { cellsOf, finish, setupOf } from '../support/checker';

import { loadParser } from '../support/parser';

beforeAll(loadParser);
const program = createProgram(filesWithPackages());

const of = (name: string, ...args: SeenValue[][]): SeenValue => ({
  module: 'builtins',
  name,
  ...(args.length && { args })
});
const [INT, STR] = [of('int'), of('str')];
const LOAD = 'import json\ndata = json.loads("")';

function notebook(...texts: string[]) {
  const document = program.open(setupOf({ environment: realEnvironment() }));
  const runtime = document.runtime!;
  let cells = cellsOf(texts);
  let runs = 0;
  document.setCells(cells);
  const learn: typeof runtime.learn = news => {
    finish(document);
    runtime.learn(news);
    finish(document);
  };
  const queue = (at: number) => {
    const run = { cellId: cells[at].id, run: ++runs };
    learn({ kind: 'queued', ...run, text: cells[at].text });
    return run;
  };
  const result = (at: number) => (finish(document), document.result(cells[at].id));
  return {
    document,
    learn,
    queue,
    result,
    run(at: number, values?: Record<string, SeenValue>) {
      const run = queue(at);
      learn({ kind: 'ended', ...run, values });
      return run;
    },
    edit(at: number, text: string) {
      document.editCell((cells[at] = { ...cells[at], text }));
      finish(document);
    },
    splice(at: number, count: number, ...added: string[]) {
      cells = cells.toSpliced(at, count, ...added.map(text => ({ id: text, text })));
      document.setCells(cells);
    },
    revealed: (at: number) => result(at).reveals.map(each => each.kind === 'type' && each.type),
    problems: (at: number) =>
      result(at).diagnostics.map(
        ({ code, start, end }) => `${code} ${cells[at].text.slice(start, end)}`
      )
  };
}

describe('values fill the gaps', () => {
  test('for later cells, and for showing in their own', () => {
    const book = notebook(`${LOAD}\nreveal_type(data)`, 'data[0].uper()\ndata.append(None)');
    expect(book.problems(1)).toEqual([]);
    book.run(0, { data: of('list', [STR]) });
    expect(book.problems(1)).toEqual(['attr-defined uper']);
    expect(book.result(0).reveals).toMatchObject([{ type: 'list[str]', observed: true }]);
    const hover = editorService(book.document).hover({ cellId: 'cell0', offset: 13 });
    expect(hover).toMatchObject({ code: expect.stringContaining('list[str]'), observed: true });
  });

  test('the last value never accuses the cell that made it', () => {
    const book = notebook('import json\nfor v in json.loads(""):\n    if v: v.upper()');
    book.run(0, { v: INT });
    expect(book.problems(0)).toEqual([]);
  });

  test.each([
    ['from typing import Any\nx: Any = 1', STR, 'Any'],
    ['x = 1.5', INT, 'float'],
    ['import json\nx = [json.loads("")]', of('list', [INT]), 'list[int]'],
    ['x = eval("")', { ...of('tuple'), items: [[INT], [STR]] }, 'tuple[int, str]'],
    ['x = eval("")', { module: 'pathlib', name: 'PosixPath' }, 'PosixPath'],
    ['x = eval("")', { module: 'nowhere', name: 'Thing' }, 'Any'],
    ['x = eval("")', of('function'), 'Any'],
    ['class A: ...\nx = eval("")', { module: '__main__', name: 'A' }, 'A'],
    ['class A: ...\nx = eval("")', { module: '__main__', name: 'A', replaced: true }, 'Any'],
    ['class A: ...\nx = eval("")', { module: '__main__', name: 'A', attributes: ['b'] }, 'Any']
  ])('%j', (source, x, expected) => {
    const book = notebook(source, 'reveal_type(x)');
    book.run(0, { x });
    expect(book.revealed(1)).toEqual([expected]);
  });

  test('it belongs to that binding only', () => {
    const book = notebook(LOAD, 'reveal_type(data)', LOAD, 'reveal_type(data)');
    book.run(2, { data: INT });
    expect([book.revealed(1), book.revealed(3)]).toEqual([['Any'], ['int']]);
    book.edit(0, 'import json\ndata = json.loads("1")');
    expect(book.revealed(3)).toEqual(['int']);
  });

  test('a part of an observed value is observed too', () => {
    const book = notebook(LOAD, 'rows = data["rows"]', 'reveal_type(rows)');
    book.run(0, { data: of('dict', [STR], [INT, of('list', [STR])]) });
    book.run(1, { rows: of('list', [STR]) });
    expect(book.result(2).reveals).toMatchObject([{ type: 'list[str]', observed: true }]);
  });

  test('contents are unknown after a change, until that has run too', () => {
    const book = notebook(LOAD, 'for row in data: row["n"] = int(row["n"])', 'reveal_type(data)');
    book.run(0, { data: of('list', [of('dict', [STR], [STR])]) });
    expect([book.problems(1), book.revealed(2)]).toEqual([[], ['list[Any]']]);
    book.run(1, { data: of('list', [of('dict', [STR], [INT])]) });
    expect(book.revealed(2)).toEqual(['list[dict[str, int]]']);
  });
});

describe.each([
  ['pandas', 'pandas.core.frame'],
  ['polars', 'polars.dataframe.frame']
])('the columns of a %s frame', (library, module) => {
  const df: SeenValue = { module, name: 'DataFrame', columns: ['revenue'] };
  const problemsAfter = (source: string, seen = df) => {
    const book = notebook(`import ${library} as lib\n${source}`, 'df["revnue"]\ndf["revenue"]');
    book.run(0, { df: seen });
    return book.problems(1).map(problem => problem.split(' ')[1]);
  };

  test.each([
    'df = eval("")',
    'df = lib.DataFrame(eval(""))',
    'df: lib.DataFrame = eval("")',
    'df = eval("")\nprint(df)\ndf',
    'df = eval("")\nold = [df]\ndf = eval("")'
  ])('are checked after %j', source => expect(problemsAfter(source)).toEqual(['"revnue"']));

  test('are not, where something else holds the frame', () => {
    expect(problemsAfter('df = eval("")\nframes = [df]')).toEqual([]);
    expect(problemsAfter('df = eval("")\n[].append(df)')).toEqual([]);
    expect(problemsAfter('df = eval("")', { ...df, shared: true })).toEqual([]);
  });
});

describe('an observation is dropped', () => {
  const ran = () => {
    const cells = ['path = "a"', 'def load(): return __import__(path).data', 'other = 1\ndata = 0'];
    const book = notebook(...cells, 'data = load()', 'reveal_type(data)');
    book.run(3, { data: INT });
    expect(book.revealed(4)).toEqual(['int']);
    return book;
  };
  type Book = ReturnType<typeof ran>;

  test.each<[string, (book: Book) => unknown]>([
    ['when its cell is edited', book => book.edit(3, 'data = load() ')],
    ['when a cell behind a function is edited', book => book.edit(0, 'path = "b"')],
    ['when a cell comes to bind what it uses', book => book.edit(2, 'load = eval("")')],
    ['when such a cell is added', book => book.splice(2, 1, 'load = eval("")')],
    ['when a cell it uses is removed', book => book.splice(0, 1, '')],
    ['when the next run fails', book => book.run(3)],
    ['on a restart', book => book.learn({ kind: 'gone' })],
    [
      'when the edit comes during the run',
      book => {
        const run = book.queue(3);
        book.edit(0, 'path = "b"');
        book.learn({ kind: 'ended', ...run, values: { data: INT } });
      }
    ]
  ])('%s', (_, change) => {
    const book = ran();
    change(book);
    expect(book.revealed(4)).toEqual(['Any']);
  });

  test('but not by other edits, nor by changed files', () => {
    const book = ran();
    book.edit(2, 'other = 2\ndata = 1');
    book.splice(5, 0, 'print(data)');
    program.filesChanged('all');
    expect(book.revealed(4)).toEqual(['int']);
  });
});

test('a name that only the kernel holds is hidden state', () => {
  const book = notebook('print(rate)');
  book.learn({ kind: 'names', names: ['rate'] });
  expect(book.problems(0)).toEqual(['hidden-state rate']);
  book.learn({ kind: 'gone' });
  expect(book.problems(0)).toEqual(['name-defined rate']);
});

test('reveal_locals has both sides', () => {
  const book = notebook('a: float = eval("")\nb: list[int] = eval("")\nc = 1', 'reveal_locals()');
  book.run(0, { a: INT, b: of('list', [STR]) });
  expect(book.result(1).reveals).toMatchObject([
    {
      variables: [
        { type: 'float', runtime: { type: 'int', disagrees: false } },
        { type: 'list[int]', runtime: { type: 'list[str]', disagrees: true } },
        { name: 'c' }
      ]
    }
  ]);
});

describe('annotations', () => {
  const wrong: Contradiction = { name: 'x', place: 'x[2]', problem: 'class', found: 'str' };

  test('a contradiction is put on the annotation', () => {
    const book = notebook('x: list[int] = eval("")');
    book.learn({ kind: 'verified', ...book.run(0, { x: of('list') }), contradictions: [wrong] });
    expect(book.problems(0)).toEqual(['runtime-type list[int]']);
    expect(book.result(0).diagnostics[0].message).toContain('x[2] is str');
  });

  test.each([
    'x: int = "a"',
    'x: int',
    'x: object = 1',
    'from typing import SupportsInt, TextIO\nx: SupportsInt | TextIO = eval("")'
  ])('nothing is asked for %j', source => {
    const book = notebook(source);
    expect(book.document.runtime!.verificationFor(book.run(0, { x: STR }))).toBeUndefined();
  });

  test('nor for a value that a later run has replaced', () => {
    const book = notebook('x: int = eval("")', 'x: str = ""');
    const run = book.run(0, { x: INT });
    expect(book.document.runtime!.verificationFor(run)).toBeDefined();
    book.queue(1);
    expect(book.document.runtime!.verificationFor(run)).toBeUndefined();
  });

  test('an abstract collection admits the built-in ones that are one', () => {
    const book = notebook(
      'from collections.abc import Mapping\nx: Mapping[str, object] = eval("")'
    );
    const { expectations } = book.document.runtime!.verificationFor(book.run(0, { x: INT }))!;
    expect(expectations[1]).toEqual({ builtins: ['dict'], keys: 2, values: 0 });
  });

  test('a recursive type becomes a finite table', () => {
    const book = notebook(
      'from typing import TypedDict\nclass Node(TypedDict):\n    next: "Node | None"',
      'x: Node = eval("")'
    );
    expect(book.document.runtime!.verificationFor(book.run(1, { x: of('dict') }))).toEqual({
      variables: { x: 1 },
      expectations: [
        {},
        { module: 'builtins', name: 'dict', record: [['next', 2, true]] },
        { options: [1, 3] },
        { module: 'builtins', name: 'NoneType' }
      ]
    });
  });

  test('are written from the run, unless a later cell would break them', () => {
    const text = 'a = eval("")\nb = eval("")\nc = eval("")\nd = int';
    const book = notebook(text, 'c = "text"');
    const written = () => editorService(book.document).annotationsFromRun('cell0');
    expect(written()).toBeUndefined();
    const price = { module: 'decimal', name: 'Decimal' };
    book.run(0, { a: of('dict', [STR], [price]), b: of('NoneType'), c: INT, d: of('type') });
    expect(written()![0].edits.map(edit => edit.text)).toEqual([
      'from decimal import Decimal\n',
      ': dict[str, Decimal]'
    ]);
  });
});

describe('what was seen accuses only if it holds in the kernel now and in page order', () => {
  const frame = (columns: string, dtypes?: string[]): SeenValue => ({
    module: 'pandas',
    name: 'DataFrame',
    shape: [3, columns.split(' ').length],
    columns: columns.split(' '),
    dtypes
  });
  const LOADING = 'import pandas as pd\ndf = pd.read_csv(input())';

  test('cells that ran in another order', () => {
    const book = notebook(
      LOADING,
      'df["total"] = 1',
      'df.rename(columns={"a": "b"}, inplace=True)',
      'df["total"], df["a"]'
    );
    book.run(0, { df: frame('a') });
    book.run(2, { df: frame('b') });
    book.run(1, { df: frame('b total') });
    expect(book.problems(3)).toEqual(['unknown-column "a"']);
  });

  test('a cleaning cell that ran again', () => {
    const book = notebook(LOADING, 'df = eval("clean")(df)', 'del df["notes"]\ndf["typo"]');
    book.run(0, { df: frame('a notes') });
    book.run(1, { df: frame('a notes') });
    expect(book.problems(2)).toEqual(['unknown-column "typo"']);
    book.run(2, { df: frame('a') });
    book.run(1, { df: frame('a') });
    expect(book.problems(2)).toEqual([]);
  });

  test('a column that the kernel has from a cell which is gone', () => {
    const book = notebook(LOADING, 'df["extra"] = 1', 'df["extra"], df["typo"]');
    book.run(0, { df: frame('a') });
    book.run(1, { df: frame('a extra') });
    book.splice(1, 1);
    expect(book.problems(1)).toEqual(['unknown-column "typo"']);
  });

  test.each([
    '%run -i other.py',
    'box = {"df": df}\nbox["df"]["new"] = 1',
    'class Box: pass\nbox = Box()\nbox.df = df\nbox.df["new"] = 1'
  ])('a change by %j', change => {
    const book = notebook(LOADING, change, 'df["new"]');
    book.run(0, { df: frame('a') });
    expect(book.problems(2)).toEqual([]);
  });

  test('dtypes and shapes count too', () => {
    const book = notebook(
      `${LOADING}\nimport numpy as np\nx = np.load(input())`,
      'df["n"].str.upper()\nx @ x'
    );
    book.run(0, {
      df: frame('n', ['int64']),
      x: { module: 'numpy', name: 'ndarray', shape: [4, 3], dtype: 'float64' }
    });
    expect(book.problems(1)).toEqual(['dtype str', 'shape x @ x']);
  });

  test('an import that is added, a key at a time, forgets nothing', () => {
    const book = notebook(LOADING, 'df["typo"]');
    book.run(0, { df: frame('a') });
    for (let typed = 0; typed <= 9; typed++)
      book.edit(0, `${'import os'.slice(0, typed)}\n${LOADING}`);
    expect(book.problems(1)).toEqual(['unknown-column "typo"']);
  });

  test('a page that finds the kernel at work', () => {
    const book = notebook(
      LOADING,
      'other = pd.read_csv(input())',
      'del other["x"]',
      'df["typo"], other["x"]'
    );
    const ran = cellsOf(['', '', '']).map(({ id }) => id);
    book.learn({ kind: 'resumed', ran, values: { df: frame('a'), other: frame('b') } });
    expect([...book.problems(2), ...book.problems(3)]).toEqual(['unknown-column "typo"']);
  });
});
