/** Reads the arguments of calls that declare something, such as `TypeVar(...)`, from their syntax. */
import { isAssignable } from '../relations/assignability';
import type { Argument, Call, Expr } from '../syntax/ast';
import { strType } from '../types/create';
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

/** The names in `"a b"`, `"a, b"`, `["a", "b"]` or a dictionary's keys, or nothing if they are computed. */
export function fieldNames(expr: Expr | undefined, scope: Scope): string[] | undefined {
  const keys = expr?.kind === 'Dict' ? expr.entries.map(entry => entry.key) : undefined;
  const names = (keys ?? itemsOf(expr))?.map(item => textValue(item, scope));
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
  if (!first || !scope.problems) return;
  const makesClass = form === 'NamedTuple' || form === 'TypedDict';
  if (first.kind !== 'Str' || first.bytes) {
    // A class may well get a computed name; what exists only for checkers has no use for one.
    const mayCompute = (): boolean =>
      makesClass && isAssignable(scope.home.evaluator.infer(first, scope), strType());
    scope.problems.deferred.push(() => {
      if (!mayCompute())
        complain(scope, first, 'misc', `The first argument of ${form}() must be a string`);
    });
    return;
  }
  // A call among the bases of a class is assigned to no name.
  const isBase = scope.declarationAt.get(name)?.kind === 'class';
  if (first.value !== name.id && !isBase) {
    const code = makesClass ? 'name-match' : 'misc';
    complain(
      scope,
      first,
      code,
      `The first argument of ${form}() should be "${name.id}", the name it is assigned to`
    );
  }
}

/** Reports the first positional argument past the `count` that `form` takes. */
export function checkArgumentCount(call: Call, scope: Scope, form: string, count: number): void {
  const excess = positionalValues(call.args)[count];
  if (excess) complain(scope, excess, 'misc', `Too many positional arguments for ${form}()`);
}
