import { storedLines } from '../../src/cli/formats/notebookLines';
import { scriptCells } from '../../src/notebooks/scriptCells';

const texts = (script: string) => scriptCells(script)?.map(cell => cell.text);

test.each(['x = 1', '# %%time\nx = 1', 's = """\n# %%\n"""', 'if x:\n    a\n# %%\n    b'])(
  '%j is an ordinary module',
  script => expect(scriptCells(script)).toBeUndefined()
);

test('splits at markers, even after a bracket that was left open', () => {
  const script = 'a = (\n#%% Title\nb\n# %% [raw]\nc\n# %% tags=["raises-exception"]\nd';
  expect(scriptCells(script)).toMatchObject([
    { text: 'a = (', saved: { firstLine: 1 } },
    { text: 'b', saved: { firstLine: 3 }, silent: false },
    { text: 'd', saved: { firstLine: 7 }, silent: true }
  ]);
});

test('brings magics back only where a statement could stand', () => {
  const magics = '# %%capture out\n# files = !ls\nfor f in files:\n    # !cat {f}';
  expect(texts(`# %%\n${magics}`)?.[1]).toBe(magics.replaceAll('# ', ''));
  const prose = 'x = (a\n# %b\n)\nif x:\n    y\n# %d of them\nelse:\n    z\n# %%time';
  expect(texts(`# %%\n${prose}`)?.[1]).toBe(prose);
});

test("reads Databricks' source files", () => {
  const script = '# Databricks notebook source\na\n# COMMAND ----------\n\n# MAGIC %sql SELECT 1';
  expect(scriptCells(script)?.map(cell => cell.language)).toEqual([undefined, 'sql']);
});

test("finds a cell's lines in the file, however the source is stored", () => {
  const cells = [
    { outputs: [{ source: 'x' }], source: ['a', '\n', 'b\nc'] },
    { metadata: { source: 'x' }, source: 'd\ne' }
  ];
  const text = JSON.stringify({ cells }, null, 1);
  const lineOf = (part: string) => text.split('\n').findIndex(line => line.includes(part)) + 1;
  expect(storedLines(text)).toEqual([['"a"', '"b', '"b'].map(lineOf), ['"d', '"d'].map(lineOf)]);
  expect(storedLines('{"worksheets": [{"cells": [{"input":\n["a"]}]}]}')).toEqual([[2]]);
});
