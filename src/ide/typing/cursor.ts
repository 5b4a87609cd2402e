/** What is open at the cursor. It reads only the text before it, which need not be valid. */

export interface Opening {
  /** A bracket, or a string's quotes. */
  readonly opener: string;
  readonly closer: string;
  /** The offset just after the opener. */
  readonly inside: number;
  readonly kind: 'bracket' | 'string' | 'f-string';
  /** The offsets just after its own commas. */
  readonly commas: number[];
}

export interface Cursor {
  /** Outermost first. */
  readonly open: readonly Opening[];
  readonly inComment: boolean;
  /** Where the logical line begins, before its indentation. */
  readonly lineStart: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** A line that cannot be inside brackets, so that those left open above it are mistakes. */
const NEW_STATEMENT = /[ \t]*(?:def|class|import|return|while|with|try|raise|del|assert)\b/y;
const SHELL_LINE = /[ \t]*(?:[\w, ]+=[ \t]*)?!(?!=)/y;
const MAGIC_LINE = /[ \t]*(?:[\w, ]+=[ \t]*)?(?:%|!(?!=))/y;

function startsAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

export function isMagicLine(text: string, lineStart: number): boolean {
  return startsAt(MAGIC_LINE, text, lineStart);
}

export function endOfLine(text: string, offset: number): number {
  const length = text.slice(offset).search(/[\r\n]/);
  return length < 0 ? text.length : offset + length;
}

export function startOfLine(text: string, offset: number): number {
  return offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
}

export function cursorAt(text: string, offset: number): Cursor {
  const open: Opening[] = [];
  let lineStart = 0;
  const push = (kind: Opening['kind'], opener: string, at: number): void =>
    void open.push({
      kind,
      opener,
      closer: CLOSERS[opener] ?? opener,
      inside: at + opener.length,
      commas: []
    });
  for (let at = 0; at < offset; at++) {
    const char = text[at];
    const top = open.at(-1);
    const inString = top !== undefined && top.kind !== 'bracket';
    if (char === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (char === '\n') {
      if (inString && top.opener.length === 3) continue;
      if (inString || isMagicLine(text, lineStart) || startsAt(NEW_STATEMENT, text, at + 1))
        open.length = 0;
      if (!open.length) lineStart = at + 1;
    } else if (inString) {
      if (text.startsWith(top.closer, at)) at += open.pop()!.closer.length - 1;
      else if (char === '{' && top.kind === 'f-string') {
        if (text[at + 1] === '{') at++;
        else push('bracket', char, at);
      }
    } else if (char === '#' && open.at(-2)?.kind !== 'f-string') {
      at = endOfLine(text, at) - 1;
      if (at >= offset - 1) return { open, inComment: true, lineStart };
    } else if (char === '"' || char === "'") {
      // The shell's quotes hide nothing from `{name}`.
      if (!top && startsAt(SHELL_LINE, text, lineStart)) continue;
      const isTriple = at + 3 <= offset && text.startsWith(char.repeat(3), at);
      const formats = /(?<!\w)(?:[ft]r?|r[ft])$/i.test(text.slice(Math.max(0, at - 3), at));
      push(formats ? 'f-string' : 'string', char.repeat(isTriple ? 3 : 1), at);
      if (isTriple) at += 2;
    } else if (char in CLOSERS) push('bracket', char, at);
    else if (char === top?.closer) open.pop();
    else if (char === ',') top?.commas.push(at + 1);
  }
  return { open, inComment: false, lineStart };
}

/** Where the identifier that ends at the offset begins. */
export function wordStart(text: string, offset: number): number {
  const before = Array.from(text.slice(startOfLine(text, offset), offset));
  const word = before.slice(before.findLastIndex(char => !/\p{ID_Continue}/u.test(char)) + 1);
  return offset - word.join('').length;
}

/** Where the chain of names, dots, calls and subscripts that ends at the offset begins. */
export function chainStart(text: string, offset: number): number {
  for (let at = offset; ;) {
    const start = wordStart(text, at);
    const isWord = start < at;
    at = start;
    const char = text[at - 1];
    if (char === '.') at--;
    else if (!isWord && char !== undefined && ')]}"\''.includes(char)) {
      const opening = cursorAt(text, at - 1).open.at(-1);
      if (!opening) return at;
      at = opening.inside - opening.opener.length;
    } else return at;
  }
}
