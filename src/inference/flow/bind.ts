/** Binding a name: the rules for annotated, final and plain names. */
import { MAX_TYPE_DEPTH } from '../../base/limits';
import { acceptingAnything, loosen } from '../../declarations/looseness';
import { variableQualifiers } from '../../declarations/qualifiers';
import { flowTypes } from '../../declarations/values';
import { allows } from '../../diagnostics/allowances';
import { literalAsFact } from '../../models/constant';
import { isAssignable } from '../../relations/assignability';
import type { Expr, Name } from '../../syntax/ast';
import { instance, UNKNOWN, withoutFacts } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { numericRank } from '../../types/queries';
import { depthOf, widen, withoutFreshness, withoutLiteral } from '../../types/transform';
import { asDeclared, asGuess, mapUnion, membersOf, resolveAlias } from '../../types/unions';
import { underChoice } from '../constraints';
import { checkFit } from '../mismatch';
import { inNotebook, report, type Flow } from './flow';
import { carry, release } from './objects';
import { forgetIndexedBy } from './references';
import type { Binding } from './state';

export function setBinding(flow: Flow, name: Name, binding: Binding): void {
  const { scope } = flow;
  flow.state.set(name.id, binding);
  forgetIndexedBy(flow, name.id);
  flow.history.push({ name: name.id, binding });
  flow.raising.at(-1)?.push(flow.state.fork());
  flow.run.observer?.binding?.(name, binding, flow);
  // Declarations that are read later, such as a decorator's or a class attribute's, may use the variable.
  const { declaration } = binding;
  const followed =
    flow.run.reporting &&
    (scope.kind === 'function' || (scope.kind === 'module' && inNotebook(flow)));
  if (
    followed &&
    declaration?.kind === 'variable' &&
    declaration.name === name &&
    scope.symbols.get(name.id)?.length === 1
  ) {
    flowTypes.set(declaration, binding.annotation ?? withoutFacts(binding.type));
  }
}

export type Promised = Pick<Binding, 'annotation' | 'final' | 'declaration'>;

/** The annotation that an assignment to `name` has to keep, if there is one. */
export function promiseOf(flow: Flow, name: Name): Promised | undefined {
  const { scope } = flow;
  const own = flow.state.bindings.get(name.id);
  const binding =
    own ??
    (scope.kind === 'module' || scope.outerNames.has(name.id)
      ? flow.outer(name.id, name.start)
      : undefined);
  if (binding?.annotation || binding?.final) return binding;
  if (scope.kind === 'module' && allows(flow.home, 'redeclaration')) return undefined;
  const declaration = scope.symbols
    .get(name.id)
    ?.find(other => other.kind === 'variable' && other.annotation && other.at < name.start);
  const annotation =
    declaration?.kind === 'variable' ? variableQualifiers(declaration).type : undefined;
  return annotation && { annotation: underChoice(annotation, flow.function?.choice), declaration };
}

/** Binds a name by any kind of assignment. `value` is the expression, where there is just one. */
export function assignName(flow: Flow, name: Name, given: Type, value?: Expr): void {
  const type = withoutFacts(given);
  const promise = promiseOf(flow, name);
  if (promise?.final) return report(flow, name, 'misc', `Cannot assign to final name "${name.id}"`);
  if (!promise?.annotation) {
    const seen = flow.scope.kind === 'module' ? observedFor(flow, name, given) : undefined;
    const bounded = depthOf(type) > MAX_TYPE_DEPTH ? UNKNOWN : type;
    const loose = flow.invocation ? acceptingAnything(bounded) : loosen(bounded, value, flow.home);
    const declaration = flow.scope.declarationAt.get(name);
    return setBinding(flow, name, {
      type: seen ?? heldBy(flow, name, given, loose),
      assigned: seen ? withoutFacts(seen) : loose,
      declaration,
      observed: seen && true
    });
  }
  const { annotation, declaration } = promise;
  const fits = checkAssignment(flow, type, annotation, value ?? name, value);
  setBinding(flow, name, {
    type: fits
      ? heldBy(flow, name, literalAsFact(given), narrowedByAssignment(annotation, type))
      : annotation,
    assigned: annotation,
    annotation,
    declaration
  });
}

/** `type` with the facts of the value. What a class or another scope's name holds is out of sight. */
export function heldBy(flow: Flow, name: Name, value: Type, type: Type): Type {
  const { kind, outerNames } = flow.scope;
  if (kind !== 'class' && !outerNames.has(name.id)) return carry(flow, value, type);
  release(flow, value);
  return type;
}

/** The kernel holds the last value only, so it speaks for the cell's last binding of the name. */
function observedFor(flow: Flow, name: Name, inferred: Type): Type | undefined {
  return flow.scope.symbols.get(name.id)?.at(-1)?.name === name
    ? flow.globals.observed(name.id, inferred)
    : undefined;
}

export function checkAssignment(
  flow: Flow,
  type: Type,
  target: Type,
  span: Expr,
  value: Expr | undefined,
  holder = 'variable'
): boolean {
  return checkFit(
    flow,
    { type, target, span, value },
    'assignment',
    (given, wanted) =>
      `Incompatible types in assignment (expression has type ${given}, ${holder} has type ${wanted})`
  );
}

/** What a declared variable is known to hold after an assignment. A `declaration` narrows only a union. */
export function narrowedByAssignment(annotation: Type, type: Type, declaration = false): Type {
  const declared = resolveAlias(annotation);
  if (declared.kind === 'dynamic' || (declaration && declared.kind !== 'union')) return declared;
  // An unknown value is taken to be a real one, since replacing `None` is what such assignments are for.
  const something = (): Type =>
    asGuess(
      mapUnion(declared, member =>
        member.kind === 'none' && declared.kind === 'union' ? undefined : member
      )
    );
  if (type.kind === 'dynamic') return something();
  const options = membersOf(declared);
  const narrowed = mapUnion(type, member => {
    if (member.kind === 'dynamic') return something();
    const wide = withoutLiteral(member);
    const option =
      options.find(other => sameClass(other, member) && isAssignable(member, other)) ??
      options.find(other => isAssignable(member, other));
    if (!option || option.kind === 'dynamic') return option;
    if (option.kind === 'instance' && option.literal !== undefined) return withoutFreshness(member);
    const keepsDeclared =
      sameClass(option, member) ||
      member.holds & (member.kind === 'instance' ? Holds.Placeholder : Holds.Dynamic) ||
      member.kind === 'function' ||
      (numericRank(option) > 0 && numericRank(member) > 0) ||
      (option.kind === 'instance' && option.cls.name === 'TypeForm');
    if (keepsDeclared) return option;
    return wide.kind === 'instance' && wide.refinement?.accepts
      ? instance(wide.cls, wide.args)
      : widen(wide);
  });
  return narrowed.kind === 'never' && type.kind !== 'never'
    ? declared
    : type.kind === 'union' && (type.guessed || type.members.some(({ kind }) => kind === 'dynamic'))
      ? narrowed
      : asDeclared(narrowed);
}

function sameClass(a: Type, b: Type): boolean {
  return a.kind === 'instance' && b.kind === 'instance' && a.cls === b.cls;
}
