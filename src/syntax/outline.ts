/**
 * Finds where an expression ends and writes its outline, the text that tree-sitter is given:
 * `df.loc["a", 1:]` is `x . x [ x , x : ]`. Every atom is `x` and there is no layout, so the
 * grammar's own ideas of strings, numbers, soft keywords and indentation never come into play,
 * and the many expressions that share an outline share one parse.
 *
 * The grammar binds `*a`, `await a` and `a := b` wrongly, so those prefixes are left out, as are a
 * lambda's parameters, and `expressions.ts` takes them from the tokens. It does not know `**a` in a
 * comprehension, so in braces that is written as an entry, `x : a`.
 */
import { wordSet } from '../base/words';
import { ATOM, parseOutline, type Shape } from './grammar';
import type { Reader } from './reader';
import { fail, findAtLevel, isCloser, isOpener, type Token } from './tokens';

const INFIX = wordSet('+ - * / // % ** @ & | ^ << >> < > <= >= == != and or if else in is');
const PREFIX = wordSet('+ - ~ not');
const BEFORE_NOT = wordSet('and or if else in');
const CONSTANTS = wordSet('None True False ...');
/** The grammar has the precedence of these two the wrong way round. */
const SWAPPED: Record<string, string | undefined> = { '&': '^', '^': '&' };

export function isConstant(token: Token): boolean {
  return CONSTANTS.has(token.text);
}

function isAtom(token: Token): boolean {
  const { kind } = token;
  return kind === 'name' || kind === 'string' || kind === 'number' || isConstant(token);
}

export function startsExpression(token: Token): boolean {
  const { text } = token;
  if (isAtom(token) || isOpener(text) || PREFIX.has(text)) return true;
  return text === '*' || text === 'lambda' || text === 'await';
}

/** What is open at one level of brackets. */
interface Level {
  readonly bracket: 'none' | 'call' | 'index' | '(' | '[' | '{';
  /** An `if` that waits for its `else`. */
  condition: Token | undefined;
  inComprehension: boolean;
  /** A `for` that waits for its `in`. */
  loop: Token | undefined;
  /** The colons in the current item. */
  colons: number;
  /** In braces, whether the items so far are those of a dict. */
  isDict: boolean | undefined;
}

interface Outline {
  readonly reader: Reader;
  readonly words: string[];
  /** The token that each word stands for. */
  readonly origins: Token[];
  readonly outer: Level[];
  level: Level;
}

function newLevel(bracket: Level['bracket']): Level {
  return {
    bracket,
    condition: undefined,
    inComprehension: false,
    loop: undefined,
    colons: 0,
    isDict: undefined
  };
}

/** The shape of the expression at the reader's position, which stays where it is. */
export function shapeAhead(reader: Reader, stopAtIn: boolean): Shape {
  const start = reader.index;
  const outline: Outline = { reader, words: [], origins: [], outer: [], level: newLevel('none') };
  do writeOperand(outline);
  while (writeOperator(outline, stopAtIn));
  reader.index = start;
  if (outline.words.length === 1) return ATOM;
  const shape = parseOutline(outline.words.join(' '));
  if (typeof shape !== 'number') return shape;
  let offset = 0;
  const word = outline.words.findIndex(text => (offset += text.length + 1) > shape);
  return fail('invalid syntax', outline.origins.at(word) ?? reader.token);
}

function write(outline: Outline, word = outline.reader.token.text): void {
  outline.words.push(word);
  outline.origins.push(outline.reader.take());
}

function open(outline: Outline, bracket: Level['bracket']): void {
  outline.outer.push(outline.level);
  outline.level = newLevel(bracket);
  write(outline);
}

/** Writes prefixes and opening brackets up to an atom, or to a place where none is needed. */
function writeOperand(outline: Outline): void {
  const { reader } = outline;
  let startsItem = false;
  for (;;) {
    const { token } = reader;
    const { text } = token;
    const { bracket } = outline.level;
    const before = outline.words.length > 0 ? reader.previous.text : '';
    const afterStar = startsItem && (before === '*' || before === '**');
    startsItem = bracket !== 'none' && (before === ',' || isOpener(before));
    if (token.kind === 'name' && startsItem && reader.peek().text === ':=') {
      reader.index += 2;
    } else if (isAtom(token)) {
      write(outline, 'x');
      while (token.kind === 'string' && reader.token.kind === 'string') reader.index++;
      return;
    } else if (text === '(' || text === '[' || text === '{') {
      open(outline, text);
    } else if (PREFIX.has(text) || (text === '**' && startsItem)) {
      if (text === '**' && bracket !== 'call' && bracket !== '{') reader.unexpected();
      if (text === 'not' && INFIX.has(before) && !afterStar && !BEFORE_NOT.has(before)) {
        fail("'not' after an operator must be parenthesized", token);
      }
      if (text === '**') outline.level.colons++;
      write(outline, text === '**' && bracket === '{' ? 'x :' : text);
    } else if (text === '*' && (startsItem || before === 'for' || before === 'yield')) {
      if (before === 'yield' && bracket === 'none') reader.unexpected();
      reader.index++;
    } else if (text === 'await') {
      reader.index++;
      if (!isAtom(reader.token) && !isOpener(reader.token.text)) reader.expected('an expression');
    } else if (text === 'lambda' && reader.peek().text !== '=') {
      write(outline, 'lambda :');
      skipLambdaParameters(reader);
      if (outline.level.condition) fail('a lambda here must be parenthesized', token);
    } else if (text === 'yield' && bracket === '(' && before === '(') {
      write(outline);
      if (reader.at('from')) write(outline);
      else if (reader.at(')')) return;
    } else if (mayBeAbsent(outline, before)) {
      return;
    } else if (token.kind === 'keyword' && reader.peek().text === '=') {
      reader.name();
    } else {
      reader.expected(before ? `an expression after '${before}'` : 'an expression');
    }
  }
}

