/**
 * Texts that stand for all that other units can learn from a binding, a class or a module's name.
 * Making one also works out everything lazy in it, so that no cell is left to do that with
 * another's surroundings. Each lists every field of what it describes, so a new field does not
 * compile until it has a place here.
 */
import { bodyScope } from '../binding/binder';
import { hasTrivialBody } from '../binding/traversal';
import { outerNamesOf } from '../declarations/code';
import { dataclassOf, type DataclassField } from '../declarations/dataclasses';
import { isOverload } from '../declarations/functions';
import type {
  Alias,
  CodeReading,
  Declaration,
  FunctionDeclaration,
  Home,
  Module
} from '../declarations/home';
import { followImport, isModule } from '../declarations/lookup';
import { meaningOf } from '../declarations/meaning';
import { isReexport } from '../declarations/module';
import { classDeclarations } from '../declarations/typeContext';
import type { Binding, Narrowed } from '../inference/flow/state';
import { typeKey } from '../types/key';
import type {
  ClassDefinition,
  ClassInfo,
  Member,
  TupleShape,
  Type,
  TypedDictItem,
  TypedDictShape,
  TypeVarInfo
} from '../types/model';

/** The text that a home's offsets refer to, or `''` for one that cannot have changed. */
export type TextOf = (home: Home) => string;

type Part = string | boolean | undefined | readonly string[];

/** A field that no result depends on, or that another part stands for. */
const LEFT_OUT = undefined;

function fingerprint<T>(parts: Record<keyof T, Part>): string {
  return Object.values(parts).join(' ');
}

function keyOf(type: Type | undefined): string {
  return type ? typeKey(type) : '';
}

export function bindingFingerprint(binding: Binding, textOf: TextOf): string {
  // Whoever uses an import reads the module for itself.
  if (binding.importKey) return `import ${binding.importKey}`;
  const { type, assigned, annotation, final, deleted, observed, members, declaration } = binding;
  return fingerprint<Binding>({
    type: typeKey(type),
    assigned: assigned === type ? '' : typeKey(assigned),
    annotation: keyOf(annotation),
    final,
    deleted,
    observed,
    members: members && [...members].map(([path, each]) => `${path}=${narrowedFingerprint(each)}`),
    declaration: declaration && declarationFingerprint(declaration, textOf),
    importKey: LEFT_OUT,
    hides: LEFT_OUT
  });
}

function narrowedFingerprint({ type, assigned }: Narrowed): string {
  return fingerprint<Narrowed>({ type: typeKey(type), assigned: typeKey(assigned) });
}

export function declarationFingerprint(declaration: Declaration, textOf: TextOf): string {
  const { kind, scope, fallback } = declaration;
  return `${kind} ${scope.home.cellId} ${fallback} ${meaningFingerprint(declaration, textOf)}`;
}

function meaningFingerprint(declaration: Declaration, textOf: TextOf): string {
  const meaning = meaningOf(declaration);
  switch (meaning.kind) {
    case 'class':
      return meaning.cls.id;
    case 'alias':
      return fingerprint<Alias>({
        typeParams: meaning.alias.typeParams.map(typeKey),
        style: meaning.alias.style,
        target: typeKey(meaning.alias.target),
        name: meaning.alias.name,
        user: meaning.alias.user,
        // The target has the id, if the alias is recursive.
        id: LEFT_OUT,
        inProgress: LEFT_OUT
      });
    case 'type-variable':
      return variableFingerprint(meaning.info);
    case 'special':
      return meaning.name;
    case 'sentinel':
      return typeKey(meaning.type);
    case 'module':
      return meaning.module.id;
    case 'function': {
      // A decorator such as `dataclass_transform` is read from its syntax by whoever uses the function.
      const { scope, name } = meaning.declaration;
      const group = scope.symbols.get(name.id) ?? [];
      const decorated = group.filter(other => other === meaning.declaration || isOverload(other));
      return decorated
        .flatMap(other => (other.kind === 'function' ? other.node.decorators : []))
        .map(({ start, end }) => textOf(scope.home).slice(start, end))
        .join();
    }
    case 'variable':
    case 'unknown':
      return meaning.kind;
  }
}

function variableFingerprint(info: TypeVarInfo): string {
  const { id, name, category, variance, user, implicit } = info;
  return fingerprint<TypeVarInfo>({
    ...{ id, name, category, variance, user, implicit },
    bound: keyOf(info.bound),
    constraints: info.constraints.map(typeKey),
    default: keyOf(info.default)
  });
}

function memberFingerprint(member: Member | undefined): string {
  if (!member) return '';
  return fingerprint<Member>({
    name: member.name,
    type: typeKey(member.type),
    place: member.place,
    variable: member.variable,
    declared: member.declared,
    settled: member.settled,
    classVar: member.classVar,
    final: member.final,
    readOnly: member.readOnly,
    abstract: member.abstract,
    writeType: keyOf(member.writeType),
    location: LEFT_OUT
  });
}

function itemFingerprint({ type, required, readOnly }: TypedDictItem): string {
  return fingerprint<TypedDictItem>({ type: typeKey(type), required, readOnly });
}

function typedDictFingerprint({ items, extra, partial }: TypedDictShape): string {
  return fingerprint<TypedDictShape>({
    items: [...items].map(([key, item]) => `${JSON.stringify(key)} ${itemFingerprint(item)}`),
    extra: extra && itemFingerprint(extra),
    partial
  });
}

function tupleFingerprint({ prefix, variadic, suffix }: TupleShape): string {
  return fingerprint<TupleShape>({
    prefix: prefix.map(typeKey),
    variadic: keyOf(variadic),
    suffix: suffix.map(typeKey)
  });
}

