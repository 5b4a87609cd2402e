/** Chooses among overloads, by the steps of the typing specification. */
import { MAX_OVERLOAD_EXPANSIONS, MAX_GUESSES_TRIED } from '../../base/limits';
import { findingAt } from '../../declarations/home';
import { allows } from '../../diagnostics/allowances';
import { type Finding } from '../../diagnostics/results';
import { sharedPart } from '../../relations/join';
import { isSameType } from '../../relations/sameType';
import { typedDictOf } from '../../relations/typedDicts';
import { ERROR, UNKNOWN } from '../../types/create';
import type { FunctionType, Signature, Type } from '../../types/model';
import { quote, quoteSignature } from '../../types/print';
import { isVouchedFor, upperBound } from '../../types/queries';
import { erasedInstance, partsOf, replaceVariables, unknownFor } from '../../types/transform';
import { fixedTuple } from '../../types/tuples';
import {
  accusable,
  alternativesOf,
  asGuess,
  isLibraryNone,
  literalsOf,
  mapUnion,
  uniteResults,
  type Alternative
} from '../../types/unions';
import { excusedAmong } from '../accusing';
import type { Flow } from '../flow/flow';
import { matchArguments } from './matching';
import { calleeName, type Arg, type CallSite, type Fault, type Outcome } from './outcome';
import { callSignature } from './signatureCall';

export function callFunction(flow: Flow, callee: FunctionType, site: CallSite): Outcome {
  const { signatures } = callee;
  if (signatures.length === 1) return callSignature(flow, callee, signatures[0], site);
  const matchings = signatures.map(sig => ({ sig, matching: matchArguments(sig, site, () => '') }));
  const fitting = matchings.filter(({ matching }) => !matching.faults.length);
  const explain =
    (candidates: readonly Signature[]): Fault =>
    () =>
      explainFailure(flow, callee, candidates, site);
  if (fitting.length === 1) {
    const only = callSignature(flow, callee, fitting[0].sig, site);
    return only.faults.length ? { ...only, faults: [explain([fitting[0].sig])] } : only;
  }
  // A starred argument prefers an overload that takes any number of arguments.
  const candidates = fitting
    .toSorted((a, b) => Number(b.matching.usesVariadic) - Number(a.matching.usesVariadic))
    .map(({ sig }) => sig);
  const chooser = { flow, callee, candidates, budget: MAX_OVERLOAD_EXPANSIONS };
  // One overload that takes all of a guess would hide the results that others give for its members.
  const guess = site.args.findIndex(
    ({ type }) => type.kind === 'union' && type.guessed && type.members.length <= MAX_GUESSES_TRIED
  );
  const outcome = candidates.length
    ? ((guess < 0 ? undefined : expand(chooser, site, guess)) ??
      choose(chooser, site) ??
      expand(chooser, site, 0))
    : undefined;
  if (outcome) return outcome;
  if (candidates.length && (!isVouchedFor(candidates[0].traits) || chooser.budget <= 0)) {
    return { result: sharedPart(candidates.map(erasedResult)), faults: [] };
  }
  return { result: ERROR, faults: [explain(candidates)] };
}

/** `candidates` are the overloads that take this number of arguments, by these names. */
function explainFailure(
  flow: Flow,
  callee: FunctionType,
  candidates: readonly Signature[],
  site: CallSite
): Finding[] {
  const [only, ...others] = worthShowing(callee.signatures);
  const plain = others.length ? [] : findingsOf(flow, callee, only, site);
  if (plain.length) return plain;
  const shown = worthShowing(candidates.length ? candidates : callee.signatures);
  return (
    nearMiss(flow, callee, candidates.length ? shown : [], site) ?? [
      noMatch(flow, callee, shown, site)
    ]
  );
}

function findingsOf(flow: Flow, callee: FunctionType, sig: Signature, site: CallSite): Finding[] {
  return callSignature(flow, callee, sig, site).faults.flatMap(fault => fault());
}

interface Chooser {
  readonly flow: Flow;
  readonly callee: FunctionType;
  readonly candidates: readonly Signature[];
  budget: number;
}

function erasedResult(sig: Signature): Type {
  return replaceVariables(sig.returns, variable =>
    sig.typeParams.some(({ id }) => id === variable.id) ? unknownFor(variable) : undefined
  );
}

/** The first overload that fits. If it fits only by a guess, later ones may be the right one too. */
function choose({ flow, callee, candidates }: Chooser, site: CallSite): Outcome | undefined {
  const vague = site.args.some(arg => arg.type.kind === 'dynamic');
  const matches: Outcome[] = [];
  let shared: Type | undefined;
  for (const sig of candidates) {
    const outcome = callSignature(flow, callee, sig, site, true);
    if (outcome.faults.length) continue;
    // With arrays of an unknown kind, a last resort that gives `Any` says nothing against the others.
    if (!shared || vague || sig.returns.kind !== 'dynamic') {
      matches.push(outcome);
      shared = commonResult(
        flow,
        matches.map(({ result }) => result)
      );
    }
    if (!(outcome.guessed || sig.traits.boundByGuess) || shared.kind === 'dynamic') break;
  }
  // One overload that needs no allowance is enough to leave strict mode with nothing to say.
  const plainest = matches.find(({ findings }) => !excusedAmong(findings).length);
  return matches.length > 1
    ? { ...(plainest ?? matches[0]), result: shared!, signature: likeliest(matches) }
    : matches[0];
}

