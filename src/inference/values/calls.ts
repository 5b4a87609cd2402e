/** Lets the models have a say in a call, and settles what the call does to its operands. */
import { CONVERTING_METHODS } from '../../libraries/conventions';
import { modelOf } from '../../libraries/registry';
import type { Argument, CallUse, Model, Times } from '../../models/model';
import type { Value } from '../../models/value';
import type { Call } from '../../syntax/ast';
import { ERROR, UNKNOWN, withoutFacts } from '../../types/create';
import { hasFacts } from '../../types/facts';
import type { Type } from '../../types/model';
import { instanceBehind } from '../../types/queries';
import { membersOf } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { release, releaseParts } from '../flow/objects';
import { bindingOf } from '../flow/references';
import { callFromLibrary } from '../following/callbacks';
import { followsCalls } from '../following/invocation';
import { ownObjectsIn, releaseReach, releaseWithMethods } from '../following/reach';
import { followMethod, followTarget } from '../following/targets';
import { explainCall } from './explanations';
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
  const first = membersOf(callee).at(0);
  if (first?.kind === 'function')
    return first.signatures[0].traits.evidence === 'user' ? '' : first.fullName;
  const cls = first?.kind === 'class' ? instanceBehind(first.of)?.cls : undefined;
  return cls && cls.evidence !== 'user' ? cls.fullName : '';
}

function isUsers(callee: Type): boolean {
  if (callee.kind === 'function') return callee.signatures[0].traits.evidence === 'user';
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
  /** The functions that the model has called. */
  readonly called = new Set<Value>();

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

  call(callee: Value, args: readonly Argument[], times: Times = 'many'): Type {
    this.called.add(callee);
    return callFromLibrary(this.flow, { callee, args, span: callee.span }, times);
  }

  callMethod(object: Value, name: string, args: readonly Argument[]): Type | undefined {
    const result = followMethod(this.flow, object, name, {
      args,
      span: this.span,
      stated: UNKNOWN
    });
    if (result)
      for (const value of [object, ...args.map(arg => arg.value)]) this.changed.add(value);
    return result;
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
  noteEffectOnFiles(flow, node, call);
  const { func } = node;
  const holder =
    call.receiver && call.receiver !== call.callee && func.kind === 'Attribute'
      ? { value: call.receiver, name: func.attr.id }
      : undefined;
  const followed =
    failed || call.open
      ? undefined
      : followTarget(flow, {
          callee: call.callee,
          holder,
          args: call.args,
          span: node,
          stated: plain
        });
  if (followed) return followed;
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
  if (!call.changed.has(call.callee)) releaseReach(flow, callee);
  for (const { value } of call.args)
    if (value.type.kind === 'function' && !call.called.has(value)) releaseReach(flow, value.type);
  if (!call.isRefused) settleOperands(flow, call, isOwn ? [] : models, result ?? plain);
  return result ?? plain;
}

/** Before the models are asked, since one may know better what has been written. */
function noteEffectOnFiles(flow: Flow, { func }: Call, call: ModelCall): void {
  const { disk, callee } = call;
  if (!disk) return;
  let root = func;
  while (root.kind === 'Attribute') root = root.value;
  const kind =
    root.kind === 'Name' ? bindingOf(flow, root.id, root.start)?.declaration?.kind : undefined;
  const isImported = kind === 'import' || kind === 'from-import';
  const isOwn = membersOf(callee.type).some(isUsers);
  if (isOwn && !isImported) return disk.ranFunction();
  // The user's own module, or a package that we do not see, may make any file.
  if (isImported && (isOwn || (!call.path && callee.type.kind === 'dynamic'))) disk.mayHave('made');
  modelOf('builtins').callOnDisk?.(
    call,
    disk,
    func.kind === 'Name' ? call.name || func.id : call.name
  );
}

/** Has the models reword the findings from `first` on, and the one about a callee that is missing. */
export function explainFaults(flow: Flow, node: Call, operands: Operands, first: number): void {
  const { findings } = flow.run;
  const { func } = node;
  const faults =
    operands.callee === ERROR && func.kind === 'Attribute'
      ? findings.filter(({ start, end }) => start === func.attr.start && end === func.attr.end)
      : findings.slice(first).filter(({ allowance, code }) => !allowance && code !== 'deprecated');
  if (faults.length && asksModels(flow))
    explainCall(flow, new ModelCall(flow, node, operands, UNKNOWN), faults);
}

function settleOperands(flow: Flow, call: ModelCall, models: readonly Model[], result: Type): void {
  const { receiver, args, unspread, changed } = call;
  for (const value of [
    ...(receiver ? [receiver] : []),
    ...args.map(arg => arg.value),
    ...unspread
  ]) {
    const own =
      changed.has(value) || !models.length || !followsCalls(flow) ? [] : ownObjectsIn(value);
    if ((!hasFacts(value.type) && !own.length) || changed.has(value)) continue;
    const model = models.find(each => each.touches?.(call, value));
    const touch = model?.touches!(call, value);
    // A library calls the methods of the user's objects, as it does those of a callback.
    if (!touch || (model !== modelOf('builtins') && value !== receiver))
      for (const object of own) releaseWithMethods(flow, object);
    if (touch === 'items' || (!touch && unspread.includes(value)))
      releaseParts(flow, value.type, result);
    else if (touch !== 'nothing') release(flow, value.type, touch && result);
  }
}
