/** Lets the models have a say in a call, and settles what the call does to its operands. */
import { CONVERTING_METHODS } from '../../libraries/conventions';
import type { Argument, CallUse, Model } from '../../models/model';
import type { Value } from '../../models/value';
import type { Call } from '../../syntax/ast';
import { UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { release, releaseParts } from '../flow/objects';
import { bindingOf } from '../flow/references';
import { asksModels } from './hooks';
import { BaseUse, firstAnswer, modelsOf, valueOf } from './use';

/** A call's operands, with their facts. */
export interface Operands {
  readonly callee: Type;
  /** What stands before the dot of the callee. */
  readonly holder: Type | undefined;
  /** One for each argument as it is written. */
  readonly given: readonly Type[];
}

function declaredName(callee: Type): string {
  const [first] = membersOf(callee);
  if (first?.kind === 'function')
    return first.signatures[0].facts.evidence === 'user' ? '' : first.fullName;
  const cls = first?.kind === 'class' ? instanceBehind(first.of)?.cls : undefined;
  return cls && cls.evidence !== 'user' ? cls.fullName : '';
}

function isUsers(callee: Type): boolean {
  if (callee.kind === 'function') return callee.signatures[0].facts.evidence === 'user';
  return instanceBehind(callee.kind === 'class' ? callee.of : callee)?.cls.evidence === 'user';
}

/** The name under which a library's function or class was imported. */
function importedPath(flow: Flow, { func }: Call, holder: Type | undefined): string | undefined {
  if (func.kind === 'Attribute')
    return holder?.kind === 'module' && holder.module.evidence !== 'user'
      ? `${holder.module.name}.${func.attr.id}`
      : undefined;
  const declaration =
    func.kind === 'Name' ? bindingOf(flow, func.id, func.start)?.declaration : undefined;
  if (declaration?.kind !== 'from-import' || declaration.statement.kind !== 'ImportFrom')
    return undefined;
  const { level, path } = declaration.statement;
  const name = path.map(({ id }) => id).join('.');
  const module = level ? 'unknown' : flow.home.importer.find(name);
  return typeof module !== 'string' && module.evidence !== 'user'
    ? `${name}.${declaration.node.name.id}`
    : undefined;
}

class ModelCall extends BaseUse implements CallUse {
  readonly callee: Value;
  readonly name: string;
  readonly path: string;
  readonly receiver: Value | undefined;
  readonly args: Argument[] = [];
  readonly positional: Value[];
  open = false;
  /** Starred arguments whose contents are not known. */
  readonly unspread: Value[] = [];

  constructor(flow: Flow, node: Call, { callee, holder, given }: Operands, type: Type) {
    super(flow, node, type);
    const { func } = node;
    const imported = importedPath(flow, node, holder);
    const isObject = !imported && callee.kind === 'instance';
    this.callee = valueOf(flow, callee, func);
    this.path = imported ?? declaredName(callee);
    this.name = isObject
      ? '__call__'
      : func.kind === 'Attribute'
        ? func.attr.id
        : this.path.slice(this.path.lastIndexOf('.') + 1);
    const isMethod = holder && holder.kind !== 'module' && func.kind === 'Attribute';
    this.receiver = isObject
      ? this.callee
      : isMethod
        ? valueOf(flow, holder, func.value)
        : undefined;
    node.args.forEach(({ keyword, star, value }, i) =>
      this.add(keyword, star, valueOf(flow, given[i], value))
    );
    this.positional = this.args.filter(({ keyword }) => !keyword).map(({ value }) => value);
  }

  private add(keyword: Argument['keyword'], star: string, value: Value): void {
    const entries = star === '**' ? value.entries : undefined;
    const spread = !star
      ? [{ keyword, value }]
      : star === '*'
        ? value.items?.map(item => ({ keyword, value: item }))
        : entries?.every(([key]) => key.text !== undefined)
          ? entries.map(([{ span, text }, item]) => ({
              keyword: { start: span.start, end: span.end, id: text! },
              value: item
            }))
          : undefined;
    // After a `*` of unknown length, no position is known.
    if (spread && (spread[0]?.keyword || !this.open)) this.args.push(...spread);
    else this.unspread.push(value);
    this.open ||= !spread;
  }

  argument(name: string, position = -1): Value | undefined {
    return (
      this.args.find(({ keyword }) => keyword?.id === name)?.value ?? this.positional[position]
    );
  }

  call(_callee: Value, args: readonly Argument[]): Type {
    for (const { value } of args) this.release(value);
    return UNKNOWN;
  }
}

/** `type` is what the callee's own types give. A call that `failed` has been reported. */
export function modelledCall(
  flow: Flow,
  node: Call,
  operands: Operands,
  type: Type,
  failed: boolean
): Type {
  const plain = withoutFacts(type);
  if (!asksModels(flow)) return plain;
  const { callee, given } = operands;
  const call = new ModelCall(flow, node, operands, plain);
  const converter =
    callee.kind === 'dynamic' && call.receiver ? CONVERTING_METHODS.get(call.name) : undefined;
  const models = modelsOf([call.receiver?.type, callee], call.path || converter);
  const result = failed
    ? undefined
    : (firstAnswer(
        modelsOf(given).filter(model => !models.includes(model)),
        model => model.passed?.(call)
      ) ?? firstAnswer(models, model => model.call?.(call)));
  // A library does not speak for the user's method of a subclass.
  const isOwn = membersOf(callee).some(isUsers);
  settleOperands(flow, call, isOwn ? [] : models, result ?? plain);
  return result ?? plain;
}

function settleOperands(flow: Flow, call: ModelCall, models: readonly Model[], result: Type): void {
  const { receiver, args, unspread, changed } = call;
  for (const value of [
    ...(receiver ? [receiver] : []),
    ...args.map(arg => arg.value),
    ...unspread
  ]) {
    if (!hasFacts(value.type) || changed.has(value)) continue;
    const touch = firstAnswer(models, model => model.touches?.(call, value));
    if (touch === 'items' || (!touch && unspread.includes(value)))
      releaseParts(flow, value.type, result);
    else if (touch !== 'nothing') release(flow, value.type, touch && result);
  }
}
