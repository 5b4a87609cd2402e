/** Types are spelt as mypy spells them, without module prefixes. */
import { MAX_TYPE_TEXT } from '../base/limits';
import { HIDING_PACKAGES, SHOWN_NAMES, SIZED_NAMES } from '../libraries/conventions';
import type { FunctionType, Instance, Parameter, Signature, TupleShape, Type } from './model';
import { isPositional, withoutPromoted } from './queries';
import { widen } from './transform';
import { isTupleVariable } from './tuples';

/** How much of a type is spelt out. */
interface Budget {
  readonly depth: number;
  readonly members: number;
}

const WHOLE: Budget = { depth: Infinity, members: Infinity };
const SHORTER: readonly Budget[] = [
  { depth: 4, members: 8 },
  { depth: 3, members: 4 },
  { depth: 2, members: 3 },
  { depth: 1, members: 3 }
];

/** The whole type, with inferred literals widened. */
export function printType(type: Type): string {
  return print(widen(type), WHOLE);
}

/** The type in quotes for a message, shortened if it is huge. Widening shows `self` as its class. */
export function quote(type: Type, literals: 'widen' | 'keep' = 'widen'): string {
  const own =
    type.kind === 'variable' && type.info.category === 'self' ? type.info.bound : undefined;
  const shown = literals === 'keep' ? type : (own ?? widen(type));
  return `"${shortest(budget => print(shown, budget))}"`;
}

/** A signature as a `def` line would give it, shortened if it is huge. */
export function quoteSignature(name: string, sig: Signature): string {
  const text = shortest(budget => printDef(name, sig, budget));
  // Where even short types do not fit, the names are what helps.
  const names = (): string =>
    shortest(
      budget =>
        `def ${name}(${list(spellParameters(sig, printBareParam), ', ', budget.members * 2)})`
    );
  return `"${text.endsWith('…') ? names() : text}"`;
}

function shortest(spell: (budget: Budget) => string): string {
  let text = spell(WHOLE);
  for (const budget of SHORTER) if (text.length > MAX_TYPE_TEXT) text = spell(budget);
  return text.length > MAX_TYPE_TEXT ? `${text.slice(0, MAX_TYPE_TEXT)}…` : text;
}

function list(parts: readonly string[], separator: string, limit: number): string {
  if (parts.length <= limit + 1) return parts.join(separator);
  return [...parts.slice(0, limit), `<${parts.length - limit} more>`].join(separator);
}

function deeper(budget: Budget): Budget {
  return { ...budget, depth: budget.depth - 1 };
}

function print(type: Type, budget: Budget): string {
  switch (type.kind) {
    case 'dynamic':
      return 'Any';
    case 'never':
      return 'Never';
    case 'none':
      return 'None';
    case 'instance':
      return printInstance(type, budget);
    case 'class':
      return `type[${type.form === 'bare' && type.of.kind === 'instance' ? type.of.cls.name : print(type.of, budget)}]`;
    case 'function':
      return printFunction(type, budget);
    case 'parameters':
      return printParameterList(type.signature, budget);
    case 'union':
      return printUnion(withoutPromoted(type), budget);
    case 'intersection':
      if (type.parts.some(part => part.kind === 'dynamic' || part.kind === 'variable'))
        return print(type.parts[0], budget);
      return `<subclass of ${type.parts.map(part => print(part, budget)).join(' and ')}>`;
    case 'variable':
      return (
        (isTupleVariable(type) ? '*' : '') +
        type.info.name +
        (type.component ? `.${type.component}` : '')
      );
    case 'module':
      return 'ModuleType';
    case 'alias':
      return (
        type.alias.name +
        (type.args.length ? `[${type.args.map(arg => print(arg, budget)).join(', ')}]` : '')
      );
  }
}

function printInstance(type: Instance, budget: Budget): string {
  if (type.literal !== undefined) return `Literal[${printLiteral(type)}]`;
  if (type.refinement?.literalString) return 'LiteralString';
  const { name, fullName } = type.cls;
  if (fullName === '_typecheck.number') return 'float';
  if (fullName === '_typecheck.kin') return print(type.args[0], budget);
  const known = HIDING_PACKAGES.test(fullName) ? publicName(type) : undefined;
  if (known !== undefined || !type.args.length) return known ?? name;
  if (budget.depth <= 0) return `${name}[...]`;
  const inner = deeper(budget);
  const { typeParams } = type.cls.definition;
  const parts = type.tuple
    ? printShape(type.tuple, inner, true)
    : type.args.flatMap((arg, i) =>
        isTupleVariable(typeParams[i]) && arg.kind === 'instance' && arg.tuple
          ? printShape(arg.tuple, inner, false)
          : [print(arg, inner)]
      );
  const shown = fullName === 'types.CoroutineType' ? 'Coroutine' : name;
  return `${shown}[${list(parts, ', ', budget.members) || '()'}]`;
}

