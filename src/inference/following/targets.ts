/** Which of the user's code a call runs, and on which object. */
import type { Span } from '../../base/span';
import { Clue } from '../../binding/clues';
import { codeOf, type OwnCode } from '../../declarations/code';
import { dataclassOf } from '../../declarations/dataclasses';
import { declaredSignature, receiverOf } from '../../declarations/signatures';
import { ATTRIBUTES, NO_ENTRIES, storing } from '../../models/contents';
import type { Argument } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import { classObject, withoutFacts } from '../../types/create';
import type { ClassObject, Instance, Type } from '../../types/model';
import type { Flow } from '../flow/flow';
import { current, describe } from '../flow/objects';
import { maySayMore, saysMoreThanItsType } from './interest';
import { follow, followsCalls, type CallRequest } from './invocation';
import { asDeclaredResult, keepsAttributes } from './ownObjects';
import { reachesAny } from './reach';

export interface Target {
  readonly callee: Value;
  /** What stands before the dot, and the name after it. */
  readonly holder?: { readonly value: Value; readonly name: string };
  readonly args: readonly Argument[];
  readonly span: Span;
  /** What the callee's own types make of the call. */
  readonly stated: Type;
}

/** The result of a call of the user's function, method, class or object. Nothing if it is not followed. */
export function followTarget(flow: Flow, target: Target): Type | undefined {
  if (!followsCalls(flow)) return undefined;
  const { callee, holder, args, span, stated } = target;
  const { type } = callee;
  if (type.kind === 'class') return construct(flow, type, target);
  if (type.kind === 'instance') return followMethod(flow, callee, '__call__', target);
  const code = codeOf(type);
  if (!code || type.kind !== 'function') return undefined;
  const isBound = type.binds === 'none';
  const self = isBound && holder ? boundObject(code, holder.value, holder.name) : undefined;
  if (isBound && !self) return undefined;
  const isInline =
    !!code.lambda && code.lambda.start === callee.span.start && code.scope === flow.scope;
  return followCode(flow, { code, self, args, span, isInline }, stated);
}

function followCode(flow: Flow, request: CallRequest, stated: Type): Type | undefined {
  const result = isWorthFollowing(flow, request) ? follow(flow, request) : undefined;
  return result && asDeclaredResult(flow, request.code, result, stated);
}

/** Annotations say all there is to say of a call, unless facts go in or may come out. */
function isWorthFollowing(flow: Flow, { code, self, args }: CallRequest): boolean {
  if (!code.declaration) return true;
  const { node } = code.declaration;
  const { result } = declaredSignature(code.declaration);
  const params = node.params.slice(receiverOf(code.declaration) ? 1 : 0);
  if ((!result && node.name.id !== '__init__') || params.some(({ annotation }) => !annotation))
    return true;
  const values = [...(self ? [self] : []), ...args.map(({ value }) => value)];
  return (
    values.some(({ type }) => saysMoreThanItsType(type)) ||
    (!!result && maySayMore(result)) ||
    reachesAny(flow, code, saysMoreThanItsType)
  );
}

/** The object or class that the method gets first, unless a subclass may have replaced the method. */
function boundObject({ declaration }: OwnCode, holder: Value, name: string): Value | undefined {
  const { type } = holder;
  const object = type.kind === 'class' && type.form !== 'subclass' ? type.of : type;
  if (
    !declaration ||
    object.kind !== 'instance' ||
    findMember(object.cls, name)?.member.variable !== false
  )
    return undefined;
  const isExact =
    type.kind === 'class' ||
    object.identities ||
    !declaration.scope.home.hasClue(Clue.extendsClass(object.cls.name));
  if (!isExact) return undefined;
  return receiverOf(declaration) === 'class' && type.kind !== 'class'
    ? holder.part(classObject(withoutFacts(object), 'bare'))
    : holder;
}

export function followMethod(
  flow: Flow,
  object: Value,
  name: string,
  { args, span, stated }: Pick<Target, 'args' | 'span' | 'stated'>
): Type | undefined {
  const member =
    object.type.kind === 'instance' ? findMember(object.type.cls, name)?.member : undefined;
  const code = member && codeOf(member.type);
  const self = code && boundObject(code, object, name);
  return self && followCode(flow, { code, self, args, span }, stated);
}

function construct(flow: Flow, { of, form }: ClassObject, target: Target): Type | undefined {
  const { callee, args, span, stated } = target;
  if (form === 'subclass' || of.kind !== 'instance' || of.cls.evidence !== 'user') return undefined;
  if (stated.kind !== 'instance' || stated.cls !== of.cls || !keepsAttributes(of.cls))
    return undefined;
  const initialiser = findMember(of.cls, '__init__');
  const code = initialiser && codeOf(initialiser.member.type);
  if (!code)
    return initialiser?.owner.fullName === 'builtins.object'
      ? describe(flow, stated, ATTRIBUTES, NO_ENTRIES)
      : fillFields(flow, stated, target);
  const made = describe(flow, stated, ATTRIBUTES, NO_ENTRIES);
  return follow(flow, { code, self: callee.part(made), args, span }) && current(flow, made);
}

/** A plain dataclass stores each argument as it is. */
function fillFields(flow: Flow, made: Instance, { args }: Target): Type | undefined {
  const { decorators, mro } = made.cls.definition;
  const isPlain =
    decorators.join() === 'dataclasses.dataclass' &&
    mro.length === 2 &&
    !findMember(made.cls, '__post_init__');
  const fields = isPlain ? dataclassOf(made.cls)?.fields : undefined;
  if (!fields?.every(({ role, init, keywordOnly }) => role === 'field' && init && !keywordOnly))
    return undefined;
  const pairs = args.map(
    ({ keyword, value }, i) => [keyword?.id ?? fields[i]?.name, value.type] as const
  );
  return describe(flow, made, ATTRIBUTES, storing(NO_ENTRIES, pairs));
}
