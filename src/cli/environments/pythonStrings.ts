const LITERAL = /([bBrRuU]{0,2})(?:'((?:\\.|[^'\\\n])*)'|"((?:\\.|[^"\\\n])*)")/g;
const ESCAPE = /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|([\\'"]))/gu;

/** The values of the string and bytes literals in generated Python code, where they are paths or names. */
export function stringsIn(code: string): string[] {
  return [...code.matchAll(LITERAL)].map(([, prefix, single, double]) => {
    const written = single ?? double;
    if (/r/i.test(prefix)) return written;
    const value = written.replace(
      ESCAPE,
      (_, byte?: string, unit?: string, sign?: string) =>
        sign ?? String.fromCharCode(parseInt(byte ?? unit!, 16))
    );
    return /b/i.test(prefix) ? Buffer.from(value, 'latin1').toString() : value;
  });
}
