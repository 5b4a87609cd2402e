import { MAX_LAZY_DEPTH } from './limits';

const RUNNING = Symbol('running');
let depth = 0;

/**
 * Computes on first use. A use from inside the computation gets `onCycle`. A computation that
 * throws, as when a file is not loaded yet, leaves nothing cached.
 */
export function lazy<T>(compute: () => T, onCycle: () => T): () => T {
  let state: 'new' | 'running' | 'done' = 'new';
  let value: T;
  return () => {
    if (state === 'done') return value;
    if (state === 'running') return onCycle();
    state = 'running';
    try {
      value = compute();
      state = 'done';
      return value;
    } finally {
      if (state === 'running') state = 'new';
    }
  };
}

/** `lazy` for each key object, for as long as that object lives. */
export function memoize<K extends object, T>(
  compute: (key: K) => T,
  onCycle: (key: K) => T
): (key: K) => T {
  const values = new WeakMap<K, T | typeof RUNNING>();
  return key => {
    const known = values.get(key);
    if (known === RUNNING) return onCycle(key);
    if (known !== undefined || values.has(key)) return known as T;
    values.set(key, RUNNING);
    try {
      const value = compute(key);
      values.set(key, value);
      return value;
    } catch (error) {
      values.delete(key);
      throw error;
    }
  };
}

/** Runs a step of a chain that the user's code can make as long as it likes, such as `b = a`. */
export function withinDepth<T>(compute: () => T, tooDeep: T): T {
  if (depth >= MAX_LAZY_DEPTH) return tooDeep;
  depth++;
  try {
    return compute();
  } finally {
    depth--;
  }
}
