/** The words on a magic's line. */
import type { Span } from '../base/span';
import type { Expr, Name } from './ast';
import { expression } from './expressions';
import { readFragment } from './fragments';
import { nameOf } from './reader';
import { KEYWORDS } from './tokens';

export interface Word extends Span {
  /** Without its quotes. */
  readonly text: string;
}

/** `%name arguments` or `%%name arguments`. */
export interface MagicCall extends Span {
  readonly name: string;
  readonly args: Span;
}

const WORD = /(?:"[^"]*"|'[^']*'|\\ |[^\s\\]|\\(?![\r\n]))+/g;
const IDENTIFIER = /[\p{XID_Start}_]\p{XID_Continue}*/gu;

export function magicCall(text: string, { start, end }: Span): MagicCall {
  const [head, name] = /^%* *([^\s\\]*)/.exec(text.slice(start, end)) ?? ['', ''];
  return { start, end, name, args: { start: start + head.length, end } };
}

export function wordsIn(text: string, range: Span): Word[] {
  return Array.from(text.slice(range.start, range.end).matchAll(WORD), match => ({
    start: range.start + match.index,
    end: range.start + match.index + match[0].length,
    text: match[0].replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3')
  }));
}

export function namesIn(text: string, range: Span): Name[] {
  return Array.from(text.slice(range.start, range.end).matchAll(IDENTIFIER))
    .filter(match => !KEYWORDS.has(match[0]))
    .map(match => {
      const start = range.start + match.index;
      return nameOf({ text: match[0], start, end: start + match[0].length });
    });
}

export interface Option {
  /** Such as `-n` or `--out`. */
  readonly flag: string;
  readonly value: Span | undefined;
}

export interface Arguments {
  readonly options: readonly Option[];
  readonly operands: readonly Word[];
}

/**
 * Separates options from operands. `valued` lists the options that take a value. With `flags`, the
 * list of all the others, the first word that is not an option ends them, because code follows.
 */
export function splitOptions(
  words: readonly Word[],
  valued: readonly string[],
  flags?: readonly string[]
): Arguments {
  const options: Option[] = [];
  const operands: Word[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const found = optionsOf(word, valued);
    const known = found.every(
      ({ flag }) => valued.includes(flag) || (flags?.includes(flag) ?? true)
    );
    if (found.length === 0 || !known) {
      if (flags) return { options, operands: words.slice(index + (word.text === '--' ? 1 : 0)) };
      operands.push(word);
    }
    for (const { flag, value } of found) {
      options.push({ flag, value: value ?? (valued.includes(flag) ? words[++index] : undefined) });
    }
  }
  return { options, operands };
}

/** The options in one word: `--out=x`, `-qo` or `-n10`. */
function optionsOf({ text, start, end }: Word, valued: readonly string[]): Option[] {
  const valueFrom = (length: number) =>
    length < text.length ? { start: start + length, end } : undefined;
  const long = /^--[a-z][\w-]*/i.exec(text)?.[0];
  if (long) return [{ flag: long, value: valueFrom(long.length + 1) }];
  const options: Option[] = [];
  if (!/^-[a-z]/i.test(text)) return options;
  for (let index = 1; index < text.length; index++) {
    const flag = `-${text[index]}`;
    if (valued.includes(flag)) return [...options, { flag, value: valueFrom(index + 1) }];
    options.push({ flag, value: undefined });
  }
  return options;
}

/** The names in the values of some options, such as `-o a,b`. */
export function optionNames(text: string, args: Span, flags: readonly string[]): Name[] {
  return splitOptions(wordsIn(text, args), flags).options.flatMap(({ value, flag }) =>
    value && flags.includes(flag) ? namesIn(text, value) : []
  );
}

/** A path as written, unless IPython would expand a variable in it. */
export function literalPath(path: string | undefined): string | undefined {
  return path && !/[{$]/.test(path) ? path : undefined;
}

const INTERPOLATION = /\{\{|\$\$|\{([^{}]+)\}|\$([\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)*)/gu;

/** The Python in `{expr}` and `$name`. */
export function interpolationsIn(text: string, range: Span): Expr[] {
  return Array.from(text.slice(range.start, range.end).matchAll(INTERPOLATION)).flatMap(match => {
    const code = match[1] ?? match[2];
    if (code === undefined) return [];
    const start = range.start + match.index + 1;
    return readFragment(text, { start, end: start + code.length }, expression) ?? [];
  });
}
