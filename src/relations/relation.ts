import { allowsEverywhere, type Withdrawable } from '../diagnostics/allowances';
import type { Type } from '../types/model';
import type { Solver } from './solver';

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
