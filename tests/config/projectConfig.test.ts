import { findProjectConfig } from '../../src/config/projectConfig';
import { pythonRegex } from '../../src/config/pythonRegex';
import { testFiles } from '../support/files';

const find = (files: Record<string, string>) => findProjectConfig(testFiles(files), '/p/notebooks');

const INI = `; ours
[mypy]
strict = True  # for now
warn_return_any: no
python_version = 3.10
mypy_path = $MYPY_CONFIG_FILE_DIR/src:../shared,C:\\stubs
disable_error_code =
    index,
    operator
exclude = ^old/
plugins = pydantic.mypy

[mypy-vendor.*, legacy]
follow_imports = skip
`;
const TOML = `[tool.mypy]
strict = true
warn_return_any = false
python_version = 3.10
mypy_path = ["src", "../shared", 'C:\\stubs']
disable_error_code = ["index", "operator"]
exclude = ["^old/"]

[[tool.mypy.overrides]]
module = ["vendor.*", "legacy"]
follow_imports = "skip"
`;

test.each([
  ['mypy.ini', INI],
  ['.mypy.ini', `\uFEFF${INI.replaceAll('\n', '\r\n')}`],
  ['setup.cfg', `[metadata]\nname = x\n${INI}`],
  ['pyproject.toml', TOML],
  ['pyproject.toml', `\uFEFF${TOML.replaceAll('\n', '\r\n')}`]
])('reads %s', (name, text) => {
  const options = {
    mode: 'strict',
    flags: { warn_return_any: false },
    pythonMinor: 10,
    searchFolders: ['/p/src', '/shared', 'C:/stubs'],
    disabledCodes: ['index', 'operator'],
    modules: ['vendor.*', 'legacy'].map(pattern => ({ pattern, options: { skipImports: true } }))
  };
  expect(find({ [`/p/${name}`]: text })).toEqual({
    config: { options, exclude: ['^old/'], folder: '/p' },
    problems: []
  });
});

test('the nearest folder with settings counts, and mypy.ini before pyproject.toml', () => {
  const { config } = find({
    '/mypy.ini': '[mypy]\nplatform = darwin',
    '/p/mypy.ini': '[mypy]\npython_version = 3.11',
    '/p/pyproject.toml': '[tool.mypy]\nstrict = true',
    '/p/notebooks/pyproject.toml': '[project\nbroken, but not ours'
  });
  expect(config?.options).toEqual({ pythonMinor: 11 });
});

test("reads pyright's mode and version, under mypy's and ours", () => {
  const json = '{\n// why\n"typeCheckingMode": "off", "pythonVersion": "3.11", "venv": "x",\n}';
  const pyright = { '/p/pyrightconfig.json': json };
  expect(find(pyright).config?.options).toEqual({ mode: 'off', pythonMinor: 11 });
  const toml = `[tool.mypy]\npython_version = "3.12"
[tool.nbtypecheck]\npython_cell_magics = ["%%spark"]\nseverity = { index = "warning" }`;
  expect(find({ ...pyright, '/p/pyproject.toml': toml }).config?.options).toEqual({
    pythonMinor: 12,
    pythonCellMagics: ['spark'],
    severities: { index: 'warning' }
  });
});

const OVERRIDE = '[[tool.mypy.overrides]]\nmodule = "a"\nignore_errors =';

test.each([
  ['mypy.ini', '[mypy]\n\nstrict = maybe', 3, 'error', /strict: expected true or false/],
  ['mypy.ini', '[mypy]\nstrict', 2, 'error', /name = value/],
  ['mypy.ini', 'strict = True', 1, 'error', /before any section/],
  ['mypy.ini', '[mypy]\nexclude = (', 2, 'error', /not a regular expression/],
  ['mypy.ini', '[mypy]\n[mypy-a*]', 2, 'error', /pattern/],
  ['mypy.ini', '[mypy]\n<<<<<<< HEAD', 2, 'error', /merge-conflict/],
  ['mypy.ini', '[mypy]\nstrikt = True', 2, 'warning', /Unknown option "strikt"/],
  ['pyproject.toml', '[tool.mypy]\nstrict = True', 2, 'error', /Not valid TOML/],
  ['pyproject.toml', `${OVERRIDE} true\n${OVERRIDE} 7`, 6, 'error', /ignore_errors/],
  ['pyproject.toml', '\n[[tool.mypy.overrides]]\nstrict = true', 2, 'error', /needs a "module"/],
  ['pyproject.toml', '[tool.pyright]\ntypeCheckingMode = "hard"', 2, 'error', /one of off/],
  ['pyrightconfig.json', '{\n"a": 1\n"b": 2}', 3, 'error', /comma expected/]
])('names the line in %s: %j', (name, text, line, severity, message) => {
  expect(find({ [`/p/${name}`]: text }).problems).toEqual([
    { path: `/p/${name}`, line, severity, message: expect.stringMatching(message) }
  ]);
});

test("takes Python's verbose patterns", () => {
  const pattern = pythonRegex('(?x)(\n  ^one\\.py$  # the first\n  | [ #]two\\Z\n)');
  const paths = ['one.py', 'a two', 'a/one.py'];
  expect(paths.map(path => pattern.test(path))).toEqual([true, true, false]);
});
