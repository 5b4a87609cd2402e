/** What a written name stands for: its type there, and where that thing is defined. */
import type { Origin } from './sources';
import type { Declaration, Module } from '../../declarations/home';
import { absoluteName } from '../../declarations/lookup';
import { classAround } from '../../declarations/typeContext';
import { isSuperCall } from '../../inference/expressions/superCalls';
import { newRelation } from '../../relations/assignability';
import { readAttribute } from '../../relations/attributes';
import { constructorAsFunction } from '../../relations/constructors';
import type { Attribute, Call, Expr, ImportFrom, Name } from '../../syntax/ast';
import { moduleType, UNKNOWN, withoutFacts } from '../../types/create';
import type { ClassInfo, ModuleInfo, Signature, Type } from '../../types/model';
import { takesKeyword } from '../../types/queries';
import { membersOf } from '../../types/unions';
import { bindingAt, flowAt, typeOf, type View } from '../view';
import type { Occurrence } from './occurrences';
import {
  ancestorsOf,
  classesOf,
  declarersOf,
  originOfDeclaration,
  originOfInherited,
  originOfMember,
  originOfModule,
  originOfType
} from './origins';

export interface Subject {
  readonly type: Type;
  /** More than one where a receiver is a union. */
  readonly origins: readonly Origin[];
  /** The same type with its facts, where it has any. */
  readonly value?: Type;
  /** The type was seen in the running kernel. */
  readonly observed?: boolean;
}

/** One thing that a call may run. */
export interface Callee {
  readonly name: string;
  readonly signatures: readonly Signature[];
  readonly origin: Origin | undefined;
  /** The class that the call makes an instance of. */
  readonly constructs?: ClassInfo;
}

export function subjectOf(view: View, occurrence: Occurrence): Subject | undefined {
  const { name } = occurrence;
  switch (occurrence.role) {
    case 'variable': {
      const subject = variableSubject(view, name);
      const { statement } = occurrence;
      const declared =
        statement.kind === 'AnnAssign' &&
        statement.target === name &&
        bindingAt(view, name)?.annotation;
      if (declared) return { ...subject, type: declared };
      // A `global` name keeps no type.
      const isTarget = statement.kind === 'Assign' && statement.targets.includes(name);
      const value = isTarget ? view.types.get(statement.value) : undefined;
      return value && subject.type.kind === 'dynamic' ? { ...subject, type: value } : subject;
    }
    case 'attribute': {
      const { node } = occurrence;
      const origins = isSuperCall(node.value)
        ? memberOrigins(view, lineagesOf(view, node), name.id)
        : memberSubject(view, typeOf(view, node.value), name.id).origins;
      return { type: attributeType(view, occurrence), value: view.values.get(node), origins };
    }
    case 'pattern-keyword': {
      const cls = typeOf(view, occurrence.cls);
      return cls.kind === 'class' ? memberSubject(view, cls.of, name.id) : undefined;
    }
    case 'keyword':
      return keywordSubject(view, calleesOf(view, typeOf(view, occurrence.call.func)), name.id);
    case 'import': {
      const path = occurrence.path.map(({ id }) => id);
      const module = findModule(view, occurrence.level, path);
      if (!module) return undefined;
      return occurrence.member
        ? memberSubject(view, moduleType(module), name.id)
        : moduleSubject(module);
    }
  }
}

/** An attribute that is being assigned may have no type before that. */
function attributeType(view: View, occurrence: Occurrence & { role: 'attribute' }): Type {
  const { node, statement } = occurrence;
  const type = typeOf(view, node);
  const assigns = statement.kind === 'Assign' && statement.targets.includes(node);
  return assigns && type.kind === 'dynamic' ? typeOf(view, statement.value) : type;
}

export function importedName(view: View, level: number, path: readonly string[]) {
  const statement = { level, path: path.map(id => ({ id })) } as unknown as ImportFrom;
  return absoluteName(view.flow.home, statement);
}

export function findModule(view: View, level: number, path: readonly string[]): Module | undefined {
  const name = importedName(view, level, path);
  const module = name ? view.project.find(name) : 'missing';
  return typeof module === 'string' ? undefined : module;
}

export function moduleSubject(module: ModuleInfo): Subject {
  return { type: moduleType(module), origins: [originOfModule(module)] };
}

