import { lazy } from '../base/lazy';
import { newRelation } from '../relations/assignability';
import { asMapping, typedDictOf, valueType } from '../relations/typedDicts';
import type { Argument, Call } from '../syntax/ast';
import {
  functionType,
  genericInstance,
  instance,
  known,
  literalOf,
  NEVER,
  NONE,
  objectType,
  parameter,
  strType,
  typeVariable,
  UNKNOWN
} from '../types/create';
import type {
  ClassDefinition,
  ClassInfo,
  Instance,
  Member,
  Parameter,
  Type,
  TypedDictItem,
  TypedDictShape
} from '../types/model';
import { asArgument } from '../types/transform';
import { fixedTuple } from '../types/tuples';
import { unionOf } from '../types/unions';
import { linearise } from './bases';
import {
  booleanValue,
  checkArgumentCount,
  checkOwnName,
  keywordValue,
  positionalValues
} from './callArguments';
import { extendDefinition, plainDefinition } from './classIdentity';
import { addedMember, addedMethod } from './classMembers';
import { complain, locationOf, type Scope, type VariableDeclaration } from './home';
import { annotatedFields } from './namedTuples';
import { evaluateQualified, variableQualifiers, type Qualified } from './qualifiers';
import { report, type TypeContext } from './typeContext';
import { callClassParameters } from './typeVariables';

const FALLBACK = '_typeshed._type_checker_internals.TypedDictFallback';
const ITEM_QUALIFIERS = ['Required', 'NotRequired', 'ReadOnly'];
const OPTIONS = ['total', 'closed', 'extra_items'];

function itemOf({ type, qualifiers }: Qualified, total: boolean): TypedDictItem {
  return {
    type: type ?? UNKNOWN,
    required: qualifiers.has('Required') || (total && !qualifiers.has('NotRequired')),
    readOnly: qualifiers.has('ReadOnly')
  };
}

function isTotal(args: readonly Argument[]): boolean {
  return booleanValue(keywordValue(args, 'total')) ?? true;
}

/** What `closed=` or `extra_items=` says of other keys. */
function ownExtra(args: readonly Argument[], context: TypeContext): TypedDictItem | undefined {
  for (const { keyword, value } of args) {
    if (!keyword) continue;
    if (!OPTIONS.includes(keyword.id))
      report(
        context,
        keyword,
        'call-arg',
        `Unexpected keyword argument "${keyword.id}" for a TypedDict`
      );
    else if (keyword.id !== 'extra_items' && booleanValue(value) === undefined)
      report(context, value, 'misc', `"${keyword.id}" must be True or False`);
  }
  const written = keywordValue(args, 'extra_items');
  if (!written)
    return booleanValue(keywordValue(args, 'closed'))
      ? { type: NEVER, required: false, readOnly: false }
      : undefined;
  const qualified = evaluateQualified(written, context);
  const wrong = [...qualified.qualifiers].find(qualifier => qualifier !== 'ReadOnly');
  if (wrong) report(context, written, 'misc', `"extra_items" cannot be "${wrong}"`);
  return { ...itemOf(qualified, false), required: false };
}

/** A shape whose items' types wait until they are used, because they may name the class itself. */
function lazyItem(compute: () => TypedDictItem): TypedDictItem {
  const item = lazy(compute, () => ({ type: UNKNOWN, required: false, readOnly: false }));
  return {
    get type() {
      return item().type;
    },
    get required() {
      return item().required;
    },
    get readOnly() {
      return item().readOnly;
    }
  };
}

export function typedDictShape(
  scope: Scope,
  args: readonly Argument[],
  bases: readonly Instance[],
  context: TypeContext
): TypedDictShape {
  const inherited = bases.flatMap(base => typedDictOf(base) ?? []);
  const items = new Map(inherited.toReversed().flatMap(shape => [...shape.items]));
  for (const field of annotatedFields(scope))
    items.set(
      field.name.id,
      lazyItem(() => itemOf(variableQualifiers(field), isTotal(args)))
    );
  return { items, extra: ownExtra(args, context) ?? inherited.find(shape => shape.extra)?.extra };
}

/** `TypedDict("Movie", {"name": str})`. */
export function typedDictFromCall(
  cls: ClassInfo,
  declaration: VariableDeclaration,
  call: Call
): ClassDefinition {
  const { scope } = declaration;
  const [name, fields] = positionalValues(call.args);
  const entries = fields?.kind === 'Dict' ? fields.entries : [];
  const fieldTypes = entries.map(entry => entry.value);
  const { typeParams, context } = callClassParameters(cls, call, fieldTypes, scope);
  const mro = lazy(
    () => linearise(instance(cls, typeParams().map(asArgument)), [known(FALLBACK)]).mro,
    () => linearise(instance(cls), [known(FALLBACK)]).mro
  );
  checkOwnName(declaration, name, 'TypedDict');
  checkArgumentCount(call, scope, 'TypedDict', 2);
  if (fields?.kind !== 'Dict')
    complain(
      scope,
      fields ?? call,
      'misc',
      'TypedDict() takes its fields as a dictionary that is written out'
    );
  const shape = lazy<TypedDictShape>(
    () => {
      const items = new Map<string, TypedDictItem>();
      for (const { key, value } of entries) {
        if (key?.kind !== 'Str' || key.bytes) {
          complain(scope, key ?? value, 'misc', 'The key of a TypedDict must be a string');
          continue;
        }
        const qualified = evaluateQualified(value, context);
        const wrong = [...qualified.qualifiers].find(name => !ITEM_QUALIFIERS.includes(name));
        if (wrong) complain(scope, value, 'valid-type', `"${wrong}" cannot be used in a TypedDict`);
        items.set(key.value, itemOf(qualified, isTotal(call.args)));
      }
      return { items, extra: fields ? ownExtra(call.args, context) : undefined };
    },
    () => ({ items: new Map(), extra: undefined })
  );
  scope.problems?.deferred.push(shape);
  return extendDefinition(
    plainDefinition(
      cls,
      lazy(
        () => typedDictMembers(cls, shape()),
        () => new Map()
      )
    ),
    {
      location: locationOf(scope.home, declaration.name),
      get typeParams() {
        return typeParams();
      },
      get mro() {
        return mro();
      },
      get typedDict() {
        return shape();
      }
    }
  );
}

