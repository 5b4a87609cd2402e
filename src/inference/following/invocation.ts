/**
 * Runs the body of the user's function for one call, with that call's arguments and the objects as
 * they are then. The call gets the body's result, its effects, and the first thing that it raises.
 */
import {
  MAX_CALL_DEPTH,
  MAX_FOLLOWED_EXPRESSIONS,
  MAX_PLAIN_CALL_EXPRESSIONS
} from '../../base/limits';
import type { Span } from '../../base/span';
import { bindFunction, bindIsolated, bodyScope } from '../../binding/binder';
import { enclosingClass } from '../../binding/scope';
import { hasTrivialBody, isGenerator } from '../../binding/traversal';
import { codeOf, routeTo, type OwnCode } from '../../declarations/code';
import type { FunctionDeclaration, Scope } from '../../declarations/home';
import { declaredSignature, decoratorNames, receiverOf } from '../../declarations/signatures';
import type { Finding } from '../../diagnostics/results';
import { literalAsFact } from '../../models/constant';
import { oneOf } from '../../models/contents';
import type { Argument } from '../../models/model';
import { Value } from '../../models/value';
import { join } from '../../relations/join';
import type { FunctionDef, Lambda } from '../../syntax/ast';
import { NONE, UNKNOWN, withoutFacts } from '../../types/create';
import { bearersIn } from '../../types/facts';
import { typeKey } from '../../types/key';
import { Holds, type Type } from '../../types/model';
import { widen } from '../../types/transform';
import { asGuess } from '../../types/unions';
import { declaredBinding } from '../flow/declaredBindings';
import {
  allowWork,
  inferValue,
  newFlow,
  newRun,
  type Flow,
  type FlowParts,
  type FollowedCall,
  type RememberedCall
} from '../flow/flow';
import { atAnyTime, carry, current, mergeObjects, release } from '../flow/objects';
import { bindingOf } from '../flow/references';
import { FlowState, type Binding } from '../flow/state';
import { settledResult } from '../results';
import { isUnguarded } from '../values/guards';
import { blameCall, raises } from './failures';
import { holdsLibraryObject } from './interest';
import { asLocal, isConstant, matchParameters, type Given } from './parameters';
import { bindingFor, flowAround, latest } from './reach';

/** Decorators that leave the body to run as it is written. */
const TRANSPARENT = /^(builtins\.(staticmethod|classmethod|property)|typing\.(final|override))$/;

export interface CallRequest {
  readonly code: OwnCode;
  /** The object that the function is bound to. */
  readonly self?: Value;
  readonly args: readonly Argument[];
  /** Where the call is, or where a library is given the function. */
  readonly span: Span;
  /** The lambda is written in the very call that calls it, so it sees all the names there. */
  readonly isInline?: boolean;
}

interface Body {
  readonly node: FunctionDef | Lambda;
  readonly declaration: FunctionDeclaration | undefined;
  /** Where it is defined. */
  readonly scope: Scope;
  readonly outer: (name: string) => Binding | undefined;
}

/** Only a notebook's top level knows the order in which things happen. */
export function followsCalls({ run, parent, invocation, scope, home, state }: Flow): boolean {
  const isInOrder =
    invocation !== undefined || (scope.kind === 'module' && home.cellId !== undefined);
  return isInOrder && run.reportsFacts && !parent && state.reach === 'live';
}

function bodyOf(flow: Flow, { code, isInline }: CallRequest): Body | undefined {
  const declaration = code.declaration && latest(code.declaration, 'text');
  const scope = code.lambda ? code.scope : declaration?.scope;
  const node = code.lambda ?? declaration?.node;
  if (!scope || !node) return undefined;
  const isPlain =
    !declaration ||
    (!declaration.node.isAsync &&
      !isGenerator(declaration.node) &&
      !hasTrivialBody(declaration.node, true) &&
      decoratorNames(declaration).every(name => TRANSPARENT.test(name ?? '')));
  if (!isPlain) return undefined;
  if (isInline) return { node, declaration, scope, outer: name => bindingOf(flow, name, -1) };
  const around = flowAround(flow, scope);
  if (around) return { node, declaration, scope, outer: name => bindingFor(around, name) };
  const isInModule = declaration && scope.home.cellId === undefined && routeTo(declaration);
  return isInModule
    ? { node, declaration, scope, outer: name => declaredBinding(bodyScope(declaration), name, -1) }
    : undefined;
}

