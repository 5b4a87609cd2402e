import { reportFindings, type ReportedSource } from '../../src/config/report';
import type { Options } from '../../src/config/options';
import { resolveSettings } from '../../src/config/settings';
import type { Code } from '../../src/diagnostics/codes';
import type { Finding } from '../../src/diagnostics/results';

/** Each `<code>` in the text is a finding. Gives `line code` for each diagnostic. */
function report(text: string, project: Options = {}, more: Partial<ReportedSource> = {}) {
  const span = (match: RegExpExecArray) => ({
    start: match.index,
    end: match.index + match[0].length
  });
  const findings = [...text.matchAll(/<([a-z-]+)>/g)].map((match): Finding => ({
    ...span(match),
    code: match[1] as Code,
    message: 'wrong'
  }));
  const comments = [...text.matchAll(/#.*/g)].map(match => ({ ...span(match), text: match[0] }));
  const settings = resolveSettings({ project }, comments, 'm');
  return reportFindings(findings, { text, comments, kind: 'notebook', ...more }, settings).map(
    ({ start, code }) => `${text.slice(0, start).split('\n').length} ${code}`
  );
}

test.each([
  '<index>  # type: ignore',
  '<index>  #type:ignore - why',
  '<index> <operator>  # type: ignore[index, operator]  # why',
  '<index>  # noqa: E501  # type: ignore',
  '<index>  # pyright: ignore[reportIndexIssue]',
  '<index>  # type: ignore[reportIndexIssue]',
  '<index>  # ty: ignore[invalid-key]',
  '# pyrefly: ignore\n\n<index>',
  '<import-not-found>  # type: ignore[import]',
  '<typeddict-unknown-key>  # type: ignore[typeddict-item]',
  '<assignment>  # type: ignore[method-assign]',
  '<syntax>  # type: ignore[syntax]',
  'f(  # type: ignore[call-arg]\n  ")",\n  <call-arg>\n)',
  'from a import (  # type: ignore\n  <attr-defined>\n)',
  '(\n  a  # type: ignore\n  .b(\n    1\n  )\n  .<attr-defined>()\n)'
])('silences %j', text => {
  expect(report(text, { mode: 'strict' })).toEqual([]);
});

test.each([
  ['<index>  # type: ignore[operator]', '1 index'],
  ['<index>  # not a type: ignore', '1 index'],
  ['<index>  # type: ignored', '1 index'],
  ['# type: ignore\n<index>', '2 index'],
  ['<index>\nx  # type: ignore', '1 index'],
  ['<syntax>  # type: ignore', '1 syntax'],
  ['<limit>  # type: ignore[limit]', '1 limit'],
  ['<typeddict-item>  # type: ignore[typeddict-unknown-key]', '1 typeddict-item'],
  ['f(  # type: ignore\n  <arg-type>\n)', '2 arg-type'],
  ['f()  # type: ignore\ng(<call-arg>)', '2 call-arg'],
  ['(a\n  .b()  # type: ignore\n  .<attr-defined>)', '3 attr-defined']
])('does not silence %j', (text, shown) => {
  expect(report(text)).toEqual([shown]);
});

test('a comment above all code silences a module', () => {
  const inModule = (text: string) => report(text, {}, { kind: 'module' });
  expect(inModule('#!/bin/python\n\n# type: ignore\n<index>')).toEqual([]);
  expect(inModule('# type: ignore[index]\n<index>\n<operator>')).toEqual(['3 operator']);
  expect(inModule('"doc"\n# type: ignore\n<index>')).toEqual(['3 index']);
});

test('strict mode reports the ignores that it can tell are unused', () => {
  const text = [
    'a  # type: ignore',
    '<index>  # type: ignore[index, operator]',
    'b  # type: ignore[has-type]',
    'c  # pyright: ignore',
    'd  # type: ignore[index, unused-ignore]'
  ].join('\n');
  const strict = { mode: 'strict' } as const;
  expect(report(text)).toEqual([]);
  expect(report(text, strict)).toEqual(['1 unused-ignore', '2 unused-ignore']);
  expect(report(text, strict, { unreachable: [{ start: 0, end: 1 }] })).toEqual([
    '2 unused-ignore'
  ]);
  expect(report(`${text}\n<syntax>`, strict)).toEqual(['6 syntax']);
});

test.each([
  { mode: 'off' },
  { ignoreErrors: true },
  { disabledCodes: ['index', 'internal'] }
] as const)('%j leaves only the notes that a check is incomplete', options =>
  expect(report('<index>\n<internal>', options)).toEqual(['2 internal'])
);

test('a bad settings comment is reported, unless it trails code', () => {
  expect(report('# mypy: disalow-untyped-defs\nx  # mypy: ignore')).toEqual(['1 misc']);
  expect(report('# mypy: disable-error-code=nope')).toEqual(['1 misc']);
  expect(report('# mypy: warn-unreachable, no-strict-optional')).toEqual([]);
});

test('applies flags and import settings, sorts and drops repeats', () => {
  const at = (start: number, more: Partial<Finding>): Finding => ({
    ...{ start, end: start + 1, code: 'import-not-found', message: 'm' },
    ...more
  });
  const findings = [
    at(4, { module: 'other' }),
    at(3, { module: 'vendor.sub' }),
    at(2, { code: 'type-arg', flag: 'disallow_any_generics' }),
    at(1, { code: 'index', suggestion: 'near' }),
    at(4, { module: 'other' })
  ];
  const modules = [{ pattern: 'vendor.*', options: { ignoreMissingImports: true } }];
  const settings = resolveSettings({ project: { modules } }, [], 'm');
  expect(
    reportFindings(findings, { text: 'abcdef', comments: [], kind: 'module' }, settings)
  ).toEqual([
    { start: 1, end: 2, code: 'index', severity: 'error', message: 'm', suggestion: 'near' },
    { start: 4, end: 5, code: 'import-not-found', severity: 'warning', message: 'm' }
  ]);
});
