/** A file's text, decoded exactly as Python's codec of that name would. Nothing is guessed. */
import { MAX_WHOLE_DATA_BYTES } from '../../base/limits';
import type { ByteFile } from '../bytes';
import { partOf, unpack, type Part } from './parts';
import { membersOf } from './zip';

export type Compression = 'none' | 'gzip' | 'zip';

export interface TextOptions {
  readonly encoding: string;
  /** `detect` goes by the file's first bytes. */
  readonly compression: Compression | 'detect';
}

export interface Text {
  /** A byte-order mark stays, unless the codec takes it. */
  readonly text: string;
  readonly isWhole: boolean;
}

/** The bytes are not UTF-8. `likely` is a codec that takes them. */
export interface NotUtf8 {
  readonly likely: 'utf-16' | 'latin-1';
}

/** The codecs on which Python and the web agree. */
const WEB_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(?:cp|windows)(125[013-8])$/, 'windows-$1'],
  [/^iso8859([2-8]|1[03-5])$/, 'iso-8859-$1'],
  [/^latin2$/, 'iso-8859-2'],
  [/^utf16([lb]e)$/, 'utf-16$1'],
  [/^(?:cp932|ms932)$/, 'shift_jis'],
  [/^(?:gbk|cp936)$/, 'gbk'],
  [/^(?:euckr|cp949)$/, 'euc-kr'],
  [/^koi8r$/, 'koi8-r']
];

/** Where Windows-1252 differs from Latin-1. Some versions of Node decode the two alike. */
const WINDOWS_1252 = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

export function readText(file: ByteFile, options: TextOptions): Text | NotUtf8 | undefined {
  const part = contentOf(file, options.compression);
  if (!part) return undefined;
  const codec = options.encoding.toLowerCase().replace(/[-_ ]/g, '');
  const text = decode(part, codec);
  if (text !== undefined) return { text, isWhole: part.isWhole };
  if (!/^utf8(sig)?$/.test(codec)) return undefined;
  if (wideOrder(part.bytes)) return { likely: 'utf-16' };
  // With a zero among its bytes it is no text at all.
  return part.bytes.includes(0) ? undefined : { likely: 'latin-1' };
}

function contentOf(file: ByteFile, compression: TextOptions['compression']): Part | undefined {
  if (compression === 'zip') {
    const members = [...(membersOf(file)?.values() ?? [])];
    return members.length === 1 ? members[0](MAX_WHOLE_DATA_BYTES) : undefined;
  }
  const part = partOf(file);
  const isGzip = part.bytes[0] === 0x1f && part.bytes[1] === 0x8b;
  if (compression === 'none' || (compression === 'detect' && !isGzip)) return part;
  return isGzip ? unpack(part, 'gzip', MAX_WHOLE_DATA_BYTES) : undefined;
}

function decode(part: Part, codec: string): string | undefined {
  if (/^(?:latin1?|l1|iso88591)$/.test(codec)) return latin1(part.bytes);
  if (/^(?:cp|windows)1252$/.test(codec))
    return latin1(part.bytes).replace(/[\x80-\x9f]/g, c => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  if (/^(?:us)?ascii$/.test(codec))
    return part.bytes.some(byte => byte > 0x7f) ? undefined : latin1(part.bytes);
  if (/^utf8(sig)?$/.test(codec)) return decodeStrictly(part, 'utf-8', codec === 'utf8');
  if (codec === 'utf16') return decodeStrictly(part, wideOrder(part.bytes), false);
  const names = WEB_NAMES.find(([python]) => python.test(codec));
  return names && decodeStrictly(part, codec.replace(...names), true);
}

function decodeStrictly(part: Part, label: string | undefined, keepsMark: boolean) {
  try {
    const decoder = label && new TextDecoder(label, { fatal: true, ignoreBOM: keepsMark });
    // A sample may end in the middle of a character.
    return decoder ? decoder.decode(part.bytes, { stream: !part.isWhole }) : undefined;
  } catch {
    return undefined;
  }
}

function wideOrder([a, b]: Uint8Array): string | undefined {
  return a === 0xff && b === 0xfe ? 'utf-16le' : a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

function latin1(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}
