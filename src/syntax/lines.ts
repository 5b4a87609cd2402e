/** Divides a text into logical lines of tokens. IPython's escapes become `magic` tokens. */
import { MAX_SYNTAX_PROBLEMS } from '../base/limits';
import type { Span } from '../base/span';
import { wordSet } from '../base/words';
import {
  breakLength,
  layoutFailure,
  lineEnd,
  matchAt,
  newScanner,
  scanComment,
  scanToken,
  trackBracket,
  type Scanner,
  type Source
} from './scanner';
import { isCloser, makeToken, ParseFailure, type Line, type Token } from './tokens';

/** `bracketed` text is one line whatever its line breaks, as if it stood in parentheses. */
export type Dialect = 'python' | 'ipython' | 'bracketed';

const TYPE_COMMENT = /^#\s*type:(?!\s*ignore\b)/;
const ESCAPE = /[!%?]|[,;/] ?[\p{L}_]/uy;
const ASSIGNED_ESCAPE = /!|%\s*[\p{L}_]/uy;
const HELP = /[\p{L}_*](?:[\p{L}\d_*.]|\[[^\]\r\n]*\])*[ \t]*\?\??[ \t]*(?![^#\r\n])/uy;
/** No bracket holds one of these, so one at the start of a line shows that a closer is missing. */
const STATEMENT_KEYWORDS = wordSet(`
  assert break class continue def del elif except finally global import nonlocal pass raise return
  try while with`);

export function splitLines(source: Source, range: Span, dialect: Dialect): Line[] {
  const scanner = newScanner(source, range);
  const { text } = scanner;
  const lines: Line[] = [];
  let lastToken: Token | undefined;
  while (scanner.position < text.length) {
    const indentation = measureIndent(text, scanner.position);
    scanner.position = indentation.end;
    if (text[scanner.position] === '#') {
      const comment = scanComment(scanner);
      if (lastToken?.text === ':' && TYPE_COMMENT.test(comment.text)) {
        lastToken.typeComment ??= comment;
      }
    } else if (scanner.position < text.length && !breakLength(text, scanner.position)) {
      const line = scanLine(scanner, indentation, dialect);
      if (line.tokens.length > 1 || line.failure) lines.push(line);
      lastToken = line.tokens.at(-2);
      continue;
    }
    scanner.position += breakLength(text, scanner.position);
  }
  return lines;
}

export interface Indentation {
  readonly indent: number;
  readonly narrowIndent: number;
  /** The offset of the first character after it. */
  readonly end: number;
}

export function measureIndent(text: string, start: number): Indentation {
  let indent = 0;
  let narrowIndent = 0;
  for (let end = start; ; end++, narrowIndent++) {
    const code = text.charCodeAt(end);
    if (code === 32) indent++;
    else if (code === 9) indent += 8 - (indent % 8);
    else if (code === 12 || (code === 0xfeff && end === 0)) [indent, narrowIndent] = [0, -1];
    else if (code === 92 && indent === 0 && continuesToText(text, end)) {
      end += breakLength(text, end + 1);
      narrowIndent = -1;
    } else return { indent, narrowIndent, end };
  }
}

function continuesToText(text: string, backslash: number): boolean {
  const length = breakLength(text, backslash + 1);
  return length > 0 && backslash + 1 + length < text.length;
}

/** A magic runs to the end of its line, and on over backslashes. */
export function magicEnd(text: string, start: number): number {
  let end = lineEnd(text, start);
  while (text[end - 1] === '\\' && end < text.length) {
    end = lineEnd(text, end + breakLength(text, end));
  }
  return end;
}

function startsMagic(scanner: Scanner, tokens: readonly Token[]): boolean {
  const { text, position } = scanner;
  if (tokens.length === 0)
    return !!(matchAt(ESCAPE, text, position) ?? matchAt(HELP, text, position));
  return tokens[tokens.length - 1].text === '=' && !!matchAt(ASSIGNED_ESCAPE, text, position);
}

/** A line that ends in `name?` is a request for help, whatever comes before the name. */
function asksForHelp({ text, position }: Scanner, tokens: readonly Token[]): boolean {
  if (text[position] !== '?') return false;
  return tokens.at(-1)?.kind === 'name' && !!matchAt(/\?\??[ \t]*(?![^\r\n])/y, text, position);
}

export function scanLine(
  scanner: Scanner,
  { indent, narrowIndent }: Indentation,
  dialect: Dialect
): Line & { tokens: Token[] } {
  const { text, position: start } = scanner;
  const tokens: Token[] = [];
  const open: Token[] = [];
  let failure: ParseFailure | undefined;
  /** Where the next statement probably starts, should a bracket turn out to be left open. */
  let resume: { position: number; tokenCount: number } | undefined;
  let lineStart = -1;
  while (scanner.position < text.length) {
    const at = scanner.position;
    const code = text.charCodeAt(at);
    if (code === 32 || code === 9 || code === 12) {
      scanner.position++;
    } else if (code === 10 || code === 13) {
      lineStart = scanner.position += breakLength(text, at);
      if (open.length === 0 && dialect !== 'bracketed') break;
    } else if (code === 35) {
      const comment = scanComment(scanner);
      if (tokens.length > 0 && TYPE_COMMENT.test(comment.text)) {
        tokens[tokens.length - 1].typeComment ??= comment;
      }
    } else if (code === 92) {
      const length = breakLength(text, at + 1);
      scanner.position += 1 + length;
      const span = { start: at, end: at + 1 };
      if (scanner.position === text.length) {
        failure ??= layoutFailure('unexpected end of text after line continuation character', span);
      } else if (length === 0) {
        failure ??= layoutFailure('unexpected character after line continuation character', span);
      }
    } else if (dialect === 'ipython' && open.length === 0 && startsMagic(scanner, tokens)) {
      scanner.position = magicEnd(text, at);
      tokens.push(makeToken('magic', '', at, scanner.position));
    } else if (dialect === 'ipython' && open.length === 0 && asksForHelp(scanner, tokens)) {
      scanner.position = lineEnd(text, at);
      tokens.splice(0, tokens.length, makeToken('magic', '', start, scanner.position));
    } else {
      const startsLine = lineStart >= 0;
      if (startsLine && !isCloser(text[at]) && measureIndent(text, lineStart).indent <= indent) {
        resume ??= { position: lineStart, tokenCount: tokens.length };
        // Looking for each closer to the end of the text would take quadratic time.
        if (scanner.rewinds > MAX_SYNTAX_PROBLEMS) break;
      }
      try {
        const token = scanToken(scanner);
        if (startsLine && open.length > 0 && STATEMENT_KEYWORDS.has(token.text)) {
          resume ??= { position: lineStart, tokenCount: tokens.length };
          break;
        }
        if (token.kind === 'operator') trackBracket(open, token);
        tokens.push(token);
      } catch (error) {
        if (!(error instanceof ParseFailure)) throw error;
        if (error.category === 'limit') {
          [failure, resume, scanner.position] = [error, undefined, text.length];
        }
        failure ??= error;
      }
      lineStart = -1;
    }
  }
  if (open.length > 0 && failure?.category !== 'limit') {
    const end = resume?.position ?? text.length;
    const opener = open.findLast(token => token.start < end) ?? open[open.length - 1];
    if (!failure || (failure.start >= end && !failure.message.startsWith('unterminated'))) {
      failure = layoutFailure(`'${opener.text}' was never closed`, opener);
    }
    if (resume) rewind(scanner, tokens, resume.position, resume.tokenCount);
  }
  const end = tokens.at(-1)?.end ?? start;
  tokens.push(makeToken('end', '', end, end));
  return { start: tokens[0].start, end, indent, narrowIndent, tokens, failure };
}

function rewind(scanner: Scanner, tokens: Token[], position: number, tokenCount: number): void {
  scanner.position = position;
  scanner.rewinds++;
  tokens.length = tokenCount;
  for (const notes of [scanner.source.comments, scanner.source.versioned]) {
    while (notes.length > 0 && notes[notes.length - 1].start >= position) notes.pop();
  }
}
