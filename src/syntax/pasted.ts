/** What IPython forgives in pasted code: prompts, and a margin that all lines share. */
import type { Span } from '../base/span';
import { replaceInCode } from './libraryLines';
import { measureIndent } from './lines';
import type { Line } from './tokens';

const CLASSIC_PROMPT = /^[ \t\uFEFF]*>>>[ \t]?/;
const CLASSIC_PROMPTS = /^[ \t\f\uFEFF]*(?:>>>|\.\.\.)[ \t]?/;
const NUMBERED_PROMPTS = /^(?:[ \t\f\uFEFF]*In \[\d+\]:|[ \t\f]*\.{3,}:)(?: |$)/;
const NUMBERED_IN_TWO_LINES = /^\s*(?:\S.*[\r\n]+[ \t]*)?In \[\d+\]:/;

/** Form feeds keep every offset, and count as no indentation. */
function hide(text: string): string {
  return '\f'.repeat(text.length);
}

/** `>>>` may start on any line, and `In [1]:` on the first two. */
export function hidePrompts(text: string): string {
  const isClassic = text.includes('>>>') && replaceInCode(text, CLASSIC_PROMPT, hide) !== text;
  if (!isClassic && !NUMBERED_IN_TWO_LINES.test(text)) return text;
  // The margin goes first, or the lines without a prompt would seem indented.
  const margin = text.match(/^[ \t]*(?=\S)/gm)?.reduce((a, b) => (b.length < a.length ? b : a));
  const flush = margin ? replaceInCode(text, new RegExp(`^${margin}`), hide) : text;
  return replaceInCode(flush, isClassic ? CLASSIC_PROMPTS : NUMBERED_PROMPTS, hide);
}

/** Takes off the first line's indentation if every line has it, comments and lines of strings too. */
export function dedent(lines: Line[], text: string, { start, end }: Span): Line[] {
  const base = lines.at(0);
  if (!base || base.indent === 0) return lines;
  const margins = text.slice(start, end).match(/^[ \t\f\uFEFF]*(?=\S)/gm) ?? [];
  if (margins.some(margin => measureIndent(margin, 0).indent < base.indent)) return lines;
  return lines.map(line => ({
    ...line,
    indent: line.indent - base.indent,
    narrowIndent: line.narrowIndent - base.narrowIndent
  }));
}
