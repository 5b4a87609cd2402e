/** Half-typed and mangled programs: no fault of ours, no hang, and every span inside its cell. */
import { createProgram } from '../../src/program/program';
import { readCases, type Case } from '../support/cases';
import { finish } from '../support/checker';
import { testFiles } from '../support/files';
import { loadParser } from '../support/parser';
import { seededRandom, seeds, type Random } from '../support/random';

const CASES_PER_SEED = 40;
const EDITS_PER_CASE = 8;
const WORD = /[A-Za-z_]\w*|\d+|"[^"\n]*"/g;
const ODD_VALUES = [
  ...'None ... () [] {} 0 -1 "" b"" type object int list tuple[()] self super() *a **k'.split(' '),
  ...['(lambda: 0)', '(yield)', '(n := 1)', 'type[type]', 'list[int, int]', '[int]', '"é😀"']
];

const cases = readCases();
const program = createProgram(testFiles(Object.assign({}, ...cases.map(({ files }) => files))));

beforeAll(loadParser);

/** Most changes keep the syntax valid, so that the checker gets to see them. */
function mutate(text: string, random: Random): string {
  const lines = text.split('\n');
  const line = random.below(lines.length);
  const words = [...text.matchAll(WORD)];
  const roll = random.below(10);
  if (roll === 0 || !words.length) return lines.toSpliced(line, 1).join('\n');
  if (roll === 1) return lines.toSpliced(line, 0, random.pick(lines)).join('\n');
  const { 0: word, index } = random.pick(words);
  const other = random.pick(words)[0];
  const replacement =
    roll < 6
      ? other
      : roll < 8
        ? random.pick(ODD_VALUES)
        : random.pick([`${word}[${other}]`, `${word}(${other})`, `${word}.${other}`, `${word}()`]);
  return text.slice(0, index) + replacement + text.slice(index + word.length);
}

function faultsOf({ setup, cells }: Case, at: number, texts: readonly string[]): string[] {
  const document = program.open(setup);
  const faults = texts.flatMap(text => {
    const edited = cells.with(at, { ...cells[at], text });
    document.setCells(edited);
    finish(document);
    return edited.flatMap(cell => {
      const { diagnostics, reveals } = document.result(cell.id);
      const outside = [...diagnostics, ...reveals].filter(
        ({ start, end }) => !(start >= 0 && start < end && end <= cell.text.length)
      );
      const incomplete = diagnostics.filter(({ code }) => code === 'internal' || code === 'limit');
      return [...outside, ...incomplete].map(fault => `${JSON.stringify(fault)} after\n${text}`);
    });
  });
  document.close();
  return faults.slice(0, 1);
}

describe.each(seeds(4))('seed %i', seed => {
  test('mutations', () => {
    const random = seededRandom(seed);
    const faults = Array.from({ length: CASES_PER_SEED }, () => {
      const chosen = random.pick(cases);
      const at = random.below(chosen.cells.length);
      const texts = Array.from({ length: EDITS_PER_CASE }, () => {
        let { text } = chosen.cells[at];
        for (let count = 1 + random.below(3); count > 0; count--) text = mutate(text, random);
        return text;
      });
      return faultsOf(chosen, at, texts);
    });
    expect(faults.flat()).toEqual([]);
  });

  test('every prefix of a cell', () => {
    const random = seededRandom(seed);
    const chosen = random.pick(cases);
    const at = random.below(chosen.cells.length);
    const { text } = chosen.cells[at];
    const prefixes = Array.from(text, (_, length) => text.slice(0, length));
    expect(faultsOf(chosen, at, prefixes)).toEqual([]);
  });
});
