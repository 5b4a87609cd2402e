/** From an annotation's syntax to the type that it spells. Nothing here infers a value. */
import type { Span } from '../base/span';
import { isEllipsis } from '../binding/traversal';
import { allows, allowsEverywhere } from '../diagnostics/allowances';
import type { Binary, Call, Expr, Subscript } from '../syntax/ast';
import { uniqueId } from '../types/classes';
import {
  ANY,
  ANY_PARAMS,
  classObject,
  ERROR,
  functionType,
  gradualSignature,
  instance,
  known,
  LIBRARY_NONE,
  literalString,
  NEVER,
  NONE,
  selfVariable,
  signature,
  typeVariable,
  UNKNOWN
} from '../types/create';
import type { ClassInfo, Type, TypeVariable, TypeVarInfo } from '../types/model';
import { derivesFrom, isVouchedFor } from '../types/queries';
import {
  aliasReference,
  instanceWith,
  replaceVariables,
  substitute,
  substitutionOf,
  tupleShapeOf,
  withDefaults
} from '../types/transform';
import { homogeneousTuple, tupleOfShape } from '../types/tuples';
import { alternativesOf, mapUnion, unionOf, unite } from '../types/unions';
import { knownClass } from '../types/wellKnown';
import type { Alias, Meaning } from './home';
import { literalArgument } from './literalTypes';
import {
  asSignature,
  matchArguments,
  plainType,
  shapeOf,
  signatureOfTypes,
  type TypeArgument
} from './typeArguments';
import {
  classAround,
  meaningOfExpr,
  report,
  silent,
  unquote,
  variableInScope,
  type TypeContext
} from './typeContext';

export function evaluateType(expr: Expr, context: TypeContext): Type {
  return plainType(evaluateArgument(expr, context), context);
}

/** The comma-separated parts of a subscript. */
export function subscriptItems({ index }: Subscript): readonly Expr[] {
  return index.kind === 'Tuple' && (!index.parenthesized || !index.items.length)
    ? index.items
    : [index];
}

/** Evaluates a type, or one of the forms that stand only among type arguments. */
export function evaluateArgument(expr: Expr, context: TypeContext): TypeArgument {
  const typed = (type: Type): TypeArgument => ({ span: expr, form: 'type', type });
  switch (expr.kind) {
    case 'Constant':
      if (expr.value === '...') return { span: expr, form: 'ellipsis' };
      return typed(expr.value === 'None' ? NONE : invalid(expr, context));
    case 'Str': {
      const inner = unquote(expr, context);
      return inner
        ? evaluateArgument(inner.expr, inner.context)
        : typed(invalid(expr, context, 'This string does not spell a type'));
    }
    case 'List':
      return {
        span: expr,
        form: 'parameters',
        signature: signatureOfTypes(argumentsOf(expr.items, context), context)
      };
    case 'Starred':
      return unpacked(expr.value, expr, context);
    case 'Binary':
      return typed(expr.op === '|' ? unionType(expr, context) : invalid(expr, context));
    case 'Name':
    case 'Attribute':
    case 'Subscript': {
      const head = expr.kind === 'Subscript' ? expr.value : expr;
      const meaning = meaningOfExpr(head, context);
      if (!meaning) return typed(invalid(expr, context));
      const subscript = expr.kind === 'Subscript' ? expr : undefined;
      return (
        parameterForm(meaning, expr, subscript, context) ??
        typed(namedType(meaning, head, subscript, context))
      );
    }
    case 'Call':
      return typed(madeByCall(expr, context) ?? invalid(expr, context));
    default:
      return typed(invalid(expr, context));
  }
}

/** Some libraries document calls in annotations, as pydantic does `constr(...)`. A notebook may follow them. */
function madeByCall({ func }: Call, context: TypeContext): Type | undefined {
  const { home } = context.scope;
  const maker = allows(home, 'computed-annotation')
    ? meaningOfExpr(func, silent(context))
    : undefined;
  if (maker?.kind === 'unknown') return UNKNOWN;
  const type = maker?.kind === 'function' ? home.evaluator.valueOf(maker.declaration) : undefined;
  const result = type?.kind === 'function' ? type.signatures[0].returns : undefined;
  return result?.kind === 'class' ? replaceVariables(result.of, () => UNKNOWN) : undefined;
}

function argumentsOf(items: readonly Expr[], context: TypeContext): TypeArgument[] {
  return items.map(item => evaluateArgument(item, context));
}

