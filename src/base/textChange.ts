import type { Span } from './span';

/** The stretch of an old text that a new one replaces, and how far what follows it has moved. */
export interface TextChange extends Span {
  readonly distance: number;
}

export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const distance = after.length - before.length;
  let [start, end] = [0, before.length];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (
    Math.min(end, end + distance) > start &&
    before.charCodeAt(end - 1) === after.charCodeAt(end - 1 + distance)
  )
    end--;
  return { start, end, distance };
}
