/** The signature that a `def` declares, before its decorators. */
import { lazy, memoize } from '../base/lazy';
import type { Span } from '../base/span';
import { headerScope } from '../binding/binder';
import { enclosingClass } from '../binding/scope';
import { isGenerator } from '../binding/traversal';
import { hasImplicitOptional } from '../config/dialect';
import { typedDictOf } from '../relations/typedDicts';
import type { Expr, Parameter as ParameterNode } from '../syntax/ast';
import { uniqueId } from '../types/classes';
import {
  ANY,
  classObject,
  ERROR,
  gradualSignature,
  known,
  NONE,
  parameter,
  paramSpecComponent,
  selfVariable,
  signature,
  strType,
  typeVariable,
  UNKNOWN
} from '../types/create';
import type {
  Parameter,
  Signature,
  SignatureTraits,
  Type,
  TypeVariable,
  TypeVarInfo
} from '../types/model';
import { isClass, isMangled, isPositional, takesKeyword } from '../types/queries';
import { mentionsSelf, unpackedParameters } from '../types/transform';
import { homogeneousTuple, tupleOfShape } from '../types/tuples';
import { unionOf } from '../types/unions';
import { codeOfFunction } from './code';
import { complain, locationOf, type FunctionDeclaration } from './home';
import { plainType } from './typeArguments';
import {
  annotationContext,
  classAround,
  fullNameAt,
  meaningOfExpr,
  silent,
  unquote,
  type TypeContext
} from './typeContext';
import { boundVariable, evaluateArgument, evaluateType } from './typeExpressions';
import { bracketedVariables } from './typeVariables';
import { aliasesOf, conventionalResult, widenParameter } from './widening';

export interface Declared {
  readonly signature: Signature;
  /** The type that each parameter has inside the body. */
  readonly locals: readonly Type[];
  /** The result as annotated, which for a coroutine is what `await` gives. */
  readonly result: Type | undefined;
}

/** The full name of each decorator, where it is known. */
export const decoratorNames = memoize<FunctionDeclaration, readonly (string | undefined)[]>(
  ({ node, scope }) => node.decorators.map(decorator => fullNameAt(decorator, scope, node.start)),
  () => []
);

export function hasDecorator(declaration: FunctionDeclaration, fullName: string): boolean {
  return decoratorNames(declaration).includes(fullName);
}

/** What a method's first parameter receives; nothing for a static method or a plain function. */
export function receiverOf(declaration: FunctionDeclaration): 'instance' | 'class' | undefined {
  if (!enclosingClass(declaration)) return undefined;
  const name = declaration.name.id;
  if (name === '__new__' || name === '__init_subclass__' || name === '__class_getitem__')
    return 'class';
  if (
    // An enum calls this hook before any member exists, with or without the decorator.
    name === '_generate_next_value_' ||
    hasDecorator(declaration, 'builtins.staticmethod') ||
    hasDecorator(declaration, 'abc.abstractstaticmethod')
  )
    return undefined;
  return hasDecorator(declaration, 'builtins.classmethod') ||
    hasDecorator(declaration, 'abc.abstractclassmethod')
    ? 'class'
    : 'instance';
}

export const declaredSignature = memoize<FunctionDeclaration, Declared>(
  declaration => new SignatureBuilder(declaration).build(),
  ({ node }) => ({
    signature: gradualSignature(UNKNOWN),
    locals: node.params.map(() => UNKNOWN),
    result: undefined
  })
);

class SignatureBuilder {
  private readonly params: Parameter[] = [];
  private readonly typeParams: TypeVariable[];
  private readonly context: TypeContext;
  private readonly receiver: ReturnType<typeof receiverOf>;
  private readonly unchecked: boolean;
  private paramSpec: TypeVariable | undefined;
  private unpacksKeywords = false;

  constructor(private readonly declaration: FunctionDeclaration) {
    const { node, scope } = declaration;
    const scopeId = uniqueId();
    this.typeParams = bracketedVariables(declaration);
    this.receiver = receiverOf(declaration);
    this.unchecked = hasDecorator(declaration, 'typing.no_type_check');
    const bind = (info: TypeVarInfo, where: Span): TypeVariable => {
      const bound = this.typeParams.find(variable => variable.info === info);
      if (bound) return bound;
      if (node.typeParams.length)
        complain(
          scope,
          where,
          'valid-type',
          `"${info.name}" must be declared among the function's type parameters`
        );
      this.typeParams.push(typeVariable(info, scopeId));
      return this.typeParams.at(-1)!;
    };
    const noSelf = enclosingClass(declaration) && !this.receiver ? 'in a static method' : undefined;
    this.context = annotationContext(headerScope(declaration), node.start, { bind, noSelf });
  }

