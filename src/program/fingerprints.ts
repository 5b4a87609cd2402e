/**
 * Texts that stand for all that other cells can learn from a binding or a class. Making one also
 * works out everything lazy in it, so that no cell is left to do that with another's surroundings.
 */
import { bodyScope } from '../binding/binder';
import { dataclassOf } from '../declarations/dataclasses';
import { isOverload } from '../declarations/functions';
import type { Declaration, Meaning } from '../declarations/home';
import { meaningOf } from '../declarations/meaning';
import { classDeclarations } from '../declarations/typeContext';
import type { Binding } from '../inference/flow/state';
import type { ClassInfo, Member, TypedDictItem } from '../types/classes';
import { typeKey } from '../types/key';
import type { Type, TypeVarInfo } from '../types/model';
import { fixedTuple } from '../types/tuples';

function keyOf(type: Type | undefined): string {
  return type ? typeKey(type) : '';
}

/** `text` is that of the cell in which the binding was made. */
export function bindingFingerprint(binding: Binding, text: string): string {
  if (binding.importKey) return `import ${binding.importKey}`;
  const { type, assigned, annotation, final, deleted, observed, members, declaration } = binding;
  const paths = [...(members ?? [])].map(
    ([path, member]) => `${path}=${typeKey(member.type)}/${typeKey(member.assigned)}`
  );
  const declared =
    declaration &&
    `${declaration.kind} ${declaration.scope.home.cellId} ${declaration.fallback} ${meaningFingerprint(declaration, text)}`;
  return [
    typeKey(type),
    assigned === type ? '' : typeKey(assigned),
    keyOf(annotation),
    final,
    deleted,
    observed,
    paths,
    declared
  ].join(' ');
}

function meaningFingerprint(declaration: Declaration, text: string): string {
  const meaning: Meaning = meaningOf(declaration);
  switch (meaning.kind) {
    case 'class':
      return meaning.cls.id;
    case 'alias':
      return `${meaning.alias.typeParams.map(typeKey)} ${meaning.alias.style} ${typeKey(meaning.alias.target)}`;
    case 'type-variable':
      return variableFingerprint(meaning.info);
    case 'special':
      return meaning.name;
    case 'module':
      return meaning.module.id;
    case 'function': {
      // A decorator such as `dataclass_transform` is read from its syntax by whoever uses the function.
      const group = meaning.declaration.scope.symbols.get(meaning.declaration.name.id) ?? [];
      const decorated = group.filter(other => other === meaning.declaration || isOverload(other));
      return decorated
        .flatMap(other => (other.kind === 'function' ? other.node.decorators : []))
        .map(({ start, end }) => text.slice(start, end))
        .join();
    }
    default:
      return meaning.kind;
  }
}

function variableFingerprint({ id, bound, constraints, default: fallback }: TypeVarInfo): string {
  return [id, keyOf(bound), constraints.map(typeKey), keyOf(fallback)].join(' ');
}

function memberFingerprint(member: Member | undefined): string {
  if (!member) return '';
  const { name, type, place, variable, declared, classVar, final, readOnly, abstract, writeType } =
    member;
  return [
    name,
    typeKey(type),
    place,
    variable,
    declared,
    classVar,
    final,
    readOnly,
    abstract,
    keyOf(writeType)
  ].join(' ');
}

function itemFingerprint(item: TypedDictItem | undefined): string {
  return item ? `${typeKey(item.type)} ${item.required} ${item.readOnly}` : '';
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

export function classFingerprint(cls: ClassInfo, text: string): ClassFingerprint {
  const { definition } = cls;
  const { typeParams, mro, metaclass, typedDict, enumMembers, tupleShape } = definition;
  const declaration = classDeclarations.get(definition);
  const body = declaration ? [...bodyScope(declaration).symbols.values()].flat() : [];
  const dataclass = dataclassOf(cls);
  // A definition keeps what it has learnt of its ancestors, so it is made anew when one changes.
  for (const ancestor of mro) void ancestor.cls.definition.whole;
  const names = [...definition.memberNames(true), '__getattr__'];
  const members = new Map(
    names.map(name => [
      name,
      `${memberFingerprint(definition.member(name))} ${definition.setsThroughSelf(name)}`
    ])
  );
  const lacksAbstractMembers =
    !definition.isProtocol && !names.some(name => definition.member(name)?.abstract);
  const shape = JSON.stringify([
    lacksAbstractMembers,
    typeParams.map((param, i) => `${variableFingerprint(param.info)} ${definition.variance(i)}`),
    mro.map(typeKey),
    keyOf(metaclass),
    tupleShape && `${typeKey(fixedTuple(tupleShape.prefix))} ${keyOf(tupleShape.variadic)}`,
    [
      definition.incomplete,
      definition.isProtocol,
      definition.isNewType,
      definition.annotated,
      definition.decorators,
      definition.slots,
      definition.deprecated
    ],
    typedDict && [
      ...[...typedDict.items].map(([key, item]) => `${key} ${itemFingerprint(item)}`),
      itemFingerprint(typedDict.extra)
    ],
    enumMembers && [...enumMembers].map(([name, value]) => `${name} ${typeKey(value)}`),
    // Subclasses read options from the header.
    declaration && text.slice(declaration.node.start, declaration.node.body[0]?.start)
  ]);
  const rest = [
    [...members],
    dataclass?.ownFields.map(
      field =>
        `${field.alias} ${typeKey(field.initType)} ${field.optional} ${field.init} ${field.keywordOnly} ${field.role}`
    ),
    // Subclasses read options from plain assignments too, and annotations name what is nested.
    body.map(member =>
      member.kind === 'function'
        ? ''
        : `${meaningFingerprint(member, text)} ${member.kind === 'variable' ? text.slice(member.name.start, member.at) : ''}`
    )
  ];
  const whole = shape + JSON.stringify(rest);
  // The list of a protocol's members is kept, and its later users would not be seen to read it.
  return { shape: definition.isProtocol ? whole : shape, members, lacksAbstractMembers, whole };
}
