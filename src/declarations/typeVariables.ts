/** Type variables, declared by a call or in square brackets. */
import { lazy, memoize } from '../base/lazy';
import type { Span } from '../base/span';
import { headerScope } from '../binding/binder';
import { isAssignable, isEquivalent } from '../relations/assignability';
import type { Call, Expr, TypeParameter } from '../syntax/ast';
import { walk } from '../syntax/walk';
import { uniqueId } from '../types/classes';
import { parameters, typeVariable } from '../types/create';
import type { ClassInfo, Type, TypeVariable, TypeVarInfo } from '../types/model';
import { quote } from '../types/print';
import { upperBound } from '../types/queries';
import { variablesIn } from '../types/transform';
import { isTupleVariable, tupleOfShape } from '../types/tuples';
import { booleanValue, checkOwnName, keywordValue, positionalValues } from './callArguments';
import {
  complain,
  type Declaration,
  type Definition,
  type Home,
  type Scope,
  type VariableDeclaration
} from './home';
import { asSignature } from './typeArguments';
import {
  meaningOfExpr,
  report,
  silent,
  typeContext,
  unquote,
  variableInScope,
  type TypeContext
} from './typeContext';
import { evaluateArgument, evaluateType, subscriptItems } from './typeExpressions';

interface Written {
  readonly category: TypeVarInfo['category'];
  readonly variance: TypeVarInfo['variance'];
  readonly bound: Expr | undefined;
  readonly constraints: readonly Expr[];
  readonly default: Expr | undefined;
}

const unrestricted = memoize(
  (_: Home) => new Map<string, TypeVarInfo>(),
  () => new Map<string, TypeVarInfo>()
);

/** A global with no bound or default outlives an edit to its cell, so that its users need not run again. */
function infoOf(declaration: Declaration, written: Written, context: TypeContext): TypeVarInfo {
  const { name, scope } = declaration;
  if (scope.kind !== 'module' || written.bound || written.default || written.constraints.length)
    return createInfo(declaration, written, context);
  const known = unrestricted(scope.home);
  const key = `${name.id} ${written.category} ${written.variance}`;
  if (!known.has(key)) known.set(key, createInfo(declaration, written, context));
  return known.get(key)!;
}

function createInfo(declaration: Declaration, written: Written, context: TypeContext): TypeVarInfo {
  const refuse = (info: TypeVarInfo, where: Span): undefined =>
    void report(
      context,
      where,
      'misc',
      `A bound or constraint cannot use the type variable "${info.name}"`
    );
  const concrete = { ...context, closed: true, bind: refuse };
  const bound = lazy(
    () => written.bound && evaluateType(written.bound, concrete),
    () => undefined
  );
  const constraints = lazy(
    () => written.constraints.map(expr => evaluateType(expr, concrete)),
    () => []
  );
  const open = { ...context, closed: true, bind: (other: TypeVarInfo) => typeVariable(other, '') };
  const fallback = lazy(
    () => written.default && evaluateDefault(written.default, written.category, open),
    () => undefined
  );
  const info: TypeVarInfo = {
    id: uniqueId(),
    name: declaration.name.id,
    category: written.category,
    variance: written.variance,
    user: declaration.scope.home.evidence === 'user',
    get bound() {
      return bound();
    },
    get constraints() {
      return constraints();
    },
    get default() {
      return fallback();
    }
  };
  context.problems?.deferred.push(() => checkDefault(info, written.default, context));
  return info;
}

function evaluateDefault(
  expr: Expr,
  category: TypeVarInfo['category'],
  context: TypeContext
): Type | undefined {
  if (category === 'type') return evaluateType(expr, context);
  const argument = evaluateArgument(expr, context);
  const sig = category === 'parameters' ? asSignature(argument) : undefined;
  if (sig) return parameters(sig);
  if (category === 'tuple' && argument.form === 'unpacked') return tupleOfShape(argument.shape);
  const wanted =
    category === 'tuple'
      ? 'an unpacked tuple or TypeVarTuple'
      : 'a list of types, a ParamSpec or "..."';
  return void report(context, expr, 'misc', `The default must be ${wanted}`);
}