  build(): Declared {
    const { declaration } = this;
    const { node, scope } = declaration;
    const locals = node.params.map((param, i) => this.addParameter(param, i));
    const [first] = node.params;
    const ownSelf =
      this.receiver &&
      first?.annotation &&
      locals[0].kind === 'variable' &&
      locals[0].info.category !== 'self';
    const context = ownSelf
      ? { ...this.context, noSelf: 'when the first parameter has another annotation' }
      : this.context;
    const annotated =
      node.returns && !this.unchecked ? evaluateType(node.returns, context) : undefined;
    // Generated stubs say `object` where they know nothing.
    const written =
      annotated && scope.home.evidence === 'untyped' && isClass(annotated, 'builtins.object')
        ? UNKNOWN
        : annotated;
    const result =
      (written?.kind === 'dynamic' && conventionalResult(scope.home, node.name.id)) || written;
    const implicitSelf = this.receiver !== undefined && !first?.annotation;
    const takesSelf = implicitSelf && first && isPositional(this.params[0]);
    if (takesSelf && !mentionsSelf([...locals.slice(1), result ?? UNKNOWN]))
      locals[0] = this.implicitReceiver(true);
    const stars = this.params.filter(
      param => param.category === 'variadic' || param.category === 'keywords'
    );
    const traits: SignatureTraits = {
      evidence: scope.home.evidence,
      untyped: !node.returns && node.params.every(param => !param.annotation),
      inferredResult: !result && declaration.name.id !== '__init__',
      procedure: result?.kind === 'none',
      implicitSelf,
      boundByGuess: false,
      unpacksKeywords: this.unpacksKeywords,
      location: locationOf(scope.home, node.name),
      code: codeOfFunction(declaration)
    };
    const parts = {
      traits,
      typeParams: this.typeParams,
      paramSpec: this.paramSpec,
      gradual: stars.length === 2 && stars.every(param => param.type.kind === 'dynamic')
    };
    const called = (returns: Type): Type =>
      node.isAsync && !isGenerator(node)
        ? known('types.CoroutineType', ANY, ANY, returns)
        : returns;
    if (!traits.inferredResult)
      return { signature: signature(this.params, called(result ?? NONE), parts), locals, result };
    const inferred = lazy(
      () => called(this.unchecked ? UNKNOWN : scope.home.evaluator.inferResult(declaration)),
      () => UNKNOWN
    );
    const lazySignature = Object.defineProperty(signature(this.params, UNKNOWN, parts), 'returns', {
      get: inferred,
      enumerable: true
    });
    return { signature: lazySignature, locals, result };
  }

  /** Adds the parameters that `node` stands for, and gives its type inside the body. */
  private addParameter(node: ParameterNode, index: number): Type {
    const annotation = this.unchecked ? undefined : node.annotation;
    const name = node.name.id;
    if (node.category === 'variadic') return this.addVariadic(node, annotation);
    if (node.category === 'keywords') return this.addKeywords(node, annotation);
    if (this.paramSpec)
      complain(
        this.declaration.scope,
        node,
        'misc',
        'No parameter may stand between "P.args" and "P.kwargs"'
      );
    const type = annotation
      ? this.withDefault(evaluateType(annotation, this.context), node)
      : index === 0
        ? this.implicitReceiver()
        : UNKNOWN;
    const category = this.isHistoricallyPositional(node, index) ? 'positional' : node.category;
    this.params.push({
      name,
      category,
      type: widenParameter(this.declaration.scope.home, name, type),
      optional: node.default !== undefined,
      aliases: aliasesOf(this.declaration.scope.home, name),
      defaultValue: node.default
    });
    return type;
  }

  private withDefault(declared: Type, { default: value }: ParameterNode): Type {
    if (value?.kind !== 'Constant' || value.value !== 'None') return declared;
    const { target, name } = this.declaration.scope.home;
    return hasImplicitOptional(target.dialect, name) ? unionOf([declared, NONE]) : declared;
  }

  private implicitReceiver(implicit = false): Type {
    const cls = this.receiver && classAround(this.declaration.scope);
    if (!cls) return UNKNOWN;
    const self = selfVariable(cls, implicit);
    return this.receiver === 'class' ? classObject(self, 'subclass') : self;
  }

