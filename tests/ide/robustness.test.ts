import { editorService } from '../../src/ide/service';
import { NotLoaded, type FileSystem } from '../../src/modules/fileSystem';
import { createProgram } from '../../src/program/program';
import { cellsOf, finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { open } from './editor';

const CODE = `from dataclasses import dataclass
@dataclass
class Größe:
    n: "list[int]"
    def add(self, *more, by=1):
        return [x + by for x in self.n if (y := x)]
g = Größe(n=[1])  # 😀
match g:
    case Größe(n=[first, *_]):
        print(f"{g.add(by=2)!r:>{first}}", sep='''\\'
''')
`;

test.each(['notebook', 'module'] as const)('every prefix of a %s can be asked about', kind => {
  const { document, service } = open(CODE, { kind, path: '/project/sample.py' });
  const before = document.result('cell0');
  let answers = 0;
  for (let offset = 0; offset <= CODE.length; offset += 11) {
    const at = { cellId: 'cell0', offset };
    for (const text of [CODE.slice(0, offset), CODE]) {
      document.editCell({ id: 'cell0', text });
      finish(document);
      const given = [service.hover(at), service.completions(at), service.signatureHelp(at)];
      answers += [...given, service.definition(at)[0], service.references(at)].filter(
        Boolean
      ).length;
    }
  }
  expect(answers).toBeGreaterThan(80);
  expect(document.result('cell0')).toEqual(before);
});

test('a file gets the same help as a notebook', () => {
  const text = 'class A:\n    def f(self, ‸n: int):\n        return n\nA().f(n=1)\nA().';
  const { service, at, apply } = open(text, { kind: 'module', path: '/project/sample.py' });
  const renamed = service.rename({ ...at, newName: 'k' });
  expect(service.hover(at)?.code).toBe('n: int');
  expect(service.completions({ ...at, offset: text.length - 1 })?.items).toEqual([
    { label: 'f', kind: 'function' }
  ]);
  expect('changes' in renamed ? apply(renamed.changes) : renamed).toEqual([
    'class A:\n    def f(self, k: int):\n        return k\nA().f(k=1)\nA().'
  ]);
});

test('an unknown cell has no answers', () => {
  const { service } = open('x = 1');
  const at = { cellId: 'gone', offset: 0 };
  expect([service.hover(at), service.completions(at), service.signatureHelp(at)]).toEqual([
    undefined,
    undefined,
    undefined
  ]);
  expect([...service.definition(at), ...service.inlayHints('gone')]).toEqual([]);
});

test('a question that meets a missing file can be asked again, and a list loads no member', () => {
  const all = testFiles({
    '/project/pack/__init__.py': Array.from(
      { length: 20 },
      (_, i) => `from .m${i} import f${i}\n`
    ).join(''),
    '/project/pack/m3.py': 'def f3(x: int) -> str:\n    "Three."\n'
  });
  const loaded = new Set<string>();
  const files: FileSystem = {
    list: all.list,
    read(path) {
      if (path.startsWith('/project') && !loaded.has(path)) throw new NotLoaded('read', path);
      return all.read(path);
    }
  };
  const retried = <T>(ask: () => T): T => {
    try {
      return ask();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      loaded.add(error.path);
      return retried(ask);
    }
  };
  const document = createProgram(files).open(setupOf());
  document.setCells(cellsOf(['import pack', 'pack.']));
  const service = editorService(document);
  const at = { cellId: 'cell1', offset: 5 };
  expect(retried(() => service.completions(at))?.items).toHaveLength(21);
  expect([...loaded]).toEqual(['/project/pack/__init__.py']);
  expect(retried(() => service.completionDetail({ ...at, label: 'f3' }))).toEqual({
    code: 'def f3(x: int) -> str',
    docstring: 'Three.'
  });
});
