/** Function bodies: checking one, and inferring the result of one that declares none. */
import { MAX_CONSTRAINT_CHOICES } from '../base/limits';
import { bindFunction } from '../binding/binder';
import { Clue } from '../binding/clues';
import { enclosingClass } from '../binding/scope';
import { hasTrivialBody, isGenerator } from '../binding/traversal';
import { codeOfFunction } from '../declarations/code';
import { isMarked, isOverload } from '../declarations/functions';
import type { Definition, FunctionDeclaration, Scope } from '../declarations/home';
import { declaredSignature } from '../declarations/signatures';
import { classAround } from '../declarations/typeContext';
import { oneOf } from '../models/contents';
import { isAssignable } from '../relations/assignability';
import { join } from '../relations/join';
import { ANY, boolType, known, NONE, UNKNOWN, withoutFacts } from '../types/create';
import { hasFacts, joinAlike } from '../types/facts';
import { typeKey } from '../types/key';
import type { Substitution, Type } from '../types/model';
import { quote } from '../types/print';
import { isClass } from '../types/queries';
import { widen } from '../types/transform';
import { asGuess } from '../types/unions';
import { reportUnlessAllowed } from './accusing';
import { isGuard } from './calls/callExpression';
import { choicesFor, underChoice } from './constraints';
import { generatorParts } from './expressions/generators';
import { setBinding } from './flow/bind';
import {
  allowWork,
  newFlow,
  newRun,
  report,
  type DeferredBody,
  type Flow,
  type FlowParts,
  type Run
} from './flow/flow';
import { atAnyTime, describe } from './flow/objects';
import { FlowState, plainBinding, type Binding } from './flow/state';
import { settledResult } from './results';
import { typeParameterBinding } from './statements/definitions';

type Surroundings = Pick<FlowParts, 'run' | 'walks' | 'globals' | 'outer'>;

/** Runs a body from its parameters to its end. */
function runBody(
  declaration: FunctionDeclaration,
  scope: Scope,
  surroundings: Surroundings,
  choice?: Substitution
): Flow {
  const { node } = declaration;
  const declared = declaredSignature(declaration);
  const locals = declared.locals.map(type => underChoice(type, choice));
  const result = declared.result && underChoice(declared.result, choice);
  const generator = result && isGenerator(node) ? generatorParts(result, node.isAsync) : undefined;
  const returns =
    result && isGenerator(node)
      ? generator?.returns
      : result && isGuard(result)
        ? boolType()
        : result;
  const context = {
    declaration,
    result: returns,
    generator,
    untyped: declared.signature.traits.untyped === true,
    choice,
    returned: [],
    yielded: []
  };
  const { run, walks, globals, outer } = surroundings;
  const flow = newFlow({
    run,
    walks,
    globals,
    outer,
    scope,
    state: new FlowState(),
    function: context
  });
  const passed = flow.globals.passed?.(codeOfFunction(declaration)?.key ?? '') ?? [];
  node.params.forEach(({ name, annotation }, i) => {
    const binding = plainBinding(locals[i], scope.declarationAt.get(name));
    const given = passed.length
      ? asPassed(
          flow,
          locals[i],
          passed.flatMap(call => call.get(name.id) ?? [])
        )
      : undefined;
    if (given)
      return setBinding(flow, name, {
        ...binding,
        type: given,
        assigned: withoutFacts(given),
        annotation: annotation && locals[i]
      });
    setBinding(
      flow,
      name,
      annotation && locals[i] !== UNKNOWN ? { ...binding, annotation: locals[i] } : binding
    );
  });
  allowWork(flow.run, node.end - node.start);
  flow.walks.execute(flow, node.body);
  return flow;
}

/** A parameter as the editor shows it: what its callers give it, if all of that is known. */
function asPassed(flow: Flow, declared: Type, given: readonly Type[]): Type | undefined {
  if (!given.length || given.some(({ kind }) => kind === 'dynamic') || declared.kind === 'variable')
    return undefined;
  const type =
    declared === UNKNOWN ? asGuess(join(given.map(each => widen(withoutFacts(each))))) : declared;
  const value = oneOf(given);
  const facts =
    value.kind === 'instance' && type.kind === 'instance' && value.cls === type.cls
      ? value.facts
      : undefined;
  return [...(facts ?? [])].reduce(
    (soFar, [domain, fact]) => (domain.mutable ? describe(flow, soFar, domain, fact) : soFar),
    type
  );
}

