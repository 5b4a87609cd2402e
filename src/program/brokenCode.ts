/** How far a syntax error reaches in a file. What else seems wrong there may only follow from it. */
import { MAX_SYNTAX_PROBLEMS } from '../base/limits';
import type { Span } from '../base/span';
import type { Finding } from '../diagnostics/results';
import type { ParsedSource, Stmt } from '../syntax/ast';
import { wordsOf } from './bodyKeys';

/** The top-level statements, or members of a class, that hold a syntax error. */
export function brokenStretches({ body, problems }: ParsedSource, text: string): Span[] {
  const all = { start: 0, end: text.length };
  if (problems.length > MAX_SYNTAX_PROBLEMS || problems.some(({ limit }) => limit)) return [all];
  return problems.map(({ start }) => stretchAround(start, body, all));
}

function stretchAround(offset: number, body: readonly Stmt[], around: Span): Span {
  const at = body.findLastIndex(({ start }) => start <= offset);
  if (at < 0) return { start: around.start, end: body[0]?.start ?? around.end };
  // A broken header leaves a stand-in for its name after the definition.
  const statement = body[at - 1]?.end > offset ? body[at - 1] : body[at];
  const stretch = { start: statement.start, end: body[at + 1]?.start ?? around.end };
  return statement.kind === 'ClassDef' && statement.body[0].start <= offset
    ? stretchAround(offset, statement.body, stretch)
    : stretch;
}

/** Leaves out what stands in a broken stretch, and any missing name that one may be about to define. */
export function apartFrom(
  stretches: readonly Span[],
  findings: readonly Finding[],
  text: string
): Finding[] {
  const words = new Set(stretches.flatMap(({ start, end }) => wordsOf(text.slice(start, end))));
  return findings.filter(({ start, end, code }) => {
    if (stretches.some(stretch => start < stretch.end && stretch.start < end)) return false;
    const isAbsence = code === 'name-defined' || code === 'attr-defined';
    return !isAbsence || !words.has(text.slice(start, end));
  });
}