function invalid(expr: Expr, context: TypeContext, message?: string): Type {
  const hint =
    expr.kind === 'Call'
      ? '; use square brackets, not a call'
      : expr.kind === 'Tuple'
        ? '; use "tuple[...]"'
        : expr.kind === 'Int'
          ? '; use "Literal[...]"'
          : '';
  report(context, expr, 'valid-type', message ?? `This expression is not valid as a type${hint}`);
  return ERROR;
}

function unionType(expr: Binary, context: TypeContext): Type {
  const operands: Expr[] = [];
  let rest: Expr = expr;
  for (; rest.kind === 'Binary' && rest.op === '|'; rest = rest.left) operands.push(rest.right);
  operands.push(rest);
  operands.reverse();
  const types = operands.map(operand => evaluateType(operand, context));
  const quoted = operands.slice(0, 2).findIndex(operand => operand.kind === 'Str');
  if (
    quoted >= 0 &&
    !context.deferred &&
    operands[1 - quoted].kind !== 'Subscript' &&
    types[1 - quoted].kind !== 'variable'
  ) {
    report(
      context,
      operands[quoted],
      'operator',
      'A string cannot be an operand of "|"; put the whole annotation in quotes'
    );
  }
  return declaredUnion(types, context);
}

/**
 * A union that the user wrote accuses for each member. A library's often means "one of these,
 * depending on the arguments", so there only `None` does, and only in a typed library.
 */
function declaredUnion(types: readonly Type[], { scope }: TypeContext): Type {
  const { home } = scope;
  if (home.evidence === 'user' || !allowsEverywhere('library-union')) return unionOf(types);
  const members = types
    .flatMap(type => (type.kind === 'union' ? type.members : [type]))
    .map(type => (type.kind === 'none' && home.isThirdParty ? LIBRARY_NONE : type));
  const plain = members.filter(member => member.kind !== 'none' && member.kind !== 'dynamic');
  const guessed = (type: Type): boolean =>
    !isVouchedFor(home) || (type.kind !== 'none' && type.kind !== 'dynamic' && plain.length > 1);
  return unite(members.map(type => ({ type, guessed: guessed(type) })));
}

function unpacked(inner: Expr, span: Span, context: TypeContext): TypeArgument {
  const meaning = meaningOfExpr(inner, silent(context));
  const type =
    meaning?.kind === 'type-variable' && meaning.info.category === 'tuple'
      ? homogeneousTuple(boundVariable(meaning, inner, context) ?? ERROR)
      : evaluateType(inner, context);
  const shape = type.kind === 'instance' ? tupleShapeOf(type) : undefined;
  if (!shape && type.kind !== 'dynamic')
    report(context, inner, 'valid-type', 'Only a tuple or a TypeVarTuple can be unpacked here');
  return { span, form: 'unpacked', shape: shape ?? { prefix: [], variadic: ERROR, suffix: [] } };
}

/** `P`, `Concatenate[...]` and `Unpack[...]`. */
function parameterForm(
  meaning: Meaning,
  span: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): TypeArgument | undefined {
  if (meaning.kind === 'type-variable' && meaning.info.category === 'parameters' && !subscript) {
    const paramSpec = boundVariable(meaning, span, context);
    return {
      span,
      form: 'parameters',
      signature: paramSpec ? signature([], NONE, { paramSpec }) : gradualSignature(NONE)
    };
  }
  if (meaning.kind === 'type-variable' && meaning.info.category === 'tuple') {
    invalid(span, context, `TypeVarTuple "${meaning.info.name}" must be unpacked with "*"`);
    return { span, form: 'unpacked', shape: { prefix: [], variadic: ERROR, suffix: [] } };
  }
  if (meaning.kind !== 'special' || !subscript) return undefined;
  if (meaning.name === 'Unpack') return unpacked(subscript.index, span, context);
  if (meaning.name !== 'Concatenate') return undefined;
  const args = argumentsOf(subscriptItems(subscript), context);
  const last = args.pop();
  const tail = last && asSignature(last);
  if (!tail)
    report(
      context,
      span,
      'valid-type',
      'The last argument of "Concatenate" must be a ParamSpec or "..."'
    );
  const params = [...signatureOfTypes(args, context).params, ...(tail?.params ?? ANY_PARAMS)];
  return {
    span,
    form: 'parameters',
    signature: signature(params, NONE, tail ?? { gradual: true })
  };
}

export function boundVariable(
  meaning: Meaning & { kind: 'type-variable' },
  span: Span,
  context: TypeContext
): TypeVariable | undefined {
  const { info } = meaning;
  const around = context.closed
    ? undefined
    : (meaning.variable ?? variableInScope(context.scope, info));
  const variable = around ?? context.bind?.(info, span);
  if (!variable && !context.closed) {
    report(
      context,
      span,
      'valid-type',
      `Type variable "${info.name}" is not bound by a generic class or function here`
    );
  }
  return variable;
}

