import {
  foreignCellLanguage,
  foreignNotebookLanguage,
  isSilentCell,
  readChoices,
  withChoices
} from '../../src/base/metadata';

test('choices that are not understood are passed over, and kept', () => {
  const stored = { mode: 'pedantic', disabledCodes: ['index', 3], later: true };
  expect(readChoices(stored)).toEqual({ disabledCodes: ['index'] });
  expect(readChoices('strict')).toEqual({});
  expect(withChoices(stored, { mode: 'off', disabledCodes: undefined })).toStrictEqual({
    mode: 'off',
    later: true
  });
});

test('tags silence a cell', () => {
  const cells = [['no-typecheck'], ['a', 'raises-exception'], ['parameters'], 'no-typecheck'];
  expect(cells.map(tags => isSilentCell({ tags }))).toEqual([true, true, false, false]);
});

test.each([
  [{}, undefined],
  [{ kernelspec: { name: 'conda-env', language: 'Python' } }, undefined],
  [{ language_info: { name: 'pyspark' } }, undefined],
  [{ language_info: { name: 'julia' } }, 'julia'],
  [{ kernelspec: { name: 'ir' } }, 'R']
])('the language of a notebook with %j', (metadata, language) => {
  expect(foreignNotebookLanguage(metadata)).toBe(language);
});

test('the language of a cell', () => {
  const databricks = { 'application/vnd.databricks.v1+notebook': {} };
  const sql = { vscode: { languageId: 'sql' } };
  expect(foreignCellLanguage('SELECT 1', sql)).toBe('sql');
  expect(foreignCellLanguage('%%sql rows <<\nSELECT 1', sql)).toBeUndefined();
  expect(foreignCellLanguage('%md # Title', {}, databricks)).toBe('markdown');
  expect(foreignCellLanguage('%run ./setup', {}, databricks)).toBeUndefined();
  expect(foreignCellLanguage('%sql SELECT 1\nx = 1', {})).toBeUndefined();
});