/** Checks a body. The functions that it defines are added to `run.bodies`. */
export function checkBody(body: DeferredBody, run: Run): Scope {
  const { declaration } = body;
  const scope = bindFunction(declaration);
  const passes = (body.variants ?? [body]).flatMap(variant =>
    choicesFor(declaration, variant.flow.function?.choice).map(choice => {
      const pass = newRun(true);
      checkPass(variant, scope, pass, choice);
      return pass;
    })
  );
  const [findings, bodies] = [run.findings.length, run.bodies.length];
  // Hovers and reveals come from this pass, in which the variables stay as they are written.
  checkPass(body, scope, run);
  if (!passes.length) return scope;
  // So do strict mode's remarks: a cast that one choice makes redundant is needed for another.
  const remarks = run.findings.splice(findings).filter(finding => finding.flag);
  const mistakes = passes.flatMap(pass => pass.findings).filter(finding => !finding.flag);
  const byPlace = new Map(
    mistakes.toReversed().map(found => [`${found.start} ${found.code}`, found])
  );
  run.findings.push(...remarks, ...byPlace.values());
  const met = passes.flatMap(pass => pass.bodies);
  for (const nested of run.bodies.splice(bodies)) {
    const variants = met.filter(other => other.declaration === nested.declaration);
    run.bodies.push({ ...nested, variants: variants.slice(0, MAX_CONSTRAINT_CHOICES) });
  }
  return scope;
}

function checkPass(body: DeferredBody, scope: Scope, run: Run, choice?: Substitution): void {
  const { declaration, flow: host } = body;
  const seen = new Map<string, Binding | undefined>();
  const outer = (name: string): Binding | undefined => {
    if (!seen.has(name))
      seen.set(name, timeless(outerBinding(body, name, scope.outerNames.get(name) === 'global')));
    return seen.get(name);
  };
  const flow = runBody(
    declaration,
    scope,
    {
      run,
      walks: host.walks,
      globals: host.globals,
      outer
    },
    choice
  );
  hosts.set(flow, body);
  checkEnd(flow, declaration);
}

function timeless(binding: Binding | undefined): Binding | undefined {
  return binding && !binding.importKey && hasFacts(binding.type)
    ? { ...binding, type: atAnyTime(binding.type) }
    : binding;
}

const hosts = new WeakMap<Flow, DeferredBody>();
const histories = new WeakMap<Flow, Map<string, { at: number; binding: Binding }[]>>();

/** The bindings that a finished flow made of a name, with their places in its history. */
export function historyOf(flow: Flow, name: string): { at: number; binding: Binding }[] {
  let byName = histories.get(flow);
  if (!byName) {
    histories.set(flow, (byName = new Map()));
    for (const [at, { name: bound, binding }] of flow.history.entries()) {
      if (!byName.has(bound)) byName.set(bound, []);
      byName.get(bound)!.push({ at, binding });
    }
  }
  return byName.get(name) ?? [];
}

/** A body may run at any time after its `def`, so it sees the binding in force then and all later ones. */
function outerBinding(
  { declaration, flow, state, since }: DeferredBody,
  name: string,
  global: boolean
): Binding | undefined {
  for (let owner: Scope['owner'] = declaration; owner && !global; owner = enclosingClass(owner)) {
    const parameter = typeParameterBinding(owner, name);
    if (parameter) return parameter;
  }
  const isTop = flow.scope.kind === 'module';
  if (!isTop && (global || !flow.scope.symbols.has(name)))
    return (
      (global ? undefined : state.bindings.get(name)) ??
      (global ? globalFrom(flow, name) : flow.outer(name, -1))
    );
  // In its own methods, a class's name never means the class that it replaces.
  const replaced = outermostClass(declaration)?.name.id === name;
  const atDefinition = replaced
    ? undefined
    : (state.bindings.get(name) ?? (isTop ? flow.outer(name, -1) : undefined));
  const later = [
    ...historyOf(flow, name)
      .filter(({ at }) => at >= since)
      .map(({ binding }) => binding),
    ...(isTop ? flow.globals.after(name) : [])
  ];
  const all = [...(atDefinition && !atDefinition.deleted ? [atDefinition] : []), ...later];
  const [first] = all;
  if (!first) return undefined;
  const builtin = isTop && first !== atDefinition ? flow.home.builtin(name) : undefined;
  if (builtin) all.push(plainBinding(flow.home.evaluator.valueOf(builtin)));
  if (
    all.every(
      binding => binding === first || (first.importKey && binding.importKey === first.importKey)
    )
  ) {
    if (first.importKey || (!isTop && !flow.home.hasClue(Clue.assignsOuter(name)))) return first;
  }
  const types = all.map(binding => binding.annotation ?? atAnyTime(binding.type));
  const same = types.every(type => typeKey(withoutFacts(type)) === typeKey(withoutFacts(types[0])));
  const type = same
    ? types.reduce(joinAlike)
    : asGuess(join(types.map(each => widen(withoutFacts(each)))));
  return {
    type,
    assigned: withoutFacts(type),
    declaration: first.declaration,
    annotation: same ? first.annotation : undefined,
    final: first.final
  };
}

