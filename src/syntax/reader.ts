/** A position in the tokens of one line. */
import { MAX_SYNTAX_NESTING } from '../base/limits';
import type { Span } from '../base/span';
import type { Name } from './ast';
import { nestingFailure, type Source } from './scanner';
import { fail, normalizeName, type Token } from './tokens';

export class Reader {
  index = 0;

  constructor(
    readonly source: Source,
    readonly tokens: readonly Token[],
    /** How many blocks and expressions enclose the position. */
    public depth: number
  ) {}

  get token(): Token {
    return this.tokens[this.index];
  }

  get previous(): Token {
    return this.tokens[Math.max(0, this.index - 1)];
  }

  /** Where the last token taken ends. */
  get end(): number {
    return this.previous.end;
  }

  get done(): boolean {
    return this.tokens[this.index].kind === 'end';
  }

  peek(): Token {
    return this.tokens[Math.min(this.index + 1, this.tokens.length - 1)];
  }

  at(text: string): boolean {
    return this.tokens[this.index].text === text;
  }

  take(): Token {
    return this.done ? this.unexpected() : this.tokens[this.index++];
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): Token {
    return this.at(text) ? this.take() : this.expected(`'${text}'`);
  }

  name(): Name {
    const { token } = this;
    if (token.kind === 'keyword') fail(`'${token.text}' is a keyword and cannot be a name`, token);
    return token.kind === 'name' ? nameOf(this.take()) : this.expected('a name');
  }

  expected(what: string): never {
    return fail(`expected ${what}`, this.done ? this.previous : this.token);
  }

  unexpected(): never {
    const { token } = this;
    if (this.done) fail('invalid syntax: the line ends too early', this.previous);
    const shown =
      token.kind === 'string' || token.kind === 'magic' ? token.kind : `'${token.text}'`;
    return fail(`invalid syntax: unexpected ${shown}`, token);
  }

  enter(): void {
    if (++this.depth > MAX_SYNTAX_NESTING) throw nestingFailure(this.token);
  }

  leave<T>(result: T): T {
    this.depth--;
    return result;
  }

  /** Notes syntax that needs at least Python 3.`sinceMinor`. */
  needs(sinceMinor: number, feature: string, { start, end }: Span): void {
    this.source.versioned.push({ start, end, feature, sinceMinor });
  }
}

export function nameOf({ text, start, end }: Span & { readonly text: string }): Name {
  return { kind: 'Name', start, end, id: normalizeName(text) };
}
