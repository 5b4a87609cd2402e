/** What each kind of declaration stands for where a type is expected. */
import { memoize, withinDepth } from '../base/lazy';
import { TUPLE_MAKERS } from '../libraries/conventions';
import type { Call, Expr } from '../syntax/ast';
import { instance } from '../types/create';
import type { ClassDefinition, ClassInfo } from '../types/model';
import { knownClass } from '../types/wellKnown';
import { aliasFromAssignment, aliasFromCall, aliasFromStatement, spellsType } from './aliases';
import { linearise } from './bases';
import { positionalValues } from './callArguments';
import { extendDefinition, fullNameOf, plainDefinition } from './classIdentity';
import { DeclaredClass } from './classes';
import { enumFromCall } from './enums';
import type { Declaration, Meaning, VariableDeclaration } from './home';
import { followImport, isModule } from './lookup';
import { extendedTupleFromCall, namedTupleFromCall } from './namedTuples';
import { newTypeFromCall } from './newTypes';
import { importsFromOwnFile } from './ownImports';
import { declaresAlias } from './qualifiers';
import { fullNameAt, meaningOfExpr, silent, typeContext } from './typeContext';
import { TYPE_VARIABLE_CLASSES, typeParameterOf, typeVariableFromCall } from './typeVariables';
import { typedDictFromCall } from './typedDicts';

const UNKNOWN_MEANING: Meaning = { kind: 'unknown' };

/** The names of `typing` whose stubs do not say what they mean. */
const SPECIAL_FORMS = new Set(
  (
    'Any Union Optional Callable Literal LiteralString Annotated Never NoReturn Self Protocol Generic TypedDict NamedTuple ' +
    'Final ClassVar Required NotRequired ReadOnly TypeAlias Concatenate Unpack TypeGuard TypeIs TypeForm'
  ).split(' ')
);
const OLD_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['List', 'builtins.list'],
  ['Dict', 'builtins.dict'],
  ['Set', 'builtins.set'],
  ['FrozenSet', 'builtins.frozenset'],
  ['Tuple', 'builtins.tuple'],
  ['Type', 'builtins.type'],
  ['DefaultDict', 'collections.defaultdict'],
  ['Counter', 'collections.Counter'],
  ['Deque', 'collections.deque'],
  ['ChainMap', 'collections.ChainMap'],
  ['OrderedDict', 'collections.OrderedDict']
]);

export function meaningOf(declaration: Declaration): Meaning {
  return importsFromOwnFile(declaration) ? findMeaning(declaration) : keptMeaning(declaration);
}

const keptMeaning = memoize<Declaration, Meaning>(
  declaration =>
    typingForm(declaration) ?? withinDepth(() => findMeaning(declaration), UNKNOWN_MEANING),
  () => UNKNOWN_MEANING
);

function typingForm({ scope, name, kind }: Declaration): Meaning | undefined {
  const inTyping =
    scope.kind === 'module' &&
    (scope.home.name === 'typing' || scope.home.name === 'typing_extensions');
  if (!inTyping || kind === 'from-import' || kind === 'import') return undefined;
  const spelling = OLD_SPELLINGS.get(name.id);
  return spelling
    ? { kind: 'class', cls: knownClass(spelling) }
    : SPECIAL_FORMS.has(name.id)
      ? { kind: 'special', name: name.id }
      : undefined;
}

/** The class of a `class` statement, even one such as `NamedTuple` that is a special form too. */
export const declaredClass = memoize<Declaration & { kind: 'class' }, ClassInfo>(
  declaration =>
    declaration.scope.home.identify(
      declaration,
      cls => new DeclaredClass(cls, declaration, classFromCall)
    ),
  declaration => {
    throw new Error(`the identity of ${fullNameOf(declaration)} depends on itself`);
  }
);

function findMeaning(declaration: Declaration): Meaning {
  switch (declaration.kind) {
    case 'import':
    case 'from-import': {
      const imported = followImport(declaration);
      return imported === 'unknown'
        ? UNKNOWN_MEANING
        : isModule(imported)
          ? { kind: 'module', module: imported }
          : meaningOf(imported);
    }
    case 'class':
      return { kind: 'class', cls: declaredClass(declaration) };
    case 'function':
      return { kind: 'function', declaration };
    case 'alias':
      return { kind: 'alias', alias: aliasFromStatement(declaration) };
    case 'type-parameter': {
      const variable = typeParameterOf(declaration);
      return { kind: 'type-variable', info: variable.info, variable };
    }
    case 'variable':
      return (
        (declaration.value && assignedMeaning(declaration, declaration.value)) || {
          kind: 'variable',
          declaration
        }
      );
    default:
      return { kind: 'variable', declaration };
  }
}

