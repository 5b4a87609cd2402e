/** Reads single tokens, strings with their replacement fields included. */
import { MAX_SYNTAX_NESTING, MAX_SYNTAX_PROBLEMS } from '../base/limits';
import type { Span } from '../base/span';
import type { Comment, VersionedSyntax } from './ast';
import { ESCAPE, checkEscape } from './escapes';
import {
  KEYWORDS,
  ParseFailure,
  fail,
  isCloser,
  isOpener,
  makeToken,
  type Field,
  type Token
} from './tokens';

/** A text, and what is noted about it on the way. */
export interface Source {
  readonly text: string;
  readonly comments: Comment[];
  readonly versioned: VersionedSyntax[];
}

export interface Scanner {
  readonly source: Source;
  /** The source's text up to where scanning must stop. */
  readonly text: string;
  position: number;
  /** Replacement fields that are open. */
  fieldDepth: number;
  /** How often an unclosed bracket or string has made the scanner go back. */
  rewinds: number;
}

export function newScanner(source: Source, { start, end }: Span): Scanner {
  return { source, text: source.text.slice(0, end), position: start, fieldDepth: 0, rewinds: 0 };
}

const ASCII_WORD = /\w+/y;
const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER =
  /0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:[eE][-+]?\d(?:_?\d)*)?[jJ]?/y;
