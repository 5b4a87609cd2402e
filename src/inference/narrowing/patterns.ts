/** The patterns of `match`: what each takes from the subject, what it binds, and what it leaves. */
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { join, rejoin } from '../../relations/join';
import { typedDictOf } from '../../relations/typedDicts';
import type {
  ClassPattern,
  MappingPattern,
  Name,
  Pattern,
  SequencePattern
} from '../../syntax/ast';
import { ERROR, known, NEVER, objectType, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, instanceBehind, isClass, stringValue } from '../../types/queries';
import { asAncestor, tupleShapeOf, widen } from '../../types/transform';
import { fixedTuple, withLength } from '../../types/tuples';
import { alternativesOf, uniteResults } from '../../types/unions';
import { classTests } from '../calls/instanceChecks';
import { mappingParts } from '../expressions/displays';
import { infer, report, type Flow } from '../flow/flow';
import { byClass } from './byClass';
import { byValue, isSingleton } from './byValue';

export interface Matched {
  readonly taken: Type;
  readonly left: Type;
  readonly captures: readonly (readonly [Name, Type])[];
}

export function matchPattern(flow: Flow, pattern: Pattern, subject: Type): Matched {
  switch (pattern.kind) {
    case 'StarPattern':
    case 'CapturePattern': {
      const inner =
        pattern.kind === 'CapturePattern' && pattern.pattern
          ? matchPattern(flow, pattern.pattern, subject)
          : { taken: subject, left: NEVER, captures: [] };
      return pattern.name
        ? { ...inner, captures: [...inner.captures, [pattern.name, inner.taken]] }
        : inner;
    }
    case 'ValuePattern': {
      const value = infer(flow, pattern.value);
      if (value.kind !== 'none' && (value.kind !== 'instance' || value.literal === undefined))
        return { taken: subject, left: subject, captures: [] };
      const identity = pattern.value.kind === 'Constant' || isSingleton(value);
      return {
        taken: byValue(subject, value, true, identity),
        left: byValue(subject, value, false, identity),
        captures: []
      };
    }
    case 'OrPattern': {
      let left = subject;
      const each = pattern.options.map(option => {
        const matched = matchPattern(flow, option, left);
        left = matched.left;
        return matched;
      });
      return {
        taken: rejoin(
          each.map(({ taken }) => taken),
          subject
        ),
        left,
        captures: each.flatMap(({ captures }) => captures)
      };
    }
    case 'ClassPattern':
      return matchClass(flow, pattern, subject);
    default:
      return eachAlternative(subject, member =>
        pattern.kind === 'SequencePattern'
          ? matchSequence(flow, pattern, member)
          : matchMapping(flow, pattern, member)
      );
  }
}

function eachAlternative(subject: Type, match: (member: Type) => Matched): Matched {
  const alternatives = alternativesOf(subject);
  if (!alternatives.length) return { ...match(UNKNOWN), taken: NEVER, left: NEVER };
  const each = alternatives.map(({ type }) => match(type));
  const possible = each.filter(({ taken }) => taken.kind !== 'never');
  return {
    taken: uniteResults(
      alternatives,
      each.map(({ taken }) => taken)
    ),
    left: uniteResults(
      alternatives,
      each.map(({ left }) => left)
    ),
    captures: (possible.length ? possible : each).flatMap(({ captures }) => captures)
  };
}

/** Matches the parts of one member. It is used up only if every part is. */
function matchParts(
  flow: Flow,
  member: Type,
  parts: readonly (readonly [Pattern, Type])[],
  certain: boolean
): Matched & { each: Matched[] } {
  const each = parts.map(([pattern, type]) => matchPattern(flow, pattern, type));
  const possible = each.every(
    ({ taken }, i) => taken.kind !== 'never' || parts[i][1].kind === 'never'
  );
  const whole = certain && each.every(({ left }) => left.kind === 'never');
  return {
    taken: possible ? member : NEVER,
    left: whole ? NEVER : member,
    captures: each.flatMap(({ captures }) => captures),
    each
  };
}

function noMatch(flow: Flow, member: Type, patterns: readonly Pattern[]): Matched {
  return {
    ...matchParts(
      flow,
      member,
      patterns.map(pattern => [pattern, UNKNOWN]),
      false
    ),
    taken: NEVER
  };
}

