/** The members that a class's body and its methods declare. */
import { lazy } from '../base/lazy';
import { bodyScope } from '../binding/binder';
import { Clue } from '../binding/clues';
import type { SelfAssignment } from '../binding/selfAttributes';
import { hasTrivialBody } from '../binding/traversal';
import { allows } from '../diagnostics/allowances';
import { join } from '../relations/join';
import { walk } from '../syntax/walk';
import { functionType, signature, UNKNOWN } from '../types/create';
import type { Member, Parameter, Type } from '../types/model';
import { widen, withoutFreshness } from '../types/transform';
import { asGuess, mapUnion } from '../types/unions';
import { isMarked, isOverload } from './functions';
import {
  locationOf,
  type Declaration,
  type FunctionDeclaration,
  type Home,
  type VariableDeclaration
} from './home';
import { preferred } from './lookup';
import { loosen } from './looseness';
import { declaresAlias, evaluateQualified, variableQualifiers, type Qualified } from './qualifiers';
import { declaredSignature } from './signatures';
import { annotationContext, silent } from './typeContext';

export function lazyMember(parts: Omit<Member, 'type'>, compute: () => Type): Member {
  const type = lazy(compute, () => UNKNOWN);
  return Object.defineProperty(parts, 'type', { get: type, enumerable: true }) as Member;
}

/** A member that we add ourselves, as a decorator would at run time. */
export function addedMember(name: string, type: Type, more?: Partial<Member>): Member {
  return {
    name,
    type,
    place: 'class',
    variable: type.kind !== 'function',
    declared: true,
    ...more
  };
}

/** A method that we add, from its parameters after `self` and its result, one pair for each overload. */
export function addedMethod(
  name: string,
  ...overloads: (readonly [readonly Parameter[], Type])[]
): Member {
  const self: Parameter = { name: '', category: 'positional', type: UNKNOWN, optional: false };
  const signatures = overloads.map(([params, returns]) =>
    signature([self, ...params], returns, { traits: { evidence: 'user', implicitSelf: true } })
  );
  return addedMember(name, functionType(signatures, { binds: 'instance', name, fullName: name }));
}

/** A name of the class's body. `assignments` are those that its methods make through `self`. */
export function bodyMember(
  declarations: readonly Declaration[],
  assignments: () => readonly SelfAssignment<Home>[],
  inProtocol: boolean
): Member {
  const declaration = preferred(declarations);
  const { home } = declaration.scope;
  const base = { name: declaration.name.id, location: locationOf(home, declaration.name) };
  const value = (): Type => home.evaluator.valueOf(declaration);
  if (declaration.kind === 'function') return methodMember(declaration, base, inProtocol);
  if (declaration.kind !== 'variable' || declaresAlias(declaration)) {
    return lazyMember({ ...base, place: 'class', variable: false, declared: true }, value);
  }
  if (declaration.annotation) {
    const { qualifiers, type } = variableQualifiers(declaration);
    const assigned = declarations.some(other => other.kind === 'variable' && other.value);
    const traits = { classVar: qualifiers.has('ClassVar'), final: qualifiers.has('Final') };
    return lazyMember(
      {
        ...base,
        ...traits,
        place: assigned ? 'class' : 'annotation',
        variable: true,
        declared: true
      },
      () => type ?? (traits.final ? value() : widen(value()))
    );
  }
  const madeByCall = declarations.length === 1 && declaration.value?.kind === 'Call';
  if (madeByCall && home.evaluator.meaningOf(declaration).kind !== 'variable') {
    return lazyMember({ ...base, place: 'class', variable: false, declared: true }, value);
  }
  const promised = declaredThroughSelf(assignments());
  if (promised?.annotation) return selfMember(assignments(), 'class');
  const settled = settlesAttributes(home);
  return lazyMember({ ...base, place: 'class', variable: true, declared: false, settled }, () => {
    const own = declarations.filter(
      (other): other is VariableDeclaration => other.kind === 'variable' && !other.augmented
    );
    const types = own.map(other =>
      other.value
        ? loosen(home.evaluator.infer(other.value, other.scope), other.value, home)
        : UNKNOWN
    );
    return inferredType(home, base.name, [...types, ...assignments().map(assignedType)], settled);
  });
}

function methodMember(
  declaration: FunctionDeclaration,
  base: Pick<Member, 'name' | 'location'>,
  inProtocol: boolean
): Member {
  const { home } = declaration.scope;
  const parts = {
    ...base,
    place: 'class',
    variable: false,
    declared: true,
    get final() {
      return isMarked(declaration, 'typing.final');
    },
    get abstract() {
      const marked = [
        'abstractmethod',
        'abstractproperty',
        'abstractclassmethod',
        'abstractstaticmethod'
      ].some(name => isMarked(declaration, `abc.${name}`));
      return (
        marked ||
        (inProtocol && !home.isStub && home.evidence === 'user' && lacksImplementation(declaration))
      );
    }
  } as const;
  return lazyMember(parts, () => home.evaluator.valueOf(declaration));
}

