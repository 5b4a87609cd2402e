import { lazy } from '../base/lazy';
import { Clue } from '../binding/clues';
import type { Call, Expr } from '../syntax/ast';
import {
  ANY_PARAMS,
  instance,
  known,
  literalOf,
  NONE,
  parameter,
  selfVariable,
  UNKNOWN
} from '../types/create';
import type {
  ClassDefinition,
  ClassInfo,
  Instance,
  Member,
  TupleShape,
  Type
} from '../types/model';
import { asArgument } from '../types/transform';
import { fixedTuple } from '../types/tuples';
import { linearise } from './bases';
import {
  booleanValue,
  checkArgumentCount,
  checkOwnName,
  fieldNames,
  itemsOf,
  keywordValue,
  positionalValues,
  textValue
} from './callArguments';
import { extendDefinition, plainDefinition } from './classIdentity';
import { addedMember, addedMethod } from './classMembers';
import { complain, locationOf, type Scope, type VariableDeclaration } from './home';
import { variableQualifiers } from './qualifiers';
import type { TypeContext } from './typeContext';
import { evaluateType } from './typeExpressions';
import { callClassParameters } from './typeVariables';

export interface TupleField {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly location?: Member['location'];
}

const KEYWORDS = new Set(
  (
    'False None True and as assert async await break class continue def del elif else except finally for from global ' +
    'if import in is lambda nonlocal not or pass raise return try while with yield'
  ).split(' ')
);

/** The annotated names of a class's body, in order. */
export function annotatedFields(scope: Scope): VariableDeclaration[] {
  return [...scope.symbols.values()]
    .flatMap(
      declarations =>
        declarations.find(
          (d): d is VariableDeclaration => d.kind === 'variable' && !!d.annotation
        ) ?? []
    )
    .sort((a, b) => a.at - b.at);
}

export function tupleFieldsOf(scope: Scope): TupleField[] {
  return annotatedFields(scope).map(field => ({
    name: field.name.id,
    type: variableQualifiers(field).type ?? UNKNOWN,
    optional: field.value !== undefined,
    location: locationOf(scope.home, field.name)
  }));
}

export function tupleShapeFor(fields: readonly TupleField[]): TupleShape {
  return { prefix: fields.map(field => field.type), variadic: undefined, suffix: [] };
}

export function namedTupleMembers(
  cls: ClassInfo,
  fields: readonly TupleField[]
): Map<string, Member> {
  const self = selfVariable(cls);
  const members = [
    ...fields.map(({ name, type, location }) =>
      addedMember(name, type, { place: 'annotation', variable: true, readOnly: true, location })
    ),
    addedMethod('__new__', [
      fields.map(({ name, type, optional }) => parameter(name, type, 'standard', optional)),
      self
    ]),
    addedMethod('__init__', [ANY_PARAMS, NONE]),
    addedMethod('_replace', [
      fields.map(({ name, type }) => parameter(name, type, 'keyword', true)),
      self
    ]),
    addedMember('__match_args__', fixedTuple(fields.map(({ name }) => literalOf(name))))
  ];
  return new Map(members.map(member => [member.name, member]));
}

/** The ancestors with `tuple` and those behind it made to hold the fields' types. */
export function withTupleBase(mro: readonly Instance[], shape: TupleShape): Instance[] {
  const at = mro.findIndex(({ cls }) => cls.fullName === 'builtins.tuple');
  const tail = linearise(mro[0], [fixedTuple(shape.prefix)]).mro.slice(1);
  return [...mro.slice(0, at), ...tail];
}

