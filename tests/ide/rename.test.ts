import type { RenamePlan } from '../../src/base/editorAnswers';
import { open } from './editor';

/** `§` stands for the name wherever it must change; the same name written out must stay. */
test.each([
  [['‸§ = 1', 'def f(old): return old', 'print(§, "old", f"{§:>{§}}")  # old']],
  [['‸§ = 1', '!echo {§} $§ old', '%timeit § + 1']],
  [['‸§ = 1', 'def f():\n    global §\n    § += 1', 'def g():\n    old = 2']],
  [['old = 1\ndef f():\n    ‸§ = 1\n    def g():\n        nonlocal §\n        § = 2']],
  [['‸§ = [1]\n[old for old in §]\n(lambda old=§: old)()']],
  [['[(‸§ := n) for n in "a"]\n§']],
  [['‸§ = 1\nclass A:\n    old = §\n    def f(self): return §, self.old']],
  [['import sys\n‸§ = 1\nif sys.platform == "win32":\n    print(§)']],
  [
    [
      'class ‸§: ...',
      'from typing import Literal\ndef f(x: "list[§]", y: Literal["old"]) -> §: ...'
    ]
  ],
  [['def f(‸§): return §\ndef g(old): ...', 'f(§=1), g(old=1), dict(old=1)']],
  [['class A:\n    def __init__(self, §):\n        self.old = §', 'A(‸§=1).old']],
  [['class A:\n    def f(self, ‸§): ...\nclass B(A):\n    def f(self, §): ...', 'B().f(§=1)']],
  [
    [
      'class A:\n    def ‸§(self): ...',
      'class B(A):\n    def §(self): super().§()\nclass C:\n    old = 1',
      'B().§(), C().old'
    ]
  ],
  [
    [
      'class A:\n    __slots__ = ("§",)\n    def f(self):\n        self.§ = 1',
      'def f(a: A | None): a.‸§'
    ]
  ],
  [
    [
      'from dataclasses import dataclass\n@dataclass\nclass P:\n    ‸§: int',
      'match P(§=1):\n    case P(§=old): ...'
    ]
  ],
  [['from typing import TypeVar\n‸§ = TypeVar("§")\ndef f(x: §): ...']],
  [['def deco(f): return lambda **k: f(**k)\n@deco\ndef f(‸§): ...', 'f(§=1)']],
  [['from functools import cache\n@cache\ndef f(‸§): ...', 'f(§=1)']],
  [['from helpers import *\n‸§ = RATE', '§']],
  [['‸§ = 1', '%cd {§}\n%run a.py $§\n%store §\n§?', 'cd $§', '%%bash -s "$§"\necho $old']],
  [['‸§ = 1', 'eval("f").query("old > @§")']],
  [['‸§ = 1', 'eval("f").query(f"{§} > @§" " or old < @§" + "@§")']],
  [['def f(x, ‸§): ...', 'from concurrent.futures import Executor\nExecutor().submit(f, 1, §=2)']],
  [['from functools import partial\nf = lambda ‸§: §\nf(§=1), partial(f, §=2)']],
  [
    [
      'from dataclasses import dataclass, replace\n@dataclass\nclass P:\n    ‸§: int',
      'replace(P(1), §=2)'
    ]
  ],
  [['from typing import NamedTuple\nclass P(NamedTuple):\n    ‸§: int', 'P(1)._replace(§=2)']],
  [['import json as ‸§', '§.dumps']],
  [['try: ...\nexcept OSError as ‸§: print(§)']]
])('%j', cells => {
  const { service, at, apply } = open(cells.map(text => text.replaceAll('§', 'old')));
  const renamed = service.rename({ ...at, newName: 'fresh' });
  expect('changes' in renamed ? apply(renamed.changes) : renamed).toEqual(
    cells.map(text => text.replaceAll('§', 'fresh').replace('‸', ''))
  );
});

test('a variable that hides a builtin is told from it', () => {
  const { service, at, apply } = open(['‸sum = sum([1])', 'sum + 1']);
  const renamed = service.rename({ ...at, newName: 'total' });
  expect('changes' in renamed && apply(renamed.changes)).toEqual(['total = sum([1])', 'total + 1']);
});

test.each([
  [['‸a = 1'], 'class', /keyword/],
  [['‸a = 1'], '2b', /not a valid/],
  [['‸a = 1', 'b = 2'], 'b', /already defined/],
  [['‸a = 1'], 'len', /builtin/],
  [['‸a = 1', 'def f(b): return a'], 'b', /already defined in "f"/],
  [['b = 1', 'def f(‸a): return b'], 'b', /already used/],
  [['class A:\n    ‸a = 1', 'class B(A):\n    b = 2'], 'b', /already/],
  [['class A(list):\n    ‸a = 1'], 'append', /"list" already has/],
  [['class A(list):\n    def app‸end(self, x): ...'], 'b', /builtins\.list/],
  [['class A:\n    def __in‸it__(self): ...'], 'b', /special meaning/],
  [['def f(‸a): ...', 'min(f, a=1)'], 'key', /parameter of "min"/],
  [['from helpers import *', 'RA‸TE'], 'b', /belongs to "helpers"/],
  [['le‸n([])'], 'b', /built into/],
  [['import os\nos.get‸cwd'], 'b', /belongs to "os"/],
  [['from os import getcwd', 'get‸cwd()'], 'b', /imported/],
  [['print(e‸nd="")'], 'b', /built into/],
  [['‸a = 1', 'print(a +)'], 'b', /syntax error/],
  [['x = ‸ 1'], 'b', /no name/]
])('refuses %j as %s', (cells, newName, reason) => {
  const { service, at } = open(cells);
  expect(service.rename({ ...at, newName })).toEqual({ refused: expect.stringMatching(reason) });
});

