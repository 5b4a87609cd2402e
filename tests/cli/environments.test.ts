/** Which Python each file is checked against, and what is found in it. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { notebook, project, type Project } from './command';

const SITE = 'lib/python3.11/site-packages';

/** An environment with one package, whose interpreter leaves a trace if it is run. */
function addEnvironment({ folder, write }: Project, prefix: string, name: string, virtual = true) {
  if (virtual)
    write(`${prefix}/pyvenv.cfg`, 'version = 3.11.7\ninclude-system-site-packages = false');
  write(`${prefix}/${SITE}/${name}.py`, '');
  write(`${prefix}/bin/python`, `#!/bin/sh\n: > "${folder}/ran"\n`);
  fs.chmodSync(path.join(folder, prefix, 'bin/python'), 0o755);
  return path.join(folder, prefix);
}

function missing(report: { unseenPackages?: { name: string }[] }): string[] {
  return (report.unseenPackages ?? []).map(({ name }) => name);
}

describe('the choice', () => {
  const NAMES = ['named', 'configured', 'kernel', 'active', 'nearby'];
  const IMPORTS = `import ${NAMES.join(', ')}`;
  const savedWith = (name: string) => notebook([IMPORTS], { kernelspec: { name } });
  let made: Project;
  let env: Record<string, string>;
  const found = (argv: string[], more = {}) =>
    made
      .json(argv, { ...env, ...more })
      .files.map((file: object) => NAMES.filter(name => !missing(file).includes(name)).join());

  beforeAll(() => {
    made = project({
      'a/mypy.ini': '[mypy]\npython_executable = ../envs/conda/bin/python',
      'a/n.ipynb': savedWith('science'),
      'b/n.ipynb': savedWith('Science'),
      'c/default.ipynb': savedWith('python3'),
      'c/gone.ipynb': savedWith('gone'),
      'c/script.py': IMPORTS,
      'stale/mypy.ini': '[mypy]\npython_executable = nowhere/python',
      'stale/a.py': ''
    });
    addEnvironment(made, 'envs/named', 'named');
    addEnvironment(made, 'envs/conda', 'configured', false);
    addEnvironment(made, 'envs/active', 'active');
    addEnvironment(made, '.venv', 'nearby');
    const argv = [`${addEnvironment(made, 'envs/kernel', 'kernel')}/bin/python`, '-m', 'ipykernel'];
    for (const name of ['science', 'python3']) {
      made.write(`data/kernels/${name}/kernel.json`, JSON.stringify({ argv }));
    }
    env = { JUPYTER_DATA_DIR: path.join(made.folder, 'data') };
  });
  afterEach(() => expect(fs.existsSync(path.join(made.folder, 'ran'))).toBe(false));

  test('is made for each file', () => {
    expect(found(['a', 'b', 'c'])).toEqual(['configured', 'kernel', 'nearby', 'nearby', 'nearby']);
  });

  test('puts the active environment after the kernelspec and before .venv', () => {
    const active = { VIRTUAL_ENV: path.join(made.folder, 'envs/active') };
    expect(found(['b', 'c/script.py'], active)).toEqual(['kernel', 'active']);
  });

  test('puts --python first', () => {
    expect(found(['--python', 'envs/named', 'a'])).toEqual(['named']);
  });

  test('does not pass over a python_executable that is not there', () => {
    const stderr = expect.stringMatching(/python_executable .*nowhere/);
    expect(made.run(['stale'])).toMatchObject({ status: 2, stderr });
  });
});

test('a zip file on the path is read, and a damaged one accuses nobody', () => {
  const zipped = (name: string) => Buffer.from(zipSync({ [name]: strToU8('def f(): ...') }));
  const made = project({
    'spark.zip': zipped('lib/spark/__init__.py'),
    'own.zip': zipped('own.py'),
    'cut.zip': zipped('cut.py').subarray(0, 40),
    'a.py': 'import sys\nsys.path.append("own.zip")\nimport spark, own\nspark.f(1)\nown.f(1)',
    'b.py': 'import sys\nsys.path.append("cut.zip")\nimport cut'
  });
  addEnvironment(made, '.venv', 'plain');
  expect(made.json(['.'], { PYTHONPATH: 'spark.zip/lib' }).files).toMatchObject([
    { diagnostics: [{ code: 'call-arg' }, { code: 'call-arg' }] },
    { diagnostics: [], unseenPackages: [{ name: 'cut', why: 'not-read' }] }
  ]);
});

test('what start-up files add is found, by the command and by a kernel alike', () => {
  const made = project({
    'extra/added.py': '',
    'tools/__init__.py': '',
    'meson/built/__init__.py': '',
    'meson/built/inner.py': '',
    'build/generated.py': '',
    'lone.v2/started.py': '',
    'work/a.py': 'import added, corp.deep.tools, built.inner, built.generated, started, corp.other'
  });
  const at = (name: string) => path.join(made.folder, name);
  const quoted = (name: string) => JSON.stringify(at(name));
  const site = `.venv/${SITE}`;
  addEnvironment(made, '.venv', 'plain');
  const installed = (source: string, to: string) => ({
    [at(source)]: { destination: `{py_purelib}/${to}` }
  });
  const python = {
    ...installed('meson/built/__init__.py', 'built/__init__.py'),
    ...installed('meson/built/inner.py', 'built/inner.py'),
    ...installed('build/generated.py', 'built/generated.py')
  };
  made.write('build/meson-info/intro-install_plan.json', JSON.stringify({ python }));
  const startUp = {
    'uv.pth': `import site; site.addsitedir(__import__("os").fsdecode(b${quoted('extra')}))`,
    'hooks.pth': 'import finder; finder.install()\r\nimport loader\r\n',
    'finder.py': `MAPPING: dict[str, str] = {'corp.deep.tools': ${quoted('tools')}}`,
    'loader.py': `finder = MesonpyMetaFinder(\n  'built',\n  ${quoted('build')},\n)`,
    'new.start': '# A comment\nredirect:install',
    'redirect.py': `F.map_module('started', ${quoted('lone.v2/started.py')})`
  };
  for (const [name, text] of Object.entries(startUp)) made.write(`${site}/${name}`, text);
  expect(missing(made.json(['work']).files[0])).toEqual(['corp.other']);

  const describe = `
import json, sys
sys.path += sys.argv[1:]
from kernel.environment import describe_environment
print(json.dumps(describe_environment()["editable"]))`;
  const argv = ['-ISBc', describe, path.resolve(__dirname, '../../jupyterlab_typecheck'), at(site)];
  expect(JSON.parse(execFileSync('python3', argv, { encoding: 'utf8' }))).toEqual({
    'corp.deep.tools': at('tools'),
    built: at('meson/built'),
    'built.generated': at('build/generated'),
    started: at('lone.v2/started')
  });
});
