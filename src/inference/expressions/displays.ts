/** Lists, sets, dictionaries and tuples that are written out. */
import type { Span } from '../../base/span';
import type { Code } from '../../diagnostics/codes';
import type { Finding } from '../../diagnostics/results';
import { isAssignable } from '../../relations/assignability';
import { join } from '../../relations/join';
import { typedDictOf } from '../../relations/typedDicts';
import type { Dict, Expr, List, SetDisplay, Tuple } from '../../syntax/ast';
import { known, PLACEHOLDER, UNKNOWN, withoutFacts } from '../../types/create';
import { typeKey } from '../../types/key';
import { Holds, type TupleShape, type Type } from '../../types/model';
import { quote } from '../../types/print';
import { argumentOf, instanceBehind, stringValue } from '../../types/queries';
import { asAncestor, tupleShapeOf, widen, withoutLiteral } from '../../types/transform';
import { concatShapes, singleShape, tupleOfShape, withLength } from '../../types/tuples';
import { asDeclared, membersOf, unionOf } from '../../types/unions';
import { accuses } from '../accusing';
import { infer, inferSilently, inferValue, report, speculate, type Flow } from '../flow/flow';
import { releaseParts } from '../flow/objects';
import { itemFor, typedDictFindings } from '../mismatch';
import { keyed, listed } from '../values/holding';
import { asksModels } from '../values/hooks';
import { elementContexts } from './contexts';
import { iterate } from './iteration';

/** Infers a display's parts: for each type argument of its class, the types that go there. */
export type InferParts = (context: readonly Type[] | undefined) => readonly (readonly Type[])[];

/**
 * With an expected type that all parts fit, the display has that type. With one that some part
 * does not fit, its mixed parts count as declared, so that the caller finds the mismatch.
 */
export function inferCollection(
  flow: Flow,
  className: string,
  expected: Type | undefined,
  inferParts: InferParts
): Type {
  const contexts = elementContexts(className, expected);
  const fits = (parts: ReturnType<InferParts>, context: readonly Type[]): boolean =>
    parts.every((types, i) => types.every(type => isAssignable(type, context[i])));
  const context =
    contexts.length > 1
      ? (contexts.find(
          candidate => speculate(flow, () => fits(inferParts(candidate), candidate)).value
        ) ?? contexts[0])
      : contexts[0];
  const parts = inferParts(context);
  const fitting = context && fits(parts, context);
  const args = parts.map((types, i) => {
    if (
      fitting &&
      context[i].kind !== 'dynamic' &&
      !(context[i].holds & Holds.Dynamic && types.length)
    )
      return context[i];
    if (fitting && context[i].kind === 'dynamic' && context[i].reason === 'explicit')
      return context[i];
    if (context && !fitting)
      return types.every(type => isAssignable(type, context[i]))
        ? context[i]
        : asDeclared(unionOf(distinct(types)));
    const own = types.length ? join(distinct(types)) : PLACEHOLDER;
    return fitting &&
      !isAssignable(
        known(className, ...parts.map(() => own)),
        known(className, ...parts.map(() => context[i]))
      )
      ? context[i]
      : own;
  });
  return known(className, ...args);
}

function distinct(types: readonly Type[]): Type[] {
  const seen = new Map<string, Type>();
  for (const type of types) {
    // A constant stands for its class here: no list is meant to hold only one value.
    const wide =
      type.kind === 'instance' && type.literal !== undefined ? withoutLiteral(type) : widen(type);
    seen.set(typeKey(wide), wide);
  }
  return [...seen.values()];
}

/** One item of a display: its type, and its value, which for a starred item is the whole iterable. */
export function inferItem(
  flow: Flow,
  item: Expr,
  expected: Type | undefined
): { type: Type; value: Type } {
  const value =
    item.kind === 'Starred' ? inferValue(flow, item.value) : inferValue(flow, item, expected);
  const plain = withoutFacts(value);
  return { type: item.kind === 'Starred' ? iterate(flow, plain, item.value) : plain, value };
}

export function inferSequence(
  flow: Flow,
  node: List | SetDisplay,
  expected: Type | undefined
): Type {
  const className = node.kind === 'List' ? 'builtins.list' : 'builtins.set';
  let values: Type[] = [];
  const type = inferCollection(flow, className, expected, context => {
    const items = node.items.map(item => inferItem(flow, item, context?.[0]));
    values = items.map(({ value }) => value);
    return [
      items.map((item, i) =>
        node.kind === 'Set' ? asKey(flow, node.items[i], item.type) : item.type
      )
    ];
  });
  if (node.kind === 'List' && asksModels(flow)) return listed(flow, node, type, values);
  for (const value of values) releaseParts(flow, value);
  return type;
}