function flowFor(
  caller: Flow,
  body: Body,
  parts: Pick<FlowParts, 'run' | 'state' | 'invocation' | 'outer'>
): Flow {
  const { node, declaration, scope } = body;
  const source = node.source ?? '';
  const flow = newFlow({
    scope: declaration ? bindFunction(declaration) : bindIsolated([], scope),
    ...parts,
    // What the notebook does somewhere may excuse a line of a module too.
    home:
      scope.home.cellId !== undefined
        ? scope.home
        : Object.create(scope.home, {
            hasClue: {
              value: (clue: string) => scope.home.hasClue(clue) || caller.home.hasClue(clue)
            }
          }),
    walks: caller.walks,
    globals: {
      ...caller.globals,
      passed: undefined,
      sourceOf: ({ start, end }) => source.slice(start - node.start, end - node.start)
    },
    function: declaration && {
      declaration,
      result: undefined,
      generator: undefined,
      untyped: true,
      choice: undefined,
      returned: [],
      yielded: []
    }
  });
  allowWork(flow.run, node.end - node.start);
  return flow;
}

/** Runs the body, and gives what it returns. */
function runWith(flow: Flow, { node }: Body, parameters: ReadonlyMap<string, Type>): Type[] {
  for (const { name } of node.params) {
    const type = parameters.get(name.id)!;
    flow.state.set(name.id, {
      type,
      assigned: withoutFacts(type),
      declaration: flow.scope.declarationAt.get(name)
    });
  }
  if (node.kind === 'Lambda') return [inferValue(flow, node.body)];
  flow.walks.execute(flow, node.body);
  return flow.state.reach === 'live' ? [...flow.function!.returned, NONE] : flow.function!.returned;
}

function declaredLocals({ declaration, node }: Body): readonly Type[] {
  return declaration ? declaredSignature(declaration).locals : node.params.map(() => UNKNOWN);
}

/** What is wrong with the body whoever calls it. That is said where the body is checked. */
function findingsForAnyCall(caller: Flow, body: Body): readonly Finding[] {
  const outer = (name: string): Binding | undefined => {
    const binding = body.outer(name);
    return binding && !binding.importKey ? { ...binding, type: atAnyTime(binding.type) } : binding;
  };
  const flow = flowFor(caller, body, { run: newRun(true), state: new FlowState(), outer });
  const locals = declaredLocals(body);
  runWith(flow, body, new Map(body.node.params.map(({ name }, i) => [name.id, locals[i]])));
  return flow.run.findings;
}

/** The call's result with its facts. Nothing means that it was not followed, and nothing has been done. */
export function follow(caller: Flow, request: CallRequest): Type | undefined {
  const { code, self, args } = request;
  const { objects, calls } = caller.run;
  const depth = (caller.invocation?.depth ?? 0) + 1;
  if (!followsCalls(caller) || depth > MAX_CALL_DEPTH || isUnderWay(caller, code)) return undefined;
  const remembered = caller.invocation?.remembered ?? new Map<string, RememberedCall>();
  const all = self ? [{ keyword: undefined, value: self }, ...args] : args;
  const key = `${code.key} ${isUnguarded(caller, undefined)} ${all.map(({ keyword, value }) => keyword?.id + typeKey(value.type))}`;
  const names = flowAround(caller, code.lambda ? code.scope : code.declaration.scope)?.state
    .bindings;
  const known = remembered.get(key);
  if (known?.objects === caller.state.objects && known.names === names) return known.result;
  const since = caller.invocation?.since ?? calls.inferred;
  const used = calls.inferred - since;
  const isAffordable =
    calls.spent + used <= MAX_FOLLOWED_EXPRESSIONS &&
    (used <= MAX_PLAIN_CALL_EXPRESSIONS || all.some(({ value }) => holdsLibraryObject(value.type)));
  const body = isAffordable ? bodyOf(caller, request) : undefined;
  if (!body) return undefined;
  const given = matchParameters(caller, body.node.params, all, value => {
    if (isConstant(value)) return inferValue(caller, value);
    return widen(body.scope.home.evaluator.infer(value, body.scope));
  });
  if (!given) return undefined;
  const locals = declaredLocals(body);
  const parameters = new Map(
    body.node.params.map(({ name }, i) => [
      name.id,
      asLocal(caller, given.get(name.id)!.type, locals[i])
    ])
  );

  const start = new FlowState();
  start.objects = caller.state.objects;
  start.guards = caller.state.guards;
  const invocation = {
    caller,
    code: code.key,
    depth,
    since,
    self: self?.type,
    exits: [],
    remembered
  };
  const run = { ...newRun(true), objects, calls, particular: true };
  const flow = flowFor(caller, body, { run, state: start.fork(), invocation, outer: body.outer });
  flow.catching = caller.catching;
  flow.within = caller.within;
  flow.lambdaDepth = caller.lambdaDepth;
  if (caller.raising.length) flow.raising.push([]);
  const { subject } = objects;
  const returned = runWith(flow, body, parameters);
  objects.subject = subject;
  if (depth === 1) calls.spent += calls.inferred - since;
  passOnRaising(caller, flow);
  leave(caller, flow, [flow.state, ...invocation.exits]);
  const result = resultOf(caller, returned);
  const record = { code: code.key, cellId: body.scope.home.cellId, parameters };
  const failed = reportFailure(caller, request, body, run.findings, given, record);
  // A function that is handed in reads names of its own.
  const isRepeatable = !hasIdentity(result) && !all.some(({ value }) => codeOf(value.type));
  if (!failed && isRepeatable && caller.state.objects === start.objects)
    remembered.set(key, { result, objects: start.objects, names });
  return failed ? (release(caller, result), UNKNOWN) : result;
}

