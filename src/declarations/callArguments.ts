/** Reads the arguments of calls that declare something, such as `TypeVar(...)`, from their syntax. */
import type { Argument, Expr } from '../syntax/ast';
import { stringValue } from '../types/queries';
import { complain, type Scope, type VariableDeclaration } from './home';

export function positionalValues(args: readonly Argument[]): Expr[] {
  return args.filter(arg => !arg.keyword && !arg.star).map(arg => arg.value);
}

export function keywordValue(args: readonly Argument[], name: string): Expr | undefined {
  return args.find(arg => arg.keyword?.id === name)?.value;
}

export function booleanValue(expr: Expr | undefined): boolean | undefined {
  if (expr?.kind !== 'Constant') return undefined;
  return expr.value === 'True' ? true : expr.value === 'False' ? false : undefined;
}

/** The text of a string, or of a name that stands for one. */
export function textValue(expr: Expr | undefined, scope: Scope): string | undefined {
  if (expr?.kind === 'Str') return expr.value;
  return expr?.kind === 'Name' ? stringValue(scope.home.evaluator.infer(expr, scope)) : undefined;
}

export function itemsOf(expr: Expr | undefined): readonly Expr[] | undefined {
  return expr?.kind === 'List' || expr?.kind === 'Tuple' ? expr.items : undefined;
}

/** The names in `"a b"`, `"a, b"` or `["a", "b"]`, or nothing if they are computed. */
export function fieldNames(expr: Expr | undefined, scope: Scope): string[] | undefined {
  const names = itemsOf(expr)?.map(item => textValue(item, scope));
  if (names) return names.every(name => name !== undefined) ? names : undefined;
  return textValue(expr, scope)
    ?.split(/[\s,]+/)
    .filter(Boolean);
}

/** Reports a first argument that is not the name being assigned. */
export function checkOwnName(
  { name, scope }: VariableDeclaration,
  first: Expr | undefined,
  form: string
): void {
  if (first?.kind === 'Str' && first.value !== name.id) {
    const code = form === 'NamedTuple' || form === 'TypedDict' ? 'name-match' : 'misc';
    complain(
      scope,
      first,
      code,
      `The first argument of ${form}() should be "${name.id}", the name it is assigned to`
    );
  }
}
