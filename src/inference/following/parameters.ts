/** What each parameter of a followed call starts as. */
import { acceptingAnything } from '../../declarations/looseness';
import { ENTRIES, NO_ENTRIES, storing } from '../../models/contents';
import type { Argument } from '../../models/model';
import { Value } from '../../models/value';
import type { Expr, Parameter } from '../../syntax/ast';
import { known, strType, UNKNOWN, withoutFacts } from '../../types/create';
import { Holds, type Type } from '../../types/model';
import { fixedTuple } from '../../types/tuples';
import { asGuess } from '../../types/unions';
import type { Flow } from '../flow/flow';
import { carry, describe } from '../flow/objects';

export interface Given {
  readonly type: Type;
  /** Absent for a default, and for what `*args` and `**kwargs` gather. */
  readonly argument?: Value;
}

/** Nothing where the arguments do not fit the parameters. */
export function matchParameters(
  flow: Flow,
  params: readonly Parameter[],
  args: readonly Argument[],
  defaultOf: (value: Expr) => Type
): Map<string, Given> | undefined {
  const positional = args.filter(({ keyword }) => !keyword).map(({ value }) => value);
  const named = new Map(
    args.flatMap(({ keyword, value }) => (keyword ? [[keyword.id, value] as const] : []))
  );
  const given = new Map<string, Given>();
  for (const { name, category, default: fallback } of params) {
    if (category === 'variadic') {
      given.set(name.id, { type: fixedTuple(positional.splice(0).map(({ type }) => type)) });
    } else if (category === 'keywords') {
      const pairs = [...named].map(([key, { type }]) => [key, type] as const);
      given.set(name.id, {
        type: describe(
          flow,
          known('builtins.dict', strType(), UNKNOWN),
          ENTRIES,
          storing(NO_ENTRIES, pairs)
        )
      });
      named.clear();
    } else {
      const placed = category === 'keyword' ? undefined : positional.shift();
      const argument = placed ?? (category === 'positional' ? undefined : named.get(name.id));
      if (!placed) named.delete(name.id);
      if (!argument && !fallback) return undefined;
      given.set(
        name.id,
        argument ? { type: argument.type, argument } : { type: defaultOf(fallback!) }
      );
    }
  }
  return positional.length || named.size ? undefined : given;
}

/** Any other default is worked out once, and may be an object that every call shares. */
export function isConstant(expr: Expr): boolean {
  if (expr.kind === 'Tuple') return expr.items.every(isConstant);
  if (expr.kind === 'Unary') return isConstant(expr.operand);
  return (
    expr.kind === 'Int' || expr.kind === 'Float' || expr.kind === 'Str' || expr.kind === 'Constant'
  );
}

/** The value inside the body. An annotation speaks only where the value's own type says nothing. */
export function asLocal(flow: Flow, value: Type, declared: Type): Type {
  if (value.kind === 'dynamic')
    return declared.holds & Holds.Variable ? UNKNOWN : asGuess(declared);
  return value.kind === 'instance' && value.literal !== undefined
    ? value
    : carry(flow, value, asGuess(acceptingAnything(withoutFacts(value))));
}
