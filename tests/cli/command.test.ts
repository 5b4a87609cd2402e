/** The built command, run as a user runs it. */
import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { NotLoaded, STDLIB_ROOT, THIRD_PARTY_ROOT } from '../../src/modules/fileSystem';
import { createStubFiles } from '../../src/modules/stubPacks';
import { testFiles } from '../support/files';
import { bareEnv, built, notebook, project, script } from './command';

const WRONG = 'count: int = "3"';
const markdown = { cell_type: 'markdown', metadata: {}, source: ['# Title'] };
const sales = notebook([markdown, 'total = 1\nprint("😀", totl)', 'reveal_type(total)']);

type Listed = { path: string; diagnostics: { code: string; line: number }[] };
const paths = (report: { files: Listed[] }) => report.files.map(file => file.path);
const codes = (report: { files: Listed[] }) =>
  report.files.flatMap(file => file.diagnostics.map(({ code }) => code));

test('the closing line names the packages whose uses were not checked', () => {
  const { run, json } = project({ 'a.ipynb': notebook(['import pandas as pd', 'pd.meen()']) });
  expect(run(['.'])).toMatchObject({
    stdout: 'Success: no issues found in 1 source file; packages not read: pandas\n',
    status: 0
  });
  expect(json(['.']).files[0].unseenPackages).toEqual([{ name: 'pandas', why: 'not-read' }]);
});

test('several threads print what one does', () => {
  const { run } = project({
    'a.ipynb': sales,
    'b.py': WRONG,
    'c.ipynb': '{',
    'd.ipynb': notebook(['from b import count\ncount.upper()']),
    'e.py': 'def f(x): ...'
  });
  const outcome = (jobs: string) => {
    const { stdout, stderr, status } = run(['--strict', '--jobs', jobs, '.']);
    return { stdout, stderr, status };
  };
  const alone = outcome('1');
  expect(alone).toMatchObject({ stdout: expect.stringContaining('no-untyped-def'), status: 2 });
  expect(outcome('3')).toEqual(alone);
  expect(outcome('0').stderr).toContain('--jobs takes a number');
});

describe('formats', () => {
  const { run, json } = project({ 'a,b.ipynb': sales, 'ok.py': 'x = 1\n' });
  const storedLine = sales.split('\n').findIndex(line => line.includes('totl')) + 1;

  test('JSON counts all cells, and columns in code points', () => {
    const place = { cell: 2, line: 2, column: 12, endLine: 2, endColumn: 16 };
    const message = expect.stringContaining('totl');
    expect(json(['a,b.ipynb', 'ok.py'])).toEqual({
      files: [
        {
          path: 'a,b.ipynb',
          diagnostics: [
            { ...place, severity: 'error', code: 'name-defined', message, fix: expect.anything() }
          ],
          reveals: [{ cell: 3, line: 1, type: 'int' }]
        },
        { path: 'ok.py', diagnostics: [], reveals: [] }
      ]
    });
  });

  test('text marks the span and ends as mypy does', () => {
    const { stdout, status } = run(['.']);
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(/^a,b.ipynb:cell 2:2:12: error: .* {2}\[name-defined\]$/),
      '   2 | print("😀", totl)',
      '     |             ^~~~',
      'a,b.ipynb:cell 3:1:1: note: Revealed type is "int"',
      'Found 1 error in 1 file (checked 2 source files)',
      ''
    ]);
    expect(status).toBe(1);
    expect(run(['ok.py'])).toMatchObject({
      stdout: 'Success: no issues found in 1 source file\n',
      status: 0
    });
    expect(run(['--format', 'mypy', '.']).stdout).toMatch(/^a,b.ipynb:cell_2:2: error: .*\]\n/);
  });

  test('code hosts are given the line of the .ipynb file', () => {
    expect(run(['--format=github', '.']).stdout).toContain(
      `::error file=a%2Cb.ipynb,line=${storedLine},endLine=${storedLine},title=`
    );
    expect(JSON.parse(run(['--format=gitlab', '.']).stdout)).toMatchObject([
      { check_name: 'name-defined', location: { path: 'a,b.ipynb', lines: { begin: storedLine } } }
    ]);
    expect(JSON.parse(run(['--format=sarif', '.']).stdout).runs[0].results).toMatchObject([
      { locations: [{ physicalLocation: { region: { startLine: storedLine } } }] }
    ]);
  });

  test("colour is asked for, and a file's text cannot act on the terminal", () => {
    expect(run(['ok.py'], { FORCE_COLOR: '1' }).stdout).toContain('\x1b[32m');
    expect(run(['ok.py'], { FORCE_COLOR: '1', NO_COLOR: '1' }).stdout).not.toContain('\x1b');
    const { stdout } = project({ 'a.py': `${WRONG}  # \x1b[2J` }).run(['a.py']);
    expect(stdout).toContain('\ufffd[2J');
  });
});

