import type { Span } from '../base/span';
import { wordSet } from '../base/words';
import type { Comment } from './ast';

export type TokenKind = 'name' | 'keyword' | 'number' | 'string' | 'operator' | 'magic' | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** The source text; for a string only its prefix and opening quote, and nothing for a magic. */
  readonly text: string;
  /** The replacement fields of an f-string or a t-string. */
  fields: Field[] | undefined;
  /** A `# type:` comment that follows, on this line or alone on the next. */
  typeComment: Comment | undefined;
}

/** A logical line: brackets, strings and backslashes may spread it over several physical ones. */
export interface Line extends Span {
  /** The column with tab stops of 8, and with tabs as one column. Both must agree on the blocks. */
  readonly indent: number;
  readonly narrowIndent: number;
  /** Closed by an `end` token. Absent in a library until the line is needed. */
  readonly tokens?: Token[];
  /** Why the tokens stop short. */
  readonly failure?: ParseFailure;
}

/** Thrown to abandon one line. */
export class ParseFailure extends Error implements Span {
  readonly start: number;
  readonly end: number;

  constructor(
    message: string,
    span: Span,
    /** After a `layout` failure the division into lines and blocks is a guess. */
    readonly category: 'syntax' | 'layout' | 'limit' = 'syntax'
  ) {
    super(message);
    this.start = span.start;
    this.end = span.end;
  }
}

export function fail(message: string, span: Span): never {
  throw new ParseFailure(message, span);
}

export interface Field {
  readonly tokens: readonly Token[];
  /** Its format specification, if that applies to the value itself and not to its `!r`. */
  spec?: string;
}

export function makeToken(kind: TokenKind, text: string, start: number, end: number): Token {
  return { kind, text, start, end, fields: undefined, typeComment: undefined };
}

export const KEYWORDS = wordSet(`
  False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`);

export function isOpener(text: string): boolean {
  return text === '(' || text === '[' || text === '{';
}

export function isCloser(text: string): boolean {
  return text === ')' || text === ']' || text === '}';
}

/** The index of the first accepted token outside brackets, or of whatever closes the current ones. */
export function findAtLevel(
  tokens: readonly Token[],
  from: number,
  accept: (token: Token, index: number) => boolean
): number {
  let depth = 0;
  for (let index = from; index < tokens.length - 1; index++) {
    const token = tokens[index];
    if (depth === 0 && accept(token, index)) return index;
    if (isOpener(token.text)) depth++;
    else if (isCloser(token.text) && --depth < 0) return index;
  }
  return tokens.length - 1;
}

export function closerIndex(tokens: readonly Token[], opener: number): number {
  return findAtLevel(tokens, opener + 1, () => false);
}

const NOT_ASCII = /[\u0080-\uffff]/;

/** Python compares identifiers in their NFKC form. */
export function normalizeName(text: string): string {
  return NOT_ASCII.test(text) ? text.normalize('NFKC') : text;
}
