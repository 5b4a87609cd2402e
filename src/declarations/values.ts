/** The type that a declared name has as a value, without following the flow of the code. */
import { memoize, withinDepth } from '../base/lazy';
import { join } from '../relations/join';
import type { Expr } from '../syntax/ast';
import { ANY, classObject, known, moduleType, refined, UNKNOWN } from '../types/create';
import type { ClassInfo, Type, TypeVariable } from '../types/model';
import {
  instanceWith,
  substitute,
  substitutionOf,
  widen,
  withDefaults,
  withoutFreshness
} from '../types/transform';
import { asGuess } from '../types/unions';
import { functionValue } from './functions';
import type {
  ClassDeclaration,
  Declaration,
  FunctionDeclaration,
  Meaning,
  Scope,
  VariableDeclaration
} from './home';
import { followImport, isModule } from './lookup';
import { loosen } from './looseness';
import { declaredClass, meaningOf } from './meaning';
import { importsFromOwnFile } from './ownImports';
import { variableQualifiers } from './qualifiers';
import { declaredSignature } from './signatures';
import { fullNameAt } from './typeContext';

/** The types that the flow of a cell or a function has found for its variables. */
export const flowTypes = new WeakMap<Declaration, Type>();

export function classValue(cls: ClassInfo): Type {
  return classObject(instanceWith(cls, withDefaults(cls.definition.typeParams, [])), 'bare');
}

/** What a type expression is at run time. `expr` tells `Annotated[int, ...]` from `int`. */
export function valueOfType(type: Type, expr: Expr | undefined, scope: Scope): Type {
  const annotated =
    expr?.kind === 'Subscript' && fullNameAt(expr.value, scope) === 'typing.Annotated';
  const isClass =
    type.kind === 'class' ||
    (type.kind === 'instance' && type.literal === undefined && !type.refinement);
  if (isClass && !annotated)
    return classObject(
      type,
      expr?.kind === 'Subscript' || type.kind === 'class' || !type.args.length ? 'exact' : 'bare'
    );
  if (type.kind === 'dynamic' && type.reason !== 'explicit') return type;
  return refined(known(type.kind === 'union' ? 'types.UnionType' : 'typing._SpecialForm'), {
    denotes: type
  });
}

const VARIABLE_CLASSES = {
  type: 'TypeVar',
  self: 'TypeVar',
  tuple: 'TypeVarTuple',
  parameters: 'ParamSpec'
} as const;

/** The value of a name that means a type, a module or a type variable. */
export function valueOfMeaning(meaning: Meaning, declaration: Declaration): Type | undefined {
  switch (meaning.kind) {
    case 'class':
      return classValue(meaning.cls);
    case 'module':
      return moduleType(meaning.module);
    case 'sentinel':
      return meaning.type;
    case 'type-variable':
      return known(`typing.${VARIABLE_CLASSES[meaning.info.category]}`);
    case 'special':
      if (meaning.name === 'NamedTuple' || meaning.name === 'TypedDict') return UNKNOWN;
      return refined(
        known('typing._SpecialForm'),
        meaning.name === 'Any' ? { denotes: ANY } : undefined
      );
    case 'alias': {
      const { target, typeParams, style } = meaning.alias;
      const type = substitute(target, substitutionOf(typeParams, withDefaults(typeParams, [])));
      if (style === 'object')
        return refined(known('typing_extensions.TypeAliasType'), { denotes: type });
      return valueOfType(
        type,
        declaration.kind === 'variable' ? declaration.value : undefined,
        declaration.scope
      );
    }
    default:
      return undefined;
  }
}

export function valueOf(declaration: Declaration): Type {
  if (importsFromOwnFile(declaration)) return findValue(declaration);
  return flowTypes.get(declaration) ?? declaredValue(declaration);
}

const declaredValue = memoize<Declaration, Type>(
  declaration => withinDepth(() => findValue(declaration), UNKNOWN),
  () => UNKNOWN
);

function findValue(declaration: Declaration): Type {
  switch (declaration.kind) {
    case 'import':
    case 'from-import': {
      const imported = followImport(declaration);
      return imported === 'unknown'
        ? UNKNOWN
        : isModule(imported)
          ? moduleType(imported)
          : valueOf(imported);
    }
    case 'function':
      return functionValue(declaration);
    case 'parameter':
      return declaredSignature(declaration.owner).locals[
        declaration.owner.node.params.indexOf(declaration.node)
      ];
    case 'variable':
      return variableValue(declaration);
    default:
      return valueOfMeaning(meaningOf(declaration), declaration) ?? UNKNOWN;
  }
}

function variableValue(declaration: VariableDeclaration): Type {
  const { scope, name, annotation } = declaration;
  const siblings = (scope.symbols.get(name.id) ?? [declaration]).filter(
    other => !(other.kind === 'variable' && other.augmented)
  );
  const meaning =
    siblings.length > 1 && !annotation && scope.kind !== 'module'
      ? undefined
      : meaningOf(declaration);
  const meant = meaning && valueOfMeaning(meaning, declaration);
  if (meant) return meant;
  if (annotation) {
    const { type, qualifiers } = variableQualifiers(declaration);
    const value = type ?? assignedValue(declaration);
    return qualifiers.has('Final') ? withoutFreshness(value) : value;
  }
  // Without the flow, any of the assignments may be the one in force.
  const types = siblings.map(other =>
    other.kind === 'variable' ? assignedValue(other) : valueOf(other)
  );
  const constant = siblings.length === 1 && scope.symbols.get(name.id)?.length === 1;
  const type = asGuess(join(constant ? types : types.map(widen)));
  if (type.kind === 'none' || type.kind === 'never') return UNKNOWN;
  return scope.home.evidence === 'user' && constant ? type : widen(type);
}

function assignedValue({ value, scope }: VariableDeclaration): Type {
  const stubbed = scope.home.isStub && value?.kind === 'Constant' && value.value === '...';
  return value && !stubbed
    ? loosen(scope.home.evaluator.infer(value, scope), value, scope.home)
    : UNKNOWN;
}

export function variablesOf(
  definition: ClassDeclaration | FunctionDeclaration
): readonly TypeVariable[] {
  return definition.kind === 'class'
    ? declaredClass(definition).definition.typeParams
    : declaredSignature(definition).signature.typeParams;
}
