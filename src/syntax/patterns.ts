/** The patterns of `case` clauses. */
import type { Span } from '../base/span';
import type { ClassPattern, Expr, MappingPattern, Name, Pattern } from './ast';
import { numberOf, readStrings } from './literals';
import type { Reader } from './reader';
import { bindable } from './targets';
import { fail } from './tokens';
import { forEachChild, type AnyNode } from './walk';

export function readCasePattern(reader: Reader): Pattern {
  const { start } = reader.token;
  const items = [sequenceItem(reader)];
  while (reader.accept(',') && !reader.at(':') && !reader.at('if'))
    items.push(sequenceItem(reader));
  const pattern = groupOrSequence(items, reader.previous.text === ',', { start, end: reader.end });
  capturedNames(pattern);
  return pattern;
}

/** The part of a pattern that matches anything, if there is one. */
export function irrefutablePart(pattern: Pattern): Pattern | undefined {
  if (pattern.kind === 'OrPattern') return irrefutablePart(pattern.options.at(-1) ?? pattern);
  if (pattern.kind !== 'CapturePattern') return undefined;
  return pattern.pattern ? irrefutablePart(pattern.pattern) : pattern;
}

export const UNREACHABLE_PATTERNS =
  'this matches anything and makes remaining patterns unreachable';

/** The names that a pattern binds. It fails where they are repeated or differ between options. */
export function capturedNames(pattern: AnyNode): Name[] {
  if (pattern.kind === 'OrPattern') {
    const [first, ...others] = pattern.options.map(capturedNames);
    const key = (names: Name[]) => String(names.map(name => name.id).sort());
    const odd = others.findIndex(names => key(names) !== key(first));
    if (odd >= 0) fail('alternative patterns bind different names', pattern.options[odd + 1]);
    return first;
  }
  const names = new Map<string, Name>();
  const add = (name: Name | undefined) => {
    if (!name) return;
    if (names.has(name.id)) fail(`multiple assignments to name '${name.id}' in pattern`, name);
    names.set(name.id, name);
  };
  forEachChild(pattern, child => {
    if (child.kind.endsWith('Pattern')) capturedNames(child).forEach(add);
  });
  if (pattern.kind === 'CapturePattern' || pattern.kind === 'StarPattern') add(pattern.name);
  if (pattern.kind === 'MappingPattern') add(pattern.rest);
  return [...names.values()];
}

function groupOrSequence(items: Pattern[], isSequence: boolean, span: Span): Pattern {
  const stars = items.filter(item => item.kind === 'StarPattern');
  if (stars.length > 1) fail('multiple starred names in sequence pattern', stars[1]);
  if (isSequence || items.length !== 1) return { kind: 'SequencePattern', ...span, items };
  return stars.length ? fail('a starred pattern must be in a sequence', stars[0]) : items[0];
}

function captureName(reader: Reader): Name | undefined {
  const name = bindable(reader.name());
  return name.id === '_' ? undefined : name;
}

function requiredName(reader: Reader): Name {
  return captureName(reader) ?? fail("cannot use '_' as a target", reader.previous);
}

function sequenceItem(reader: Reader): Pattern {
  const { start } = reader.token;
  if (!reader.accept('*')) return asPattern(reader);
  const name = captureName(reader);
  return { kind: 'StarPattern', start, end: reader.end, name };
}

function asPattern(reader: Reader): Pattern {
  reader.enter();
  const { start } = reader.token;
  let pattern = closedPattern(reader);
  const options = [pattern];
  while (reader.accept('|')) {
    const catchAll = irrefutablePart(options[options.length - 1]);
    if (catchAll) fail(UNREACHABLE_PATTERNS, catchAll);
    options.push(closedPattern(reader));
  }
  if (options.length > 1) pattern = { kind: 'OrPattern', start, end: reader.end, options };
  if (!reader.accept('as')) return reader.leave(pattern);
  const name = requiredName(reader);
  return reader.leave({ kind: 'CapturePattern', start, end: reader.end, pattern, name });
}

/** Reads items up to the closing bracket. True if a comma follows the last. */
function bracketed(reader: Reader, closer: string, readItem: () => void): boolean {
  reader.take();
  while (!reader.at(closer)) {
    readItem();
    if (!reader.accept(',')) break;
  }
  const endsInComma = reader.previous.text === ',';
  reader.expect(closer);
  return endsInComma;
}