/** The methods whose types depend on the keys. */
export function typedDictMembers(cls: ClassInfo, shape: TypedDictShape): Map<string, Member> {
  const fallback = typeVariable(
    {
      id: 'default',
      name: 'T',
      category: 'type',
      variance: 'invariant',
      user: false,
      bound: undefined,
      constraints: [],
      default: undefined
    },
    ''
  );
  const only = (type: Type, optional = false): Parameter =>
    parameter('', type, 'positional', optional);
  const generic = (member: Member): Member => {
    const { type } = member;
    const signatures =
      type.kind === 'function'
        ? type.signatures.map(sig => ({ ...sig, typeParams: [fallback] }))
        : [];
    return type.kind === 'function' && signatures.length
      ? addedMember(member.name, functionType(signatures, type))
      : member;
  };
  const keyed = [...shape.items].map(([key, item]) => ({ key: only(literalOf(key)), ...item }));
  const any = only(strType());
  const anyValue = valueType(shape);
  const open =
    asMapping(newRelation(), shape).cls.name === 'dict' ? [{ key: any, ...shape.extra! }] : [];
  const writable = [...keyed, ...open].filter(item => !item.readOnly);
  const removable = writable.filter(item => !item.required);
  const keywords = (all: boolean): Parameter[] => [
    ...[...shape.items].map(([key, item]) =>
      parameter(key, item.type, 'keyword', !all || !item.required)
    ),
    ...(shape.extra && shape.extra.type.kind !== 'never'
      ? [parameter('extra', shape.extra.type, 'keywords')]
      : [])
  ];
  const partial = partialOf(cls, shape);
  const members = [
    addedMethod(
      '__init__',
      [keywords(true), NONE],
      [[only(genericInstance(cls)), ...keywords(false)], NONE]
    ),
    generic(
      addedMethod(
        'get',
        ...[...keyed, { key: any, type: anyValue, required: false }].flatMap(
          ({ key, type, required }) => [
            [[key], required ? type : unionOf([type, NONE])] as const,
            [[key, only(type)], type] as const,
            [[key, only(fallback)], required ? type : unionOf([type, fallback])] as const
          ]
        )
      )
    ),
    addedMethod(
      'update',
      [[only(partial, true), ...keywords(false)], NONE],
      [[only(known('typing.Iterable', fixedTuple([strType(), objectType()])))], NONE]
    ),
    addedMethod(
      '__or__',
      [[only(partial)], genericInstance(cls)],
      [
        [only(known('typing.Mapping', strType(), objectType()))],
        known('builtins.dict', strType(), objectType())
      ]
    ),
    addedMethod('__ior__', [[only(partial)], genericInstance(cls)]),
    addedMethod('items', [[], known('_collections_abc.dict_items', strType(), anyValue)]),
    addedMethod('values', [[], known('_collections_abc.dict_values', strType(), anyValue)])
  ];
  if (writable.length)
    members.push(
      addedMethod(
        'setdefault',
        ...writable.map(({ key, type }) => [[key, only(type)], type] as const)
      )
    );
  if (removable.length) {
    const overloads = removable.flatMap(({ key, type }) => [
      [[key], type] as const,
      [[key, only(fallback)], unionOf([type, fallback])] as const
    ]);
    members.push(generic(addedMethod('pop', ...overloads)));
  }
  if (
    shape.extra &&
    !shape.extra.readOnly &&
    keyed.every(item => !item.required && !item.readOnly)
  ) {
    members.push(
      addedMethod('clear', [[], NONE]),
      addedMethod('popitem', [[], fixedTuple([strType(), anyValue])])
    );
  }
  return new Map(members.map(member => [member.name, member]));
}

/** What may update the dictionary: any of its keys, but none that is read-only. */
function partialOf(cls: ClassInfo, shape: TypedDictShape): Instance {
  const items = new Map(
    [...shape.items].map(([key, item]) => [
      key,
      { type: item.readOnly ? NEVER : item.type, required: false, readOnly: true }
    ])
  );
  const partial: ClassInfo = {
    ...cls,
    id: `${cls.id}?`,
    get definition() {
      return definition;
    }
  };
  const { typeParams } = cls.definition;
  const self = instance(partial, typeParams.map(asArgument));
  const definition = extendDefinition(plainDefinition(partial), {
    typeParams,
    mro: linearise(self, [known(FALLBACK)]).mro,
    typedDict: { items, extra: undefined, partial: true }
  });
  return self;
}