function mayBeAbsent({ reader, level, words }: Outline, before: string): boolean {
  const { text } = reader.token;
  const afterComma = before === ',';
  if (level.bracket === 'index') {
    const afterColon = before === ':' && words.at(-1) === ':';
    if (text === ':') return afterColon || afterComma || before === '[';
    if (text === ',') return afterColon;
    if (text === ']') return afterColon || afterComma;
  }
  if (text === 'in') return afterComma && level.loop !== undefined;
  return isCloser(text) && (afterComma || isOpener(before));
}

function skipLambdaParameters(reader: Reader): void {
  let lambdas = 1;
  reader.index = findAtLevel(reader.tokens, reader.index, ({ text }) => {
    if (text === 'lambda') lambdas++;
    return text === ':' && --lambdas === 0;
  });
  reader.expect(':');
}

/** Writes what follows an operand. True if another operand is due, false at the end. */
function writeOperator(outline: Outline, stopAtIn: boolean): boolean {
  const { reader } = outline;
  for (;;) {
    const { text } = reader.token;
    const { level } = outline;
    const outermost = level.bracket === 'none';
    if (text === '.') {
      write(outline);
      if (reader.done) fail("expected a name after '.'", reader.previous);
      if (reader.token.kind !== 'name') reader.name();
      write(outline, 'x');
    } else if (text === '(' || text === '[') {
      open(outline, text === '(' ? 'call' : 'index');
      return true;
    } else if (text === 'not' && reader.peek().text === 'in') {
      write(outline);
      write(outline);
      return true;
    } else if (INFIX.has(text) && !(text === 'in' && stopAtIn && outermost)) {
      if (text === 'else' && !level.condition) return outermost ? false : reader.unexpected();
      if (text === 'else') level.condition = undefined;
      if (text === 'if' && !level.inComprehension) {
        endItem(level);
        level.condition = reader.token;
      }
      if (text === 'in') level.loop = undefined;
      write(outline, SWAPPED[text]);
      if (text === 'is' && reader.at('not')) write(outline);
      return true;
    } else if (outermost) {
      endItem(level);
      return false;
    } else if (isCloser(text)) {
      endItem(level);
      if (reader.previous.text !== ',' && reader.previous.text !== '{') endEntry(outline);
      if (level.loop) fail("expected 'in' after the variables of 'for'", level.loop);
      write(outline);
      outline.level = outline.outer.pop() ?? level;
    } else {
      writeSeparator(outline);
      return true;
    }
  }
}

function endItem(level: Level): void {
  if (level.condition) fail("expected 'else' after 'if' expression", level.condition);
}

function endEntry({ level, reader }: Outline): void {
  if (level.bracket === '{' && !level.inComprehension) {
    level.isDict ??= level.colons > 0;
    if (level.isDict && level.colons === 0)
      fail("':' expected after dictionary key", reader.previous);
  }
  level.colons = 0;
}

/** Writes what divides the parts inside brackets. */
function writeSeparator(outline: Outline): void {
  const { reader, level } = outline;
  const { token, previous } = reader;
  const { bracket } = level;
  if (startsExpression(token)) {
    fail('invalid syntax. Perhaps you forgot a comma?', { start: previous.start, end: token.end });
  }
  endItem(level);
  if (token.text === 'async' && reader.peek().text === 'for') write(outline);
  if (reader.at('for') && bracket !== 'index') {
    checkComprehensionStart(outline);
    level.inComprehension = true;
    level.loop = reader.token;
  } else if (token.text === ',') {
    if (level.inComprehension && !level.loop) {
      if (bracket === 'call') fail('Generator expression must be parenthesized', token);
      reader.unexpected();
    }
    endEntry(outline);
  } else if (token.text === '=') {
    if (bracket !== 'call') fail("invalid syntax. Maybe you meant '==' instead of '='?", token);
    const lead = reader.tokens[reader.index - 2].text;
    if (previous.kind !== 'name' || (lead !== '(' && lead !== ',')) {
      fail('expression cannot contain assignment, perhaps you meant "=="?', token);
    }
  } else if (token.text !== ':' || level.inComprehension || !['index', '{'].includes(bracket)) {
    reader.unexpected();
  } else if (++level.colons > (bracket === '{' ? 1 : 2) || level.isDict === false) {
    if (level.colons > 1) fail('invalid syntax. Perhaps you forgot a comma?', token);
    reader.unexpected();
  }
  write(outline);
}

function checkComprehensionStart({ words, origins, level, reader }: Outline): void {
  if (level.inComprehension) return;
  for (let index = words.length - 1, depth = 0; depth >= 0; index--) {
    if (isCloser(words[index])) depth++;
    else if (isOpener(words[index])) depth--;
    else if (depth === 0 && words[index] === ',') {
      const message =
        level.bracket === 'call'
          ? 'Generator expression must be parenthesized'
          : 'did you forget parentheses around the comprehension target?';
      fail(message, {
        start: origins[index + 1]?.start ?? reader.token.start,
        end: reader.token.end
      });
    }
  }
}
