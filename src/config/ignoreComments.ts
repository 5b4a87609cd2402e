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
/** mypy reports these on a call's first line, where we underline the argument. */
const CALL_CODES: ReadonlySet<Code> = new Set(['call-arg', 'call-overload']);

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
    const end = CALL_CODES.has(finding.code) ? endOfBrackets(text, reach) : reach.end;
    if (finding.start > end) return false;
    // Code that does not parse is not checked, which only a deliberate comment may hide.
    if (finding.code === 'syntax' && !codes) return false;
  }
  return codes?.some(name => ignoreCovers(name, finding.code)) ?? true;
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
