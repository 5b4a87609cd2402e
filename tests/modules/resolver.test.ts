import type { PythonEnvironment } from '../../src/base/python';
import { NotLoaded, Unavailable, type FileSystem } from '../../src/modules/fileSystem';
import type { ModuleFile } from '../../src/modules/moduleFile';
import { moduleNameOf } from '../../src/modules/moduleName';
import { createResolver } from '../../src/modules/resolver';
import { testFiles } from '../support/files';

/** Files by path; `path=text` gives one content. */
function filesOf(...paths: string[]): FileSystem {
  return testFiles(Object.fromEntries(paths.map(path => `${path}=`.split(/=(.*)/s, 2))));
}

function resolverOf(files: FileSystem, more: Partial<PythonEnvironment> = {}, minor = 12) {
  const packageFolders = ['/site', '/site2'];
  const environment = { label: 'env', minor, platform: 'linux', packageFolders, searched: true };
  const resolver = createResolver(files, {
    environment: { ...environment, ...more },
    minor,
    projectFolders: ['/p']
  });
  const show = (name: string) => {
    const found = resolver.resolve(name);
    return typeof found === 'string'
      ? found
      : `${found.origin} ${found.path.replace('/<bundled>/', '')}`;
  };
  return { ...resolver, show };
}

test.each<[string, string[], string]>([
  ['random', ['/p/random.py'], 'project /p/random.py'],
  ['typing', ['/p/typing.py'], 'stdlib stdlib/typing.pyi'],
  ['json', ['/p/json/data.txt'], 'stdlib stdlib/json/__init__.pyi'],
  ['typing_extensions', ['/site/typing_extensions.py'], 'stdlib stdlib/typing_extensions.pyi'],
  ['os.path', [], 'stdlib stdlib/os/path.pyi'],
  ['os.nope', [], 'missing'],
  ['test.support', [], 'unknown'],
  ['a', ['/p/a.py', '/p/a.pyi'], 'project /p/a.pyi'],
  ['a', ['/p/a.py', '/p/a/data.csv'], 'project /p/a.py'],
  ['a', ['/p/a.py', '/p/a/__init__.py'], 'project /p/a/__init__.py'],
  ['a', ['/p/a/data.csv', '/site/a.py'], 'untyped /site/a.py'],
  ['a.b', ['/p/a/__init__.py', '/site/a/__init__.py', '/site/a/b.py'], 'missing'],
  ['a.b', ['/p/a/__init__.pyi', '/site/a/__init__.py', '/site/a/b.py'], 'untyped /site/a/b.py'],
  ['a.b', ['/site/a/__init__.py', '/site/a/py.typed', '/site/a/b.py'], 'typed /site/a/b.py'],
  ['a', ['/site/a.py', '/site2/a-stubs/__init__.pyi'], 'typed /site2/a-stubs/__init__.pyi'],
  ['a', ['/site/a.cpython-312-x86_64-linux-gnu.so'], 'unknown'],
  ['a.b', ['/site/a.pyd'], 'unknown'],
  ['a.b', ['/site/a/__init__.py=__path__.append(extra)'], 'unknown'],
  [
    'ns.b',
    ['/site/ns/a.py', '/site2/ns/b/__init__.py', '/site2/ns/b/py.typed'],
    'typed /site2/ns/b/__init__.py'
  ],
  ['yaml', [], 'missing'],
  ['yaml.nodes', ['/site/yaml/__init__.py'], 'typed third-party/yaml/nodes.pyi'],
  ['yaml.extra', ['/site/yaml/__init__.py', '/site/yaml/extra.py'], 'untyped /site/yaml/extra.py'],
  ['yaml', ['/site/yaml/__init__.py', '/site/yaml/py.typed'], 'typed /site/yaml/__init__.py'],
  ['six.moves', ['/site/six.py'], 'typed third-party/six/moves/__init__.pyi'],
  ['google.protobuf', ['/site/google/auth/__init__.py'], 'missing'],
  [
    'google.protobuf',
    ['/site/google/protobuf/__init__.py'],
    'typed third-party/google/protobuf/__init__.pyi'
  ]
])('%s among %j', (name, paths, shown) => {
  expect(resolverOf(filesOf(...paths)).show(name)).toBe(shown);
});

