/** Uses of Python's own values that are sure to raise, given what is known of them. */
import { nearName } from '../../base/nearName';
import { pythonText } from '../../base/pythonText';
import { asKey, type Entries } from '../../models/contents';
import {
  byName,
  type CallUse,
  type OperatorUse,
  type StoreUse,
  type Use
} from '../../models/model';
import { Value } from '../../models/value';
import { counted } from '../shared/arrays/misfit';
import { isWords } from '../shared/elements';
import { checkOption } from '../shared/options';

export function reportMissingKey(use: Use, entries: Entries, key: Value): void {
  const { constant, span } = key;
  const texts = [...entries.known.keys()].filter(known => typeof known === 'string');
  const near = typeof constant === 'string' ? nearName(constant, texts) : undefined;
  const shown = typeof constant === 'string' ? pythonText(constant) : use.sourceOf(span);
  use.report(span, {
    code: 'index',
    message: `The dictionary has no key ${shown}${near === undefined ? '' : `; did you mean ${pythonText(near)}?`}`,
    raises: 'KeyError',
    suggestion: near === undefined ? undefined : use.respelt(span, String(constant), near)
  });
}

/** Says whether the index may be fine. */
export function checkPosition(
  use: Use,
  { receiver, key }: Pick<StoreUse, 'receiver' | 'key'>,
  length: number | undefined
): boolean {
  const index = key?.integer;
  if (!key || index === undefined || length === undefined || (-length <= index && index < length))
    return true;
  const name = receiver.type.kind === 'instance' ? receiver.type.cls.name : '';
  use.report(key.span, {
    code: 'index',
    message: `Index ${index} is out of range: the ${name} ${length ? `has ${counted(length, 'item')}` : 'is empty'}`,
    raises: 'IndexError'
  });
  return false;
}

export function checkDivisor(use: OperatorUse): undefined {
  const { op, left, right } = use;
  if (/^(\/\/?|%)$/.test(op) && right?.constant === 0 && typeof left.constant === 'number')
    use.report(right.span, {
      code: 'operator',
      message: 'Division by zero',
      raises: 'ZeroDivisionError'
    });
}

/** Values of different families cannot be ordered. */
function familyOf({ type }: Value): string | undefined {
  if (type.kind === 'none') return 'None';
  const name =
    type.kind === 'instance' ? /^builtins\.(\w+)$/.exec(type.cls.fullName)?.[1] : undefined;
  return /^(int|float|bool)$/.test(name ?? '')
    ? 'number'
    : /^(str|list|tuple|bytes)$/.test(name ?? '')
      ? name
      : undefined;
}

function checkOrdering(call: CallUse, values: Value | undefined): void {
  const families = call.argument('key') ? undefined : values?.items?.map(familyOf);
  const [one, other] = new Set(families);
  if (values && other && families!.every(Boolean))
    call.report(values.span, {
      code: 'operator',
      message: `The items cannot be ordered: there is a ${one} and a ${other} among them`,
      raises: 'TypeError'
    });
}

function checkPresence(call: CallUse, list: Value): void {
  const [wanted] = call.positional;
  const constants = list.items?.map(({ constant }) => constant);
  if (wanted?.constant === undefined || !constants?.every(each => each !== undefined)) return;
  if (!constants.some(each => asKey(each) === asKey(wanted.constant!)))
    call.report(wanted.span, {
      code: 'arg-type',
      message: `"${call.name}" fails: the item is not there`,
      raises: 'ValueError'
    });
}

const ENCODINGS = [
  'utf-8',
  'utf-8-sig',
  'utf-16',
  'latin-1',
  'ascii',
  'cp1252',
  'iso-8859-1',
  'windows-1252',
  'unicode_escape'
];

/** Python has hundreds of names for its encodings, but none is a slip in the letters of a common one. */
export function checkEncoding(use: Use, value: Value | undefined): void {
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const digits = (name: string): string => name.replace(/\D/g, '');
  const isSlip = (text: string): boolean =>
    ENCODINGS.some(
      known =>
        digits(known) === digits(text) &&
        bare(text).length > 2 &&
        differsByOne(bare(text), bare(known))
    );
  checkOption(use, value, {
    what: 'an encoding',
    choices: ENCODINGS,
    accepts: text => !isSlip(text),
    raises: 'LookupError'
  });
}

function differsByOne(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return [...long].some((_, at) => long.slice(0, at) + long.slice(at + 1) === short);
}

const refuse = (call: CallUse, value: Value, message: string): void =>
  call.report(value.span, { code: 'arg-type', message, raises: 'ValueError' });

function checkOpen(call: CallUse): void {
  const mode = call.argument('mode', 1);
  if (mode?.text !== undefined && !/^[bt+]*[rwxa][bt+]*$/.test(mode.text))
    refuse(call, mode, `${pythonText(mode.text)} is not a mode of "open"`);
  checkEncoding(call, call.argument('encoding', 3));
}

function checkRange(call: CallUse): void {
  const [low, high] = call.positional;
  if (call.args.length === 2 && (low?.integer ?? -Infinity) > (high?.integer ?? Infinity))
    refuse(call, high, `"${call.name}" needs its lower bound first`);
}

const CHECKS = byName<(call: CallUse, first: Value | undefined) => void>({
  'builtins.sorted builtins.min builtins.max': (call, first) =>
    call.positional.length === 1 && checkOrdering(call, first),
  'builtins.list.sort': call => checkOrdering(call, call.receiver),
  'builtins.list.index builtins.list.remove builtins.tuple.index': call =>
    call.receiver && checkPresence(call, call.receiver),
  'builtins.int builtins.float'(call, first) {
    if (first?.text === undefined || call.args.length > 1) return;
    if (isWords(first.text) || (call.name === 'int' && /[.a-z]/i.test(first.text)))
      refuse(call, first, `"${call.name}" cannot read this text as a number`);
  },
  'builtins.open': checkOpen,
  'random.randint random.randrange': checkRange
});

export function checkCall(call: CallUse): void {
  CHECKS.get(call.path)?.(call, call.positional[0]);
}
