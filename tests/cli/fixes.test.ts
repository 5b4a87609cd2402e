import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { withEdits } from '../../src/base/edits';
import { replaceFile } from '../../src/cli/rewrite';
import { editorOfSaved } from '../../src/cli/savedEdits';
import { repairs } from '../../src/ide/edits/quickFixes';
import type { Inspectable } from '../../src/program/inspectable';
import { bareEnv, notebook, project, script } from './command';

const OUTPUT = {
  cell_type: 'code',
  source: 'x = "é"',
  outputs: [{ data: { source: 1.0 } }],
  metadata: {}
};
const saved = (...cells: string[]) =>
  notebook([OUTPUT, ...cells]).replace('"source": 1', '"source": NaN');
const BEFORE = saved('Path(os.sep)\njson.lods("1")', 'os.getcwd(), sqrt(2), string.upper()');
const CERTAIN = BEFORE.replace(
  /( *)"Path/,
  '$1"from pathlib import Path\\n",\n$1"import os\\n",\n$&'
);

test('--fix adds what is certain, --unsafe-fixes near names, and --diff changes nothing', () => {
  const { folder, run } = project({ 'a.ipynb': BEFORE });
  const now = () => fs.readFileSync(path.join(folder, 'a.ipynb'), 'utf8');
  const diff = run(['--diff', '.']);
  expect([diff.status, now()]).toEqual([1, BEFORE]);
  expect(diff.stderr).toContain('Would fix 2 problems in 1 file');
  expect(diff.stdout).toContain(
    '+++ a.ipynb:cell 2\n@@ -1,2 +1,4 @@\n+from pathlib import Path\n+import os\n Path'
  );

  const fix = run(['--fix', '.']);
  expect([fix.status, now()]).toEqual([1, CERTAIN]);
  expect(fix.stdout).toMatch(
    /cell 2:4:1: error: Name "json"[^]*Fixed 2 problems in 1 file\nFound 3 errors/
  );
  expect(fs.readdirSync(folder)).toEqual(['a.ipynb']);

  const other = project({ 'b.py': 'total = math.pi\nprint(totl, math.sqr(2))\n' });
  expect(other.run(['--fix', '--unsafe-fixes', 'b.py']).status).toBe(0);
  expect(fs.readFileSync(path.join(other.folder, 'b.py'), 'utf8')).toBe(
    'import math\ntotal = math.pi\nprint(total, math.sqrt(2))\n'
  );
});

test('keeps the encoding, the line ends, the mode and a link', () => {
  const files = (line: string) => ({
    'latin.py': Buffer.from(`# coding: latin-1\r\n${line}os.sep + "é"\r\n`, 'latin1'),
    'japanese.py': Buffer.from(`# coding: cp932\r\n${line}os.sep + "\x95\x5c"\r\n`, 'latin1'),
    'wide.py': Buffer.from(`\uFEFF${line}os.sep + "é"\r\n`, 'utf16le'),
    'marked.qmd': Buffer.from(`\uFEFFé\r\n\`\`\`{python}\r\n${line}os.sep\r\n\`\`\`\r\n`)
  });
  const { folder, run } = project(files(''));
  const at = (name: string) => path.join(folder, name);
  fs.chmodSync(at('latin.py'), 0o750);
  fs.symlinkSync('wide.py', at('link.py'));
  expect(run(['--fix', 'link.py', '.']).status).toBe(0);
  for (const [name, bytes] of Object.entries(files('import os\r\n')))
    expect(fs.readFileSync(at(name))).toEqual(bytes);
  expect(fs.statSync(at('latin.py')).mode & 0o777).toBe(0o750);
  expect(fs.lstatSync(at('link.py')).isSymbolicLink()).toBe(true);
});

test('leaves a file alone that has changed meanwhile', () => {
  const { folder } = project({ 'a.py': 'newer' });
  const replace = () =>
    replaceFile(path.join(folder, 'a.py'), Buffer.from('older'), Buffer.from('fixed'));
  expect(replace).toThrow('it has changed meanwhile');
  expect(
    fs.readdirSync(folder).map(name => fs.readFileSync(path.join(folder, name), 'utf8'))
  ).toEqual(['newer']);
});

