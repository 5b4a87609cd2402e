/** Two modules and a notebook, each a list of parts with several versions. The notebook uses both modules. */
const base = [
  ['seed = 1', 'seed = "s"', 'seed: float = 1', 'from typing import Final\nseed: Final = 2', ''],
  [
    'class Base:\n    def size(self) -> int:\n        return 1',
    'class Base:\n    def size(self) -> str:\n        return seed',
    'class Base:\n    def __init__(self):\n        self.n = seed\n    def size(self):\n        return self.n',
    'from abc import ABC, abstractmethod\nclass Base(ABC):\n    @abstractmethod\n    def size(self) -> int: ...',
    'from typing import Protocol\nclass Base(Protocol):\n    def size(self) -> int: ...',
    'from dataclasses import dataclass\n@dataclass\nclass Base:\n    n: int = 0',
    'from typing import NamedTuple\nBase = NamedTuple("Base", [("n", str)])',
    'Base = dict'
  ],
  [
    'Key = int',
    'Key = str | None',
    'type Key = list[Base]',
    'class Key:\n    class Inner:\n        n = 1.5'
  ],
  [
    '',
    '__all__ = ["seed"]',
    'def __getattr__(name: str) -> bytes: ...',
    'import helper\ndef back() -> "helper.Thing":\n    return helper.Thing()'
  ]
];

const helper = [
  [
    'from base import Base, Key, seed',
    'from base import *',
    'import base\nBase = base.Base\nKey = base.Key\nseed = base.seed'
  ],
  ['rate = seed', 'rate = 0.5', 'rate = [seed]', 'rate: Key = 1', 'rate = None\nrate = b""'],
  [
    'class Thing(Base):\n    def area(self) -> int:\n        return self.size()',
    'class Thing(Base):\n    def area(self):\n        return rate\n    def size(self) -> int:\n        return self.area()',
    'class Thing:\n    def __init__(self, n: Key = 1) -> None:\n        self.n = n\n    def area(self) -> int:\n        return self.n',
    'class Thing:\n    def __init__(self) -> None:\n        self.n = ""\n    def area(self) -> int:\n        return self.n',
    'class Thing[T]:\n    n: T\n    def area(self) -> T:\n        return self.n'
  ],
  [
    'def make() -> Thing:\n    return Thing()',
    'def make():\n    return Thing()',
    'def make():\n    return [rate]',
    'def make(key: Key) -> Base:\n    return Thing()'
  ],
  [
    'def use() -> int:\n    reveal_type(make().n)\n    local: Key = rate\n    return make().area()',
    'def use() -> int:\n    def inner():\n        return rate\n    reveal_type(inner())\n    return late(rat)'
  ],
  [
    'def show(thing: Thing) -> None:\n    reveal_type(thing.size())\n    reveal_type(late)\n    thing.extra'
  ],
  [
    '',
    'late = 1',
    'def late(n: int) -> int:\n    return n',
    'def reset():\n    global rate, late\n    rate = late = 0',
    'Thing.extra = 1',
    'rate = "again"'
  ]
];

const notebook = [
  [
    'import helper, base\nfrom helper import Thing, make, rate',
    'import helper, base\nfrom helper import *',
    'import helper, base\n%run helper.py'
  ],
  ['thing = make()', 'thing = Thing()', 'thing = helper.Thing(1)', 'thing: base.Base = Thing()'],
  [
    'kept = helper\nagain = make',
    'kept = base\nagain = Thing',
    'import helper as kept\nagain = helper.use'
  ],
  [
    'class Mine(Thing):\n    def area(self) -> int:\n        return rate',
    'class Mine(base.Base):\n    key: base.Key',
    'Mine = list[helper.Key]'
  ],
  ['reveal_type(thing.area())\nreveal_type(thing.n)', 'reveal_type(thing.size())'],
  [
    'reveal_type(kept.seed)\nreveal_type(again())\nreveal_type(rate)',
    'reveal_type(base.Key.Inner.n)'
  ],
  ['reveal_type(Mine().size())\nreveal_type(helper.late)', 'reveal_type(Mine().key)\nhelper.rat'],
  [
    'def f(key: helper.Key) -> int:\n    reveal_type(key)\n    return make().area()\ndef g():\n    reveal_type(rate)\n    return f(thing)',
    'def g():\n    reveal_type(rate)\n    return f(thing)\ndef f(key: str) -> str:\n    return base.seed'
  ]
];

export const MODULE_PARTS = { base, helper, notebook };
