/** Dataclasses, and the classes that `dataclass_transform` makes like them. */
import { bodyScope } from '../binding/binder';
import { isEllipsis } from '../binding/traversal';
import { ATTRS_STYLE_FIELDS, LENIENT_MODELS } from '../libraries/conventions';
import { newRelation } from '../relations/assignability';
import { readAttribute } from '../relations/attributes';
import { constructorAsFunction } from '../relations/constructors';
import { findMember } from '../relations/members';
import type { Argument, Call, Expr } from '../syntax/ast';
import { DefinitionMap } from '../types/classes';
import {
  ANY,
  ANY_PARAMS,
  boolType,
  functionType,
  genericInstance,
  intType,
  known,
  literalOf,
  NONE,
  parameter,
  selfVariable,
  strType,
  UNKNOWN
} from '../types/create';
import type { ClassDefinition, ClassInfo, Member, Parameter, Type } from '../types/model';
import { isClass, isPositional } from '../types/queries';
import {
  replaceVariables,
  substitute,
  substitutionOf,
  unknownFor,
  widen
} from '../types/transform';
import { fixedTuple } from '../types/tuples';
import { membersOf, unionOf } from '../types/unions';
import { booleanValue, itemsOf, keywordValue, positionalValues } from './callArguments';
import { addedMember, addedMethod } from './classMembers';
import type { ClassDeclaration, Home, Scope, VariableDeclaration } from './home';
import { annotatedFields } from './namedTuples';
import { variableQualifiers } from './qualifiers';
import { declaredSignature } from './signatures';
import { classDeclarations, fullNameAt, meaningOfExpr, silent, typeContext } from './typeContext';
import { convertibleTo } from './widening';

/** The arguments of a `dataclass_transform`. */
interface Transform {
  readonly args: readonly Argument[];
  readonly specifiers: readonly (string | undefined)[];
  /** The module that declares it. */
  readonly maker?: Home;
}

export interface DataclassOptions {
  /** An option such as `frozen`, from the class or from the transform's defaults. */
  is(
    option: 'init' | 'eq' | 'order' | 'frozen' | 'kw_only' | 'slots' | 'unsafe_hash' | 'match_args'
  ): boolean;
  readonly specifiers: readonly (string | undefined)[];
  readonly maker: Home | undefined;
  /** It only passes a transform on, as a base class does, and is neither frozen nor not. */
  readonly neutral: boolean;
}

export interface DataclassField {
  readonly name: string;
  /** The name of its parameter in `__init__`. */
  readonly alias: string;
  readonly initType: Type;
  readonly converted: boolean;
  readonly optional: boolean;
  readonly init: boolean;
  readonly keywordOnly: boolean;
  readonly role: 'field' | 'init-only' | 'class-variable';
  readonly declaration: VariableDeclaration;
}

export interface Dataclass {
  readonly options: DataclassOptions;
  readonly ownFields: readonly DataclassField[];
  /** With the inherited ones, in the order of `__init__`. */
  readonly fields: readonly DataclassField[];
}

/** How to find the dataclass parts of a definition; `classes` registers each class here. */
export const dataclassFinders = new DefinitionMap<() => Dataclass | undefined>();

export function dataclassOf(cls: ClassInfo): Dataclass | undefined {
  return dataclassFinders.get(cls.definition)?.();
}

function transformIn(decorators: readonly Expr[], scope: Scope): Transform | undefined {
  const call = decorators.find(
    (d): d is Call => d.kind === 'Call' && fullNameAt(d, scope) === 'typing.dataclass_transform'
  );
  return (
    call && {
      args: call.args,
      maker: scope.home,
      specifiers:
        itemsOf(keywordValue(call.args, 'field_specifiers'))?.map(item =>
          fullNameAt(item, scope)
        ) ?? []
    }
  );
}

/** The transform that a decorator function carries, on any of its overloads. */
function transformOfDecorator(decorator: Expr, scope: Scope): Transform | undefined {
  if (fullNameAt(decorator, scope) === 'dataclasses.dataclass')
    return { args: [], specifiers: ['dataclasses.field'] };
  const meaning = meaningOfExpr(
    decorator.kind === 'Call' ? decorator.func : decorator,
    silent(typeContext(scope, decorator.start))
  );
  if (meaning?.kind !== 'function') return undefined;
  const { scope: own, name } = meaning.declaration;
  return (
    own.symbols
      .get(name.id)
      ?.map(other => other.kind === 'function' && transformIn(other.node.decorators, own))
      .find(Boolean) || undefined
  );
}