function closedPattern(reader: Reader): Pattern {
  const { start, text, kind } = reader.token;
  if (text === '{') return mappingPattern(reader);
  if (text === '(' || text === '[') {
    const items: Pattern[] = [];
    const comma = bracketed(reader, text === '(' ? ')' : ']', () =>
      items.push(sequenceItem(reader))
    );
    return groupOrSequence(items, comma || text === '[', { start, end: reader.end });
  }
  if (kind === 'name' && (text === '_' || !['.', '('].includes(reader.peek().text))) {
    const name = captureName(reader);
    return { kind: 'CapturePattern', start, end: reader.end, pattern: undefined, name };
  }
  const value = patternValue(reader);
  if (kind === 'name' && reader.at('(')) return classPattern(reader, value);
  return { kind: 'ValuePattern', start, end: reader.end, value };
}

function patternValue(reader: Reader): Expr {
  const { start, end, kind, text } = reader.token;
  if (kind === 'name') {
    const { depth } = reader;
    let value: Expr = reader.name();
    while (reader.accept('.')) {
      reader.enter();
      const attr = reader.name();
      value = { kind: 'Attribute', start, end: attr.end, value, attr };
    }
    reader.depth = depth;
    return value;
  }
  if (kind === 'string') {
    const refuse = () => fail('a pattern cannot be an f-string', { start, end });
    const value = readStrings(reader, refuse);
    return value.kind === 'Str' ? value : refuse();
  }
  if (text === 'None' || text === 'True' || text === 'False') {
    reader.take();
    return { kind: 'Constant', start, end, value: text };
  }
  const sign = text === '-' || text === '+' ? text : undefined;
  if (sign) reader.take();
  const real = number(reader);
  if (sign === '+') reader.needs(15, 'A plus sign in a pattern', { start, end });
  const left: Expr = sign ? { kind: 'Unary', start, end: real.end, op: sign, operand: real } : real;
  const op = reader.accept('+') ? '+' : reader.accept('-') ? '-' : undefined;
  if (!op) return left;
  const right = number(reader);
  if (isImaginary(real)) fail('real number required in complex literal', real);
  if (!isImaginary(right)) fail('imaginary number required in complex literal', right);
  return { kind: 'Binary', start, end: right.end, op, left, right };
}

function number(reader: Reader): Expr {
  return reader.token.kind === 'number' ? numberOf(reader.take()) : reader.expected('a pattern');
}

function isImaginary(expr: Expr): boolean {
  return expr.kind === 'Float' && expr.imaginary;
}

/** Equal for literals that are the same key of a dict, such as `1`, `1.0` and `True`. */
function keyIdentity(key: Expr, written: string): string {
  if (key.kind === 'Str') return `${key.bytes}:${key.value}`;
  if (key.kind === 'Int') return String(key.value);
  if (written === 'True' || written === 'False') return written === 'True' ? '1' : '0';
  const value = Number(written.replace(/[\s_]/g, '').replace(/^(-?0)j$/i, '$1'));
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? String(value) : written;
}

function mappingPattern(reader: Reader): Pattern {
  const { start } = reader.token;
  const entries: MappingPattern['entries'][number][] = [];
  const seen = new Set<string>();
  let rest: Name | undefined;
  bracketed(reader, '}', () => {
    if (rest) reader.unexpected();
    if (reader.accept('**')) {
      rest = requiredName(reader);
      return;
    }
    const key = patternValue(reader);
    if (key.kind === 'Name') fail('a key in a pattern must be a literal or a dotted name', key);
    const written = reader.source.text.slice(key.start, key.end);
    const identity = keyIdentity(key, written);
    if (seen.has(identity)) fail(`mapping pattern checks duplicate key (${written})`, key);
    if (key.kind !== 'Attribute') seen.add(identity);
    reader.expect(':');
    entries.push({ key, pattern: asPattern(reader) });
  });
  return { kind: 'MappingPattern', start, end: reader.end, entries, rest };
}

function classPattern(reader: Reader, cls: Expr): Pattern {
  const positional: Pattern[] = [];
  const keywords: ClassPattern['keywords'][number][] = [];
  bracketed(reader, ')', () => {
    if (reader.peek().text !== '=') {
      if (keywords.length) fail('positional patterns follow keyword patterns', reader.token);
      positional.push(asPattern(reader));
      return;
    }
    const name = bindable(reader.name());
    if (keywords.some(keyword => keyword.name.id === name.id)) {
      fail(`attribute name repeated in class pattern: ${name.id}`, name);
    }
    reader.take();
    keywords.push({ name, pattern: asPattern(reader) });
  });
  return { kind: 'ClassPattern', start: cls.start, end: reader.end, cls, positional, keywords };
}
