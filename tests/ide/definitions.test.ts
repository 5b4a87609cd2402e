import { finish } from '../support/checker';
import { open } from './editor';

const CLASS = 'class A:\n    def __init__(self, n):\n        self.n = n\n    def run(self): ...';

test.each([
  [['x = 1', 'x = 2', '‸x', 'x = 3'], ['cell1: «x» = 2']],
  [['x = 1', 'x = ‸x + 1'], ['cell0: «x» = 1']],
  [
    ['x = 1', 'if input():\n    x = 2\n‸x'],
    ['cell1: «x» = 2', 'cell0: «x» = 1']
  ],
  [['def f():\n    return ‸x', 'x = 1'], ['cell1: «x» = 1']],
  [['x = 1\ndef f(x):\n    return ‸x'], ['cell0: def f(«x»):']],
  [['x = 1\n[‸x for x in "a"]'], ['cell0: [x for «x» in "a"]']],
  [[CLASS, 'A(1).ru‸n()'], ['cell0: def «run»(self): ...']],
  [[CLASS, 'A(1).‸n'], ['cell0: self.«n» = n']],
  [[CLASS, 'A(‸n=1)'], ['cell0: def __init__(self, «n»):']],
  [[CLASS, 'a = A(1)\na.extra = 2', 'a.ex‸tra'], ['cell1: a.«extra» = 2']],
  [
    ['from helpers import scale', 'sca‸le'],
    ['project /project/helpers.py: def «scale»(x: float) -> float:']
  ],
  [['import help‸ers'], ['project /project/helpers.py: «»"""Helpers."""']],
  [['import shapes\nshapes.ar‸ea'], ['library /site/shapes/_core.py: def «area»(r):']],
  [['import missing', 'miss‸ing'], ['cell0: import «missing»']],
  [['%%writefile made.py\ndef f(): ...', 'from made import f\n‸f'], ['cell0: def «f»(): ...']],
  [['nowh‸ere'], []]
])('%j', (cells, expected) => {
  const { service, at, show } = open(cells);
  expect(service.definition(at).map(show)).toEqual(expected);
});

test('a builtin is found in its stub', () => {
  const { service, at, show } = open('le‸n');
  expect(show(service.definition(at)[0])).toMatch(/^library .*builtins\.pyi: def «len»\(/);
});

test('a definition that has moved is found where it is now', () => {
  const { document, service, at, show } = open([CLASS, 'a = A(1)', 'a.ru‸n']);
  document.editCell({ id: 'cell0', text: `# A comment.\n${CLASS}` });
  finish(document);
  expect(service.definition(at).map(show)).toEqual(['cell0: def «run»(self): ...']);
});

test('a name of a reveal_locals() panel leads to its binding', () => {
  const { service, at, show } = open(['x = 1', 'def f(y):\n    ‸reveal_locals()']);
  const find = (name: string) => service.definitionOfName({ ...at, name }).map(show);
  expect([...find('x'), ...find('y')]).toEqual(['cell0: «x» = 1', 'cell1: def f(«y»):']);
});
