/**
 * Where inference lets the models have a say, apart from calls. Each function is given the operands
 * with their facts, and the type that was worked out without them.
 */
import type { Span } from '../../base/span';
import { modelOf } from '../../libraries/registry';
import { itemsIn, type Items } from '../../models/contents';
import type { OperatorUse } from '../../models/model';
import { Value } from '../../models/value';
import type { Attribute, Expr, Subscript } from '../../syntax/ast';
import { ERROR, UNKNOWN } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { current, release, releaseParts } from '../flow/objects';
import { isOwnObject, readOwnAttribute, storeOwnAttribute } from '../following/ownObjects';
import { BaseUse, firstAnswer, modelsOf, valueOf } from './use';

/** A library's own code is only asked for its types. */
export function asksModels({ home }: Flow): boolean {
  return home.evidence === 'user' && !home.isStub;
}

export function modelledAttribute(flow: Flow, node: Attribute, holder: Type, type: Type): Type {
  if (holder.kind === 'module' && type.kind === 'instance' && asksModels(flow)) {
    const { name, evidence } = holder.module;
    const model = evidence === 'user' ? undefined : modelOf(name);
    return model?.variable?.(new BaseUse(flow, node, type), node.attr.id) ?? type;
  }
  if (!asksModels(flow) || holder.kind === 'module' || holder.kind === 'dynamic' || type === ERROR)
    return type;
  const use = Object.assign(new BaseUse(flow, node, type), {
    receiver: valueOf(flow, holder, node.value),
    name: node.attr.id,
    nameSpan: node.attr
  });
  const own = readOwnAttribute(flow, use.receiver, node.attr, type);
  if (own) return own;
  const models = modelsOf([holder]);
  const result = firstAnswer(models, model => model.attribute?.(use)) ?? type;
  // A bound method takes its object along.
  if (
    membersOf(result).some(({ kind }) => kind === 'function') &&
    !models.some(model => model.isHarmless?.(use))
  )
    release(flow, holder);
  return result;
}

export function modelledSubscript(
  flow: Flow,
  node: Subscript,
  holder: Type,
  key: Type,
  type: Type
): Type {
  if (!asksModels(flow) || holder.kind === 'dynamic' || type === ERROR) return type;
  const use = Object.assign(new BaseUse(flow, node, type), {
    receiver: valueOf(flow, holder, node.value),
    key: valueOf(flow, key, node.index)
  });
  const result = firstAnswer(modelsOf([holder]), model => model.subscript?.(use));
  if (!result) (isOwnObject(holder) ? release : releaseParts)(flow, holder);
  return result ?? type;
}

export interface Operand {
  readonly type: Type;
  readonly expr: Expr;
}

export interface Store {
  readonly target: Attribute | Subscript;
  readonly holder: Type;
  readonly key?: Type;
  /** Absent for `del`. */
  readonly stored?: { readonly type: Type; readonly value: Expr | undefined };
}

export function modelledStore(flow: Flow, { target, holder, key, stored }: Store): void {
  if (!asksModels(flow)) return;
  const use = Object.assign(new BaseUse(flow, target, UNKNOWN), {
    receiver: valueOf(flow, holder, target.value),
    key: key && target.kind === 'Subscript' ? valueOf(flow, key, target.index) : undefined,
    name: target.kind === 'Attribute' ? target.attr.id : undefined,
    value:
      stored &&
      new Value(stored.type, stored.value ?? target, each => current(flow, each), stored.value)
  });
  if (modelsOf([holder]).some(model => model.store?.(use)) || storeOwnAttribute(use)) return;
  release(flow, holder);
  if (stored) release(flow, stored.type);
}

export function modelledOperator(
  flow: Flow,
  { op, span, inPlace = false }: { op: OperatorUse['op']; span: Span; inPlace?: boolean },
  left: Operand,
  right: Operand | undefined,
  type: Type
): Type {
  if (!asksModels(flow) || type === ERROR) return type;
  const use = Object.assign(new BaseUse(flow, span, type), {
    op,
    inPlace,
    left: valueOf(flow, left.type, left.expr),
    right: right && valueOf(flow, right.type, right.expr)
  });
  const result = firstAnswer(modelsOf([left.type, right?.type]), model => model.operator?.(use));
  if (result) return result;
  if (inPlace) release(flow, left.type);
  if (!/^[<>=!]=?$|^(is|is not|in|not in)$/.test(op))
    for (const operand of right ? [left, right] : [left])
      if (hasFacts(operand.type))
        (isOwnObject(operand.type) ? release : releaseParts)(flow, operand.type);
  return type;
}

/** What iterating over a value gives. Where that is not known, what it holds goes out of sight. */
export function modelledItems(flow: Flow, type: Type, expr: Expr): Items | undefined {
  if (!asksModels(flow) || !hasFacts(type)) return asksModels(flow) ? itemsIn(type) : undefined;
  const value = valueOf(flow, type, expr);
  const items = new BaseUse(flow, expr, UNKNOWN).itemsOf(value);
  if (!items && !value.isA('builtins.dict'))
    (isOwnObject(type) ? release : releaseParts)(flow, type);
  return items;
}

export function modelledTest(flow: Flow, type: Type, expr: Expr): void {
  if (!asksModels(flow) || !hasFacts(type) || type.kind !== 'instance') return;
  const use = Object.assign(new BaseUse(flow, expr, UNKNOWN), { value: valueOf(flow, type, expr) });
  for (const model of modelsOf([type])) model.tested?.(use);
}
