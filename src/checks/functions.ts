/** Rules about one function's signature. */
import { allows } from '../diagnostics/allowances';
import { enclosingClass } from '../binding/scope';
import { decoratedFunction, isOverload } from '../declarations/functions';
import { type ClassDeclaration, type FunctionDeclaration } from '../declarations/home';
import { declaredClass } from '../declarations/meaning';
import {
  declaredSignature,
  decoratorNames,
  hasDecorator,
  receiverOf
} from '../declarations/signatures';
import { isGuard } from '../inference/calls/callExpression';
import { isAssignable } from '../relations/assignability';
import { IN, OUT, positionsIn } from '../relations/variance';
import { Holds, type Type, type TypeVariable } from '../types/model';
import { quote } from '../types/print';
import { argumentOf, derivesFrom, isClass, isPositional, upperBound } from '../types/queries';
import { erasedInstance, variablesIn } from '../types/transform';
import type { Report } from './context';

export function checkFunction(declaration: FunctionDeclaration, report: Report): void {
  const { node } = declaration;
  if (hasDecorator(declaration, 'typing.no_type_check')) return;
  const { result } = declaredSignature(declaration);
  checkAnnotated(declaration, report);
  if (result && isGuard(result)) checkGuard(declaration, result, report);
  const isMethod = enclosingClass(declaration) !== undefined;
  decoratorNames(declaration).forEach((name, i) => {
    if (name === 'typing.disjoint_base')
      report(node.decorators[i], 'misc', '"@disjoint_base" applies only to classes');
    if (name === 'typing.final' && !isMethod)
      report(node.decorators[i], 'misc', '"@final" applies only to classes and methods');
  });
  if (isMethod) checkMethod(declaration, report);
}

/** Strict mode's demand for annotations. */
function checkAnnotated(declaration: FunctionDeclaration, report: Report): void {
  const { name, params, returns } = declaration.node;
  const own = params.slice(receiverOf(declaration) ? 1 : 0);
  const bare = own.filter(param => !param.annotation);
  if (!returns && bare.length === own.length) {
    const message = own.length
      ? 'Function is missing a type annotation'
      : 'Function is missing a return type annotation';
    return report(name, 'no-untyped-def', message, { flag: 'disallow_untyped_defs' });
  }
  const partly = { flag: 'disallow_incomplete_defs' } as const;
  if (!returns && name.id !== '__init__' && name.id !== '__init_subclass__')
    report(name, 'no-untyped-def', 'Function is missing a return type annotation', partly);
  if (bare.length)
    report(
      name,
      'no-untyped-def',
      `Function is missing a type annotation for ${bare.map(param => `"${param.name.id}"`).join(', ')}`,
      partly
    );
}

function checkGuard(declaration: FunctionDeclaration, result: Type, report: Report): void {
  const { params } = declaredSignature(declaration).signature;
  const subject = params[receiverOf(declaration) ? 1 : 0];
  const where = declaration.node.returns!;
  if (!subject || (!isPositional(subject) && subject.category !== 'variadic')) {
    report(
      where,
      'valid-type',
      `A function that returns ${quote(result)} must take a positional argument`
    );
  } else if (
    isClass(result, '_typecheck.TypeIs') &&
    !isAssignable(argumentOf(result, 0), subject.type)
  ) {
    report(
      where,
      'narrowed-type-not-subtype',
      `Narrowed type ${quote(argumentOf(result, 0))} is not a subtype of the input type ${quote(subject.type)}`
    );
  }
}