export function inferDict(flow: Flow, node: Dict, expected: Type | undefined): Type {
  const dicts = expected ? membersOf(expected).filter(typedDictOf) : [];
  const tried = (dict: Type): Finding[] =>
    speculate(flow, () => typedDictFindings(flow, node, dict)).value;
  let dict: Type | undefined;
  let excused: Finding[] = [];
  for (const candidate of dicts) {
    const findings = tried(candidate);
    if (findings.length && (dict || accuses(findings))) continue;
    [dict, excused] = [candidate, findings];
    if (!findings.length) break;
  }
  if (dict) {
    flow.run.findings.push(...excused);
    for (const { key, value } of node.entries) {
      const name = key && stringValue(infer(flow, key));
      infer(flow, value, name === undefined ? undefined : itemFor(typedDictOf(dict)!, name)?.type);
    }
    return dict;
  }
  let values: (readonly [Type | undefined, Type])[] = [];
  const type = inferCollection(flow, 'builtins.dict', expected, context => {
    values = node.entries.map(({ key, value }) => [
      key && inferValue(flow, key, context?.[0]),
      inferValue(flow, value, key && context?.[1])
    ]);
    const entries = node.entries.map(({ key, value }, i) => {
      const held = withoutFacts(values[i][1]);
      return key
        ? [asKey(flow, key, withoutFacts(values[i][0]!)), held]
        : unpackMapping(flow, value, held, 'dict-item');
    });
    return [entries.map(([key]) => key), entries.map(([, value]) => value)];
  });
  return asksModels(flow) ? keyed(flow, node, type, values) : type;
}

/** Reports a key or a member of a set that cannot be hashed. */
function asKey(flow: Flow, span: Span, type: Type): Type {
  if (type.kind === 'instance' && /^builtins\.(list|dict|set)$/.test(type.cls.fullName))
    report(flow, span, 'misc', `${quote(type)} is not hashable, so it cannot be a key or in a set`);
  return type;
}

/** As `mappingParts`, and reports a built-in value that `**` cannot unpack. */
export function unpackMapping(flow: Flow, span: Span, type: Type, code: Code): [Type, Type] {
  if (
    type.kind === 'instance' &&
    /^builtins\.(list|tuple|set|str|int|float)$/.test(type.cls.fullName)
  )
    report(flow, span, code, `The value after ** must be a mapping, not ${quote(type)}`);
  return mappingParts(type);
}

/** The key and value types of what `**` unpacks. */
export function mappingParts(type: Type): [Type, Type] {
  const mappings = membersOf(type).map(member => {
    const own = instanceBehind(member);
    return own && !typedDictOf(own) ? asAncestor(own, 'typing.Mapping') : undefined;
  });
  const part = (index: number): Type =>
    mappings.length
      ? join(mappings.map(mapping => (mapping ? argumentOf(mapping, index) : UNKNOWN)))
      : UNKNOWN;
  return [part(0), part(1)];
}

export function inferTuple(flow: Flow, node: Tuple, expected: Type | undefined): Type {
  const { items } = node;
  const starred = items.some(item => item.kind === 'Starred');
  const contexts = expected && !starred ? itemContexts(expected, items.length) : [];
  const context =
    contexts.length > 1
      ? contexts.find(types =>
          items.every((item, i) => isAssignable(inferSilently(flow, item, types[i]), types[i]))
        )
      : contexts[0];
  const shapes = items.map((item, i): TupleShape => {
    if (item.kind !== 'Starred')
      return singleShape((starred ? infer : inferValue)(flow, item, context?.[i]));
    const type = infer(flow, item.value);
    return (
      tupleShapeOf(type) ?? {
        prefix: [],
        variadic: widen(iterate(flow, type, item.value)),
        suffix: []
      }
    );
  });
  return tupleOfShape(concatShapes(shapes));
}

function itemContexts(expected: Type, length: number): Type[][] {
  return membersOf(expected).flatMap(member => {
    const shape = member.kind === 'instance' ? member.tuple : undefined;
    if (shape) return [withLength(shape, length)].filter(types => types !== undefined);
    return elementContexts('builtins.tuple', member).map(([element]) =>
      Array.from({ length }, () => element)
    );
  });
}
