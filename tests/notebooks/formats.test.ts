import { editorService } from '../../src/ide/service';
import { readTextNotebook } from '../../src/notebooks/formats';
import { createProgram } from '../../src/program/program';
import { finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { SAMPLES } from './samples';

const program = createProgram(testFiles({}));
beforeAll(loadParser);

function open(name: string) {
  const document = program.open({ ...setupOf(), path: `/project/${name}`, kind: 'text' });
  const check = (text: string): string[] => {
    document.setCells([{ id: 'file', text }]);
    finish(document);
    return document
      .result()
      .diagnostics.map(({ start, code }) => `${text.slice(0, start).split('\n').length} ${code}`);
  };
  return { document, check };
}

test.each(Object.entries(SAMPLES))('%s has its errors on its own lines', (name, text) => {
  const wanted = text
    .split('\n')
    .flatMap((line, at) => (line.includes('#! ') ? `${at + 1} ${line.split('#! ')[1]}` : []));
  const { document, check } = open(name);
  expect(check(text)).toEqual(wanted);
  expect(document.result().unseen).toBeUndefined();
});

test.each(Object.entries(SAMPLES))('%s is checked as if afresh when a line goes', (name, text) => {
  const lines = text.split('\n');
  const { check } = open(name);
  lines.forEach((_, gone) => {
    const shorter = lines.toSpliced(gone, 1).join('\n');
    expect(check(shorter)).toEqual(open(name).check(shorter));
  });
});

test.each([
  '# Title\n```python\nnope\n```',
  '---\ntitle: A\n---\n```python\nnope\n```',
  '````markdown\n```{code-cell}\nnope\n```\n````',
  '---\njupyter:\n  kernelspec:\n    language: R\n---\n```python\nnope\n```'
])('%j is plain Markdown', text => expect(readTextNotebook('/a.md', text)).toBeUndefined());

test('an import goes before a magic that is commented out, and into a cell of marimo', () => {
  const fixed = (text: string): string => {
    const { document, check } = open('a.py');
    check(text);
    const [found] = document.result().diagnostics;
    const [fix] = editorService(document).quickFixes({ ...found, cellId: 'file' });
    const [edit] = fix.changes[0].edits;
    return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
  };
  expect(fixed('# %%\n# %time 1\nmath.pi')).toBe('# %%\nimport math\n# %time 1\nmath.pi');
  const app = 'import marimo\napp = marimo.App()\n@app.cell\ndef _():\n';
  expect(fixed(`${app}    math.pi\n    return`)).toBe(
    `${app}    import math\n    math.pi\n    return`
  );
});
