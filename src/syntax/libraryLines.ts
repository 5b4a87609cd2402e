/**
 * Finds a library's logical lines without making tokens. One regular expression passes over nearly
 * every line, because that is native code even on a cold start; the tokenizer takes the others.
 */
import { MAX_SOURCE_LENGTH } from '../base/limits';
import { measureIndent, scanLine } from './lines';
import { newScanner, type Source } from './scanner';
import type { Line } from './tokens';

// At each point of these patterns only one branch can go on, so a failure costs linear time.
const ESCAPED = String.raw`\\(?:\r\n|[^\r]|\r(?!\n))`;
const COMMENT = String.raw`#[^\r\n]*(?![^\r\n])`;
const AFTER_F = String.raw`(?:\b[fFtT][rR]?|\b[rR][fFtT])`;

function stringPattern(quote: string): string {
  const long = `[^${quote}\\\\]*`;
  const short = `[^${quote}\\\\\\r\\n]*`;
  return (
    `${quote}{3}${long}(?:(?:${ESCAPED}|${quote}(?!${quote}{2}))${long})*${quote}{3}|` +
    // A quote inside a replacement field would be taken for the end.
    `(?!${quote}{3}|(?<=${AFTER_F})${quote}(?:[^${quote}{\\r\\n]|\\{[^${quote}{}\\r\\n]*\\})*` +
    `\\{[^${quote}{}\\r\\n]*[${quote}{\\r\\n])${quote}${short}(?:${ESCAPED}${short})*${quote}`
  );
}

const STRING = `${stringPattern('"')}|${stringPattern("'")}`;
const CODE = new RegExp(
  String.raw`[^"'#\\()[\]{}\r\n]*(?:(?:${STRING}|${ESCAPED}|[([{][^"'#()[\]{}]*[)\]}])[^"'#\\()[\]{}\r\n]*)*`,
  'y'
);
const BRACKETED_CODE = new RegExp(
  String.raw`[^"'#()[\]{}]*(?:(?:${STRING}|${COMMENT}|[([{][^"'#()[\]{}]*[)\]}])[^"'#()[\]{}]*)*`,
  'y'
);
// A backslash that continues nothing into nothing leaves a line blank.
const BLANK_LINES =
  /(?:[ \t\f\uFEFF]*(?:\\(?:\r\n|\n|\r(?!\n))[ \t\f]*)*(?:#[^\r\n]*)?(?:[\r\n]+|$))*/y;
const STRINGS_AND_COMMENTS = new RegExp(`${STRING}|${COMMENT}`, 'g');

function skip(pattern: RegExp, text: string, position: number): number {
  pattern.lastIndex = position;
  return pattern.test(text) ? pattern.lastIndex : position;
}

/** The start of the first line from a position on that is neither blank nor only a comment. */
export function skipBlankLines(text: string, position: number): number {
  return skip(BLANK_LINES, text, position);
}

export function withoutStringsAndComments(code: string): string {
  return code.replace(STRINGS_AND_COMMENTS, found => (found[0] === '#' ? '' : '""'));
}

/** Replaces each match of a pattern, with `^` at each line, that starts in no string or comment. */
export function replaceInCode(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string
): string {
  const either = new RegExp(`(${pattern.source})|${STRING}|${COMMENT}`, 'gm');
  return text.replace(either, (found, wanted?: string) => (wanted ? replace(found) : found));
}

export function findLines(source: Source): Line[] {
  const { text } = source;
  const lines: Line[] = [];
  const scanner = newScanner(source, { start: 0, end: text.length });
  // Past the limit, one line could exhaust the stack of the regular expressions.
  const quick = text.length <= MAX_SOURCE_LENGTH;
  for (let position = skipBlankLines(text, 0); position < text.length;) {
    const indentation = measureIndent(text, position);
    const { indent, narrowIndent, end: start } = indentation;
    let end = quick && text[start] !== '\\' ? codeEnd(text, start) : undefined;
    if (end === undefined) {
      scanner.position = start;
      const line = scanLine(scanner, indentation, 'python');
      if (line.tokens.length > 1) lines.push(line);
      position = skipBlankLines(text, scanner.position);
    } else {
      position = skipBlankLines(text, end);
      while (text.charCodeAt(end - 1) <= 32 && end > start) end--;
      if (end > start)
        lines.push({ start, end, indent, narrowIndent, tokens: undefined, failure: undefined });
    }
  }
  return lines;
}

/** Where a line's comment or line break is. Nothing if the line needs the tokenizer. */
function codeEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (let position = start; ; position++) {
    position = skip(depth === 0 ? CODE : BRACKETED_CODE, text, position);
    if (position === text.length) return depth === 0 ? position : undefined;
    const char = text[position];
    if (char === '(' || char === '[' || char === '{') depth++;
    else if (depth > 0 && (char === ')' || char === ']' || char === '}')) depth--;
    else return char === '\n' || char === '#' || char === '\r' ? position : undefined;
  }
}
