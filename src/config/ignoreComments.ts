/** The ignore comments of mypy, pyright, ty and pyrefly, and the text that each one covers. */
import type { Span } from '../base/span';
import type { Code } from '../diagnostics/codes';
import { ignoreCovers } from '../diagnostics/mypyCodes';
import type { Finding } from '../diagnostics/results';
import type { Comment } from '../syntax/ast';

/** The span is that of the directive itself. */
export interface Ignore extends Span {
  /** The codes in brackets, or nothing when it silences every code. */
  readonly codes: readonly string[] | undefined;
  /** Written for another checker, which alone can tell whether it is needed. */
  readonly foreign: boolean;
  /** The line that it silences, or `all` for a whole file. */
  readonly reach: Span | 'all';
}

const DIRECTIVE =
  /#\s*(type|pyright|ty|pyrefly):\s*ignore(-errors)?(?![\w-])(?:\s*\[([^\]#]*)\])?/g;
/** Other checkers' rules, as people write them in a `type: ignore`. */
const FOREIGN_RULE = /^(report[A-Z]|\w+:)/;
/** mypy reports these on the line that opens a call or a `def`, and we on the item inside. */
const BRACKET_CODES: ReadonlySet<Code> = new Set([
  'call-arg',
  'call-overload',
  'no-untyped-def',
  'override'
]);
/** mypy reports these where a chain of calls begins, and we on the link that is wrong. */
const CHAIN_CODES: ReadonlySet<Code> = new Set([
  'attr-defined',
  'call-arg',
  'call-overload',
  'union-attr'
]);

export function findIgnores(
  text: string,
  comments: readonly Comment[],
  kind: 'notebook' | 'module'
): Ignore[] {
  const ignores: Ignore[] = [];
  let firstCode: number | undefined;
  for (const comment of comments) {
    if (!comment.text.includes('ignore')) continue;
    const line = lineAround(text, comment.start);
    const alone = standsAlone(text, comment);
    firstCode ??= nextCode(text, 0);
    const atTop = kind === 'module' && comment.start < firstCode;
    for (const match of comment.text.matchAll(DIRECTIVE)) {
      const [directive, tool, wholeFile, list] = match;
      if (wholeFile && tool !== 'pyrefly') continue;
      const codes = list?.split(/[,\s]+/).filter(code => code !== '') ?? [];
      const foreign = tool !== 'type' || codes.some(code => FOREIGN_RULE.test(code));
      let reach: Ignore['reach'] = line;
      if (tool === 'pyrefly' && alone) {
        reach = wholeFile ? 'all' : lineAround(text, nextCode(text, line.end));
      } else if (atTop && match.index === 0 && (!foreign || codes.length === 0)) {
        reach = tool === 'pyright' ? line : 'all';
      }
      const start = comment.start + match.index;
      const named = foreign || codes.length === 0 ? undefined : codes;
      ignores.push({ start, end: start + directive.length, codes: named, foreign, reach });
    }
  }
  return ignores;
}

export function silences(ignore: Ignore, finding: Finding, text: string): boolean {
  const { codes, reach } = ignore;
  if (reach !== 'all') {
    if (reach.start > Math.max(finding.start, finding.end - 1)) return false;
    if (finding.start > reach.end && !reachesDown(text, reach, finding)) return false;
    // Code that does not parse is not checked, which only a deliberate comment may hide.
    if (finding.code === 'syntax' && !codes) return false;
  }
  return codes?.some(name => ignoreCovers(name, finding.code, finding.message)) ?? true;
}

/** Keeps a comment working that stands where mypy wants it, above the span that we underline. */
function reachesDown(text: string, line: Span, { code, start }: Finding): boolean {
  const isImport = code === 'attr-defined' && /^\s*from\b/.test(text.slice(line.start, line.end));
  if ((isImport || BRACKET_CODES.has(code)) && start <= endOfBrackets(text, line)) return true;
  if (!CHAIN_CODES.has(code)) return false;
  const startsLink = ({ start, end }: Span): boolean => /^\s*\./.test(text.slice(start, end));
  // A comment on a later link is about that link alone.
  if (startsLink(line)) return false;
  for (let link = line; ;) {
    link = lineAround(text, nextCode(text, lineAround(text, endOfBrackets(text, link)).end));
    if (!startsLink(link) || link.start > start) return false;
    if (start <= endOfBrackets(text, link)) return true;
    if (link.end === text.length) return false;
  }
}

export function standsAlone(text: string, comment: Comment): boolean {
  return text.slice(lineAround(text, comment.start).start, comment.start).trim() === '';
}

function lineAround(text: string, offset: number): Span {
  const isBreak = (at: number): boolean => text[at] === '\n' || text[at] === '\r';
  let [start, end] = [offset, offset];
  while (start > 0 && !isBreak(start - 1)) start--;
  while (end < text.length && !isBreak(end)) end++;
  return { start, end };
}

/** The first offset from `from` that is neither blank nor in a comment. */
function nextCode(text: string, from: number): number {
  const token = /#.*|\S/g;
  token.lastIndex = from;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (!match[0].startsWith('#')) return match.index;
  }
  return text.length;
}

/** Where the brackets that a line leaves open are closed; the line's end if it leaves none. */
function endOfBrackets(text: string, line: Span): number {
  const token = /#.*|("""|''')[^]*?\1|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[()[\]{}]/g;
  token.lastIndex = line.start;
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match.index >= line.end && depth === 0) return line.end;
    if ('([{'.includes(match[0])) depth++;
    else if (')]}'.includes(match[0]) && depth > 0 && --depth === 0 && match.index > line.end) {
      return match.index;
    }
  }
  return line.end;
}