describe('what cannot be done', () => {
  test('each bad file is named with its cause, and the others are checked', () => {
    const files = { 'cut.ipynb': sales.slice(0, 90), 'a.txt': '', 'bin.py': 'ab\0', 'w.py': WRONG };
    const { stdout, stderr, status } = project(files).run(['gone.ipynb', ...Object.keys(files)]);
    expect(stderr).toMatch(
      /gone.ipynb: .*no such file.*\ncut.ipynb: .*truncated.*\na.txt: .*\nbin.py: .*null/
    );
    expect(stdout).toMatch(
      /Found 1 error .*; not checked: gone.ipynb, cut.ipynb, a.txt, bin.py\n$/
    );
    expect(status).toBe(2);
  });

  test('a limit is never a success', () => {
    const deep = `x = ${'['.repeat(3000)}${']'.repeat(3000)}`;
    expect(project({ 'a.ipynb': notebook(['y = 1', deep]) }).run(['.'])).toMatchObject({
      stdout: expect.stringMatching(/\nIncomplete: .*not checked: cell 2 of a.ipynb\n$/),
      status: 2
    });
  });

  test('a bad configuration value has a file and a line', () => {
    const { run } = project({ 'mypy.ini': '[mypy]\nstrict = sure', 'a.py': '', 'sub/b.py': '' });
    const { stderr, status } = run(['.']);
    expect(stderr.match(/mypy.ini:2: error: strict/g)).toHaveLength(1);
    expect(status).toBe(2);
  });

  test.each([
    [[], /name a file/],
    [['--strikt', '.'], /unknown option --strikt/],
    [['--format', 'xml', '.'], /one of text/],
    [['--python-version', '2.7', '.'], /Python 3 version/],
    [['--disable-error-code', 'nope', '.'], /not an error code/],
    [['--python', 'nowhere', '.'], /--python nowhere: no such file/],
    [['--config-file', 'gone.ini', '.'], /gone.ini: .*no such file/],
    [['--baseline', 'gone.json', '.'], /--write-baseline/],
    [['--explain', 'nope'], /not an error code/],
    [['.'], /no notebook or Python file/]
  ])('refuses %j', (argv, cause) => {
    expect(project({}).run(argv)).toMatchObject({
      stderr: expect.stringMatching(cause),
      status: 2
    });
  });
});

describe('settings', () => {
  const untyped = 'def f(x):\n    return x';

  test("a notebook's mode and tags count, below the flags", () => {
    const tagged = { cell_type: 'code', metadata: { tags: ['no-typecheck'] }, source: WRONG };
    const { json } = project({
      'strict.ipynb': notebook([untyped, tagged], { typecheck: { mode: 'strict' } }),
      'off.ipynb': notebook([untyped], { typecheck: { mode: 'off' } }),
      'r.ipynb': notebook(['x <- function() {'], { kernelspec: { language: 'R' } })
    });
    const report = json(['.']);
    expect(codes(report)).toEqual(['no-untyped-def']);
    expect(report.files.map((file: { skipped?: string }) => file.skipped)).toEqual([
      expect.stringContaining('off'),
      expect.stringContaining('in R'),
      undefined
    ]);
    expect(codes(json(['--strict', 'off.ipynb']))).toEqual(['no-untyped-def']);
    expect(codes(json(['--allow-untyped-defs', 'strict.ipynb']))).toEqual([]);
  });

  test('each file takes the configuration nearest to it, unless one is named', () => {
    const { json } = project({
      'a/mypy.ini': Buffer.from('\uFEFF[mypy]\r\ndisallow_untyped_defs = True\r\n', 'utf16le'),
      'a/deep/x.py': untyped,
      'b/x.py': untyped
    });
    expect(codes(json(['.']))).toHaveLength(1);
    expect(codes(json(['--config-file', 'a/mypy.ini', '.']))).toHaveLength(2);
    expect(codes(json(['--config-file=', '.']))).toHaveLength(0);
  });

  test('a project whose mode is off is said to be skipped', () => {
    const { run } = project({ 'pyrightconfig.json': '{"typeCheckingMode": "off"}', 'a.py': WRONG });
    expect(run(['.']).stdout).toMatch(/^a.py: note: Skipped: .* off in the configuration\n/);
  });

  test('warnings fail a run only on request', () => {
    const { run } = project({ 'a.ipynb': notebook(['print(late)', 'late = 1']) });
    expect([run(['.']).status, run(['--error-on-warning', '.']).status]).toEqual([0, 1]);
  });

  test('--explain and --version', () => {
    const { run } = project({});
    expect(run(['--explain', 'arg-type']).stdout).toMatch(/^arg-type: [^]*Wrong:[^]*Right:/);
    expect(run(['--version']).stdout).toMatch(/^nbtypecheck \d+\.\d+/);
  });
});

