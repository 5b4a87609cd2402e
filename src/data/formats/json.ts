/**
 * JSON and JSON Lines. `JSON.parse` would not do: it takes `1.0` for `1`, reorders keys that are
 * numbers, and refuses both the start of a large file and Python's `NaN`.
 */
import { createScanner, type JSONScanner } from 'jsonc-parser';
import { MAX_JSON_DEPTH } from '../../base/limits';
import type { Text } from './text';

export interface JsonObject {
  readonly kind: 'object';
  readonly entries: ReadonlyMap<string, Json>;
  /** The sample ends inside it. */
  readonly isCut: boolean;
}

export interface JsonArray {
  readonly kind: 'array';
  readonly items: readonly Json[];
  readonly isCut: boolean;
}

export type Json =
  | JsonObject
  | JsonArray
  | { readonly kind: 'text' | 'integer' | 'real'; readonly text: string }
  | { readonly kind: 'boolean' | 'null' };

export interface JsonValues {
  /** The values at the top, of which a JSON file has one. */
  readonly values: readonly Json[];
  readonly isOnePerLine: boolean;
  readonly isWhole: boolean;
}

/** The scanner's `SyntaxKind`, a `const enum` that cannot be imported file by file. */
const TOKEN = {
  ...{ openBrace: 1, closeBrace: 2, openBracket: 3, closeBracket: 4, comma: 5, colon: 6 },
  ...{ null: 7, true: 8, false: 9, string: 10, number: 11, lineBreak: 14, space: 15, end: 17 }
};

class Malformed extends Error {}

/** A byte-order mark is not JSON. */
export function parseJson({ text, isWhole }: Text): JsonValues | undefined {
  const parser = new Parser(text, isWhole);
  const values: Json[] = [];
  let isOnePerLine = true;
  try {
    for (let lastLine = -1; parser.token !== TOKEN.end; lastLine = parser.lineOfLast) {
      const { line } = parser;
      values.push(parser.value(0));
      isOnePerLine &&= line > lastLine && line === parser.lineOfLast;
    }
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
  return { values, isOnePerLine, isWhole };
}

class Parser {
  token = TOKEN.end;
  line = 0;
  lineOfLast = 0;
  private readonly scanner: JSONScanner;

  constructor(
    private readonly text: string,
    private readonly isWhole: boolean
  ) {
    this.scanner = createScanner(text, false);
    this.advance();
  }

  value(depth: number): Json {
    const { token, scanner } = this;
    if (depth > MAX_JSON_DEPTH || scanner.getTokenError()) throw new Malformed();
    const text = scanner.getTokenValue();
    this.advance();
    if (token === TOKEN.openBracket) return this.array(depth);
    if (token === TOKEN.openBrace) return this.object(depth);
    if (token === TOKEN.string) return { kind: 'text', text };
    if (token === TOKEN.number) return { kind: /[.eE]/.test(text) ? 'real' : 'integer', text };
    if (token === TOKEN.null) return { kind: 'null' };
    if (token === TOKEN.true || token === TOKEN.false) return { kind: 'boolean' };
    if (text === 'NaN' || text === 'Infinity') return { kind: 'real', text };
    if (text !== '-' || scanner.getTokenValue() !== 'Infinity') throw new Malformed();
    this.advance();
    return { kind: 'real', text: '-Infinity' };
  }

  private array(depth: number): JsonArray {
    const items: Json[] = [];
    const isCut = this.list(TOKEN.closeBracket, () => items.push(this.value(depth + 1)));
    return { kind: 'array', items, isCut };
  }

  private object(depth: number): JsonObject {
    const entries = new Map<string, Json>();
    const isCut = this.list(TOKEN.closeBrace, () => {
      const key = this.value(depth + 1);
      if (this.isCut()) return;
      if (key.kind !== 'text' || !this.takes(TOKEN.colon)) throw new Malformed();
      if (!this.isCut()) entries.set(key.text, this.value(depth + 1));
    });
    return { kind: 'object', entries, isCut };
  }

  /** Gives whether the sample ended first. */
  private list(closer: number, item: () => void): boolean {
    for (let isFirst = true; !this.isCut(); isFirst = false) {
      if (this.takes(closer)) return false;
      if (!isFirst && !this.takes(TOKEN.comma)) throw new Malformed();
      if (!this.isCut()) item();
    }
    return true;
  }

  private isCut(): boolean {
    return this.token === TOKEN.end && !this.isWhole;
  }

  private takes(token: number): boolean {
    return this.token === token && (this.advance(), true);
  }

  private advance(): void {
    this.lineOfLast = this.line;
    do {
      this.token = this.scanner.scan();
      if (this.token === TOKEN.lineBreak) this.line++;
    } while (this.token === TOKEN.space || this.token === TOKEN.lineBreak);
    // The last token of a sample may be only half there, and a number or an escape may end early.
    const isNearEnd = this.scanner.getPosition() + '\\u0000'.length >= this.text.length;
    if (!this.isWhole && isNearEnd) this.token = TOKEN.end;
  }
}
