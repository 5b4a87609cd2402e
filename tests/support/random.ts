export interface Random {
  below(limit: number): number;
  pick<T>(items: readonly T[]): T;
}

export function seededRandom(seed: number): Random {
  // Neighbouring seeds would otherwise start alike.
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: items => items[below(items.length)] };
}

/** The seeds of a quick run, or as many as `FUZZ_SEEDS` asks for, from `FUZZ_SEED` on. */
export function seeds(quickCount: number): number[] {
  const { FUZZ_SEED = 1, FUZZ_SEEDS = quickCount } = process.env;
  return Array.from({ length: Number(FUZZ_SEEDS) }, (_, i) => Number(FUZZ_SEED) + i);
}
