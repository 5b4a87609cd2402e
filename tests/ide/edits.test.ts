import type { DocumentSetup } from '../../src/program/api';
import { ENVIRONMENT } from '../support/checker';
import { open } from './editor';

describe('inlay hints', () => {
  function writeFirst(cells: string[], setup?: Partial<DocumentSetup>) {
    const { service, apply } = open(cells, setup);
    const [{ offset, label }] = service.inlayHints('cell0');
    return { label, text: apply(service.hintChanges({ cellId: 'cell0', offset }))[0] };
  }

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
    expect(hints.map(({ isWritable }) => isWritable)).toEqual([true, false, false, true]);
  });

  test('write nothing that a later binding would break', () => {
    const writes = (later: string) =>
      open(['x = len("")', later]).service.inlayHints('cell0')[0].isWritable;
    expect([writes('x = 2'), writes('x = "two"')]).toEqual([true, false]);
  });

  test.each([
    ['xs = []\nxs.append(1)', 'xs: list[int] = []\nxs.append(1)'],
    ['import shapes as sh\ns = sh.unit()', 'import shapes as sh\ns: sh.Shape = sh.unit()'],
    ['from shapes import unit\ns = unit()', 'from shapes import unit, Shape\ns: Shape = unit()'],
    [
      '%%time\nf = open(input(), "rb")',
      '%%time\nfrom io import BufferedReader\nf: BufferedReader = open(input(), "rb")'
    ],
    [
      'def f():\n    yield 1',
      'from typing import Any, Generator\ndef f() -> Generator[int, Any, Any]:\n    yield 1'
    ],
    ['z = zip("a", [1])', 'z: "zip[tuple[str, int]]" = zip("a", [1])'],
    ['z = enumerate("a")', 'z: enumerate[str] = enumerate("a")'],
    [
      'import sys\nsys.path.append("lib")\nimport json\nf = open(input(), "rb")',
      'import sys\nsys.path.append("lib")\nimport json\nfrom io import BufferedReader\nf: BufferedReader = open(input(), "rb")'
    ],
    [
      'import shapes, typing\nif typing.TYPE_CHECKING:\n    from shapes import Shape\ns = shapes.unit()',
      'import shapes, typing\nif typing.TYPE_CHECKING:\n    from shapes import Shape\ns: "Shape" = shapes.unit()'
    ],
    ['async def f():\n    return 1', 'async def f() -> int:\n    return 1'],
    [
      'class A:\n    def me(self):\n        return self',
      'class A:\n    def me(self) -> "A":\n        return self'
    ]
  ])('write a valid annotation in %j', (before, after) => {
    expect(writeFirst([before]).text).toBe(after);
    expect(open(after).codes()).toEqual([]);
  });

  test.each([
    ['xs = [1, 2]', 'xs.append(2.5)', ': list[float]'],
    ['xs = [1, 2]', 'xs.append(3)', ': list[int]'],
    ['xs = {1: [1]}', 'xs[2] = [0.5]', ': dict[int, list[float]]'],
    ['xs = []\nxs.append(1)', 'xs.append("a")', ': list[Any]'],
    ['xs = {"rate": 0.1, "name": "a"}', '', ': dict[str, Any]']
  ])('show and write what holds for %j and a later %j', (first, later, label) => {
    expect(writeFirst([first, later])).toEqual({
      label,
      text: expect.stringContaining(`xs${label} =`)
    });
  });

  test('write nothing where every annotation adds a problem', () => {
    const cells = ['def f(c: bool):\n    return 1 if c else "a"', 'f(True) + 1'];
    expect(writeFirst(cells).text).toBe(cells[0]);
  });

  test('quote what an older Python cannot evaluate', () => {
    const environment = { ...ENVIRONMENT, minor: 9 };
    expect(writeFirst(['import os\nx = os.getenv("a")'], { environment }).text).toContain(
      'x: "str | None" ='
    );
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
    ['import os\npd.DataFrame()', 'import os\nimport pandas as pd\npd.DataFrame()'],
    ['x = pd.DataFrame()\nx.nope()', 'import pandas as pd\nx = pd.DataFrame()\nx.nope()'],
    ['%pip install pandas\npd', '%pip install pandas\nimport pandas as pd\npd'],
    ['%%time\nPath("a")', '%%time\nfrom pathlib import Path\nPath("a")'],
    ['  json.dumps(1)', '  import json\n  json.dumps(1)'],
    [
      'from typing import Any\nx: Optional[Any]',
      'from typing import Any, Optional\nx: Optional[Any]'
    ]
  ])('the best one for %j', (before, after) => expect(fixes([before])[0].text).toBe(after));

  test.each([
    ['datetime.now()', ['from datetime import datetime']],
    ['datetime.date.today()', ['import datetime']],
    ['time.sleep(1)', ['import time']],
    ['glob("*")', ['from glob import glob']],
    ['os.path.join("a")', ['import os']],
    ['urllib.request.urlopen', ['import urllib.request']],
    ['json.nope()', []],
    ['np.zeros(1)  # not installed', []]
  ])('offer only the imports that make %j right', (line, imports) => {
    const offered = fixes([line]).filter(({ kind }) => kind === 'import');
    expect(offered.map(({ text }) => text.split('\n')[0])).toEqual(imports);
  });

  test('write no result that is unknown', () => {
    expect(fixes(['def f(a):\n    return a', 'f(1)'], STRICT)[0].text).toContain('def f(a: int):');
  });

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
