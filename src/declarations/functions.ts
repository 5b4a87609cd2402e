/** What a `def` binds its name to: decorators applied, overloads gathered, properties assembled. */
import { memoize } from '../base/lazy';
import type { Expr } from '../syntax/ast';
import { ANY_PARAMS, functionType, known, refined, UNKNOWN } from '../types/create';
import type { Accessors, FunctionType, Signature, Type } from '../types/model';
import { derivesFrom, isPositional } from '../types/queries';
import { parameterTypes, substituteSignature, variablesIn } from '../types/transform';
import { fullNameOf } from './classIdentity';
import type { Declaration, FunctionDeclaration } from './home';
import { declaredSignature, decoratorNames, hasDecorator, receiverOf } from './signatures';
import { keptBy } from './wrappers';

/** Decorators that only mark a function, or whose effect the signature already shows. */
const MARKERS = new Set([
  'typing.overload',
  'typing.final',
  'typing.override',
  'typing.no_type_check',
  'typing.type_check_only',
  'typing.dataclass_transform',
  'typing.disjoint_base',
  'abc.abstractmethod',
  'abc.abstractclassmethod',
  'abc.abstractstaticmethod',
  'builtins.staticmethod',
  'builtins.classmethod',
  'enum.member',
  '_typecheck.first'
]);
const PROPERTIES = new Set([
  'builtins.property',
  'abc.abstractproperty',
  'enum.property',
  'types.DynamicClassAttribute'
]);

/** Whether the decorator leaves alone what the function takes and gives. */
export function isMarker(fullName = ''): boolean {
  return MARKERS.has(fullName) || PROPERTIES.has(fullName) || isDeprecation(fullName);
}

export function isDeprecation(fullName: string | undefined): boolean {
  return fullName === 'warnings.deprecated' || fullName === 'typing.deprecated';
}

export function deprecationReason(decorator: Expr): string {
  const reason = decorator.kind === 'Call' ? decorator.args[0]?.value : undefined;
  return reason?.kind === 'Str' ? reason.value.replace(/\s+/g, ' ').trim() : 'it may be removed';
}

export interface Decorated {
  readonly type: Type;
  /** What each decorator that is really called receives, so that the call can be checked. */
  readonly inputs: ReadonlyMap<Expr, Type>;
}

/** One `def` with its own decorators, apart from the other overloads of its name. */
export const decoratedFunction = memoize<FunctionDeclaration, Decorated>(
  declaration => {
    const { node } = declaration;
    const names = decoratorNames(declaration);
    const receiver = receiverOf(declaration);
    const binds =
      receiver === 'class' && node.name.id !== '__new__'
        ? 'class'
        : !receiver && declaration.scope.kind === 'class'
          ? 'static'
          : 'instance';
    const plain = functionType([declaredSignature(declaration).signature], {
      binds,
      name: node.name.id,
      fullName: fullNameOf(declaration)
    });
    const inputs = new Map<Expr, Type>();
    let type: Type = plain;
    for (let i = node.decorators.length - 1; i >= 0; i--) {
      const decorator = node.decorators[i];
      if (MARKERS.has(names[i] ?? '')) continue;
      const accessor = accessorRole(decorator, names[i]);
      if (accessor) type = withAccessor(declaration, accessor, type);
      else if (isDeprecation(names[i])) type = deprecated(type, deprecationReason(decorator));
      else {
        const input = type === plain ? withPlainReceiver(plain) : type;
        inputs.set(decorator, input);
        type = applyDecorator(declaration, decorator, input, plain);
      }
    }
    return { type, inputs };
  },
  () => ({ type: UNKNOWN, inputs: new Map() })
);

/** To a decorator, an unannotated `self` is the class itself, unless the signature says `Self`. */
function withPlainReceiver(method: FunctionType): FunctionType {
  const [sig] = method.signatures;
  if (!sig.traits.implicitSelf || sig.traits.inferredResult || sig.traits.evidence !== 'user')
    return method;
  const [self] = variablesIn([sig.params[0]?.type ?? UNKNOWN]).values();
  const others = variablesIn([...parameterTypes(sig).slice(1), sig.returns]);
  if (!self?.info.bound || others.has(self.id)) return method;
  return functionType([substituteSignature(sig, new Map([[self.id, self.info.bound]]))], method);
}

function deprecated(type: Type, reason: string): Type {
  // By Python's policy, a soft deprecation gives no warning.
  if (type.kind !== 'function' || reason.startsWith('Soft deprecated')) return type;
  return functionType(
    type.signatures.map(sig => ({ ...sig, traits: { ...sig.traits, deprecated: reason } })),
    type
  );
}

function accessorRole(decorator: Expr, fullName: string | undefined): keyof Accessors | undefined {
  if (PROPERTIES.has(fullName ?? '') && decorator.kind !== 'Call') return 'getter';
  const role = decorator.kind === 'Attribute' ? decorator.attr.id : undefined;
  return role === 'getter' || role === 'setter' || role === 'deleter' ? role : undefined;
}

function withAccessor(
  declaration: FunctionDeclaration,
  role: keyof Accessors,
  accessor: Type
): Type {
  const { scope, node } = declaration;
  const extended = node.decorators.find(
    decorator => decorator.kind === 'Attribute' && decorator.attr.id === role
  );
  const earlier =
    extended?.kind === 'Attribute'
      ? (previousOf(declaration, extended.value) ??
        scope.home.evaluator.infer(extended.value, scope))
      : undefined;
  const accessors = earlier?.kind === 'instance' ? earlier.refinement?.accessors : undefined;
  if (accessor.kind !== 'function' || (extended && !accessors))
    return earlier?.kind === 'instance' && !accessors ? earlier : UNKNOWN;
  return refined(known('builtins.property'), {
    accessors: { getter: accessor, ...accessors, [role]: accessor }
  });
}