export function isDataclassDecorator(decorator: Expr, scope: Scope): boolean {
  return transformOfDecorator(decorator, scope) !== undefined;
}

function transformOfAncestors(mro: readonly { cls: ClassInfo }[]): Transform | undefined {
  for (const { cls } of mro) {
    const declaration =
      cls.definition.decorators.includes('typing.dataclass_transform') &&
      classDeclarations.get(cls.definition);
    if (declaration) return transformIn(declaration.node.decorators, declaration.scope);
  }
  return undefined;
}

function optionsOf(
  { node, scope }: ClassDeclaration,
  { mro, metaclass }: ClassDefinition
): DataclassOptions | undefined {
  const decorator = node.decorators.find(expr => isDataclassDecorator(expr, scope));
  const transform = decorator
    ? transformOfDecorator(decorator, scope)
    : (transformOfAncestors(mro.slice(1)) ??
      (metaclass?.kind === 'instance'
        ? transformOfAncestors(metaclass.cls.definition.mro)
        : undefined));
  if (!transform) return undefined;
  const args = !decorator ? node.args : decorator.kind === 'Call' ? decorator.args : [];
  return {
    is: option =>
      booleanValue(keywordValue(args, option)) ??
      booleanValue(keywordValue(transform.args, `${option}_default`)) ??
      ['init', 'eq', 'match_args'].includes(option),
    specifiers: transform.specifiers,
    maker: transform.maker,
    neutral:
      !decorator &&
      keywordValue(node.args, 'metaclass') !== undefined &&
      !keywordValue(node.args, 'frozen')
  };
}

export function findDataclass(
  declaration: ClassDeclaration,
  definition: ClassDefinition
): Dataclass | undefined {
  const options = optionsOf(declaration, definition);
  if (!options) return undefined;
  const ownFields: DataclassField[] = [];
  let keywordOnly = options.is('kw_only');
  for (const field of annotatedFields(bodyScope(declaration))) {
    if (
      fullNameAt(field.annotation!, field.scope) === 'dataclasses.KW_ONLY' ||
      isKeywordMarker(field)
    )
      keywordOnly = true;
    else ownFields.push(readField(field, options, keywordOnly));
  }
  const fields = new Map<string, DataclassField>();
  for (const base of definition.mro.slice(1).reverse()) {
    const values = substitutionOf(base.cls.definition.typeParams, base.args).set(
      selfVariable(base.cls).id,
      selfVariable(definition.mro[0].cls)
    );
    for (const field of dataclassOf(base.cls)?.ownFields ?? [])
      fields.set(field.name, { ...field, initType: substitute(field.initType, values) });
  }
  for (const field of ownFields) fields.set(field.name, field);
  return {
    options,
    ownFields,
    fields: [...fields.values()].filter(field => field.role !== 'class-variable')
  };
}

function isKeywordMarker({ annotation }: VariableDeclaration): boolean {
  return (
    (annotation?.kind === 'Name' && annotation.id === 'KW_ONLY') ||
    (annotation?.kind === 'Attribute' && annotation.attr.id === 'KW_ONLY')
  );
}