/** The editor shows the first that fits, but a deprecation that may not apply is not reported. */
function likeliest(matches: readonly Outcome[]): Signature | undefined {
  return matches.find(({ signature }) => signature?.traits.deprecated === undefined)?.signature;
}

/** The specification calls differing results unknown; a notebook keeps what they share. */
function commonResult(flow: Flow, results: readonly Type[]): Type {
  if (results.every(result => result === results[0] || isSameType(result, results[0])))
    return results[0];
  return sharesResults(flow) ? sharedPart(results) : UNKNOWN;
}

/** What is inferred in a library serves notebooks too. */
export function sharesResults({ home }: Flow): boolean {
  return home.evidence !== 'user' || allows(home, 'shared-result');
}

/** Tries each part of an argument that is a union, a `bool`, an enum or a tuple of such. */
function expand(chooser: Chooser, site: CallSite, from: number): Outcome | undefined {
  const index = site.args.findIndex((arg, i) => i >= from && casesOf(arg.type));
  if (index < 0) return undefined;
  const parts = casesOf(site.args[index].type)!.map(part =>
    isLibraryNone(part.type) && site.leniency?.('library-none') ? { ...part, guessed: true } : part
  );
  const outcomes: (Outcome | undefined)[] = [];
  for (const { type, guessed } of parts) {
    if (--chooser.budget <= 0) return undefined;
    const arg: Arg = { ...site.args[index], type, expr: undefined };
    const narrowed = { ...site, args: site.args.with(index, arg) };
    const outcome = choose(chooser, narrowed) ?? expand(chooser, narrowed, index);
    if (!outcome && !guessed) return undefined;
    outcomes.push(outcome);
  }
  if (accusable(parts, i => !outcomes[i]).length) return undefined;
  return {
    ...outcomes.find(Boolean)!,
    result: uniteResults(
      parts,
      outcomes.map(outcome => outcome?.result)
    ),
    signature: likeliest(outcomes.filter(outcome => outcome !== undefined))
  };
}

function casesOf(type: Type): Alternative[] | undefined {
  if (type.kind === 'union') return alternativesOf(type);
  if (type.kind === 'variable' && !type.component)
    return upperBound(type).kind === 'union' ? alternativesOf(upperBound(type)) : undefined;
  const items =
    type.kind === 'instance' && type.tuple && !type.tuple.variadic ? type.tuple.prefix : undefined;
  if (!items) return literalsOf(type)?.map(literal => ({ type: literal, guessed: false }));
  const at = items.findIndex(casesOf);
  return at < 0
    ? undefined
    : casesOf(items[at])!.map(part => ({ ...part, type: fixedTuple(items.with(at, part.type)) }));
}

/** Names the overload that came nearest, and what broke it. */
function noMatch(
  flow: Flow,
  callee: FunctionType,
  candidates: readonly Signature[],
  site: CallSite
): Finding {
  const tried = candidates.map(sig => ({
    sig,
    findings: findingsOf(flow, callee, sig, site)
  }));
  const distance = ({ findings }: (typeof tried)[number]): number =>
    findings.length -
    (findings.some(finding => finding.suggestion) ? 0.5 : 0) -
    (findings[0]?.start ?? 0) / (2 * site.span.end + 2);
  const nearest = tried.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  const [cause] = nearest.findings;
  const types = site.args.map(arg => quote(arg.type)).join(', ');
  const summary = `No overload of ${calleeName(callee)} matches${cause ? '' : ` the argument types ${types}`}`;
  const message = `${summary}. ${cause ? `${cause.message}. ` : ''}The nearest is ${quoteSignature(callee.name, nearest.sig)}`;
  return findingAt(cause ?? site.span, 'call-overload', message.replace('?.', '?'), {
    suggestion: cause?.suggestion
  });
}

/** A `LiteralString` overload only repeats the next one, and would confuse a message. */
function worthShowing(signatures: readonly Signature[]): Signature[] {
  return signatures.filter(
    ({ params }, i) =>
      i === signatures.length - 1 || !params.some(param => mentionsLiteralString(param.type))
  );
}

function mentionsLiteralString(type: Type): boolean {
  return (
    (type.kind === 'instance' && type.refinement?.literalString === true) ||
    partsOf(type).some(mentionsLiteralString)
  );
}

/** Where only type arguments or part of a union keep an overload from fitting, it is the one meant, as in mypy. */
function nearMiss(
  flow: Flow,
  callee: FunctionType,
  candidates: readonly Signature[],
  site: CallSite
): Finding[] | undefined {
  const erase = (type: Type): Type =>
    type.kind === 'instance' && type.args.length
      ? erasedInstance(type.cls)
      : type.kind === 'function' || type.kind === 'class'
        ? UNKNOWN
        : type;
  const takesTypedDict = candidates.some(sig => sig.params.some(param => typedDictOf(param.type)));
  const args = site.args.map(arg => ({
    ...arg,
    type:
      takesTypedDict && arg.expr?.kind === 'Dict' ? UNKNOWN : asGuess(mapUnion(arg.type, erase)),
    expr: undefined
  }));
  const meant = candidates.find(
    sig => !callSignature(flow, callee, sig, { ...site, args }).faults.length
  );
  const findings = meant && findingsOf(flow, callee, meant, site);
  return findings?.length ? findings : undefined;
}