/** For a library's type that has a private name in it, or is one. */
function publicName({ cls, args }: Instance): string | undefined {
  const isPrivate = (type: Type): boolean =>
    type.kind === 'instance' && /^_\d+Bit$|^_NBit/.test(type.cls.name);
  const widths = args.flatMap(arg => (arg.kind === 'union' ? arg.members : [arg]));
  if (widths.some(isPrivate)) {
    const bits = widths.every(isPrivate)
      ? widths.map(width => /\d+/.exec((width as Instance).cls.name)?.[0]).at(-1)
      : undefined;
    return bits && SIZED_NAMES.has(cls.fullName) ? SIZED_NAMES.get(cls.fullName) + bits : cls.name;
  }
  if (SHOWN_NAMES.has(cls.name) || !cls.name.startsWith('_')) return SHOWN_NAMES.get(cls.name);
  const base = cls.definition.mro.find(
    each =>
      HIDING_PACKAGES.test(each.cls.fullName) &&
      /^[^_]/.test(each.cls.name) &&
      !each.cls.name.endsWith('Base')
  );
  return base?.cls.name ?? cls.name.replace(/^_+/, '');
}

function printShape(
  { prefix, variadic, suffix }: TupleShape,
  budget: Budget,
  alone: boolean
): string[] {
  const each = (types: readonly Type[]): string[] => types.map(type => print(type, budget));
  if (!variadic) return each(prefix);
  const element = print(variadic, budget);
  if (isTupleVariable(variadic)) return [...each(prefix), element, ...each(suffix)];
  if (alone && !prefix.length && !suffix.length) return [element, '...'];
  return [...each(prefix), `*tuple[${element}, ...]`, ...each(suffix)];
}

function printLiteral({ cls, literal }: Instance): string {
  if (typeof literal === 'boolean') return literal ? 'True' : 'False';
  if (typeof literal !== 'string') return String(literal);
  if (cls.fullName !== 'builtins.str' && cls.fullName !== 'builtins.bytes')
    return `${cls.name}.${literal}`;
  const escaped = JSON.stringify(literal)
    .slice(1, -1)
    .replaceAll('\\"', '"')
    .replaceAll("'", "\\'");
  return `${cls.name === 'bytes' ? 'b' : ''}'${escaped}'`;
}

function printUnion(members: readonly Type[], budget: Budget): string {
  const literals = members.filter(
    (m): m is Instance => m.kind === 'instance' && m.literal !== undefined
  );
  // typeshed spells a small integer as dozens of literals, as in what `sum` takes.
  const anyInteger =
    budget !== WHOLE &&
    literals.length > 32 &&
    literals.every(({ literal }) => typeof literal === 'bigint');
  const merged = anyInteger
    ? 'int'
    : `Literal[${list(literals.map(printLiteral), ', ', budget.members * 2)}]`;
  const parts = members
    .filter(member => member.kind !== 'none')
    .map(member =>
      member.kind === 'instance' && member.literal !== undefined ? merged : print(member, budget)
    );
  const none = members.some(member => member.kind === 'none') ? ' | None' : '';
  return list([...new Set(parts)], ' | ', budget.members) + none;
}

function printFunction(type: FunctionType, budget: Budget): string {
  const parts = type.signatures.map(sig => {
    const simple = sig.gradual ? sig.params.slice(0, -2) : sig.params;
    return !type.name && simple.every(param => isPositional(param) && !param.optional)
      ? `Callable[${printParameterList(sig, deeper(budget))}, ${print(sig.returns, deeper(budget))}]`
      : printDef('', sig, deeper(budget));
  });
  return parts.length === 1 ? parts[0] : `Overload(${list(parts, ', ', budget.members)})`;
}

function printParameterList(sig: Signature, budget: Budget): string {
  const tail = sig.paramSpec?.info.name ?? (sig.gradual ? '...' : undefined);
  const params = sig.gradual ? sig.params.filter(isPositional) : sig.params;
  const parts = params.map(param =>
    isPositional(param) ? print(param.type, budget) : printParam(param, budget)
  );
  if (!tail) return `[${parts.join(', ')}]`;
  return parts.length ? `Concatenate[${parts.join(', ')}, ${tail}]` : tail;
}

function printParam(
  { name, category, type, optional, unpacked }: Parameter,
  budget: Budget
): string {
  const stars = category === 'variadic' ? '*' : category === 'keywords' ? '**' : '';
  const text = (unpacked ? '*' : '') + print(type, budget);
  return (name ? `${stars}${name}: ${text}` : stars + text) + (optional ? ' = ...' : '');
}

function printDef(name: string, sig: Signature, budget: Budget): string {
  const parts = spellParameters(sig, param => printParam(param, budget));
  return `def ${name}(${list(parts, ', ', budget.members * 2)}) -> ${print(sig.returns, budget)}`;
}

function printBareParam({ name, category, optional }: Parameter): string {
  if (category === 'variadic' || category === 'keywords')
    return `${category === 'variadic' ? '*' : '**'}${name}`;
  return optional ? `${name}=...` : name;
}

function spellParameters(sig: Signature, spell: (param: Parameter) => string): string[] {
  const parts: string[] = [];
  sig.params.forEach((param, i) => {
    const previous = sig.params[i - 1]?.category;
    if (param.category === 'keyword' && previous !== 'keyword' && previous !== 'variadic')
      parts.push('*');
    parts.push(spell(param));
    if (
      param.category === 'positional' &&
      param.name &&
      sig.params[i + 1]?.category !== 'positional'
    )
      parts.push('/');
  });
  if (sig.paramSpec) parts.push(`**${sig.paramSpec.info.name}`);
  return parts;
}
