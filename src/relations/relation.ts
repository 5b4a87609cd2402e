import { allowsEverywhere, type Withdrawable } from '../diagnostics/allowances';
import { Holds, type Dynamic, type Type, type TypeVariable } from '../types/model';
import { defaultFor, replaceVariables, unknownFor, variablesIn, widen } from '../types/transform';

/** The answer to a question of assignability. */
export type Verdict =
  | { readonly kind: 'fits' | 'fits through Any' | 'does not fit' }
  | { readonly kind: 'fits by allowance'; readonly allowance: Withdrawable };

/** Asks for an allowance of last resort, once all else about it applies. */
export type Leniency = (allowance: Withdrawable) => boolean;

/**
 * One question of assignability under way. The rules for protocols, signatures and the rest ask
 * their smaller questions through it, so that none has to import the file that dispatches to them.
 */
export interface Relation {
  /** Collects what the comparison learns about the variables being solved. */
  readonly solver: Solver | undefined;
  /** Whether guessed members of a union must fit too. */
  readonly exact: boolean;
  /** Set when something fitted only because a part of the source is unknown. */
  guessed: boolean;
  /** Set when something fitted only by an allowance that is offered to every comparison. */
  allowance: Withdrawable | undefined;
  /** Present in a second try. */
  readonly leniency: Leniency | undefined;
  fits(source: Type, target: Type): boolean;
  /** A separate question, with its own variables to solve. */
  apart(solver?: Solver): Relation;
}

/** Whether each type fits the other, as an invariant position requires. */
export function fitsBothWays(relation: Relation, source: Type, target: Type): boolean {
  if (source === target) return true;
  if (!relation.fits(source, target)) return false;
  // An unknown part of the target is not a guess about the source.
  const { guessed } = relation;
  const fits = relation.fits(target, source);
  relation.guessed = guessed;
  return fits;
}

/** Runs a comparison, and forgets what it learnt if it fails. */
export function attempt(relation: Relation, compare: () => boolean): boolean {
  const saved = relation.solver?.save();
  const { guessed, allowance } = relation;
  if (compare()) return true;
  if (saved) relation.solver!.restore(saved);
  relation.guessed = guessed;
  relation.allowance = allowance;
  return false;
}

/** Lets a comparison succeed by an allowance, and notes that it did. */
export function allow(relation: Relation, allowance: Withdrawable): boolean {
  if (!allowsEverywhere(allowance)) return false;
  relation.allowance = allowance;
  return true;
}

interface Bounds {
  readonly lower?: Type;
  readonly upper?: Type;
  /** Where `lower` joins several values: each of them, since each must fit any upper bound. */
  readonly joined?: readonly Type[];
}

const UNBOUNDED: Bounds = {};

export class Solver {
  private bounds: Bounds[];
  /** Variables of a generic argument whose signature a `ParamSpec` captured. */
  readonly captured: TypeVariable[] = [];
  /** The last variable whose declared bound or constraints refused a type, for the message. */
  refused: { variable: TypeVariable; type: Type } | undefined;

  constructor(readonly variables: readonly TypeVariable[]) {
    this.bounds = variables.map(() => UNBOUNDED);
  }

  private indexOf(variable: TypeVariable): number {
    const { variables } = this;
    for (let i = 0; i < variables.length; i++) if (variables[i].id === variable.id) return i;
    return -1;
  }

  solves(type: Type | undefined): type is TypeVariable & { readonly solvable: true } {
    return type?.kind === 'variable' && !type.component && this.indexOf(type) >= 0;
  }

  mentions(type: Type): boolean {
    if (!(type.holds & Holds.Variable)) return false;
    return [...variablesIn([type]).values()].some(variable => this.indexOf(variable) >= 0);
  }

  save(): Bounds[] {
    return this.bounds;
  }

  restore(saved: Bounds[]): void {
    this.bounds = saved;
  }

  boundsOf(variable: TypeVariable): Bounds {
    return this.bounds[this.indexOf(variable)] ?? UNBOUNDED;
  }

  set(variable: TypeVariable, bounds: Bounds): true {
    this.bounds = this.bounds.slice();
    this.bounds[this.indexOf(variable)] = bounds;
    return true;
  }

  /** An unknown value says that the variables of its target are unknown too. */
  fillUnknown(target: Type, dynamic: Dynamic): void {
    if (dynamic.reason === 'placeholder' || !(target.holds & Holds.Variable)) return;
    for (const variable of variablesIn([target]).values()) {
      if (!this.solves(variable) || this.boundsOf(variable).lower) continue;
      this.set(variable, { ...this.boundsOf(variable), lower: unknownFor(variable, dynamic) });
    }
  }

  /** The best value so far. A literal widens unless a bound needs it. */
  valueOf(variable: TypeVariable, relation: Relation): Type | undefined {
    const { lower, upper } = this.boundsOf(variable);
    if (!lower) return upper;
    if (upper && lower.holds & Holds.Placeholder) return upper;
    if (!(lower.holds & Holds.FreshLiteral)) return lower;
    const wide = widen(lower);
    const plain = relation.apart();
    const allowed = [upper, variable.info.bound].every(limit => !limit || plain.fits(wide, limit));
    return allowed ? wide : lower;
  }

  /** Replaces the variables by their values, and those without one by what `unsolved` gives. */
  apply(
    type: Type,
    relation: Relation,
    unsolved?: (variable: TypeVariable) => Type | undefined
  ): Type {
    const resolve = (variable: TypeVariable): Type | undefined => {
      if (this.indexOf(variable) < 0) return undefined;
      const value = this.valueOf(variable, relation);
      if (value && this.mentions(value)) {
        return replaceVariables(value, inner =>
          this.indexOf(inner) < 0 ? undefined : unknownFor(inner)
        );
      }
      return value ?? unsolved?.(variable) ?? defaultFor(variable, sibling) ?? unknownFor(variable);
    };
    const sibling = (infoId: string): Type | undefined => {
      const variable = this.variables.find(other => other.info.id === infoId);
      return (
        variable && (this.valueOf(variable, relation) ?? defaultFor(variable, () => undefined))
      );
    };
    return replaceVariables(type, resolve);
  }
}
