/** The values of numbers and strings. */
import type { Expr } from './ast';
import type { Reader } from './reader';
import { fail, type Token } from './tokens';

export function numberOf({ text, start, end }: Token): Expr {
  if (/^0x/i.test(text) || !/[.ej]/i.test(text)) {
    return { kind: 'Int', start, end, value: BigInt(text.replaceAll('_', '')) };
  }
  return { kind: 'Float', start, end, imaginary: /j/i.test(text) };
}

/** Reads adjacent string tokens as one literal. */
export function readStrings(reader: Reader, readField: (field: readonly Token[]) => Expr): Expr {
  const first = reader.token;
  const { start } = first;
  const bytes = hasPrefix(first, 'b');
  const template = hasPrefix(first, 't');
  let values: Expr[] | undefined;
  let value = '';
  let valueStart: number | undefined;
  while (reader.token.kind === 'string') {
    const token = reader.take();
    if (hasPrefix(token, 'b') !== bytes) fail('cannot mix bytes and nonbytes literals', token);
    if (hasPrefix(token, 't') !== template) fail('cannot mix t-strings with other strings', token);
    if (token.fields) {
      values ??= [];
      for (const field of token.fields) values.push(readField(field));
      continue;
    }
    const contentStart = token.start + token.text.length;
    const quoteLength = /(["'])\1\1$/.test(token.text) ? 3 : 1;
    const content = reader.source.text.slice(contentStart, token.end - quoteLength);
    const decoded = decode(content, token, bytes);
    valueStart = token === first && decoded === content ? contentStart : undefined;
    value += decoded;
  }
  const { end } = reader;
  if (template) reader.needs(14, 'A template string', { start, end });
  if (values) return { kind: 'FString', start, end, values, template };
  return { kind: 'Str', start, end, value, bytes, valueStart };
}

function hasPrefix({ text }: Token, letter: string): boolean {
  return text.length > 1 && text.toLowerCase().includes(letter);
}

const ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|N\{[\w -]+\}|[^])/g;
const HEX_DIGITS: Record<string, number | undefined> = { x: 2, u: 4, U: 8 };
const SIMPLE_ESCAPES: Record<string, string | undefined> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v'
};

function decode(content: string, token: Token, bytes: boolean): string {
  if (bytes && /\P{ASCII}/u.test(content)) {
    fail('bytes can only contain ASCII literal characters', token);
  }
  const text = content.includes('\r') ? content.replace(/\r\n?/g, '\n') : content;
  if (!text.includes('\\') || hasPrefix(token, 'r')) return text;
  return text.replace(ESCAPE, escape => {
    const letter = escape[1];
    if (letter >= '0' && letter <= '7') {
      return String.fromCharCode(parseInt(escape.slice(1), 8) & (bytes ? 0xff : 0x1ff));
    }
    if (bytes && 'uUN'.includes(letter)) return escape;
    // The names of characters are not shipped, so a well-formed `\N{…}` stays as it is written.
    if (escape === '\\N') invalidEscape('malformed \\N character escape', token);
    const digits = HEX_DIGITS[letter];
    if (digits === undefined) return SIMPLE_ESCAPES[letter] ?? escape;
    if (escape.length < digits + 2) {
      invalidEscape(`truncated \\${letter}${'X'.repeat(digits)} escape`, token);
    }
    const point = parseInt(escape.slice(2), 16);
    if (point > 0x10ffff) invalidEscape('illegal Unicode character', token);
    return String.fromCodePoint(point);
  });
}

function invalidEscape(problem: string, token: Token): never {
  return fail(`${problem}; for a literal backslash, double it or use a raw string`, token);
}
