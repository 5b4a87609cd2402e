/** Turns a file's bytes into text, whichever editor or system saved it. */

const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;
/** Python's names for encodings, where the web has another. */
const WEB_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^utf-?8.*/, 'utf-8'],
  [/^(?:iso-)?latin-(\d)$/, 'latin$1'],
  [/^cp932$/, 'shift_jis'],
  [/^cp936$/, 'gbk'],
  [/^cp949$/, 'euc-kr'],
  [/^cp950$/, 'big5'],
  [/^cp874$/, 'windows-874'],
  [/^mac-?roman$/, 'macintosh']
];

/**
 * A byte-order mark decides, then a Python file's coding line, then UTF-8. Bytes that are none of
 * these are read as Windows-1252, which is what old Windows editors write and never fails.
 */
export function decodeText(bytes: Uint8Array, path: string): string {
  return decode(bytes, path).text;
}

/** By its name on the web. */
export function encodingOf(bytes: Uint8Array, path: string): string {
  return decode(bytes, path).encoding;
}

function decode(bytes: Uint8Array, path: string): { text: string; encoding: string } {
  const declared = /\.pyi?$/i.test(path) ? declaredEncoding(bytes) : undefined;
  const using = (decoder: TextDecoder) => ({
    text: decoder.decode(bytes),
    encoding: decoder.encoding
  });
  for (const encoding of [wideEncoding(bytes), declared, 'utf-8']) {
    try {
      if (encoding) return using(new TextDecoder(encoding, { fatal: true }));
    } catch {
      // Not this encoding, or not one that is known here.
    }
  }
  return using(new TextDecoder(wideEncoding(bytes) ?? 'windows-1252'));
}

/** UTF-16 shows by its mark, or by the zeros in its first two characters. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = CODING_LINE.exec(String.fromCharCode(...bytes.subarray(0, 400)))?.[1];
  return WEB_NAMES.reduce(
    (label, [python, web]) => label?.replace(python, web),
    name?.toLowerCase().replaceAll('_', '-')
  );
}
