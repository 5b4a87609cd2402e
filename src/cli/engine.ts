/** Tunes V8 for a short run or a long one. */
import { setFlagsFromString } from 'node:v8';

/** V8 complains of a flag that it does not have. */
const HAS_GROWTH_FLAG = parseFloat(process.versions.v8) < 13;

/**
 * Keeps V8's space for new objects from growing. In a short run it would become a quarter of the
 * peak memory, and save no time.
 */
export async function withSmallNursery<T>(work: () => Promise<T>): Promise<T> {
  if (!HAS_GROWTH_FLAG) return work();
  setFlagsFromString('--semi-space-growth-factor=1');
  try {
    return await work();
  } finally {
    // The launcher's code cache is valid only for the flags that the command starts with.
    setFlagsFromString('--semi-space-growth-factor=2');
  }
}

/** Undoes the launcher's delay of Node 20's optimiser, which pays only in a run that ends soon. */
export function tuneForLongRun(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=20000');
}
