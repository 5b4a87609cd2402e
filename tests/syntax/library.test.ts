import { readFileSync } from 'node:fs';
import type { FunctionDef } from '../../src/syntax/ast';
import * as grammar from '../../src/syntax/grammar';
import { parseLibrary, parseModule } from '../../src/syntax/parse';
import { loadParser } from '../support/parser';
import { TYPE_COMMENTS, VALID } from './samples';
import { showAll, spans } from './show';

beforeAll(loadParser);

function expectSameAsModule(text: string) {
  const [lazy, eager] = [parseLibrary(text), parseModule(text).body];
  expect(showAll(lazy)).toBe(showAll(eager));
  expect(spans(lazy)).toEqual(spans(eager));
}

test.each([
  ...[...VALID, ...TYPE_COMMENTS].map(([text]) => text),
  'def f():\n  """\nclass A:\n  """\n  x = f"{d["#"]}" # (\nb = c = 1; d = 2',
  'if a:\n  @b(\n1)\n  async def f[T](x): ...\nelse:\n  x: int\n  y = \\\n1'
])('a library reads %j as a module does', text => {
  expectSameAsModule(text);
  expectSameAsModule(text.replaceAll('\n', '\r\n'));
});

test.each(['builtins', 'typing', 'os/__init__'])('the stub of %s reads as a module does', name => {
  const path = require.resolve(`typeshed/dist/typeshed-fallback/stdlib/${name}.pyi`);
  expectSameAsModule(readFileSync(path, 'utf8'));
});

test('a header and a body are each parsed on first use', () => {
  const parse = jest.spyOn(grammar, 'parseOutline');
  const body = parseLibrary('"doc"\nimport a\nb = a.c\ndef f(x: a.B):\n  return x + 1');
  const f = body[3] as FunctionDef;
  expect([f.name.id, parse.mock.calls.length]).toEqual(['f', 0]);
  expect([f.params.length, parse.mock.calls.length]).toEqual([1, 1]);
  expect([f.body.length, parse.mock.calls.length]).toEqual([1, 2]);
  parse.mockRestore();
});

test('bodyMatches passes over strings and comments', () => {
  const body = parseLibrary('def f():\n  "yield"  # yield\n  pass\ndef g(): yield');
  expect(body.map(node => (node as FunctionDef).bodyMatches?.(/\byield\b/))).toEqual([false, true]);
});

test('errors cost only their own lines', () => {
  expect(showAll(parseLibrary('print "a"\nb = (\ndef f(): ...\nc = 1 +'))).toBe(
    '(Opaque) (Assign b (Magic)) (FunctionDef f ...) (Assign c (Magic))'
  );
});