function fieldFingerprint(field: DataclassField): string {
  const { name, alias, converted, optional, init, keywordOnly, role } = field;
  return fingerprint<DataclassField>({
    ...{ name, alias, converted, optional, init, keywordOnly, role },
    initType: typeKey(field.initType),
    declaration: LEFT_OUT
  });
}

export interface ClassFingerprint {
  /** All that a definition tells without being asked for members. Every user depends on it. */
  readonly shape: string;
  readonly members: ReadonlyMap<string, string>;
  readonly lacksAbstractMembers: boolean;
  readonly whole: string;
}

export const NO_CLASS: ClassFingerprint = {
  shape: '',
  members: new Map(),
  lacksAbstractMembers: false,
  whole: ''
};

export function lacksAbstractMembers(definition: ClassDefinition): boolean {
  return (
    !definition.isProtocol &&
    !definition.memberNames(false).some(name => definition.member(name)?.abstract)
  );
}

export function classMemberFingerprint(definition: ClassDefinition, name: string): string {
  return `${memberFingerprint(definition.member(name))} ${definition.setsThroughSelf(name)}`;
}

/** The list of a protocol's members is kept, and its later users would not be seen to read it. */
export function shapeFingerprint(cls: ClassInfo, textOf: TextOf): string {
  const { definition } = cls;
  return definition.isProtocol
    ? classFingerprint(cls, textOf).whole
    : headerFingerprint(definition, textOf);
}

function headerFingerprint(definition: ClassDefinition, textOf: TextOf): string {
  const { typeParams, tupleShape, typedDict, enumMembers } = definition;
  const declaration = classDeclarations.get(definition);
  const parts = fingerprint<ClassDefinition>({
    typeParams: typeParams.map(param => variableFingerprint(param.info)),
    variance: typeParams.map((_, i) => definition.variance(i)),
    mro: definition.mro.map(typeKey),
    incomplete: definition.incomplete,
    metaclass: keyOf(definition.metaclass),
    isProtocol: definition.isProtocol,
    isFinal: definition.isFinal,
    isNewType: definition.isNewType,
    annotated: definition.annotated,
    decorators: definition.decorators,
    deprecated: JSON.stringify(definition.deprecated),
    slots: JSON.stringify(definition.slots),
    tupleShape: tupleShape && `(${tupleFingerprint(tupleShape)})`,
    typedDict: typedDict && `{${typedDictFingerprint(typedDict)}}`,
    enumMembers: enumMembers && `<${[...enumMembers].map(([name, v]) => `${name} ${typeKey(v)}`)}>`,
    lacksAbstractMembers: lacksAbstractMembers(definition),
    location: LEFT_OUT,
    // These are questions of their own.
    member: LEFT_OUT,
    setsThroughSelf: LEFT_OUT,
    memberNames: LEFT_OUT,
    whole: LEFT_OUT
  });
  if (!declaration) return parts;
  // Subclasses read options from the header.
  const { node, scope } = declaration;
  return `${parts} ${textOf(scope.home).slice(node.start, node.body[0]?.start)}`;
}

export function classFingerprint(cls: ClassInfo, textOf: TextOf): ClassFingerprint {
  const { definition } = cls;
  const declaration = classDeclarations.get(definition);
  const body = declaration ? [...bodyScope(declaration).symbols.values()].flat() : [];
  const dataclass = dataclassOf(cls);
  // A definition keeps what it has learnt of its ancestors, so it is made anew when one changes.
  for (const ancestor of definition.mro) void ancestor.cls.definition.whole;
  const names = [...definition.memberNames(true), '__getattr__'];
  const members = new Map(names.map(name => [name, classMemberFingerprint(definition, name)]));
  const header = headerFingerprint(definition, textOf);
  const rest = [
    [...members],
    dataclass?.fields.map(fieldFingerprint),
    // Subclasses read options from plain assignments too, `super()` asks whether a method has a body,
    // and annotations name what is nested.
    body.map(member =>
      member.kind === 'function'
        ? hasTrivialBody(member.node, true)
        : `${meaningFingerprint(member, textOf)} ${member.kind === 'variable' ? textOf(member.scope.home).slice(member.name.start, member.at) : ''}`
    )
  ];
  const whole = header + JSON.stringify(rest);
  return {
    shape: definition.isProtocol ? whole : header,
    members,
    lacksAbstractMembers: lacksAbstractMembers(definition),
    whole
  };
}

/** All that importing one name from a module tells. */
export function moduleNameFingerprint(module: Module, name: string, textOf: TextOf): string {
  const declaration = module.declarationOf(name);
  const origin = declaration && followImport(declaration);
  return [
    memberFingerprint(module.member(name)),
    declaration && `${declaration.kind} ${isReexport(declaration)}`,
    typeof origin === 'object' && !isModule(origin) && declarationFingerprint(origin, textOf)
  ].join(' ');
}

/** Which names a module has, and which of them it passes on. */
export function moduleListFingerprint(module: Module): string {
  const { names, complete } = module.starNames();
  const { symbols, exportLists } = module.scope;
  const lists = [names, symbols.keys(), module.memberNames()].map(list => [...list].join());
  return `${lists.join(' ')} ${complete} ${exportLists.length}`;
}

export function codeFingerprint(
  declaration: FunctionDeclaration | undefined,
  reading: CodeReading
): string {
  if (!declaration) return '';
  const { start, source } = declaration.node;
  return reading === 'names'
    ? outerNamesOf(declaration).join()
    : `${reading === 'place' && start} ${source}`;
}