function namedType(
  meaning: Meaning,
  head: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): Type {
  switch (meaning.kind) {
    case 'class':
      return classType(meaning.cls, head, subscript, context);
    case 'alias':
      return aliasType(meaning.alias, head, subscript, context);
    case 'special':
      return specialType(meaning.name, head, subscript, context);
    case 'type-variable':
      if (subscript)
        return invalid(
          subscript,
          context,
          `Type variable "${meaning.info.name}" takes no arguments`
        );

      return boundVariable(meaning, head, context) ?? ERROR;
    case 'sentinel':
      return meaning.type;
    case 'module':
      return invalid(head, context, `Module "${meaning.module.name}" is not valid as a type`);
    case 'function': {
      const name = meaning.declaration.name.id;
      const hint =
        name === 'callable'
          ? '; did you mean "Callable"?'
          : name === 'any'
            ? '; did you mean "Any"?'
            : '';
      return invalid(head, context, `Function "${name}" is not valid as a type${hint}`);
    }
    case 'variable':
      return context.problems ? variableAsType(meaning, head, context) : UNKNOWN;
    default:
      // The arguments of an unknown generic may still bind type variables.
      if (subscript && context.bind) argumentsOf(subscriptItems(subscript), silent(context));
      return UNKNOWN;
  }
}

function variableAsType(
  { declaration }: Meaning & { kind: 'variable' },
  head: Expr,
  context: TypeContext
): Type {
  const { home } = context.scope;
  const value = home.evaluator.valueOf(declaration);
  const computed = allows(home, 'computed-annotation');
  // A class that was made at run time, by code we cannot see into, may well be a type.
  const mayBeClass = alternativesOf(value).some(({ type }) =>
    type.kind === 'dynamic'
      ? type.reason !== 'explicit' || computed || declaration.scope.home !== home
      : (type.kind === 'class' ||
          (type.kind === 'instance' && derivesFrom(type.cls, 'builtins.type'))) &&
        computed
  );
  if (mayBeClass || declaration.scope.home.evidence !== 'user') return UNKNOWN;
  return invalid(head, context, `Variable "${declaration.name.id}" is not valid as a type`);
}

function missingArguments(name: string, head: Expr, context: TypeContext): void {
  report(context, head, 'type-arg', `Missing type arguments for generic type "${name}"`, {
    flag: 'disallow_any_generics'
  });
}

function argumentsFor(
  generic: Alias | { name: string; typeParams: readonly TypeVariable[] },
  head: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): Type[] {
  if (subscript)
    return matchArguments(
      generic,
      argumentsOf(subscriptItems(subscript), context),
      subscript,
      context
    );
  if (context.problems && generic.typeParams.some(param => !param.info.default))
    missingArguments(generic.name, head, context);
  return withDefaults(generic.typeParams, [], ANY);
}

function classType(
  cls: ClassInfo,
  head: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): Type {
  if (cls.fullName === 'builtins.type') return classOfType(subscript, context);
  if (cls.fullName === 'builtins.tuple' && subscript) return tupleType(subscript, context);
  if (cls.fullName === 'types.NoneType') return NONE;
  const { definition } = cls;
  context.problems?.deferred.push(() => {
    const reason = cls.definition.deprecated;
    if (reason !== undefined && cls !== classAround(context.scope))
      report(context, head, 'deprecated', `"${cls.name}" is deprecated: ${reason}`);
  });
  if (subscript && context.problems && !context.deferred && isGenericInStubsOnly(cls, context))
    report(
      context,
      subscript,
      'misc',
      `"${cls.name}" cannot be subscripted when the code runs; put the annotation in quotes`
    );
  // A class that is not generic to us may still take arguments: it is untyped, or not yet defined.
  const unsure = (): boolean =>
    !isVouchedFor(cls) || (definition.typeParams.length === 0 && definition.incomplete);
  if (subscript && !definition.typeParams.length && unsure()) {
    return instance(
      cls,
      argumentsOf(subscriptItems(subscript), silent(context)).map(arg =>
        plainType(arg, silent(context))
      )
    );
  }
  return instanceWith(
    cls,
    argumentsFor({ name: cls.name, typeParams: definition.typeParams }, head, subscript, context)
  );
}

/** A class written in C takes type arguments only if its stub lists `__class_getitem__`. */
function isGenericInStubsOnly(
  { fullName, definition }: ClassInfo,
  { scope }: TypeContext
): boolean {
  return (
    /^(builtins|itertools)\./.test(fullName) &&
    definition.typeParams.length > 0 &&
    !definition.member('__class_getitem__') &&
    !allows(scope.home, 'stub-generic')
  );
}

