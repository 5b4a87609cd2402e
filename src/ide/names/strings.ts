/** The text inside string literals, where the cell has it. Names may be spelt there too. */
import type { Span } from '../../base/span';
import type { FString, Str } from '../../syntax/ast';
import { walk, type AnyNode } from '../../syntax/walk';

/** What is between one pair of quotes. Escapes and interpolated values are blanks. */
export interface StringPart extends Span {
  readonly text: string;
  /** A docstring, or a message that is printed as it stands. */
  readonly isProse: boolean;
}

const COMMENT_OR_PART = /#.*|('''|"""|'|")([^]*?)\1/g;

export function stringsIn(nodes: readonly AnyNode[], text: string): StringPart[] {
  const parts: StringPart[] = [];
  const prose = new Set<AnyNode>();
  walk(nodes, node => {
    for (const each of proseOf(node)) prose.add(each);
    if (node.kind === 'Str' || node.kind === 'FString')
      parts.push(...partsOf(node, text).map(part => ({ ...part, isProse: prose.has(node) })));
    return true;
  });
  return parts;
}

/** The children that, if they are strings, are only there to be read by people. */
function proseOf(node: AnyNode): AnyNode[] {
  if (node.kind === 'Expr') return [node.value];
  const isPrint = node.kind === 'Call' && node.func.kind === 'Name' && node.func.id === 'print';
  return isPrint ? node.args.map(arg => arg.value) : [];
}

function partsOf(node: Str | FString, text: string): Omit<StringPart, 'isProse'>[] {
  let source = text.slice(node.start, node.end);
  for (const { start, end } of node.kind === 'FString' ? node.values : [])
    source =
      source.slice(0, start - node.start) +
      ' '.repeat(end - start) +
      source.slice(end - node.start);
  return [...source.replace(/\\[^]/g, '  ').matchAll(COMMENT_OR_PART)]
    .filter(([, quote]) => quote)
    .map(({ 1: quote, 2: inside, index }) => {
      const start = node.start + index + quote.length;
      return { start, end: start + inside.length, text: inside };
    });
}
