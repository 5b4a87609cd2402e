/** Turns a half-typed line into one that parses, changing nothing before the cursor if it can. */
import type { Stmt } from '../../syntax/ast';
import { parseCell } from '../../syntax/parse';
import { chainStart, cursorAt, endOfLine, isMagicLine, startOfLine, type Opening } from './cursor';

export interface Damage {
  /** The text up to here stays. */
  readonly cut: number;
  /** What may stand at the cut, most likely first. */
  readonly fillers: readonly string[];
  /** Where the user's text goes on after the filler. */
  readonly resume: number;
}

/** What a statement may lack once its brackets are closed. */
const ENDINGS = ['', ':', ': pass', ' else 0', '\n{indent}def _(): pass'];

function closersOf(open: readonly Opening[]): string {
  return open.reduce((closers, { closer }) => closer + closers, '');
}

/** The first repair that `holds` accepts. Offsets before the cut are the same in it. */
export function repair(
  text: string,
  damage: Damage,
  holds: (body: readonly Stmt[]) => boolean
): string | undefined {
  const tried = new Set<string>();
  for (const candidate of candidates(text, damage)) {
    if (tried.has(candidate)) continue;
    tried.add(candidate);
    if (holds(parseCell(candidate).body)) return candidate;
  }
  return undefined;
}

function* candidates(text: string, { cut, fillers, resume }: Damage): Generator<string> {
  const { open, lineStart } = cursorAt(text, cut);
  const before = text.slice(0, cut);
  for (const filler of fillers) yield before + filler + text.slice(resume);
  const indent = /^[ \t]*/.exec(text.slice(lineStart))![0];
  const lineEnd = endOfLine(text, resume);
  const rest = text.slice(endOfStatement(text, lineEnd, open.length ? indent : undefined));
  const isHeader = /^\s*(?:async\s+)?(?:if|elif|while|for|with|def|class|except|match|case)\b/.test(
    before.slice(lineStart)
  );
  const hasBlock = new RegExp(`^\\s*\\n${indent}[ \\t]+\\S`).test(text.slice(lineEnd));
  for (const filler of fillers) {
    const closed = before + filler + closersOf(open);
    yield before + filler + closersOf(open.slice(-1)) + text.slice(resume);
    const line = before + filler + text.slice(resume, lineEnd);
    yield line + closersOf(cursorAt(line, line.length).open) + rest;
    if (isHeader) yield `${closed}${hasBlock ? ':' : ': pass'}${text.slice(lineEnd)}`;
    for (const ending of ENDINGS) yield closed + ending.replace('{indent}', indent) + rest;
  }
  if (isMagicLine(text, lineStart)) return;
  // The last resort keeps only the expression at the cursor, in brackets that leave it in place.
  for (let depth = 0; depth <= open.length; depth++) {
    const kept = open.slice(depth);
    if (kept.length && kept[0].kind !== 'bracket') continue;
    const from = chainStart(text, kept.length ? kept[0].inside - 1 : cut);
    for (const start of new Set([lineStart, startOfLine(text, from)])) {
      const codeStart = start + /^[ \t]*/.exec(text.slice(start))![0].length;
      const padding = from > codeStart ? '('.padEnd(from - codeStart) : '';
      const above = start > lineStart ? blanked(text, lineStart, start) : text.slice(0, start);
      const head = above + text.slice(start, Math.min(codeStart, from)) + padding;
      for (const filler of fillers)
        yield head + text.slice(from, cut) + filler + closersOf(kept) + (padding && ')') + rest;
    }
  }
}

function blanked(text: string, start: number, end: number): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, ' ');
}

/** Passes over the lines that continue a statement of the given indentation. */
function endOfStatement(text: string, lineEnd: number, indent: string | undefined): number {
  if (indent === undefined) return lineEnd;
  const next = text.slice(lineEnd).search(new RegExp(`\\n[ \\t]{0,${indent.length}}[^\\s)\\]}]`));
  return next < 0 ? text.length : lineEnd + next;
}