const AFTER_NUMBER = /(?!and|else|for|i[fns]|not|or)\w+/y;
const OPERATOR = /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=!:])=?|[~.;?$`]/y;
const STRING_PREFIX = /^(?:[ubrft]|r[bft]|[bft]r)$/i;
const REST_OF_LINE = /[^\r\n]*/y;
const RADIX_NAMES: Record<string, string> = { '0x': 'hexadecimal', '0o': 'octal', '0b': 'binary' };
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

export function matchAt(pattern: RegExp, text: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.test(text) ? text.slice(position, pattern.lastIndex) : undefined;
}

export function lineEnd(text: string, position: number): number {
  REST_OF_LINE.lastIndex = position;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : text.length;
}

/** The length of the line break at a position: 0, 1 or 2. */
export function breakLength(text: string, position: number): number {
  const code = text.charCodeAt(position);
  if (code === 13) return text.charCodeAt(position + 1) === 10 ? 2 : 1;
  return code === 10 ? 1 : 0;
}

export function layoutFailure(message: string, span: Span): ParseFailure {
  return new ParseFailure(message, span, 'layout');
}

export function nestingFailure(span: Span): ParseFailure {
  const message = `Code nested more than ${MAX_SYNTAX_NESTING} levels deep is not checked`;
  return new ParseFailure(message, span, 'limit');
}

export function scanComment(scanner: Scanner): Comment {
  const start = scanner.position;
  const end = (scanner.position = lineEnd(scanner.text, start));
  const comment = { start, end, text: scanner.text.slice(start, end) };
  scanner.source.comments.push(comment);
  return comment;
}

/** Keeps the stack of open brackets up to date. */
export function trackBracket(open: Token[], token: Token): void {
  if (isOpener(token.text)) {
    if (open.push(token) > MAX_SYNTAX_NESTING) throw nestingFailure(token);
  } else if (isCloser(token.text)) {
    const opener = open.pop();
    if (!opener) throw layoutFailure(`unmatched '${token.text}'`, token);
    if (CLOSERS[opener.text] === token.text) return;
    // If it closes an outer bracket, the line may still end where it was meant to.
    const outer = open.findLastIndex(({ text }) => CLOSERS[text] === token.text);
    if (outer >= 0) open.length = outer;
    const message = `closing parenthesis '${token.text}' does not match opening parenthesis '${opener.text}'`;
    throw layoutFailure(message, token);
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** Reads the token at the scanner's position. It moves on even when it fails. */
export function scanToken(scanner: Scanner): Token {
  const { text, position: start } = scanner;
  const code = text.charCodeAt(start);
  if (isAsciiLetter(code) || code > 127) return scanWord(scanner);
  if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(start + 1)))) {
    return scanNumber(scanner);
  }
  const char = text[start];
  if (char === '"' || char === "'") return scanString(scanner, '');
  const operator =
    char === ',' || isOpener(char) || isCloser(char) ? char : matchAt(OPERATOR, text, start);
  if (!operator) return invalidCharacter(scanner);
  scanner.position += operator.length;
  return makeToken('operator', operator, start, scanner.position);
}

function invalidCharacter(scanner: Scanner): never {
  const start = scanner.position;
  const point = scanner.text.codePointAt(start) ?? 0;
  const char = String.fromCodePoint(point);
  const span = { start, end: (scanner.position += char.length) };
  const label = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\p{C}\p{Z}]/u.test(char)) fail(`invalid non-printable character ${label}`, span);
  fail(`invalid character '${char}' (${label})`, span);
}

function scanWord(scanner: Scanner): Token {
  const { text, position: start } = scanner;
  ASCII_WORD.lastIndex = start;
  let end = ASCII_WORD.test(text) ? ASCII_WORD.lastIndex : start;
  const code = text.charCodeAt(end);
  if (code > 127) end = start + (matchAt(NAME, text, start) ?? invalidCharacter(scanner)).length;
  const word = text.slice(start, end);
  if ((code === 34 || code === 39) && STRING_PREFIX.test(word)) return scanString(scanner, word);
  scanner.position = end;
  return makeToken(KEYWORDS.has(word) ? 'keyword' : 'name', word, start, end);
}

function scanNumber(scanner: Scanner): Token {
  const { text, position: start } = scanner;
  const digits = matchAt(NUMBER, text, start) ?? text[start];
  const tail = matchAt(AFTER_NUMBER, text, start + digits.length) ?? '';
  scanner.position = start + digits.length + tail.length;
  const token = makeToken('number', digits, start, scanner.position);
  const radix = digits[0] === '0' && RADIX_NAMES[text.slice(start, start + 2).toLowerCase()];
  if (tail || (radix && digits === '0')) fail(`invalid ${radix || 'decimal'} literal`, token);
  if (digits[0] === '0' && /^[0_]+[1-9][\d_]*$/.test(digits)) {
    fail(
      'leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers',
      token
    );
  }
  return token;
}

interface OpenString {
  readonly opening: Span;
  readonly quote: string;
  readonly raw: boolean;
  /** Where the escapes in an f-string's own text start. */
  readonly escapes: number[];
  /** Absent in a plain string. */
  readonly fields: Field[] | undefined;
}

function scanString(scanner: Scanner, prefix: string): Token {
  const { text, position: start } = scanner;
  const mark = text[start + prefix.length];
  const triple = mark + mark + mark;
  const quote = text.startsWith(triple, start + prefix.length) ? triple : mark;
  scanner.position += prefix.length + quote.length;
  const literal: OpenString = {
    opening: { start, end: scanner.position },
    quote,
    escapes: [],
    raw: prefix !== '' && /r/i.test(prefix),
    fields: prefix !== '' && /[ft]/i.test(prefix) ? [] : undefined
  };
  scanStringText(scanner, literal, 0);
  scanner.position += quote.length;
  const token = makeToken('string', prefix + quote, start, scanner.position);
  token.fields = literal.fields;
  for (const at of literal.escapes) checkEscape(matchAt(ESCAPE, text, at) ?? '', token);
  return token;
}

const STRING_STOP = /["'\\{}\r\n]/g;
const NAMED_ESCAPE = /\\N\{[\w -]+\}/y;

/** Stops before the closing quote or, in a format specification, before the closing brace. */
function scanStringText(scanner: Scanner, literal: OpenString, specDepth: number): void {
  const { text } = scanner;
  const { quote, fields } = literal;
  for (;;) {
    STRING_STOP.lastIndex = scanner.position;
    const at = STRING_STOP.test(text) ? STRING_STOP.lastIndex - 1 : text.length;
    const char = text[at];
    scanner.position = at;
    if (at === text.length || (quote.length === 1 && breakLength(text, at))) {
      const what = `${quote.length === 3 ? 'triple-quoted ' : ''}${fields ? 'f-string' : 'string'}`;
      // The lines below an open triple quote are more likely code than text.
      if (quote.length === 3 && scanner.rewinds++ < MAX_SYNTAX_PROBLEMS) {
        scanner.position = lineEnd(text, literal.opening.end);
      }
      throw layoutFailure(`unterminated ${what} literal`, literal.opening);
    }
    if (text.startsWith(quote, at) || (char === '}' && specDepth > 0)) return;
    scanner.position++;
    if (char === '\\') {
      if (fields && !literal.raw) literal.escapes.push(at);
      scanner.position = Math.min(text.length, at + escapeLength(text, at, literal));
    } else if (fields && (char === '{' || char === '}')) {
      const span = { start: at, end: at + 1 };
      if (specDepth === 0 && text[at + 1] === char) scanner.position++;
      else if (char === '}') throw layoutFailure("f-string: single '}' is not allowed", span);
      else if (specDepth > 2) throw layoutFailure('f-string: expressions nested too deeply', span);
      else scanField(scanner, literal, specDepth);
    }
  }
}

function escapeLength(text: string, at: number, literal: OpenString): number {
  if (literal.fields) {
    if (text[at + 1] === '{' || text[at + 1] === '}') return 1;
    const named = literal.raw ? undefined : matchAt(NAMED_ESCAPE, text, at);
    if (named) return named.length;
  }
  return 1 + (breakLength(text, at + 1) || 1);
}

const FIELD_SPACE = /(?:[ \t\f\r\n]|\\(?=[\r\n]))*/y;
const CONVERSION = /!\w*\s*/y;

function scanField(scanner: Scanner, literal: OpenString, specDepth: number): void {
  const { text, position: start } = scanner;
  const brace = { start: start - 1, end: start };
  if (++scanner.fieldDepth > MAX_SYNTAX_NESTING) throw nestingFailure(brace);
  try {
    const field: Field = { tokens: scanFieldExpression(scanner, literal) };
    literal.fields?.push(field);
    if (text[scanner.position] === '=') scanner.position++;
    skipFieldSpace(scanner);
    const conversion = matchAt(CONVERSION, text, scanner.position);
    if (conversion && !/^![sra]\s*$/.test(conversion)) {
      const span = { start: scanner.position, end: scanner.position + conversion.length };
      throw layoutFailure(
        "f-string: invalid conversion character: expected 's', 'r', or 'a'",
        span
      );
    }
    scanner.position += conversion?.length ?? 0;
    if (text[scanner.position] === ':') {
      const specStart = ++scanner.position;
      scanStringText(scanner, literal, specDepth + 1);
      if (!conversion) field.spec = text.slice(specStart, scanner.position);
    }
    if (text[scanner.position] !== '}') throw layoutFailure("f-string: expecting '}'", brace);
    scanner.position++;
  } catch (error) {
    if (!(error instanceof ParseFailure) || error.category === 'limit') throw error;
    // A field left open takes the closing quote for a new string's, and runs on from there.
    const ranOn =
      error.message.startsWith('unterminated') ||
      (literal.quote.length === 1 && error.start > lineEnd(text, start));
    scanner.position = literal.quote.length === 1 ? lineEnd(text, start) : scanner.position;
    throw ranOn
      ? layoutFailure("f-string: expecting '}'", brace)
      : layoutFailure(error.message, error);
  } finally {
    scanner.fieldDepth--;
  }
}

function skipFieldSpace(scanner: Scanner): void {
  for (;;) {
    scanner.position += matchAt(FIELD_SPACE, scanner.text, scanner.position)?.length ?? 0;
    if (scanner.text[scanner.position] !== '#') return;
    scanComment(scanner);
  }
}

function scanFieldExpression(scanner: Scanner, literal: OpenString): Token[] {
  const { text, position: start } = scanner;
  const commentCount = scanner.source.comments.length;
  const tokens: Token[] = [];
  const open: Token[] = [];
  for (skipFieldSpace(scanner); scanner.position < text.length; skipFieldSpace(scanner)) {
    const char = text[scanner.position];
    const ends = '}:'.includes(char) || ('!='.includes(char) && text[scanner.position + 1] !== '=');
    if (ends && open.length === 0) break;
    const token = scanToken(scanner);
    trackBracket(open, token);
    tokens.push(token);
  }
  const end = scanner.position;
  if (tokens.length === 0 && end < text.length) {
    fail(`f-string: valid expression required before '${text[end]}'`, { start: end, end: end + 1 });
  }
  const code = text.slice(start, end);
  if (
    code.includes(literal.quote) ||
    (literal.quote.length === 1 ? /[\\\r\n]/ : /\\/).test(code) ||
    scanner.source.comments.length > commentCount
  ) {
    const feature =
      'Reusing the quote, a backslash, a comment or a line break in an f-string field';
    scanner.source.versioned.push({ start, end, feature, sinceMinor: 12 });
  }
  tokens.push(makeToken('end', '', end, end));
  return tokens;
}
