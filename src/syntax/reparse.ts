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

/** Nothing where the edit may reach further, so that the whole text has to be read. */
export function reread({ text: old, parsed }: ParsedText, text: string): ParsedSource | undefined {
  const change = changeBetween(old, text);
  const at = parsed.body.findLastIndex(({ start }) => start <= change.start);
  const statement = parsed.body[at];
  if (statement?.kind !== 'FunctionDef' && statement?.kind !== 'ClassDef') return undefined;
  const start = old.lastIndexOf('\n', statement.start) + 1;
  const next = parsed.body.at(at + 1);
  // The line break before the next statement stays, so that the statement still starts a line.
  const end = next ? old.lastIndexOf('\n', next.start) : old.length;
  const isWithin = (span: Span): boolean => start <= span.start && span.end <= end;
  const isLocal =
    start === statement.start &&
    lineEnd(old, statement.name.start) < change.start &&
    [change, statement, ...parsed.problems].every(isWithin) &&
    !parsed.problems.some(({ limit }) => limit);
  if (!isLocal) return undefined;

  const { source, failures, body } = readStretch(text, { start, end: end + change.distance });
  const mayGoOn = failures.some(
    ({ message, category }) => category === 'limit' || /triple|continuation|f-string/.test(message)
  );
  if (body.length !== 1 || mayGoOn) return undefined;
  const around = <T extends Span>(all: readonly T[], own: readonly T[]): T[] => [
    ...all.filter(each => each.start < start),
    ...own,
    ...shifted(
      all.filter(each => each.start >= end),
      change.distance
    )
  ];
  const comments = around(parsed.comments, source.comments);
  const versioned = around(parsed.versioned, source.versioned);
  // What may stand in a definition does not depend on the statements around it.
  const whole = around(parsed.body, body);
  const unchecked = parsed.problems.length ? whole : body;
  const read = { source: { text, comments, versioned }, failures };
  return { ...finish(read, unchecked, 'module'), body: whole };
}