function hasIdentity(type: Type): boolean {
  return bearersIn(type).some(({ identities }) => identities);
}

function isUnderWay({ invocation }: Flow, code: OwnCode): boolean {
  return (
    invocation !== undefined &&
    (invocation.code === code.key || isUnderWay(invocation.caller, code))
  );
}

/** The caller goes on with the objects as any way out of the body has left them. */
function leave(caller: Flow, flow: Flow, exits: readonly FlowState[]): void {
  const live = exits.filter(({ reach }) => reach === 'live');
  const states = live.length ? live : exits;
  const merged = states[0].fork();
  mergeObjects(flow, states, merged);
  caller.state.objects = merged.objects;
}

/** A `try` around the call may catch the objects in any state that they had on the way. */
function passOnRaising(caller: Flow, flow: Flow): void {
  for (const { objects } of new Set(flow.raising[0])) {
    const state = caller.state.fork();
    state.objects = objects;
    if (objects !== caller.raising.at(-1)!.at(-1)?.objects) caller.raising.at(-1)!.push(state);
  }
}

function resultOf(caller: Flow, returned: readonly Type[]): Type {
  if (!returned.length) return UNKNOWN;
  const plain = asGuess(join(returned.map(type => widen(withoutFacts(type)))));
  return carry(caller, current(caller, oneOf(returned.map(literalAsFact))), settledResult(plain));
}

function isTyped({ declaration }: Body): boolean {
  if (!declaration) return false;
  const params = declaration.node.params.slice(receiverOf(declaration) ? 1 : 0);
  const { locals } = declaredSignature(declaration);
  return (
    (params.length > 0 && params.every(({ annotation }) => annotation)) ||
    locals.slice(locals.length - params.length).some(({ holds }) => holds & Holds.Variable)
  );
}

function reportFailure(
  caller: Flow,
  request: CallRequest,
  body: Body,
  findings: readonly Finding[],
  given: ReadonlyMap<string, Given>,
  call: FollowedCall
): boolean {
  const { run } = caller;
  // Where annotations speak for every parameter, the body's own check has judged the types.
  const failures = findings.filter(
    finding => raises(finding) && (finding.restsOnFacts || !isTyped(body))
  );
  const said = !failures.length
    ? []
    : request.isInline
      ? run.findings.filter(({ start }) => start >= body.node.start)
      : findingsForAnyCall(caller, body);
  // A body with an error of its own has to be mended first.
  const failure = failures.find(
    ({ end }) => !said.some(other => other.start < end && !other.flag && !other.allowance)
  );
  if (!failure || request.isInline) {
    run.calls.followed.push(call);
    if (failure) run.findings.push({ ...failure, restsOnFacts: true });
    return failures.length > 0;
  }
  const declaration = body.declaration && latest(body.declaration, 'place');
  const owner = declaration?.name.id === '__init__' ? enclosingClass(declaration) : undefined;
  const name = declaration ? `"${(owner ?? declaration).name.id}"` : 'the function';
  const blamed = blameCall({
    name,
    node: body.node,
    home: body.scope.home,
    given,
    failure,
    call,
    span: request.span
  });
  run.calls.followed.push(blamed.call);
  run.findings.push(blamed.finding);
  return true;
}
