/** Small projects that mypy passes. Each also has to fail without what lets it pass. */
import { project, notebook } from './command';

interface Case {
  readonly config: string;
  readonly files: Record<string, string>;
  /** The codes that it gets with `baseConfig` alone. */
  readonly otherwise: string[];
  readonly baseConfig?: string;
}

const CASES: Record<string, Case> = {
  'implicit_optional, as the defining module has it': {
    config: '[mypy-old]\nimplicit_optional = True',
    files: { 'old.py': 'def f(a: int = None) -> None: ...', 'a.py': 'import old\nold.f(None)' },
    otherwise: ['arg-type', 'assignment']
  },
  strict_optional: {
    config: 'strict_optional = False',
    files: {
      'a.py': `import re
x: str = None
def f(s: str, n: int | None, xs: list[int] | None) -> int:
    re.match("a", s).group(0)
    for i in xs: print(xs[0] + n)
    return n`
    },
    otherwise: ['assignment', 'union-attr', 'union-attr', 'index', 'operator', 'return-value']
  },
  explicit_package_bases: {
    config: 'explicit_package_bases = True',
    baseConfig: '[mypy-tests.*]\nignore_errors = True',
    files: { 'tests/test_a.py': 'x: int = ""' },
    otherwise: ['assignment']
  },
  'always_true and always_false': {
    config: 'always_true = NEW\nalways_false = PY2',
    files: { 'a.py': 'NEW = PY2 = bool()\nif PY2 or not NEW:\n    unicode' },
    otherwise: ['name-defined']
  },
  'the options that let a body or a global off': {
    config: `warn_no_return = False
allow_empty_bodies = True
allow_untyped_globals = True
untyped_calls_exclude = old`,
    baseConfig: 'strict = True\n[mypy-old]\nignore_errors = True',
    files: {
      'old.py': 'def f(): ...',
      'a.py': 'import old\nxs = []\nold.f()\ndef g() -> int: ...\ndef h() -> int:\n    print()'
    },
    otherwise: ['var-annotated', 'no-untyped-call', 'empty-body', 'return']
  },
  'variables in mypy_path': {
    config: 'mypy_path = ~/one:$LIBS/two',
    files: { '.home/one/x.py': '', '.libs/two/y.py': '', 'a.py': 'import x, y' },
    otherwise: ['import-not-found', 'import-not-found']
  }
};

const SITE = '.venv/lib/python3.12/site-packages';
const VENV = {
  '.venv/pyvenv.cfg': 'version = 3.12.1',
  [`${SITE}/plain/__init__.py`]: 'class Base: ...',
  [`${SITE}/typed/__init__.py`]: '',
  [`${SITE}/typed/py.typed`]: ''
};

function messages(files: Record<string, string>): { code: string; line: number }[] {
  const { folder, json } = project({ ...VENV, ...files });
  const report = json(['.'], { HOME: `${folder}/.home`, LIBS: '.libs' });
  expect(report.failures).toBeUndefined();
  return report.files.flatMap((file: { diagnostics: object[] }) => file.diagnostics);
}

test.each(Object.entries(CASES))('%s', (_, { config, baseConfig = '', files, otherwise }) => {
  const under = (options: string) =>
    messages({ ...files, 'mypy.ini': `[mypy]\n${options}\n${baseConfig}` }).map(one => one.code);
  expect(under(config)).toEqual([]);
  expect(under('')).toEqual(otherwise);
});

test('the working folder is searched for a script, but not for a notebook', () => {
  const files = { 'pkg/__init__.py': '', 'in/s.py': 'import pkg' };
  expect(messages({ ...files, 'in/n.ipynb': notebook(['\nimport pkg']) })).toMatchObject([
    { code: 'import-not-found', line: 2 }
  ]);
});

test('comments that mypy needs work, and are not called unused', () => {
  const text = `import typed  # type: ignore
import plain  # type: ignore
from typing import TypedDict
class Child(plain.Base): ...  # type: ignore
class Row(TypedDict):
    a: int
def f(key: str, n: int) -> Row:
    print([*n])  # type: ignore[misc]
    f(n, n)  # type: ignore[misc]
    return {key: 1}  # type: ignore[misc]`;
  expect(messages({ 'mypy.ini': '[mypy]\nstrict = True', 'a.py': text })).toMatchObject([
    { code: 'unused-ignore', line: 1 },
    { code: 'arg-type', line: 9 }
  ]);
});

test("mypy's command line serves as it is", () => {
  const flags =
    '--cache-dir /dev/null --install-types --non-interactive -v --no-error-summary --hide-error-end';
  const { run } = project({ ...VENV, 'a.py': 'x: int = None' });
  expect(run([...flags.split(' '), '--no-strict-optional', 'a.py'])).toMatchObject({
    stdout: '',
    stderr: '',
    status: 0
  });
});
