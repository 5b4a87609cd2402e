/** The values of numbers and strings. */
import type { Expr } from './ast';
import { decodeEscapes } from './escapes';
import type { Reader } from './reader';
import { fail, type Token } from './tokens';

export function numberOf({ text, start, end }: Token): Expr {
  if (/^0x/i.test(text) || !/[.ej]/i.test(text)) {
    return { kind: 'Int', start, end, value: BigInt(text.replaceAll('_', '')) };
  }
  return {
    kind: 'Float',
    start,
    end,
    imaginary: /j/i.test(text),
    value: Number(text.replaceAll('_', ''))
  };
}

/** Reads adjacent string tokens as one literal. */
export function readStrings(reader: Reader, readField: (field: readonly Token[]) => Expr): Expr {
  const first = reader.token;
  const { start } = first;
  const bytes = hasPrefix(first, 'b');
  const template = hasPrefix(first, 't');
  let values: Expr[] | undefined;
  const specs: (string | undefined)[] = [];
  let value = '';
  let valueStart: number | undefined;
  while (reader.token.kind === 'string') {
    const token = reader.take();
    if (hasPrefix(token, 'b') !== bytes) fail('cannot mix bytes and nonbytes literals', token);
    if (hasPrefix(token, 't') !== template) fail('cannot mix t-strings with other strings', token);
    if (token.fields) {
      values ??= [];
      for (const { tokens, spec } of token.fields) {
        values.push(readField(tokens));
        specs.push(spec);
      }
      continue;
    }
    const contentStart = token.start + token.text.length;
    const content = contentOf(reader, token);
    const decoded = contentValue(content, token, bytes);
    valueStart = token === first && decoded === content ? contentStart : undefined;
    value += decoded;
  }
  const { end } = reader;
  if (template) reader.needs(14, 'A template string', { start, end });
  if (values) {
    const texts =
      template || end !== first.end
        ? undefined
        : textsAround(values, contentOf(reader, first), first);
    return { kind: 'FString', start, end, values, specs, template, texts };
  }
  return { kind: 'Str', start, end, value, bytes, valueStart };
}

function contentOf({ source }: Reader, { start, end, text }: Token): string {
  return source.text.slice(start + text.length, end - (/(["'])\1\1$/.test(text) ? 3 : 1));
}

function textsAround(values: readonly Expr[], content: string, token: Token): string[] | undefined {
  const texts = content.split(/\{[^{}!:=\\]+\}/);
  const isPlain = texts.length === values.length + 1 && !texts.some(text => /[{}\\\r]/.test(text));
  return isPlain && token.fields?.length === values.length ? texts : undefined;
}

function hasPrefix({ text }: Token, letter: string): boolean {
  return text.length > 1 && text.toLowerCase().includes(letter);
}

function contentValue(content: string, token: Token, bytes: boolean): string {
  if (bytes && /[\u0080-\uffff]/.test(content)) {
    fail('bytes can only contain ASCII literal characters', token);
  }
  const text = content.includes('\r') ? content.replace(/\r\n?/g, '\n') : content;
  return text.includes('\\') && !hasPrefix(token, 'r') ? decodeEscapes(text, bytes, token) : text;
}
