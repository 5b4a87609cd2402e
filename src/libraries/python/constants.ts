/** Arithmetic, comparisons and text methods on values that are known. */
import { MAX_CONSTANT_LENGTH } from '../../base/limits';
import { constantOf, typeOfConstant, withConstant, type Constant } from '../../models/constant';
import { asKey, ENTRIES, exactItems, ITEMS } from '../../models/contents';
import { byName, type CallUse, type OperatorUse } from '../../models/model';
import type { Value } from '../../models/value';
import type { Type } from '../../types/model';

const ARITHMETIC = byName<(a: number, b: number) => number | boolean>({
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b
});

/** For these, only whole numbers are sure to round as they do in Python. */
const WHOLE_ARITHMETIC = byName<(a: number, b: number) => number>({
  '//': (a, b) => Math.floor(a / b),
  '%': (a, b) => a - b * Math.floor(a / b),
  '**': (a, b) => (b < 0 ? NaN : a ** b)
});

function computed(op: string, a: Constant, b: Constant): Constant | undefined {
  if (op === '==' || op === '!=') return (asKey(a) === asKey(b)) === (op === '==');
  if (typeof a === 'string' && typeof b === 'string')
    return op === '+' && a.length + b.length <= MAX_CONSTANT_LENGTH ? a + b : undefined;
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  const whole = Number.isInteger(a) && Number.isInteger(b);
  return (ARITHMETIC.get(op) ?? (whole ? WHOLE_ARITHMETIC.get(op) : undefined))?.(a, b);
}

/** Whether the container holds the constant, if that can be told. */
function holds(use: OperatorUse, container: Value, wanted: Constant): boolean | undefined {
  const { text } = container;
  if (text !== undefined) return typeof wanted === 'string' ? text.includes(wanted) : undefined;
  const entries = container.fact(ENTRIES);
  const entry = entries?.known.get(asKey(wanted));
  if (entries) return entry ? entry.certain || undefined : entries.others ? undefined : false;
  const builtin =
    container.type.kind === 'instance' && container.type.cls.fullName.startsWith('builtins.');
  const items = builtin ? use.itemsOf(container)?.all?.map(constantOf) : undefined;
  if (items?.some(item => item !== undefined && asKey(item) === asKey(wanted))) return true;
  return items?.every(item => item !== undefined) ? false : undefined;
}

function resultOf(use: OperatorUse): Constant | undefined {
  const { op, left, right } = use;
  const known = left.constant;
  if (known === undefined) return undefined;
  if (!right)
    return typeof known !== 'number' || op === '~' ? undefined : op === '-' ? -known : known;
  if (op !== 'in' && op !== 'not in')
    return right.constant === undefined ? undefined : computed(op, known, right.constant);
  const found = holds(use, right, known);
  return found === undefined ? undefined : found === (op === 'in');
}

export function operateOnConstants(use: OperatorUse): Type | undefined {
  const result = resultOf(use);
  return result === undefined ? undefined : withConstant(use.type, result);
}

function stripped(text: string, characters: string | undefined, ends: string): string {
  const letters = [...text];
  const stays = (letter: string): boolean =>
    characters === undefined ? !/[\t-\r\x1c- ]/.test(letter) : !characters.includes(letter); // eslint-disable-line no-control-regex
  const start = ends.includes('left') ? letters.findIndex(stays) : 0;
  const end = ends.includes('right') ? letters.findLastIndex(stays) + 1 : letters.length;
  return start < 0 ? '' : letters.slice(start, end).join('');
}

type TextMethod = (text: string, ...args: string[]) => string | boolean | string[] | undefined;

/** Each takes texts only. Python and JavaScript differ on some letters and spaces outside ASCII. */
const TEXT_METHODS = byName<TextMethod>({
  'lower casefold': text => text.toLowerCase(),
  upper: text => text.toUpperCase(),
  capitalize: text => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase(),
  title: text => text.toLowerCase().replace(/(?<![a-z])[a-z]/g, letter => letter.toUpperCase()),
  strip: (text, characters) => stripped(text, characters, 'left right'),
  lstrip: (text, characters) => stripped(text, characters, 'left'),
  rstrip: (text, characters) => stripped(text, characters, 'right'),
  replace: (text, old, by) => (old && by !== undefined ? text.split(old).join(by) : undefined),
  removeprefix: (text, part = '') => (text.startsWith(part) ? text.slice(part.length) : text),
  removesuffix: (text, part = '') =>
    part && text.endsWith(part) ? text.slice(0, -part.length) : text,
  startswith: (text, part = '') => text.startsWith(part),
  endswith: (text, part = '') => text.endsWith(part),
  split: (text, by) => (by ? text.split(by) : text.split(/\s+/).filter(Boolean))
});

const DEPEND_ON_ALPHABET = /^(lower|casefold|upper|capitalize|title|[lr]?strip|split)$/;

/** What a method of `str` gives, if that is sure. Libraries whose methods mirror these use it too. */
export function textResult(
  method: string,
  text: string,
  args: readonly (string | undefined)[]
): ReturnType<TextMethod> {
  if (!args.every(arg => arg !== undefined)) return undefined;
  if (!args.length && DEPEND_ON_ALPHABET.test(method) && /[^\t-\r -~]/.test(text)) return undefined;
  const result = TEXT_METHODS.get(method)?.(text, ...args);
  return typeof result === 'string' && result.length > MAX_CONSTANT_LENGTH ? undefined : result;
}

export function callTextMethod(call: CallUse, { text }: Value): Type | undefined {
  if (text === undefined || call.args.length > call.positional.length) return undefined;
  if (call.name === 'join') {
    const parts = call.positional[0]?.items?.map(item => item.text);
    const joined = parts?.every(part => part !== undefined) ? parts.join(text) : undefined;
    return joined && joined.length <= MAX_CONSTANT_LENGTH
      ? withConstant(call.type, joined)
      : undefined;
  }
  const result = textResult(
    call.name,
    text,
    call.positional.map(arg => arg.text)
  );
  return Array.isArray(result)
    ? call.describe(call.type, ITEMS, exactItems(result.map(typeOfConstant)))
    : withConstant(call.type, result);
}