test('a walk leaves out what is ignored, excluded or installed, and survives links', () => {
  const empty = [
    'z.py',
    'a/b.pyi',
    'a/kept.gen.py',
    'a/x.gen.py',
    'out/x.py',
    'old/x.py',
    'wip.py'
  ];
  const others = ['.ipynb_checkpoints/x.ipynb', 'env/pyvenv.cfg', 'env/x.py', '.git/HEAD'];
  const { folder, json } = project({
    ...Object.fromEntries([...empty, ...others].map(name => [name, ''])),
    '.gitignore': '/out/\r\n*.gen.py\r\n',
    'a/.gitignore': '!kept.gen.py',
    'mypy.ini': '[mypy]\nexclude = ^old/'
  });
  fs.symlinkSync(folder, path.join(folder, 'a/loop'), 'junction');
  fs.symlinkSync(path.join(folder, 'a'), path.join(folder, '0link'), 'junction');
  const inA = [path.join('a', 'b.pyi'), path.join('a', 'kept.gen.py')];
  expect(paths(json(['--exclude', 'wip', '.', 'z.py']))).toEqual([...inA, 'z.py']);
  expect(paths(json(['out', 'old/x.py']))).toEqual([path.join('out', 'x.py'), 'old/x.py']);
  expect(paths(json(['--force-exclude', 'old/x.py', 'z.py']))).toEqual(['z.py']);
});

test("a Jupytext script follows a notebook's rules, at the file's own lines", () => {
  const text = [
    '# %%',
    'raise SystemExit',
    '# %% [markdown]',
    '# Text',
    '# %%',
    '# %time x = nope'
  ];
  const { files } = project({ 'a.py': text.join('\r\n') }).json(['a.py']);
  expect(files[0].diagnostics).toMatchObject([{ line: 6, column: 13, code: 'name-defined' }]);
  expect(files[0].diagnostics[0]).not.toHaveProperty('cell');
});

test('a baseline hides old errors as cells move, and shows new ones', () => {
  const { run, write, json } = project({ 'a.ipynb': notebook([WRONG]), 'b.py': WRONG });
  const baseline = ['--baseline', 'known.json', '.'];
  expect(run(['--write-baseline', 'known.json', '.']).status).toBe(0);
  write('a.ipynb', notebook([markdown, 'x = 1', "\ncount: int='3'"]));
  expect(run(baseline)).toMatchObject({ stdout: expect.stringContaining('2 hidden'), status: 0 });
  write('a.ipynb', notebook([WRONG, WRONG]));
  expect(codes(json(baseline))).toEqual(['assignment']);
  run(['--write-baseline', 'known.json', 'a.ipynb']);
  expect(run(baseline).status).toBe(0);
});

test('a baseline makes its folder, and matches however its files are reached', () => {
  const { folder, run } = project({ 'real/a.py': WRONG });
  fs.symlinkSync(path.join(folder, 'real'), path.join(folder, 'link'), 'junction');
  expect(run(['--write-baseline', 'link/ci/known.json', 'real']).status).toBe(0);
  const saved = JSON.parse(fs.readFileSync(path.join(folder, 'real/ci/known.json'), 'utf8'));
  expect(Object.keys(saved.files)).toEqual(['../a.py']);
  expect(run(['--baseline', 'real/ci/known.json', 'link']).status).toBe(0);
  expect(run(['--baseline', 'link/ci/known.json', 'link/a.py']).status).toBe(0);
});

test("a configuration file's suffix may be in capitals", () => {
  const { run } = project({
    'CI.TOML': '[tool.mypy]\ndisable_error_code = ["assignment"]',
    'a.py': WRONG
  });
  expect(run(['--config-file', 'CI.TOML', '.']).status).toBe(0);
});

test('SARIF doubles the braces of a message', () => {
  const { run } = project({ 'a.py': 'from typing import Literal\nx: Literal["{0}"] = 1\n' });
  const [result] = JSON.parse(run(['--format=sarif', '.']).stdout).runs[0].results;
  expect(result.message.text).toContain('{{0}}');
});

