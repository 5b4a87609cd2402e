import { readFileSync } from 'node:fs';
import { CATALOGUE } from '../../src/diagnostics/catalogue';
import { referencePage } from '../../src/diagnostics/catalogue/referencePage';
import { CODES } from '../../src/diagnostics/defaults';
import type { Options } from '../../src/config/options';
import { createProgram } from '../../src/program/program';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';

beforeAll(loadParser);
const program = createProgram(testFiles({ '/events.jsonl': '{}\n{}\n' }));

/** The severity and code of each kind of diagnostic in one cell. */
function check(text: string, project: Options): string[] {
  const document = program.open({
    path: '/example.ipynb',
    kind: 'notebook',
    environment: { label: 'env', minor: 13, platform: 'linux', packageFolders: [], searched: true },
    settings: { project }
  });
  document.setCells([{ id: 'cell', text }]);
  while (document.step());
  const { diagnostics } = document.result('cell');
  document.close();
  return [...new Set(diagnostics.map(({ severity, code }) => `${severity} ${code}`))];
}

test('the reference page is current; "npm run docs:codes" writes it', () => {
  const page = readFileSync(`${__dirname}/../../docs/error-codes.md`, 'utf8');
  expect(page.replaceAll('\r\n', '\n')).toBe(referencePage());
});

/** No cell alone causes these. The last four need packages, so their libraries' tests run their examples. */
const WITHOUT_EXAMPLES = [
  'hidden-state',
  'internal',
  'limit',
  'runtime-type',
  'dtype',
  'not-fitted',
  'shape',
  'unknown-column'
];

test.each(CODES.filter(code => !WITHOUT_EXAMPLES.includes(code)))('the examples of %s', code => {
  const { severity, profile, examples } = CATALOGUE[code];
  const options: Options = profile === 'strict' ? { mode: 'strict' } : { enabledCodes: [code] };
  const found = check(examples!.wrong, options);
  // A function without annotations is part of showing what else strict mode says of one.
  const expected = `${severity} ${code}`;
  expect(found.filter(one => one === expected || one !== 'error no-untyped-def')).toEqual([
    expected
  ]);
  expect(check(examples!.right, options)).toEqual([]);
  expect(check(examples!.wrong, {})).toEqual(profile === 'standard' ? [expected] : []);
});
