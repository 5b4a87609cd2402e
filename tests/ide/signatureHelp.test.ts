import { open } from './editor';

const SETUP = `
from typing import overload
def f(a: int, b: str = "x", *rest: int, key: bool = False) -> None:
    "Does it."
@overload
def g(x: int) -> int: ...
@overload
def g(x: str, y: int = 0) -> str: ...
def g(x, y=0): ...
class P:
    def __init__(self, size: int): ...
`;

function help(cell: string) {
  const { service, at, show } = open([SETUP, cell]);
  const found = service.signatureHelp(at);
  const signature = found?.signatures[found.activeSignature];
  const active = signature?.parameters[signature.activeParameter ?? -1];
  return {
    found,
    signature,
    show,
    active: active && signature!.label.slice(active.start, active.end)
  };
}

test.each([
  ['f(‸', 'a: int'],
  ['f(1, ‸)', 'b: str = "x"'],
  ['f(1, "a, (b‸', 'b: str = "x"'],
  ['f(1, [2, ‸', 'b: str = "x"'],
  ['f(1, "", 2, 3‸', '*rest: int'],
  ['f(1, key=‸', 'key: bool = False'],
  ['f(1, b="", k‸', 'key: bool = False'],
  ['f(1,\n  ‸\nkey = 2', 'b: str = "x"'],
  ['f(1 +‸', 'a: int'],
  ['if f(P(1),\n     ‸\n    pass', 'b: str = "x"'],
  ['f(P(‸))', 'size: int'],
  ['f(1, (‸', 'b: str = "x"'],
  ['g(‸', 'x: int'],
  ['g("a"‸', 'x: str'],
  ['g("a", ‸', 'y: int = 0'],
  ['[1].append(‸', 'object: int']
])('%j', (cell, active) => expect(help(cell).active).toBe(active));

test('gives the label, the docstring and the bracket', () => {
  const { found, signature } = help('x = f(‸');
  expect(found?.bracket).toBe(5);
  expect(signature).toMatchObject({
    label: 'f(a: int, b: str = "x", *rest: int, key: bool = False) -> None',
    docstring: 'Does it.'
  });
});

test.each(['f(1)‸', 'def f(‸', 'x = (‸', 'unknown(‸'])('nothing in %j', cell =>
  expect(help(cell).found).toBeUndefined()
);