/** `namedtuple("P", "x y")` and `NamedTuple("P", [("x", int)])`. */
export function namedTupleFromCall(
  cls: ClassInfo,
  declaration: VariableDeclaration,
  call: Call,
  typed: boolean
): ClassDefinition {
  const { scope } = declaration;
  const pairs = typed ? writtenPairs(call, scope) : [];
  const fieldTypes = pairs?.flatMap(pair => pair.type ?? []) ?? [];
  const { typeParams, context } = callClassParameters(cls, call, fieldTypes, scope);
  const written = lazy(
    () => (typed ? typedFields(pairs, context) : untypedFields(call, scope)),
    () => undefined
  );
  const fields = (): TupleField[] => written() ?? [];
  const members = lazy(
    () =>
      written()
        ? namedTupleMembers(cls, fields())
        : new Map([
            ['__init__', addedMethod('__init__', [ANY_PARAMS, NONE])],
            ['__new__', addedMethod('__new__', [ANY_PARAMS, selfVariable(cls)])]
          ]),
    () => new Map<string, Member>()
  );
  const plain = (): Instance[] =>
    linearise(instance(cls, typeParams().map(asArgument)), [
      known('_typeshed._type_checker_internals.NamedTupleFallback')
    ]).mro;
  const mro = lazy(
    () => (written() ? withTupleBase(plain(), tupleShapeFor(fields())) : plain()),
    plain
  );
  if (typed) {
    checkOwnName(declaration, positionalValues(call.args)[0], 'NamedTuple');
    checkArgumentCount(call, scope, 'NamedTuple', 2);
  }
  scope.problems?.deferred.push(written);
  return extendDefinition(plainDefinition(cls, members), {
    location: locationOf(scope.home, declaration.name),
    annotated: typed,
    get typeParams() {
      return typeParams();
    },
    get mro() {
      return mro();
    },
    get incomplete() {
      return !written();
    },
    get tupleShape() {
      return written() && tupleShapeFor(fields());
    }
  });
}

/** A library's named tuple with further fields, which are attributes but not items. */
export function extendedTupleFromCall(
  cls: ClassInfo,
  declaration: VariableDeclaration,
  call: Call,
  extrasKeyword: string
): ClassDefinition {
  const tuple = namedTupleFromCall(cls, declaration, call, false);
  const written = positionalValues(call.args)[2] ?? keywordValue(call.args, extrasKeyword);
  const extras = written ? fieldNames(written, declaration.scope) : [];
  const members = new Map(
    [
      ...(extras ?? []).map(name => addedMember(name, UNKNOWN, { place: 'annotation' })),
      addedMethod('__new__', [ANY_PARAMS, selfVariable(cls)])
    ].map(member => [member.name, member])
  );
  return extendDefinition(tuple, {
    get incomplete() {
      return !extras || tuple.incomplete;
    },
    member: name => members.get(name) ?? tuple.member(name),
    memberNames: withInstance => [...tuple.memberNames(withInstance), ...members.keys()]
  });
}

interface WrittenPair {
  readonly name: () => string | undefined;
  readonly type: Expr | undefined;
}

function writtenPairs(call: Call, scope: Scope): WrittenPair[] | undefined {
  const [, list] = positionalValues(call.args);
  return list
    ? itemsOf(list)?.map(item => ({
        name: () => textValue(itemsOf(item)?.[0], scope),
        type: itemsOf(item)?.[1]
      }))
    : call.args.flatMap(({ keyword, value }) =>
        keyword ? [{ name: () => keyword.id, type: value }] : []
      );
}

function typedFields(
  pairs: readonly WrittenPair[] | undefined,
  context: TypeContext
): TupleField[] | undefined {
  const fields = pairs?.flatMap(pair => {
    const name = pair.name();
    return name && pair.type
      ? [{ name, type: evaluateType(pair.type, context), optional: false }]
      : [];
  });
  return fields?.length === pairs?.length ? fields : undefined;
}

function untypedFields(call: Call, scope: Scope): TupleField[] | undefined {
  const written = positionalValues(call.args)[1] ?? keywordValue(call.args, 'field_names');
  const names = fieldNames(written, scope);
  const defaults = keywordValue(call.args, 'defaults');
  // Older code gives the defaults afterwards, as `P.__new__.__defaults__`.
  const later = scope.home.hasClue(Clue.setsAttribute('__defaults__')) ? Infinity : 0;
  const optional = defaults ? (itemsOf(defaults)?.length ?? Infinity) : later;
  return names?.map((name, i) => {
    const invalid = name.startsWith('_') || KEYWORDS.has(name) || names.indexOf(name) < i;
    const renamed = invalid && booleanValue(keywordValue(call.args, 'rename'));
    if (invalid && !renamed)
      complain(scope, written, 'misc', `"${name}" is not valid as the name of a field`);
    return {
      name: renamed ? `_${i}` : name,
      type: UNKNOWN,
      optional: i >= names.length - optional
    };
  });
}