test('the standard library is that of the version', () => {
  const names = ['tomllib', 'distutils.core', 'asyncio.taskgroups'];
  const present = (minor: number) =>
    names.filter(name => resolverOf(filesOf(), {}, minor).show(name) !== 'missing');
  expect(present(10)).toEqual(['distutils.core']);
  expect(present(12)).toEqual(['tomllib', 'asyncio.taskgroups']);
});

test('only partial stubs let the package speak for what they leave out', () => {
  const paths = ['/site/a-stubs/__init__.pyi', '/site/a/__init__.py', '/site/a/b.py'];
  expect(resolverOf(filesOf(...paths)).show('a.b')).toBe('unknown');
  const partial = resolverOf(filesOf(...paths, '/site/a-stubs/py.typed=partial\n'));
  expect(partial.show('a.b')).toBe('untyped /site/a/b.py');
  expect(partial.sourceOf(partial.resolve('a') as ModuleFile)).toBe('/site/a/__init__.py');
  expect(partial.submodules('a')).toEqual(['b']);
});

test('follows editable installs', () => {
  const files = filesOf('/code/lib/__init__.py', '/code/lib/b.py', '/code/other.py');
  const { show, submodules } = resolverOf(files, { editable: { mine: '/code/lib' } });
  expect(['mine.b', 'other'].map(show)).toEqual(['untyped /code/lib/b.py', 'missing']);
  expect(submodules('')).toEqual(expect.arrayContaining(['mine', 'os']));
});

test('calls nothing missing where it could not look', () => {
  const files = filesOf('/p/numpy/notes.txt', '/p/mine/__init__.py');
  const { show } = resolverOf(files, { searched: false });
  expect(['numpy', 'pandas.io', 'yaml.nope', 'yaml', 'mine.nope'].map(show)).toEqual([
    ...['unknown', 'unknown', 'unknown'],
    ...['typed third-party/yaml/__init__.pyi', 'missing']
  ]);
});

test('waits for files that are not loaded, and goes on without those that are unavailable', () => {
  const all = filesOf('/site/a.py');
  let fault: Error | undefined;
  const failing = (folder: string): FileSystem => ({
    read: all.read,
    list: path => {
      if (fault && path === folder) throw fault;
      return all.list(path);
    }
  });
  const late = resolverOf(failing('/site'));
  fault = new NotLoaded('list', '/site');
  expect(() => late.resolve('a')).toThrow(NotLoaded);
  fault = undefined;
  expect(late.show('a')).toBe('untyped /site/a.py');

  fault = new Unavailable('');
  for (const folder of ['/site', '/p']) {
    const shown = ['b', 'heapq'].map(resolverOf(failing(folder)).show);
    expect(shown).toEqual(['unknown', 'stdlib stdlib/heapq.pyi']);
  }
});

test('names a file by the packages above it', () => {
  const files = filesOf('/p/a/__init__.py', '/p/a/b/__init__.pyi', '/my-app/__init__.py');
  expect(moduleNameOf(files, '/p/a/b/c.py')).toEqual({ name: 'a.b.c', root: '/p' });
  expect(moduleNameOf(files, '/p/a/__init__.py')).toEqual({ name: 'a', root: '/p' });
  expect(moduleNameOf(files, '/my-app/c.py')).toEqual({ name: 'c', root: '/my-app' });
});

test('a name runs through folders without __init__.py, or starts at a base', () => {
  const files = testFiles({ '/p/a/__init__.py': '', '/p/a/b/c.py': '' });
  const path = '/p/a/b/c.py';
  expect(moduleNameOf(files, path)).toEqual({ name: 'a.b.c', root: '/p/a/b', outerRoot: '/p' });
  expect(moduleNameOf(files, path, ['/p', '/p/a'])).toEqual({ name: 'b.c', root: '/p/a' });
});
