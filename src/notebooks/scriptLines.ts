/** The lines of a script, read only as far as is needed to find its cells, even amid syntax errors. */

export interface Line {
  readonly text: string;
  /** It starts outside all strings and brackets. */
  readonly free: boolean;
}

export const PERCENT_MARKER = /^#\s*%%+(?:\s|$)/;

export function scanLines(text: string): Line[] {
  const token =
    /^[ \t]*[%!](.*)|#.*|("""|''')(?:\\[^]|[^\\])*?\2|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\\\n|[([{][^()[\]{}"'#\n]*[)\]}]|[()[\]{}\n]/gm;
  const freeStarts = new Set([0]);
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    // Inside brackets, `%` and `!=` at the start of a line are operators.
    if (match[1] !== undefined && depth > 0) token.lastIndex -= match[1].length;
    else if ('([{'.includes(match[0])) depth++;
    else if (')]}'.includes(match[0])) depth = Math.max(0, depth - 1);
    else if (match[0] === '\n') {
      // A bracket left open in one cell does not swallow the next.
      const next = text.slice(token.lastIndex, token.lastIndex + 20);
      if (PERCENT_MARKER.test(next) || next.startsWith('@app.')) depth = 0;
      if (depth === 0) freeStarts.add(token.lastIndex);
    }
  }
  let offset = 0;
  return text.split('\n').map(line => {
    const free = freeStarts.has(offset);
    offset += line.length + 1;
    return { text: line, free };
  });
}

export function isStatement({ text, free }: Line): boolean {
  return free && /^\s*[^\s#]/.test(text);
}

export function indentOf(text: string): string {
  return text.slice(0, text.search(/\S/));
}