function aliasType(
  alias: Alias,
  head: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): Type {
  const args = argumentsFor(alias, head, subscript, context);
  return alias.inProgress
    ? aliasReference(alias, args)
    : substitute(alias.target, substitutionOf(alias.typeParams, args));
}

function classOfType(subscript: Subscript | undefined, context: TypeContext): Type {
  if (!subscript) return classObject(ANY, 'subclass');
  return mapUnion(onlyArgument('type', subscript, context), member =>
    classObject(member, 'subclass')
  );
}

function tupleType(subscript: Subscript, context: TypeContext): Type {
  const items = subscriptItems(subscript);
  if (items.length === 2 && isEllipsis(items[1]))
    return homogeneousTuple(evaluateType(items[0], context));
  return tupleOfShape(shapeOf(argumentsOf(items, context), context));
}

function onlyArgument(name: string, subscript: Subscript, context: TypeContext): Type {
  const items = subscriptItems(subscript);
  if (items.length === 1) return evaluateType(items[0], context);
  report(
    context,
    subscript,
    name === 'type' ? 'type-arg' : 'valid-type',
    `"${name}" takes exactly one type argument`
  );
  return ERROR;
}

function callableType(subscript: Subscript, outer: TypeContext): Type {
  // A variable that nothing else binds makes the callable itself generic.
  const typeParams: TypeVariable[] = [];
  const scope = uniqueId();
  const bindOwn = (info: TypeVarInfo): TypeVariable => {
    if (!typeParams.some(variable => variable.info === info))
      typeParams.push(typeVariable(info, scope));
    return typeParams.find(variable => variable.info === info)!;
  };
  const context = outer.bind || outer.closed ? outer : { ...outer, bind: bindOwn };
  const args = argumentsOf(subscriptItems(subscript), context);
  const sig = args.length === 2 ? asSignature(args[0]) : undefined;
  if (!sig) {
    report(
      context,
      subscript,
      'valid-type',
      'Write "Callable[[<parameters>], <result>]" or "Callable[..., <result>]"'
    );
    return functionType([gradualSignature(ERROR)]);
  }
  const traits = { evidence: context.scope.home.evidence };
  return functionType([
    signature(sig.params, plainType(args[1], context), { ...sig, typeParams, traits })
  ]);
}

function selfType(head: Expr, context: TypeContext): Type {
  const cls = classAround(context.scope);
  if (!cls || context.noSelf)
    return invalid(head, context, `"Self" is not valid ${context.noSelf ?? 'outside a class'}`);
  context.problems?.deferred.push(
    () =>
      derivesFrom(cls, 'builtins.type') &&
      invalid(head, context, '"Self" is not valid in a metaclass')
  );
  return selfVariable(cls);
}

const CONSTANT_FORMS: Readonly<Record<string, () => Type>> = {
  Any: () => ANY,
  Never: () => NEVER,
  NoReturn: () => NEVER,
  LiteralString: literalString
};

function specialType(
  name: string,
  head: Expr,
  subscript: Subscript | undefined,
  context: TypeContext
): Type {
  if (!subscript) {
    if (name === 'Self') return selfType(head, context);
    if (name === 'NamedTuple') return instance(knownClass('typing.NamedTuple'));
    if (name === 'TypeForm') return known('_typecheck.TypeForm', ANY);
    if (name !== 'Callable')
      return (
        CONSTANT_FORMS[name]?.() ?? invalid(head, context, `"${name}" is not valid as a type here`)
      );
    missingArguments(name, head, context);
    return functionType([gradualSignature(ANY)]);
  }
  const items = subscriptItems(subscript);
  switch (name) {
    case 'Union':
      return declaredUnion(
        items.map(item => evaluateType(item, context)),
        context
      );
    case 'Optional':
      return declaredUnion([onlyArgument(name, subscript, context), NONE], context);
    case 'Literal':
      return declaredUnion(
        items.map(item => literalArgument(item, context, evaluateType)),
        context
      );
    case 'Callable':
      return callableType(subscript, context);
    case 'Annotated':
      if (items.length < 2)
        return invalid(
          subscript,
          context,
          '"Annotated" takes a type and at least one more argument'
        );
      return evaluateType(items[0], context);
    case 'TypeGuard':
    case 'TypeIs':
    case 'TypeForm':
      return known(`_typecheck.${name}`, onlyArgument(name, subscript, context));
    default: {
      const takesNone = name === 'Self' || name in CONSTANT_FORMS;
      return invalid(
        head,
        context,
        takesNone ? `"${name}" takes no type arguments` : `"${name}" is not valid as a type here`
      );
    }
  }
}
