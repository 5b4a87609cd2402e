import type { DocumentSetup } from '../../src/program/api';
import { open } from './editor';

describe('inlay hints', () => {
  test('are given for what is not obvious', () => {
    const text =
      'n = 1\nm: int = n\nwords = "a".split()\na, b = n, 0.5\ndef f(x: int):\n    return [x]';
    const hints = open(text).service.inlayHints('cell0');
    expect(hints.map(({ offset, label }) => text.slice(offset - 1, offset) + label)).toEqual([
      's: list[str]',
      'a: int',
      'b: float',
      ') -> list[int]'
    ]);
    expect(hints.map(({ changes }) => changes !== undefined)).toEqual([true, false, false, true]);
  });

  test('write nothing that a later binding would break', () => {
    const writes = (later: string) =>
      open(['x = len("")', later]).service.inlayHints('cell0')[0].changes !== undefined;
    expect([writes('x = 2'), writes('x = "two"')]).toEqual([true, false]);
  });

  test.each([
    ['xs = []\nxs.append(1)', 'xs: list[int] = []\nxs.append(1)'],
    ['import shapes as sh\ns = sh.unit()', 'import shapes as sh\ns: sh.Shape = sh.unit()'],
    ['from shapes import unit\ns = unit()', 'from shapes import unit, Shape\ns: Shape = unit()'],
    [
      '%%time\nf = open("a", "rb")',
      '%%time\nfrom io import BufferedReader\nf: BufferedReader = open("a", "rb")'
    ],
    [
      'def f():\n    yield 1',
      'from typing import Any, Generator\ndef f() -> Generator[int, Any, Any]:\n    yield 1'
    ],
    ['async def f():\n    return 1', 'async def f() -> int:\n    return 1'],
    [
      'class A:\n    def me(self):\n        return self',
      'class A:\n    def me(self) -> "A":\n        return self'
    ]
  ])('write a valid annotation in %j', (before, after) => {
    const { service, apply } = open(before);
    expect(apply(service.inlayHints('cell0')[0].changes!)).toEqual([after]);
    expect(open(after).codes()).toEqual([]);
  });
});

describe('quick fixes', () => {
  const STRICT: Partial<DocumentSetup> = { settings: { commandLine: { mode: 'strict' } } };

  function fixes(cells: string[], setup?: Partial<DocumentSetup>) {
    const { document, service, apply } = open(cells, setup);
    const [diagnostic] = document.result('cell0').diagnostics;
    return service
      .quickFixes({ cellId: 'cell0', ...diagnostic })
      .map(({ kind, changes }) => ({ kind, text: apply(changes)[0] }));
  }

  test.each([
    ['total = 1\ntotl', 'total = 1\ntotal'],
    ['"a".uper()', '"a".upper()'],
    ['print(ned="")', 'print(end="")'],
    ['class Model: ...\nx: Modle', 'class Model: ...\nx: Model'],
    ['np.zeros(1)', 'import numpy as np\nnp.zeros(1)'],
    ['import os\nplt.plot()', 'import os\nimport matplotlib.pyplot as plt\nplt.plot()'],
    ['%%time\nPath("a")', '%%time\nfrom pathlib import Path\nPath("a")'],
    ['  json.dumps(1)', '  import json\n  json.dumps(1)'],
    [
      'from typing import Any\nx: Optional[Any]',
      'from typing import Any, Optional\nx: Optional[Any]'
    ]
  ])('the best one for %j', (before, after) => expect(fixes([before])[0].text).toBe(after));

  test.each([
    [['xs = []'], 'from typing import Any\nxs: list[Any] = []'],
    [
      ['def f(a, b=1):\n    print(a)', 'f("x")'],
      'def f(a: str, b: int = 1) -> None:\n    print(a)'
    ],
    [['def f(a: int):\n    return [a]'], 'def f(a: int) -> list[int]:\n    return [a]']
  ])('annotate %j as strict mode asks', (cells, after) => {
    expect(fixes(cells, STRICT)[0]).toEqual({ kind: 'annotation', text: after });
    expect(open(after, STRICT).codes()).toEqual([]);
  });

  test.each([
    ['1 + ""', '1 + ""  # type: ignore[operator]'],
    ['1 + ""  # why', '1 + ""  # type: ignore[operator]  # why'],
    ['1 + ""  # type: ignore[index]', '1 + ""  # type: ignore[index, operator]'],
    ['1 + """a\nb"""', '1 + """a\nb"""  # type: ignore[operator]']
  ])('the last one silences %j', (before, after) => {
    expect(fixes([before]).at(-1)).toEqual({ kind: 'ignore', text: after });
    expect(open(after).codes()).toEqual([]);
  });
});
