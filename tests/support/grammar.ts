/** Short programs from a table of choices, in which a capital letter by itself stands for one of its entries. */
import type { Generated } from './generated';
import { seededRandom, seeds, type Random } from './random';

export type Grammar = Readonly<Record<string, readonly string[]>>;

export function expand(grammar: Grammar, pattern: string, random: Random): string {
  return pattern.replace(/(?<![\w"])[A-Z](?![\w"])/g, letter =>
    letter in grammar ? expand(grammar, random.pick(grammar[letter]), random) : letter
  );
}

/** Each is `start` and then `length` statements of one kind. */
export function programsOf(
  grammar: Grammar,
  start: string,
  length: number,
  quickCount: number,
  kind = 'S'
): Generated[] {
  return seeds(quickCount).map(seed => {
    const random = seededRandom(seed);
    return {
      seed,
      statements: [start, ...Array<string>(length).fill(kind)].map(each =>
        expand(grammar, each, random)
      )
    };
  });
}

/** One choice to a line. */
export function lines(text: string): string[] {
  return text
    .trim()
    .split(/\s*\n\s*/)
    .map(line => line.replaceAll('\\n', '\n'));
}
