/** Backslash escapes in strings. */
import type { Span } from '../base/span';
import { fail } from './tokens';

export const ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|N\{[\w -]+\}|[^])/y;
const ALL_ESCAPES = new RegExp(ESCAPE.source, 'g');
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

export function checkEscape(escape: string, literal: Span): void {
  const refuse = (problem: string) =>
    fail(`${problem}; for a literal backslash, double it or use a raw string`, literal);
  if (escape === '\\N') refuse('malformed \\N character escape');
  const digits = HEX_DIGITS[escape[1]];
  if (digits === undefined) return;
  if (escape.length < digits + 2) refuse(`truncated \\${escape[1]}${'X'.repeat(digits)} escape`);
  if (parseInt(escape.slice(2), 16) > 0x10ffff) refuse('illegal Unicode character');
}

/** The names of characters are not shipped, so a well-formed `\N{…}` stays as it is written. */
export function decodeEscapes(text: string, bytes: boolean, literal: Span): string {
  return text.replace(ALL_ESCAPES, escape => {
    const letter = escape[1];
    if (letter >= '0' && letter <= '7') {
      return String.fromCharCode(parseInt(escape.slice(1), 8) & (bytes ? 0xff : 0x1ff));
    }
    if (bytes && 'uUN'.includes(letter)) return escape;
    checkEscape(escape, literal);
    if (HEX_DIGITS[letter]) return String.fromCodePoint(parseInt(escape.slice(2), 16));
    return SIMPLE_ESCAPES[letter] ?? escape;
  });
}