/** `«…»` marks each place that is asked about. */
test.each([
  [['def f(‸old): ...', 'p = {"«old»": 1}\nq = dict(«old»=1)\nf(«**p»)']],
  [['def f(‸old): ...', 'def call(g, **k): g(«**k»)\ncall(f, «old»=1)']],
  [['def f(‸old): ...', 'f(1), {"old": 1}, dict(old=1)']],
  [['class A:\n    def __init__(self, ‸old): ...', 'A(«**eval("")»)']],
  [['class A:\n    def m(self, ‸old): ...', 'def f(x): x.m(«old»=1)']],
  [['class A:\n    ‸old = 1', 'class B:\n    «old» = 2\ndef f(x): return x.«old»']],
  [['class A:\n    ‸old = 1', 'class B:\n    old = 2\nB().old']],
  [['class A:\n    "old"\n    ‸old = 1', 'getattr(A, "«old»"), "a\\n«old»"\nprint("old")']],
  [['class A:\n    def ‸«old»(self): ...']],
  [['import ast\nclass A(ast.NodeVisitor):\n    def ‸«old»(self): self.old()']],
  [['‸old = 1', 'd = {"old": 1}\nq = "a > @«old»"\nf = "y ~ «old»"']],
  [['def ‸old(): ...', 'import cProfile\ncProfile.run("«old»()")']],
  [['‸old = 1', 'globals()["«old»"]']],
  [['‸old = 1', 'from timeit import Timer\nTimer("«old» + 1", "from __main__ import *")']],
  [['‸old = 1', 'import itertools\nitertools.repeat("old")']],
  [['def f():\n    ‸old = 1\n    return "{«old»}".format(**locals())\nx = "old"']],
  [['‸old = 1', '%%R -i «old»\nsummary(«old»)', '!ls old', '%timeit len("old")']],
  [['%%writefile lib.py\ndef f(‸old): ...', 'from lib import f\nf(«old»=1)']]
])('asks about %j', marked => {
  const cells = marked.map(text => text.replace(/[«»]/g, ''));
  const { service, at, apply } = open(cells);
  const { doubts } = service.rename({ ...at, newName: 'fresh' }) as RenamePlan;
  const marks = cells.map((_, i) => ({
    cellId: `cell${i}`,
    edits: doubts
      .filter(({ source }) => 'cellId' in source && source.cellId === `cell${i}`)
      .flatMap(({ start, end }) => [
        { start, end: start, text: '«' },
        { start: end, end, text: '»' }
      ])
  }));
  expect(apply(marks)).toEqual(marked.map(text => text.replace('‸', '')));
});

test('asks about a problem that the rename would add', () => {
  const { service, at } = open([
    'from typing import Protocol\nclass P(Protocol):\n    old: int',
    'class A:\n    ‸old: int\np: P = A()'
  ]);
  const { doubts } = service.rename({ ...at, newName: 'fresh' }) as RenamePlan;
  expect(doubts).toMatchObject([{ reason: 'problem', line: 3, change: undefined }]);
});

test('in a file, the uses in files that import it are shown', () => {
  const doubtsIn = (text: string) => {
    const { service, at } = open(text, { kind: 'module', path: '/project/library.py' });
    const { doubts } = service.rename({ ...at, newName: 'fresh' }) as RenamePlan;
    return doubts.map(({ source, lineText }) => [...Object.values(source), lineText]);
  };
  expect(doubtsIn('‸shared = 1')).toEqual([['/project/user.py', 'from library import shared']]);
  expect(doubtsIn('def f(‸rate): ...')).toEqual([['/project/work/a.ipynb', 2, 'f(rate=rate)']]);
  expect(doubtsIn('def f():\n    ‸rate = 1')).toEqual([]);
  expect(doubtsIn('‸own = 1')).toEqual([]);
});

test('references tell bindings from uses, and cover library names too', () => {
  const list = (...cells: string[]) => {
    const { service, at, show } = open(cells);
    return service.references(at)?.references.map(each => [show(each), each.isBinding]);
  };
  expect(list('x = 1', 'def f(x): ...\n‸x')).toEqual([
    ['cell0: «x» = 1', true],
    ['cell1: «x»', false]
  ]);
  expect(list('"a".cou‸nt', '[].count\n"b".count')).toEqual([
    ['cell0: "a".«count»', false],
    ['cell1: "b".«count»', false]
  ]);
});
