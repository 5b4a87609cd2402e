/**
 * Which written names are the same symbol. An identity is plain text, so that those of different
 * cells can be compared after their types are gone.
 */
import { bodyScope } from '../../binding/binder';
import type { Module } from '../../declarations/home';
import { classAround } from '../../declarations/typeContext';
import type { ClassInfo } from '../../types/classes';
import type { Type } from '../../types/model';
import { bindingAt, typeOf, type View } from '../view';
import { ownerOf, pathOf, type NameScope, type Occurrence } from './occurrences';
import { ancestorsOf, classesOf, declarersOf, type Origin } from './origins';
import { calleesOf, findModule, lineagesOf, writtenFunction } from './subjects';

export interface Identity {
  /** The scopes, classes or functions that hold the name. */
  readonly holders: readonly string[];
  /** The holders and all that they inherit from, so that an override joins what it overrides. */
  readonly lineage: readonly string[];
  /** A class or a module outside this document that has the name too. */
  readonly foreign?: string;
  /** The receiver's type is not known, so this may be anybody's attribute. */
  readonly unsure?: boolean;
  /** The classes whose member it is. Good only while its view is. */
  readonly classes?: readonly ClassInfo[];
}

const GLOBALS = 'globals';

export function areLinked(a: Identity, b: Identity): boolean {
  return (
    a.holders.some(key => b.lineage.includes(key)) || b.holders.some(key => a.lineage.includes(key))
  );
}

function heldBy(holders: readonly string[], more?: Partial<Identity>): Identity {
  return { holders, lineage: holders, ...more };
}

export function identityOf(view: View, occurrence: Occurrence): Identity {
  const { id } = occurrence.name;
  switch (occurrence.role) {
    case 'variable':
      return variableIdentity(view, occurrence);
    case 'attribute': {
      const receiver = typeOf(view, occurrence.node.value);
      if (receiver.kind === 'module') return moduleIdentity(receiver.module as Module);
      const lineages = lineagesOf(view, occurrence.node);
      const unsure =
        !lineages.length || (receiver.kind === 'union' && receiver.members.some(isDynamic));
      return { ...memberIdentity(view, lineages, id), unsure };
    }
    case 'pattern-keyword':
      return memberIdentity(view, classesOf(typeOf(view, occurrence.cls)).map(ancestorsOf), id);
    case 'keyword':
      return keywordIdentity(view, typeOf(view, occurrence.call.func), id);
    case 'import': {
      const path = occurrence.path.map(name => name.id);
      const module = occurrence.member && findModule(view, occurrence.level, path);
      return module
        ? moduleIdentity(module)
        : heldBy([`import ${path.join('.')}`], { foreign: path.join('.') });
    }
  }
}

function isDynamic(type: Type): boolean {
  return type.kind === 'dynamic';
}

function moduleIdentity({ name }: Module): Identity {
  return heldBy([`module ${name}`], { foreign: name });
}

function scopeKey(view: View, { kind, node }: NameScope): string {
  const isShared = kind === 'module' && view.frame.home.cellId !== undefined;
  return isShared ? GLOBALS : `${view.cellId} ${kind} ${node?.start ?? ''}`;
}

function variableIdentity(view: View, occurrence: Occurrence & { role: 'variable' }): Identity {
  const { name, parameter, isBinding } = occurrence;
  const owner = ownerOf(occurrence);
  const key = scopeKey(view, owner);
  if (owner.kind === 'class') {
    const cls = classOfScope(view, owner);
    return cls ? memberIdentity(view, [ancestorsOf(cls)], name.id) : heldBy([key]);
  }
  // In `sum = sum(values)` the call is of the builtin.
  const isBuiltin = owner.kind === 'module' && !isBinding && view.frame.home.builtin(name.id);
  if (isBuiltin && occurrence.statement.kind !== 'Global' && !bindingAt(view, name))
    return heldBy(['builtins'], { foreign: 'builtins' });
  const takesKeyword = parameter?.category === 'standard' || parameter?.category === 'keyword';
  if (!takesKeyword || owner.node?.kind !== 'FunctionDef') return heldBy([key]);
  const method = owner.node.name.id;
  const { cellId, path } = view.frame.home;
  const own = functionKey({ cellId, path, names: pathOf(owner) });
  const around = owner.parent?.kind === 'header' ? owner.parent.parent : owner.parent;
  const cls = around?.kind === 'class' && !method.startsWith('__') && classOfScope(view, around);
  // A call through the base class reaches the override with the same keywords.
  const overridden = cls ? ancestorsOf(cls).map(base => `${classKey(view, base)}.${method}()`) : [];
  return { holders: [key, own], lineage: [key, own, ...overridden] };
}

function classOfScope(view: View, { node }: NameScope): ClassInfo | undefined {
  const declaration = node?.kind === 'ClassDef' && view.writes.get(node.name)?.binding.declaration;
  return declaration && declaration.kind === 'class'
    ? classAround(bodyScope(declaration))
    : undefined;
}

function functionKey({ cellId, path, names }: Omit<Origin, 'module'>): string {
  return `${cellId ?? path} ${names.join('.')}()`;
}

function classKey(view: View, { fullName, definition: { location } }: ClassInfo): string {
  const prefix = `${view.frame.home.name}.`;
  const name = fullName.startsWith(prefix) ? fullName.slice(prefix.length) : fullName;
  return `${location?.cellId ?? location?.path} ${name}`;
}

function isOwn(view: View, place: { cellId?: string; path: string } | undefined): boolean {
  return place?.cellId !== undefined || place?.path === view.frame.home.path;
}

function memberIdentity(view: View, lineages: readonly ClassInfo[][], name: string): Identity {
  const keyOf = (cls: ClassInfo): string => classKey(view, cls);
  const declarers = lineages.flatMap(lineage => declarersOf(lineage, name));
  const holders = lineages.flatMap(lineage => {
    const own = declarersOf(lineage, name);
    // `None` in an optional receiver has no part in this.
    return own.length ? own : lineage.slice(0, lineage[0]?.name === 'NoneType' ? 0 : 1);
  });
  return {
    holders: holders.map(keyOf),
    lineage: lineages.flat().map(keyOf),
    foreign: declarers.find(cls => !isOwn(view, cls.definition.location))?.fullName,
    classes: lineages.flat()
  };
}

function keywordIdentity(view: View, callee: Type, name: string): Identity {
  const parts = calleesOf(view, callee).map(each => {
    const written = writtenFunction(view, each);
    if (written)
      return heldBy([functionKey(written)], {
        foreign: isOwn(view, written) ? undefined : written.module
      });
    // The keywords of a dataclass or a named tuple are its fields.
    return memberIdentity(view, each.constructs ? [ancestorsOf(each.constructs)] : [], name);
  });
  return {
    holders: parts.flatMap(part => part.holders),
    lineage: parts.flatMap(part => part.lineage),
    foreign: parts.find(part => part.foreign)?.foreign
  };
}
