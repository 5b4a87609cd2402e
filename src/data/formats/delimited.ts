/**
 * Splits CSV and its kin into rows. The parsers on npm each have their own way with stray quotes,
 * comments and skipped lines, and a fact must be what the user's library would find.
 */
import type { Text } from './text';

export interface Dialect {
  /** One character. Without one, any run of spaces and tabs separates. */
  readonly separator: string | undefined;
  readonly quote?: string;
  readonly escape?: string;
  /** Ends a line, outside quotes. */
  readonly comment?: string;
  readonly skipsInitialSpace?: boolean;
  /** A blank line is then a row without fields. */
  readonly keepsBlankLines?: boolean;
  /** Lines count from 0, and a line break within quotes does not count. */
  readonly skipsLine?: (line: number) => boolean;
}

export interface Rows {
  readonly rows: readonly (readonly string[])[];
  readonly isWhole: boolean;
  /** A quote stands inside a field, where readers differ on what it means. */
  readonly hasStrayQuotes: boolean;
}

/** Gives nothing for a text that ends within quotes, or that is binary. */
export function splitRows({ text, isWhole }: Text, dialect: Dialect): Rows | undefined {
  if (text.includes('\0')) return undefined;
  const splitter = new Splitter(text, dialect);
  const rows: string[][] = [];
  for (let line = 0; !splitter.isAtEnd; line++) {
    const isSkipped = dialect.skipsLine?.(line) === true;
    const row = splitter.line(isSkipped);
    if (!splitter.endLine() && !isWhole) break;
    if (splitter.isInQuotes) return undefined;
    if (!isSkipped && (row.length > 0 || dialect.keepsBlankLines)) rows.push(row);
  }
  return { rows, isWhole, hasStrayQuotes: splitter.hasStrayQuotes };
}

class Splitter {
  hasStrayQuotes = false;
  isInQuotes = false;
  private at: number;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect
  ) {
    this.at = text.startsWith('\ufeff') ? 1 : 0;
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Reads up to the line's end. In a line that is skipped only quotes count. */
  line(isSkipped: boolean): string[] {
    const { text } = this;
    const { separator, keepsBlankLines, skipsInitialSpace } = this.dialect;
    const [comment, escape] = isSkipped ? [] : [this.dialect.comment, this.dialect.escape];
    const start = this.at;
    if (!keepsBlankLines || !separator) this.skipBlanks();
    if (this.isAtBreak() || (comment && text[start] === comment)) return this.skipRest([]);
    if (separator) this.at = start;
    const fields: string[] = [];
    for (;;) {
      while (skipsInitialSpace && !isSkipped && text[this.at] === ' ') this.at++;
      fields.push(this.field(comment, escape));
      if (separator && text[this.at] === separator) this.at++;
      else if (separator) return this.skipRest(fields);
      else {
        this.skipBlanks();
        if (this.isAtBreak() || text[this.at] === comment) return this.skipRest(fields);
      }
    }
  }

  /** Passes the line break, and gives whether there was one. */
  endLine(): boolean {
    if (this.isAtEnd) return false;
    this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
    return true;
  }

  private field(comment: string | undefined, escape: string | undefined): string {
    const { text } = this;
    const { separator, quote } = this.dialect;
    const isQuoted = quote !== undefined && text[this.at] === quote;
    let value = isQuoted ? this.quoted(quote, escape) : '';
    let start = this.at;
    for (; this.at < text.length; this.at++) {
      const c = text[this.at];
      const separates = separator ? c === separator : c === ' ' || c === '\t';
      if (separates || c === '\n' || c === '\r' || c === comment) break;
      if (isQuoted || c === quote) this.hasStrayQuotes = true;
      if (c !== escape) continue;
      value += text.slice(start, this.at);
      start = ++this.at;
    }
    return value + text.slice(start, this.at);
  }

  private quoted(quote: string, escape: string | undefined): string {
    const { text } = this;
    let value = '';
    for (let start = ++this.at; this.at < text.length; this.at++) {
      const c = text[this.at];
      if (c !== quote && c !== escape) continue;
      value += text.slice(start, this.at);
      start = ++this.at;
      if (c === quote && text[this.at] !== quote) return value;
    }
    this.isInQuotes = true;
    return value;
  }

  private skipBlanks(): void {
    const { text, dialect } = this;
    while ((text[this.at] === ' ' || text[this.at] === '\t') && text[this.at] !== dialect.separator)
      this.at++;
  }

  private skipRest(fields: string[]): string[] {
    while (!this.isAtBreak()) this.at++;
    return fields;
  }

  private isAtBreak(): boolean {
    return this.isAtEnd || this.text[this.at] === '\n' || this.text[this.at] === '\r';
  }
}
