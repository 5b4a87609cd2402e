import type { DocumentSetup } from '../../src/program/api';
import { createProgram } from '../../src/program/program';
import { cellsOf, checkFresh, ENVIRONMENT, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const FILES = {
  '/site/typed/__init__.py': '',
  '/site/typed/fast.so': '',
  '/site/compiled.so': '',
  '/site/space/part/__init__.py': ''
};

function unseen(text: string, changes: Partial<DocumentSetup> = {}): string[] {
  const setup = setupOf({ environment: { ...ENVIRONMENT, packageFolders: ['/site'] }, ...changes });
  const [result] = checkFresh(createProgram(testFiles(FILES)), setup, cellsOf([text]));
  return (result.unseen ?? []).map(({ name, why }) => `${name} ${why}`);
}

test.each([
  ['import os, _datetime, typed.fast, space.part', []],
  ['import absent.sub\nfrom absent import x', ['absent not-found']],
  ['def f():\n    from typed.gone import x', ['typed.gone not-found']],
  ['import space.other.sub, compiled', ['compiled not-read', 'space.other not-found']],
  ['import absent  # type: ignore', ['absent not-found']],
  ['import sys\nsys.path.append(input())\nimport absent', ['absent not-found']],
  ['import sys\nif sys.platform == "win32":\n    import win32api', []]
])('%j leaves unseen %j', (text, expected) => {
  expect(unseen(text)).toEqual(expected);
  expect(unseen(text, { kind: 'module', path: '/project/a.py' })).toEqual(expected);
});

test('a silenced import is still unseen, unless nothing is checked', () => {
  const under = (project: object) => unseen('import absent', { settings: { project } });
  expect(under({ ignoreMissingImports: true })).toEqual(['absent not-found']);
  expect(under({ mode: 'off' })).toEqual([]);
});

test('with no environment, what the bundled stubs lack is not read', () => {
  const environment = { ...ENVIRONMENT, searched: false };
  expect(unseen('import json, pandas.io', { environment })).toEqual(['pandas not-read']);
});

test('a backslash separates folders on Windows only', () => {
  const text = 'import sys\nsys.path.append("..\\\\site\\\\space")\nimport part';
  expect(unseen(text, { environment: { ...ENVIRONMENT, platform: 'win32' } })).toEqual([]);
  expect(unseen(text)).toEqual(['part not-found']);
});
