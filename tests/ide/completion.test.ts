import { open } from './editor';

const SETUP = `
from typing import Literal, TypedDict
import pandas as pd
class Row(TypedDict):
    name: str
    mode: Literal["on", "off"]
class Model:
    size = 1
    _hidden = 2
    def fit(self, rate: float = 0.1, *, solver: Literal["sgd", "adam"] = "sgd") -> "Model": ...
def load() -> Model: ...
def save(row: Row): ...
row: Row = {"name": "a", "mode": "on"}
df = pd.DataFrame({"price": [1], "unit cost": [2]})
`;

function labels(cell: string, ...later: string[]) {
  const { service, at } = open([SETUP, cell, ...later]);
  return service.completions(at)?.items.map(({ label }) => label);
}

test.each([
  'load().‸',
  'print(load().fit().‸',
  'print(1, [load().‸], 2)',
  'if load().‸',
  'if load().‸\n    pass',
  'for x in load().‸',
  'y = 1 if load().‸',
  'y = {"a": 1, load().‸',
  'print(f"{load().‸',
  'print(f"{load().‸} x")',
  'print(end="", load().‸',
  'def f(m: Model | None):\n    return m.‸\nx = 1',
  'try:\n    load().‸',
  '[m.‸ for m in [load()]]',
  '[m.‸ for m in [load()',
  '(load()\n    .fit()\n    .‸\n)',
  'x = = load().‸',
  'print(1,\nload().‸',
  'x = (\ndef f():\n    load().‸',
  '%time load().‸',
  '!echo "{load().‸',
  '@load().‸',
  'class Sub(Model):\n    def fit(self):\n        super().‸',
  'import sys\nif sys.platform == "win32":\n    load().‸'
])('members in %j', cell => expect(labels(cell)).toEqual(['fit', 'size']));

test.each([
  ['load()._h‸', ['_hidden']],
  ['load().F‸oo', ['fit']],
  ['load().fit(sol‸', ['solver=']],
  ['load().fit(rate=1, ‸)', ['solver=']],
  ['load().fit(solver="‸', ['sgd', 'adam']],
  ["load().fit(solver='a‸', rate=1)", ['adam']],
  ['row["‸', ['name', 'mode']],
  ['print(row["‸], 1)', ['name', 'mode']],
  ['row.get("m‸")', ['mode']],
  ['row["mode"] = "‸"', ['on', 'off']],
  ['if row["mode"] == "‸', ['on', 'off']],
  ['match row["mode"]:\n    case "‸', ['on', 'off']],
  ['save({"‸', ['name', 'mode']],
  ['save({"name": "a", "‸"})', ['mode']],
  ['other: Row = {"mode": "‸', ['on', 'off']],
  ['df["‸', ['price', 'unit cost']],
  ['df[["price", "u‸"]]', ['unit cost']],
  ['df.groupby("‸', ['price', 'unit cost']],
  ['df.pr‸', ['price']],
  ['import hel‸', ['helpers']],
  ['import os, xml.et‸', ['etree']],
  ['from helpers ‸', ['import']],
  ['from helpers import ‸', ['RATE', 'scale']],
  ['from helpers import (\n    RATE,\n    sc‸', ['scale']],
  [
    'def f(lo_param):\n    lo_local = 1\n    lo‸',
    ['lo_local', 'lo_param', 'load', 'locals', 'LookupError']
  ],
  ['def f(x: Mode‸', ['Model']],
  ['def f(x: "Mode‸"): ...', ['Model']],
  [
    'class A:\n    def f(self):\n        self.‸\n    def g(self):\n        self.n = 1',
    ['f', 'g', 'n']
  ]
])('%j', (cell, expected) => expect(labels(cell)).toEqual(expected));

test('outside a string, values come first and have quotes', () => {
  expect(labels('load().fit(solver=‸')?.slice(0, 2)).toEqual(['"sgd"', '"adam"']);
  expect(labels('row[‸')?.slice(0, 2)).toEqual(['"name"', '"mode"']);
});

test("a later cell's names are offered only in a function", () => {
  expect(labels('zebr‸', 'zebra = 1')).toBeUndefined();
  expect(labels('def f():\n    zebr‸', 'zebra = 1')).toEqual(['zebra']);
});

test.each(['# load().‸', '"load().‸"', 'x = 1.‸', '!ls lo‸', '%%bash\nlo‸', 'def lo‸(): ...'])(
  'nothing in %j',
  cell => expect(labels(cell)).toBeUndefined()
);

test('gives the span, the kinds and the details', () => {
  const { service, at } = open('from pathlib import Path\nPath().read_t‸');
  expect(service.completions(at)).toEqual({
    start: at.offset - 6,
    end: at.offset,
    items: [{ label: 'read_text', kind: 'function' }]
  });
  expect(service.completionDetail({ ...at, label: 'read_text' })?.code).toMatch(/^def read_text\(/);
});
