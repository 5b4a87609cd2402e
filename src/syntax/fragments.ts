/** Python inside other text: string annotations, type comments and shell lines. */
import type { Span } from '../base/span';
import { splitLines } from './lines';
import { Reader } from './reader';
import type { Source } from './scanner';
import { ParseFailure } from './tokens';

export function newSource(text: string): Source {
  return { text, comments: [], versioned: [] };
}

/** The result of `read`, or nothing if it meets a syntax error. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseFailure) return undefined;
    throw error;
  }
}

/** Reads the whole of a range as if it stood in parentheses, and reports nothing. */
export function readFragment<T>(
  text: string,
  range: Span,
  read: (reader: Reader) => T
): T | undefined {
  const source = newSource(text);
  const line = splitLines(source, range, 'bracketed').at(0);
  if (!line?.tokens || line.failure) return undefined;
  const reader = new Reader(source, line.tokens, 0);
  const result = attempt(() => read(reader));
  return reader.done ? result : undefined;
}