function assignedMeaning(declaration: VariableDeclaration, value: Expr): Meaning | undefined {
  const context = silent(typeContext(declaration.scope, value.start));
  if (declaresAlias(declaration)) {
    // A library's second name for a class is that class, with its parameters still open.
    const named =
      declaration.scope.home.evidence === 'user' ? undefined : meaningOfExpr(value, context);
    return named?.kind === 'class'
      ? named
      : { kind: 'alias', alias: aliasFromAssignment(declaration, value, 'explicit') };
  }
  if (value.kind === 'Call') return callMeaning(declaration, value);
  if (declaration.annotation) return undefined;
  if (value.kind === 'Name' || value.kind === 'Attribute') {
    const named = meaningOfExpr(value, context);
    const member =
      value.kind === 'Attribute' &&
      named?.kind === 'function' &&
      named.declaration.scope.kind === 'class';
    return named?.kind === 'variable' ||
      member ||
      (named?.kind === 'unknown' && value.kind === 'Attribute')
      ? undefined
      : named;
  }
  const candidate = value.kind === 'Subscript' || value.kind === 'Binary';
  return candidate && spellsType(value, context)
    ? { kind: 'alias', alias: aliasFromAssignment(declaration, value, 'implicit') }
    : undefined;
}

function callMeaning(declaration: VariableDeclaration, call: Call): Meaning | undefined {
  const callee = fullNameAt(call, declaration.scope) ?? '';
  const category = TYPE_VARIABLE_CLASSES.get(callee);
  if (category)
    return { kind: 'type-variable', info: typeVariableFromCall(declaration, call, category) };
  const alias = callee === 'typing.TypeAliasType' && aliasFromCall(declaration, call);
  if (alias) return { kind: 'alias', alias };
  if (callee === 'typing.Sentinel' || callee === 'builtins.sentinel')
    return sentinel(declaration, call);
  const cls = classFromCall(declaration);
  return cls && { kind: 'class', cls };
}

/** A sentinel is the only instance of a class of its own. */
function sentinel(declaration: VariableDeclaration, call: Call): Meaning | undefined {
  const maker = meaningOfExpr(call.func, silent(typeContext(declaration.scope, call.start)));
  if (maker?.kind !== 'class') return undefined;
  const cls = declaration.scope.home.identify(declaration, own =>
    extendDefinition(plainDefinition(own), {
      isFinal: true,
      mro: linearise(instance(own), [instance(maker.cls)]).mro
    })
  );
  return { kind: 'sentinel', type: instance(cls) };
}

/** The class that a call such as `namedtuple(...)` makes. */
function classFromCall(declaration: VariableDeclaration): ClassInfo | undefined {
  const { scope, value: call } = declaration;
  if (call?.kind !== 'Call') return undefined;
  const make = (define: (cls: ClassInfo) => ClassDefinition): ClassInfo =>
    scope.home.identify(declaration, define);
  const callee = fullNameAt(call, scope);
  switch (callee) {
    case 'typing.NewType':
      return make(cls => newTypeFromCall(cls, declaration, call));
    case 'typing.TypedDict':
      return make(cls => typedDictFromCall(cls, declaration, call));
    case 'typing.NamedTuple':
    case 'collections.namedtuple':
      return make(cls =>
        namedTupleFromCall(cls, declaration, call, callee === 'typing.NamedTuple')
      );
    case 'enum.Enum':
    case 'enum.IntEnum':
    case 'enum.StrEnum':
    case 'enum.Flag':
    case 'enum.IntFlag':
      return positionalValues(call.args).length > 1
        ? make(cls => enumFromCall(cls, knownClass(callee), call, scope))
        : undefined;
    default: {
      const extras = TUPLE_MAKERS.get(callee ?? '');
      return extras
        ? make(cls => extendedTupleFromCall(cls, declaration, call, extras))
        : undefined;
    }
  }
}