function checkDefault(info: TypeVarInfo, expr: Expr | undefined, context: TypeContext): void {
  const { bound, constraints, default: fallback } = info;
  if (!expr || !fallback || fallback.kind === 'dynamic') return;
  const options =
    fallback.kind !== 'variable'
      ? [fallback]
      : fallback.info.constraints.length
        ? fallback.info.constraints
        : [upperBound(fallback)];
  if (bound && !options.every(option => isAssignable(option, bound))) {
    report(
      context,
      expr,
      'misc',
      `The default ${quote(fallback)} does not fit the bound ${quote(bound)}`
    );
  } else if (
    constraints.length &&
    !options.every(option => constraints.some(c => isEquivalent(option, c)))
  ) {
    report(context, expr, 'misc', `The default ${quote(fallback)} must be one of the constraints`);
  }
}

export const TYPE_VARIABLE_CLASSES: ReadonlyMap<string, TypeVarInfo['category']> = new Map([
  ['typing.TypeVar', 'type'],
  ['typing.TypeVarTuple', 'tuple'],
  ['typing.ParamSpec', 'parameters']
]);

export function typeVariableFromCall(
  declaration: VariableDeclaration,
  call: Call,
  category: TypeVarInfo['category']
): TypeVarInfo {
  const { scope } = declaration;
  const [name, ...constraints] = positionalValues(call.args);
  const flags = ['covariant', 'contravariant', 'infer_variance'].map(flag =>
    booleanValue(keywordValue(call.args, flag))
  );
  const written = keywordValue(call.args, 'bound');
  const bound = written?.kind === 'Constant' && written.value === 'None' ? undefined : written;
  checkOwnName(
    declaration,
    name,
    category === 'type' ? 'TypeVar' : category === 'tuple' ? 'TypeVarTuple' : 'ParamSpec'
  );
  if (!name) complain(scope, call, 'misc', 'The first argument must be the name, as a string');
  if (flags.filter(Boolean).length > 1)
    complain(scope, call, 'misc', 'A type variable can have only one kind of variance');
  if (category !== 'type' && (constraints.length || bound))
    complain(scope, call, 'misc', 'Only a TypeVar can have a bound or constraints');
  else if (constraints.length === 1)
    complain(
      scope,
      constraints[0],
      'misc',
      'A TypeVar cannot have a single constraint; use "bound="'
    );
  else if (constraints.length && bound)
    complain(scope, bound, 'misc', 'A TypeVar cannot have both a bound and constraints');
  const variance = flags[0]
    ? 'covariant'
    : flags[1]
      ? 'contravariant'
      : flags[2]
        ? 'inferred'
        : 'invariant';
  const limits =
    category === 'type' ? { bound, constraints } : { bound: undefined, constraints: [] };
  return infoOf(
    declaration,
    { category, variance, ...limits, default: keywordValue(call.args, 'default') },
    typeContext(scope, call.start)
  );
}

/** The variable that a PEP 695 parameter declares; its definition is the only one to bind it. */
export const typeParameterOf = memoize<Declaration & { kind: 'type-parameter' }, TypeVariable>(
  declaration => {
    const { scope, node } = declaration;
    const constraints = node.bound?.kind === 'Tuple' ? node.bound.items : undefined;
    if (constraints && constraints.length < 2)
      complain(scope, node.bound!, 'misc', 'A type parameter needs two or more constraints');
    const written: Written = {
      category: categoryOf(node),
      variance: 'inferred',
      default: node.default,
      bound: constraints ? undefined : node.bound,
      constraints: constraints && constraints.length > 1 ? constraints : []
    };
    return typeVariable(
      createInfo(declaration, written, typeContext(scope, node.start, { deferred: true })),
      'own'
    );
  },
  () => {
    throw new Error('a type parameter depends on itself');
  }
);

function categoryOf({ star }: TypeParameter): TypeVarInfo['category'] {
  return star === '*' ? 'tuple' : star === '**' ? 'parameters' : 'type';
}