test('a damaged start-up cache is replaced', () => {
  const { folder, run } = project({ 'a.py': 'x = 1\n' });
  const env = { NBTYPECHECK_CACHE_DIR: path.join(folder, 'cache') };
  run(['a.py'], env);
  const file = path.join(folder, 'cache', fs.readdirSync(env.NBTYPECHECK_CACHE_DIR)[0]);
  const whole = fs.readFileSync(file);
  const damaged = whole.fill(0, whole.length >> 1);
  fs.writeFileSync(file, damaged);
  expect(run(['a.py'], env).status).toBe(0);
  expect(fs.readFileSync(file).equals(damaged)).toBe(false);
});

test('the interpreter gives packages, and runs nothing of theirs or of the project', () => {
  const trap = 'open("ran", "w")\n';
  const { folder, write, json } = project({
    'a.py': 'import plain, linked, hooked, absent\n',
    ...{ 'json.py': trap, 'sitecustomize.py': trap, 'src/linked.py': '', 'lib/real.py': '' }
  });
  const python = (executable: string, ...argv: string[]) =>
    execFileSync(executable, ['-I', ...argv], { cwd: folder, encoding: 'utf8' }).trim();
  const isWindows = process.platform === 'win32';
  python(isWindows ? 'python' : 'python3', '-m', 'venv', '--without-pip', 'env');
  const site = python(
    path.join(folder, isWindows ? 'env/Scripts/python' : 'env/bin/python'),
    ...['-c', 'import os, sysconfig; print(os.path.relpath(sysconfig.get_path("purelib")))']
  );
  const mapping = JSON.stringify({ hooked: path.join(folder, 'lib/real') });
  write(`${site}/plain.py`, trap);
  write(`${site}/hook.py`, `${trap}MAPPING: dict[str, str] = ${mapping}\n`);
  write(`${site}/a.pth`, `${folder}\n${folder}/src\nimport hook; hook.install()\n`);

  const wanted = [{ code: 'import-not-found', message: expect.stringContaining('absent') }];
  expect(json(['--python', 'env', 'a.py']).files[0].diagnostics).toMatchObject(wanted);
  const active = { VIRTUAL_ENV: path.join(folder, 'env'), PYTHONPATH: '.' };
  expect(json(['a.py'], active).files[0].diagnostics).toMatchObject(wanted);
  expect(codes(json(['a.py']))).toEqual([]);
  expect(fs.existsSync(path.join(folder, 'ran'))).toBe(false);
});

test('--watch sees a change in an imported file, and a new file', async () => {
  const { folder, write } = project({
    'a.ipynb': notebook(['from helper import size\ncount: int = size']),
    'helper.py': 'size: int = 1'
  });
  const child = spawn(process.execPath, [script, '--watch', '.'], {
    cwd: folder,
    env: bareEnv,
    timeout: 30_000
  });
  let output = '';
  const printed = (text: string) =>
    new Promise<void>((resolve, reject) => {
      child.once('exit', () => reject(new Error(output)));
      child.stdout.removeAllListeners('data').on('data', chunk => {
        if ((output += chunk).includes(text)) resolve();
      });
    });
  try {
    await printed('Success');
    write('helper.py', 'size: str = "large"');
    await printed('Found 1 error');
    write('new.py', WRONG);
    await printed('Found 2 errors in 2 files');
    expect(output).toContain('a.ipynb:cell 1:2:');
  } finally {
    child.kill();
  }
});

test('the stub packs hold the stubs, and are opened only when needed', () => {
  const stored = (name: string) => fs.readFileSync(path.join(built, 'stubs', name));
  const index = JSON.parse(stored('index.json').toString());
  const loaded = new Map<string, Uint8Array>();
  const packed = createStubFiles(index, pack => loaded.get(pack));
  const source = testFiles();
  for (const root of [STDLIB_ROOT, THIRD_PARTY_ROOT]) {
    expect([...packed.list(root)!].sort()).toEqual([...source.list(root)!].sort());
  }
  expect(packed.read(`${STDLIB_ROOT}/nope.pyi`)).toBeUndefined();
  for (const file of [`${STDLIB_ROOT}/os/path.pyi`, `${THIRD_PARTY_ROOT}/yaml/nodes.pyi`]) {
    expect(() => packed.read(file)).toThrow(NotLoaded);
    const pack = packed.packOf(file)!;
    loaded.set(pack, gunzipSync(stored(pack)).subarray(0, -1));
    expect(() => packed.read(file)).toThrow(/damaged/);
    loaded.set(pack, gunzipSync(stored(pack)));
    expect(packed.read(file)).toBe(source.read(file));
    expect(packed.list(path.posix.dirname(file))).toEqual(source.list(path.posix.dirname(file)));
  }
});