export function declarationAt(view: View, name: Name): Declaration | undefined {
  const binding = bindingAt(view, name);
  return binding ? binding.declaration : view.flow.home.builtin(name.id);
}

export function variableSubject(view: View, name: Name): Subject {
  const binding = bindingAt(view, name);
  const declaration = declarationAt(view, name);
  const value = view.writes.has(name)
    ? binding!.type
    : (view.values.get(name) ?? typeOf(view, name));
  const origin = declaration && originOfDeclaration(declaration);
  return {
    type: withoutFacts(value),
    value,
    origins: origin ? [origin] : [],
    observed: binding?.observed
  };
}

/** For each class that the receiver may have, the classes in which an attribute is looked for. */
export function lineagesOf(view: View, { value }: Attribute): ClassInfo[][] {
  if (!isSuperCall(value)) return classesOf(typeOf(view, value as Expr)).map(ancestorsOf);
  const cls = classAround(flowAt(view, value.start).scope);
  return cls ? [ancestorsOf(cls).slice(1)] : [];
}

function memberOrigins(view: View, lineages: readonly ClassInfo[][], name: string): Origin[] {
  const byOwner = new Map(lineages.map(lineage => [declarersOf(lineage, name).at(0), lineage]));
  return [...byOwner.values()].flatMap(lineage => originOfInherited(view, lineage, name) ?? []);
}

export function memberSubject(view: View, receiver: Type, name: string): Subject {
  const type =
    membersOf(receiver)
      .map(member => readAttribute(newRelation(), member, name)?.type)
      .find(Boolean) ?? UNKNOWN;
  if (receiver.kind !== 'module')
    return { type, origins: memberOrigins(view, classesOf(receiver).map(ancestorsOf), name) };
  const declaration = (receiver.module as Module).declarationOf(name);
  const origin = declaration ? originOfDeclaration(declaration) : originOfType(view, type);
  return { type, origins: origin ? [origin] : [] };
}

export function calleesOf(view: View, type: Type): Callee[] {
  return membersOf(type).flatMap((member): Callee[] => {
    if (member.kind === 'class') {
      const [cls] = classesOf(member.of);
      if (!cls) return [];
      const { signatures } = constructorAsFunction(newRelation(), member);
      return [{ name: cls.name, signatures, origin: originOfType(view, member), constructs: cls }];
    }
    const called = readAttribute(newRelation(), member, '__call__', 'special')?.type;
    return called?.kind === 'function'
      ? [{ name: called.name, signatures: called.signatures, origin: originOfType(view, called) }]
      : [];
  });
}

/** The function whose parameters a callee's keywords name, if there is a written one. */
export function writtenFunction(view: View, { constructs, origin }: Callee): Origin | undefined {
  if (!constructs) return origin;
  for (const cls of ancestorsOf(constructs).slice(0, -1)) {
    for (const name of ['__init__', '__new__']) {
      const member = cls.definition.member(name);
      if (member) return member.location && originOfMember(view, cls, name);
    }
  }
  return undefined;
}

export function keywordSubject(
  view: View,
  callees: readonly Callee[],
  name: string
): Subject | undefined {
  for (const callee of callees) {
    const param = callee.signatures
      .flatMap(({ params }) => params)
      .find(each => each.name === name && takesKeyword(each));
    if (!param) continue;
    const written = writtenFunction(view, callee);
    const origins = written
      ? [{ ...written, names: [...written.names, name], start: undefined }]
      : memberOrigins(view, callee.constructs ? [ancestorsOf(callee.constructs)] : [], name);
    return { type: param.type, origins };
  }
  return undefined;
}

/** What the name that is called stands for, which a decorator cannot hide. */
export function calledSubject(view: View, { func }: Pick<Call, 'func'>): Subject | undefined {
  const name = func.kind === 'Attribute' ? func.attr : func;
  const occurrence = view.occurrences.find(each => each.name === name);
  return occurrence && subjectOf(view, occurrence);
}

/** The call of which a name is the callee. */
export function callNaming(view: View, name: Name): Call | undefined {
  return [...view.chosen.keys()].find(
    ({ func }) => func === name || (func.kind === 'Attribute' && func.attr === name)
  );
}