/** The PEP 695 parameters of a definition. */
export function bracketedVariables(definition: Definition): TypeVariable[] {
  if (!definition.node.typeParams.length) return [];
  const declarations = [...headerScope(definition).declarationAt.values()];
  return declarations.flatMap(declaration =>
    declaration.kind === 'type-parameter' ? [typeParameterOf(declaration)] : []
  );
}

/**
 * The type variables that expressions mention, in order, found without evaluating them: a class
 * or an alias must know its parameters before a base or a target can mention it.
 */
export function mentionedVariables(exprs: readonly Expr[], outer: TypeContext): TypeVarInfo[] {
  const context = silent(outer);
  const found = new Set<TypeVarInfo>();
  walk(exprs, node => {
    if (node.kind === 'Str') {
      const inner = unquote(node, context);
      for (const info of inner ? mentionedVariables([inner.expr], inner.context) : [])
        found.add(info);
    } else if (node.kind === 'Subscript') {
      const head = meaningOfExpr(node.value, context);
      const form = head?.kind === 'special' ? head.name : undefined;
      const items =
        form === 'Literal'
          ? []
          : subscriptItems(node).slice(0, form === 'Annotated' ? 1 : undefined);
      for (const info of mentionedVariables(items, context)) found.add(info);
    } else if (node.kind === 'Name' || node.kind === 'Attribute') {
      const meaning = meaningOfExpr(node, context);
      if (meaning?.kind === 'type-variable' && !meaning.variable) found.add(meaning.info);
    } else return true;
    return false;
  });
  return [...found];
}

/** The parameters of a class that a call makes, and the context in which its fields bind them. */
export function callClassParameters(
  cls: ClassInfo,
  call: Call,
  fieldTypes: readonly Expr[],
  scope: Scope
): { typeParams: () => readonly TypeVariable[]; context: TypeContext } {
  const outer = typeContext(scope, call.start);
  const typeParams = lazy(
    () =>
      mentionedVariables(fieldTypes, outer)
        .filter(info => !variableInScope(scope, info))
        .map(info => typeVariable(info, cls.id)),
    () => []
  );
  const bind = (info: TypeVarInfo): TypeVariable | undefined =>
    typeParams().find(param => param.info === info);
  return { typeParams, context: { ...outer, bind } };
}

/** The rules for the order of a class's or an alias's parameters and their defaults. */
export function checkParameterList(
  params: readonly TypeVariable[],
  scope: Scope,
  where: Span
): void {
  const fault = (message: string): void => complain(scope, where, 'misc', message);
  if (params.filter(isTupleVariable).length > 1)
    fault('Only one TypeVarTuple is allowed among type parameters');
  params.forEach(({ info }, i) => {
    const earlier = params.slice(0, i);
    if (!info.default) {
      const defaulted = earlier.find(param => param.info.default);
      if (defaulted && info.category !== 'tuple')
        fault(`"${info.name}" has no default, so it cannot follow "${defaulted.info.name}"`);
      return;
    }
    if (info.category === 'type' && isTupleVariable(earlier.at(-1)))
      fault(`"${info.name}" has a default, so it cannot follow a TypeVarTuple`);
    for (const mentioned of variablesIn([info.default]).values()) {
      if (!earlier.some(param => param.info === mentioned.info)) {
        fault(
          `The default of "${info.name}" uses "${mentioned.info.name}", which is not an earlier parameter`
        );
      }
    }
  });
}

/** Reports PEP 695 parameters that reuse the name of one around them. */
export function checkShadowing(definition: Definition): void {
  for (const { name } of definition.node.typeParams) {
    for (let scope: Scope | undefined = definition.scope; scope; scope = scope.parent) {
      if (scope.kind === 'header' && scope.symbols.has(name.id)) {
        complain(
          definition.scope,
          name,
          'misc',
          `Type parameter "${name.id}" is already in use by an enclosing definition`
        );
      }
    }
  }
}

export function isBoundAround(scope: Scope, info: TypeVarInfo): boolean {
  return variableInScope(scope, info, true) !== undefined;
}
