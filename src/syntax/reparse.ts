/** After an edit inside one definition, reads that definition again and keeps the rest of the tree. */
import type { Span } from '../base/span';
import { changeBetween } from '../base/textChange';
import type { ParsedSource } from './ast';
import { finish, readStretch } from './module';
import { lineEnd } from './scanner';

export interface ParsedText {
  readonly text: string;
  readonly parsed: ParsedSource;
}

const OFFSET_KEYS = new Set(['start', 'end', 'valueStart', 'colon']);

/** A copy of a tree in which every offset is greater by `distance`. Trees may be very deep. */
export function shifted<T>(tree: T, distance: number): T {
  const root = { tree };
  const pending: Record<string, unknown>[] = [root];
  for (let copy = pending.pop(); copy; copy = pending.pop()) {
    for (const key in copy) {
      const value = copy[key];
      if (typeof value === 'number' && OFFSET_KEYS.has(key)) copy[key] = value + distance;
      else if (Array.isArray(value)) {
        const items = (copy[key] = value.map(copyOf));
        for (const item of items) if (isObject(item)) pending.push(item);
      } else if (isObject(value)) pending.push((copy[key] = { ...value }));
    }
  }
  return root.tree;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function copyOf(value: unknown): unknown {
  return Array.isArray(value) ? [...value] : isObject(value) ? { ...value } : value;
}

/**
 * `before` must be free of problems, since one problem may hide another. Nothing where the edit may
 * reach further, so that the whole text has to be read.
 */
export function reread({ text: old, parsed }: ParsedText, text: string): ParsedSource | undefined {
  const { distance, ...change } = changeBetween(old, text);
  const at = parsed.body.findLastIndex(({ start }) => start <= change.start);
  const [statement, next, further] = at < 0 ? [] : parsed.body.slice(at, at + 3);
  if (statement?.kind !== 'FunctionDef' && statement?.kind !== 'ClassDef') return undefined;
  const startsLine = ({ start }: Span): boolean => start === 0 || old[start - 1] === '\n';
  const isLocal =
    !parsed.problems.length &&
    [statement, next, further].every(each => !each || startsLine(each)) &&
    lineEnd(old, statement.name.start) < change.start &&
    change.end < (next?.start ?? Infinity);
  if (!isLocal) return undefined;

  // The next statement is read too. If it starts where it did, the edit has not run on into it.
  const [start, end] = [statement.start, further?.start ?? old.length];
  const { source, failures, body } = readStretch(text, { start, end: end + distance });
  const isContained =
    body.length === (next ? 2 : 1) &&
    (!next || (body[1].start === next.start + distance && body[1].kind === next.kind)) &&
    !failures.some(({ category }) => category === 'limit');
  if (!isContained) return undefined;
  const around = <T extends Span>(all: readonly T[], own: readonly T[]): T[] => [
    ...all.filter(each => each.start < start),
    ...own,
    ...shifted(
      all.filter(each => each.start >= end),
      distance
    )
  ];
  const comments = around(parsed.comments, source.comments);
  const versioned = around(parsed.versioned, source.versioned);
  // What may stand in a definition does not depend on the statements around it.
  const read = finish({ source: { text, comments, versioned }, failures }, [body[0]], 'module');
  return { ...read, body: around(parsed.body, body) };
}