function readField(
  declaration: VariableDeclaration,
  options: DataclassOptions,
  keywordOnly: boolean
): DataclassField {
  const { name, scope, value, annotation } = declaration;
  const { type = value ? widen(scope.home.evaluator.infer(value, scope)) : UNKNOWN, qualifiers } =
    variableQualifiers(declaration);
  const isSpecifier = (expr: Expr | undefined): expr is Call =>
    expr?.kind === 'Call' && options.specifiers.includes(fullNameAt(expr, scope) ?? '');
  // pydantic also takes a specifier among the extras of `Annotated`.
  const extra =
    annotation?.kind === 'Subscript' ? itemsOf(annotation.index)?.find(isSpecifier) : undefined;
  const call = isSpecifier(value) ? value : extra;
  const args = call?.args ?? [];
  const flag = (keyword: string): boolean | undefined =>
    booleanValue(keywordValue(args, keyword)) ?? (call && impliedFlag(call, keyword, scope));
  const given = keywordValue(args, 'default') ?? positionalValues(args)[0];
  const hasDefault =
    (given && (scope.home.isStub || !isEllipsis(given))) ||
    keywordValue(args, 'default_factory') ||
    keywordValue(args, 'factory');
  // attrs drops a private field's underscore, and takes a default from a decorated method.
  const isAttrs = options.specifiers.some(specifier => ATTRS_STYLE_FIELDS.test(specifier ?? ''));
  const alias = keywordValue(args, 'alias');
  const converter = keywordValue(args, 'converter');
  return {
    name: name.id,
    alias: alias?.kind === 'Str' ? alias.value : isAttrs ? name.id.replace(/^_+/, '') : name.id,
    initType: converter
      ? convertedFrom(scope.home.evaluator.infer(converter, scope))
      : withConversions(descriptorInput(type)),
    converted: converter !== undefined,
    optional:
      Boolean(hasDefault) ||
      (isAttrs && hasDefaultMethod(declaration)) ||
      (value !== undefined && value !== call),
    init: flag('init') ?? true,
    keywordOnly: flag('kw_only') ?? keywordOnly,
    role: qualifiers.has('ClassVar')
      ? 'class-variable'
      : qualifiers.has('InitVar')
        ? 'init-only'
        : 'field',
    declaration
  };
}

function hasDefaultMethod({ name, scope }: VariableDeclaration): boolean {
  const givesDefault = (expr: Expr): boolean =>
    expr.kind === 'Attribute' &&
    expr.attr.id === 'default' &&
    expr.value.kind === 'Name' &&
    expr.value.id === name.id;
  return [...scope.symbols.values()]
    .flat()
    .some(other => other.kind === 'function' && other.node.decorators.some(givesDefault));
}

/** An overlay's `_converted_from` says what a field of that class is given in its place. */
function withConversions(type: Type): Type {
  const sources = membersOf(type).flatMap(member =>
    member.kind === 'instance' && member.cls.evidence !== 'user'
      ? (findMember(member.cls, '_converted_from')?.member.type ?? [])
      : []
  );
  return sources.length ? unionOf([type, ...sources]) : type;
}

/** A flag that the specifier's own signature sets, by a literal type or by its default. */
function impliedFlag(call: Call, keyword: string, scope: Scope): boolean | undefined {
  if (fullNameAt(call, scope) === 'dataclasses.field') return undefined;
  const param = scope.home.evaluator
    .chosenSignature(call, scope)
    ?.params.find(({ name }) => name === keyword);
  const fixed = param && isClass(param.type, 'builtins.bool') ? param.type.literal : undefined;
  return typeof fixed === 'boolean' ? fixed : booleanValue(param?.defaultValue);
}

function convertedFrom(converter: Type): Type {
  const callable =
    converter.kind === 'class' ? constructorAsFunction(newRelation(), converter) : converter;
  if (callable.kind !== 'function') return UNKNOWN;
  const firsts = callable.signatures.flatMap(({ params: [first] }) =>
    first && (isPositional(first) || first.category === 'variadic') ? [first.type] : []
  );
  return firsts.length
    ? replaceVariables(unionOf(firsts), variable => unknownFor(variable))
    : UNKNOWN;
}

/** A field that is a data descriptor is initialised with what its `__set__` takes. */
function descriptorInput(type: Type): Type {
  const set =
    type.kind === 'instance'
      ? readAttribute(newRelation(), type, '__set__', 'special')?.type
      : undefined;
  return set?.kind === 'function' ? (set.signatures[0].params[1]?.type ?? UNKNOWN) : type;
}