function checkMethod(declaration: FunctionDeclaration, report: Report): void {
  const { node, scope } = declaration;
  const { locals, result, signature } = declaredSignature(declaration);
  const { typeParams, annotated } = declaredClass(enclosingClass(declaration)!).definition;
  if (receiverOf(declaration) && !node.params.length && !node.decorators.length && annotated) {
    report(
      node.name,
      'misc',
      'A method needs a first parameter such as "self", or "@staticmethod"'
    );
  }
  checkReceiver(declaration, report);
  const givesNothing = node.name.id === '__init__' || node.name.id === '__init_subclass__';
  if (givesNothing && result && !['none', 'never', 'dynamic'].includes(result.kind))
    report(node.returns!, 'misc', `"${node.name.id}" must be declared to return None`);
  if (node.name.id === '__init__') {
    const own =
      node.params[0]?.annotation && !scope.home.isStub
        ? [...variablesIn([locals[0]]).values()]
        : [];
    const moved = own.some((variable, i) =>
      typeParams.some(
        ({ id }, at) => id === variable.id && at !== i && own.length === typeParams.length
      )
    );
    if (moved)
      report(
        node.params[0].annotation!,
        'misc',
        'The annotation of "self" in "__init__" cannot use the class\'s own type variables'
      );
  }
  if (['__init__', '__new__'].includes(node.name.id) || /^_[^_]/.test(node.name.id)) return;
  for (const variable of typeParams) {
    const misplaced = (type: Type | undefined, position: number): boolean =>
      type !== undefined && isMisplaced(variable, type, position);
    const at = node.params.findIndex(
      (param, i) => i > 0 && param.annotation && misplaced(locals[i], IN)
    );
    const { name, variance } = variable.info;
    if (at >= 0)
      report(
        node.params[at].annotation!,
        'misc',
        `Cannot use the ${variance} type variable "${name}" in this parameter`
      );
    else if (!signature.traits.inferredResult && misplaced(result, OUT))
      report(
        node.returns!,
        'misc',
        `Cannot use the ${variance} type variable "${name}" in the result`
      );
  }
}

/** The first parameter's annotation must admit the instance, or the class, that it receives. */
function checkReceiver(declaration: FunctionDeclaration, report: Report): void {
  const { node, scope } = declaration;
  const [first] = node.params;
  const receiver = receiverOf(declaration);
  if (!receiver || !first?.annotation || first.category === 'variadic') return;
  // A decorator may pass anything, and an overload may single out one subclass.
  if (decoratedFunction(declaration).inputs.size || isOverload(declaration)) return;
  const [written] = declaredSignature(declaration).locals;
  const onClass = receiver === 'class' && written.kind === 'class';
  const inner = onClass ? written.of : written;
  const declared = inner.kind === 'variable' ? upperBound(inner) : inner;
  if (declared.kind !== 'instance' || (receiver === 'class' && !onClass)) return;
  const cls = declaredClass(enclosingClass(declaration)!);
  const { definition, evidence } = declared.cls;
  if (definition.isProtocol || cls.definition.isProtocol || derivesFrom(declared.cls, cls)) return;
  if (isAssignable(erasedInstance(cls), erasedInstance(declared.cls))) return;
  const named = /(self|cls)$/.test(first.name.id);
  if (allows(scope.home, 'hosted-mixin') && (named || evidence === 'user')) return;
  report(
    first.name,
    'misc',
    named
      ? `"${first.name.id}" is declared as ${quote(written)}, which "${cls.name}" does not fit`
      : `"${first.name.id}" receives the ${receiver}; did you forget "self" or "@staticmethod"?`
  );
}

/** Like mypy, this objects to an ordinary variable only where it stands alone. */
function isMisplaced(variable: TypeVariable, type: Type, position: number): boolean {
  const { variance, category } = variable.info;
  const forbidden = variance === 'covariant' ? IN : variance === 'contravariant' ? OUT : 0;
  if (!(type.holds & Holds.Variable) || (category === 'type' && type.kind !== 'variable'))
    return false;
  return (positionsIn(type, variable, position) & forbidden) !== 0;
}

/** A second plain `def` of a name in one class silently replaces the first, which is never meant. */
export function checkRepeatedMethods(cls: ClassDeclaration, report: Report): void {
  const seen = new Set<string>();
  for (const statement of cls.node.body) {
    if (
      statement.kind !== 'FunctionDef' ||
      statement.decorators.length ||
      statement.name.id === '_'
    )
      continue;
    const { name } = statement;
    if (seen.has(name.id))
      report(name, 'no-redef', `Method "${name.id}" is already defined in "${cls.name.id}"`);
    seen.add(name.id);
  }
}