function matchSequence(flow: Flow, { items }: SequencePattern, member: Type): Matched {
  const star = items.findIndex(item => item.kind === 'StarPattern');
  const shape = tupleShapeOf(member);
  const list = (element: Type): Type => known('builtins.list', widen(element));
  if (shape) {
    const fixed = shape.prefix.length + shape.suffix.length;
    const elements = withLength(
      shape,
      star < 0
        ? items.length
        : Math.max(fixed + (shape.variadic ? 1 : 0), items.length - (shape.variadic ? 0 : 1))
    );
    if (!elements) return noMatch(flow, member, items);
    const end = elements.length - (items.length - star - 1);
    const types =
      star < 0
        ? elements
        : [
            ...elements.slice(0, star),
            list(end > star ? join(elements.slice(star, end)) : UNKNOWN),
            ...elements.slice(end)
          ];
    const matched = matchParts(
      flow,
      member,
      items.map((item, i) => [item, types[i]]),
      !shape.variadic || (star >= 0 && items.length - 1 <= fixed)
    );
    if (star >= 0 || member.kind !== 'instance' || !member.tuple || matched.taken.kind === 'never')
      return matched;
    // When only one element can fail to match, what is left is known by that element.
    const open = matched.each.filter(({ left }) => left.kind !== 'never');
    const left =
      !shape.variadic && open.length === 1
        ? fixedTuple(matched.each.map((part, i) => (part === open[0] ? part.left : types[i])))
        : matched.left;
    return { ...matched, taken: fixedTuple(matched.each.map(({ taken }) => taken)), left };
  }
  const own = instanceBehind(member);
  const sequence =
    own && !/^builtins\.(str|bytes|bytearray)$/.test(own.cls.fullName)
      ? asAncestor(own, 'typing.Sequence')
      : undefined;
  const open = member.kind === 'dynamic' || isOpen(member);
  if (!sequence && !open) return noMatch(flow, member, items);
  const element = sequence
    ? argumentOf(sequence, 0)
    : isClass(member, 'builtins.object')
      ? objectType()
      : UNKNOWN;
  const matched = matchParts(
    flow,
    member,
    items.map((item, i) => [item, i === star ? list(element) : element]),
    !!sequence && star >= 0 && items.length === 1
  );
  return isClass(member, 'builtins.object')
    ? { ...matched, taken: known('typing.Sequence', element) }
    : matched;
}

/** Whether a value of the type may be a sequence or a mapping although its class is neither. */
function isOpen(type: Type): boolean {
  const cls = instanceBehind(type)?.cls;
  return cls
    ? cls.fullName === 'builtins.object' || cls.definition.isProtocol || cls.definition.incomplete
    : type.kind === 'variable';
}

function matchMapping(flow: Flow, { entries, rest }: MappingPattern, member: Type): Matched {
  const dict = typedDictOf(member);
  const own = instanceBehind(member);
  const isMapping = own !== undefined && asAncestor(own, 'typing.Mapping') !== undefined;
  const [keys, values] = mappingParts(member);
  const items = entries.map(({ key }) => dict?.items.get(stringValue(infer(flow, key)) ?? ''));
  const parts = entries.map(({ pattern }, i) => [pattern, items[i]?.type ?? values] as const);
  const matched = matchParts(flow, member, parts, isMapping && items.every(item => item?.required));
  const captures = rest
    ? [...matched.captures, [rest, known('builtins.dict', keys, values)] as const]
    : matched.captures;
  return {
    ...matched,
    captures,
    taken: isMapping || member.kind === 'dynamic' || isOpen(member) ? matched.taken : NEVER
  };
}

/** Classes whose one positional pattern matches the subject itself. */
const SELF_MATCHING =
  /^builtins\.(bool|bytearray|bytes|dict|float|frozenset|int|list|set|str|tuple)$/;

function matchClass(flow: Flow, pattern: ClassPattern, subject: Type): Matched {
  const tests = classTests(infer(flow, pattern.cls));
  const cls = tests.length === 1 ? instanceBehind(tests[0].type) : undefined;
  const order = cls && readAttribute(newRelation(), cls, '__match_args__')?.type;
  const names = order && tupleShapeOf(order)?.prefix.map(stringValue);
  const itself =
    cls && !order && cls.cls.definition.mro.some(base => SELF_MATCHING.test(base.cls.fullName));
  const allowed = itself
    ? 1
    : order && (!names || tupleShapeOf(order)?.variadic)
      ? Infinity
      : (names?.length ?? 0);
  if (cls && !cls.cls.definition.incomplete && pattern.positional.length > allowed) {
    report(
      flow,
      pattern.positional[allowed],
      'misc',
      `Too many positional patterns for class "${cls.cls.name}"`
    );
  }
  const attribute = (member: Type, name: string | undefined, where?: Name): Type => {
    const read = name === undefined ? undefined : readAttribute(newRelation(), member, name);
    if (!read && where)
      report(flow, where, 'misc', `Class ${quote(member)} has no attribute "${name}"`);
    return read?.type ?? (where ? ERROR : UNKNOWN);
  };
  const passed = byClass(subject, tests, true);
  const matched = eachAlternative(passed, member => {
    const positional = pattern.positional.map(
      (inner, i) => [inner, itself ? member : attribute(member, names?.[i])] as const
    );
    const keywords = pattern.keywords.map(
      ({ name, pattern: inner }) => [inner, attribute(member, name.id, name)] as const
    );
    const parts = matchParts(flow, member, [...positional, ...keywords], true);
    return itself && positional.length === 1 && !keywords.length ? parts.each[0] : parts;
  });
  const failed = byClass(subject, tests, false);
  return {
    ...matched,
    left: matched.left.kind === 'never' ? failed : rejoin([failed, matched.left], subject)
  };
}