export function dataclassMembers(
  cls: ClassInfo,
  { options, fields }: Dataclass,
  scope: Scope
): Map<string, Member> {
  const asParameter = (field: DataclassField): Parameter => ({
    ...parameter(
      field.alias,
      field.initType,
      field.keywordOnly ? 'keyword' : 'standard',
      field.optional
    ),
    converts: options.maker && convertibleTo(options.maker, field.initType)
  });
  const taken = fields.filter(field => field.init);
  const positional = taken.filter(field => !field.keywordOnly);
  const params = [...positional, ...taken.filter(field => field.keywordOnly)].map(asParameter);
  const members = [
    addedMember(
      '__dataclass_fields__',
      known('builtins.dict', strType(), known('dataclasses.Field', ANY)),
      { classVar: true }
    )
  ];
  const open = cls.definition.incomplete || isLenientModel(cls, scope);
  if (options.is('init'))
    members.push(open ? lenientInit(params) : addedMethod('__init__', [params, NONE]));
  if (options.is('match_args'))
    members.push(
      addedMember('__match_args__', fixedTuple(positional.map(({ name }) => literalOf(name))))
    );
  if (options.is('slots'))
    members.push(addedMember('__slots__', fixedTuple(fields.map(() => strType()))));
  if (options.is('order')) members.push(...orderingMethods(genericInstance(cls)));
  if (options.is('unsafe_hash') || (options.is('eq') && options.is('frozen')))
    members.push(addedMethod('__hash__', [[], intType()]));
  else if (options.is('eq') && options.specifiers[0] === 'dataclasses.field')
    members.push(addedMember('__hash__', NONE, { classVar: true }));
  if (scope.home.target.minor >= 13) {
    members.push(
      addedMethod('__replace__', [
        params.map(param => ({ ...param, category: 'keyword', optional: true })),
        selfVariable(cls)
      ])
    );
  }
  return new Map(members.map(member => [member.name, member]));
}

const ORDERINGS = ['__lt__', '__le__', '__gt__', '__ge__'];

/** `total_ordering` derives the other comparisons from one, so they take what that one takes. */
export function totalOrderingMethods(scope: Scope): Member[] {
  const root = ORDERINGS.map(name => scope.symbols.get(name)?.at(-1)).find(Boolean);
  const sig = root?.kind === 'function' ? declaredSignature(root).signature : undefined;
  return orderingMethods((!sig?.typeParams.length && sig?.params[1]?.type) || UNKNOWN);
}

function orderingMethods(other: Type): Member[] {
  return ORDERINGS.map(name => addedMethod(name, [[parameter('other', other)], boolType()]));
}

/** An `__init__` that checks the arguments it knows, and neither needs them nor refuses others. */
function lenientInit(params: readonly Parameter[]): Member {
  const { type } = addedMethod('__init__', [
    [
      ANY_PARAMS[0],
      ...params.map(p => ({ ...p, category: 'keyword' as const, optional: true })),
      ANY_PARAMS[1]
    ],
    NONE
  ]);
  return addedMember(
    '__init__',
    type.kind === 'function'
      ? functionType(
          type.signatures.map(sig => ({ ...sig, gradual: true })),
          type
        )
      : type
  );
}

/** Whether a model's settings let it take other arguments than its fields, or find values by itself. */
function isLenientModel(cls: ClassInfo, scope: Scope): boolean {
  const unannotatedField = [...scope.symbols.values()].some(
    ([field]) =>
      field.kind === 'variable' &&
      !field.annotation &&
      field.value?.kind === 'Call' &&
      ATTRS_STYLE_FIELDS.test(fullNameAt(field.value, scope) ?? '')
  );
  return (
    unannotatedField ||
    cls.definition.mro.some(({ cls: base }) => {
      if (LENIENT_MODELS.bases.includes(base.name)) return true;
      const declaration =
        base.evidence === 'user' ? classDeclarations.get(base.definition) : undefined;
      if (!declaration) return false;
      const { symbols } = bodyScope(declaration);
      const config = symbols.get(LENIENT_MODELS.variable)?.[0];
      const value = config?.kind === 'variable' ? config.value : undefined;
      const keys =
        value?.kind === 'Dict'
          ? value.entries.map(({ key }) => (key?.kind === 'Str' ? key.value : ''))
          : [];
      const keywords = [...declaration.node.args, ...(value?.kind === 'Call' ? value.args : [])];
      const settings = keywords
        .filter(
          arg => !(arg.value.kind === 'Str' && arg.value.value === LENIENT_MODELS.strictValue)
        )
        .map(arg => arg.keyword?.id ?? '');
      return (
        symbols.has(LENIENT_MODELS.innerClass) ||
        [...keys, ...settings].some(name => LENIENT_MODELS.settings.includes(name))
      );
    })
  );
}
