import type { FileCell } from '../../src/base/editorAnswers';
import { withEdits } from '../../src/base/edits';
import { editorService } from '../../src/ide/service';
import { createProgram } from '../../src/program/program';
import { finish, setupOf } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

/** `«name»` marks the places of one symbol. Any other place with the name is something else. */
function project(marked: Record<string, string>) {
  const plain = (text: string) => text.replace(/[«»]/g, '');
  const stored = (name: string, text: string) =>
    name.endsWith('.ipynb')
      ? JSON.stringify({ cells: [{ cell_type: 'markdown' }, { cell_type: 'code', source: text }] })
      : text;
  const files = testFiles(
    Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [`/project/${name}`, stored(name, plain(text))])
    )
  );
  const program = createProgram(files);
  /** Gives the files after a rename from the first mark of one of them, or the refusal. */
  const renamedFrom = (name: string, newName = 'fresh') => {
    const setup = setupOf({
      path: `/project/${name}`,
      kind: name.endsWith('.ipynb') ? 'notebook' : 'text'
    });
    const document = program.open(setup);
    document.setCells([{ id: 'own', text: plain(marked[name]) }]);
    finish(document);
    const service = editorService(document, {
      program,
      files,
      setup,
      root: '/project',
      open: new Map()
    });
    const at = { cellId: 'own', offset: marked[name].indexOf('«') };
    const [plan, found] = [service.rename({ ...at, newName }), service.references(at)!];
    document.close();
    if ('refused' in plan) return plan.refused;
    const texts = Object.fromEntries(
      Object.entries(marked).map(([each, text]) => [each, plain(text)])
    );
    texts[name] = withEdits(
      texts[name],
      plan.changes.flatMap(({ edits }) => edits)
    );
    for (const { source, before, edits } of plan.elsewhere ?? []) {
      expect(source.cellNumber).toBe(source.path.endsWith('.ipynb') ? 2 : undefined);
      texts[source.path.replace('/project/', '')] = withEdits(before, edits);
    }
    const doubts = plan.doubts.map(
      ({ source, reason }) => `${(source as FileCell).path} ${reason}`
    );
    return { texts, doubts, references: found.references.length + (found.elsewhere?.length ?? 0) };
  };
  return { renamedFrom };
}

const PROJECTS: Record<string, Record<string, string>> = {
  'a function': {
    'pkg/core.py':
      '__all__ = ["«scale»"]\ndef «scale»(x): return x\ndef other(scale): return scale',
    'pkg/__init__.py': 'from .core import «scale»',
    'a.ipynb': 'from pkg import «scale»\n«scale»(1)',
    'b.py':
      'import pkg.core as core\nfrom pkg.core import «scale» as s\nscale = 1\ncore.«scale»(s(scale))',
    'c.qmd': 'scale\n```{python}\nfrom pkg.core import *\n«scale»(1)\n```',
    'deep/er/d.ipynb': 'import sys\nsys.path.append("../..")\nimport pkg\npkg.«scale»(2)',
    'unrelated.py': 'def scale(): ...\nscale()',
    'env/pyvenv.cfg': '',
    'env/copy.py': 'from pkg import scale'
  },
  'a method with an override': {
    'shapes.py':
      'class Shape:\n    def «area»(self): return 1\nclass Other:\n    def area(self): return 2\nShape().«area»(), Other().area()',
    'a.ipynb':
      'from shapes import Shape\nclass Disc(Shape):\n    def «area»(self): return 3\nDisc().«area»()',
    'b.py': 'import shapes\nshapes.Shape().«area»(), shapes.Other().area()'
  },
  'a parameter of a script with cells': {
    'script.py': '# %%\ndef f(«rate»: int): return «rate»\n# %%\ndef g(rate): ...',
    'a.ipynb': 'import script\nrate = 1\nscript.f(«rate»=rate), script.g(rate=1)'
  },
  'a field': {
    'model.py': 'from dataclasses import dataclass\n@dataclass\nclass Row:\n    «size»: int',
    'a.ipynb': 'from model import Row\nRow(«size»=1).«size»'
  }
};

test.each(Object.entries(PROJECTS))(
  '%s is found and renamed from each file that has it',
  (_, marked) => {
    const { renamedFrom } = project(marked);
    const texts = Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [name, text.replace(/«.*?»/g, 'fresh')])
    );
    const references = Object.values(marked).join().split('«').length - 1;
    for (const name of Object.keys(marked).filter(each => marked[each].includes('«')))
      expect({ name, ...(renamedFrom(name) as object) }).toMatchObject({ name, texts, references });
  }
);

test('a rename is refused for what it would break in another file, or for a library', () => {
  const { renamedFrom } = project({
    'lib.py':
      'def «f»(): ...\nclass Words(list):\n    def append(self, x): ...\nfrom json import loads',
    'a.ipynb': 'from lib import f\ntaken = 1',
    'b.py': 'import lib\nlib.Words().«append»(1)',
    'c.py': 'from lib import «loads»'
  });
  expect(renamedFrom('lib.py', 'taken')).toMatch(/^In a.ipynb: "taken" is already defined/);
  expect(renamedFrom('b.py')).toMatch(/belongs to "builtins.list"/);
  expect(renamedFrom('c.py')).toMatch(/is imported/);
});

test('a file that reaches the name only by its text is a doubt', () => {
  const { renamedFrom } = project({
    'lib.py': 'def «f»(): ...',
    'a.py': 'from lib import «f»',
    'b.py': 'import lib\ngetattr(lib, "f")'
  });
  expect(renamedFrom('a.py')).toMatchObject({ doubts: ['/project/b.py other-file'] });
});