test.each([
  ['"a\\r\\nb"', '"a\\r\\n\\u00e9\\r\\nb"'],
  ['["\\u0061\\n", "b"]', '["\\u0061\\n", "\\u00e9\\n", "b"]'],
  ['[\n "a\\nb"\n]', '[\n "a\\n",\n "\\u00e9\\n",\n "b"\n]']
])('edits a source that is stored as %j in its own manner', (source, wanted) => {
  const text = (stored: string) => `{"cells": [{"source": ${stored}}]}`;
  const edits = editorOfSaved(text(source))([
    { cell: 1, edits: [{ start: 2, end: 2, text: 'é\n' }] }
  ]);
  expect(withEdits(text(source), edits)).toBe(text(wanted));
});

test('a suggestion that is exact is certain, whatever its code', () => {
  const found = { start: 0, end: 3, code: 'attr-defined', suggestion: 'new' };
  const document = {
    cellTexts: () => [{ id: '', text: 'old' }],
    result: () => ({ diagnostics: [found, { ...found, isExact: true }] })
  };
  const certainties = repairs(document as unknown as Inspectable).map(({ fix }) => fix.certainty);
  expect(certainties).toEqual(['likely', 'certain']);
});

test('JSON and SARIF carry the fixes', () => {
  const { run, json } = project({ 'a.ipynb': saved('os.sep') });
  expect(json(['.']).files[0].diagnostics[0].fix).toEqual({
    title: 'Add "import os"',
    certainty: 'certain',
    edits: [{ cell: 2, line: 1, column: 1, endLine: 1, endColumn: 1, text: 'import os\n' }]
  });
  const [fix] = JSON.parse(run(['--format=sarif', '.']).stdout).runs[0].results[0].fixes;
  const [{ deletedRegion, insertedContent }] = fix.artifactChanges[0].replacements;
  const lines = saved('os.sep').split('\n');
  const line = lines[deletedRegion.startLine - 1];
  lines[deletedRegion.startLine - 1] =
    line.slice(0, deletedRegion.startColumn - 1) +
    insertedContent.text +
    line.slice(deletedRegion.endColumn - 1);
  expect(lines.join('\n')).toBe(saved('import os\nos.sep'));
});

test('standard input stands in for a file, and comes back fixed', () => {
  const { folder } = project({ 'src/helpers.py': 'n = 1', 'src/a.py': 'on disk' });
  const pipe = (input: string, ...argv: string[]) =>
    spawnSync(process.execPath, [script, '-', ...argv], {
      cwd: folder,
      env: bareEnv,
      input,
      encoding: 'utf8'
    });
  const code = 'from helpers import n\nos.sep\nn + ""\n';
  const { status, stdout, stderr } = pipe(code, '--stdin-filename', 'src/a.py', '--fix');
  expect([status, stdout]).toEqual([1, code.replace('\n', '\nimport os\n')]);
  expect(stderr).toMatch(/^src\/a.py:4:\d+: error: .*\[operator\]/m);
  expect(fs.readFileSync(path.join(folder, 'src/a.py'), 'utf8')).toBe('on disk');
  expect(pipe(notebook(['1 + ""'])).stdout).toContain('stdin.ipynb:cell 1:1:');
  expect(pipe('', 'src').stderr).toContain('cannot be used with other files');
});

test('--coverage traces unknown types to their causes', () => {
  const { run, json } = project({
    'a.ipynb': notebook([
      'import json, absent\nframe = absent.load("a")\nn = len("a")',
      'rows = frame.rows\nfor row in rows: row\nsettings = json.loads("1")\nsettings["a"]',
      'def f(frame): return frame\nnope',
      '%run gone.py\nfrom_there'
    ])
  });
  expect(json(['--coverage', '.']).files[0].coverage).toEqual({
    expressions: 17,
    known: 4,
    causes: [
      { kind: 'package-not-read', name: 'absent', expressions: 7 },
      { kind: 'result', name: 'json.loads(…)', expressions: 3 },
      { kind: 'mistake', name: '', expressions: 1 },
      { kind: 'parameter', name: '', expressions: 1 },
      { kind: 'code-not-found', name: 'gone.py', expressions: 1 }
    ]
  });
  expect(run(['--coverage', '.']).stdout).toMatch(
    /known for 23% of the expressions \(4 of 17\)\n {2}7 unknown because absent/
  );
});
