/** Editing one line of a class reaches every cell that the line matters to, however indirectly. */
import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { seededRandom, seeds } from '../support/random';

const ROUNDS = 40;
const IMPORTS = `from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import *
from warnings import deprecated`;
const HEADERS = [
  ['class A:', 'class A(ABC):', 'class A[T]:', '@dataclass\nclass A:', '@final\nclass A:'],
  ['class B(A):', 'class B(A):', '@dataclass\nclass B(A):', 'class B(A[int]):', 'class B:'],
  ['class P(Protocol):', '@runtime_checkable\nclass P(Protocol):', 'class P[T](Protocol):'],
  ['class R(Enum):', 'class R(NamedTuple):', 'class R(TypedDict):', '@dataclass\nclass R:']
];
const MEMBERS = [
  'size: int',
  'size: str',
  'size: int = 0',
  'size: Final = 1',
  'size: ClassVar[int]',
  'size: "T"',
  'size: int = field(init=False)',
  'size = 1',
  'size = "s"',
  'name = 2',
  'name: "R"',
  'names: "list[B]"',
  '__slots__ = ("size",)',
  '__match_args__ = ("name",)',
  'def run(self) -> int: return 1',
  'def run(self) -> "A": return A()',
  'def run(self, n: "T") -> None: pass',
  'def run(self): return self.size',
  'def run(self): return 1.5',
  'def run(self): self.name = b""',
  'def run(self): self.name = 1',
  '@abstractmethod\n    def run(self) -> int: ...',
  '@final\n    def run(self) -> int: return 1',
  '@deprecated("old")\n    def run(self) -> int: return 1',
  '@property\n    def size(self) -> int: return 1',
  'def __init__(self, size: int): self.size = size',
  'def __init__(self): self.names = []',
  'def __new__(cls, a, b): ...',
  'def __getattr__(self, key: str) -> bytes: return b""',
  'def __len__(self) -> int: return 0',
  'def __bool__(self) -> Literal[False]: return False',
  'def __iter__(self) -> Iterator[str]: yield ""',
  'def __add__(self, other: "A") -> float: return 0',
  'def __lt__(self, other): return True',
  'def __eq__(self, other): return True',
  'def __call__(self) -> int: return 1',
  'def __get__(self, obj, owner) -> complex: return 1j',
  'class Inner:\n        size: int',
  'class Inner:\n        size: str'
];
/** One use to a cell, so that none is checked again thanks to another. */
const USES = [
  'a = A()',
  'b: B',
  'p: P',
  'r: R',
  'B(1)',
  'R(1)',
  'reveal_type(a.size)',
  'reveal_type(b.name)',
  'reveal_type(b.run())',
  'reveal_type(r.size)',
  'reveal_type(R.size)',
  'reveal_type(r["size"])',
  'reveal_type(r[0])',
  'reveal_type(B.Inner().size)',
  'reveal_type(b + b)',
  'reveal_type(list(b))',
  'reveal_type(b or 1)',
  'b.nam',
  'b.size = ""',
  'a.fresh = 1',
  'len(b)',
  'sorted([b])',
  'b == 1',
  'replace(b, size=1)',
  'first, second = r',
  'fits: P = b',
  'also: list[P] = [a]',
  'row: R = {"size": 1}',
  'call: Callable[[], int] = b',
  'key: Hashable = b',
  'def widen(v: A[int], w: P[int]) -> tuple[A[object], P[object]]:\n    return v, w',
  'def narrow(v: B | int):\n    if not isinstance(v, P):\n        reveal_type(v)',
  'def every(v: R):\n    if v is not R.size:\n        reveal_type(v)',
  'match b:\n    case B(one):\n        reveal_type(one)',
  'class C(B):\n    def run(self) -> str:\n        return ""',
  'C()',
  '@dataclass\nclass D(B):\n    last: int',
  'D(1)',
  'class E(P): ...',
  'E()',
  'class Holder:\n    held = b',
  'reveal_type(Holder().held)',
  'def guess():\n    return b.size',
  'reveal_type(guess())'
];

const program = createProgram(testFiles());

beforeAll(loadParser);

test.each(seeds(3))('seed %i', seed => {
  const random = seededRandom(seed);
  const setup = setupOf({ settings: { notebook: { mode: 'strict' } } });
  const member = () => `    ${random.below(4) ? random.pick(MEMBERS) : 'pass'}`;
  const classes = HEADERS.map(headers => [random.pick(headers), member(), member(), member()]);
  const document = program.open(setup);
  for (let round = 0; round < ROUNDS; round++) {
    const [which, line] = [random.below(classes.length), random.below(4)];
    const before = classes[which].join('\n');
    classes[which][line] = line ? member() : random.pick(HEADERS[which]);
    const texts = classes.map(lines => lines.join('\n'));
    const cells = cellsOf([IMPORTS, ...texts, ...USES]);
    document.setCells(cells);
    finish(document);
    const fresh = checkFresh(program, setup, cells);
    cells.forEach(({ id, text }, i) => {
      const scene = { before, texts, text };
      expect({ scene, result: document.result(id) }).toEqual({ scene, result: fresh[i] });
    });
    expect(JSON.stringify(fresh)).not.toContain('"internal"');
  }
});
