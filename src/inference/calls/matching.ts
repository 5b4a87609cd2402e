/** Which argument goes to which parameter. Types play no part here. */
import { didYouMean, nearName } from '../../base/nearName';
import { findingAt } from '../../declarations/home';
import type { Parameter, Signature } from '../../types/model';
import { isPositional, takesKeyword } from '../../types/queries';
import type { Arg, CallSite, Fault } from './outcome';

export interface Pair {
  readonly arg: Arg;
  readonly param: Parameter;
}

export interface Matching {
  readonly pairs: Pair[];
  /** The arguments for a `ParamSpec`, or for `*args: *Ts`. */
  readonly rest: Arg[];
  readonly faults: Fault[];
  /** A starred argument went to `*args` or `**kwargs`. */
  usesVariadic: boolean;
}

export function matchArguments(
  sig: Signature,
  { args, span }: CallSite,
  callee: () => string
): Matching {
  const matching: Matching = { pairs: [], rest: [], faults: [], usesVariadic: false };
  const { pairs, rest, faults } = matching;
  const { params } = sig;
  const filled = new Set<Parameter>();
  let variadic: Parameter | undefined;
  let keywords: Parameter | undefined;
  let positionals = 0;
  for (const param of params) {
    if (param.category === 'variadic') variadic = param;
    else if (param.category === 'keywords') keywords = param;
    else if (isPositional(param)) positionals++;
  }
  const fill = (arg: Arg, param: Parameter): void => {
    filled.add(param);
    pairs.push({ arg, param });
  };
  const fail = (
    where: Arg['span'],
    message: () => string,
    suggestion?: () => string | undefined
  ): void =>
    void faults.push(() => [
      findingAt(where, 'call-arg', message(), { suggestion: suggestion?.() })
    ]);

  let next = 0;
  let open = false;
  let excess = false;
  for (const arg of args) {
    if (arg.keyword || arg.star === '**') continue;
    const forwarded = sig.paramSpec && arg.type.kind === 'variable' && arg.type.component;
    if (arg.star && !forwarded) {
      // It may hold any number of elements, so it covers what is required and no more is assumed.
      const later = args
        .slice(args.indexOf(arg) + 1)
        .filter(other => !other.keyword && !other.star).length;
      for (; next < positionals - later; next++) {
        const param = params[next];
        if (args.some(other => other.keyword?.id === param.name)) break;
        if (!param.optional) fill(arg, param);
      }
      open = true;
    } else if (next < positionals && !forwarded && !rest.length) {
      fill(arg, params[next++]);
      continue;
    }
    if (sig.paramSpec || variadic?.unpacked) rest.push(arg);
    else if (variadic) {
      pairs.push({ arg, param: variadic });
      matching.usesVariadic ||= arg.star !== '';
    } else if (!open && !excess) {
      excess = true;
      const byKeyword = params.some(param => param.category === 'keyword');
      fail(arg.span, () => `Too many ${byKeyword ? 'positional ' : ''}arguments for ${callee()}`);
    }
  }

  const misspelt: string[] = [];
  for (const arg of args) {
    const { keyword } = arg;
    if (!keyword) continue;
    const param = sig.paramSpec
      ? paramBeforeSpec(sig, keyword.id, args)
      : (params.find(p => p.name === keyword.id && takesKeyword(p)) ??
        params.find(p => p.aliases?.includes(keyword.id)));
    if (param && !filled.has(param)) fill(arg, param);
    else if (param) {
      if (arg.spread !== 'optional')
        faults.push(() => [
          findingAt(
            arg.span,
            'misc',
            `${callee()} gets multiple values for argument "${keyword.id}"`
          )
        ]);
    } else if (sig.paramSpec) rest.push(arg);
    else if (keywords) pairs.push({ arg, param: keywords });
    else if (arg.spread !== 'optional') {
      misspelt.push(keyword.id);
      const near = (): string | undefined =>
        nearName(
          keyword.id,
          params.filter(takesKeyword).map(p => p.name)
        );
      const positionalOnly = params.some(p => p.name === keyword.id);
      const hint = (): string =>
        positionalOnly ? '; it must be given by position' : didYouMean(near());
      fail(
        keyword,
        () => `Unexpected keyword argument "${keyword.id}" for ${callee()}${hint()}`,
        arg.spread ? undefined : near
      );
    }
  }

  for (const arg of args) {
    if (arg.star !== '**') continue;
    if (sig.paramSpec) rest.push(arg);
    else if (keywords) pairs.push({ arg, param: keywords });
    matching.usesVariadic ||= keywords !== undefined;
    if (sig.paramSpec && arg.type.kind === 'variable') continue;
    for (const param of params)
      if (takesKeyword(param) && !param.optional && !filled.has(param)) fill(arg, param);
  }

  const missing = params.filter(
    param => param !== variadic && param !== keywords && !param.optional && !filled.has(param)
  );
  if (missing.length && !excess) {
    faults.push(() => {
      // A misspelt keyword is one mistake, not an unexpected argument and a missing one.
      const explained = misspelt.map(name =>
        missing.some(p => p.name === name)
          ? name
          : nearName(
              name,
              missing.map(p => p.name)
            )
      );
      const unexplained = missing.filter(param => !explained.includes(param.name));
      return unexplained.length
        ? [findingAt(span, 'call-arg', missingMessage(unexplained, callee()))]
        : [];
    });
  }
  return matching;
}

/** With `*args: P.args` in the call, the parameters before it must be given by position. */
function paramBeforeSpec(
  sig: Signature,
  name: string,
  args: readonly Arg[]
): Parameter | undefined {
  const forwards = args.some(
    arg => arg.star === '*' && arg.type.kind === 'variable' && arg.type.component
  );
  return forwards
    ? undefined
    : sig.params.find(param => param.name === name && takesKeyword(param));
}

function missingMessage(missing: readonly Parameter[], callee: string): string {
  if (missing.some(param => !param.name)) return `Too few arguments for ${callee}`;
  const kind = missing.every(param => param.category === 'keyword') ? 'named' : 'positional';
  const names = missing.map(param => `"${param.name}"`).join(', ');
  return `Missing ${kind} argument${missing.length > 1 ? 's' : ''} ${names} in call to ${callee}`;
}