  /** Before `/` existed, a name such as `__x` made a parameter and those before it positional. */
  private isHistoricallyPositional(node: ParameterNode, index: number): boolean {
    const { params } = this.declaration.node;
    if (node.category !== 'standard' || params[0].category === 'positional') return false;
    const start = this.receiver ? 1 : 0;
    if (index < start) return params[1]?.category === 'standard' && isMangled(params[1].name.id);
    if (!isMangled(node.name.id)) return false;
    if (params.slice(start, index).every(param => isMangled(param.name.id))) return true;
    complain(
      this.declaration.scope,
      node.name,
      'misc',
      `Positional-only parameter "${node.name.id}" follows one that takes a keyword`
    );
    return false;
  }

  /** The `P` of `P.args` or `P.kwargs`. */
  private specOf(
    annotation: Expr | undefined,
    component: string
  ): TypeVariable | 'unbound' | undefined {
    const expr = annotation?.kind === 'Str' ? unquote(annotation, this.context)?.expr : annotation;
    if (expr?.kind !== 'Attribute' || expr.attr.id !== component) return undefined;
    const meaning = meaningOfExpr(expr.value, silent(this.context));
    if (meaning?.kind !== 'type-variable' || meaning.info.category !== 'parameters')
      return undefined;
    const bind = (info: TypeVarInfo): TypeVariable | undefined =>
      this.typeParams.find(variable => variable.info === info);
    return boundVariable(meaning, expr, { ...this.context, bind }) ?? 'unbound';
  }

  private addVariadic(node: ParameterNode, annotation: Expr | undefined): Type {
    const spec = this.specOf(annotation, 'args');
    if (spec) {
      const partner = this.specOf(this.declaration.node.params.at(-1)?.annotation, 'kwargs');
      if (!partner)
        complain(
          this.declaration.scope,
          node,
          'misc',
          '"*args: P.args" needs "**kwargs: P.kwargs"'
        );
      if (partner && spec !== 'unbound') return paramSpecComponent((this.paramSpec = spec), 'args');
    }
    const argument = annotation && !spec ? evaluateArgument(annotation, this.context) : undefined;
    if (argument?.form === 'unpacked') {
      const tuple = tupleOfShape(argument.shape);
      this.params.push(...unpackedParameters(node.name.id, tuple));
      return tuple;
    }
    const type = argument ? plainType(argument, this.context) : UNKNOWN;
    const taken = widenParameter(this.declaration.scope.home, node.name.id, type);
    this.params.push(parameter(node.name.id, taken, 'variadic'));
    return homogeneousTuple(type);
  }

  private addKeywords(node: ParameterNode, annotation: Expr | undefined): Type {
    const { scope } = this.declaration;
    const spec = this.specOf(annotation, 'kwargs');
    if (spec && this.paramSpec) return paramSpecComponent(this.paramSpec, 'kwargs');
    if (spec) complain(scope, node, 'misc', '"**kwargs: P.kwargs" needs "*args: P.args"');
    const { expr, context } = (annotation?.kind === 'Str' && unquote(annotation, this.context)) || {
      expr: annotation,
      context: this.context
    };
    const unpacks =
      expr?.kind === 'Subscript' &&
      fullNameAt(expr.value, context.scope, context.at) === 'typing.Unpack';
    const type = !expr || spec ? UNKNOWN : evaluateType(unpacks ? expr.index : expr, context);
    const shape = unpacks && type.kind === 'instance' ? typedDictOf(type) : undefined;
    if (!shape) {
      if (unpacks && type.kind !== 'dynamic')
        complain(scope, expr, 'misc', 'Only a TypedDict can be unpacked for "**kwargs"');
      this.params.push(parameter(node.name.id, unpacks ? ERROR : type, 'keywords'));
      return known('builtins.dict', strType(), unpacks ? ERROR : type);
    }
    for (const [key, item] of shape.items) {
      if (this.params.some(param => takesKeyword(param) && param.name === key)) {
        complain(scope, node, 'misc', `Parameter "${key}" is also a key of the unpacked TypedDict`);
      } else this.params.push(parameter(key, item.type, 'keyword', !item.required));
    }
    if (shape.extra && shape.extra.type.kind !== 'never')
      this.params.push(parameter(node.name.id, shape.extra.type, 'keywords'));
    // Python takes any keyword here, and only the annotation says otherwise.
    else if (scope.home.evidence === 'untyped')
      this.params.push(parameter(node.name.id, UNKNOWN, 'keywords'));
    this.unpacksKeywords = true;
    return type;
  }
}