function outermostClass(definition: Definition): Definition | undefined {
  const cls = enclosingClass(definition);
  return cls && (outermostClass(cls) ?? cls);
}

/** What `global name` means in a function inside another. */
function globalFrom(flow: Flow, name: string): Binding | undefined {
  const host = hosts.get(flow);
  return host ? outerBinding(host, name, true) : flow.outer(name, -1);
}

function checkEnd(flow: Flow, declaration: FunctionDeclaration): void {
  const { node } = declaration;
  const declared = declaredSignature(declaration).result;
  const { result, generator } = flow.function!;
  if (declared && isGenerator(node) && !generator) {
    const wanted = node.isAsync
      ? '"AsyncGenerator" or "AsyncIterator"'
      : '"Generator", "Iterator" or "Iterable"';
    return report(
      flow,
      node.returns!,
      'misc',
      `A generator's result must be declared as ${wanted}, not ${quote(declared)}`
    );
  }
  if (!result || flow.state.reach !== 'live' || result.kind === 'dynamic' || result.kind === 'none')
    return;
  if (hasTrivialBody(node)) {
    const excused =
      isOverload(declaration) ||
      isMarked(declaration, 'abc.abstractmethod') ||
      (enclosingClass(declaration) && classAround(flow.scope)?.definition.isProtocol);
    if (excused || flow.home.isStub || isAssignable(NONE, result)) return;
    return reportUnlessAllowed(flow, 'sketched-body', () =>
      report(
        flow,
        node.name,
        'empty-body',
        `Missing return statement: the body is empty, but ${quote(result)} is declared`
      )
    );
  }
  if (result.kind === 'never')
    report(
      flow,
      node.name,
      'misc',
      'This function is declared never to return, but it can reach its end'
    );
  else if (!isAssignable(NONE, result))
    report(
      flow,
      node.name,
      'return',
      `Missing return statement: some path gives None, not ${quote(result)}`
    );
  else if (!isClass(result, 'builtins.object') && !flow.function!.generator)
    reportUnlessAllowed(flow, 'implicit-none', () =>
      report(flow, node.name, 'return', 'Missing return statement: some path ends without one')
    );
}

/** The result of a function without a declared one. It is a guess, and never accuses by one member alone. */
export function inferResult(
  declaration: FunctionDeclaration,
  scope: Scope,
  surroundings: Surroundings
): Type {
  const { node } = declaration;
  if (hasTrivialBody(node, true)) return UNKNOWN;
  const flow = runBody(declaration, scope, surroundings);
  const { returned, yielded } = flow.function!;
  if (flow.state.reach === 'live') returned.push(NONE);
  const summary = (types: readonly Type[]): Type =>
    types.length ? settledResult(asGuess(join(types.map(widen)))) : UNKNOWN;
  if (isGenerator(node))
    return node.isAsync
      ? known('typing.AsyncGenerator', summary(yielded), ANY)
      : known('typing.Generator', summary(yielded), ANY, ANY);
  const result = summary(returned);
  // A method that returns nothing is often there for subclasses to replace.
  return result.kind === 'none' && enclosingClass(declaration) ? UNKNOWN : result;
}
