/** Reads plain Python, and puts together the result for any text. */
import { MAX_SYNTAX_PROBLEMS } from '../base/limits';
import type { Span } from '../base/span';
import type { ParsedSource, Stmt } from './ast';
import { readStatements } from './blocks';
import { newSource } from './fragments';
import { splitLines } from './lines';
import { misplacedSyntax, type TextKind } from './placement';
import { lineEnd, type Source } from './scanner';
import { ParseFailure } from './tokens';

/** Reads from `start` to the end of the text. */
export function readModule(text: string, start: number): ParsedSource {
  const read = readStretch(text, { start, end: text.length });
  return finish(read, read.body, 'module');
}

/** Reads whole lines of top-level statements. */
export function readStretch(
  text: string,
  range: Span
): { source: Source; failures: ParseFailure[]; body: Stmt[] } {
  const source = newSource(text);
  const lines = splitLines(source, range, 'python');
  const failures: ParseFailure[] = [];
  const body = readStatements({ source, lines, failures, next: 0, indents: [], depth: 0 });
  // Outside a string or a comment, the scanner has refused it already.
  const nul = failures.length === 0 ? text.indexOf('\0', range.start) : -1;
  if (nul >= 0) {
    failures.push(
      new ParseFailure('source code cannot contain null bytes', { start: nul, end: nul + 1 })
    );
  }
  return { source, failures, body };
}

export function finish(
  { source, failures }: { readonly source: Source; readonly failures: readonly ParseFailure[] },
  body: readonly Stmt[],
  kind: TextKind
): ParsedSource {
  // What recovery leaves of a broken text says little about where things stand.
  const found = failures.length > 0 ? failures : misplacedSyntax(body, kind);
  const problems = found.slice(0, MAX_SYNTAX_PROBLEMS + 1).map(failure => ({
    ...visibleSpan(source.text, failure),
    message: failure.message,
    limit: failure.category === 'limit'
  }));
  return {
    body,
    problems: problems.sort(byStart),
    versioned: source.versioned.sort(byStart),
    comments: source.comments.sort(byStart)
  };
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

/** Never empty, inside the text, and on one line. */
function visibleSpan(text: string, span: Span): Span {
  const start = Math.max(0, Math.min(span.start, text.length - 1));
  return { start, end: Math.max(start + 1, Math.min(span.end, lineEnd(text, start))) };
}
