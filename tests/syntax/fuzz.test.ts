/** Seeded fuzzing of the front end. `npm run fuzz` runs it with many more seeds. */
import type { Span } from '../../src/base/span';
import type { ParsedSource } from '../../src/syntax/ast';
import { parseCell, parseExpression, parseLibrary, parseModule } from '../../src/syntax/parse';
import { loadParser } from '../support/parser';
import { seededRandom } from '../support/random';
import { CELLS, mutated } from './mutations';
import { allNodes, showAll } from './show';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 4_000);

beforeAll(loadParser);

function faultsOf(text: string): string[] {
  const faults: string[] = [];
  const inside = (what: string, found: readonly Span[], least = 0) => {
    const fits = ({ start, end }: Span) => start >= 0 && end - start >= least && end <= text.length;
    if (!found.every(fits)) faults.push(`a bad span on ${what}`);
  };
  const inspect = (parsed: ParsedSource) => {
    inside('a node', allNodes(parsed.body));
    inside('a problem', parsed.problems, 1);
    inside('a note', [...parsed.comments, ...parsed.versioned], 1);
  };
  try {
    const cell = parseCell(text);
    const module = parseModule(text);
    const library = parseLibrary(text);
    const expr = parseExpression(text, 0);
    [cell, cell.automagic?.cell ?? cell, module].forEach(inspect);
    inside('a library node', allNodes(library));
    inside('an annotation', expr ? [expr] : []);
    if (module.problems.length === 0 && showAll(library) !== showAll(module.body)) {
      faults.push('a different tree as a library');
    }
  } catch (error) {
    faults.push(error instanceof Error ? String(error.stack) : String(error));
  }
  return faults.map(fault => `${JSON.stringify(text)}: ${fault}`);
}

test('every prefix of a cell is read safely', () => {
  const prefixes = CELLS.flatMap(text => Array.from(text, (_, length) => text.slice(0, length)));
  expect(prefixes.flatMap(faultsOf).slice(0, 5)).toEqual([]);
});

test(`mutated cells are read safely (seed ${SEED})`, () => {
  const random = seededRandom(SEED).below;
  const texts = Array.from({ length: ROUNDS }, () => mutated(random));
  expect(texts.flatMap(faultsOf).slice(0, 5)).toEqual([]);
});
