/** `nn.Module`: its call is its `forward`, and its members are those that were set on it. */
import { didYouMean, nearName } from '../../base/nearName';
import type { Span } from '../../base/span';
import { wordSet } from '../../base/words';
import { ATTRIBUTES, ENTRIES, storing, type Entries } from '../../models/contents';
import type { Argument, CallUse, StoreUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import { attributeNames } from '../../relations/attributes';
import { findMember } from '../../relations/members';
import { ERROR, NONE, UNKNOWN } from '../../types/create';
import type { Type } from '../../types/model';
import { layerOptions } from '../shared/arrays/windows';
import { defaultFloat } from './dtypes';
import { LAYER, layerRule, throughLayer } from './layers';
import { checkLossMade, LOSSES, lossOf } from './losses';
import { isDevice } from './rules';

const MODULE = 'torch.nn.modules.module.Module';
/** `Module.__init__` sets it. */
const INITIALISED = '_modules';

export const isModule = (value: Value): boolean => value.isA(MODULE);

/** The attributes of an object whose only class from a library is `Module`. */
function ownAttributes(value: Value): Entries | undefined {
  const { type } = value;
  const isPlain =
    type.kind === 'instance' &&
    type.cls.definition.mro.every(
      ({ cls }) =>
        cls.evidence === 'user' || cls.fullName === MODULE || cls.fullName === 'builtins.object'
    );
  return isPlain && isModule(value) ? value.fact(ATTRIBUTES) : undefined;
}

export function madeModule(call: CallUse): Type | undefined {
  const { name, type, positional } = call;
  if (type.kind !== 'instance' || !type.cls.fullName.startsWith('torch.nn.modules.') || call.open)
    return undefined;
  if (name === 'Sequential' && positional.every(isModule))
    // They are followed from here on, as its parts.
    for (const part of positional)
      if (part.fact(ATTRIBUTES)) call.change(part, ATTRIBUTES, part.fact(ATTRIBUTES));
  if (name === 'Sequential')
    return positional.every(isModule)
      ? call.describe(type, LAYER, { name, options: {}, parts: positional.map(part => part.type) })
      : undefined;
  if (LOSSES.has(name)) {
    checkLossMade(call);
    return call.describe(type, LAYER, {
      name,
      options: {
        reduces:
          !positional.length &&
          call.args.every(({ keyword }) => /weight|smoothing|index/.test(keyword!.id))
      }
    });
  }
  const rule = layerRule(call);
  const dtype = call.argument('dtype') ? undefined : defaultFloat(call).dtype;
  return (
    rule &&
    call.describe(type, LAYER, { name, options: layerOptions(call, rule.parameters), dtype })
  );
}

function checkArity(call: CallUse, { type }: Value, args: readonly Argument[]): boolean {
  const found = type.kind === 'instance' ? findMember(type.cls, 'forward') : undefined;
  const forward = found?.owner.evidence === 'user' ? found.member.type : undefined;
  const params =
    forward?.kind === 'function' && forward.signatures.length === 1
      ? forward.signatures[0].params.slice(1)
      : undefined;
  if (
    !found ||
    !params ||
    params.some(({ category }) => category === 'variadic' || category === 'keywords')
  )
    return true;
  const unknown = args.find(
    ({ keyword }) => keyword && !params.some(({ name }) => name === keyword.id)
  )?.keyword;
  const missing = params
    .slice(args.filter(({ keyword }) => !keyword).length)
    .find(({ name, optional }) => !optional && !args.some(({ keyword }) => keyword?.id === name));
  const problem = unknown
    ? `Unexpected keyword argument "${unknown.id}"`
    : args.length > params.length
      ? 'Too many arguments'
      : missing && `Missing argument "${missing.name}"`;
  if (problem)
    call.report(call.span, {
      code: 'call-arg',
      message: `${problem} for "forward" of "${found.owner.name}"`,
      raises: 'TypeError'
    });
  return !problem;
}

export function callModule(
  call: CallUse,
  module: Value,
  args: readonly Argument[]
): Type | undefined {
  const layer = module.fact(LAYER);
  const input = args.length === 1 ? args[0].value : undefined;
  if (!layer) {
    const isOwnCall =
      module.type.kind === 'instance' &&
      findMember(module.type.cls, '__call__')?.owner.evidence === 'user';
    return isOwnCall || !checkArity(call, module, args)
      ? undefined
      : call.callMethod(module, 'forward', args);
  }
  if (LOSSES.has(layer.name))
    return args === call.args
      ? lossOf(call, layer.name, layer.options.reduces === true)
      : undefined;
  if (!input || !layer.parts) return input && throughLayer(call, layer, input);
  let value: Value | undefined = input;
  for (const part of layer.parts.map(each => module.part(each))) {
    const result: Type | undefined =
      value && callModule(call, part, [{ keyword: undefined, value }]);
    // One of the user's modules may have changed itself.
    if (!result && !part.fact(LAYER)) call.release(part);
    value = result && module.part(result);
  }
  return value?.type;
}

export function lacksMember(module: Value, name: string): boolean {
  const attributes = ownAttributes(module);
  const { type } = module;
  return (
    !!attributes &&
    !attributes.others &&
    !attributes.known.has(name) &&
    !name.startsWith('_') &&
    type.kind === 'instance' &&
    !findMember(type.cls, name)
  );
}

/** Says whether the module may have the member. */
export function checkMember(use: Use, receiver: Value, name: string, span: Span): boolean {
  const { type } = receiver;
  if (type.kind !== 'instance' || !lacksMember(receiver, name)) return true;
  const near = nearName(name, [
    ...ENTRIES.labels!(ownAttributes(receiver)!),
    ...attributeNames(type)
  ]);
  // Inside the class, the mistake may as well be where the member is set.
  const suggestion = use.sourceOf(receiver.span) === 'self' ? undefined : near;
  use.report(span, {
    code: 'attr-defined',
    message: `"${type.cls.name}" has no attribute "${name}"${didYouMean(near)}`,
    raises: 'AttributeError',
    suggestion
  });
  return false;
}

export function checkInitialised(use: StoreUse): false {
  const attributes = ownAttributes(use.receiver);
  if (
    attributes &&
    !attributes.others &&
    !attributes.known.has(INITIALISED) &&
    use.name &&
    use.value &&
    isModule(use.value)
  )
    use.report(use.span, {
      code: 'misc',
      message: 'A module cannot be set before super().__init__() has been called',
      raises: 'AttributeError'
    });
  return false;
}

const LEAVING = wordSet(
  'cpu cuda eval train zero_grad parameters named_parameters state_dict load_state_dict'
);

/** Whether a method leaves the module's layers and their dtypes as they are. */
export function leavesModule({ name, args }: CallUse): boolean {
  return LEAVING.has(name) || (name === 'to' && args.every(({ value }) => isDevice(value)));
}

export function moduleMethod(call: CallUse, receiver: Value): Type | undefined {
  const { name, span } = call;
  const attributes = ownAttributes(receiver);
  if (call.open) return undefined;
  if (name === '__call__' || (name === 'forward' && receiver.fact(LAYER)))
    return callModule(call, receiver, call.args);
  if (attributes && /^(__init__|register_(buffer|parameter|module)|add_module)$/.test(name)) {
    const [key, value] =
      name === '__init__'
        ? [INITIALISED, NONE]
        : [call.argument('name', 0)?.text, call.positional[1]?.type ?? UNKNOWN];
    call.change(receiver, ATTRIBUTES, storing(attributes, [[key, value]]));
    return call.type;
  }
  const start =
    receiver.span.end + call.sourceOf({ start: receiver.span.end, end: span.end }).indexOf(name);
  if (!checkMember(call, receiver, name, { start, end: start + name.length })) return ERROR;
  return /^(cpu|cuda|eval|train|to)$/.test(name) && leavesModule(call) ? receiver.type : undefined;
}