/** A protocol's method with an empty body counts as abstract. */
function lacksImplementation(declaration: FunctionDeclaration): boolean {
  const { result } = declaredSignature(declaration);
  const empty =
    isOverload(declaration) || hasTrivialBody((declaration as FunctionDeclaration).node, true);
  return empty && result !== undefined;
}

/** An attribute that only methods set. */
export function selfMember(
  assignments: readonly SelfAssignment<Home>[],
  place: Member['place'] = 'instance'
): Member {
  const promised = declaredThroughSelf(assignments);
  const { target, method } = promised ?? assignments[0];
  const { home } = method.scope;
  const name = target.attr.id;
  const onClass = assignments.some(
    ({ target: { value } }) => value.kind === 'Name' && value.id === 'cls'
  );
  const base = {
    name,
    place: onClass ? 'class' : place,
    variable: true,
    location: locationOf(home, target.attr)
  } as const;
  if (!promised) {
    const settled = settlesAttributes(home) && !declaredSignature(method).signature.traits.untyped;
    return lazyMember({ ...base, declared: false, settled }, () =>
      inferredType(home, name, assignments.map(assignedType), settled)
    );
  }
  const qualified = qualifiersOf(promised);
  return lazyMember({ ...base, declared: true, final: qualified?.qualifiers.has('Final') }, () =>
    qualified
      ? (qualified.type ?? withoutFreshness(assignedType(promised)))
      : parameterType(promised)!
  );
}

function qualifiersOf({ annotation, method }: SelfAssignment<Home>): Qualified | undefined {
  return (
    annotation &&
    evaluateQualified(annotation, silent(annotationContext(bodyScope(method), annotation.start)))
  );
}

/** The assignment that gives the attribute its type: an annotated one, or a first one from an annotated parameter. */
function declaredThroughSelf(
  assignments: readonly SelfAssignment<Home>[]
): SelfAssignment<Home> | undefined {
  const [first] = assignments;
  return (
    assignments.find(({ annotation }) => annotation) ??
    (first && parameterType(first) ? first : undefined)
  );
}

function parameterType({ value, method, statement }: SelfAssignment<Home>): Type | undefined {
  const { params, body } = method.node;
  const index = params.findIndex(
    param => value?.kind === 'Name' && param.name.id === value.id && param.annotation
  );
  if (index < 0 || bodyScope(method).symbols.get(params[index].name.id)?.length !== 1)
    return undefined;
  const type = declaredSignature(method).locals[index];
  if (type.kind !== 'union') return type;
  // After a test of the parameter, the attribute may hold only a part of the union.
  let tested = !body.includes(statement);
  const tests = body.filter(
    other => other.end <= statement.start && (other.kind === 'If' || other.kind === 'Assert')
  );
  walk(tests, node => void (tested ||= node.kind === 'Name' && node.id === params[index].name.id));
  return tested ? undefined : type;
}

function assignedType({ value, method }: SelfAssignment<Home>): Type {
  if (!value) return UNKNOWN;
  const { evaluator, evidence } = method.scope.home;
  // What a library computes without annotations is rarely worth following, and often misleads.
  if (evidence !== 'user' && value.kind !== 'Call' && value.kind !== 'Name') return UNKNOWN;
  const type = evaluator.infer(value, bodyScope(method));
  // A parameter that the method assigns again has usually had its `None` replaced.
  const [first, again] = (value.kind === 'Name' && bodyScope(method).symbols.get(value.id)) || [];
  if (again && first.kind === 'parameter' && type.kind === 'union')
    return mapUnion(type, member => (member.kind === 'none' ? undefined : member));
  return loosen(type, value, method.scope.home);
}

function settlesAttributes(home: Home): boolean {
  return home.evidence === 'user' && !allows(home, 'retyped-attribute');
}

/** The type is only a guess. Unless it is `settled`, code outside the class may assign anything. */
function inferredType(home: Home, name: string, types: readonly Type[], settled: boolean): Type {
  if (
    !settled &&
    home.hasClue(Clue.setsAttribute(name)) &&
    !types.every(
      type =>
        type.kind === 'instance' &&
        (type.cls.definition.member('__get__') ?? type.cls.definition.member('__set__'))
    )
  )
    return UNKNOWN;
  const type = asGuess(join(types.map(widen)));
  return type.kind === 'none' && name !== '__hash__' ? UNKNOWN : type;
}
