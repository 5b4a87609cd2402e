/** Uses of variables that the parser's tree leaves out, because they are not checked. */
import type { Span } from '../../base/span';
import type { Call, Expr, Name } from '../../syntax/ast';
import { interpolationsIn } from '../../syntax/magicArguments';
import { endOfLine, startOfLine } from '../typing/cursor';
import { stringsIn } from './strings';

const IDENTIFIER = '[\\p{XID_Start}_]\\p{XID_Continue}*';
/** IPython expands nothing in these, whose arguments are Python. */
const RUNS_PYTHON = /^\s*(?:.*=\s*)?%%?(?:time|timeit|prun)\b/;
const TAKES_VARIABLES = /^\s*%(?:store|xdel|pinfo2?|pdoc|pdef|psource)\s/;
const ARGUMENT = new RegExp(`(?<=\\s)(?<!>\\s+)${IDENTIFIER}`, 'gu');
const ASKED_ABOUT = new RegExp(
  `(?<=^\\s*\\?\\??\\s*)${IDENTIFIER}|(?<=^\\s*)${IDENTIFIER}(?=[\\w.]*\\?)`,
  'gu'
);
const QUERY_METHODS = new Set(['query', 'eval']);
/** With one of these keywords, a query's variables are not the caller's. */
const QUERY_SCOPES = new Set<string | undefined>(['local_dict', 'resolvers', 'level']);
const QUERY_VARIABLE = new RegExp(`(?<=(?<![\\w)\\]])@)${IDENTIFIER}`, 'gu');

function namesMatching(pattern: RegExp, text: string, offset: number): Name[] {
  return [...text.matchAll(pattern)].map(({ 0: id, index }) => ({
    kind: 'Name',
    id,
    start: offset + index,
    end: offset + index + id.length
  }));
}

/** `{name}` and `$name` on the line of any magic, and the names in `%store name` and `name?`. */
export function usesOnMagicLine(text: string, offset: number): Expr[] {
  const range: Span = { start: startOfLine(text, offset), end: endOfLine(text, offset) };
  const line = text.slice(range.start, range.end).replace(/\s#.*/, '');
  if (RUNS_PYTHON.test(line)) return [];
  return [
    ...interpolationsIn(text, range),
    ...namesMatching(TAKES_VARIABLES.test(line) ? ARGUMENT : ASKED_ABOUT, line, range.start)
  ];
}

/** A data frame reads `@name` in `frame.query("price > @limit")` from the caller's variables. */
export function usesInQuery({ func, args }: Call, text: string): Name[] {
  const isQuery = func.kind === 'Attribute' && QUERY_METHODS.has(func.attr.id);
  if (!isQuery || args.some(({ keyword }) => QUERY_SCOPES.has(keyword?.id))) return [];
  return stringsIn(
    args.slice(0, 1).map(arg => arg.value),
    text
  ).flatMap(part => namesMatching(QUERY_VARIABLE, part.text, part.start));
}
