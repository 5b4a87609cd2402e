import type { CellEdits, CellSpan, Location } from '../../src/base/editorAnswers';
import { editorService } from '../../src/ide/service';
import type { CellInput, DocumentSetup } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { cellsOf, codesOf, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

const FILES = {
  '/project/helpers.py':
    '"""Helpers."""\r\nRATE = 2\r\ndef scale(x: float) -> float:\r\n    """Scales."""\r\n    return x\r\n',
  '/site/shapes/__init__.pyi':
    'def area(r: float) -> float: ...\nclass Shape:\n    def grow(self) -> Shape: ...\ndef unit() -> Shape: ...\n',
  '/site/shapes/__init__.py': 'from ._core import area\n',
  '/site/shapes/_core.py': 'def area(r):\n    """The area."""\n',
  '/site/shapes/py.typed': '',
  '/site/pandas/__init__.pyi': 'from .core.frame import DataFrame as DataFrame\n',
  '/site/pandas/core/__init__.pyi': '',
  '/site/pandas/core/frame.pyi':
    'from typing import Any\nclass DataFrame:\n    def __init__(self, data: Any = ...) -> None: ...\n    def __getitem__(self, key: Any) -> Any: ...\n    def groupby(self, by: Any) -> Any: ...\n',
  '/site/pandas/py.typed': '',
  '/project/user.py': 'from library import shared\n',
  '/project/work/a.ipynb': JSON.stringify({
    cells: ['from library import f', 'f(rate=rate)'].map(source => ({ cell_type: 'code', source }))
  })
};

let program: ReturnType<typeof createProgram>;

beforeAll(async () => {
  await loadParser();
  program = createProgram(testFiles(FILES));
});

export function withChanges(cells: readonly CellInput[], changes: readonly CellEdits[]): string[] {
  return cells.map(({ id, text }) =>
    changes
      .flatMap(({ cellId, edits }) => (cellId === id ? edits : []))
      .toSorted((a, b) => b.start - a.start)
      .reduce((now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end), text)
  );
}

/** Opens a notebook in which `‸` marks the caret. */
export function open(marked: string | readonly string[], changes: Partial<DocumentSetup> = {}) {
  const all = [marked].flat();
  const index = Math.max(
    0,
    all.findIndex(text => text.includes('‸'))
  );
  const cells = cellsOf(all.map(text => text.replace('‸', '')));
  const { environment } = setupOf();
  const document = program.open(
    setupOf({ environment: { ...environment, packageFolders: ['/site'] }, ...changes })
  );
  document.setCells(cells);
  finish(document);
  const service = editorService(document);
  const textOf = (cellId: string) => document.cellTexts().find(({ id }) => id === cellId)!.text;
  const line = (text: string, { start, end }: Omit<CellSpan, 'cellId'>) =>
    `${text.slice(0, start).split('\n').at(-1)}«${text.slice(start, end)}»${text.slice(end).split('\n')[0]}`.trim();
  return {
    document,
    service,
    at: { cellId: cells[index].id, offset: all[index].indexOf('‸') },
    /** The line of a place, with the span marked. */
    show: (place: Location | CellSpan) =>
      'path' in place
        ? `${place.kind} ${place.path}: ${line(service.fileText(place.path)!, place)}`
        : `${place.cellId}: ${line(textOf(place.cellId), place)}`,
    apply: (edited: readonly CellEdits[]) => withChanges(cells, edited),
    codes: () => cells.flatMap(({ id }) => codesOf(document.result(id)))
  };
}
