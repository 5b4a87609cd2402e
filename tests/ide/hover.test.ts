import { finish } from '../support/checker';
import { open } from './editor';

function hover(...cells: string[]) {
  const { service, at } = open(cells);
  return service.hover(at);
}

test.each([
  ['total = 1.5\ntot‸al', 'total: float'],
  ['def f(x: int | None):\n    if x is not None:\n        return ‸x', 'x: int'],
  ['def f(‸x: int | None): ...', 'x: int | None'],
  ['[‸n for n in range(2)]', 'n: int'],
  ['name = "a"\n!echo {na‸me}', 'name: str'],
  ['‸x: int | None = None', 'x: int | None'],
  ['class P:\n    async def ‸f(self) -> int: ...', 'async def f(self) -> int'],
  ['class P:\n    def f(‸self): ...', 'self: P'],
  ['import os.path as ‸p', 'module os.path'],
  ['def ‸f(a, b: float = 0.5, *, c="x") -> str: ...', 'def f(a, b: float = 0.5, *, c="x") -> str'],
  ['class P:\n    def __init__(self, x: int): ...\n‸P(1)', 'class P(x: int)'],
  ['def f(p: "‸P"): ...\nclass P: ...', 'class P()'],
  ['class P:\n    def __init__(self, x: int):\n        self.‸x = x', 'x: int'],
  ['class P:\n    @property\n    def ‸x(self) -> int: ...', 'x: int'],
  ['def f(size: int): ...\nf(si‸ze=1)', 'size: int'],
  ['"a b".split(‸)', 'list[str]'],
  ['from pathlib import Path\nPath("a").na‸me', 'name: str']
])('%j', (cell, code) => expect(hover(cell)?.code).toBe(code));

test('says nothing of blanks, comments and undefined names', () => {
  for (const cell of ['x = ‸ 1', '# no‸te', 'miss‸ing']) expect(hover(cell)).toBeUndefined();
});

test('puts the overload that the call uses first', () => {
  const overloads = ['int', 'str'].map(t => `@overload\ndef f(x: ${t}) -> ${t}: ...\n`).join('');
  const cells = [`from typing import overload\n${overloads}def f(x):\n    "Doc."`, '‸f("a")'];
  expect(hover(...cells)).toMatchObject({
    code: 'def f(x: str) -> str\ndef f(x: int) -> int',
    docstring: 'Doc.'
  });
});

test('takes a docstring from the source behind a stub, or names the object for the kernel', () => {
  expect(hover('import shapes\nshapes.ar‸ea')?.docstring).toBe('The area.');
  expect(hover('import help‸ers')?.docstring).toBe('Helpers.');
  expect(hover('"".up‸per')?.runtimeName).toEqual({ module: 'builtins', name: 'str.upper' });
  expect(hover('from helpers import sca‸le')?.runtimeName).toBeUndefined();
});

test('a method has the docstring of the one that it overrides', () => {
  const classes = 'class A:\n    def f(self):\n        "Base."\nclass B(A):\n    def f(self): ...';
  expect(hover(classes, 'B().‸f')?.docstring).toBe('Base.');
});

test('follows an edit that changes only a docstring', () => {
  const { document, service, at } = open(['def f():\n    "Old."', 'g = f', '‸g']);
  document.editCell({ id: 'cell0', text: '# moved\ndef f():\n    "New."' });
  finish(document);
  expect(service.hover(at)?.docstring).toBe('New.');
});

test('marks a type that was seen in the kernel', () => {
  const text = 'data = eval("1")';
  const { document, service, at } = open([text, 'da‸ta']);
  expect(service.hover(at)?.observed).toBeUndefined();
  const run = { cellId: 'cell0', run: 1 };
  const values = { data: { module: 'builtins', name: 'int' } };
  document.runtime!.learn({ ...run, kind: 'queued', text });
  document.runtime!.learn({ ...run, kind: 'ended', values });
  finish(document);
  expect(service.hover(at)).toMatchObject({ code: 'data: int', observed: true });
});

test('shows the columns of a frame', () => {
  expect(hover('import pandas as pd\nd‸f = pd.DataFrame({"a": [1], "b c": ["x"]})')).toMatchObject({
    code: 'df: DataFrame',
    table: {
      columns: [
        ['a', 'int64'],
        ['b c', 'text']
      ],
      rows: 1
    }
  });
});