/** The value of the `def` before this one that has the name `holder`. */
function previousOf({ scope, at }: FunctionDeclaration, holder: Expr): Type | undefined {
  const previous =
    holder.kind === 'Name'
      ? scope.symbols.get(holder.id)?.findLast(other => other.at < at)
      : undefined;
  return previous?.kind === 'function' ? decoratedFunction(previous).type : undefined;
}

function applyDecorator(
  declaration: FunctionDeclaration,
  expr: Expr,
  input: Type,
  plain: FunctionType
): Type {
  const { scope } = declaration;
  const { evaluator, evidence } = scope.home;
  const decorator = evaluator.infer(expr, scope);
  const made = decorator.kind === 'class' ? decorator.of : undefined;
  if (made?.kind === 'instance' && derivesFrom(made.cls, 'builtins.property'))
    return withAccessor(declaration, 'getter', input);
  const unannotated =
    decorator.kind === 'function' && decorator.signatures[0].traits.inferredResult;
  const result =
    unannotated || decorator.kind === 'dynamic'
      ? UNKNOWN
      : evaluator.decorate(decorator, input, scope);
  if (result.kind === 'function') {
    // A decorator that is declared to give a `Callable` still leaves a method.
    const method = result.binds === 'callable' && scope.kind === 'class';
    return method || !result.name
      ? functionType(result.signatures, { ...plain, binds: plain.binds })
      : result;
  }
  if (result.kind !== 'dynamic' || evidence === 'user') return result;
  return keptBy(expr, scope).parameters ? input : loosened(input);
}

/** A library's wrapper usually passes calls on, but it may take more arguments or supply some. */
function loosened(type: Type): Type {
  if (type.kind !== 'function') return type;
  const loosen = (sig: Signature): Signature => {
    const named = sig.params
      .filter(p => p.category !== 'variadic' && p.category !== 'keywords')
      .map(p => ({ ...p, optional: true }));
    const params = [
      ...named.filter(isPositional),
      ANY_PARAMS[0],
      ...named.filter(p => !isPositional(p)),
      ANY_PARAMS[1]
    ];
    return { ...sig, params, gradual: true, paramSpec: undefined };
  };
  return functionType(type.signatures.map(loosen), type);
}

export function isOverload(
  declaration: Declaration | undefined
): declaration is FunctionDeclaration & { readonly overload: true } {
  return (
    declaration?.kind === 'function' &&
    declaration.node.decorators.length > 0 &&
    hasDecorator(declaration, 'typing.overload')
  );
}

/** The `@overload`s that lead up to a `def`, and it too if it is one. */
export function overloadsUpTo(declaration: FunctionDeclaration): FunctionDeclaration[] {
  const all = declaration.scope.symbols.get(declaration.name.id) ?? [];
  const position = all.indexOf(declaration);
  const overloads: FunctionDeclaration[] = isOverload(all[position]) ? [declaration] : [];
  for (let i = position - 1; i >= 0; i--) {
    const earlier = all[i];
    if (!isOverload(earlier)) break;
    overloads.unshift(earlier);
  }
  return overloads;
}

export const functionValue = memoize<FunctionDeclaration, Type>(
  declaration => {
    const own = ownValue(declaration);
    // An overlay's function that is marked `@first` is tried before the library's, not in its place.
    const isFirst = declaration.scope.home.original && isMarked(declaration, '_typecheck.first');
    const rest = isFirst ? correctedValue(declaration) : undefined;
    if (!rest) return own;
    return own.kind === 'function' && rest.kind === 'function'
      ? functionType([...own.signatures, ...rest.signatures], rest)
      : UNKNOWN;
  },
  () => UNKNOWN
);

/** What the library has under the name of an overlay's function. A class may only inherit it. */
function correctedValue(declaration: FunctionDeclaration): Type | undefined {
  const { home, owner } = declaration.scope;
  const original = home.original?.(declaration);
  if (original) return home.evaluator.valueOf(original);
  const meaning = owner && home.evaluator.meaningOf(owner);
  const bases = meaning?.kind === 'class' ? meaning.cls.definition.mro.slice(1) : [];
  return bases.map(({ cls }) => cls.definition.member(declaration.name.id)).find(Boolean)?.type;
}

function ownValue(declaration: FunctionDeclaration): Type {
  const overloads = overloadsUpTo(declaration);
  if (!overloads.length) return decoratedFunction(declaration).type;
  const types = overloads.map(overload => decoratedFunction(overload).type);
  if (!types.every(type => type.kind === 'function'))
    return types[0].kind === 'instance' && types.length === 1 ? types[0] : UNKNOWN;
  const overloaded = functionType(
    types.flatMap(type => type.signatures),
    types[0]
  );
  const at = overloads.includes(declaration)
    ? -1
    : decoratorNames(declaration).findIndex(isDeprecation);
  return at < 0
    ? overloaded
    : deprecated(overloaded, deprecationReason(declaration.node.decorators[at]));
}

/** Whether a marker such as `@final` stands on a `def` or on one of its overloads or accessors. */
export function isMarked(declaration: FunctionDeclaration, fullName: string): boolean {
  const group = declaration.scope.symbols.get(declaration.name.id) ?? [declaration];
  return group.some(other => other.kind === 'function' && hasDecorator(other, fullName));
}
