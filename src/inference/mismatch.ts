/** Reports a value that does not fit, on the smallest part of it that is wrong. */
import { MAX_ITEM_FINDINGS } from '../base/limits';
import { didYouMean, nearName } from '../base/nearName';
import type { Span } from '../base/span';
import { findingAt } from '../declarations/home';
import type { Code } from '../diagnostics/codes';
import type { Finding } from '../diagnostics/results';
import { isAssignable, judge } from '../relations/assignability';
import { explainMismatch, quotePair } from '../relations/explain';
import type { Verdict } from '../relations/relation';
import { typedDictOf } from '../relations/typedDicts';
import type { Comprehension, Dict, Expr } from '../syntax/ast';
import type { Evidence, Type, TypedDictShape } from '../types/model';
import { quote } from '../types/print';
import { instanceBehind, stringValue } from '../types/queries';
import { membersOf } from '../types/unions';
import { accuses, excusedBy } from './accusing';
import { elementContexts } from './expressions/contexts';
import { inferSilently, type Flow } from './flow/flow';

export interface Mismatch {
  readonly type: Type;
  readonly target: Type;
  readonly span: Span;
  readonly value: Expr | undefined;
}

export type Describe = (given: string, wanted: string) => string;

/** Reports a value that does not fit what the user declared. Gives whether it fits, if only by an allowance. */
export function checkFit(flow: Flow, mismatch: Mismatch, code: Code, describe: Describe): boolean {
  const verdict = judge(mismatch.type, mismatch.target, flow.home, 'user');
  if (flow.run.reporting)
    flow.run.findings.push(...verdictFindings(flow, verdict, mismatch, code, describe));
  return verdict.kind !== 'does not fit';
}

export function verdictFindings(
  flow: Flow,
  verdict: Verdict,
  mismatch: Mismatch,
  code: Code,
  describe: Describe
): Finding[] {
  if (verdict.kind === 'fits by allowance')
    return excusedBy(
      verdict.allowance,
      mismatchFindings(flow, { ...mismatch, value: undefined }, code, describe)
    );
  return verdict.kind === 'does not fit' ? mismatchFindings(flow, mismatch, code, describe) : [];
}

export function mismatchFindings(
  flow: Flow,
  { type, target, span, value }: Mismatch,
  code: Code,
  describe: Describe
): Finding[] {
  const inner = value ? findingsInside(flow, value, target) : [];
  if (accuses(inner)) return inner;
  return [
    findingAt(span, code, describe(...quotePair(type, target)) + explainMismatch(type, target))
  ];
}

function checkPart(
  flow: Flow,
  value: Expr,
  target: Type,
  code: Code,
  describe: Describe,
  declarer: Evidence = 'user'
): Finding[] {
  const type = inferSilently(flow, value, target);
  const verdict = judge(type, target, flow.home, declarer);
  return verdictFindings(flow, verdict, { type, target, span: value, value }, code, describe);
}

function findingsInside(flow: Flow, value: Expr, target: Type): Finding[] {
  const found: Finding[] = [];
  if (value.kind === 'List' || value.kind === 'Set') {
    const contexts = elementContexts(`builtins.${value.kind.toLowerCase()}`, target);
    for (const [i, item] of contexts.length === 1 ? value.items.entries() : []) {
      if (item.kind === 'Starred' || found.length >= MAX_ITEM_FINDINGS) continue;
      const code = value.kind === 'List' ? 'list-item' : 'arg-type';
      found.push(
        ...checkPart(
          flow,
          item,
          contexts[0][0],
          code,
          (given, wanted) =>
            `${value.kind} item ${i} has incompatible type ${given}; expected ${wanted}`
        )
      );
    }
  } else if (value.kind === 'Comprehension') {
    return comprehensionFindings(flow, value, target);
  } else if (value.kind === 'Dict') {
    const dicts = membersOf(target).filter(typedDictOf);
    const contexts = elementContexts('builtins.dict', target);
    if (dicts.length === 1 && !contexts.length) return typedDictFindings(flow, value, dicts[0]);
    for (const [i, entry] of contexts.length === 1 ? value.entries.entries() : []) {
      if (!entry.key || found.length >= MAX_ITEM_FINDINGS) continue;
      for (const [at, part] of [entry.key, entry.value].entries()) {
        const describe: Describe = (given, wanted) =>
          `Dict entry ${i} has a ${at ? 'value' : 'key'} of type ${given}; expected ${wanted}`;
        found.push(...checkPart(flow, part, contexts[0][at], 'dict-item', describe));
      }
    }
  }
  return found;
}

function comprehensionFindings(flow: Flow, value: Comprehension, target: Type): Finding[] {
  const [context, ...others] = elementContexts(
    value.form === 'generator' ? 'typing.Iterator' : `builtins.${value.form}`,
    target
  );
  const type = inferSilently(flow, value, target);
  if (!context || others.length || type.kind !== 'instance') return [];
  return (value.key ? [value.key, value.element] : [value.element]).flatMap((part, i) => {
    if (isAssignable(type.args[i], context[i])) return [];
    const [given, wanted] = quotePair(type.args[i], context[i]);
    return [
      findingAt(
        part,
        'misc',
        `The ${value.form === 'generator' ? 'generator' : 'comprehension'} gives ${given} here; expected ${wanted}`
      )
    ];
  });
}

export function unknownKeyFinding(span: Span, type: Type, key: string, code: Code): Finding {
  const near = nearName(key, typedDictOf(type)!.items.keys());
  return findingAt(span, code, `TypedDict ${quote(type)} has no key "${key}"${didYouMean(near)}`, {
    suggestion: near && JSON.stringify(near)
  });
}

export function itemFor(shape: TypedDictShape, key: string): TypedDictShape['extra'] {
  return shape.items.get(key) ?? (shape.extra?.type.kind === 'never' ? undefined : shape.extra);
}

/** What keeps a dictionary display from being the `TypedDict`. */
export function typedDictFindings(flow: Flow, display: Dict, target: Type): Finding[] {
  const shape = typedDictOf(target)!;
  const missing = new Set([...shape.items].filter(([, item]) => item.required).map(([key]) => key));
  const found: Finding[] = [];
  for (const { key, value } of display.entries) {
    if (!key) {
      const spread = typedDictOf(inferSilently(flow, value));
      if (spread) for (const name of spread.items.keys()) missing.delete(name);
      else missing.clear();
      continue;
    }
    const keyType = inferSilently(flow, key);
    const name = stringValue(keyType);
    const item = name === undefined ? undefined : itemFor(shape, name);
    if (name === undefined) {
      if (keyType.kind !== 'dynamic')
        found.push(
          findingAt(key, 'literal-required', 'The key of a TypedDict must be a string literal')
        );
      missing.clear();
    } else if (item) {
      missing.delete(name);
      found.push(
        ...checkPart(
          flow,
          value,
          item.type,
          'typeddict-item',
          (given, wanted) =>
            `Value of "${name}" has incompatible type ${given}; expected ${wanted}`,
          instanceBehind(target)?.cls.evidence
        )
      );
    } else {
      missing.delete(nearName(name, missing) ?? '');
      found.push(unknownKeyFinding(key, target, name, 'typeddict-unknown-key'));
    }
  }
  const keys = [...missing].map(key => `"${key}"`).join(', ');
  if (keys)
    found.push(
      findingAt(
        display,
        'typeddict-item',
        `Missing key${missing.size > 1 ? 's' : ''} ${keys} for TypedDict ${quote(target)}`
      )
    );
  return found;
}
