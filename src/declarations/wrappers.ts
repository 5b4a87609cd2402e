/** What a library's decorator leaves of the function that it wraps, as its source shows. */
import { memoize } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import { opensScope } from '../binding/traversal';
import type { Call, Expr, FunctionDef, Return } from '../syntax/ast';
import { walk } from '../syntax/walk';
import type { FunctionDeclaration, Meaning, Scope } from './home';
import { classDeclarations, meaningOfExpr, silent, typeContext } from './typeContext';

export interface Kept {
  /** The decorated function takes just the arguments that it declares. */
  readonly parameters: boolean;
  readonly result: boolean;
}

const NOTHING: Kept = { parameters: false, result: false };
const EVERYTHING: Kept = { parameters: true, result: true };

/** These give one of their arguments back: `cast(F, wrapper)`, `wraps(f)(wrapper)`. */
const PASSED_THROUGH = new Map([
  ['cast', 1],
  ['update_wrapper', 0],
  ['wraps', 0]
]);

export function meaningAt(expr: Expr, scope: Scope): Meaning | undefined {
  return meaningOfExpr(expr, silent(typeContext(scope, expr.start)));
}

export function returnsOf(node: FunctionDef): Return[] {
  const found: Return[] = [];
  walk(node.body, child => {
    if (child.kind === 'Return') found.push(child);
    return !opensScope(child) && !['Expr', 'Assign', 'Return', 'Raise'].includes(child.kind);
  });
  return found;
}

export function keptBy(decorator: Expr, scope: Scope): Kept {
  const meaning = meaningAt(decorator.kind === 'Call' ? decorator.func : decorator, scope);
  const cls = meaning?.kind === 'class' ? classDeclarations.get(meaning.cls.definition) : undefined;
  // `@Appender(text)` makes an object, whose `__call__` is the decorator.
  const called = cls && decorator.kind === 'Call' ? bodyScope(cls).symbols.get('__call__') : [];
  const declaration = meaning?.kind === 'function' ? meaning.declaration : called?.at(-1);
  if (declaration?.kind !== 'function') return NOTHING;
  const { isStub, evidence } = declaration.scope.home;
  if (isStub || evidence === 'user' || declaration.node.decorators.length) return NOTHING;
  return (decorator.kind === 'Call' && !cls ? keptByFactory : keptByDecorator)(declaration);
}

function keptByAll(each: readonly Kept[]): Kept {
  return {
    parameters: each.length > 0 && each.every(kept => kept.parameters),
    result: each.length > 0 && each.every(kept => kept.result)
  };
}

function lastName(expr: Expr): string {
  if (expr.kind === 'Call') return lastName(expr.func);
  return expr.kind === 'Name' ? expr.id : expr.kind === 'Attribute' ? expr.attr.id : '';
}

/** For each `return`, the one local declaration whose value it gives, if there is such. */
function returned(owner: FunctionDeclaration) {
  return returnsOf(owner.node).map(({ value }) => {
    const at = value?.kind === 'Call' ? PASSED_THROUGH.get(lastName(value)) : undefined;
    const given = at === undefined ? value : (value as Call).args[at]?.value;
    const declarations = given?.kind === 'Name' ? bodyScope(owner).symbols.get(given.id) : [];
    return declarations?.length === 1 ? declarations[0] : undefined;
  });
}

const keptByFactory = memoize<FunctionDeclaration, Kept>(
  factory =>
    keptByAll(
      returned(factory).map(made => (made?.kind === 'function' ? keptByDecorator(made) : NOTHING))
    ),
  () => NOTHING
);

const keptByDecorator = memoize<FunctionDeclaration, Kept>(
  decorator => {
    const wrapped = decorator.node.params[decorator.scope.kind === 'class' ? 1 : 0];
    if (!wrapped || bodyScope(decorator).symbols.get(wrapped.name.id)?.length !== 1) return NOTHING;
    return keptByAll(
      returned(decorator).map(made => {
        if (made?.kind === 'function') return keptByWrapper(made, wrapped.name.id);
        return made?.kind === 'parameter' && made.node === wrapped ? EVERYTHING : NOTHING;
      })
    );
  },
  () => NOTHING
);

function keptByWrapper(wrapper: FunctionDeclaration, wrapped: string): Kept {
  const { node } = wrapper;
  if (node.isAsync || node.decorators.some(expr => lastName(expr) !== 'wraps')) return NOTHING;
  const { symbols } = bodyScope(wrapper);
  const calls = returnsOf(node)
    .flatMap(({ value }) =>
      value?.kind === 'Name'
        ? (symbols.get(value.id) ?? [undefined]).map(each =>
            each?.kind === 'variable' && !each.augmented ? each.value : undefined
          )
        : [value]
    )
    .map(value =>
      value?.kind === 'Call' && value.func.kind === 'Name' && value.func.id === wrapped
        ? value
        : undefined
    );
  if (!calls.length || !calls.every(call => call !== undefined)) return NOTHING;
  return {
    result: true,
    parameters: calls.every(call => handsOn(node, call)) && leavesArgumentsAlone(node)
  };
}

/** Whether the call is `f(*args, **kwargs)` in `def wrapper(*args, **kwargs)`, perhaps after a `self`. */
function handsOn({ params }: FunctionDef, { args }: Call): boolean {
  const stars = ['', '*', '**'].slice(-params.length);
  const categories = ['standard', 'variadic', 'keywords'].slice(-params.length);
  return (
    params.length >= 2 &&
    args.length === params.length &&
    args.every(
      ({ keyword, star, value }, i) =>
        !keyword &&
        star === stars[i] &&
        params[i].category === categories[i] &&
        !params[i].default &&
        value.kind === 'Name' &&
        value.id === params[i].name.id
    )
  );
}

/** Whether `args` and `kwargs` are only ever spread into a call, so that none is added or taken out. */
function leavesArgumentsAlone({ params, body }: FunctionDef): boolean {
  const names = params.slice(-2).map(({ name }) => name.id);
  const spread = new Set<Expr>();
  let alone = true;
  walk(body, node => {
    if (node.kind === 'Call') for (const { star, value } of node.args) if (star) spread.add(value);
    if (node.kind === 'Name' && names.includes(node.id)) alone &&= spread.has(node);
  });
  return alone;
}
