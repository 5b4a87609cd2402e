/**
 * Our verdict on syntax is that of CPython for a file, and that of IPython for a cell.
 * `SYNTAX_JUDGE` may name another CPython than the one in `.venv`.
 */
import type { ParsedSource } from '../../src/syntax/ast';
import { parseCell, parseModule } from '../../src/syntax/parse';
import { loadParser } from '../support/parser';
import { askPython } from '../support/python';
import { seededRandom, seeds, type Random } from '../support/random';
import { CELLS, mutated } from './mutations';

const FILES_PER_SEED = Number(process.env.FUZZ_ROUNDS ?? 5_000);
const CELLS_PER_SEED = 400;

interface Verdicts {
  readonly minor: number;
  readonly refusals: readonly (string | null)[];
}

beforeAll(loadParser);

function disagreements(
  texts: string[],
  { minor, refusals }: Verdicts,
  parse: (text: string) => ParsedSource
): string[] {
  // Texts that were all refused, or all accepted, would test one half of the verdict.
  expect(refusals.filter(Boolean).length).toBeGreaterThan(texts.length / 20);
  expect(refusals.filter(refusal => !refusal).length).toBeGreaterThan(texts.length / 20);
  return texts.flatMap((text, i) => {
    const { problems, versioned } = parse(text);
    const ours = problems[0]?.message ?? versioned.find(use => use.sinceMinor > minor)?.feature;
    if (!ours === !refusals[i]) return [];
    return [
      `${JSON.stringify(text)}: ${ours ? `only we say: ${ours}` : `we miss: ${refusals[i]}`}`
    ];
  });
}

test.each(seeds(1))('CPython agrees on mangled files (seed %i)', seed => {
  const { below } = seededRandom(seed);
  const texts = [...CELLS, ...Array.from({ length: FILES_PER_SEED }, () => mutated(below))];
  const python = process.env.SYNTAX_JUDGE;
  const verdicts = askPython<Verdicts>('cpython_verdicts.py', texts, { python });
  expect(disagreements(texts, verdicts, parseModule)).toEqual([]);
});

/** IPython runs these, so none does anything, and none fails but by its syntax. */
const STATEMENTS = [
  ...['a = 1', 'len("b")', '# note', '', 'a = (1 +\n2)', 'a = 7 \\\n  % 2', 'a = (7\n!= 2)'],
  ...['if 1:\n    a = 1', 'def f():\n    """\n    >>> f()\n    """', 'a = """\nb\n"""'],
  ...['%pwd', 'a = %pwd', '%time a = 1', 'if 0:\n    !ls', 'if 0:\n    a = !ls', 'if 0:\n    len?'],
  ...['await ready()', 'async def f():\n    await f()'],
  ...['a = 1 +', 'if 1:', 'return', '%time await f()', 'for _ in [1]:\n    %time break']
];
const AUTOMAGICS = ['pwd', 'time a = 1', 'autoreload 0', 'pwdd now', 'a = 1\nautoreload 0'];
const CELL_MAGICS = ['%%time', '%%timeit -n1 -r1', '%%prun -q'];

const indented = (text: string) => text.replace(/^/gm, '  ');
const prompted = (text: string) => `>>> ${text.replaceAll('\n', '\n... ')}`;

function pastedCell({ below, pick }: Random): string {
  if (!below(20)) return pick(AUTOMAGICS);
  const statements = Array.from({ length: 1 + below(3) }, () => pick(STATEMENTS));
  // A cell magic refuses a body with no code, though not as a syntax error.
  const magic = below(4) ? '' : `${pick(CELL_MAGICS)}\n`;
  if (magic) statements.push('pass');
  const from = below(statements.length);
  const body = pick([
    statements,
    statements,
    statements.map(indented),
    statements.map((text, i) => (i === from ? indented(text) : text)),
    statements.map((text, i) => (i >= from ? prompted(text) : text)),
    statements.map((text, i) => indented(i >= from ? prompted(text) : text)),
    statements.map((text, i) => `In [${i}]: ${text.replaceAll('\n', '\n   ...: ')}`)
  ]).join('\n');
  return `${pick(['', '', '\n'])}${magic}${body}`;
}

test.each(seeds(1))('IPython agrees on pasted cells (seed %i)', seed => {
  const random = seededRandom(seed);
  const cells = Array.from({ length: CELLS_PER_SEED }, () => pastedCell(random));
  const read = (text: string) => {
    const parsed = parseCell(text);
    return parsed.automagic?.cell ?? parsed;
  };
  expect(disagreements(cells, askPython('ipython_verdicts.py', cells), read)).toEqual([]);
});
