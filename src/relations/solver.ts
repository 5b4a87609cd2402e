/** Solves type variables from the bounds that comparisons put on them, one bound at a time. */
import { Holds, type Instance, type Type, type TypeVariable } from '../types/model';
import { unknownFor } from '../types/transform';
import { fixedTuple } from '../types/tuples';
import { membersOf, unionOf } from '../types/unions';
import type { Relation } from './relation';

/** Records that `source` must fit `variable`. */
export function addLowerBound(relation: Relation, variable: TypeVariable, source: Type): boolean {
  const solver = relation.solver!;
  if (source.kind === 'variable' && source.id === variable.id) return true;
  const { lower, upper } = solver.boundsOf(variable);
  const plain = relation.apart();
  if (source.kind === 'dynamic') {
    if (source.reason === 'placeholder') return true;
    const limited = variable.info.bound ?? variable.info.constraints.length;
    if (limited) relation.guessed = true;
    if (lower && (variable.info.constraints.length || lower === upper)) return true;
    return solver.set(variable, { lower: unknownFor(variable, source), upper });
  }
  if (upper && !plain.fits(source, upper)) return false;
  if (variable.info.constraints.length) return chooseConstraint(relation, variable, source);
  const { bound } = variable.info;
  if (bound && variable.info.category !== 'self' && !plain.fits(source, bound)) {
    solver.refused = { variable, type: source };
    return false;
  }
  relation.guessed ||= plain.guessed;
  const merged = lower ? mergeLower(plain, variable, lower, source) : source;
  const joined =
    lower && variable.info.user && merged?.kind === 'union'
      ? [...(solver.boundsOf(variable).joined ?? [lower]), source]
      : undefined;
  return merged !== undefined && solver.set(variable, { lower: merged, upper, joined });
}

function mergeLower(
  plain: Relation,
  variable: TypeVariable,
  lower: Type,
  source: Type
): Type | undefined {
  if (lower.kind === 'dynamic') return lower;
  const exact = (from: Type, to: Type): boolean =>
    membersOf(from).every(member => plain.fits(member, to));
  if (lower.holds & Holds.Placeholder && exact(lower, source)) return source;
  if (exact(source, lower)) return lower;
  if (exact(lower, source)) return source;
  if (variable.info.category === 'tuple') return mergeTuples(lower, source);
  return unionOf([lower, source], 'guessed');
}

function mergeTuples(a: Type, b: Type): Instance | undefined {
  const [left, right] = [a, b].map(type => (type.kind === 'instance' ? type.tuple : undefined));
  if (!left || !right || left.variadic || right.variadic) return undefined;
  if (left.prefix.length !== right.prefix.length) return undefined;
  return fixedTuple(left.prefix.map((item, i) => unionOf([item, right.prefix[i]], 'guessed')));
}

/** A constrained variable is exactly one of its constraints, or the caller's own such variable. */
function chooseConstraint(relation: Relation, variable: TypeVariable, source: Type): boolean {
  const solver = relation.solver!;
  const { lower, upper } = solver.boundsOf(variable);
  const plain = relation.apart();
  const { constraints } = variable.info;
  const previous = lower?.kind === 'dynamic' ? undefined : lower;
  if (source.kind === 'variable' && source.info.constraints.length) {
    const covered = source.info.constraints.every(own => constraints.some(c => plain.fits(own, c)));
    if (covered) return solver.set(variable, { lower: source, upper });
  }
  if (previous && plain.fits(source, previous)) return true;
  if (previous?.kind === 'variable') return constraints.some(c => plain.fits(source, c));
  const fitting = constraints.filter(
    c => plain.fits(source, c) && (!previous || plain.fits(previous, c))
  );
  const narrowest = fitting.find(c => fitting.every(other => plain.fits(c, other))) ?? fitting[0];
  if (narrowest) return solver.set(variable, { lower: narrowest, upper });
  solver.refused = { variable, type: previous ? unionOf([previous, source]) : source };
  return false;
}

/** Records that `variable` must fit `target`. */
export function addUpperBound(relation: Relation, variable: TypeVariable, target: Type): boolean {
  const solver = relation.solver!;
  const { lower, upper, joined } = solver.boundsOf(variable);
  if (target.kind === 'dynamic') {
    return lower || upper || target.reason === 'placeholder'
      ? true
      : solver.set(variable, { upper: target });
  }
  const plain = relation.apart();
  if (lower && !(joined ?? [lower]).every(value => plain.fits(value, target))) return false;
  if (!upper || upper.kind === 'dynamic' || plain.fits(target, upper)) {
    const { bound, constraints } = variable.info;
    // What is asked for may be wider than the variable can ever be.
    const narrowed =
      bound && !plain.fits(target, bound) ? narrowedTo(plain, target, bound) : target;
    if (!narrowed) return false;
    if (constraints.length && !lower) {
      const possible = constraints.filter(c => plain.fits(c, target));
      if (target.kind !== 'variable' && possible.length !== 1)
        return possible.length > 0 || constraints.some(c => plain.fits(target, c));
      return solver.set(variable, { upper: possible[0] ?? target });
    }
    return solver.set(variable, { lower, upper: narrowed, joined });
  }
  if (plain.fits(upper, target) || lower) return true;
  const common = narrowedTo(plain, target, upper);
  return common !== undefined && solver.set(variable, { upper: common });
}

/** The part of `target` that is within `limit`, if there is any. */
function narrowedTo(plain: Relation, target: Type, limit: Type): Type | undefined {
  if (plain.fits(limit, target)) return limit;
  const shared = [
    ...membersOf(target).filter(member => plain.fits(member, limit)),
    ...membersOf(limit).filter(member => plain.fits(member, target))
  ];
  if (shared.length) return unionOf(shared);
  const structural = [...membersOf(target), ...membersOf(limit)].some(
    member => member.kind === 'instance' && member.cls.definition.isProtocol
  );
  return structural ? target : undefined;
}
